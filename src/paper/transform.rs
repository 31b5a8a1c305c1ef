//! Enlarging, turning and cropping bitmaps.

use super::bitmap::Bitmap;
use super::geometry::{Rect, Turn};

impl Bitmap {
    /// A picture from columns of `column_bytes` bytes each, left to right, high bit uppermost.
    pub(crate) fn from_columns(width: u32, height: u32, column_bytes: usize, data: &[u8]) -> Self {
        Self::from_rows(height, width, column_bytes, data).transposed()
    }

    /// Each dot repeated `across` by `down` times.
    pub(crate) fn scaled(self, across: u32, down: u32) -> Bitmap {
        if (across, down) == (1, 1) {
            return self;
        }
        let mut scaled = Bitmap::new(self.width() * across, self.height() * down);
        let mut wide = vec![0; scaled.stride()];
        for y in 0..self.height() {
            widen_row(self.row(y), across, &mut wide);
            for copy in 0..down {
                scaled.row_mut(y * down + copy).copy_from_slice(&wide);
            }
        }
        scaled
    }

    pub(crate) fn cropped(&self, part: Rect) -> Bitmap {
        let mut cropped = Bitmap::new(part.width, part.height);
        cropped.draw_part(self, part, 0, 0);
        cropped
    }

    pub(crate) fn turned(self, turn: Turn) -> Bitmap {
        match turn {
            Turn::None => self,
            Turn::Clockwise => self.flipped().transposed(),
            Turn::Anticlockwise => self.transposed().flipped(),
            Turn::Half => self.half_turned(),
        }
    }

    /// Top and bottom swapped.
    fn flipped(&self) -> Bitmap {
        let mut flipped = Bitmap::new(self.width(), self.height());
        for y in 0..self.height() {
            flipped
                .row_mut(y)
                .copy_from_slice(self.row(self.height() - 1 - y));
        }
        flipped
    }

    fn half_turned(&self) -> Bitmap {
        // Reversing all the bits turns the picture, but leaves each row's padding on its left.
        let reversed: Vec<u8> = self
            .as_bytes()
            .iter()
            .rev()
            .map(|byte| byte.reverse_bits())
            .collect();
        let padded_width = self.stride() as u32 * 8;
        let padded = Bitmap::from_rows(padded_width, self.height(), self.stride(), &reversed);
        padded.cropped(Rect::new(
            padded_width - self.width(),
            0,
            self.width(),
            self.height(),
        ))
    }

    /// Rows become columns, a block of 8 × 8 dots at a time.
    fn transposed(&self) -> Bitmap {
        let mut turned = Bitmap::new(self.height(), self.width());
        for top in (0..self.height()).step_by(8) {
            for column in 0..self.stride() {
                let mut block = [0; 8];
                for (byte, y) in block.iter_mut().zip(top..self.height()) {
                    *byte = self.row(y)[column];
                }
                if block == [0; 8] {
                    continue;
                }
                let turned_rows = column as u32 * 8..self.width();
                for (byte, y) in transpose_block(block).into_iter().zip(turned_rows) {
                    turned.row_mut(y)[top as usize / 8] = byte;
                }
            }
        }
        turned
    }
}

/// Mirrors 8 × 8 dots in their diagonal, by swapping ever larger squares across it: single dots,
/// then 2 × 2, then 4 × 4.
fn transpose_block(rows: [u8; 8]) -> [u8; 8] {
    let mut dots = u64::from_be_bytes(rows);
    dots = swap_bits(dots, 0x00aa_00aa_00aa_00aa, 7);
    dots = swap_bits(dots, 0x0000_cccc_0000_cccc, 14);
    dots = swap_bits(dots, 0x0000_0000_f0f0_f0f0, 28);
    dots.to_be_bytes()
}

/// Swaps each bit of `mask` with the one that is `distance` places higher.
fn swap_bits(bits: u64, mask: u64, distance: u32) -> u64 {
    let different = (bits ^ (bits >> distance)) & mask;
    bits ^ different ^ (different << distance)
}

