//! Percent-encoding, as in a link or the body of a form: `%1B%40Hi%0A`.

use super::decoded::DecodedBytes;
use super::error::quote;
use super::lexer::{contains_ignoring_case, number};

/// The byte of the escape that `text` starts with, if it starts with one.
pub(super) fn escape_at(text: &[u8]) -> Option<u8> {
    let digits = text.strip_prefix(b"%")?.get(..2)?;
    Some(number(digits, 16)? as u8)
}

pub(super) fn spells_line_feeds(text: &[u8]) -> bool {
    contains_ignoring_case(text, b"%0a")
}

/// A form writes a space as `+`. A printing app's link does not, nor text that has other spaces.
pub(super) fn decode(text: &[u8], is_app_link: bool) -> DecodedBytes {
    let has_spaces = contains_ignoring_case(text, b"%20") || text.contains(&b' ');
    let plus_is_space = !is_app_link && !has_spaces;
    let mut out = DecodedBytes::default();
    let mut at = 0;
    while at < text.len() && !out.has_too_many_faults() {
        if let Some(byte) = escape_at(&text[at..]) {
            out.bytes.push(byte);
            at += 3;
            continue;
        }
        match text[at] {
            b'%' => out.fault(at, || {
                let shown = quote(&text[at..text.len().min(at + 3)]);
                format!("{shown} is not `%` and two hex digits; write a percent sign as `%25`")
            }),
            b'+' if plus_is_space => out.bytes.push(b' '),
            // An encoder leaves no line break as it is, so these are only layout.
            b'\r' | b'\n' => {}
            byte => out.bytes.push(byte),
        }
        at += 1;
    }
    out
}
