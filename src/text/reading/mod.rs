//! Tells whether text makes sense as it is printed, and if not, how it was meant to be read.
//!
//! Each way of reading a word has a cost in bits: the less likely the word, the more it costs.
//! Another reading wins if it makes the words much cheaper than the printed one does. The contest
//! is unequal on purpose. A printed word may be a name in another language, or be excused as an
//! abbreviation, whereas the other reading must give plausible words of a single language.

mod contest;
mod direction;
mod language;
mod letters;
mod printed;
mod spelling;
mod symbols;
mod words;

pub(crate) use contest::{Contest, Misreading};
pub(crate) use words::{SentWord, SentWords};

use super::{CodePage, Coding, DecodedCharacter, MultibyteDecoder};

/// A way of turning bytes into characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Page(CodePage),
    Multibyte(Coding),
}

impl Reading {
    pub fn name(self) -> &'static str {
        match self {
            Self::Page(page) => page.name(),
            Self::Multibyte(coding) => coding.name(),
        }
    }

    /// The characters of `bytes`, with U+FFFD for those that a multi-byte coding cannot read.
    pub fn decode(self, bytes: &[u8]) -> Vec<char> {
        let mut characters = Vec::with_capacity(bytes.len());
        let mut decoder = MultibyteDecoder::default();
        for &byte in bytes {
            match self {
                Self::Page(_) if byte.is_ascii() => characters.push(byte.into()),
                Self::Page(page) => {
                    characters.push(page.decode(byte));
                    characters.extend(page.decode_mark(byte));
                }
                Self::Multibyte(coding) => decoder.push(coding, byte, |piece| {
                    characters.push(match piece {
                        DecodedCharacter::Byte(byte) if byte.is_ascii() => byte.into(),
                        DecodedCharacter::Char { ch, .. } => ch,
                        _ => char::REPLACEMENT_CHARACTER,
                    });
                }),
            }
        }
        characters
    }

    /// The text around `word`, without its padding.
    pub fn excerpt(self, word: &SentWord) -> String {
        let text: String = self.decode(&word.excerpt).into_iter().collect();
        let parts: Vec<&str> = text.split(' ').filter(|part| !part.is_empty()).collect();
        parts.join(" ")
    }
}
