//! Draws the diff picture: expected, difference and actual, side by side.
//!
//! It can be read without telling colours apart: the three kinds of ink differ in darkness too, and
//! signs in the margin say what was added and removed.

use std::io::{self, Write};
use std::path::Path;

use image::{GrayImage, Luma};
use imageproc::drawing::draw_hollow_rect_mut;

use super::panels::{NARROWEST_COLUMN_DOTS, Panels, RowKind};
use crate::files::ownership::first_bytes;
use crate::paper::Rect;
use crate::text::{Cell, Typeface};

const FONT: Cell = Cell::W12H24;
const MARGIN_DOTS: u32 = 32;
const HEADING_ROWS: u32 = 72;
/// The white between a region and its outline.
const OUTLINE_GAP_DOTS: u32 = 3;
const OUTLINE_DOTS: u32 = 2;

/// A colour of the picture. Each pixel holds one of these, as an index into [`PALETTE`].
#[derive(Clone, Copy)]
enum Colour {
    Background,
    Paper,
    Ink,
    Unchanged,
    Removed,
    Added,
    Outline,
}

/// Diff pictures are recognised by this, so those of earlier releases are left lying if it changes.
const PALETTE: [[u8; 3]; 7] = [
    [228, 230, 234],
    [255, 255, 255],
    [0, 0, 0],
    [208, 208, 208],
    [226, 112, 0],
    [0, 36, 150],
    [190, 0, 110],
];

/// Whether the file is a diff picture that tearoff drew.
pub(in crate::snapshot) fn is_diff_picture(path: &Path) -> bool {
    // The palette chunk comes straight after the header.
    const CHUNK_NAME_OFFSET: usize = 37;
    let chunk = [b"PLTE", PALETTE.as_flattened()].concat();
    let start = first_bytes(path, (CHUNK_NAME_OFFSET + chunk.len()) as u64);
    start.get(CHUNK_NAME_OFFSET..) == Some(&chunk[..])
}

/// The left edge of each column.
#[derive(Clone, Copy)]
struct Columns {
    expected: u32,
    difference: u32,
    actual: u32,
}

impl Panels {
    pub fn write_side_by_side(&self, out: &mut dyn Write) -> io::Result<()> {
        let step = self.actual.width().max(NARROWEST_COLUMN_DOTS) + MARGIN_DOTS;
        let columns = Columns {
            expected: MARGIN_DOTS,
            difference: MARGIN_DOTS + step,
            actual: MARGIN_DOTS + 2 * step,
        };
        let height = HEADING_ROWS + self.actual.height() + MARGIN_DOTS;
        let mut canvas = Canvas::new(MARGIN_DOTS + 3 * step, height);

        draw_heading(&mut canvas, columns);
        // The outlines lie on the paper and under the ink, so that they hide nothing.
        self.draw_paper(&mut canvas, columns);
        for &region in &self.regions {
            draw_outlines(&mut canvas, region, columns);
            self.draw_sign(&mut canvas, region, columns);
        }
        self.draw_ink(&mut canvas, columns);
        self.label_folds(&mut canvas, columns);
        canvas.write_png(out)
    }

    /// A receipt's column has no paper in the rows that only the other receipt has.
    fn draw_paper(&self, canvas: &mut Canvas, columns: Columns) {
        for (y, &kind) in (HEADING_ROWS..).zip(&self.rows) {
            let lefts: &[u32] = match kind {
                RowKind::Paired => &[columns.expected, columns.difference, columns.actual],
                RowKind::Removed => &[columns.expected, columns.difference],
                RowKind::Added => &[columns.difference, columns.actual],
                RowKind::Fold { .. } => &[],
            };
            for &left in lefts {
                canvas.fill(Rect::new(left, y, self.actual.width(), 1), Colour::Paper);
            }
        }
    }

    fn draw_ink(&self, canvas: &mut Canvas, columns: Columns) {
        for y in 0..self.actual.height() {
            let bytes = self.expected.row(y).iter().zip(self.actual.row(y));
            for (x, (&old, &new)) in (0..).step_by(8).zip(bytes) {
                if old | new == 0 {
                    continue;
                }
                let mut draw = |left: u32, dots: u8, colour| {
                    canvas.draw_bits(left + x, HEADING_ROWS + y, u32::from(dots) << 24, colour);
                };
                draw(columns.expected, old, Colour::Ink);
                draw(columns.difference, old & new, Colour::Unchanged);
                draw(columns.difference, old & !new, Colour::Removed);
                draw(columns.difference, new & !old, Colour::Added);
                draw(columns.actual, new, Colour::Ink);
            }
        }
    }

