//! Works out which form a dump is in from its first part.
//!
//! `CAFE` is valid hex and `Total` is nearly valid base64, so being decodable proves nothing. A
//! form is chosen when the text has something that only this form has, or when it decodes to
//! something like a job, even with faults. Anything else is taken as the text of a receipt.

use super::decoded::Decoded;
use super::numbers::Radix;
use super::signs::{
    CHANCE_BYTES, ESC, GS, INITIALISE, count_commands, is_rich_in_commands, is_wordy,
    opens_like_a_job,
};
use super::{base64, encoding, listing, named, numbers, percent, strings};
use crate::options::form::InputForm;

/// How far a listing is expanded just to recognise it.
const MAX_TRIAL_BYTES: usize = 1 << 20;

/// Decodes `text` in the given form. Returns `None` for the forms that need no decoding.
pub(super) fn decode_text(text: &[u8], form: InputForm, max_bytes: usize) -> Option<Decoded> {
    let trimmed = without_terminator(text);
    Some(match form {
        InputForm::Auto | InputForm::Raw | InputForm::Xml => return None,
        InputForm::Hex => numbers::decode(trimmed, Radix::Hex),
        InputForm::Decimal => numbers::decode(trimmed, Radix::Decimal),
        InputForm::Hexdump => listing::decode(trimmed, max_bytes),
        InputForm::Base64 => base64::decode(trimmed),
        InputForm::Escaped => strings::decode(trimmed),
        InputForm::Percent => percent::decode(trimmed),
        InputForm::Named => named::decode(trimmed),
        InputForm::Reencoded => encoding::undo_reencoding(text),
    })
}

/// Whether there are control bytes that no text form has.
pub(super) fn is_binary(head: &[u8]) -> bool {
    without_terminator(head)
        .iter()
        .any(|&byte| byte < b' ' && !byte.is_ascii_whitespace())
}

/// The text without the NUL or Ctrl-Z that clipboards and DOS tools end it with.
pub(super) fn without_terminator(mut text: &[u8]) -> &[u8] {
    while let [rest @ .., 0 | 0x1a] = text {
        text = rest;
    }
    text
}

/// The form that the text has as a whole. `paste` finds a dump that is only a part of it.
pub(super) fn detect(head: &[u8]) -> InputForm {
    detect_within(head, MAX_TRIAL_BYTES)
}

/// As [`detect`], expanding a listing to no more than `trial_bytes`.
pub(super) fn detect_within(head: &[u8], trial_bytes: usize) -> InputForm {
    if is_binary(head) {
        return InputForm::Raw;
    }
    let text = without_terminator(head);
    if is_listing(&listing::decode(text, trial_bytes)) {
        return InputForm::Hexdump;
    }
    let hex = numbers::decode(text, Radix::Hex);
    let decimal = numbers::decode(text, Radix::Decimal);
    let may_be_decimal = is_decimal(text, &decimal);
    if is_hex(&hex) {
        // In `{0x1b, 0x40, 10}` the bare number is decimal.
        let reads_better_as_decimal =
            may_be_decimal && decimal.fault_count <= hex.fault_count && decimal.bytes != hex.bytes;
        if !reads_better_as_decimal {
            return InputForm::Hex;
        }
    }
    if may_be_decimal {
        InputForm::Decimal
    } else if is_base64(text, &base64::decode(text)) {
        InputForm::Base64
    } else if strings::has_job_escapes(text) {
        InputForm::Escaped
    } else {
        InputForm::Raw
    }
}

fn is_listing(listing: &Decoded) -> bool {
    let bytes = listing.valid_bytes();
    listing.is_marked
        || bytes.len() > CHANCE_BYTES
        || opens_like_a_job(bytes)
        || is_rich_in_commands(bytes)
        || (is_wordy(bytes) && bytes.contains(&b'\n'))
}

