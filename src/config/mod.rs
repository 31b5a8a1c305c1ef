//! What the user asks for, with flags or in `tearoff.toml`, and the printer that it resolves to.
//!
//! [`UserSettings`] hold names and paths as they were written. Resolving them looks up the names and
//! reads the files.

mod file;
#[cfg(feature = "cli")]
mod flags;
mod masks;
mod printer;
#[cfg(feature = "cli")]
mod resolve;
#[cfg(feature = "cli")]
pub(crate) mod saved_job;
mod settings;
mod source;
mod table;

pub(crate) use file::ConfigFile;
pub(crate) use masks::{Masks, parse_image_number, parse_pattern};
pub(crate) use settings::UserSettings;
#[cfg(feature = "server")]
pub(crate) use table::{OPTION_TABLE, ValueKind};
#[cfg(feature = "cli")]
pub(crate) use {
    masks::MaskFlags,
    printer::PrinterSettings,
    resolve::{ResolvedSettings, Resolver},
};
