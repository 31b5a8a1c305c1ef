//! A piece of a text that has been decoded, and how sure it is that it is the job.

use std::ops::Range;

use crate::input::decoded::DecodedBytes;
use crate::input::evidence::{FormVerdict, judge, starts_with_command};
use crate::input::foreign::is_foreign;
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
    /// One sign short of a job.
    Doubt,
    Job,
}

pub(in crate::input) struct Finding {
    pub range: Range<usize>,
    pub form: InputForm,
    pub decoded: DecodedBytes,
    pub(super) rank: Rank,
}

impl Finding {
    /// The finding that all of `text` is one passage.
    pub fn whole(text: &[u8], form: InputForm, decoded: DecodedBytes) -> Self {
        let rank = match judge(&decoded, form, false) {
            _ if !form.is_spelt() && is_foreign(decoded.valid_bytes()) => Rank::File,
            FormVerdict::Dump => Rank::Job,
            FormVerdict::Doubt => Rank::Doubt,
            FormVerdict::Text if may_be_part(text, &decoded, form) => Rank::Part,
            FormVerdict::Text => Rank::Other,
        };
        Self {
            range: 0..text.len(),
            form,
            decoded,
            rank,
        }
    }

    pub fn is_in_doubt(&self) -> bool {
        self.rank == Rank::Doubt
    }

    /// Turns its offsets into those of the text that its own was taken from.
    pub(super) fn relocate(&mut self, source_offset: impl Fn(usize) -> usize) {
        let last = self.range.end.saturating_sub(1).max(self.range.start);
        self.range = source_offset(self.range.start)..source_offset(last) + 1;
        self.decoded.move_fault(source_offset);
    }
}

/// Whether a passage that is no job could be more of one. This only ever refuses a paste.
fn may_be_part(text: &[u8], decoded: &DecodedBytes, form: InputForm) -> bool {
    let bytes = &decoded.bytes[..];
    let is_command = starts_with_command(decoded.valid_bytes());
    let is_line = bytes.ends_with(b"\n") && decoded.fault_count == 0;
    let is_long = |least_bytes| bytes.len() >= least_bytes && decoded.fault_count <= 1;
    let is_list = text.trim_ascii().iter().any(|byte| b" ,".contains(byte));
    match form {
        InputForm::Decimal => is_list && (is_command || is_long(32)),
        InputForm::Hex | InputForm::Hexdump => is_list && (is_command || is_line || is_long(4)),
        InputForm::Escaped | InputForm::Named => is_command || is_line,
        _ => is_command,
    }
}
