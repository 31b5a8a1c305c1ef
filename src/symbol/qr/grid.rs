//! A square of modules, packed so that 64 columns can be worked on at once.

use crate::paper::Bitmap;

pub(super) const STRIP_MODULES: usize = 64;
const LEFTMOST: u64 = 1 << 63;

/// The square is cut into vertical strips that are 64 modules wide. `words` holds the strips from
/// left to right, each as one word for every row, with the high bit leftmost. The bits past the
/// right edge are always zero.
#[derive(Clone)]
pub(super) struct ModuleGrid {
    pub(super) side: usize,
    pub(super) words: Vec<u64>,
}

impl ModuleGrid {
    pub(super) fn new(side: usize) -> Self {
        Self {
            side,
            words: vec![0; side * side.div_ceil(STRIP_MODULES)],
        }
    }

    /// A grid with every module set.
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
        let word = &mut self.words[x / STRIP_MODULES * self.side + y];
        let bit = LEFTMOST >> (x % STRIP_MODULES);
        *word = if value { *word | bit } else { *word & !bit };
    }

    /// The grid with its rows and columns swapped.
    pub(super) fn transposed(&self) -> Self {
        let mut transposed = Self::new(self.side);
        for (index, strip) in self.strips().enumerate() {
            for (y, mut word) in strip.iter().copied().enumerate() {
                // Visit only the set bits, clearing the lowest each time.
                while word != 0 {
                    let x = index * STRIP_MODULES + 63 - word.trailing_zeros() as usize;
                    transposed.set(y, x, true);
                    word &= word - 1;
                }
            }
        }
        transposed
    }

    pub(super) fn to_bitmap(&self) -> Bitmap {
        let mut bytes = Vec::with_capacity(self.words.len() * 8);
        for y in 0..self.side {
            for word in self.words[y..].iter().step_by(self.side) {
                bytes.extend(word.to_be_bytes());
            }
        }
        let side = self.side as u32;
        let row_bytes = bytes.len() / self.side;
        Bitmap::from_rows(side, side, row_bytes, &bytes)
    }
}

/// A mask of those columns of strip number `strip` that lie left of column `x` of the grid.
pub(super) fn columns_before(x: usize, strip: usize) -> u64 {
    !u64::MAX.unbounded_shr(x.saturating_sub(strip * STRIP_MODULES) as u32)
}