    /// Draws `+`, `-` or `>` in the margin beside a region.
    fn draw_sign(&self, canvas: &mut Canvas, region: Rect, columns: Columns) {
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
        let left = columns.difference - FONT.width() - 10;
        let top = HEADING_ROWS + region.y + region.height / 2 - FONT.height() / 2;
        // Regions side by side would otherwise draw their signs over each other.
        let cell = Rect::new(left, top, FONT.width(), FONT.height());
        canvas.fill(cell, Colour::Background);
        canvas.draw_text(sign, left, top);
    }

    fn label_folds(&self, canvas: &mut Canvas, columns: Columns) {
        let mut top = HEADING_ROWS;
        for run in self.rows.chunk_by(|a, b| a == b) {
            if let RowKind::Fold { hidden_rows } = run[0] {
                let label = format!("{hidden_rows} rows not shown");
                canvas.draw_text(&label, columns.difference, top + 8);
            }
            top += run.len() as u32;
        }
    }
}

/// Draws the titles of the columns, and the legend under the middle one.
fn draw_heading(canvas: &mut Canvas, columns: Columns) {
    const TITLE_TOP: u32 = 8;
    canvas.draw_text("Expected", columns.expected, TITLE_TOP);
    canvas.draw_text("Difference", columns.difference, TITLE_TOP);
    canvas.draw_text("Actual", columns.actual, TITLE_TOP);

    let mut draw_legend = |left: u32, colour, meaning| {
        canvas.fill(Rect::new(left, 40, 18, 18), colour);
        canvas.draw_text(meaning, left + 24, 37);
    };
    draw_legend(columns.difference, Colour::Removed, "- removed");
    draw_legend(columns.difference + 156, Colour::Added, "+ added");
}

/// Draws a box round a region in each of the columns.
fn draw_outlines(canvas: &mut Canvas, region: Rect, columns: Columns) {
    for left in [columns.expected, columns.difference, columns.actual] {
        for distance in OUTLINE_GAP_DOTS + 1..=OUTLINE_GAP_DOTS + OUTLINE_DOTS {
            let x = left + region.x - distance;
            let y = HEADING_ROWS + region.y - distance;
            let outline = imageproc::rect::Rect::at(x.cast_signed(), y.cast_signed())
                .of_size(region.width + 2 * distance, region.height + 2 * distance);
            draw_hollow_rect_mut(&mut canvas.pixels, outline, Luma([Colour::Outline as u8]));
        }
    }
}

/// A picture whose pixels are [`Colour`]s.
struct Canvas {
    pixels: GrayImage,
}

impl Canvas {
    fn new(width: u32, height: u32) -> Self {
        Self {
            pixels: GrayImage::from_pixel(width, height, Luma([Colour::Background as u8])),
        }
    }

    fn fill(&mut self, area: Rect, colour: Colour) {
        let row_length = self.pixels.width() as usize;
        let bytes: &mut [u8] = &mut self.pixels;
        for y in area.y..area.bottom() {
            let start = y as usize * row_length + area.x as usize;
            bytes[start..start + area.width as usize].fill(colour as u8);
        }
    }

    /// Colours a pixel for each bit that is set. The high bit is the one at `left`.
    fn draw_bits(&mut self, left: u32, y: u32, mut bits: u32, colour: Colour) {
        while bits != 0 {
            let x = left + 31 - bits.trailing_zeros();
            self.pixels.put_pixel(x, y, Luma([colour as u8]));
            // This clears the lowest bit that is set.
            bits &= bits - 1;
        }
    }

    fn draw_text(&mut self, text: &str, mut left: u32, top: u32) {
        for glyph in text
            .chars()
            .filter_map(|ch| Typeface::Thermal.glyph(FONT, ch))
        {
            for (y, bits) in (top..).zip(glyph.0) {
                self.draw_bits(left, y, bits, Colour::Ink);
            }
            left += FONT.width();
        }
    }

    fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(out, self.pixels.width(), self.pixels.height());
        encoder.set_color(png::ColorType::Indexed);
        encoder.set_palette(PALETTE.as_flattened());
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::NoFilter);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.pixels)?;
        Ok(writer.finish()?)
    }
}