/// `WIDE_NIBBLES[n - 1][dots]` is four dots, each repeated n times.
const WIDE_NIBBLES: [[u32; 16]; 8] = {
    let mut table = [[0; 16]; 8];
    let mut entry = 0;
    while entry < 8 * 16 * 4 {
        let factor = entry / 64 + 1;
        let nibble = entry / 4 % 16;
        let bit = entry % 4;
        if nibble >> bit & 1 == 1 {
            table[factor - 1][nibble] |= ((1 << factor) - 1) << (bit * factor);
        }
        entry += 1;
    }
    table
};

/// Fills `wide` with the dots of `row`, each repeated `factor` times.
pub(crate) fn widen_row(row: &[u8], factor: u32, wide: &mut [u8]) {
    let factor = factor as usize;
    let Some(nibbles) = WIDE_NIBBLES.get(factor - 1) else {
        widen_row_beyond_table(row, factor, wide);
        return;
    };
    // Each byte becomes `factor` bytes, which are gathered at the top of a word.
    for (&byte, target) in row.iter().zip(wide.chunks_mut(factor)) {
        let high = u64::from(nibbles[usize::from(byte >> 4)]);
        let low = u64::from(nibbles[usize::from(byte & 15)]);
        let mut dots = (high << (4 * factor) | low) << (64 - 8 * factor);
        for part in target {
            dots = dots.rotate_left(8);
            *part = dots as u8;
        }
    }
}

/// [`widen_row`] for a factor above 8, where a byte of the result spans at most two source dots.
fn widen_row_beyond_table(row: &[u8], factor: usize, wide: &mut [u8]) {
    let solid_byte = |x: usize| match row.get(x / 8) {
        Some(byte) if byte & (0x80 >> (x % 8)) != 0 => 0xff,
        _ => 0,
    };
    for (index, target) in wide.iter_mut().enumerate() {
        let x = index * 8 / factor;
        let copies_left = factor - index * 8 % factor;
        let next_dot_mask = 0xff_u8.unbounded_shr(copies_left as u32);
        *target = (solid_byte(x) & !next_dot_mask) | (solid_byte(x + 1) & next_dot_mask);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn noise(rng: &mut fastrand::Rng) -> Bitmap {
        Bitmap::from_fn(rng.u32(1..150), rng.u32(1..40), |_, _| rng.bool())
    }

    #[test]
    fn word_wise_operations_agree_with_their_dot_by_dot_meaning() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let a = noise(&mut rng);
            let b = noise(&mut rng);
            let w = a.width();
            let h = a.height();
            assert_eq!(
                a.clone().turned(Turn::Clockwise),
                Bitmap::from_fn(h, w, |x, y| a.is_ink(y, h - 1 - x))
            );
            assert_eq!(
                a.clone().turned(Turn::Anticlockwise),
                Bitmap::from_fn(h, w, |x, y| a.is_ink(w - 1 - y, x))
            );
            assert_eq!(
                a.clone().turned(Turn::Half),
                Bitmap::from_fn(w, h, |x, y| a.is_ink(w - 1 - x, h - 1 - y))
            );

            let across = rng.u32(1..=16);
            let down = rng.u32(1..3);
            let scaled =
                Bitmap::from_fn(w * across, h * down, |x, y| a.is_ink(x / across, y / down));
            assert_eq!(a.clone().scaled(across, down), scaled);

            let left = rng.u32(0..70);
            let top = rng.u32(0..9);
            let mut drawn = a.clone();
            drawn.draw(&b, left, top);
            let under = |x, y| x >= left && y >= top && b.is_ink(x - left, y - top);
            assert_eq!(
                drawn,
                Bitmap::from_fn(w, h, |x, y| a.is_ink(x, y) || under(x, y))
            );

            let mut inverted = a.clone();
            inverted.invert(Rect::new(left, top, 65, 5));
            let inside = |x, y| (left..left + 65).contains(&x) && (top..top + 5).contains(&y);
            assert_eq!(
                inverted,
                Bitmap::from_fn(w, h, |x, y| a.is_ink(x, y) != inside(x, y))
            );
        }
    }
}
