//! The result of a job: sheets of paper, events, and diagnostics.

pub(crate) mod diagnostic;
pub(crate) mod event;
pub(crate) mod placement;
pub(crate) mod sheet;

use crate::profile::Language;
use crate::receipt::diagnostic::{Diagnostic, Severity};
use crate::receipt::event::Event;
use crate::receipt::placement::EmptyCuts;
use crate::receipt::sheet::Sheet;
use crate::text::Typeface;

/// All that a job produced: paper, events, and an explanation of every surprise.
///
/// ```
/// let receipt = tearoff::render(b"Thank you", &tearoff::Options::new());
/// assert!(receipt.sheets.is_empty()); // no line feed, so a printer would still be waiting
/// assert_eq!(receipt.diagnostics[0].code, "unprinted-data");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Receipt {
    /// The paper, a sheet for each cut and one for any ink after the last.
    pub sheets: Vec<Sheet>,
    /// Drawer pulses, beeps and replies, in the order they happened.
    pub events: Vec<Event>,
    /// Notes and warnings, in the order of their offsets.
    pub diagnostics: Vec<Diagnostic>,
    /// The name of the printer's profile.
    pub printer: String,
    /// The language that the job was read in.
    pub language: Language,
    /// Dots an inch.
    pub dpi: u32,
    /// The paper on each side that the head cannot reach.
    pub(crate) side_margin_dots: u32,
    /// The typeface that drew the letters.
    pub(crate) typeface: Typeface,
    /// The cuts after the last sheet.
    pub(crate) last_empty_cuts: EmptyCuts,
}

impl Receipt {
    /// Whether the paper is probably not what the job's author meant.
    pub fn has_warnings(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity >= Severity::Warning)
    }

    /// Whether the job passed one of its [`Limits`](crate::Limits), so that only its beginning is
    /// here.
    pub fn was_stopped(&self) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Adds a later part of the same job.
    #[cfg(feature = "cli")]
    pub(crate) fn append(&mut self, mut later: Receipt) {
        self.sheets.append(&mut later.sheets);
        self.events.append(&mut later.events);
        self.diagnostics.append(&mut later.diagnostics);
        self.language = later.language;
        self.last_empty_cuts = later.last_empty_cuts;
    }

    /// A receipt for each sheet, with the events and diagnostics that came before the next one
    /// began.
    #[cfg(feature = "cli")]
    pub(crate) fn into_sheets(mut self) -> Vec<Receipt> {
        let mut parts = Vec::new();
        while self.sheets.len() > 1 {
            let sheet = self.sheets.remove(self.sheets.len() - 1);
            let first_offset = sheet.items.iter().map(|item| item.offset).min();
            let first_offset = first_offset.unwrap_or(u64::MAX);
            let earlier_events = self
                .events
                .partition_point(|event| event.sheet < sheet.index);
            let earlier_diagnostics = self
                .diagnostics
                .partition_point(|diagnostic| diagnostic.offset < first_offset);
            parts.push(Receipt {
                sheets: vec![sheet],
                events: self.events.split_off(earlier_events),
                diagnostics: self.diagnostics.split_off(earlier_diagnostics),
                printer: self.printer.clone(),
                ..self
            });
        }
        parts.push(self);
        parts.reverse();
        parts
    }
}
