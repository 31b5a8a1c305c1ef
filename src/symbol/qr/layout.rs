//! Where everything goes in a symbol: the fixed patterns, the codewords and the format bits.

use qrcode::{EcLevel, Version};

use super::grid::ModuleGrid;

/// The row and the column of the timing patterns in a full-size symbol.
const TIMING: usize = 6;
/// Which rings of a pattern are dark: bit n stands for the ring n modules from the centre.
const FINDER_RINGS: u8 = 0b1011;
const ALIGNMENT_RINGS: u8 = 0b101;
/// The generator polynomials of the BCH codes that protect the version and the format.
const VERSION_GENERATOR: u32 = 0x1f25;
const FORMAT_GENERATOR: u32 = 0x537;
/// The standard XORs the format bits with these, so that they are never all light.
const FORMAT_MASK: u32 = 0x5412;
const MODEL_1_FORMAT_MASK: u32 = 0x2825;
const MICRO_FORMAT_MASK: u32 = 0x4445;

/// A symbol before masking.
pub(super) struct QrLayout {
    pub(super) version: Version,
    pub(super) ink: ModuleGrid,
    /// The modules that hold codewords. It is symmetric about the diagonal.
    pub(super) data_area: ModuleGrid,
    /// What the format bits are XORed with, by which a scanner tells the kinds of symbol apart.
    format_mask: u32,
}

impl QrLayout {
    /// The fixed patterns of a model 2 or Micro QR symbol, with room kept for the format bits.
    pub(super) fn new(version: Version) -> Self {
        let Version::Normal(number) = version else {
            return Self::with_finders(version, MICRO_FORMAT_MASK);
        };
        let mut layout = Self::with_finders(version, FORMAT_MASK);
        layout.add_alignment_patterns(number as usize);
        layout.add_version(number as u32);
        layout
    }

    /// The fixed patterns that a model 1 symbol shares with model 2.
    pub(super) fn model_1(version: Version) -> Self {
        Self::with_finders(version, MODEL_1_FORMAT_MASK)
    }

    /// The finders and the timing patterns, with room kept for the format bits.
    fn with_finders(version: Version, format_mask: u32) -> Self {
        let side = version.width() as usize;
        let mut layout = Self {
            version,
            ink: ModuleGrid::new(side),
            data_area: ModuleGrid::full(side),
            format_mask,
        };
        let timing = if version.is_micro() { 0 } else { TIMING };
        for along in 0..side {
            layout.set_fixed_mirrored(along, timing, along % 2 == 0);
        }
        // The top left finder has two light rings round it: its separator, and the room for the
        // format bits. The latter crosses the timing patterns, which are restored below.
        layout.draw_rings((3, 3), 5, FINDER_RINGS);
        if version.is_micro() {
            layout.set_fixed_mirrored(8, 0, true);
        } else {
            layout.set_fixed_mirrored(8, TIMING, true);
            layout.draw_rings((side - 4, 3), 4, FINDER_RINGS);
            layout.draw_rings((3, side - 4), 4, FINDER_RINGS);
            for along in side - 8..side {
                layout.set_fixed_mirrored(along, 8, false);
            }
            // The standard has one module that is always dark.
            layout.ink.set(8, side - 8, true);
        }
        layout
    }

    /// Sets a module of a fixed pattern, and takes it out of the data area.
    fn set_fixed(&mut self, x: usize, y: usize, is_ink: bool) {
        self.ink.set(x, y, is_ink);
        self.data_area.set(x, y, false);
    }

    /// Sets a module of a fixed pattern, and its mirror image across the diagonal.
    pub(super) fn set_fixed_mirrored(&mut self, x: usize, y: usize, is_ink: bool) {
        self.set_fixed(x, y, is_ink);
        self.set_fixed(y, x, is_ink);
    }

    /// Draws concentric squares. The one n modules from the centre is dark if bit n of `dark` is
    /// set.
    fn draw_rings(&mut self, (centre_x, centre_y): (usize, usize), radius: usize, dark: u8) {
        let side = self.ink.side;
        let around = |centre: usize| centre.saturating_sub(radius)..side.min(centre + radius + 1);
        for y in around(centre_y) {
            for x in around(centre_x) {
                let ring = x.abs_diff(centre_x).max(y.abs_diff(centre_y));
                self.set_fixed(x, y, (dark >> ring) & 1 == 1);
            }
        }
    }

