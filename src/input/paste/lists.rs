//! Where a list of values, a long word of them, an array or a listing ends.
//!
//! Each reaches over a damaged value rather than stopping at it. The decoder then reports it, where
//! stopping would silently lose the rest.

use super::prose::{ends_line, is_blank, is_word, lines, skip, words};
use crate::input::base64;
use crate::input::evidence::starts_with_command;
use crate::input::numbers::{self, Radix};

/// The most characters of one value in a list, as in `0x1b` or `1b40`.
const WIDEST_VALUE: usize = 4;
/// The most words in a row that are taken for damage within a list.
const MOST_DAMAGED_VALUES: usize = 2;
/// This much of a dump in any form shows its first command.
const HEAD_BYTES: usize = 16;

fn token_end(text: &[u8], start: usize) -> usize {
    skip(text, start, u8::is_ascii_alphanumeric)
}

fn has_digit(token: &[u8]) -> bool {
    token.iter().any(u8::is_ascii_digit)
}

/// Whether this is a byte or two in hex or decimal. Words such as `add` and `face` are not.
pub(super) fn is_value(token: &[u8]) -> bool {
    let digits = match token {
        [b'0', b'x' | b'X', digits @ ..] | [digits @ .., b'h' | b'H'] if has_digit(token) => digits,
        _ => token,
    };
    let is_number = has_digit(token) || token.len() == 2 || token.eq_ignore_ascii_case(b"ffff");
    (1..=WIDEST_VALUE).contains(&token.len())
        && is_number
        && digits.iter().all(u8::is_ascii_hexdigit)
}

/// The start of the token after the one that ends at `end`, if only a separator is between them.
fn next_token(text: &[u8], end: usize) -> Option<usize> {
    // Web pages put no-break spaces, C2 A0, in what is copied from them.
    let start = skip(text, end, |byte| b" \t,\xc2\xa0".contains(byte));
    match text[start..] {
        [b';', next, ..] if start == end && next.is_ascii_digit() => Some(start + 1),
        _ if start == end => None,
        [b'-', b'0'..=b'9', ..] => Some(start + 1),
        [] | [b'\r' | b'\n' | b'#' | b';' | b'/' | b'(' | b'|' | b'.', ..] => None,
        _ => Some(start),
    }
}

/// The end of two or more values on one line, parted by spaces or commas.
pub(super) fn values_end(text: &[u8], start: usize) -> Option<usize> {
    let mut end = token_end(text, start);
    let first = &text[start..end];
    let is_damaged_pair = first.len() == 2 && has_digit(first);
    if !is_value(first) && !is_damaged_pair {
        return None;
    }
    let mut last_value_end = None;
    let mut damaged_count = 0;
    while damaged_count <= MOST_DAMAGED_VALUES
        && let Some(next) = next_token(text, end)
    {
        let is_column_of_text = next - end > 2;
        end = skip(text, next, |byte| {
            !byte.is_ascii_whitespace() && !b",;\xc2".contains(byte)
        });
        let word = &text[next..end];
        let token = &text[next..token_end(text, next)];
        let is_count = text[end..].starts_with(b" bytes") || word.ends_with(b":");
        let ends_cleanly = !word[token.len()..].iter().any(u8::is_ascii_alphanumeric);
        if is_value(token) && ends_cleanly && !is_count {
            last_value_end = Some(next + token.len());
            damaged_count = 0;
            if token.len() < word.len() {
                break;
            }
            continue;
        }
        if last_value_end.is_none() && (word.len() != 2 || !has_digit(word)) {
            return None;
        }
        let is_lone_pair = word.len() == first.len() && ends_line(&text[end..]);
        let is_damaged = !token.is_empty() && (has_digit(word) || is_lone_pair);
        let is_short = word.len() <= 2 * WIDEST_VALUE;
        if is_count || is_column_of_text || !is_short || word.contains(&b'=') {
            break;
        }
        if is_damaged && damaged_count == 0 {
            last_value_end = Some(end);
        }
        damaged_count += 1;
    }
    last_value_end
}

/// The end of a word of base64 or packed hex, or of any other word.
pub(super) fn word_end(text: &[u8], start: usize) -> usize {
    let is_digit = |byte: &u8| byte.is_ascii_alphanumeric() || b"+/-_".contains(byte);
    let is_colon_hex = matches!(text[start..], [a, b, b':', c, d, b':', ..]
        if [a, b, c, d].iter().all(u8::is_ascii_hexdigit));
    let mut end = skip(text, start, |byte| {
        is_digit(byte) || (is_colon_hex && *byte == b':')
    });
    loop {
        let padding_end = skip(text, end, |&byte| byte == b'=');
        let goes_on = text.get(padding_end).is_some_and(is_digit);
        match text[end..] {
            [b'=', ..] if !goes_on => return padding_end,
            // In `data=G0A`, the sign ends a key. After base64 it ends one piece of several.
            [b'=', ..] if opens_with_command(&text[start..end]) => end = padding_end,
            [
                b'!' | b'*' | b'?' | b'$' | b'@' | b'^' | b'~' | b'.' | b'#',
                next,
                ..,
            ] if is_digit(&next) && opens_with_command(&text[start..end]) => {
                end += 1;
            }
            _ => return end,
        }
        end = skip(text, end, is_digit);
    }
}

