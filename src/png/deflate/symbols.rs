//! Deflate's alphabets (RFC 1951, 3.2.5).

pub(super) const MIN_LENGTH: usize = 3;
pub(super) const MAX_LENGTH: usize = 258;
pub(super) const MAX_DISTANCE: usize = 32 * 1024;

pub(super) const END_OF_BLOCK: usize = 256;
/// Literals, the end of the block, and lengths.
pub(super) const MAIN_SYMBOLS: usize = 286;
pub(super) const DISTANCE_SYMBOLS: usize = 30;

/// A number as deflate writes it: a symbol for its range, then extra bits for its place in the
/// range.
#[derive(Clone, Copy)]
pub(super) struct Ranged {
    pub(super) symbol: usize,
    pub(super) extra: u32,
    pub(super) extra_bits: u32,
}

impl Ranged {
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

    /// Like a floating-point number: the symbol holds the exponent and `precision` bits after the
    /// leading one.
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
