//! One change, in words.

use crate::message::escape::controls;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::snapshot) struct Change {
    /// Where in the new job it comes from.
    offset: Option<u64>,
    sentence: String,
}

impl Change {
    pub fn new(offset: Option<u64>, sentence: String) -> Self {
        Self { offset, sentence }
    }

    /// As `label:0x01a3: sentence`, like a diagnostic.
    pub fn line(&self, label: &str) -> String {
        let offset = self
            .offset
            .map_or_else(String::new, |offset| format!(":{offset:#06x}"));
        format!("{label}{offset}: {}\n", self.sentence)
    }
}

/// Text from a receipt as it stands in a sentence.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST_CHARS: usize = 80;
    match text.char_indices().nth(LONGEST_CHARS) {
        Some((end, _)) => format!("'{}…'", controls(&text[..end])),
        None => format!("'{}'", controls(text)),
    }
}
