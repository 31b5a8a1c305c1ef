//! Base64 as it is pasted: either alphabet, wrapped, quoted, padded or not, or several pieces in a
//! row.

use super::decoded::Decoded;
use super::error::quote;

pub(super) fn decode(text: &[u8]) -> Decoded {
    let mut out = Decoded::default();
    let mut at = text.len() - text.trim_ascii_start().len();
    if matches!(text[at..], [b'b', b'\'' | b'"', ..]) {
        at += 1;
    }
    // Bits that do not make a byte yet, and where the last digit stood.
    let (mut bits, mut bit_count, mut last_at) = (0_u32, 0, 0);
    while at < text.len() && !out.is_hopeless() {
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
            // In a JSON string.
            [b'\\', b'n' | b'r', ..] => 2,
            [b'\\', b'/', ..] | [b'"' | b'\'' | b' ' | b'\t' | b'\r' | b'\n', ..] => 1,
            [b'=', ..] => {
                end_piece(&mut out, std::mem::take(&mut bit_count), last_at);
                1
            }
            _ => {
                if let Some(value) = digit(rest[0]) {
                    (bits, bit_count, last_at) = (bits << 6 | u32::from(value), bit_count + 6, at);
                    if bit_count >= 8 {
                        bit_count -= 8;
                        out.bytes.push((bits >> bit_count) as u8);
                    }
                } else {
                    let length = (rest[0].leading_ones() as usize).clamp(1, rest.len());
                    out.fault(at, || {
                        format!(
                            "{} is not a base64 character; copy the dump again",
                            quote(&rest[..length])
                        )
                    });
                }
                1
            }
        };
    }
    end_piece(&mut out, bit_count, last_at);
    out
}

fn end_piece(out: &mut Decoded, spare_bits: u32, last_at: usize) {
    if spare_bits == 6 {
        out.fault(last_at, || {
            "the base64 ends within a byte, so characters are missing; copy the whole dump".into()
        });
    }
}

fn uri_prefix_length(text: &[u8]) -> Option<usize> {
    const END: &[u8] = b";base64,";
    let media_type = text.strip_prefix(b"data:")?;
    media_type
        .windows(END.len())
        .take(256)
        .position(|part| part == END)
        .map(|at| b"data:".len() + at + END.len())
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
