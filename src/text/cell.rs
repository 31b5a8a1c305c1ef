//! The character cells of the printers' fonts, and the dots that fill one.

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
    /// A 9-pin impact printer's 9×9 font, at 160 dots to the inch both ways.
    W12H20,
    /// The same printer's 7×9 font.
    W10H20,
}

impl Cell {
    pub(crate) const fn width(self) -> u32 {
        match self {
            Self::W9H17 | Self::W9H24 => 9,
            Self::W10H24 | Self::W10H20 => 10,
            Self::W12H24 | Self::W12H20 => 12,
            Self::W16H24 => 16,
            Self::W24H24 => 24,
        }
    }

    pub(crate) const fn height(self) -> u32 {
        match self {
            Self::W9H17 => 17,
            Self::W12H20 | Self::W10H20 => 20,
            _ => 24,
        }
    }

    /// How many rows of the cell lie above the baseline, on which the printer aligns a line.
    pub(crate) const fn ascent(self) -> u32 {
        match self {
            Self::W9H17 | Self::W12H20 | Self::W10H20 => 16,
            _ => 21,
        }
    }

    /// Whether this is a cell of an impact printer, whose letters are the same in every typeface.
    pub(crate) const fn is_impact(self) -> bool {
        matches!(self, Self::W12H20 | Self::W10H20)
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
