//! The source of the generator's decisions.

use std::ops::RangeInclusive;

/// Reads decisions from a string of bytes, which a fuzzer or a seeded test provides.
///
/// A small change to the bytes makes a small change to the job, which lets a fuzzer climb towards
/// new code. Past the end every byte reads as 0, which always picks the plainest choice.
pub struct Choices<'a> {
    bytes: &'a [u8],
    makes_mistakes: bool,
}

impl<'a> Choices<'a> {
    pub fn new(bytes: &'a [u8], makes_mistakes: bool) -> Self {
        Self {
            bytes,
            makes_mistakes,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.bytes.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.split_off_first().copied().unwrap_or(0)
    }

    /// A number below `count`.
    pub fn index(&mut self, count: usize) -> usize {
        let mut value = 0;
        let mut choices = 1;
        while choices < count {
            value = value * 256 + usize::from(self.byte());
            choices *= 256;
        }
        value % count
    }

    pub fn pick<'t, T>(&mut self, options: &'t [T]) -> &'t T {
        &options[self.index(options.len())]
    }

    /// Whether to do something wrong, which happens one time in sixteen if at all.
    pub fn is_mistake(&mut self) -> bool {
        self.makes_mistakes && self.byte() >= 240
    }

    /// A value that is usually at an end of `range`. As a mistake, it is just outside it.
    pub fn boundary_value(&mut self, range: &RangeInclusive<u32>) -> u32 {
        let low = *range.start();
        let high = *range.end();
        match self.byte() % 32 {
            0..8 => low,
            8..14 => high,
            14..17 => high.min(low + 1),
            17..19 => low.max(high.saturating_sub(1)),
            30 if self.makes_mistakes => low.saturating_sub(1),
            31 if self.makes_mistakes => high + 1,
            // The ends of a wide range are mostly off the paper, so small values matter too.
            19..25 => high.min(low + u32::from(self.byte())),
            _ => low + self.index((high - low) as usize + 1) as u32,
        }
    }
}
