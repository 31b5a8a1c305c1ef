//! The sizes of Aztec symbols, and where each module goes. Positions count from the centre.

use super::reed_solomon::with_checks;
use crate::paper::Bitmap;
use crate::symbol::bits::BitString;

/// A full-range symbol has a line of its reference grid at every multiple of this.
const GRID_PITCH: i32 = 16;

#[derive(Clone, Copy)]
pub(super) struct AztecShape {
    pub(super) compact: bool,
    pub(super) layers: usize,
}

impl AztecShape {
    pub(super) fn word_bits(self) -> usize {
        match self.layers {
            ..=2 => 6,
            3..=8 => 8,
            9..=22 => 10,
            _ => 12,
        }
    }

    /// How many bits all the layers hold.
    fn total_bits(self) -> usize {
        let base_bits = if self.compact { 88 } else { 112 };
        (base_bits + 16 * self.layers) * self.layers
    }

    /// How many words are left for data.
    pub(super) fn data_words(self, correction_percent: u8) -> usize {
        let total = self.total_bits() / self.word_bits();
        let check_words = (total * usize::from(correction_percent)).div_ceil(100) + 3;
        let left = total.saturating_sub(check_words);
        // A compact symbol counts its words in six bits.
        if self.compact { left.min(64) } else { left }
    }

    /// The side in modules, without the reference grid.
    fn bare_side(self) -> i32 {
        4 * self.layers as i32 + if self.compact { 11 } else { 14 }
    }

    /// The position from the centre of the row or column that is `index` modules from the edge.
    /// `index` does not count the lines of the reference grid, but the position does.
    fn position(self, index: i32) -> i32 {
        let offset = index - self.bare_side() / 2;
        let past_grid = |steps: i32| 1 + steps + steps / (GRID_PITCH - 1);
        if self.compact {
            offset
        } else if offset >= 0 {
            past_grid(offset)
        } else {
            -past_grid(-offset - 1)
        }
    }

    pub(super) fn draw(self, words: Vec<u16>) -> Bitmap {
        let radius = -self.position(0);
        let side = 2 * radius + 1;
        let mut modules = vec![false; (side * side) as usize];
        let mut ink =
            |(x, y): (i32, i32)| modules[((y + radius) * side + x + radius) as usize] = true;
        self.draw_layers(&words, &mut ink);
        self.draw_mode_ring(words.len(), &mut ink);
        Bitmap::from_fn(side as u32, side as u32, |x, y| {
            modules[(y * side as u32 + x) as usize]
                || self.is_fixed_ink(x as i32 - radius, y as i32 - radius)
        })
    }

    /// How far from the centre the ring lies that surrounds the bull's-eye and holds the mode
    /// message.
    fn mode_ring(self) -> i32 {
        if self.compact { 5 } else { 7 }
    }

    /// Whether a module is a dark one of the bull's-eye or of the reference grid.
    fn is_fixed_ink(self, x: i32, y: i32) -> bool {
        let distance = x.abs().max(y.abs());
        if distance < self.mode_ring() {
            return distance % 2 == 0;
        }
        !self.compact && (x % GRID_PITCH == 0 || y % GRID_PITCH == 0) && (x + y) % 2 == 0
    }

    /// Layers are two modules thick and run anticlockwise from the top left, the outermost first.
    fn draw_layers(self, words: &[u16], ink: &mut impl FnMut((i32, i32))) {
        let total_bits = self.total_bits();
        let word_bits = self.word_bits();
        let mut bits = BitString::default();
        bits.push(0, total_bits % word_bits);
        for word in with_checks(words, total_bits / word_bits, word_bits) {
            bits.push(word.into(), word_bits);
        }
        let mut next = 0;
        for inset in (0..2 * self.layers as i32).step_by(2) {
            for side in 0..4 {
                for along in inset..self.bare_side() - inset - 2 {
                    for across in [inset, inset + 1] {
                        if bits.get(next) {
                            let on_left_side = (self.position(across), self.position(along));
                            ink(turned(on_left_side, 4 - side));
                        }
                        next += 1;
                    }
                }
            }
        }
    }

    /// Draws the orientation marks at the ring's corners, and the mode message between them. The
    /// message gives the numbers of layers and of data words, and runs clockwise from the top left.
    fn draw_mode_ring(self, word_count: usize, ink: &mut impl FnMut((i32, i32))) {
        let ring = self.mode_ring();
        let corner_marks = [
            (-ring, -ring),
            (1 - ring, -ring),
            (-ring, 1 - ring),
            (ring, -ring),
            (ring, 1 - ring),
            (ring, ring - 1),
        ];
        for mark in corner_marks {
            ink(mark);
        }

        let count_bits = if self.compact { 6 } else { 11 };
        let data_nibbles = if self.compact { 2 } else { 4 };
        let total_nibbles = if self.compact { 7 } else { 10 };
        let message = (self.layers - 1) << count_bits | (word_count - 1);
        let nibbles: Vec<u16> = (0..data_nibbles)
            .rev()
            .map(|at| (message >> (4 * at)) as u16 & 0xf)
            .collect();
        let nibbles = with_checks(&nibbles, total_nibbles, 4);
        let along_top = (2 - ring..=ring - 2).filter(|&x| self.compact || x != 0);
        let places =
            (0..4).flat_map(|side| along_top.clone().map(move |x| turned((x, -ring), side)));
        for (bit, place) in places.enumerate() {
            if nibbles[bit / 4] & (8 >> (bit % 4)) != 0 {
                ink(place);
            }
        }
    }
}

/// Turns a point clockwise about the centre.
fn turned(point: (i32, i32), quarter_turns: u32) -> (i32, i32) {
    (0..quarter_turns).fold(point, |(x, y), _| (-y, x))
}
