//! Snapshot tests: a receipt is captured and compared with what is stored, and any difference is
//! explained.
//!
//! `check` is the centre. `api` calls it for tests written in code, and `suite` for dump files.
//! Only those two and `report` read the environment or use the disk directly.

mod api;
mod capture;
mod check;
mod diff;
mod environment;
mod format;
mod layout;
mod mask;
mod outcome;
mod picture;
#[cfg(feature = "cli")]
pub(crate) mod report;
mod setup_change;
mod store;
#[cfg(feature = "cli")]
pub(crate) mod suite;
mod verdict;
mod version;

pub use api::Snapshot;
pub use outcome::{SnapshotError, SnapshotOutcome, SnapshotStatus};
#[cfg(feature = "cli")]
pub(crate) use {
    check::MismatchMode,
    environment::{escape_for_log, is_ci, is_github_actions},
    store::write_report_file,
};
