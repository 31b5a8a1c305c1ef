//! Snapshot tests: a receipt is captured and compared with what is stored, and any difference is
//! explained.
//!
//! `check` is the centre. `api` calls it for tests written in code, and `suite` for dump files.

mod api;
mod capture;
mod check;
mod diff;
mod environment;
mod format;
mod layout;
mod mask;
mod picture;
#[cfg(feature = "cli")]
pub(crate) mod report;
mod store;
#[cfg(feature = "cli")]
pub(crate) mod suite;

pub use api::{Snapshot, SnapshotError};
#[cfg(feature = "cli")]
pub(crate) use {
    environment::{Mode, escape_for_log, is_github_actions},
    store::write_report_file,
};
