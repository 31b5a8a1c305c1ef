//! Works out which form a dump is in from its first part. `evidence` says whether it is one at all.

use super::decoded::DecodedBytes;
use super::evidence::{FormVerdict, INITIALISE, judge};
use super::foreign::is_foreign;
use super::numbers::Radix;
use super::{base64, encoding, listing, named, numbers, percent, strings};
use crate::options::form::InputForm;

/// How far a listing is expanded just to recognise it.
pub(super) const MAX_TRIAL_BYTES: usize = 1 << 20;

/// Decodes `text` in the given form. Returns `None` for the forms that need no decoding.
pub(super) fn decode_text(text: &[u8], form: InputForm, max_bytes: usize) -> Option<DecodedBytes> {
    let trimmed = without_terminator(text);
    Some(match form {
        InputForm::Auto | InputForm::Raw | InputForm::Xml => return None,
        InputForm::Hex => numbers::decode(trimmed, Radix::Hex),
        InputForm::Decimal => numbers::decode(trimmed, Radix::Decimal),
        InputForm::Hexdump => listing::decode(trimmed, max_bytes),
        InputForm::Base64 => base64::decode(trimmed),
        InputForm::Escaped => strings::decode(trimmed),
        InputForm::Percent => percent::decode(trimmed, false),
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
/// A listing is expanded to no more than `trial_bytes`.
pub(super) fn detect(head: &[u8], trial_bytes: usize) -> InputForm {
    if is_binary(head) {
        return InputForm::Raw;
    }
    let text = without_terminator(head);
    let is_dump = |decoded: &DecodedBytes, form| is_one_dump(text, decoded, form);
    if is_dump(&listing::decode(text, trial_bytes), InputForm::Hexdump) {
        return InputForm::Hexdump;
    }
    let hex = numbers::decode(text, Radix::Hex);
    let decimal = numbers::decode(text, Radix::Decimal);
    let is_decimal = is_dump(&decimal, InputForm::Decimal);
    // In `{0x1b, 0x40, 10}` the bare number is decimal.
    let reads_better_as_decimal =
        is_decimal && decimal.fault_count <= hex.fault_count && decimal.bytes != hex.bytes;
    if is_dump(&hex, InputForm::Hex) && !reads_better_as_decimal {
        InputForm::Hex
    } else if is_decimal {
        InputForm::Decimal
    } else if is_dump(&base64::decode(text), InputForm::Base64) {
        InputForm::Base64
    } else if strings::has_job_escapes(text) && is_dump(&strings::decode(text), InputForm::Escaped)
    {
        InputForm::Escaped
    } else {
        InputForm::Raw
    }
}

/// Whether `text` as a whole is a dump in this form, even a damaged one.
fn is_one_dump(text: &[u8], decoded: &DecodedBytes, form: InputForm) -> bool {
    // A decoder passes over words, as faults or as code. They may be those of a receipt.
    let stumbles_on_word = decoded.first_fault_offset().is_some_and(|at| {
        let is_word = |start: &[u8]| start.iter().all(u8::is_ascii_alphabetic);
        decoded.fault_count > 1 || text[at..].get(..2).is_some_and(is_word)
    });
    let starts_with_data = match form {
        InputForm::Hex | InputForm::Decimal => {
            decoded.is_marked || numbers::starts_with_value(text)
        }
        InputForm::Escaped => strings::is_all_string(text),
        InputForm::Base64 => has_base64_layout(text),
        _ => true,
    };
    let is_mostly_faults = decoded.fault_count > 1 && decoded.fault_count * 4 > decoded.bytes.len();
    let is_prose = form == InputForm::Base64 && !starts_with_data;
    if is_mostly_faults || (is_prose && !decoded.bytes.starts_with(INITIALISE)) {
        return false;
    }
    let is_alone = starts_with_data && !stumbles_on_word;
    judge(decoded, form, is_alone) == FormVerdict::Dump || is_foreign(decoded.valid_bytes())
}

/// Whether each line is one word, and not such a word as `HULK`. Any words decode as base64.
fn has_base64_layout(text: &[u8]) -> bool {
    let mut lines = text.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let is_capitals = text.trim_ascii().iter().all(u8::is_ascii_uppercase);
    !is_capitals && lines.all(|line| !line.contains(&b' ') || line.starts_with(b"-----"))
}
