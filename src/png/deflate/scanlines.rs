//! A buffer for the scanlines of one part.

use super::token::MAX_LENGTH;

/// Large enough that a part's Huffman codes cost little, small enough to stay in the cache.
const PART_BYTES: usize = 1 << 18;
/// How many bytes are copied at once: the size of a vector register.
const LANE_BYTES: usize = 16;
pub(super) const WORD_BYTES: usize = 8;
/// How far ahead a comparison may look: the longest match, rounded up to whole words.
const REACH_BYTES: usize = 264;
const FILTER_NONE: u8 = 0;

/// Scanlines as PNG wants them: a filter byte, then the dots with 0 for ink.
pub(super) struct Scanlines {
    /// There are spare bytes at the end, so that a comparison can start at any position.
    bytes: Box<[u8; PART_BYTES + REACH_BYTES]>,
    line_bytes: usize,
    used_bytes: usize,
}

impl Scanlines {
    pub(super) fn new(row_bytes: usize) -> Self {
        let bytes = vec![0; PART_BYTES + REACH_BYTES]
            .try_into()
            .expect("the length of the array");
        Self {
            bytes,
            line_bytes: row_bytes + 1,
            used_bytes: 0,
        }
    }

    /// The old bytes stay, but no match can reach them.
    pub(super) fn clear(&mut self) {
        self.used_bytes = 0;
    }

    #[cfg(not(target_family = "wasm"))]
    pub(super) fn row_bytes(&self) -> usize {
        self.line_bytes - 1
    }

    /// The distance from a byte to the one above it.
    pub(super) fn line_bytes(&self) -> usize {
        self.line_bytes
    }

    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.used_bytes]
    }

    /// Adds as many of `rows` as fit and returns the rest.
    pub(super) fn take_rows<'a>(&mut self, mut rows: &'a [u8]) -> &'a [u8] {
        let mut free = &mut self.bytes[self.used_bytes..PART_BYTES];
        while let Some((row, later_rows)) = rows.split_at_checked(self.line_bytes - 1)
            && let Some(line) = free.split_off_mut(..self.line_bytes)
        {
            line[0] = FILTER_NONE;
            copy_inverted(row, &mut line[1..]);
            rows = later_rows;
        }
        self.used_bytes = PART_BYTES - free.len();
        rows
    }

    /// The eight bytes from `at`, the first one lowest.
    #[inline]
    pub(super) fn word(&self, at: usize) -> u64 {
        u64::from_le_bytes(self.words(at)[0])
    }

    /// The length of a match, given the exclusive or of its first word with the earlier one.
    #[inline(always)]
    pub(super) fn match_length(&self, at: usize, distance: usize, difference: u64) -> usize {
        if difference == 0 {
            self.long_match(at, distance)
        } else {
            equal_bytes(difference)
        }
    }

    /// The length of a match whose first word is known to be equal.
    #[inline(always)]
    pub(super) fn long_match(&self, at: usize, distance: usize) -> usize {
        let here = self.words(at);
        let there = self.words(at - distance);
        let mut length = MAX_LENGTH;
        // The count is fixed, so this unrolls into a few instructions a word.
        for index in 1..here.len() {
            let difference = u64::from_le_bytes(here[index]) ^ u64::from_le_bytes(there[index]);
            if difference != 0 {
                length = length.min(index * WORD_BYTES + equal_bytes(difference));
                break;
            }
        }
        length.min(self.used_bytes - at)
    }

    /// The words that a comparison from `at` may look at. `at` is always within the buffer, but
    /// taking the remainder proves that to the compiler, which then drops the bounds check.
    #[inline]
    fn words(&self, at: usize) -> &[[u8; WORD_BYTES]] {
        self.bytes[at % PART_BYTES..][..REACH_BYTES].as_chunks().0
    }
}

/// How many bytes two words share at their start, given their exclusive or.
#[inline]
pub(super) fn equal_bytes(difference: u64) -> usize {
    difference.trailing_zeros() as usize / 8
}

/// Copies a row, swapping black and white: a bitmap has 1 for ink, and a PNG has 0.
#[inline]
fn copy_inverted(from: &[u8], to: &mut [u8]) {
    let invert = |lane: &[u8; LANE_BYTES]| lane.map(|byte| !byte);
    if let (Some(from_last), Some(to_last)) = (from.last_chunk(), to.last_chunk_mut()) {
        // The last lane overlaps the one before it, so that no odd bytes are left over.
        *to_last = invert(from_last);
        for (to, from) in to.as_chunks_mut().0.iter_mut().zip(from.as_chunks().0) {
            *to = invert(from);
        }
    } else {
        for (to, from) in to.iter_mut().zip(from) {
            *to = !from;
        }
    }
}
