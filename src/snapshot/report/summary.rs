//! A whole run, and its sum in one line.

use std::path::PathBuf;

use crate::message::escape::count;
use crate::snapshot::suite::{Outcome, Standing};

pub(crate) const ORPHAN_ADVICE: &str =
    "this snapshot is orphaned: its dump is gone; delete it, or bring the dump back";

#[derive(Debug, Default)]
pub(crate) struct Run {
    pub outcomes: Vec<Outcome>,
    pub orphans: Vec<PathBuf>,
}

impl Run {
    pub fn count(&self, standing: Standing) -> usize {
        self.outcomes
            .iter()
            .filter(|outcome| outcome.standing == standing)
            .count()
    }

    /// Such as "3 receipts: 2 passed, 1 failed".
    pub fn summary(&self) -> String {
        let counts = [
            (self.count(Standing::Passed), "passed"),
            (self.count(Standing::Updated), "updated"),
            (self.count(Standing::Failed), "failed"),
            (self.count(Standing::Error), "could not be checked"),
        ];
        let parts: Vec<_> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, word)| format!("{count} {word}"))
            .collect();
        let mut summary = count(self.outcomes.len() as u64, "receipt");
        if !parts.is_empty() {
            summary += &format!(": {}", parts.join(", "));
        }
        if !self.orphans.is_empty() {
            summary += &format!(
                "; {}",
                count(self.orphans.len() as u64, "orphaned snapshot")
            );
        }
        summary
    }
}
