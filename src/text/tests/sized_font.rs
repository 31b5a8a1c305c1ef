//! One cell of one typeface, as the tests of the fonts look at it.

use crate::text::{Cell, Glyph, Typeface};

pub(super) const THERMAL_CELLS: [Cell; 5] = [
    Cell::W12H24,
    Cell::W9H17,
    Cell::W9H24,
    Cell::W10H24,
    Cell::W16H24,
];

#[derive(Clone, Copy, Debug)]
pub(super) struct SizedFont {
    pub(super) typeface: Typeface,
    pub(super) cell: Cell,
}

pub(super) fn all_fonts() -> impl Iterator<Item = SizedFont> {
    let others = [Cell::W12H20, Cell::W10H20, Cell::W24H24];
    let cells = THERMAL_CELLS.into_iter().chain(others);
    cells.flat_map(|cell| Typeface::ALL.map(|typeface| SizedFont { typeface, cell }))
}

pub(super) fn narrow_fonts() -> impl Iterator<Item = SizedFont> {
    all_fonts().filter(|font| font.cell != Cell::W24H24)
}

impl SizedFont {
    pub(super) fn glyph(self, ch: char) -> Option<Glyph> {
        self.typeface.glyph(self.cell, ch)
    }

    pub(super) fn rows(self, ch: char) -> [u32; 24] {
        match self.glyph(ch) {
            Some(glyph) => glyph.0,
            None => panic!("{self:?} lacks {ch:?}"),
        }
    }

    /// The rows with each dot struck again one to the right, within the cell.
    pub(super) fn emphasised(self, ch: char) -> [u32; 24] {
        let inside = !(u32::MAX >> self.cell.width());
        self.rows(ch).map(|row| (row | row >> 1) & inside)
    }

    pub(super) fn column(self, ch: char, x: u32) -> [bool; 24] {
        self.rows(ch).map(|row| row << x >> 31 == 1)
    }

    pub(super) fn lowest_row(self, ch: char) -> Option<usize> {
        self.rows(ch).iter().rposition(|&row| row != 0)
    }
}
