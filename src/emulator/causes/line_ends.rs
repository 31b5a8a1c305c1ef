//! Notices a dump in which every 0A has become 0D 0A, as Git's `autocrlf` makes it.
//!
//! Many right jobs end their lines that way, and a printer ignores the 0D. It does harm only where
//! the 0A was a parameter or data, so only that is evidence.

use memchr::memmem;

use super::payload::{FAMILY_BYTES, Payload};
use super::resumption::text_points;
use super::step::{CR, LF, Rereader, StepKind, WatchedStep};
use crate::command::PayloadContent;
use crate::message::advice::Advice;
use crate::printer::Cause;
use crate::receipt::diagnostic::Code;

/// A longer command has data that may be lines of text.
const LONGEST_PLAIN_COMMAND_BYTES: usize = 10;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LineEnds {
    has_bare_feed: bool,
    feeds: usize,
    last_byte: u8,
}

impl LineEnds {
    /// Reads the next step of the job. Returns whether a conversion may have damaged it.
    #[inline]
    pub fn read(&mut self, step: &WatchedStep<'_>) -> bool {
        if self.has_bare_feed {
            return false;
        }
        let feeds_before = self.feeds;
        for position in memchr::memchr_iter(LF, step.bytes) {
            let before = step.bytes[..position].last().unwrap_or(&self.last_byte);
            if *before != CR {
                self.has_bare_feed = true;
                return false;
            }
            self.feeds += 1;
        }
        self.last_byte = step.bytes[step.bytes.len() - 1];
        step.bytes.len() > 2 && (self.last_byte == CR || self.feeds > feeds_before)
    }

    /// Looks for damage in `bytes`, which lie at `offset`.
    pub fn judge(&self, bytes: &[u8], offset: u64, rereader: Rereader<'_>) -> Option<Cause> {
        if self.has_bare_feed || self.feeds < 2 {
            return None;
        }
        let (position, step) = rereader.steps(bytes).find(|(position, step)| {
            is_damaged(step, &bytes[position + step.bytes.len()..], rereader)
        })?;
        Some(cause(offset + position as u64, step.short_name()))
    }

    /// Whether a conversion explains why `payload` runs on to `true_end`.
    pub fn judge_spill(&self, payload: &Payload, true_end: usize) -> Option<Cause> {
        let added = memchr::memchr_iter(LF, payload.bytes.get(..true_end)?).count();
        let is_explained = !self.has_bare_feed && added > 0 && true_end == payload.end + added;
        is_explained.then(|| cause(payload.offset, payload.name))
    }
}

fn cause(offset: u64, damaged_command: &str) -> Cause {
    Cause {
        code: Code::ConvertedLineEnds,
        span: offset..u64::MAX,
        advice: Advice::new(format!(
            "every 0A in the job has become 0D 0A, even inside the command {damaged_command}, \
             which puts the printer out of step"
        ))
        .fix_after(
            "; Git's autocrlf does that, and so does text mode, so ",
            "mark dumps as binary in .gitattributes and write them as binary",
        ),
    }
}

fn is_damaged(step: &WatchedStep<'_>, after: &[u8], rereader: Rereader<'_>) -> bool {
    if step.kind == StepKind::Text || step.name.is_empty() || step.bytes.len() <= 2 {
        return false;
    }
    if step.bytes.ends_with(&[CR]) && after.starts_with(&[LF]) {
        return true;
    }
    let Some(first) = memmem::find(step.bytes, &[CR, LF]) else {
        return false;
    };
    let Some(declared) = rereader.declared(step) else {
        // A function's own length is its fourth and fifth byte.
        return first == 3 || step.bytes.len() <= LONGEST_PLAIN_COMMAND_BYTES;
    };
    if first < declared.header_bytes {
        return true;
    }
    // Each added byte has pushed one byte of the data out of the command.
    let added = memchr::memchr_iter(LF, step.bytes).count();
    let pushed_out = &after[..after.len().min(added)];
    match pushed_out {
        [] | [CR | 0x10 | 0x1b..=0x1d, ..] => false,
        _ if declared.content == PayloadContent::StoredSymbol => {
            let near = &after[..after.len().min(2 * added + FAMILY_BYTES)];
            memmem::find(near, &step.bytes[..FAMILY_BYTES]).is_some()
        }
        [..b' ' | 0xff, ..] => declared.is_dots(),
        _ => declared.is_dots() && added >= 3 && text_points(pushed_out) <= 0,
    }
}
