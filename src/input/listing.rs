//! Listings with an offset on each line: `xxd`, `hexdump`, `od`, Wireshark and PowerShell's
//! `Format-Hex`.

use super::decoded::Decoded;
use super::error::quote;
use super::lexer::number;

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
/// `hexdump` and `od` write offsets of this many digits, and words with the low byte first.
const UNIX_OFFSET_DIGITS: usize = 7;

pub(super) fn decode(text: &[u8], max_bytes: usize) -> Decoded {
    let first = lines(text).next().map(|(_, line)| Line::new(line));
    // Offsets do not say what base they are in, but only one base makes them add up.
    let is_od = first.is_some_and(|line| {
        line.is_unix()
            && groups(line.body)
                .next()
                .is_some_and(|(_, group)| group.len() != 4)
    });
    let mut best = Decoded::default();
    for (attempt, radix) in if is_od { [8, 16, 10] } else { [16, 8, 10] }
        .into_iter()
        .enumerate()
    {
        let mut reader = Reader {
            radix,
            max_bytes,
            ..Reader::default()
        };
        reader.read(text);
        if reader.out.fault_count == 0 || reader.is_too_long {
            return reader.out;
        }
        if attempt == 0 || reader.out.sound_text_bytes() > best.sound_text_bytes() {
            best = reader.out;
        }
    }
    best
}

/// The lines that matter, trimmed, each with its offset in the text.
fn lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let placed = text
        .split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
        .scan(0, |end, line| {
            *end += line.len();
            Some((*end - line.trim_ascii_start().len(), line.trim_ascii()))
        });
    placed
        .filter(|(_, line)| !matches!(line, [] | [b'#' | b';', ..] | [b'/', b'/', ..]))
        .skip_while(|(_, line)| HEADINGS.iter().any(|heading| line.starts_with(heading)))
}

/// The words of `body`, each with its offset.
fn groups(body: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let placed = body.split(u8::is_ascii_whitespace).scan(0, |at, word| {
        Some((std::mem::replace(at, *at + word.len() + 1), word))
    });
    placed.filter(|(_, word)| !word.is_empty())
}

#[derive(Clone, Copy)]
struct Line<'a> {
    offset: &'a [u8],
    has_colon: bool,
    body: &'a [u8],
}

impl<'a> Line<'a> {
    fn new(line: &'a [u8]) -> Self {
        let line = line.strip_prefix(b"0x").unwrap_or(line);
        let (offset, rest) = line.split_at(
            line.iter()
                .take_while(|byte| byte.is_ascii_alphanumeric())
                .count(),
        );
        Self {
            offset,
            has_colon: rest.starts_with(b":"),
            body: rest.strip_prefix(b":").unwrap_or(rest),
        }
    }

    fn is_unix(&self) -> bool {
        !self.has_colon && self.offset.len() == UNIX_OFFSET_DIGITS
    }
}

#[derive(Default)]
struct Reader {
    radix: u32,
    max_bytes: usize,
    /// The offset that the next line should have; `None` before the first.
    expected: Option<u64>,
    /// How many bytes the last line had.
    line_bytes: usize,
    /// Where a `*` stands that the next offset will give a length to.
    star_at: Option<usize>,
    is_too_long: bool,
    out: Decoded,
}

impl Reader {
    fn read(&mut self, text: &[u8]) {
        for (at, text) in lines(text) {
            if text == b"*" && self.line_bytes > 0 {
                self.out.is_marked |= self.line_bytes == 16;
                self.star_at = Some(at);
                continue;
            }
            let line = Line::new(text);
            self.read_offset(at, text, line);
            if self.out.fault_count == 0 {
                self.read_bytes(at + text.len() - line.body.len(), line);
            }
            if self.out.fault_count > 0 {
                return;
            }
        }
        if let Some(at) = self.star_at {
            self.out.fault(at, || {
                "no offset follows this `*`, so its length is unknown; copy the whole listing"
                    .into()
            });
        }
    }

    fn read_offset(&mut self, at: usize, text: &[u8], line: Line) {
        let is_plausible =
            line.offset.len() >= 4 && (self.expected.is_some() || line.offset.starts_with(b"00"));
        let Some(offset) = number(line.offset, self.radix).filter(|_| is_plausible) else {
            return self.out.fault(at, || {
                format!(
                    "{} does not start with an offset; remove the line",
                    quote(text)
                )
            });
        };
        let expected = self.expected.replace(offset).unwrap_or(offset);
        let (line_bytes, length) = (self.line_bytes as u64, self.out.bytes.len());
        match (self.star_at.take(), offset.checked_sub(expected)) {
            (_, Some(0)) => {}
            (Some(star_at), Some(gap)) if gap % line_bytes == 0 => self.repeat_line(star_at, gap),
            // The next packet of a capture.
            (None, None) if offset == 0 && !line.body.is_empty() => {}
            // An odd byte was shown as a whole word.
            (None, None) if line.is_unix() && line.body.is_empty() && offset + 1 == expected => {
                self.out.bytes.truncate(length - 1);
            }
            _ => self.out.fault(at, || {
                let shown = quote(line.offset);
                format!(
                    "offset {shown} does not follow the {length} bytes before it; restore the missing or changed lines"
                )
            }),
        }
    }

