//! A receipt as a picture, as text and as JSON.

mod format;
mod json;
mod picture;
mod text;

pub use picture::PngOptions;
#[cfg(feature = "cli")]
pub(crate) use {format::Format, json::diagnostic_json};
#[cfg(feature = "snapshot")]
pub(crate) use {json::terminal_safe, picture::CUT_MARK_ROWS, picture::cut_mark, text::line_text};
