//! A piece of a text that has been decoded, and how sure it is that it is the job.

use std::ops::Range;

use super::scan::Shape;
use crate::input::decoded::Decoded;
use crate::input::foreign::is_foreign;
use crate::input::signs::{
    CHANCE_BYTES, ESC, GS, INITIALISE, count_commands, is_rich_in_commands, is_surely_a_job,
    is_wordy, starts_with_command,
};
use crate::options::form::InputForm;

/// The most bytes of a command or two that a sentence may mention.
pub(super) const MENTIONED_BYTES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// Something else, such as an order number or a hash.
    Other,
    /// A picture or a document. It is refused by name if there is nothing better.
    File,
    /// Not a job by itself, but perhaps part of one, and so not to be dropped beside one.
    Part,
    /// Lines of words without commands. That is a job where no receipt would be, as in a log.
    Text,
    Job,
}

pub(in crate::input) struct Finding {
    pub range: Range<usize>,
    pub form: InputForm,
    pub decoded: Decoded,
    pub(super) rank: Rank,
}

impl Finding {
    pub(super) fn new(
        range: Range<usize>,
        form: InputForm,
        decoded: Decoded,
        shape: Shape,
    ) -> Self {
        let rank = match form {
            InputForm::Escaped | InputForm::Named => rank_of_spelt(&decoded, form),
            InputForm::Percent if matches!(shape, Shape::Bare(_)) => rank_of_spelt(&decoded, form),
            _ => rank_of_values(&decoded, form, shape),
        };
        Self {
            range,
            form,
            decoded,
            rank,
        }
    }

    /// The finding that all of `text` is one dump.
    pub fn whole(text: &[u8], form: InputForm, decoded: Decoded) -> Self {
        let shape = if text.contains(&b'[') {
            Shape::Array
        } else if text.trim_ascii().iter().any(|byte| b" ,".contains(byte)) {
            Shape::Values
        } else {
            Shape::Word
        };
        Self::new(0..text.len(), form, decoded, shape)
    }

    /// Turns its offsets into those of the text that its own was taken from.
    pub(super) fn relocate(&mut self, source_offset: impl Fn(usize) -> usize) {
        let last = self.range.end.saturating_sub(1).max(self.range.start);
        self.range = source_offset(self.range.start)..source_offset(last) + 1;
        self.decoded.move_fault(source_offset);
    }
}

/// Judges text in which control bytes were spelt out. That does not happen by chance.
fn rank_of_spelt(decoded: &Decoded, form: InputForm) -> Rank {
    let bytes = &decoded.bytes[..];
    let command_count = count_commands(bytes);
    let has_line = bytes.contains(&b'\n');
    // A receipt may well say `[ESC]ape` or `[ESC] to leave`, so names need more to their credit.
    let before_space_count = bytes.windows(2).filter(|pair| *pair == [ESC, b' ']).count();
    let is_deliberate = form == InputForm::Escaped
        || command_count >= 2 + before_space_count
        || bytes.starts_with(INITIALISE)
        || decoded.is_marked
        || (starts_with_command(bytes) && has_line);
    if command_count > 0 && is_deliberate && (has_line || bytes.len() > MENTIONED_BYTES) {
        Rank::Job
    } else if starts_with_command(bytes) || (bytes.ends_with(b"\n") && decoded.fault_count == 0) {
        Rank::Part
    } else {
        Rank::Other
    }
}

/// Judges hex, decimal or base64, as which many things on a receipt can be read.
fn rank_of_values(decoded: &Decoded, form: InputForm, shape: Shape) -> Rank {
    let bytes = &decoded.bytes[..];
    let valid = decoded.valid_bytes();
    if is_foreign(valid) {
        return Rank::File;
    }
    // A row of small numbers, such as a lottery's, has neither letters nor a command's 0 or 1.
    let may_be_chance = form == InputForm::Decimal
        && shape == Shape::Values
        && bytes.iter().all(|byte| (2..100).contains(byte));
    let is_damaged_job = (1..=3).contains(&decoded.fault_count)
        && valid.starts_with(INITIALISE)
        && (bytes.len() >= 16 || count_commands(valid) >= 2);
    let is_listing = form == InputForm::Hexdump
        && decoded.is_marked
        && (bytes.len() >= 16 || matches!(bytes, [ESC | GS, ..]));
    if (is_surely_a_job(bytes) && !may_be_chance) || is_damaged_job || is_listing {
        return Rank::Job;
    }
    if may_be_chance {
        return Rank::Other;
    }
    let is_list = !matches!(shape, Shape::Word | Shape::Link { .. });
    // This may be the middle of a job, which opens with the dots of a picture.
    if is_list && bytes.len() > CHANCE_BYTES && is_rich_in_commands(bytes) {
        return Rank::Job;
    }
    if is_wordy(bytes) && bytes.contains(&b'\n') && decoded.fault_count <= 1 {
        let letter_count = bytes
            .iter()
            .filter(|byte| byte.is_ascii_alphabetic())
            .count();
        return match letter_count {
            8.. if is_list => Rank::Job,
            3.. if form != InputForm::Percent => Rank::Text,
            _ if is_list && form == InputForm::Hex => Rank::Part,
            _ => Rank::Other,
        };
    }
    let least_bytes = if form == InputForm::Decimal { 32 } else { 4 };
    let is_long_list = is_list && bytes.len() >= least_bytes && decoded.fault_count <= 1;
    // An order number may start like a command in hex, but would hardly do so in base64.
    let is_command = starts_with_command(valid) && (is_list || form == InputForm::Base64);
    if is_long_list || is_command {
        Rank::Part
    } else {
        Rank::Other
    }
}
