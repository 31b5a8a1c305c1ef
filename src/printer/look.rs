//! Draws characters in a style.

use crate::paper::{Bitmap, Rect, Turn};
use crate::sheet::Style;
use crate::text::{Cell, Glyph};

/// Everything that decides the dots of a character, but for its glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Look {
    pub cell: Cell,
    pub style: Style,
    /// Blank columns beside the glyph, before enlarging.
    pub left_dots: u32,
    pub right_dots: u32,
    /// The whole cell stands on the baseline, not just the letter in it.
    pub stands_on_bottom: bool,
}

impl Look {
    /// A font with no style, as under a barcode.
    pub fn plain(cell: Cell, style: Style) -> Self {
        Self { cell, style, left_dots: 0, right_dots: 0, stands_on_bottom: false }
    }

    fn factors(&self) -> (u32, u32) {
        (self.style.width_factor.into(), self.style.height_factor.into())
    }

    /// How much the dots along the line are enlarged.
    fn stretch(&self) -> u32 {
        if self.style.sideways { self.factors().1 } else { self.factors().0 }
    }

    pub fn advance_dots(&self) -> u32 {
        let glyph_dots = if self.style.sideways { self.cell.height() } else { self.cell.width() };
        (self.left_dots + glyph_dots + self.right_dots) * self.stretch()
    }

    pub fn height_dots(&self) -> u32 {
        let (across, down) = self.factors();
        if self.style.sideways { self.cell.width() * across } else { self.cell.height() * down }
    }

    /// Rows above the baseline.
    pub fn ascent_dots(&self) -> u32 {
        match self.style.sideways || self.stands_on_bottom {
            true => self.height_dots(),
            false => self.cell.ascent() * self.factors().1,
        }
    }

    /// Draws `count` glyphs side by side from (`x`, `top`), and returns the work it took. `None` is a space.
    #[inline]
    pub fn draw(
        &self,
        paper: &mut Bitmap,
        x: u32,
        top: u32,
        count: u32,
        glyphs: impl Iterator<Item = Option<Glyph>>,
    ) -> u64 {
        let run = Rect::new(x, top, count * self.advance_dots(), self.height_dots());
        let style = &self.style;
        if self.factors() == (1, 1) && !style.reverse && !style.sideways && run.right() <= paper.width() {
            self.stamp(paper, x, top, glyphs);
            self.draw_rules(paper, run);
            return u64::from(count) * 20;
        }
        for (glyph, left) in glyphs.zip((x..).step_by(self.advance_dots() as usize)) {
            paper.draw(&self.whole_cell(glyph.unwrap_or_default()), left, top);
        }
        u64::from(count) * 500 + u64::from(run.width) * u64::from(run.height) / 8
    }

    /// Gathers as many glyphs as fit in a word, so that each row of paper is touched once for all of them.
    #[inline]
    fn stamp(&self, paper: &mut Bitmap, left: u32, top: u32, glyphs: impl Iterator<Item = Option<Glyph>>) {
        let (width, height, advance) = (self.cell.width(), self.cell.height() as usize, self.advance_dots());
        let mut words = [0_u64; 24];
        // Where the words begin on the paper, once they hold a glyph.
        let mut words_x = None;
        let mut next_x = left + self.left_dots;
        for glyph in glyphs {
            let x = next_x;
            next_x += advance;
            let Some(glyph) = glyph else { continue };
            if let Some(full_x) = words_x.take_if(|&mut start| x + width > start + 64) {
                paper.stamp_words(full_x, top, &words[..height]);
                words = [0; 24];
            }
            let shift = x - *words_x.get_or_insert(x & !7);
            for (word, row) in words.iter_mut().zip(self.weighted(glyph).0) {
                *word |= u64::from(row) << 32 >> shift;
            }
        }
        if let Some(start) = words_x {
            paper.stamp_words(start, top, &words[..height]);
        }
    }

    /// Emphasis strikes each dot again one place to the right, within the cell.
    #[inline(always)]
    fn weighted(&self, glyph: Glyph) -> Glyph {
        let cell_mask = !(u32::MAX >> self.cell.width());
        if self.style.bold { Glyph(glyph.0.map(|row| (row | row >> 1) & cell_mask)) } else { glyph }
    }

    /// One character with its spacing, in any style.
    fn whole_cell(&self, glyph: Glyph) -> Bitmap {
        let rows = self.weighted(glyph).0.map(u32::to_be_bytes);
        let (across, down) = self.factors();
        let mut ink = Bitmap::from_rows(self.cell.width(), self.cell.height(), 4, rows.as_flattened())
            .scaled(across, down)
            .turned(if self.style.sideways { Turn::Clockwise } else { Turn::None });
        if ink.width() != self.advance_dots() {
            let mut spaced = Bitmap::new(self.advance_dots(), ink.height());
            spaced.draw(&ink, self.left_dots * self.stretch(), 0);
            ink = spaced;
        }
        let cell = ink.bounds();
        self.draw_rules(&mut ink, cell);
        if self.style.reverse {
            ink.invert(cell);
        }
        ink
    }

    fn draw_rules(&self, paper: &mut Bitmap, run: Rect) {
        let (under, over) = (u32::from(self.style.underline_dots), u32::from(self.style.overline_dots));
        if under + over > 0 {
            paper.fill(Rect::new(run.x, run.bottom() - under, run.width, under));
            paper.fill(Rect::new(run.x, run.y, run.width, over));
        }
    }
}
