//! The built-in typefaces, and the glyphs that each has for a cell.

use std::fmt;
use std::str::FromStr;

use super::atlas::Atlas;
use super::cell::{Cell, Glyph};
use super::coding::Coding;
use super::deferred::DeferredAtlas;

macro_rules! atlas {
    ($name:literal) => {
        Atlas::new(include_bytes!(concat!("../../fonts/", $name, ".atlas")))
    };
}

/// `js/scripts/build-js.js` must list each of these, for the npm package to hold it.
macro_rules! deferred_atlas {
    ($name:literal) => {
        DeferredAtlas::new(
            concat!($name, ".atlas"),
            include_bytes!(concat!("../../fonts/", $name, ".atlas")),
        )
    };
}

static CLASSIC_12X24: Atlas<2, 24> = atlas!("12x24");
static CLASSIC_9X17: DeferredAtlas<2, 17> = deferred_atlas!("9x17");
static CLASSIC_9X24: DeferredAtlas<2, 24> = deferred_atlas!("9x24");
static CLASSIC_24X24: DeferredAtlas<3, 24> = deferred_atlas!("24x24");

// Beyond ASCII, these hold only the glyphs that differ from the classic ones.
static THERMAL_12X24: Atlas<2, 24> = atlas!("12x24-thermal");
static THERMAL_9X17: Atlas<2, 17> = atlas!("9x17-thermal");
static THERMAL_9X24: DeferredAtlas<2, 24> = deferred_atlas!("9x24-thermal");
static THERMAL_24X24: Atlas<3, 24> = atlas!("24x24-thermal");

// Beyond ASCII, these hold only the glyphs that are not those of a narrower cell.
static CLASSIC_10X24: Atlas<2, 24> = atlas!("10x24");
static CLASSIC_16X24: Atlas<2, 24> = atlas!("16x24");
static THERMAL_10X24: Atlas<2, 24> = atlas!("10x24-thermal");
static THERMAL_16X24: Atlas<2, 24> = atlas!("16x24-thermal");

// Both typefaces share these.
static IMPACT_12X20: DeferredAtlas<2, 20> = deferred_atlas!("12x20");
static IMPACT_10X20: DeferredAtlas<2, 20> = deferred_atlas!("10x20");
static JAPANESE_FORMS: DeferredAtlas<3, 24> = deferred_atlas!("24x24-japanese");
static TRADITIONAL_FORMS: DeferredAtlas<3, 24> = deferred_atlas!("24x24-traditional");

/// The atlases that have a slashed zero beside the plain one keep it in the place of DEL. It can
/// then be found by its index, as the rest of ASCII is.
const SLASHED_ZERO: u8 = 0x7F;

/// The shapes of the built-in letters. The layout of a receipt is the same in all of them.
///
/// Parses from, and displays as, `thermal` or `classic`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Typeface {
    /// Tall letters and a plain zero, with the proportions of a thermal printer's.
    #[default]
    Thermal,
    /// The smaller letters and the slashed zero of tearoff 0.1.0.
    Classic,
}

