//! Draws the diff picture: expected, difference and actual, side by side.
//!
//! It can be read without telling colours apart: the three kinds of ink differ in darkness too, and
//! signs in the margin say what was added and removed.

use std::io::{self, Write};

use super::canvas::{Colour, DiffCanvas, FONT};
use super::outlines::OUTLINE_DOTS;
use super::panels::{NARROWEST_COLUMN_DOTS, Panel, Panels, RowKind};
use crate::paper::Rect;

pub(super) const MARGIN_DOTS: u32 = 32;
pub(super) const HEADING_ROWS: u32 = 72;

impl Panels {
    pub fn write_side_by_side(&self, out: &mut dyn Write) -> io::Result<()> {
        let step = self.actual.ink.width().max(NARROWEST_COLUMN_DOTS) + MARGIN_DOTS;
        let height = HEADING_ROWS + self.actual.ink.height() + MARGIN_DOTS;
        let mut canvas = DiffCanvas::new(MARGIN_DOTS + 3 * step, height);
        let corner = |column: u32| Corner {
            left: MARGIN_DOTS + column * step,
            top: HEADING_ROWS,
        };

        draw_heading(&mut canvas, [0, 1, 2].map(|column| corner(column).left));
        self.draw_receipt(&mut canvas, corner(0), &self.expected, RowKind::Added);
        self.draw_difference(&mut canvas, corner(1));
        self.draw_receipt(&mut canvas, corner(2), &self.actual, RowKind::Removed);
        for &(region, _) in &self.regions {
            self.draw_sign(&mut canvas, corner(1), region);
        }
        canvas.write_png(out)
    }

    /// Writes the middle column alone, in a picture of the size of the panels.
    #[cfg(feature = "cli")]
    pub fn write_difference(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut canvas = DiffCanvas::new(self.actual.ink.width(), self.actual.ink.height());
        self.draw_difference(&mut canvas, Corner { left: 0, top: 0 });
        canvas.write_png(out)
    }

    /// A receipt's column has no paper in the rows of the kind `lacking`, which only the other has.
    fn draw_receipt(
        &self,
        canvas: &mut DiffCanvas,
        corner: Corner,
        panel: &Panel,
        lacking: RowKind,
    ) {
        self.draw_paper(canvas, corner, |kind| kind != lacking);
        for y in 0..panel.ink.height() {
            let ink = panel.ink.row(y).iter().copied();
            canvas.draw_bits(corner.left, corner.top + y, ink, Colour::Ink);
            if let Some(red) = &panel.red {
                let red = red.row(y).iter().copied();
                canvas.draw_bits(corner.left, corner.top + y, red, Colour::Red);
            }
        }
        self.draw_outlines(canvas, corner);
    }

    fn draw_difference(&self, canvas: &mut DiffCanvas, corner: Corner) {
        let draw = |canvas: &mut DiffCanvas, colour, pick: fn(u8, u8) -> u8| {
            for y in 0..self.actual.ink.height() {
                let bytes = self.expected.ink.row(y).iter().zip(self.actual.ink.row(y));
                let dots = bytes.map(|(&old, &new)| pick(old, new));
                canvas.draw_bits(corner.left, corner.top + y, dots, colour);
            }
        };
        self.draw_paper(canvas, corner, |_| true);
        // The outlines lie over the ink that is unchanged, or a logo would hide them, but under the
        // changes themselves.
        draw(canvas, Colour::Unchanged, |old, new| old & new);
        self.draw_outlines(canvas, corner);
        draw(canvas, Colour::Removed, |old, new| old & !new);
        draw(canvas, Colour::Added, |old, new| new & !old);
        self.label_folds(canvas, corner);
    }

    fn draw_paper(
        &self,
        canvas: &mut DiffCanvas,
        corner: Corner,
        has_paper: impl Fn(RowKind) -> bool,
    ) {
        for (y, &kind) in (corner.top..).zip(&self.rows) {
            if has_paper(kind) && !matches!(kind, RowKind::Fold { .. }) {
                let row = Rect::new(corner.left, y, self.actual.ink.width(), 1);
                canvas.fill(row, Colour::Paper);
            }
        }
    }

    fn draw_outlines(&self, canvas: &mut DiffCanvas, corner: Corner) {
        let from = |origin: u32, edge: i64| (i64::from(origin) + edge).max(0) as u32;
        for (_, outline) in &self.regions {
            let left = from(corner.left, outline.left);
            let top = from(corner.top, outline.top);
            let width = from(corner.left, outline.right) - left;
            let height = from(corner.top, outline.bottom) - top;
            let area = Rect::new(left, top, width, height);
            canvas.outline(area, OUTLINE_DOTS, Colour::Outline);
        }
    }

    /// Draws `+`, `-` or `>` in the margin beside a region.
    fn draw_sign(&self, canvas: &mut DiffCanvas, corner: Corner, region: Rect) {
        let rows = &self.rows[region.y as usize..region.bottom() as usize];
        let has_added = rows.contains(&RowKind::Added);
        let has_removed = rows.contains(&RowKind::Removed);
        let sign = if has_added == has_removed {
            ">"
        } else if has_added {
            "+"
        } else {
            "-"
        };
        let left = corner.left - FONT.width() - 10;
        let top = corner.top + region.y + region.height / 2 - FONT.height() / 2;
        // Regions side by side would otherwise draw their signs over each other.
        let cell = Rect::new(left, top, FONT.width(), FONT.height());
        canvas.fill(cell, Colour::Background);
        canvas.draw_text(sign, left, top);
    }

    fn label_folds(&self, canvas: &mut DiffCanvas, corner: Corner) {
        let mut top = corner.top;
        for run in self.rows.chunk_by(|a, b| a == b) {
            if let RowKind::Fold { hidden_rows } = run[0] {
                let label = format!("{hidden_rows} rows not shown");
                canvas.draw_text(&label, corner.left, top + 8);
            }
            top += run.len() as u32;
        }
    }
}

/// Where a column's paper starts on the canvas.
#[derive(Clone, Copy)]
struct Corner {
    left: u32,
    top: u32,
}

/// Draws the titles of the columns with these left edges, and the legend under the middle one.
fn draw_heading(canvas: &mut DiffCanvas, [expected, difference, actual]: [u32; 3]) {
    const TITLE_TOP: u32 = 8;
    canvas.draw_text("Expected", expected, TITLE_TOP);
    canvas.draw_text("Difference", difference, TITLE_TOP);
    canvas.draw_text("Actual", actual, TITLE_TOP);

    let mut draw_legend = |left: u32, colour, meaning| {
        canvas.fill(Rect::new(left, 40, 18, 18), colour);
        canvas.draw_text(meaning, left + 24, 37);
    };
    draw_legend(difference, Colour::Removed, "- removed");
    draw_legend(difference + 156, Colour::Added, "+ added");
}
