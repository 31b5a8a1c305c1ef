//! From bytes to glyphs: code pages, national sets, multi-byte codings and the built-in fonts.

mod atlas;
mod cell;
mod char_class;
mod code_page;
mod coding;
mod decoder;
mod deferred;
mod fallback;
mod guess;
mod national_set;
mod numbering;
mod reading;
mod stray_utf8;
#[cfg(test)]
mod tests;
mod typeface;

pub(crate) use cell::{Cell, Glyph};
pub(crate) use char_class::{is_thai_mark, is_wide};
pub(crate) use code_page::CodePage;
pub(crate) use coding::Coding;
pub use coding::Multibyte;
pub(crate) use decoder::{DecodedCharacter, MultibyteDecoder};
#[cfg(feature = "js")]
pub use deferred::{supply_font, take_lacking_fonts};
pub(crate) use fallback::FallbackFont;
pub(crate) use guess::{guess_coding, is_plausible_coding, reads_better_than_japanese};
pub(crate) use national_set::NationalSet;
pub(crate) use numbering::Numbering;
pub(crate) use reading::{Contest, Misreading, Reading, SentWord, SentWords};
pub(crate) use stray_utf8::utf8_word;
pub use typeface::Typeface;
