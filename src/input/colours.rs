//! The codes that colour a terminal's output, which a log keeps when it is saved to a file.

use super::detect::is_binary;
use super::signs::ESC;

/// The text as the terminal showed it, if colour codes are all that make it look like a raw job.
///
/// No printer language has `ESC [`, so a job is not mistaken for such text.
pub(super) fn without_colours(text: &[u8]) -> Option<Vec<u8>> {
    let mut stretches = text.split(|&byte| byte == ESC);
    let before_first = stretches.next()?;
    let mut shown = vec![before_first];
    while let Some(stretch) = stretches.next() {
        match after_code(stretch) {
            Some(rest) => shown.push(rest),
            // The head of a long file may end in the middle of a code.
            None if is_start_of_code(stretch) && stretches.next().is_none() => break,
            None => return None,
        }
    }
    let has_code = shown.len() > 1;
    has_code
        .then(|| shown.concat())
        .filter(|plain| !is_binary(plain))
}

/// `stretch` follows an `ESC`. A code is such as `[1;32m`, or the `[K` that `grep` adds to each.
fn after_code(stretch: &[u8]) -> Option<&[u8]> {
    let code = stretch.strip_prefix(b"[")?;
    let end = code.iter().position(|byte| !is_parameter(byte))?;
    matches!(code[end], b'm' | b'K').then(|| &code[end + 1..])
}

fn is_start_of_code(stretch: &[u8]) -> bool {
    match stretch {
        [] => true,
        [b'[', parameters @ ..] => parameters.iter().all(is_parameter),
        _ => false,
    }
}

fn is_parameter(byte: &u8) -> bool {
    byte.is_ascii_digit() || matches!(byte, b';' | b':')
}