    fn repeat_line(&mut self, star_at: usize, gap: u64) {
        let (bytes, max_bytes) = (&mut self.out.bytes, self.max_bytes);
        let start = bytes.len() - self.line_bytes;
        self.is_too_long = gap > max_bytes.saturating_sub(bytes.len()) as u64
            || bytes.try_reserve(gap as usize).is_err();
        if self.is_too_long {
            return self.out.fault(star_at, || {
                format!("this `*` stands for {gap} bytes, past the limit of {max_bytes}; check the next offset, or raise --max-payload")
            });
        }
        // Doubling, so that a short line repeated for megabytes costs no more than a long one.
        let end = bytes.len() + gap as usize;
        while bytes.len() < end {
            bytes.extend_from_within(start..bytes.len().min(start + end - bytes.len()));
        }
    }

    fn read_bytes(&mut self, at: usize, line: Line) {
        let start = self.out.bytes.len();
        let has_bars = line.body.ends_with(b"|") && line.body.windows(3).any(|part| part == b"  |");
        let mut end = 0;
        for (column, group) in groups(line.body) {
            let (bytes, rest) = (&self.out.bytes[start..], &line.body[column..]);
            // These tools pad their numbers, and put marks around any text.
            let gap = if line.is_unix() { 1 } else { column - end };
            if !bytes.is_empty() && starts_text_column(bytes, gap, rest) {
                if is_word_swapped(bytes, rest) {
                    self.out.fault(at + 1, || {
                        "the bytes of each group are reversed; run xxd without -e".into()
                    });
                }
                break;
            }
            if !push_group(&mut self.out.bytes, group, line.is_unix()) {
                self.out.fault(at + column, || {
                    format!(
                        "{} is not a group of bytes in hex; correct it, or list the job with xxd",
                        quote(group)
                    )
                });
                break;
            }
            end = column + group.len();
        }
        self.line_bytes = self.out.bytes.len() - start;
        self.expected = self
            .expected
            .map(|offset| offset.saturating_add(self.line_bytes as u64));
        let is_xxd = line.has_colon && line.offset.len() >= UNIX_OFFSET_DIGITS;
        let is_od = line.offset == b"0000000"
            && (self.line_bytes >= 16 || matches!(line.body, [b' ', b'0', b'3', b'3' | b'5', ..]));
        self.out.is_marked |= has_bars
            || is_od
            || is_xxd && (self.line_bytes >= 2 || number(line.offset, 16) == Some(0));
    }
}

/// Whether `rest`, which follows `bytes` after `gap` spaces, shows them as text, or is a comment.
fn starts_text_column(bytes: &[u8], gap: usize, rest: &[u8]) -> bool {
    match gap {
        _ if matches!(rest[0], b'|' | b'>' | b'#') => true,
        1 => bytes.len() == 16 && shows(bytes.iter(), rest),
        // Several tools leave two spaces in the middle of a line.
        2 if bytes.len() == 8 => {
            shows(bytes.iter(), rest) || rest.get(2).is_some_and(|byte| *byte != b' ')
        }
        _ => true,
    }
}

/// Whether the letters and digits among `bytes` are those of `column`.
fn shows<'a>(bytes: impl Iterator<Item = &'a u8>, column: &'a [u8]) -> bool {
    bytes
        .filter(|byte| byte.is_ascii_alphanumeric())
        .eq(column.iter().filter(|byte| byte.is_ascii_alphanumeric()))
}

/// Whether `column` is the text that `xxd -e` puts after `bytes`.
fn is_word_swapped(bytes: &[u8], column: &[u8]) -> bool {
    let shown = |byte: &u8| {
        if (b' '..=b'~').contains(byte) {
            *byte
        } else {
            b'.'
        }
    };
    let swapped = |size| {
        bytes
            .chunks(size)
            .flat_map(|word| word.iter().rev())
            .map(shown)
    };
    !bytes.iter().map(shown).eq(column.iter().copied())
        && [2, 4]
            .iter()
            .any(|&size| swapped(size).eq(column.iter().copied()))
}

fn push_group(bytes: &mut Vec<u8>, group: &[u8], is_unix: bool) -> bool {
    let (radix, length) = match group.len() {
        3 if is_unix => (8, 1),
        4 if is_unix => (16, 2),
        6 if is_unix => (8, 2),
        _ => {
            // DOS tools join the two halves of a line with a dash.
            let mut halves = group.split(|&byte| byte == b'-');
            let is_hex = halves
                .clone()
                .all(|half| half.len() % 2 == 0 && half.iter().all(u8::is_ascii_hexdigit));
            if is_hex {
                bytes.extend(
                    halves
                        .by_ref()
                        .flat_map(|half| half.chunks(2))
                        .filter_map(|pair| Some(number(pair, 16)? as u8)),
                );
            }
            return is_hex;
        }
    };
    let value = number(group, radix).filter(|value| value >> (8 * length) == 0);
    bytes.extend(
        value
            .iter()
            .flat_map(|value| value.to_le_bytes().into_iter().take(length)),
    );
    value.is_some()
}
