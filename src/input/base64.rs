//! Base64 as it is pasted: either alphabet, wrapped, quoted, padded or not, or several pieces in a
//! row.

use super::decoded::DecodedBytes;
use super::error::quote;
use super::lexer::first_character;

pub(super) fn decode(text: &[u8]) -> DecodedBytes {
    let mut out = DecodedBytes::default();
    let mut at = text.len() - text.trim_ascii_start().len();
    // Python writes a `b` before the quotes of a bytes literal.
    if matches!(text[at..], [b'b', b'\'' | b'"', ..]) {
        at += 1;
    }
    // The low `bit_count` bits of `bits` have been read, but do not make a byte yet.
    let mut bits = 0_u32;
    let mut bit_count = 0;
    let mut last_digit_at = 0;
    while at < text.len() && !out.has_too_many_faults() {
        let rest = &text[at..];
        if out.bytes.is_empty()
            && bit_count == 0
            && let Some(length) = uri_prefix_length(rest)
        {
            out.is_marked = true;
            at += length;
            continue;
        }
        at += match rest {
            // The lines that `certutil -encode` puts around it.
            _ if rest.starts_with(b"-----BEGIN ") || rest.starts_with(b"-----END ") => {
                rest.iter().take_while(|byte| **byte != b'\n').count()
            }
            // Base64 in a JSON string has its line breaks and slashes escaped.
            [b'\\', b'n' | b'r', ..] => 2,
            [b'\\', b'/', ..] | [b'"' | b'\'' | b' ' | b'\t' | b'\r' | b'\n', ..] => 1,
            [b'=', ..] => {
                end_piece(&mut out, std::mem::take(&mut bit_count), last_digit_at);
                1
            }
            _ => {
                if let Some(value) = digit(rest[0]) {
                    bits = bits << 6 | u32::from(value);
                    bit_count += 6;
                    last_digit_at = at;
                    if bit_count >= 8 {
                        bit_count -= 8;
                        out.bytes.push((bits >> bit_count) as u8);
                    }
                } else {
                    out.fault(at, || {
                        let shown = quote(first_character(rest));
                        format!("{shown} is not a base64 character; copy the dump again")
                    });
                }
                1
            }
        };
    }
    end_piece(&mut out, bit_count, last_digit_at);
    out
}

/// Checks the end of one piece of base64. A whole digit left over means that some are missing.
fn end_piece(out: &mut DecodedBytes, spare_bits: u32, last_digit_at: usize) {
    if spare_bits == 6 {
        out.fault(last_digit_at, || {
            "the base64 ends within a byte, so characters are missing; copy the whole dump".into()
        });
    }
}

/// The length of a prefix such as `data:application/octet-stream;base64,`, if `text` has one.
fn uri_prefix_length(text: &[u8]) -> Option<usize> {
    const START: &[u8] = b"data:";
    const END: &[u8] = b";base64,";
    const MAX_MEDIA_TYPE_BYTES: usize = 256;
    let media_type_length = text
        .strip_prefix(START)?
        .windows(END.len())
        .take(MAX_MEDIA_TYPE_BYTES)
        .position(|part| part == END)?;
    Some(START.len() + media_type_length + END.len())
}

fn digit(character: u8) -> Option<u8> {
    match character {
        b'A'..=b'Z' => Some(character - b'A'),
        b'a'..=b'z' => Some(character - b'a' + 26),
        b'0'..=b'9' => Some(character - b'0' + 52),
        b'+' | b'-' => Some(62),
        b'/' | b'_' => Some(63),
        _ => None,
    }
}
