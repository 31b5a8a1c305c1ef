//! Snapshot tests: a receipt is captured, compared with what is stored, and any difference is explained.

mod api;
mod capture;
mod check;
mod config;
mod diff;
mod format;
mod inert;
mod layout;
mod mask;
mod mode;
#[cfg(feature = "cli")]
pub(crate) mod report;
#[cfg(feature = "cli")]
mod rig;
mod settings;
mod store;
#[cfg(feature = "cli")]
pub(crate) mod suite;

pub use api::{Snapshot, SnapshotError};
#[cfg(feature = "cli")]
pub(crate) use {
    inert::in_log,
    mask::{Masks, parse_pattern, parse_rect},
    mode::{Mode, is_github_actions},
    rig::{Rig, Rigs},
    settings::Settings,
    store::write as write_file,
};
