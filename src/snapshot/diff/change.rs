//! Changes in words, and the list that collects them.

use std::fmt::Write;

use super::coverage::Coverage;
use crate::message::escape::{controls, count};
use crate::paper::Rect;

const MOST_SHOWN_CHANGES: usize = 20;

/// One sentence about how a receipt has changed.
#[derive(Clone, Debug)]
pub(in crate::snapshot) struct Change {
    /// The byte of the new job that it comes from, if that is known.
    offset: Option<u64>,
    /// Where it lies in the new picture, if that is known.
    bounds: Option<Rect>,
    sentence: String,
}

impl Change {
    pub fn new(offset: Option<u64>, sentence: String) -> Self {
        Self {
            offset,
            bounds: None,
            sentence,
        }
    }

    pub fn at(offset: Option<u64>, bounds: Rect, sentence: String) -> Self {
        Self {
            offset,
            bounds: Some(bounds),
            sentence,
        }
    }

    /// The change as `label:0x01a3: sentence`, like a diagnostic.
    pub fn line(&self, label: &str) -> String {
        match self.offset {
            Some(offset) => format!("{label}:{offset:#06x}: {}\n", self.sentence),
            None => format!("{label}: {}\n", self.sentence),
        }
    }
}

/// Keeps the first few changes, and counts the rest.
#[derive(Debug, Default)]
pub(super) struct ChangeList {
    shown: Vec<Change>,
    further_count: u64,
    pub coverage: Coverage,
    /// Set if a receipt was too long for all of it to be described.
    pub is_partial: bool,
}

impl ChangeList {
    pub fn add(&mut self, offset: Option<u64>, sentence: String) {
        self.push(Change::new(offset, sentence));
    }

    pub fn push(&mut self, change: Change) {
        if let Some(bounds) = change.bounds {
            self.coverage.new.mark(bounds);
        }
        if self.is_full() {
            self.further_count += 1;
        } else {
            self.shown.push(change);
        }
    }

    /// Whether further changes are only counted.
    pub fn is_full(&self) -> bool {
        self.shown.len() >= MOST_SHOWN_CHANGES
    }

    pub fn count(&self) -> u64 {
        self.shown.len() as u64 + self.further_count
    }

    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    pub fn lines(&self, label: &str) -> String {
        let mut lines: String = self.shown.iter().map(|change| change.line(label)).collect();
        if self.further_count > 0 {
            let further = count(self.further_count, "more change");
            _ = writeln!(lines, "{label}: and {further}");
        }
        if self.is_partial {
            _ = writeln!(
                lines,
                "{label}: the receipt is too long to describe whole, so there may be \
                 more changes"
            );
        }
        lines
    }
}

/// Text from a receipt as it stands in a sentence: in single quotes, and cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST_CHARS: usize = 80;
    match text.char_indices().nth(LONGEST_CHARS) {
        Some((end, _)) => format!("'{}…'", controls(&text[..end])),
        None => format!("'{}'", controls(text)),
    }
}
