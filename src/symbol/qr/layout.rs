//! Where everything goes in a symbol: the fixed patterns, the codewords and the format bits.

use qrcode::{EcLevel, Version};

use super::grid::Grid;

/// The row and the column of the timing patterns in a full-size symbol.
const TIMING: usize = 6;

/// A symbol before masking.
pub(super) struct Layout {
    pub(super) version: Version,
    pub(super) ink: Grid,
    /// The modules that hold codewords. It is its own transpose.
    pub(super) data_area: Grid,
}

impl Layout {
    /// The fixed patterns, with room kept for the format bits.
    pub(super) fn new(version: Version) -> Self {
        let side = version.width() as usize;
        let mut layout = Self {
            version,
            ink: Grid::new(side),
            data_area: Grid::full(side),
        };
        let timing = if version.is_micro() { 0 } else { TIMING };
        for along in 0..side {
            layout.fix_mirrored(along, timing, along % 2 == 0);
        }
        // A finder with its light border, which at the top left is bordered by format bits.
        layout.rings((3, 3), 5, 0b1011);
        if let Version::Normal(number) = version {
            layout.fix_mirrored(8, TIMING, true);
            layout.rings((side - 4, 3), 4, 0b1011);
            layout.rings((3, side - 4), 4, 0b1011);
            (side - 8..side).for_each(|along| layout.fix_mirrored(along, 8, false));
            layout.ink.set(8, side - 8, true);
            layout.add_alignment_patterns(number as usize);
            layout.add_version(number as u32);
        } else {
            layout.fix_mirrored(8, 0, true);
        }
        layout
    }

    fn fix(&mut self, x: usize, y: usize, is_ink: bool) {
        self.ink.set(x, y, is_ink);
        self.data_area.set(x, y, false);
    }

    fn fix_mirrored(&mut self, x: usize, y: usize, is_ink: bool) {
        self.fix(x, y, is_ink);
        self.fix(y, x, is_ink);
    }

    /// Concentric squares. Bit n of `dark` gives the one at distance n.
    fn rings(&mut self, (centre_x, centre_y): (usize, usize), radius: usize, dark: u8) {
        let side = self.ink.side;
        let around = |centre: usize| centre.saturating_sub(radius)..side.min(centre + radius + 1);
        for y in around(centre_y) {
            for x in around(centre_x) {
                self.fix(
                    x,
                    y,
                    (dark >> x.abs_diff(centre_x).max(y.abs_diff(centre_y))) & 1 == 1,
                );
            }
        }
    }

    fn add_alignment_patterns(&mut self, number: usize) {
        if number == 1 {
            return;
        }
        // Even steps back from the far edge; the gap next to the timing pattern takes what is left.
        let (gaps, last) = (number / 7 + 1, self.ink.side - 7);
        let step = if number == 32 {
            26
        } else {
            (last - TIMING).div_ceil(2 * gaps) * 2
        };
        let centres = (0..gaps).map(|gap| last - gap * step).chain([TIMING]);
        for y in centres.clone() {
            for x in centres.clone() {
                if ![(TIMING, TIMING), (TIMING, last), (last, TIMING)].contains(&(x, y)) {
                    self.rings((x, y), 2, 0b101);
                }
            }
        }
    }

    fn add_version(&mut self, number: u32) {
        if number >= 7 {
            let bits = with_bch(number, 0x1f25);
            for bit in 0..18 {
                self.fix_mirrored(
                    self.ink.side - 11 + bit % 3,
                    bit / 3,
                    (bits >> bit) & 1 == 1,
                );
            }
        }
    }

    /// Winds the first `word_bits` of `words`, then `checks`, up and down pairs of columns from the bottom right.
    pub(super) fn place(&mut self, words: &[u8], word_bits: usize, checks: &[u8]) {
        let bit_of = |bytes: &[u8], at: usize| {
            bytes
                .get(at / 8)
                .is_some_and(|byte| byte & (0x80 >> (at % 8)) != 0)
        };
        let is_dark = |at| {
            if at < word_bits {
                bit_of(words, at)
            } else {
                bit_of(checks, at - word_bits)
            }
        };
        let (side, mut placed) = (self.ink.side, 0);
        for pair in 0..side / 2 {
            let right = side - 1 - 2 * pair;
            let right = right - usize::from(right <= TIMING && !self.version.is_micro());
            for step in 0..side {
                let y = if pair % 2 == 0 { side - 1 - step } else { step };
                for x in [right, right - 1] {
                    if self.data_area.get(x, y) {
                        if is_dark(placed) {
                            self.ink.set(x, y, true);
                        }
                        placed += 1;
                    }
                }
            }
        }
    }

    /// Calls `ink(x, y)` for each dark module of the format information. `mask` is the number that goes in it.
    pub(super) fn format_modules(
        &self,
        level: EcLevel,
        mask: usize,
        mut ink: impl FnMut(usize, usize),
    ) {
        let side = self.ink.side;
        let bits = match self.version {
            Version::Normal(_) => with_bch((level as u32 ^ 1) << 3 | mask as u32, 0x537) ^ 0x5412,
            Version::Micro(number) => {
                let kind = (2 * number as u32).saturating_sub(3) + level as u32;
                with_bch(kind << 2 | mask as u32, 0x537) ^ 0x4445
            }
        };
        let past_timing =
            |along: usize| along + usize::from(self.version.is_micro() || along >= TIMING);
        for bit in (0..15).filter(|bit| (bits >> bit) & 1 == 1) {
            let (near, far) = match bit {
                0..8 => ((8, past_timing(bit)), (side - 1 - bit, 8)),
                _ => ((past_timing(14 - bit), 8), (8, side + bit - 15)),
            };
            ink(near.0, near.1);
            if !self.version.is_micro() {
                ink(far.0, far.1);
            }
        }
    }
}

/// `value` followed by its remainder under the `generator` polynomial.
fn with_bch(value: u32, generator: u32) -> u32 {
    let degree = generator.ilog2();
    let remainder = (0..degree).fold(value, |rest, _| {
        (rest << 1) ^ ((rest >> (degree - 1)) * generator)
    });
    value << degree | remainder
}
