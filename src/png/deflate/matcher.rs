//! Finds matches: in the row above, as far back as the last far match, or wherever the same few
//! bytes were last seen.

use super::scanlines::{Scanlines, WORD_BYTES, equal_bytes};
use super::token::{DeflateToken, MAX_DISTANCE, MIN_LENGTH, RangeCode};

const HASH_BITS: u32 = 13;
/// The rows of different glyphs share many short pieces. Hashing more bytes than the shortest match
/// needs steers the search to the longer matches.
const HASHED_BYTES: u32 = 6;
/// The bits of a word that those bytes cover.
const HASHED_MASK: u64 = (1 << (8 * HASHED_BYTES)) - 1;
/// The multiplier of Fibonacci hashing.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
/// The bits of a word that a shortest match covers.
const MIN_MATCH_MASK: u64 = (1 << (8 * MIN_LENGTH)) - 1;

pub(super) struct Matcher {
    /// For each hash, the position at which it was last seen, modulo 2¹⁶. A stale entry does no
    /// harm, because the bytes are compared before a match is taken.
    last_seen: Box<[u16; 1 << HASH_BITS]>,
    tokens: Vec<DeflateToken>,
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

    /// Turns the scanlines into literals and matches.
    ///
    /// Each step compares the next eight bytes with earlier ones, and takes the first match that is
    /// good enough. If there is none it emits two or four literals, which saves most searches.
    #[inline(never)]
    pub(super) fn tokenize(&mut self, scanlines: &Scanlines) -> &[DeflateToken] {
        // What an earlier part left in the table would change the matches.
        if !self.tokens.is_empty() {
            self.last_seen.fill(0);
        }
        // As a local variable, the vector's length can stay in a register.
        let mut tokens = std::mem::take(&mut self.tokens);
        tokens.clear();
        let end = scanlines.as_bytes().len();
        let line_bytes = scanlines.line_bytes();
        let literal = |at| DeflateToken::literal(scanlines.word(at) as u8);
        // The first row has none above it.
        let mut at = line_bytes;
        tokens.extend((0..at).map(literal));
        let above = RangeCode::distance(line_bytes);
        // Where one row of a word repeats an earlier line of text, so do the rows below it.
        let mut far_distance = line_bytes;
        while at + WORD_BYTES <= end {
            let word = scanlines.word(at);
            let difference_above = word ^ scanlines.word(at - line_bytes);
            let length;
            let token;
            if difference_above == 0 {
                length = scanlines.long_match(at, line_bytes);
                token = DeflateToken::matched(length, above);
            } else if let difference = word ^ scanlines.word(at - far_distance)
                && difference & HASHED_MASK == 0
            {
                self.remember(word, at);
                length = scanlines.match_length(at, far_distance, difference);
                token = DeflateToken::matched(length, RangeCode::distance(far_distance));
            } else if let Some(distance) = self.find_candidate(word, at)
                && let difference = word ^ scanlines.word(at - distance)
                // A far match costs more bits than one from above, so it must have four bytes.
                && difference as u32 == 0
            {
                far_distance = distance;
                length = scanlines.match_length(at, distance, difference);
                token = DeflateToken::matched(length, RangeCode::distance(distance));
            } else if difference_above & MIN_MATCH_MASK == 0 {
                length = equal_bytes(difference_above);
                token = DeflateToken::matched(length, above);
            } else {
                at += push_literals(&mut tokens, word, difference_above);
                continue;
            }
            tokens.push(token);
            at += length;
        }
        tokens.extend((at..end).map(literal));
        self.tokens = tokens;
        &self.tokens
    }

    /// How far back the last word with the same hash was, if that is within reach. This word then
    /// takes its place in the table.
    #[inline]
    fn find_candidate(&mut self, word: u64, at: usize) -> Option<usize> {
        let previous = self.remember(word, at);
        let distance = usize::from((at as u16).wrapping_sub(previous));
        (1..=MAX_DISTANCE).contains(&distance).then_some(distance)
    }

    /// Enters the word in the table, and returns the position that it replaces there.
    #[inline]
    fn remember(&mut self, word: u64, at: usize) -> u16 {
        let hash = (word << (64 - 8 * HASHED_BYTES)).wrapping_mul(GOLDEN_RATIO) >> (64 - HASH_BITS);
        std::mem::replace(&mut self.last_seen[hash as usize], at as u16)
    }
}

/// Adds the first four bytes of `word` as literals, or only two if a match from above follows
/// those. Returns how many it added.
#[inline]
fn push_literals(tokens: &mut Vec<DeflateToken>, word: u64, difference_above: u64) -> usize {
    let [first, second, third, fourth, ..] = word.to_le_bytes();
    let is_match_after_two = (difference_above >> 16) & MIN_MATCH_MASK == 0;
    let pair_count = if is_match_after_two { 1 } else { 2 };
    // Taking the second pair back needs no branch, which the processor would often guess wrong.
    let token_count = tokens.len() + pair_count;
    tokens.extend_from_slice(&[
        DeflateToken::literals([first, second]),
        DeflateToken::literals([third, fourth]),
    ]);
    tokens.truncate(token_count);
    2 * pair_count
}
