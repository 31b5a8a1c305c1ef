//! A job's diagnostics as a person reads them, with repeats grouped.

use std::fmt::Write;

use crate::receipt::diagnostic::Diagnostic;

/// Further messages with one code are only counted.
const MESSAGES_A_CODE: usize = 12;

/// Takes any number of diagnostics in bounded memory.
#[derive(Debug, Default)]
pub(crate) struct DiagnosticSummary {
    /// The first of each message; `repeats` counts the rest.
    shown: Vec<Diagnostic>,
    /// For each code, the first diagnostic that was left out; `repeats` counts the rest.
    left_out: Vec<Diagnostic>,
}

impl DiagnosticSummary {
    pub fn add(&mut self, diagnostics: &[Diagnostic]) {
        for new in diagnostics {
            let has_room =
                self.shown.iter().filter(|old| old.code == new.code).count() < MESSAGES_A_CODE;
            let same = self
                .shown
                .iter_mut()
                .find(|old| old.code == new.code && old.message == new.message);
            match same.or_else(|| self.left_out.iter_mut().find(|old| old.code == new.code)) {
                Some(old) => old.repeats += 1 + new.repeats,
                None if has_room => self.shown.push(new.clone()),
                None => self.left_out.push(new.clone()),
            }
        }
    }

    #[cfg(feature = "cli")]
    pub fn worst(&self) -> Option<crate::Severity> {
        self.shown
            .iter()
            .map(|diagnostic| diagnostic.severity)
            .max()
    }

    /// A line for each group, as `label:0x01a3: warning[code]: what happened; what to do`.
    pub fn lines(&self, label: &str) -> String {
        let mut groups: Vec<_> = self
            .shown
            .iter()
            .map(|first| (first, ""))
            .chain(self.left_out.iter().map(|first| (first, " like it")))
            .collect();
        groups.sort_by_key(|(first, _)| first.offset);
        let mut lines = String::new();
        for (first, likeness) in groups {
            _ = write!(lines, "{label}:{first}");
            if first.repeats > 0 {
                _ = write!(lines, " (and {} more{likeness})", first.repeats);
            }
            lines.push('\n');
        }
        lines
    }
}
