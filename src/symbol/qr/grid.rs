//! A square of modules, packed so that 64 columns can be worked on at once.

use crate::paper::Bitmap;

pub(super) const STRIP_MODULES: usize = 64;
const LEFTMOST: u64 = 1 << 63;

/// Upright strips 64 modules wide, each a word a row, high bit leftmost. Bits past the right edge stay zero.
#[derive(Clone)]
pub(super) struct Grid {
    pub(super) side: usize,
    pub(super) words: Vec<u64>,
}

impl Grid {
    pub(super) fn new(side: usize) -> Self {
        Self {
            side,
            words: vec![0; side * side.div_ceil(STRIP_MODULES)],
        }
    }

    pub(super) fn full(side: usize) -> Self {
        let mut grid = Self::new(side);
        for (index, strip) in grid.words.chunks_exact_mut(side).enumerate() {
            strip.fill(columns_before(side, index));
        }
        grid
    }

    pub(super) fn strips(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.side)
    }

    pub(super) fn get(&self, x: usize, y: usize) -> bool {
        self.words[x / STRIP_MODULES * self.side + y] & (LEFTMOST >> (x % STRIP_MODULES)) != 0
    }

    pub(super) fn set(&mut self, x: usize, y: usize, value: bool) {
        let (word, bit) = (
            &mut self.words[x / STRIP_MODULES * self.side + y],
            LEFTMOST >> (x % STRIP_MODULES),
        );
        *word = if value { *word | bit } else { *word & !bit };
    }

    pub(super) fn transposed(&self) -> Self {
        let mut turned = Self::new(self.side);
        for (index, strip) in self.strips().enumerate() {
            for (y, mut word) in strip.iter().copied().enumerate() {
                while word != 0 {
                    turned.set(
                        y,
                        index * STRIP_MODULES + 63 - word.trailing_zeros() as usize,
                        true,
                    );
                    word &= word - 1;
                }
            }
        }
        turned
    }

    pub(super) fn to_bitmap(&self) -> Bitmap {
        let mut bytes = Vec::with_capacity(self.words.len() * 8);
        for y in 0..self.side {
            self.words[y..]
                .iter()
                .step_by(self.side)
                .for_each(|word| bytes.extend(word.to_be_bytes()));
        }
        Bitmap::from_rows(
            self.side as u32,
            self.side as u32,
            bytes.len() / self.side,
            &bytes,
        )
    }
}

/// The bits of a strip that lie left of column `x`.
pub(super) fn columns_before(x: usize, strip: usize) -> u64 {
    !u64::MAX.unbounded_shr(x.saturating_sub(strip * STRIP_MODULES) as u32)
}
