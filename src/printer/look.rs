//! Draws characters in a style.

use crate::paper::{Bitmap, Rect, Turn};
use crate::receipt::sheet::Style;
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

/// What to draw in a row of cells.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shapes<'a> {
    /// The font's own glyphs for printable ASCII, with that of `zero` for each zero.
    Ascii {
        text: &'a [u8],
        zero: u8,
    },
    One(&'a Glyph),
}

impl Shapes<'_> {
    pub fn count(self) -> u32 {
        match self {
            Shapes::Ascii { text, .. } => text.len() as u32,
            Shapes::One(_) => 1,
        }
    }

    pub fn glyph(self, cell: Cell, index: u32) -> Glyph {
        match self {
            Shapes::Ascii { text, zero } => cell
                .glyph(shape_of(text[index as usize], zero).into())
                .unwrap_or_default(),
            Shapes::One(glyph) => *glyph,
        }
    }
}

fn shape_of(byte: u8, zero: u8) -> u8 {
    if byte == b'0' { zero } else { byte }
}

impl Look {
    /// A font with no style, as under a barcode.
    pub fn plain(cell: Cell, style: Style) -> Self {
        Self {
            cell,
            style,
            left_dots: 0,
            right_dots: 0,
            stands_on_bottom: false,
        }
    }

    fn factors(&self) -> (u32, u32) {
        (
            self.style.width_factor.into(),
            self.style.height_factor.into(),
        )
    }

    /// How much the dots along the line are enlarged.
    fn stretch(&self) -> u32 {
        if self.style.sideways {
            self.factors().1
        } else {
            self.factors().0
        }
    }

    pub fn advance_dots(&self) -> u32 {
        let glyph_dots = if self.style.sideways {
            self.cell.height()
        } else {
            self.cell.width()
        };
        (self.left_dots + glyph_dots + self.right_dots) * self.stretch()
    }

    pub fn height_dots(&self) -> u32 {
        let (across, down) = self.factors();
        if self.style.sideways {
            self.cell.width() * across
        } else {
            self.cell.height() * down
        }
    }

    /// Rows above the baseline.
    pub fn ascent_dots(&self) -> u32 {
        match self.style.sideways || self.stands_on_bottom {
            true => self.height_dots(),
            false => self.cell.ascent() * self.factors().1,
        }
    }

    /// Draws glyphs side by side from (`x`, `top`), and returns the work it took.
    pub fn draw(&self, paper: &mut Bitmap, x: u32, top: u32, shapes: Shapes<'_>) -> u64 {
        let (count, style) = (shapes.count(), &self.style);
        let run = Rect::new(x, top, count * self.advance_dots(), self.height_dots());
        if self.factors() != (1, 1)
            || style.reverse
            || style.sideways
            || run.right() > paper.width()
        {
            for index in 0..count {
                paper.draw(
                    &self.whole_cell(shapes.glyph(self.cell, index)),
                    x + index * self.advance_dots(),
                    top,
                );
            }
            return u64::from(count) * 500 + u64::from(run.width) * u64::from(run.height) / 8;
        }
        let left = x + self.left_dots;
        match shapes {
            Shapes::Ascii { text, zero } => self.stamp_ascii(paper, left, top, text, zero),
            Shapes::One(glyph) => {
                let words = glyph
                    .0
                    .map(|row| u64::from(self.weighted(row)) << (32 - left % 8));
                paper.stamp_words(left & !7, top, &words[..run.height as usize]);
            }
        }
        self.draw_rules(paper, run);
        u64::from(count) * 20
    }

    /// Gathers as many glyphs as fit in a word, so that each row of paper is touched once for all of them.
    fn stamp_ascii(&self, paper: &mut Bitmap, left: u32, top: u32, text: &[u8], zero: u8) {
        let (width, height, advance) = (
            self.cell.width(),
            self.cell.height() as usize,
            self.advance_dots(),
        );
        let font = self.cell.ascii_rows();
        let mut words = [0_u64; 24];
        // Where the words begin on the paper, once they hold a glyph.
        let mut words_x = None;
        for (index, &byte) in text.iter().enumerate().filter(|&(_, &byte)| byte != b' ') {
            let x = left + index as u32 * advance;
            if let Some(full_x) = words_x.take_if(|&mut start| x + width > start + 64) {
                paper.stamp_words(full_x, top, &words[..height]);
                words = [0; 24];
            }
            let shift = x - *words_x.get_or_insert(x & !7);
            // Always 24 rows, which vectorises; those past a shorter cell are the next glyph's, and are not stamped.
            let start = usize::from(shape_of(byte, zero) - b' ') * height;
            let rows = font[start..]
                .first_chunk()
                .expect("more glyphs follow ASCII");
            if self.style.bold {
                let bold =
                    |row| (self.weighted(u32::from(u16::from_le_bytes(row)) << 16) >> 16) as u16;
                gather(&mut words, &rows.map(|row| bold(row).to_le_bytes()), shift);
            } else {
                gather(&mut words, rows, shift);
            }
        }
        if let Some(start) = words_x {
            paper.stamp_words(start, top, &words[..height]);
        }
    }

    /// Emphasis strikes each dot of a glyph's row again one place to the right, within the cell.
    fn weighted(&self, row: u32) -> u32 {
        (row | row >> u32::from(self.style.bold)) & !(u32::MAX >> self.cell.width())
    }

    /// One character with its spacing, in any style.
    fn whole_cell(&self, glyph: Glyph) -> Bitmap {
        let rows = glyph.0.map(|row| self.weighted(row).to_be_bytes());
        let (across, down) = self.factors();
        let mut ink = Bitmap::from_rows(
            self.cell.width(),
            self.cell.height(),
            4,
            rows.as_flattened(),
        )
        .scaled(across, down)
        .turned(if self.style.sideways {
            Turn::Clockwise
        } else {
            Turn::None
        });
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
        let (under, over) = (
            u32::from(self.style.underline_dots),
            u32::from(self.style.overline_dots),
        );
        if under + over > 0 {
            paper.fill(Rect::new(run.x, run.bottom() - under, run.width, under));
            paper.fill(Rect::new(run.x, run.y, run.width, over));
        }
    }
}

/// Adds a glyph's rows to the words, `shift` dots from their left. Inlined, it would not be vectorised.
#[inline(never)]
fn gather(words: &mut [u64; 24], rows: &[[u8; 2]; 24], shift: u32) {
    for (word, &row) in words.iter_mut().zip(rows) {
        *word |= u64::from(u16::from_le_bytes(row)) << 48 >> shift;
    }
}
