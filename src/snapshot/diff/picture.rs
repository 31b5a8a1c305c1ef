//! Draws the diff picture: expected, difference and actual, side by side.
//!
//! Nothing rests on hue alone: the three kinds of ink differ in darkness, and signs in the margin repeat them.

use std::io::{self, Write};

use image::{GrayImage, Luma};
use imageproc::drawing::{draw_filled_rect_mut, draw_hollow_rect_mut};

use super::panels::{Panels, Row};
use crate::paper::Rect;
use crate::text::Cell;

const FONT: Cell = Cell::W12H24;
const MARGIN_DOTS: u32 = 32;
const HEADING_ROWS: u32 = 72;
/// Room for the legend.
const NARROWEST_COLUMN_DOTS: u32 = 300;
/// The white between a region and its box.
const BOX_GAP_DOTS: u32 = 3;

/// The picture's pixels are these, as indices into [`PALETTE`].
#[derive(Clone, Copy)]
enum Shade {
    Desk,
    Paper,
    Ink,
    Unchanged,
    Removed,
    Added,
    Outline,
}

const PALETTE: [[u8; 3]; 7] =
    [[228, 230, 234], [255, 255, 255], [0, 0, 0], [208, 208, 208], [226, 112, 0], [0, 36, 150], [190, 0, 110]];

impl Panels {
    pub fn write_side_by_side(&self, out: &mut dyn Write) -> io::Result<()> {
        let Canvas(pixels) = self.draw();
        write_indexed_png(&pixels, &PALETTE, out)
    }

    fn draw(&self) -> Canvas {
        let step = self.actual.width().max(NARROWEST_COLUMN_DOTS) + MARGIN_DOTS;
        let lefts = [0, 1, 2].map(|column| MARGIN_DOTS + column * step);
        let mut canvas =
            Canvas(GrayImage::new(MARGIN_DOTS + 3 * step, HEADING_ROWS + self.actual.height() + MARGIN_DOTS));
        for (left, title) in lefts.into_iter().zip(["Expected", "Difference", "Actual"]) {
            canvas.write(title, left, 8, Shade::Ink);
        }
        for (left, meaning, shade) in [(0, "- removed", Shade::Removed), (156, "+ added", Shade::Added)] {
            canvas.fill(Rect::new(lefts[1] + left, 40, 18, 18), shade);
            canvas.write(meaning, lefts[1] + left + 24, 37, Shade::Ink);
        }
        // The boxes lie on the paper and under the ink, so that they hide nothing.
        self.draw_dots(&mut canvas, lefts, |shade| matches!(shade, Shade::Paper | Shade::Unchanged));
        self.regions.iter().for_each(|&region| self.mark(&mut canvas, region, lefts));
        self.draw_dots(&mut canvas, lefts, |shade| matches!(shade, Shade::Ink | Shade::Removed | Shade::Added));
        let mut top = HEADING_ROWS;
        for run in self.rows.chunk_by(|a, b| a == b) {
            if let Row::Fold(rows) = run[0] {
                canvas.write(&format!("{rows} rows not shown"), lefts[1], top + 8, Shade::Ink);
            }
            top += run.len() as u32;
        }
        canvas
    }

    fn draw_dots(&self, canvas: &mut Canvas, lefts: [u32; 3], is_drawn: impl Fn(Shade) -> bool) {
        for (&row, y) in self.rows.iter().zip(0..).filter(|(row, _)| !matches!(row, Row::Fold(_))) {
            for x in 0..self.actual.width() {
                for (left, shade) in lefts.into_iter().zip(self.shades(row, x, y)).filter(|&(_, shade)| is_drawn(shade))
                {
                    canvas.0.put_pixel(left + x, HEADING_ROWS + y, Luma([shade as u8]));
                }
            }
        }
    }

    /// One dot in each of the three columns.
    fn shades(&self, row: Row, x: u32, y: u32) -> [Shade; 3] {
        let (was_ink, is_ink) = (self.expected.is_ink(x, y), self.actual.is_ink(x, y));
        let plain = |is_ink, is_absent| match (is_absent, is_ink) {
            (true, _) => Shade::Desk,
            (false, true) => Shade::Ink,
            (false, false) => Shade::Paper,
        };
        let difference = match (was_ink, is_ink) {
            (true, true) => Shade::Unchanged,
            (true, false) => Shade::Removed,
            (false, true) => Shade::Added,
            (false, false) => Shade::Paper,
        };
        [plain(was_ink, row == Row::Added), difference, plain(is_ink, row == Row::Removed)]
    }

    /// Boxes a region in each column, and signs it in the margin.
    fn mark(&self, canvas: &mut Canvas, region: Rect, lefts: [u32; 3]) {
        for (left, gap) in lefts.into_iter().flat_map(|left| [(left, BOX_GAP_DOTS + 1), (left, BOX_GAP_DOTS + 2)]) {
            let Rect { x, y, width, height, .. } = region.moved(left - gap, HEADING_ROWS - gap);
            let outline = drawable(Rect::new(x, y, width + 2 * gap, height + 2 * gap));
            draw_hollow_rect_mut(&mut canvas.0, outline, Luma([Shade::Outline as u8]));
        }
        let rows = &self.rows[region.y as usize..region.bottom() as usize];
        let sign = match (rows.contains(&Row::Added), rows.contains(&Row::Removed)) {
            (true, false) => "+",
            (false, true) => "-",
            _ => ">",
        };
        let (left, top) =
            (lefts[1] - FONT.width() - 10, HEADING_ROWS + region.y + region.height / 2 - FONT.height() / 2);
        canvas.fill(Rect::new(left, top, FONT.width(), FONT.height()), Shade::Desk);
        canvas.write(sign, left, top, Shade::Ink);
    }
}

struct Canvas(GrayImage);

impl Canvas {
    fn fill(&mut self, area: Rect, shade: Shade) {
        draw_filled_rect_mut(&mut self.0, drawable(area), Luma([shade as u8]));
    }

    fn write(&mut self, text: &str, left: u32, top: u32, shade: Shade) {
        for (glyph, left) in text.chars().filter_map(|ch| FONT.glyph(ch)).zip((left..).step_by(FONT.width() as usize)) {
            for (bits, y) in glyph.0.into_iter().zip(top..) {
                for x in (0..FONT.width()).filter(|x| bits << x >> 31 == 1) {
                    self.fill(Rect::new(left + x, y, 1, 1), shade);
                }
            }
        }
    }
}

fn drawable(area: Rect) -> imageproc::rect::Rect {
    imageproc::rect::Rect::at(area.x.cast_signed(), area.y.cast_signed()).of_size(area.width, area.height)
}

fn write_indexed_png(indices: &GrayImage, palette: &[[u8; 3]], out: &mut dyn Write) -> io::Result<()> {
    let mut encoder = png::Encoder::new(out, indices.width(), indices.height());
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(indices)?;
    Ok(writer.finish()?)
}
