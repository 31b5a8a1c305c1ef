//! The tokens that a block is made of, and how they map to deflate's symbols (RFC 1951, 3.2.5).

pub(super) const MIN_LENGTH: usize = 3;
pub(super) const MAX_LENGTH: usize = 258;
pub(super) const MAX_DISTANCE: usize = 32 * 1024;

pub(super) const END_OF_BLOCK: usize = 256;
/// The size of the alphabet that holds the literals, the end of the block, and the lengths.
pub(super) const MAIN_SYMBOLS: usize = 286;
pub(super) const DISTANCE_SYMBOLS: usize = 30;

/// A length or a distance as deflate writes it: a symbol for its range, and then extra bits for its
/// place within that range.
#[derive(Clone, Copy)]
pub(super) struct RangeCode {
    pub(super) symbol: usize,
    pub(super) extra: u32,
    pub(super) extra_bits: u32,
}

impl RangeCode {
    #[inline]
    pub(super) fn length(length: usize) -> Self {
        if length == MAX_LENGTH {
            return Self {
                symbol: MAIN_SYMBOLS - 1,
                extra: 0,
                extra_bits: 0,
            };
        }
        let ranged = Self::new((length - MIN_LENGTH) as u32, 2);
        Self {
            symbol: END_OF_BLOCK + 1 + ranged.symbol,
            ..ranged
        }
    }

    #[inline]
    pub(super) fn distance(distance: usize) -> Self {
        Self::new(distance as u32 - 1, 1)
    }

    /// The ranges work like floating-point numbers. The symbol holds the exponent and the
    /// `precision` bits after the leading one, and the extra bits hold the rest.
    #[inline]
    fn new(value: u32, precision: u32) -> Self {
        let extra_bits = (value | 1 << precision).ilog2() - precision;
        let leading = value >> extra_bits;
        let symbol = ((extra_bits << precision) + leading) as usize;
        Self {
            symbol,
            extra: value - (leading << extra_bits),
            extra_bits,
        }
    }
}

pub(super) fn distance_extra_bits(symbol: usize) -> u32 {
    (symbol as u32 / 2).saturating_sub(1)
}

// The parts of tokens are numbered in one sequence: the 256 literals, then the 256 match lengths,
// then the distance symbols.
pub(super) const FIRST_LENGTH: usize = 256;
pub(super) const FIRST_DISTANCE: usize = 512;
/// The second part of a token that has only one literal. It is written as no bits.
pub(super) const EMPTY_PART: usize = 544;
pub(super) const PART_COUNT: usize = EMPTY_PART + 1;

/// Either two literal bytes, or a match: a length and a distance. Both kinds have two parts, so
/// that counting and writing tokens never has to branch on the kind.
#[derive(Clone, Copy)]
pub(super) struct DeflateToken {
    pub(super) parts: [u16; 2],
    /// The extra bits of a distance.
    pub(super) extra: u32,
}

impl DeflateToken {
    pub(super) fn literal(byte: u8) -> Self {
        Self {
            parts: [byte.into(), EMPTY_PART as u16],
            extra: 0,
        }
    }

    #[inline]
    pub(super) fn literals(bytes: [u8; 2]) -> Self {
        Self {
            parts: bytes.map(u16::from),
            extra: 0,
        }
    }

    #[inline]
    pub(super) fn matched(length: usize, distance: RangeCode) -> Self {
        let parts = [
            FIRST_LENGTH + length - MIN_LENGTH,
            FIRST_DISTANCE + distance.symbol,
        ];
        Self {
            parts: parts.map(|part| part as u16),
            extra: distance.extra,
        }
    }
}
