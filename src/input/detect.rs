//! Telling the form of a dump from its head.
//!
//! `CAFE` is valid hex and `Total` nearly valid base64, so being decodable proves nothing. A form
//! is chosen when the text bears its marks or decodes to something like a job, faults or not. All
//! else is a receipt.

use super::decoded::Decoded;
use super::form::InputForm;
use super::numbers::Radix;
use super::signs::{
    ESC, GS, INITIALISE, count_commands, is_rich_in_commands, is_wordy, opens_like_a_job,
};
use super::{base64, encoding, listing, numbers, strings};

/// How far a listing is expanded just to recognise it.
const MAX_TRIAL_BYTES: usize = 1 << 20;
/// More bytes than this do not decode by chance. A hash or a serial number has fewer.
const CHANCE_BYTES: usize = 64;

/// `None` for the forms that are not text.
pub(super) fn decode_text(text: &[u8], form: InputForm, max_bytes: usize) -> Option<Decoded> {
    let trimmed = without_terminator(text);
    Some(match form {
        InputForm::Auto | InputForm::Raw => return None,
        InputForm::Hex => numbers::decode(trimmed, Radix::Hex),
        InputForm::Decimal => numbers::decode(trimmed, Radix::Decimal),
        InputForm::Hexdump => listing::decode(trimmed, max_bytes),
        InputForm::Base64 => base64::decode(trimmed),
        InputForm::Escaped => strings::decode(trimmed),
        InputForm::Reencoded => encoding::undo_reencoding(text),
    })
}

/// Whether there are control bytes that no text form has.
pub(super) fn is_binary(head: &[u8]) -> bool {
    without_terminator(head)
        .iter()
        .any(|&byte| byte < b' ' && !byte.is_ascii_whitespace())
}

/// Clipboards and DOS tools end a text with NUL or Ctrl-Z.
fn without_terminator(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .rposition(|byte| !matches!(byte, 0 | 0x1a))
        .map_or(0, |last| last + 1)]
}

pub(super) fn detect(head: &[u8]) -> InputForm {
    if is_binary(head) {
        return InputForm::Raw;
    }
    let text = without_terminator(head);
    if is_listing(&listing::decode(text, MAX_TRIAL_BYTES)) {
        return InputForm::Hexdump;
    }
    let (hex, decimal) = (
        numbers::decode(text, Radix::Hex),
        numbers::decode(text, Radix::Decimal),
    );
    match (is_hex(&hex), is_decimal(text, &decimal)) {
        // In `{0x1b, 0x40, 10}` the bare number is decimal.
        (true, true) if decimal.fault_count <= hex.fault_count && decimal.bytes != hex.bytes => {
            InputForm::Decimal
        }
        (true, _) => InputForm::Hex,
        (false, true) => InputForm::Decimal,
        _ if is_base64(text, &base64::decode(text)) => InputForm::Base64,
        _ if strings::has_telling_escapes(text) => InputForm::Escaped,
        _ => InputForm::Raw,
    }
}

fn is_listing(listing: &Decoded) -> bool {
    let bytes = listing.sound_bytes();
    listing.is_marked
        || bytes.len() > CHANCE_BYTES
        || opens_like_a_job(bytes)
        || is_rich_in_commands(bytes)
        || is_wordy(bytes) && bytes.contains(&b'\n')
}

fn is_hex(hex: &Decoded) -> bool {
    let (bytes, sound) = (&hex.bytes[..], hex.sound_bytes());
    if sound.starts_with(INITIALISE) || sound.len() >= 3 && opens_like_a_job(sound) {
        return true;
    }
    if hex.is_marked {
        return hex.fault_count * 2 < bytes.len();
    }
    let has_letters = bytes.iter().any(|byte| byte >> 4 > 9 || byte & 15 > 9);
    let is_text =
        is_wordy(bytes) && (bytes.len() >= 5 || bytes.len() >= 3 && bytes.ends_with(b"\n"));
    let is_job = count_commands(bytes) > 0
        && (bytes.len() >= 8 && bytes.contains(&b'\n') || is_rich_in_commands(bytes));
    // One fault can hide the only command, but the line feeds remain.
    let is_damaged_job = hex.fault_count > 0 && bytes.len() >= 4 && bytes.contains(&b'\n');
    hex.fault_count * 4 <= bytes.len()
        && has_letters
        && (is_text || is_job || is_damaged_job || sound.len() > CHANCE_BYTES && sound.contains(&0))
}

fn is_decimal(text: &[u8], decimal: &Decoded) -> bool {
    let (bytes, sound) = (&decimal.bytes[..], decimal.sound_bytes());
    if decimal.is_marked {
        return decimal.fault_count <= (bytes.len() / 4).max(1) && bytes.len() >= 2
            || opens_like_a_job(sound);
    }
    // Any column of small numbers decodes, so one command proves little.
    let is_job = sound.starts_with(INITIALISE) && (sound.len() > 2 || decimal.fault_count <= 1)
        || opens_like_a_job(sound) && count_commands(sound) >= 2 && sound.contains(&b'\n')
        || matches!(sound, [ESC | GS, ..])
            && count_commands(sound) >= 2
            && sound.iter().any(|byte| *byte >= 100);
    let letters = sound
        .iter()
        .filter(|byte| byte.is_ascii_lowercase() && **byte >= 100)
        .count();
    let is_text =
        letters >= 3 && sound.contains(&b'\n') && (is_wordy(sound) || opens_like_a_job(sound));
    (is_job || is_text) && !has_only_decimal_commas(text)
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
    let sound = base64.sound_bytes();
    if base64.is_marked
        || sound.starts_with(INITIALISE) && (sound.len() > 3 || base64.fault_count <= 1)
    {
        return true;
    }
    // A word or a column of words is not long and evenly wrapped.
    let mut lines = text
        .trim_ascii()
        .split(|&byte| byte == b'\n')
        .map(<[u8]>::trim_ascii);
    let first = lines.next().unwrap_or_default();
    let is_padded = text.trim_ascii().ends_with(b"=");
    let is_block = !first.contains(&b' ')
        && (first.len() >= 16 || lines.next().is_none() && (first.len() >= 8 || is_padded));
    let is_mixed =
        first.iter().any(u8::is_ascii_uppercase) && first.iter().any(u8::is_ascii_lowercase);
    let is_sound = base64.fault_count == 0 || base64.fault_count <= 2 && sound.len() >= 12;
    let is_text = is_wordy(sound) && (sound.len() >= 12 || is_padded || sound.ends_with(b"\n"));
    let is_job = opens_like_a_job(sound)
        || is_rich_in_commands(sound)
        || sound.len() > CHANCE_BYTES && matches!(sound, [ESC | GS, ..]);
    is_block && (is_mixed || is_padded) && is_sound && (is_job || is_text)
}
