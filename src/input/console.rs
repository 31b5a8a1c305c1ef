//! What JavaScript adds to a list of bytes when it shows a typed array.

use super::decoded::DecodedBytes;
use super::error::quote;
use super::lexer::{number, skip};

/// How to get all of an array out of a console that shows only its start.
pub(super) const PRINT_ALL: &str =
    "print all of it, in Node with `buffer.toString('hex')` and in a browser with `array.join()`";

/// The heading of a typed array, such as `Uint8Array(27)`.
pub(super) struct Heading {
    pub start: usize,
    pub byte_count: u64,
}

/// The heading that `before` ends with, where `before` is all that precedes an opening bracket.
pub(super) fn heading(before: &[u8]) -> Option<Heading> {
    let before = before.strip_suffix(b" ")?;
    let before = before.strip_suffix(b" [Uint8Array]").unwrap_or(before);
    let before = before.strip_suffix(b")")?;
    let digit_count = before.iter().rev().take_while(|byte| byte.is_ascii_digit());
    let (name, digits) = before.split_at(before.len() - digit_count.count());
    let types: [&[u8]; 4] = [
        b"Uint8Array(",
        b"Int8Array(",
        b"Uint8ClampedArray(",
        b"Buffer(",
    ];
    let known = types.iter().find(|known| name.ends_with(known))?;
    Some(Heading {
        start: name.len() - known.len(),
        byte_count: number(digits, 10)?,
    })
}

/// One `index: value` of a typed array that was shown as an object.
struct ArrayEntry<'a> {
    at: usize,
    index: u64,
    value: &'a [u8],
    end: usize,
}

/// The entries that follow each other from the start of `text`.
fn entries(text: &[u8]) -> impl Iterator<Item = ArrayEntry<'_>> {
    // Firefox puts a zero-width space on a line of its own between the entries.
    const SEPARATORS: &[u8] = ", \t\r\n\u{200b}".as_bytes();
    let skip = move |at, is_skipped: &dyn Fn(&u8) -> bool| skip(text, at, is_skipped);
    // JSON inside a string of JSON has a backslash before each quote.
    let is_quote = |byte: &u8| b"\"'\\".contains(byte);
    let mut end = 0;
    std::iter::from_fn(move || {
        let at = skip(end, &|byte| SEPARATORS.contains(byte));
        let index_at = skip(at, &is_quote);
        let index_end = skip(index_at, &u8::is_ascii_digit);
        let index = number(&text[index_at..index_end], 10)?;
        let colon_at = skip(skip(index_end, &is_quote), &u8::is_ascii_whitespace);
        text[colon_at..].strip_prefix(b":")?;
        let value_at = skip(colon_at + 1, &u8::is_ascii_whitespace);
        end = skip(value_at, &|byte| {
            byte.is_ascii_alphanumeric() || *byte == b'-'
        });
        Some(ArrayEntry {
            at,
            index,
            value: &text[value_at..end],
            end,
        })
    })
}

/// The length of the entries that `text` starts with, if they start from index 0: `"0":27,"1":64`,
/// as `JSON.stringify` writes a `Uint8Array`, or the lines of one that a console has unfolded.
pub(super) fn entries_length(text: &[u8]) -> Option<usize> {
    if !matches!(
        text,
        [b'0', b':' | b'\r' | b'\n', ..] | [b'"' | b'\'', b'0', b'"' | b'\'', ..]
    ) {
        return None;
    }
    Some(entries(text).skip(1).last()?.end)
}

pub(super) fn decode_entries(text: &[u8]) -> DecodedBytes {
    // Tools that sort the keys of JSON put 10 before 2.
    let mut entries: Vec<ArrayEntry> = entries(text).collect();
    entries.sort_by_key(|entry| entry.index);
    let mut out = DecodedBytes::default();
    out.is_marked = true;
    for (expected, entry) in (0..).zip(&entries) {
        if entry.index != expected {
            out.fault(entry.at, || {
                format!("byte {expected} is missing or repeated; {PRINT_ALL}")
            });
            break;
        }
        let value = str::from_utf8(entry.value).unwrap_or_default();
        match value.parse::<i16>() {
            Ok(value @ -128..=255) => out.bytes.push(value as u8),
            _ => out.fault(entry.at, || {
                format!(
                    "{} is not the value of a byte; correct it",
                    quote(entry.value)
                )
            }),
        }
    }
    out
}
