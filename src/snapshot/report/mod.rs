//! The results of a test run, for people and for CI systems.

mod github;
mod html;
mod junit;

use std::path::PathBuf;

pub(crate) use github::{error_annotation, orphan_annotation};
pub(crate) use html::write_html;
pub(crate) use junit::write_junit;

use crate::message::escape::count;
use crate::snapshot::suite::{TestResult, TestStatus};

pub(crate) const ORPHAN_ADVICE: &str = "\
this snapshot is orphaned: its dump is gone; remove it with --prune, or bring the dump back";

/// Everything that one `tearoff test` found.
#[derive(Debug)]
pub(crate) struct TestRun {
    pub results: Vec<TestResult>,
    /// A file of each snapshot whose dump is gone.
    pub orphans: Vec<PathBuf>,
    /// Whether an orphan fails the run.
    pub fails_on_orphans: bool,
    /// A file of each orphan that has been removed.
    pub pruned: Vec<PathBuf>,
    /// A sentence for each mask that hid nothing in any of the tests that it serves.
    pub idle_masks: Vec<String>,
}

impl TestRun {
    pub fn count(&self, status: TestStatus) -> usize {
        self.with_status(status).count()
    }

    fn with_status(&self, status: TestStatus) -> impl Iterator<Item = &TestResult> {
        self.results
            .iter()
            .filter(move |result| result.status == status)
    }

    /// Such as "3 receipts: 2 passed, 1 failed".
    pub fn summary(&self) -> String {
        let mut parts = Vec::new();
        for (status, words) in [
            (TestStatus::Passed, "passed"),
            (TestStatus::Updated, "updated"),
            (TestStatus::Upgraded, "upgraded"),
            (TestStatus::Failed, "failed"),
            (TestStatus::Error, "could not be checked"),
        ] {
            let number = self.count(status);
            if number > 0 {
                parts.push(format!("{number} {words}"));
            }
        }

        let mut summary = count(self.results.len() as u64, "receipt");
        if !parts.is_empty() {
            summary += ": ";
            summary += &parts.join(", ");
        }
        if !self.orphans.is_empty() {
            summary += "; ";
            summary += &count(self.orphans.len() as u64, "orphaned snapshot");
        }
        if !self.pruned.is_empty() {
            summary += "; ";
            summary += &count(self.pruned.len() as u64, "orphaned snapshot");
            summary += " removed";
        }
        summary
    }
}