/// The end of a line that is one word of base64 or hex, but for a wrong character or two inside it.
pub(super) fn damaged_line_end(text: &[u8], start: usize) -> Option<usize> {
    let end = skip(text, start, |byte| !byte.is_ascii_whitespace());
    let word = &text[start..end];
    let is_wrong = |byte: &&u8| !byte.is_ascii_alphanumeric() && !b"+/-_".contains(byte);
    let is_damaged = word.last()?.is_ascii_alphanumeric()
        && word.iter().filter(is_wrong).count() <= MOST_DAMAGED_VALUES
        && !word.iter().any(|byte| b":=".contains(byte))
        && !is_word(&word[..token_end(word, 0)]);
    (is_damaged && ends_line(&text[end..])).then_some(end)
}

/// Whether the text starts with a command in hex, decimal or base64.
pub(super) fn opens_with_command(text: &[u8]) -> bool {
    let head = &text[..text.len().min(HEAD_BYTES)];
    match head {
        // A name such as `HULK` decodes to a command too, but `HVYA` is the usual cut.
        [b'H', ..] if head.iter().all(u8::is_ascii_uppercase) => head.starts_with(b"HVY"),
        [b'E' | b'G' | b'H', ..] => starts_with_command(base64::decode(head).valid_bytes()),
        [b'0'..=b'2' | b'[', ..] => [Radix::Hex, Radix::Decimal]
            .iter()
            .any(|&radix| starts_with_command(numbers::decode(head, radix).valid_bytes())),
        _ => false,
    }
}

/// Whether the text starts with `ESC @` in any form, as a new job does.
pub(super) fn initialises(text: &[u8]) -> bool {
    const SPELLINGS: &str = "1b40 1b@ 0x1b0x40 0x1b@ 2764 27@ g0a g0b x1b@ x1bx40 u001b@ u001bu0040 \
                             033@ 33@ 033100 e@ esc@ esc40";
    let is_kept = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'@';
    let kept = text.iter().take(HEAD_BYTES).filter(is_kept);
    let head: Vec<u8> = kept.map(u8::to_ascii_lowercase).collect();
    text.starts_with("␛@".as_bytes()) || words(SPELLINGS.as_bytes()).any(|it| head.starts_with(it))
}

/// The end of the array whose bracket is at `start`: after its closing bracket, or where it breaks
/// off.
pub(super) fn array_end(text: &[u8], start: usize) -> Option<usize> {
    const LONGEST_WORD: usize = 8;
    let (first, close) = match text[start] {
        b'[' => (start + 1, b']'),
        b'{' => (start + 1, b'}'),
        b'(' => (start + 1, b')'),
        _ if text[start..].starts_with(b"<Buffer ") => (start + "<Buffer ".len(), b'>'),
        _ => return None,
    };
    let mut at = skip(text, first, |byte| {
        byte.is_ascii_whitespace() || b"-\"'".contains(byte)
    });
    let first_end = token_end(text, at);
    let has_cast = text[at..].starts_with(b"(byte)");
    let is_parted = text
        .get(first_end)
        .is_some_and(|byte| b", \r\n\"'.]>".contains(byte));
    let is_key = matches!(text[first_end..], [b'"' | b'\'', b':', ..]);
    if !has_cast && (!is_value(&text[at..first_end]) || !is_parted || is_key) {
        return None;
    }
    while at < text.len() {
        let end = token_end(text, at).max(at + 1);
        match &text[at..] {
            rest if rest.starts_with(b"(byte)") => at += "(byte)".len(),
            [byte, ..] if *byte == close => return Some(end),
            // Chrome goes on with the array's properties.
            rest if rest.starts_with(b"buffer:") => {
                let end = skip(text, at, |byte| !b"]\n".contains(byte));
                return Some(text.len().min(end + 1));
            }
            [b'#', ..] | [b'/', b'/', ..] if close != b')' => {
                at = skip(text, at, |&byte| byte != b'\n');
            }
            [b'[' | b'{' | b':' | b'\\', ..] => break,
            _ if end - at > LONGEST_WORD => break,
            _ => at = end,
        }
    }
    Some(at)
}

/// The end of the listing whose first line starts at `start`.
pub(super) fn listing_end(text: &[u8], start: usize) -> Option<usize> {
    let offset = &text[skip(text, start, is_blank)..];
    let offset = &offset[..token_end(offset, 0)];
    let digits = offset.strip_prefix(b"0x").unwrap_or(offset);
    let is_offset = (4..=16).contains(&digits.len())
        && digits.starts_with(b"000")
        && digits.iter().all(u8::is_ascii_hexdigit);
    if !is_offset {
        return None;
    }
    // Hex without offsets may have a line that starts with zeros too.
    let first_group = words(&text[lines(text, start).next()?]).nth(1)?;
    if first_group.len() == offset.len() && !text[start..][offset.len()..].starts_with(b":") {
        return None;
    }
    let mut end = None;
    for line in lines(text, start) {
        let Some(first) = words(&text[line.clone()]).next() else {
            continue;
        };
        let first = first.strip_suffix(b":").unwrap_or(first);
        let is_as_long = (offset.len()..=offset.len() + 2).contains(&first.len());
        if first != b"*" && !(is_as_long && has_digit(first)) {
            break;
        }
        end = Some(line.end);
    }
    end
}
