//! The bounds that keep a hostile or runaway job from taking the machine.

use crate::message::advice::Advice;

/// How large a job may grow. Past any of these the printer stops, keeps what it has printed and
/// gives a `limit-exceeded` diagnostic.
///
/// Paper, items and diagnostics count only until they are taken from the
/// [`Emulator`](crate::Emulator), so a stream whose sheets are collected as they are cut can run
/// for much longer.
///
/// ```
/// let mut limits = tearoff::Limits::default();
/// limits.paper_mm = 10;
/// let receipt = tearoff::render(b"one\ntwo\nthree\n", &tearoff::Options::new().limits(limits));
/// assert!(receipt.was_stopped());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Length of paper held, in millimetres. Paper wider than 640 dots counts in proportion.
    pub paper_mm: u64,
    /// Sheets cut in one job.
    pub sheets: u64,
    /// Bytes in one command, in a dump written as text, or waiting while the printer is offline.
    pub payload_bytes: u64,
    /// Runs of text, images, symbols and events held.
    pub items: u64,
    /// Diagnostics held.
    pub diagnostics: u64,
    /// Work beyond what the job's own length accounts for, in units of roughly a nanosecond.
    pub work: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            paper_mm: 500_000,
            sheets: 500_000,
            payload_bytes: 256 << 20,
            items: 1_000_000,
            diagnostics: 100_000,
            work: 750_000_000,
        }
    }
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Limit {
    Paper,
    Sheets,
    Payload,
    Items,
    Diagnostics,
    Work,
}

impl Limit {
    pub const ALL: [Limit; 6] = [
        Limit::Paper,
        Limit::Sheets,
        Limit::Payload,
        Limit::Items,
        Limit::Diagnostics,
        Limit::Work,
    ];
}

impl Limits {
    pub(crate) fn value(mut self, limit: Limit) -> u64 {
        *self.value_mut(limit)
    }

    pub(super) fn value_mut(&mut self, limit: Limit) -> &mut u64 {
        match limit {
            Limit::Paper => &mut self.paper_mm,
            Limit::Sheets => &mut self.sheets,
            Limit::Payload => &mut self.payload_bytes,
            Limit::Items => &mut self.items,
            Limit::Diagnostics => &mut self.diagnostics,
            Limit::Work => &mut self.work,
        }
    }

    /// What to tell someone whose job passed `limit`.
    pub(crate) fn explain(&self, limit: Limit) -> Advice {
        let (value, unit, option) = match limit {
            Limit::Paper => (self.paper_mm, "mm of paper", "max_paper"),
            Limit::Sheets => (self.sheets, "sheets", "max_sheets"),
            Limit::Payload => (self.payload_bytes, "bytes of payload", "max_payload"),
            Limit::Items => (self.items, "items", "max_items"),
            Limit::Diagnostics => (self.diagnostics, "diagnostics", "max_diagnostics"),
            Limit::Work => (self.work, "units of work", "max_work"),
        };
        let advice = Advice::new(format!(
            "the job passes the limit of {value} {unit} and was stopped here"
        ))
        .option("; if it is sound, raise ", option);
        match limit {
            Limit::Paper => advice.fix_after(" (or ", "use --split").link(")"),
            _ => advice,
        }
    }
}
