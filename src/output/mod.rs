//! A receipt as a PNG, a PDF or an SVG, as text and as JSON.

#[cfg(feature = "cli")]
mod early_picture;
mod format;
mod json;
mod pdf;
mod picture;
mod svg;
mod text;
mod text_layer;

pub use picture::PngOptions;
#[cfg(feature = "cli")]
pub(crate) use {early_picture::EarlyPicture, format::Format, json::diagnostic_json};
#[cfg(feature = "snapshot")]
pub(crate) use {json::terminal_safe, picture::CUT_MARK_ROWS, picture::cut_mark, text::line_text};
