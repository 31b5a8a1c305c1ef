//! Signs that decoded bytes are a print job, and not a text receipt that happened to decode.

use super::foreign::is_foreign;

pub(super) const ESC: u8 = 0x1b;
pub(super) const GS: u8 = 0x1d;
const FS: u8 = 0x1c;
const DLE: u8 = 0x10;
const CAN: u8 = 0x18;
pub(super) const INITIALISE: &[u8] = b"\x1b@";
/// Text does not decode to more bytes than this by chance. A hash or a serial number has fewer.
pub(super) const CHANCE_BYTES: usize = 64;

/// Whether the bytes start with one of the commands that jobs are mostly made of.
pub(super) fn starts_with_command(bytes: &[u8]) -> bool {
    match bytes {
        [ESC, next, ..] => b"@!$*-23=EGJLMRSadimpt{ \x1d\x1e".contains(next),
        [GS, next, ..] => b"!(8BHILPVWabfhkrvw".contains(next),
        [FS, next, ..] => b"&(.Cpq".contains(next),
        [DLE, 4, 1..=4, ..] | [DLE, 0x14, 1, ..] => true,
        _ => false,
    }
}

pub(super) fn count_commands(bytes: &[u8]) -> usize {
    (0..bytes.len())
        .filter(|&at| starts_with_command(&bytes[at..]))
        .count()
}

/// Whether the first thing that is not text or padding is a command. A file such as a PDF counts
/// too, so that it is decoded and then refused by name.
pub(super) fn opens_like_a_job(bytes: &[u8]) -> bool {
    let text_bytes = bytes
        .iter()
        .take_while(|&&byte| is_text(byte) || matches!(byte, 0 | CAN))
        .count();
    starts_with_command(&bytes[text_bytes..]) || is_foreign(bytes)
}

/// Whether commands are far more frequent than in random bytes, where one pair in 1,500 is one.
pub(super) fn is_rich_in_commands(bytes: &[u8]) -> bool {
    count_commands(bytes) >= 2 + bytes.len() / 200
}

/// Whether the bytes are a job even if they were found in the middle of a receipt, where an order
/// number or a signature may well decode to a command.
pub(super) fn is_surely_a_job(bytes: &[u8]) -> bool {
    let command_count = count_commands(bytes);
    if !opens_like_a_job(bytes) {
        return command_count >= 4 + bytes.len() / 200;
    }
    if command_count >= 2 && bytes.len() >= 8 {
        return bytes.starts_with(INITIALISE)
            || is_rich_in_commands(bytes)
            || bytes.ends_with(b"\n");
    }
    let is_control = |byte: &&u8| **byte < b' ' && !is_text(**byte);
    let is_lines = bytes.len() >= 5
        && bytes.ends_with(b"\n")
        && bytes.iter().filter(is_control).count() <= 2 * command_count;
    let is_picture = matches!(bytes, [GS, b'v', b'0', ..] | [GS, b'(' | b'8', b'L', ..]);
    let is_unfinished_line =
        bytes.len() >= 8 && bytes.strip_prefix(INITIALISE).is_some_and(is_wordy);
    is_lines || is_unfinished_line || (is_picture && bytes.len() > 8)
}

/// Whether the bytes are words, with at most a few accents, and so a job without commands.
pub(super) fn is_wordy(bytes: &[u8]) -> bool {
    let mut non_ascii = 0;
    let mut letters_and_spaces = 0;
    for &byte in bytes {
        if !byte.is_ascii() {
            non_ascii += 1;
        } else if !is_text(byte) {
            return false;
        } else if byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace() {
            letters_and_spaces += 1;
        }
    }
    non_ascii * 8 <= bytes.len() && letters_and_spaces * 3 > bytes.len()
}

fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}
