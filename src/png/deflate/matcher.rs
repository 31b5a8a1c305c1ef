//! Finding repeats: in the row above, or wherever the same few bytes last stood.

use super::symbols::{MAX_DISTANCE, MAX_LENGTH, MIN_LENGTH, Ranged};
use super::window::Window;

const HASH_BITS: u32 = 13;
/// A match with the row above that is this long is taken without looking for a better one.
const GOOD_LENGTH: usize = 32;
const HASHED_BYTES: usize = 4;

/// A literal or a match, in the form that is quickest to count and write.
#[derive(Clone, Copy)]
pub(super) struct Token {
    /// A byte, or [`Token::FIRST_MATCH`] and up for the lengths.
    pub(super) head: u16,
    pub(super) distance_symbol: u8,
    pub(super) distance_extra: u16,
}

impl Token {
    pub(super) const FIRST_MATCH: usize = 256;
    pub(super) const HEADS: usize = 512;
    /// A symbol that deflate does not use, so that it has a code of no bits.
    pub(super) const NO_DISTANCE: u8 = 31;

    fn literal(byte: u8) -> Self {
        Self { head: byte.into(), distance_symbol: Self::NO_DISTANCE, distance_extra: 0 }
    }

    fn repeat(length: usize, distance: &Ranged) -> Self {
        let head = (Self::FIRST_MATCH + length - MIN_LENGTH) as u16;
        Self { head, distance_symbol: distance.symbol as u8, distance_extra: distance.extra as u16 }
    }
}

pub(super) struct Matcher {
    /// By hash, where such bytes were last seen. A stale entry does no harm, as every match is compared.
    last_seen: Box<[u16; 1 << HASH_BITS]>,
    tokens: Vec<Token>,
}

impl Matcher {
    pub(super) fn new() -> Self {
        Self { last_seen: Box::new([0; 1 << HASH_BITS]), tokens: Vec::with_capacity(8192) }
    }

    /// The window's block as literals and matches.
    pub(super) fn tokenize(&mut self, window: &Window) -> &[Token] {
        let mut tokens = std::mem::take(&mut self.tokens);
        tokens.clear();
        let (mut at, end, above) = (window.block().start, window.block().end, window.line_bytes());
        while at < end {
            let word = window.word(at);
            let (mut length, mut distance) = (if at >= above { window.match_length(at, above) } else { 0 }, above);
            if length < GOOD_LENGTH {
                let hash = (word << (64 - 8 * HASHED_BYTES)).wrapping_mul(0x9e37_79b1_85eb_ca87) >> (64 - HASH_BITS);
                let mark = window.mark(at);
                let far = usize::from(mark.wrapping_sub(std::mem::replace(&mut self.last_seen[hash as usize], mark)));
                if (1..=MAX_DISTANCE).contains(&far) {
                    let far_length = window.match_length(at, far);
                    if far_length > length && far_length >= HASHED_BYTES {
                        (length, distance) = (far_length, far);
                    }
                }
            }
            length = length.min(end - at).min(MAX_LENGTH);
            if length < MIN_LENGTH {
                tokens.push(Token::literal(word as u8));
                at += 1;
            } else {
                tokens.push(Token::repeat(length, &Ranged::distance(distance)));
                at += length;
            }
        }
        self.tokens = tokens;
        &self.tokens
    }
}
