//! Reads the baked fonts in place. `fonts/README.md` describes the format.

use super::glyph::Glyph;

/// First code point, last code point and first glyph number of a run of consecutive characters.
type Run = [[u8; 4]; 3];

/// A font whose glyphs are `ROWS` rows of `ROW_BYTES` bytes.
pub(super) struct Atlas<const ROW_BYTES: usize, const ROWS: usize> {
    runs: &'static [Run],
    glyphs: &'static [[[u8; ROW_BYTES]; ROWS]],
}

impl<const ROW_BYTES: usize, const ROWS: usize> Atlas<ROW_BYTES, ROWS> {
    /// Splits an atlas file into its parts, at compile time.
    pub(super) const fn new(file: &'static [u8]) -> Self {
        let (run_count, rest) = file
            .split_first_chunk()
            .expect("an atlas starts with its number of runs");
        let (runs, glyphs) =
            rest.split_at(u32::from_le_bytes(*run_count) as usize * size_of::<Run>());
        Self {
            runs: runs.as_chunks().0.as_chunks().0,
            glyphs: glyphs.as_chunks().0.as_chunks().0,
        }
    }

    /// Like [`Self::search`], for an atlas that starts with printable ASCII.
    #[inline]
    pub(super) fn glyph(&self, ch: char) -> Option<Glyph> {
        match ch {
            ' '..='~' => self.unpack(ch as usize - ' ' as usize),
            _ => self.search(ch),
        }
    }

    /// The rows of every glyph, one after the other.
    pub(super) fn rows(&self) -> &'static [[u8; ROW_BYTES]] {
        self.glyphs.as_flattened()
    }

    pub(super) fn search(&self, ch: char) -> Option<Glyph> {
        let code = u32::from(ch);
        let run = self
            .runs
            .partition_point(|&[_, last, _]| u32::from_le_bytes(last) < code);
        let [first, _, first_glyph] = self.runs.get(run)?.map(u32::from_le_bytes);
        self.unpack((first_glyph + code.checked_sub(first)?) as usize)
    }

    #[inline]
    fn unpack(&self, number: usize) -> Option<Glyph> {
        let mut glyph = Glyph::default();
        for (row, packed) in glyph.0.iter_mut().zip(self.glyphs.get(number)?) {
            let mut word = [0; 4];
            word[4 - ROW_BYTES..].copy_from_slice(packed);
            *row = u32::from_le_bytes(word);
        }
        Some(glyph)
    }
}
