//! What the matcher finds, in the form that is quickest to count and write.

use super::symbols::{MIN_LENGTH, Ranged};

/// Tokens are spelt in one alphabet: the 256 literals, then these ranges.
pub(super) const FIRST_LENGTH: usize = 256;
pub(super) const FIRST_DISTANCE: usize = 512;
/// A letter that is written as no bits.
pub(super) const NOTHING: usize = 544;
pub(super) const LETTERS: usize = NOTHING + 1;

/// Two literals, or a length and a distance. As both have one shape, no later step has to branch on
/// the kind.
#[derive(Clone, Copy)]
pub(super) struct Token {
    pub(super) letters: [u16; 2],
    /// The extra bits of a distance.
    pub(super) extra: u32,
}

impl Token {
    pub(super) fn literal(byte: u8) -> Self {
        Self {
            letters: [byte.into(), NOTHING as u16],
            extra: 0,
        }
    }

    #[inline]
    pub(super) fn literals(bytes: [u8; 2]) -> Self {
        Self {
            letters: bytes.map(u16::from),
            extra: 0,
        }
    }

    #[inline]
    pub(super) fn repeat(length: usize, distance: Ranged) -> Self {
        let letters = [
            FIRST_LENGTH + length - MIN_LENGTH,
            FIRST_DISTANCE + distance.symbol,
        ];
        Self {
            letters: letters.map(|letter| letter as u16),
            extra: distance.extra,
        }
    }
}
