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
    check::{Mode, is_github_actions},
    inert::in_log,
    mask::{Masks, parse_pattern, parse_rect},
    rig::{Rig, Rigs},
    settings::Settings,
};
