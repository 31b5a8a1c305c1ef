//! Looks glyphs up in the built-in fonts, straight from the bytes that are compiled in.
//! `fonts/README.md` describes the format.

use super::cell::Glyph;

/// A run of consecutive characters, as three little-endian numbers: its first code point, its last
/// code point, and the number of its first glyph.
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
        let run_count = u32::from_le_bytes(*run_count) as usize;
        let (run_bytes, glyph_bytes) = rest.split_at(run_count * size_of::<Run>());
        let (numbers, _) = run_bytes.as_chunks();
        let (runs, _) = numbers.as_chunks();
        let (rows, _) = glyph_bytes.as_chunks();
        let (glyphs, _) = rows.as_chunks();
        Self { runs, glyphs }
    }

    /// Like [`Self::search`], but quicker for ASCII. The atlas must start with printable ASCII.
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

    /// The glyph of `ch`, if the atlas has one.
    pub(super) fn search(&self, ch: char) -> Option<Glyph> {
        let code = u32::from(ch);
        let run = self
            .runs
            .partition_point(|&[_, last, _]| u32::from_le_bytes(last) < code);
        let [first, _, first_glyph] = self.runs.get(run)?.map(u32::from_le_bytes);
        let index_in_run = code.checked_sub(first)?;
        self.unpack((first_glyph + index_in_run) as usize)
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
