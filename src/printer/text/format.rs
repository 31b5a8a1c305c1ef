//! Draws characters in a font, size and style.

use std::ops::Range;

use crate::paper::{Bitmap, Rect, Turn};
use crate::printer::language_rules::LanguageRules;
use crate::printer::{SelectedFont, Settings, SideSpacing};
use crate::receipt::sheet::{Content, Item, Style, Text};
use crate::text::{Cell, Glyph, Typeface};

/// The height of the tallest cell.
const GLYPH_ROWS: usize = 24;
const WORK_PER_PLAIN_CHARACTER: u64 = 20;
const WORK_PER_STYLED_CHARACTER: u64 = 500;

/// Everything that decides the dots of a character, except for its glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::printer) struct CharacterFormat {
    pub typeface: Typeface,
    pub cell: Cell,
    pub style: Style,
    color: u8,
    spacing: SideSpacing,
    /// Whether the bottom edge of the cell stands on the baseline, instead of the letter in it.
    stands_on_bottom_edge: bool,
}

/// Multi-byte text has two kinds of character, each with its own size and spacing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CharacterWidth {
    Narrow,
    Wide,
}

/// What to draw in a row of cells.
#[derive(Clone, Copy, Debug)]
pub(in crate::printer) enum Glyphs<'a> {
    /// The font's own glyphs for printable ASCII. Each zero is drawn with the glyph of `zero`.
    Ascii {
        text: &'a [u8],
        zero: u8,
    },
    One(&'a Glyph),
}

impl Glyphs<'_> {
    pub fn count(self) -> u32 {
        match self {
            Glyphs::Ascii { text, .. } => text.len() as u32,
            Glyphs::One(_) => 1,
        }
    }

    pub fn get(self, format: &CharacterFormat, index: u32) -> Glyph {
        match self {
            Glyphs::Ascii { text, zero } => {
                let shape = with_zero(text[index as usize], zero);
                format.typeface.ascii_glyph(format.cell, shape)
            }
            Glyphs::One(glyph) => *glyph,
        }
    }
}

fn with_zero(byte: u8, zero: u8) -> u8 {
    if byte == b'0' { zero } else { byte }
}

impl CharacterFormat {
    /// The format that the settings give to the next character.
    pub(super) fn new(
        settings: &Settings,
        rules: &LanguageRules,
        is_in_page_mode: bool,
        width: CharacterWidth,
    ) -> Self {
        let mode_spacing = if is_in_page_mode {
            &settings.page_spacing
        } else {
            &settings.standard_spacing
        };
        let (cell, sizing, spacing) = match width {
            CharacterWidth::Narrow => {
                let mut spacing = mode_spacing.narrow;
                spacing.right_dots += settings.font.gap_dots;
                (settings.font.cell, &settings.narrow, spacing)
            }
            CharacterWidth::Wide => (Cell::W24H24, &settings.wide, mode_spacing.wide),
        };
        let sideways = settings.is_sideways && !is_in_page_mode;
        let scaled_rule_dots = 2 * sizing.height_factor;
        let underline_dots = if !sizing.is_underlined {
            0
        } else if rules.underline_follows_height {
            scaled_rule_dots
        } else if settings.is_reverse || sideways {
            0
        } else {
            sizing.underline_dots
        };
        let style = Style {
            font: settings.font.name,
            width_factor: sizing.width_factor,
            height_factor: sizing.height_factor,
            bold: settings.is_emphasised || settings.is_double_struck,
            underline_dots,
            overline_dots: if settings.is_overlined {
                scaled_rule_dots
            } else {
                0
            },
            reverse: settings.is_reverse,
            sideways,
        };
        Self {
            typeface: settings.typeface,
            cell,
            style,
            color: settings.color,
            spacing,
            stands_on_bottom_edge: rules.aligns_bottom_edges,
        }
    }

    /// A font with no style and no spacing, as under a barcode.
    pub fn plain(typeface: Typeface, font: SelectedFont) -> Self {
        Self {
            typeface,
            cell: font.cell,
            style: Style {
                font: font.name,
                ..Style::default()
            },
            color: 1,
            spacing: SideSpacing::default(),
            stands_on_bottom_edge: false,
        }
    }

    /// The distance from the start of one character to the start of the next.
    pub fn advance_dots(&self) -> u32 {
        let glyph_dots = if self.style.sideways {
            self.cell.height()
        } else {
            self.cell.width()
        };
        (self.spacing.left_dots + glyph_dots + self.spacing.right_dots) * self.factor_along_line()
    }

    pub fn height_dots(&self) -> u32 {
        if self.style.sideways {
            self.cell.width() * u32::from(self.style.width_factor)
        } else {
            self.cell.height() * u32::from(self.style.height_factor)
        }
    }

    /// The rows above the baseline.
    pub fn ascent_dots(&self) -> u32 {
        if self.style.sideways || self.stands_on_bottom_edge {
            self.height_dots()
        } else {
            self.cell.ascent() * u32::from(self.style.height_factor)
        }
    }

    fn factor_along_line(&self) -> u32 {
        if self.style.sideways {
            self.style.height_factor.into()
        } else {
            self.style.width_factor.into()
        }
    }

    /// The record of `text`, drawn in this format at `place`.
    pub fn item(&self, text: &str, place: Rect, source: Range<u64>) -> Item {
        let run = Text {
            text: text.to_owned(),
            style: self.style,
            advance_dots: self.advance_dots(),
            cell_dots: self.cell.width(),
            marks: Vec::new(),
        };
        Item {
            color: self.color,
            ..Item::new(Content::Text(run), place, source)
        }
    }

