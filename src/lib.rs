//! A receipt printer in software.

mod input;
mod paper;
mod png;
mod symbol;
mod text;

pub use input::{InputError, InputForm, decode_dump};
pub use paper::Bitmap;
pub use symbol::Symbology;
pub use text::Multibyte;
