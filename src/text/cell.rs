//! The character cells of the printers' fonts, and the built-in glyphs for each.

use super::atlas::Atlas;
use super::coding::Coding;

static W12H24: Atlas<2, 24> = Atlas::new(include_bytes!("../../fonts/12x24.atlas"));
static W9H17: Atlas<2, 17> = Atlas::new(include_bytes!("../../fonts/9x17.atlas"));
static W9H24: Atlas<2, 24> = Atlas::new(include_bytes!("../../fonts/9x24.atlas"));
static W10H24: Atlas<2, 24> = Atlas::new(include_bytes!("../../fonts/10x24.atlas"));
static W16H24: Atlas<2, 24> = Atlas::new(include_bytes!("../../fonts/16x24.atlas"));
static W24H24: Atlas<3, 24> = Atlas::new(include_bytes!("../../fonts/24x24.atlas"));
static JAPANESE_FORMS: Atlas<3, 24> =
    Atlas::new(include_bytes!("../../fonts/24x24-japanese.atlas"));
static TRADITIONAL_FORMS: Atlas<3, 24> =
    Atlas::new(include_bytes!("../../fonts/24x24-traditional.atlas"));

/// The dots of one character, as rows from the top of its cell. Bit 31 of a row is its leftmost
/// dot, and the bits outside the cell are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Glyph(pub [u32; 24]);

/// The size of a character cell in dots. Each size has a built-in font.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    W12H24,
    W9H17,
    W9H24,
    /// The 9×24 glyphs in a wider cell.
    W10H24,
    /// The 12×24 glyphs in a wider cell.
    W16H24,
    /// Chinese, Japanese and Korean.
    W24H24,
}

impl Cell {
    pub(crate) const fn width(self) -> u32 {
        match self {
            Self::W9H17 | Self::W9H24 => 9,
            Self::W10H24 => 10,
            Self::W12H24 => 12,
            Self::W16H24 => 16,
            Self::W24H24 => 24,
        }
    }

    pub(crate) const fn height(self) -> u32 {
        match self {
            Self::W9H17 => 17,
            _ => 24,
        }
    }

    /// How many rows of the cell lie above the baseline, on which the printer aligns a line.
    pub(crate) const fn ascent(self) -> u32 {
        match self {
            Self::W9H17 => 16,
            _ => 21,
        }
    }

    /// The built-in glyph, which is empty for spaces and format characters.
    #[inline]
    pub(crate) fn glyph(self, ch: char) -> Option<Glyph> {
        match self {
            Self::W12H24 => W12H24.glyph(ch),
            Self::W9H17 => W9H17.glyph(ch),
            Self::W9H24 => W9H24.glyph(ch),
            Self::W10H24 => W10H24.glyph(ch),
            Self::W16H24 => W16H24.glyph(ch),
            Self::W24H24 => W24H24.glyph(ch),
        }
    }

    /// The packed rows of all glyphs, for drawing whole lines of ASCII quickly.
    ///
    /// The glyphs are in ASCII's order, starting with the space. Each is [`Self::height`]
    /// little-endian rows with the high bit leftmost. The 24×24 font gives an empty slice, because
    /// its rows do not fit in two bytes.
    pub(crate) fn ascii_rows(self) -> &'static [[u8; 2]] {
        match self {
            Self::W12H24 => W12H24.rows(),
            Self::W9H17 => W9H17.rows(),
            Self::W9H24 => W9H24.rows(),
            Self::W10H24 => W10H24.rows(),
            Self::W16H24 => W16H24.rows(),
            Self::W24H24 => &[],
        }
    }

    /// Like [`Self::glyph`], but in the shape that readers of `coding` expect. Unicode gives one
    /// code point to ideographs and punctuation that Japan, Taiwan and mainland China write
    /// differently.
    pub(crate) fn regional_glyph(self, ch: char, coding: Coding) -> Option<Glyph> {
        let regional = match (self, coding) {
            (Self::W24H24, Coding::ShiftJis | Coding::Jis | Coding::EucJp) => {
                JAPANESE_FORMS.search(ch)
            }
            (Self::W24H24, Coding::Big5) => TRADITIONAL_FORMS.search(ch),
            _ => None,
        };
        regional.or_else(|| self.glyph(ch))
    }

    /// A hollow box, for a character that no font has.
    pub(crate) fn missing_glyph(self) -> Glyph {
        // The box leaves one blank column on each side of the cell.
        let left_dot = 1 << 30;
        let right_dot = 1 << (33 - self.width());
        let whole_row = (left_dot << 1) - right_dot;
        let top = 2;
        let bottom = self.ascent() as usize - 1;

        let mut glyph = Glyph::default();
        glyph.0[top..bottom].fill(left_dot | right_dot);
        glyph.0[top] = whole_row;
        glyph.0[bottom] = whole_row;
        glyph
    }
}