    /// Draws glyphs side by side from `left` and `top`, and returns the work that it took.
    pub fn draw(&self, paper: &mut Bitmap, left: u32, top: u32, glyphs: Glyphs<'_>) -> u64 {
        let count = glyphs.count();
        let run = Rect::new(left, top, count * self.advance_dots(), self.height_dots());
        let is_enlarged = self.style.width_factor != 1 || self.style.height_factor != 1;
        let is_styled = is_enlarged || self.style.reverse || self.style.sideways;
        if is_styled || run.right() > paper.width() {
            for index in 0..count {
                let cell = self.styled_cell(glyphs.get(self, index));
                paper.draw(&cell, left + index * self.advance_dots(), top);
            }
            let run_bytes = u64::from(run.width) * u64::from(run.height) / 8;
            return u64::from(count) * WORK_PER_STYLED_CHARACTER + run_bytes;
        }

        // Most text is of normal size, and goes straight from the font to the paper.
        let glyph_left = left + self.spacing.left_dots;
        match glyphs {
            Glyphs::Ascii { text, zero } => self.stamp_ascii(paper, glyph_left, top, text, zero),
            Glyphs::One(glyph) => {
                let shift = 32 - glyph_left % 8;
                let words = glyph.0.map(|row| u64::from(self.weighted(row)) << shift);
                paper.stamp_words(byte_aligned(glyph_left), top, &words[..run.height as usize]);
            }
        }
        self.draw_underline_and_overline(paper, run);
        u64::from(count) * WORK_PER_PLAIN_CHARACTER
    }

    /// Draws a run of ASCII.
    ///
    /// It gathers as many glyphs as fit in a 64-bit word for each row, so that a row of the paper
    /// is written once for all of them.
    fn stamp_ascii(&self, paper: &mut Bitmap, left: u32, top: u32, text: &[u8], zero: u8) {
        let cell_dots = self.cell.width();
        let cell_rows = self.cell.height() as usize;
        let advance_dots = self.advance_dots();
        let font = self.typeface.ascii_rows(self.cell);
        let mut words = [0_u64; GLYPH_ROWS];
        // This is where the words begin on the paper, once they hold a glyph.
        let mut words_left = None;
        for (index, &byte) in text.iter().enumerate() {
            if byte == b' ' {
                continue;
            }
            let glyph_left = left + index as u32 * advance_dots;
            let is_full = |start: &mut u32| glyph_left + cell_dots > *start + u64::BITS;
            if let Some(start) = words_left.take_if(is_full) {
                paper.stamp_words(start, top, &words[..cell_rows]);
                words = [0; GLYPH_ROWS];
            }
            let shift = glyph_left - *words_left.get_or_insert(byte_aligned(glyph_left));
            // A fixed number of rows lets the compiler use vector instructions. In a shorter cell
            // the last of them belong to the next glyph, and are never stamped.
            let first_row = usize::from(with_zero(byte, zero) - b' ') * cell_rows;
            let rows = font[first_row..]
                .first_chunk()
                .expect("more glyphs follow ASCII");
            if self.style.bold {
                add_glyph(&mut words, &rows.map(|row| self.weighted_pair(row)), shift);
            } else {
                add_glyph(&mut words, rows, shift);
            }
        }
        if let Some(start) = words_left {
            paper.stamp_words(start, top, &words[..cell_rows]);
        }
    }

    /// Applies emphasis, which strikes each dot again one place to the right, within the cell.
    fn weighted(&self, row: u32) -> u32 {
        let within_cell = !(u32::MAX >> self.cell.width());
        (row | row >> u32::from(self.style.bold)) & within_cell
    }

    /// Applies emphasis to a row as the font stores it, in two bytes.
    fn weighted_pair(&self, row: [u8; 2]) -> [u8; 2] {
        let left_aligned = u32::from(u16::from_le_bytes(row)) << 16;
        ((self.weighted(left_aligned) >> 16) as u16).to_le_bytes()
    }

    /// One character with its spacing, in any style.
    fn styled_cell(&self, glyph: Glyph) -> Bitmap {
        let rows = glyph.0.map(|row| self.weighted(row).to_be_bytes());
        let (width, height) = (self.cell.width(), self.cell.height());
        let mut ink = Bitmap::from_rows(width, height, size_of::<u32>(), rows.as_flattened())
            .scaled(
                self.style.width_factor.into(),
                self.style.height_factor.into(),
            );
        if self.style.sideways {
            ink = ink.turned(Turn::Clockwise);
        }
        if ink.width() != self.advance_dots() {
            let mut spaced = Bitmap::new(self.advance_dots(), ink.height());
            spaced.draw(&ink, self.spacing.left_dots * self.factor_along_line(), 0);
            ink = spaced;
        }
        let cell = ink.bounds();
        self.draw_underline_and_overline(&mut ink, cell);
        if self.style.reverse {
            ink.invert(cell);
        }
        ink
    }

    fn draw_underline_and_overline(&self, paper: &mut Bitmap, run: Rect) {
        let under = u32::from(self.style.underline_dots);
        let over = u32::from(self.style.overline_dots);
        if under + over > 0 {
            paper.fill(Rect::new(run.x, run.bottom() - under, run.width, under));
            paper.fill(Rect::new(run.x, run.y, run.width, over));
        }
    }
}

/// The first dot of the byte that holds the dot at `x`.
fn byte_aligned(x: u32) -> u32 {
    x - x % 8
}

/// Adds a glyph's rows to the words, `shift` dots from their left edge.
///
/// The compiler uses vector instructions for this loop only if it is not inlined.
#[inline(never)]
fn add_glyph(words: &mut [u64; GLYPH_ROWS], rows: &[[u8; 2]; GLYPH_ROWS], shift: u32) {
    for (word, &row) in words.iter_mut().zip(rows) {
        *word |= u64::from(u16::from_le_bytes(row)) << 48 >> shift;
    }
}