impl Typeface {
    pub(crate) const ALL: [Self; 2] = [Self::Thermal, Self::Classic];

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Self::Thermal => "thermal",
            Self::Classic => "classic",
        }
    }

    /// The built-in glyph, which is empty for spaces and format characters.
    #[inline]
    pub(crate) fn glyph(self, cell: Cell, ch: char) -> Option<Glyph> {
        if ch == char::from(SLASHED_ZERO) {
            return None;
        }
        self.look_up(cell, ch)
    }

    /// The glyph of a printable ASCII character, or of a byte that [`Self::zero`] gave.
    pub(crate) fn ascii_glyph(self, cell: Cell, byte: u8) -> Glyph {
        self.look_up(cell, byte.into()).unwrap_or_default()
    }

    /// The byte whose glyph draws a zero.
    pub(crate) fn zero(self, cell: Cell, is_slashed: bool) -> u8 {
        // The classic atlases have only a slashed zero, so the letter O stands in for a plain one.
        let has_both = self == Self::Thermal || cell.is_impact();
        match (has_both, is_slashed) {
            (true, true) => SLASHED_ZERO,
            (false, false) => b'O',
            _ => b'0',
        }
    }

    /// The packed rows of all glyphs, for drawing whole lines of ASCII quickly.
    ///
    /// The glyphs are in ASCII's order, starting with the space. Each is [`Cell::height`]
    /// little-endian rows with the high bit leftmost. The 24×24 font gives an empty slice, because
    /// its rows do not fit in two bytes.
    pub(crate) fn ascii_rows(self, cell: Cell) -> &'static [[u8; 2]] {
        match (self, cell) {
            (Self::Thermal, Cell::W12H24) => THERMAL_12X24.rows(),
            (Self::Thermal, Cell::W9H17) => THERMAL_9X17.rows(),
            (Self::Thermal, Cell::W9H24) => THERMAL_9X24.rows(),
            (Self::Thermal, Cell::W10H24) => THERMAL_10X24.rows(),
            (Self::Thermal, Cell::W16H24) => THERMAL_16X24.rows(),
            (Self::Classic, Cell::W12H24) => CLASSIC_12X24.rows(),
            (Self::Classic, Cell::W9H17) => CLASSIC_9X17.rows(),
            (Self::Classic, Cell::W9H24) => CLASSIC_9X24.rows(),
            (Self::Classic, Cell::W10H24) => CLASSIC_10X24.rows(),
            (Self::Classic, Cell::W16H24) => CLASSIC_16X24.rows(),
            (_, Cell::W12H20) => IMPACT_12X20.rows(),
            (_, Cell::W10H20) => IMPACT_10X20.rows(),
            (_, Cell::W24H24) => &[],
        }
    }

    /// Like [`Self::glyph`], but in the shape that readers of `coding` expect. Unicode gives one
    /// code point to ideographs and punctuation that Japan, Taiwan and mainland China write
    /// differently.
    pub(crate) fn regional_glyph(self, cell: Cell, ch: char, coding: Coding) -> Option<Glyph> {
        let regional = match (cell, coding) {
            (Cell::W24H24, Coding::ShiftJis | Coding::Jis | Coding::EucJp) => {
                JAPANESE_FORMS.search(ch)
            }
            (Cell::W24H24, Coding::Big5) => TRADITIONAL_FORMS.search(ch),
            _ => None,
        };
        regional.or_else(|| self.glyph(cell, ch))
    }

    /// How many rows of the cell lie above the line that the letters stand on. This can be less
    /// than the cell's ascent, to leave room for descenders.
    pub(super) fn letter_baseline(self, cell: Cell) -> u32 {
        match (self, cell) {
            (_, Cell::W12H20 | Cell::W10H20) => 16,
            (Self::Thermal, Cell::W9H17) => 15,
            (Self::Classic, Cell::W9H17) => 14,
            (Self::Thermal, _) | (_, Cell::W24H24) => 21,
            (Self::Classic, _) => 20,
        }
    }

    #[inline]
    fn look_up(self, cell: Cell, ch: char) -> Option<Glyph> {
        match self {
            Self::Thermal => thermal_glyph(cell, ch).or_else(|| classic_glyph(cell, ch)),
            Self::Classic => classic_glyph(cell, ch),
        }
    }

    /// The glyph of the narrower cell that `cell` is a roomier form of, centred.
    fn widened_glyph(self, cell: Cell, ch: char) -> Option<Glyph> {
        let narrower = match cell {
            Cell::W10H24 => Cell::W9H24,
            Cell::W16H24 => Cell::W12H24,
            _ => return None,
        };
        let margin_dots = (cell.width() - narrower.width()) / 2;
        let glyph = self.look_up(narrower, ch)?;
        Some(Glyph(glyph.0.map(|row| row >> margin_dots)))
    }
}

impl FromStr for Typeface {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL
            .into_iter()
            .find(|typeface| typeface.name().eq_ignore_ascii_case(name))
            .ok_or_else(|| format!("unknown typeface {name:?}; use thermal or classic"))
    }
}

impl fmt::Display for Typeface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

fn classic_glyph(cell: Cell, ch: char) -> Option<Glyph> {
    match cell {
        Cell::W12H24 => CLASSIC_12X24.glyph(ch),
        Cell::W9H17 => CLASSIC_9X17.glyph(ch),
        Cell::W9H24 => CLASSIC_9X24.glyph(ch),
        Cell::W10H24 => CLASSIC_10X24
            .glyph(ch)
            .or_else(|| Typeface::Classic.widened_glyph(cell, ch)),
        Cell::W16H24 => CLASSIC_16X24
            .glyph(ch)
            .or_else(|| Typeface::Classic.widened_glyph(cell, ch)),
        Cell::W24H24 => CLASSIC_24X24.glyph(ch),
        Cell::W12H20 => IMPACT_12X20.glyph(ch).or_else(|| borrowed_glyph(ch)),
        Cell::W10H20 => IMPACT_10X20.glyph(ch).or_else(|| borrowed_glyph(ch)),
    }
}

/// The glyph, if the thermal typeface has one of its own.
fn thermal_glyph(cell: Cell, ch: char) -> Option<Glyph> {
    match cell {
        Cell::W12H24 => THERMAL_12X24.glyph(ch),
        Cell::W9H17 => THERMAL_9X17.glyph(ch),
        Cell::W9H24 => THERMAL_9X24.glyph(ch),
        Cell::W10H24 => THERMAL_10X24
            .glyph(ch)
            .or_else(|| Typeface::Thermal.widened_glyph(cell, ch)),
        Cell::W16H24 => THERMAL_16X24
            .glyph(ch)
            .or_else(|| Typeface::Thermal.widened_glyph(cell, ch)),
        Cell::W24H24 => THERMAL_24X24.glyph(ch),
        Cell::W12H20 | Cell::W10H20 => None,
    }
}

/// A thermal 9×17 glyph for an impact cell, whose baseline is one row lower.
fn borrowed_glyph(ch: char) -> Option<Glyph> {
    let mut glyph = Typeface::Thermal.glyph(Cell::W9H17, ch)?;
    glyph.0.rotate_right(1);
    Some(glyph)
}
