//! A receipt as a picture, as text and as JSON.

mod file;
mod format;
mod json;
mod picture;
mod text;

pub use picture::PngOptions;
#[cfg(feature = "snapshot")]
pub(crate) use {
    file::write_atomically, json::terminal_safe, picture::CUT_MARK_ROWS, picture::cut_mark,
    text::line_text,
};
#[cfg(feature = "cli")]
pub(crate) use {format::Format, json::diagnostic_json};
