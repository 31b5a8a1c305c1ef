//! Keeps the consequences of a fault from being listed beside it as faults of their own.

use std::collections::VecDeque;
use std::ops::Range;

use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;

/// A diagnostic is nearly always about recent bytes, so older stretches are forgotten.
const MOST_SPANS: usize = 256;

/// A fault that makes the printer misread a stretch of the job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cause {
    pub code: Code,
    /// The bytes that are misread. The diagnostic stands at the first of them.
    pub span: Range<u64>,
    pub advice: Advice,
}

/// The stretches of a job whose diagnostics are explained by a [`Cause`].
#[derive(Clone, Debug, Default)]
pub(super) struct Folds {
    misread: VecDeque<Range<u64>>,
    /// These bytes are read rightly, but misread ones have left text or settings behind.
    disturbed: Range<u64>,
}

impl Folds {
    pub fn add_misread(&mut self, span: Range<u64>) {
        if let Some(last) = self.misread.back_mut()
            && (last.start..=last.end).contains(&span.start)
        {
            last.end = last.end.max(span.end);
            return;
        }
        if self.misread.len() == MOST_SPANS {
            self.misread.pop_front();
        }
        self.misread.push_back(span);
    }

    pub fn set_disturbed(&mut self, span: Range<u64>) {
        self.disturbed = span;
    }

    /// Whether one stretch of misread bytes holds all of `span`.
    pub fn is_misread(&self, span: &Range<u64>) -> bool {
        let mut known = self.misread.iter().rev();
        known.any(|known| known.start <= span.start && span.end <= known.end)
    }

    pub fn explains(&self, code: Code, offset: u64) -> bool {
        self.is_misread(&(offset..offset + 1)) && follows_from_misreading(code)
            || self.disturbed.contains(&offset) && follows_from_state(code)
    }
}

/// Whether bytes that the printer misreads can give this kind of diagnostic.
pub(super) fn follows_from_misreading(code: Code) -> bool {
    !is_about_whole_job(code)
}

/// Whether right bytes can give it, because of what misread ones left in the printer.
pub(super) fn follows_from_state(code: Code) -> bool {
    !is_about_whole_job(code) && !is_about_own_bytes(code)
}

/// Whether this is said of text at once, though the text as a whole may show another cause.
pub(super) fn may_follow_from_coding(code: Code) -> bool {
    matches!(
        code,
        Code::AssumedMultibyte
            | Code::InvalidText
            | Code::MissingGlyph
            | Code::ReencodedDump
            | Code::Utf8Text
    )
}

/// These hold wherever their offset happens to lie.
fn is_about_whole_job(code: Code) -> bool {
    matches!(
        code,
        Code::AssumedInput
            | Code::AssumedLanguage
            | Code::BlankResult
            | Code::ConnectionReset
            | Code::LimitExceeded
            | Code::ReencodedDump
    )
}

/// These would be the same whatever state earlier commands had left the printer in.
fn is_about_own_bytes(code: Code) -> bool {
    matches!(
        code,
        Code::CheckDigit
            | Code::ConvertedLineEnds
            | Code::DigitsInSetC
            | Code::HiddenRealTime
            | Code::MissingImage
            | Code::MissingParameter
            | Code::OutOfRange
            | Code::SymbolData
            | Code::TruncatedCommand
            | Code::UnknownCommand
            | Code::UnsupportedCommand
            | Code::Utf8Text
            | Code::WrongLanguage
            | Code::WrongLength
    )
}
