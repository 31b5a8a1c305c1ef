//! The codes that colour a terminal's output, which a log keeps when it is saved to a file.

use super::detect::is_binary;
use super::evidence::ESC;

/// The text as the terminal showed it, if colour codes are all that make it look like a raw job.
///
/// No printer language has `ESC [`, so a job is not mistaken for such text.
pub(super) fn without_colours(text: &[u8]) -> Option<Vec<u8>> {
    let first_code = memchr::memchr(ESC, text)?;
    // Nearly every job ends the search here, before anything is copied.
    after_code(&text[first_code + 1..])?;
    let mut shown = text[..first_code].to_vec();
    let mut stretches = text[first_code + 1..].split(|&byte| byte == ESC);
    while let Some(stretch) = stretches.next() {
        match after_code(stretch) {
            Some(rest) => shown.extend_from_slice(rest),
            // The head of a long file may end in the middle of a code.
            None if is_start_of_code(stretch) && stretches.next().is_none() => break,
            None => return None,
        }
    }
    (!is_binary(&shown)).then_some(shown)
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
