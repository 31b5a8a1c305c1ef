//! The parts of one line of a listing: an offset, groups of digits, and perhaps the same bytes as
//! text.

use crate::input::lexer::{number, skip};

/// Lines that may stand before the first offset: a pasted command and the headings of `Format-Hex`.
const HEADINGS: [&[u8]; 7] = [
    b"$ ",
    b"PS ",
    b"Path:",
    b"Label:",
    b"Offset",
    b"00 01 02 03",
    b"---",
];
/// `hexdump` and `od` write offsets of this many digits.
const UNIX_OFFSET_DIGITS: usize = 7;

#[derive(Clone, Copy)]
pub(super) struct ListingLine<'a> {
    /// Where the line starts in the listing.
    pub(super) at: usize,
    /// The whole line, without the white space around it.
    pub(super) text: &'a [u8],
    /// The digits of the offset.
    pub(super) offset: &'a [u8],
    has_colon: bool,
    /// All that follows the offset and its colon.
    pub(super) body: &'a [u8],
}

/// The lines of a listing, without blank lines, comments and headings.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = ListingLine<'_>> {
    let mut end = 0;
    text.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
        .map(move |line| {
            end += line.len();
            ListingLine::new(end - line.trim_ascii_start().len(), line.trim_ascii())
        })
        .filter(|line| !matches!(line.text, [] | [b'#' | b';', ..] | [b'/', b'/', ..]))
        .skip_while(|line| {
            HEADINGS
                .iter()
                .any(|heading| line.text.starts_with(heading))
        })
}

impl<'a> ListingLine<'a> {
    fn new(at: usize, text: &'a [u8]) -> Self {
        let digits = text.strip_prefix(b"0x").unwrap_or(text);
        let digit_count = skip(digits, 0, u8::is_ascii_alphanumeric);
        let (offset, rest) = digits.split_at(digit_count);
        Self {
            at,
            text,
            offset,
            has_colon: rest.starts_with(b":"),
            body: rest.strip_prefix(b":").unwrap_or(rest),
        }
    }

    /// Where the body starts in the listing.
    pub(super) fn body_at(self) -> usize {
        self.at + self.text.len() - self.body.len()
    }

    /// The words of the body, each with its position in the body.
    pub(super) fn groups(self) -> impl Iterator<Item = (usize, &'a [u8])> {
        let mut next_column = 0;
        self.body
            .split(u8::is_ascii_whitespace)
            .filter_map(move |word| {
                let column = next_column;
                next_column += word.len() + 1;
                (!word.is_empty()).then_some((column, word))
            })
    }

    /// Whether the line is in the style of `od` or plain `hexdump`.
    pub(super) fn is_unix(self) -> bool {
        !self.has_colon && self.offset.len() == UNIX_OFFSET_DIGITS
    }

    /// Of those two, `hexdump` writes groups of four digits, so any other size points to `od`.
    pub(super) fn is_from_od(self) -> bool {
        self.is_unix()
            && self
                .groups()
                .next()
                .is_some_and(|(_, group)| group.len() != 4)
    }
}

/// Whether `rest` is the column of text, or a comment, rather than more digits. It follows the
/// groups that gave `bytes`, after `gap` spaces.
pub(super) fn starts_text_column(bytes: &[u8], gap: usize, rest: &[u8]) -> bool {
    if matches!(rest[0], b'|' | b'>' | b'#') {
        return true;
    }
    match gap {
        1 => bytes.len() == 16 && is_text_of(bytes, rest),
        // Several tools leave two spaces in the middle of a line, and go on with pairs of digits.
        2 if bytes.len() == 8 => {
            is_text_of(bytes, rest) || rest.get(2).is_some_and(|byte| *byte != b' ')
        }
        _ => true,
    }
}

/// Whether the letters and digits among `bytes` are those of `column`.
fn is_text_of(bytes: &[u8], column: &[u8]) -> bool {
    let expected = bytes.iter().filter(|byte| byte.is_ascii_alphanumeric());
    let shown = column.iter().filter(|byte| byte.is_ascii_alphanumeric());
    expected.eq(shown)
}

/// Whether `column` shows `bytes` with each group reversed, as in the output of `xxd -e`.
pub(super) fn is_word_swapped(bytes: &[u8], column: &[u8]) -> bool {
    let shown = |&byte: &u8| match byte {
        b' '..=b'~' => byte,
        _ => b'.',
    };
    let matches_reversed = |group_bytes| {
        let reversed = bytes
            .chunks(group_bytes)
            .flat_map(|group| group.iter().rev());
        reversed.map(shown).eq(column.iter().copied())
    };
    let matches_in_order = bytes.iter().map(shown).eq(column.iter().copied());
    !matches_in_order && (matches_reversed(2) || matches_reversed(4))
}

/// Appends the bytes of one group of digits, and returns whether it was one.
pub(super) fn push_group(bytes: &mut Vec<u8>, group: &[u8], is_unix: bool) -> bool {
    match group.len() {
        3 if is_unix => push_number(bytes, group, 8, 1),
        4 if is_unix => push_number(bytes, group, 16, 2),
        6 if is_unix => push_number(bytes, group, 8, 2),
        _ => push_hex_pairs(bytes, group),
    }
}

/// `od` and `hexdump` show one or two bytes as a number, of which the low byte came first.
fn push_number(bytes: &mut Vec<u8>, digits: &[u8], radix: u32, byte_count: usize) -> bool {
    match number(digits, radix) {
        Some(value) if value >> (8 * byte_count) == 0 => {
            bytes.extend(&value.to_le_bytes()[..byte_count]);
            true
        }
        _ => false,
    }
}

fn push_hex_pairs(bytes: &mut Vec<u8>, group: &[u8]) -> bool {
    let start = bytes.len();
    // DOS tools join the two halves of a line with a dash.
    for half in group.split(|&byte| byte == b'-') {
        for pair in half.chunks(2) {
            match number(pair, 16) {
                Some(value) if pair.len() == 2 => bytes.push(value as u8),
                _ => {
                    bytes.truncate(start);
                    return false;
                }
            }
        }
    }
    true
}
