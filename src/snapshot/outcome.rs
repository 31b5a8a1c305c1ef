//! What a snapshot test from code gives back.

use std::fmt;

use super::environment::escape_for_log;
use super::mask::MaskUse;
use super::verdict::{CheckResult, NEW_SNAPSHOT, Verdict};

/// What [`Snapshot::run`](crate::Snapshot::run) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SnapshotOutcome {
    /// The verdict.
    pub status: SnapshotStatus,
    /// What to tell the user, in whole lines. For a failure it is the whole explanation, and for a
    /// snapshot that was written it says what changed. It is usually empty for a pass.
    pub message: String,
    /// Whether the check failed for a missing or different snapshot, which an update would write.
    pub can_update: bool,
    /// What messages call each mask that hid something, such as `the mask '\d+'`.
    pub matched_masks: Vec<String>,
    /// The other masks. A test runner should report those that no check of its run has matched.
    pub unmatched_masks: Vec<String>,
}

/// The verdict in a [`SnapshotOutcome`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SnapshotStatus {
    /// The receipt matches its snapshot.
    Passed,
    /// There was no snapshot, and now there is.
    Created,
    /// The snapshot differed, and was replaced.
    Updated,
    /// The receipt matched its snapshot, which was then written again in the latest format.
    Upgraded,
    /// The snapshot is missing or differs, or the check is strict and the job has warnings.
    Failed,
}

impl SnapshotOutcome {
    pub(super) fn of(checked: CheckResult, label: &str) -> Result<Self, SnapshotError> {
        let CheckResult { verdict, remarks } = checked;
        let diagnostics = &remarks.diagnostics;
        let can_update =
            matches!(&verdict, Ok(Verdict::Failed(failure)) if failure.panels.is_some());
        let (status, message) = match verdict {
            Ok(Verdict::Passed) => (SnapshotStatus::Passed, String::new()),
            Ok(Verdict::Created) => (
                SnapshotStatus::Created,
                format!("updated {label}\n{label}: {NEW_SNAPSHOT}\n"),
            ),
            Ok(Verdict::Updated { changes }) => (
                SnapshotStatus::Updated,
                format!("updated {label}\n{changes}"),
            ),
            Ok(Verdict::Upgraded) => (SnapshotStatus::Upgraded, format!("upgraded {label}\n")),
            Ok(Verdict::Failed(failure)) => {
                let message = format!(
                    "{label}: {}\n{diagnostics}{}",
                    failure.headline, failure.details
                );
                (SnapshotStatus::Failed, message)
            }
            Err(cause) => {
                return Err(SnapshotError::not_checked(&format!(
                    "{cause}\n{diagnostics}"
                )));
            }
        };
        let message = message + &remarks.notes;
        Ok(Self {
            can_update,
            ..Self::new(status, &message, remarks.mask_uses)
        })
    }

    fn new(status: SnapshotStatus, message: &str, mask_uses: Vec<MaskUse>) -> Self {
        let mut outcome = Self {
            status,
            message: escape_for_log(message),
            can_update: false,
            matched_masks: Vec::new(),
            unmatched_masks: Vec::new(),
        };
        for mask in mask_uses {
            if mask.has_matched {
                outcome.matched_masks.push(mask.name);
            } else {
                outcome.unmatched_masks.push(mask.name);
            }
        }
        outcome
    }
}

/// Why a [`Snapshot`](crate::Snapshot) check did not pass. It displays as the whole explanation,
/// over several lines.
#[derive(Clone, PartialEq, Eq)]
pub struct SnapshotError {
    message: String,
    is_mismatch: bool,
}

impl SnapshotError {
    pub(super) fn mismatch(message: &str) -> Self {
        Self {
            message: escape_for_log(message),
            is_mismatch: true,
        }
    }

    pub(super) fn not_checked(message: &str) -> Self {
        Self {
            message: escape_for_log(message),
            is_mismatch: false,
        }
    }

    /// Whether the check ran and failed. If not, it could not be made: a bad mask, name or
    /// `tearoff.toml`, a file that cannot be written, or a job stopped by a limit.
    pub fn is_mismatch(&self) -> bool {
        self.is_mismatch
    }
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.trim_end())
    }
}

/// The same as it displays, so that `unwrap` and `?` in a test stay readable.
impl fmt::Debug for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for SnapshotError {}
