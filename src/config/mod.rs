//! What the user asks for, with flags or in `tearoff.toml`, and the printer that it resolves to.
//!
//! [`Settings`] hold names and paths as they were written. Resolving them looks up the names and
//! reads the files.

mod file;
mod named;
mod printer;
#[cfg(feature = "cli")]
mod resolve;
mod settings;

pub(crate) use file::ConfigFile;
pub(crate) use settings::{Masks, Settings, parse_pattern};
#[cfg(feature = "cli")]
pub(crate) use {
    printer::{PrinterSettings, ResolvedPrinter},
    resolve::{ResolvedSettings, Resolver},
    settings::MaskFlags,
};