fn is_hex(hex: &Decoded) -> bool {
    let bytes = &hex.bytes[..];
    let valid = hex.valid_bytes();
    if valid.starts_with(INITIALISE) || (valid.len() >= 3 && opens_like_a_job(valid)) {
        return true;
    }
    if hex.is_marked {
        return hex.fault_count * 2 < bytes.len();
    }
    // Digits without any of the letters A to F are likelier to be the numbers on a receipt.
    let has_letters = bytes.iter().any(|byte| byte >> 4 > 9 || byte & 15 > 9);
    if !has_letters || hex.fault_count * 4 > bytes.len() {
        return false;
    }
    let has_line_feed = bytes.contains(&b'\n');
    let least_text_bytes = if bytes.ends_with(b"\n") { 3 } else { 5 };
    let is_text = is_wordy(bytes) && bytes.len() >= least_text_bytes;
    let is_short_job = count_commands(bytes) > 0 && bytes.len() >= 8 && has_line_feed;
    // One fault can hide the only command, but the line feeds remain.
    let is_damaged_job = hex.fault_count > 0 && bytes.len() >= 4 && has_line_feed;
    let is_long_binary = valid.len() > CHANCE_BYTES && valid.contains(&0);
    is_text || is_short_job || is_rich_in_commands(bytes) || is_damaged_job || is_long_binary
}

fn is_decimal(text: &[u8], decimal: &Decoded) -> bool {
    let valid = decimal.valid_bytes();
    if decimal.is_marked {
        let length = decimal.bytes.len();
        let is_mostly_valid = length >= 2 && decimal.fault_count <= (length / 4).max(1);
        return is_mostly_valid || opens_like_a_job(valid);
    }
    // Any column of small numbers decodes, so one command proves little. Values of 100 or more are
    // better evidence, since quantities and prices seldom reach them.
    let has_line_feed = valid.contains(&b'\n');
    let has_large_value = valid.iter().any(|&byte| byte >= 100);
    let initialises =
        valid.starts_with(INITIALISE) && (valid.len() > 2 || decimal.fault_count <= 1);
    let opens_with_lines = opens_like_a_job(valid) && has_line_feed;
    let opens_with_command = matches!(valid, [ESC | GS, ..]) && has_large_value;
    let has_commands = (opens_with_lines || opens_with_command) && count_commands(valid) >= 2;
    let large_letters = valid
        .iter()
        .filter(|&&byte| byte.is_ascii_lowercase() && byte >= 100)
        .count();
    let is_text =
        large_letters >= 3 && has_line_feed && (is_wordy(valid) || opens_like_a_job(valid));
    (initialises || has_commands || is_text) && !has_only_decimal_commas(text)
}

/// Whether there are commas, and each stands in a price such as `27,64`.
fn has_only_decimal_commas(text: &[u8]) -> bool {
    let mut words = text
        .split(u8::is_ascii_whitespace)
        .filter(|word| word.contains(&b','))
        .peekable();
    words.peek().is_some()
        && words.all(|word| matches!(word, [whole @ .., b',', _, _] if !whole.contains(&b',')))
}

fn is_base64(text: &[u8], base64: &Decoded) -> bool {
    let valid = base64.valid_bytes();
    let initialises = valid.starts_with(INITIALISE) && (valid.len() > 3 || base64.fault_count <= 1);
    if base64.is_marked || initialises {
        return true;
    }
    let text = text.trim_ascii();
    let is_padded = text.ends_with(b"=");
    let allowed_faults = if valid.len() >= 12 { 2 } else { 0 };
    if !has_base64_layout(text, is_padded) || base64.fault_count > allowed_faults {
        return false;
    }
    let is_text = is_wordy(valid) && (valid.len() >= 12 || is_padded || valid.ends_with(b"\n"));
    let is_long_job = valid.len() > CHANCE_BYTES && matches!(valid, [ESC | GS, ..]);
    is_text || is_long_job || opens_like_a_job(valid) || is_rich_in_commands(valid)
}

/// Whether the text starts with a long unbroken line in mixed case. A word, or a column of words,
/// can decode as base64 too, but does not look like this.
fn has_base64_layout(text: &[u8], is_padded: bool) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n');
    let first = lines.next().unwrap_or_default().trim_ascii();
    let is_one_line = lines.next().is_none();
    let is_long = first.len() >= 16 || (is_one_line && (first.len() >= 8 || is_padded));
    let has_mixed_case =
        first.iter().any(u8::is_ascii_uppercase) && first.iter().any(u8::is_ascii_lowercase);
    is_long && !first.contains(&b' ') && (has_mixed_case || is_padded)
}
