//! Finding repeats: in the row above, or wherever the same few bytes last stood.

use std::ops::Range;

use super::symbols::{MAX_DISTANCE, MIN_LENGTH, Ranged};
use super::token::Token;
use super::window::{WORD_BYTES, Window, equal_bytes};

const HASH_BITS: u32 = 13;
/// Glyph rows share short pieces with many others. Hashing more than a match needs finds the longer
/// ones.
const HASHED_BYTES: u32 = 6;
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
/// The bits of a word that a shortest match covers.
const MIN_MATCH_MASK: u64 = (1 << (8 * MIN_LENGTH)) - 1;

pub(super) struct Matcher {
    /// By hash, where such bytes were last seen. A stale entry does no harm, as every match is
    /// compared.
    last_seen: Box<[u16; 1 << HASH_BITS]>,
    tokens: Vec<Token>,
}

impl Matcher {
    pub(super) fn new() -> Self {
        let last_seen = vec![0; 1 << HASH_BITS]
            .try_into()
            .expect("the length of the array");
        Self {
            last_seen,
            tokens: Vec::with_capacity(4096),
        }
    }

    /// The window's block as literals and matches. Each step compares one word with two others and
    /// takes the first match that is good enough; where there is none, it passes over two bytes,
    /// which halves the searches.
    #[inline(never)]
    pub(super) fn tokenize(&mut self, window: &Window) -> &[Token] {
        let mut tokens = std::mem::take(&mut self.tokens);
        tokens.clear();
        let (Range { start, end }, line_bytes) = (window.block(), window.line_bytes());
        let literal = |at| Token::literal(window.word(at) as u8);
        // The picture's first row has none above it.
        let mut at = start.max(line_bytes);
        tokens.extend((start..at).map(literal));
        let above = Ranged::distance(line_bytes);
        while at + WORD_BYTES <= end {
            let word = window.word(at);
            let unlike_above = word ^ window.word(at - line_bytes);
            let (length, token);
            if unlike_above == 0 {
                length = window.long_match(at, line_bytes);
                token = Token::repeat(length, above);
            } else if let Some(distance) = self.recall(word, window.mark(at))
                && let unlike = word ^ window.word(at - distance)
                && unlike as u32 == 0
            {
                length = if unlike == 0 {
                    window.long_match(at, distance)
                } else {
                    equal_bytes(unlike)
                };
                token = Token::repeat(length, Ranged::distance(distance));
            } else if unlike_above & MIN_MATCH_MASK == 0 {
                length = equal_bytes(unlike_above);
                token = Token::repeat(length, above);
            } else {
                length = 2;
                token = Token::literals([word as u8, (word >> 8) as u8]);
            }
            tokens.push(token);
            at += length;
        }
        tokens.extend((at..end).map(literal));
        self.tokens = tokens;
        &self.tokens
    }

    /// How far back a word that starts like this one may have stood. Remembers this one in its
    /// place.
    #[inline]
    fn recall(&mut self, word: u64, mark: u16) -> Option<usize> {
        let hash = (word << (64 - 8 * HASHED_BYTES)).wrapping_mul(GOLDEN_RATIO) >> (64 - HASH_BITS);
        let distance = usize::from(
            mark.wrapping_sub(std::mem::replace(&mut self.last_seen[hash as usize], mark)),
        );
        (1..=MAX_DISTANCE).contains(&distance).then_some(distance)
    }
}
