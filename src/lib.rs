//! A receipt printer in software.

#[cfg(feature = "snapshot")]
mod batch;
#[cfg(feature = "cli")]
mod cli;
mod command;
mod diagnostic;
#[cfg(test)]
mod docs_tests;
mod emulator;
mod error;
mod escape;
mod escpos;
mod event;
mod input;
mod limits;
mod memory;
mod options;
mod output;
mod paper;
mod png;
mod printer;
mod profile;
mod receipt;
mod sensors;
#[cfg(feature = "server")]
mod server;
mod sheet;
#[cfg(feature = "snapshot")]
mod snapshot;
mod star;
mod symbol;
mod text;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use diagnostic::{Diagnostic, Severity};
pub use emulator::{Emulator, render};
pub use error::SetupError;
pub use event::{Event, EventKind};
pub use input::{InputError, InputForm, decode_dump};
pub use limits::Limits;
pub use memory::NvMemory;
pub use options::Options;
pub use output::PngOptions;
pub use paper::{Bitmap, Rect};
pub use profile::{Language, Profile};
pub use receipt::Receipt;
pub use sensors::Sensors;
pub use sheet::{Content, Cut, Font, Item, Sheet, Style, Text};
#[cfg(feature = "snapshot")]
pub use snapshot::{Snapshot, SnapshotError};
pub use symbol::Symbology;
pub use text::Multibyte;