    fn add_alignment_patterns(&mut self, number: usize) {
        if number == 1 {
            return;
        }
        // The centres lie an even number of modules apart, counted back from the far edge. The gap
        // next to the timing pattern takes what is left. Version 32 breaks this rule.
        let gaps = number / 7 + 1;
        let last = self.ink.side - 7;
        let step = if number == 32 {
            26
        } else {
            (last - TIMING).div_ceil(2 * gaps) * 2
        };
        let centres = (0..gaps).map(|gap| last - gap * step).chain([TIMING]);
        for y in centres.clone() {
            for x in centres.clone() {
                let finder_corners = [(TIMING, TIMING), (TIMING, last), (last, TIMING)];
                if !finder_corners.contains(&(x, y)) {
                    self.draw_rings((x, y), 2, ALIGNMENT_RINGS);
                }
            }
        }
    }

    /// Symbols of version 7 and above state their version, in two blocks of 3 by 6 modules.
    fn add_version(&mut self, number: u32) {
        if number < 7 {
            return;
        }
        let bits = with_bch(number, VERSION_GENERATOR);
        for bit in 0..18 {
            let x = self.ink.side - 11 + bit % 3;
            self.set_fixed_mirrored(x, bit / 3, (bits >> bit) & 1 == 1);
        }
    }

    /// Fills the data area with the first `word_bits` bits of `words`, followed by `checks`. The
    /// bits start at the bottom right, and run up and down columns that are two modules wide.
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
        let side = self.ink.side;
        let mut placed = 0;
        for pair in 0..side / 2 {
            let mut right = side - 1 - 2 * pair;
            // The column of the timing pattern is skipped.
            if right <= TIMING && !self.version.is_micro() {
                right -= 1;
            }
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

    /// The 15 bits that tell a scanner the correction level and the mask.
    fn format_bits(&self, level: EcLevel, mask: u32) -> u32 {
        match self.version {
            Version::Normal(_) => {
                // The standard numbers L, M, Q and H as 1, 0, 3 and 2.
                let level_number = level as u32 ^ 1;
                with_bch(level_number << 3 | mask, FORMAT_GENERATOR) ^ self.format_mask
            }
            Version::Micro(number) => {
                // Micro QR numbers its eight pairs of version and level, from M1 to M4 at Q.
                let symbol_number = (2 * number as u32).saturating_sub(3) + level as u32;
                with_bch(symbol_number << 2 | mask, FORMAT_GENERATOR) ^ self.format_mask
            }
        }
    }

    /// Calls `ink(x, y)` for each dark module of the format information. `mask` is the number that
    /// goes in it.
    pub(super) fn format_modules(
        &self,
        level: EcLevel,
        mask: usize,
        mut ink: impl FnMut(usize, usize),
    ) {
        let side = self.ink.side;
        let bits = self.format_bits(level, mask as u32);
        let past_timing =
            |along: usize| along + usize::from(self.version.is_micro() || along >= TIMING);
        for bit in (0..15).filter(|bit| (bits >> bit) & 1 == 1) {
            // One copy runs round the top left finder.
            if bit < 8 {
                ink(8, past_timing(bit));
            } else {
                ink(past_timing(14 - bit), 8);
            }
            // A full-size symbol has a second copy, shared between its other two finders.
            if self.version.is_micro() {
                continue;
            }
            if bit < 8 {
                ink(side - 1 - bit, 8);
            } else {
                ink(8, side + bit - 15);
            }
        }
    }
}

/// `value` followed by its remainder under the `generator` polynomial.
fn with_bch(value: u32, generator: u32) -> u32 {
    let degree = generator.ilog2();
    let mut remainder = value;
    for _ in 0..degree {
        let top_bit = remainder >> (degree - 1);
        remainder = (remainder << 1) ^ (top_bit * generator);
    }
    value << degree | remainder
}
