//! A job's diagnostics as a person reads them, with repeats grouped.

use std::fmt::Write;

use crate::receipt::diagnostic::Diagnostic;

/// Further messages with the same code are only counted.
const MOST_MESSAGES_FOR_A_CODE: usize = 12;

/// Sums up any number of diagnostics in bounded memory.
#[derive(Debug, Default)]
pub(crate) struct DiagnosticSummary {
    /// The first diagnostic with each message. Its `repeats` counts the later ones.
    shown: Vec<Diagnostic>,
    /// For each code with too many messages, the first of the surplus. Its `repeats` counts the
    /// rest, whatever their messages.
    surplus: Vec<Diagnostic>,
}

impl DiagnosticSummary {
    pub fn add(&mut self, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            self.add_one(diagnostic);
        }
    }

    fn add_one(&mut self, new: &Diagnostic) {
        let has_same_code = |old: &Diagnostic| old.code == new.code;
        let is_repeat = |old: &Diagnostic| has_same_code(old) && old.message == new.message;
        let shown_count = self.shown.iter().filter(|old| has_same_code(old)).count();

        if let Some(first) = self.shown.iter_mut().find(|old| is_repeat(old)) {
            first.repeats += 1 + new.repeats;
        } else if shown_count < MOST_MESSAGES_FOR_A_CODE {
            self.shown.push(new.clone());
        } else if let Some(first) = self.surplus.iter_mut().find(|old| has_same_code(old)) {
            first.repeats += 1 + new.repeats;
        } else {
            self.surplus.push(new.clone());
        }
    }

    /// The highest severity so far.
    #[cfg(feature = "cli")]
    pub fn worst(&self) -> Option<crate::Severity> {
        self.shown
            .iter()
            .map(|diagnostic| diagnostic.severity)
            .max()
    }

    /// The first diagnostic of each group, in the order of their offsets.
    #[cfg(feature = "cli")]
    pub fn groups(&self) -> impl Iterator<Item = &Diagnostic> {
        self.groups_with_wording()
            .into_iter()
            .map(|(first, _)| first)
    }

    /// Each group, with the words for its repeats.
    fn groups_with_wording(&self) -> Vec<(&Diagnostic, &'static str)> {
        let shown = self.shown.iter().map(|first| (first, "more"));
        let surplus = self.surplus.iter().map(|first| (first, "more like it"));
        let mut groups: Vec<_> = shown.chain(surplus).collect();
        groups.sort_by_key(|(first, _)| first.offset);
        groups
    }

    /// A line for each group, as `label:0x01a3: warning[code]: what happened; what to do`.
    pub fn lines(&self, label: &str) -> String {
        let mut lines = String::new();
        for (first, more) in self.groups_with_wording() {
            _ = write!(lines, "{label}:{first}");
            if first.repeats > 0 {
                _ = write!(lines, " (and {} {more})", first.repeats);
            }
            lines.push('\n');
        }
        lines
    }
}
