//! A receipt as a picture, as text and as JSON.

mod file;
mod format;
mod json;
mod picture;
mod text;

pub(crate) use file::write_atomically;
pub(crate) use format::Format;
pub(crate) use json::{diagnostic_json, terminal_safe};
pub use picture::PngOptions;
pub(crate) use picture::{CUT_MARK_ROWS, cut_mark};
#[cfg(feature = "snapshot")]
pub(crate) use text::line_text;
