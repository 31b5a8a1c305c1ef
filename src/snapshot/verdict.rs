//! What a check finds, for each front end to present in its own way.

use super::diff::Panels;
use super::mask::MaskUse;
use crate::message::error::SetupError;

/// What an update says of a snapshot that did not exist.
pub(super) const NEW_SNAPSHOT: &str = "the snapshot is new";

/// All that a check found out.
pub(super) struct CheckResult {
    /// An error means that the check could not be made at all.
    pub verdict: Result<Verdict, SetupError>,
    pub remarks: Remarks,
}

/// What is worth telling whatever the verdict. Texts are whole lines.
#[derive(Debug, Default)]
pub(super) struct Remarks {
    /// The job's notes and warnings.
    pub diagnostics: String,
    /// About the snapshot and its files.
    pub notes: String,
    pub mask_uses: Vec<MaskUse>,
}

#[derive(Debug)]
pub(super) enum Verdict {
    Passed,
    /// There was no snapshot, and one was written.
    Created,
    /// The snapshot was replaced. `changes` has a line for each change.
    Updated {
        changes: String,
    },
    /// The snapshot passed, and was written again in the latest format.
    Upgraded,
    Failed(Box<Failure>),
}

#[derive(Debug)]
pub(super) struct Failure {
    pub headline: &'static str,
    /// The changes in words, the text diff, and what to do next.
    pub details: String,
    /// `None` if it was the warnings that failed the check.
    pub panels: Option<Panels>,
}
