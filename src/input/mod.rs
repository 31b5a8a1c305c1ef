//! Dump forms: from whatever was saved or pasted to the bytes that the printer got.

mod base64;
mod colours;
mod console;
mod decoded;
mod detect;
mod document;
mod dump;
mod encoding;
mod error;
mod escapes;
mod evidence;
mod foreign;
mod lexer;
mod listing;
mod named;
mod numbers;
mod paste;
mod percent;
mod reader;
mod strings;

pub use dump::decode_dump;
pub use error::InputError;
pub(crate) use reader::Dump;
#[cfg(feature = "cli")]
pub(crate) use reader::holds_document;
