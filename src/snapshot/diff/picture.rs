//! Draws the diff picture: expected, difference and actual, side by side.
//!
//! Nothing rests on hue alone: the three kinds of ink differ in darkness, and signs in the margin repeat them.

use std::io::{self, Write};

use image::{GrayImage, Luma};
use imageproc::drawing::draw_hollow_rect_mut;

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

const PALETTE: [[u8; 3]; 7] = [
    [228, 230, 234],
    [255, 255, 255],
    [0, 0, 0],
    [208, 208, 208],
    [226, 112, 0],
    [0, 36, 150],
    [190, 0, 110],
];

impl Panels {
    pub fn write_side_by_side(&self, out: &mut dyn Write) -> io::Result<()> {
        let Canvas(pixels) = self.draw();
        write_indexed_png(&pixels, &PALETTE, out)
    }

    fn draw(&self) -> Canvas {
        let step = self.actual.width().max(NARROWEST_COLUMN_DOTS) + MARGIN_DOTS;
        let lefts = [0, 1, 2].map(|column| MARGIN_DOTS + column * step);
        let mut canvas = Canvas(GrayImage::new(
            MARGIN_DOTS + 3 * step,
            HEADING_ROWS + self.actual.height() + MARGIN_DOTS,
        ));
        for (left, title) in lefts.into_iter().zip(["Expected", "Difference", "Actual"]) {
            canvas.write(title, left, 8, Shade::Ink);
        }
        for (left, meaning, shade) in [
            (0, "- removed", Shade::Removed),
            (156, "+ added", Shade::Added),
        ] {
            canvas.fill(Rect::new(lefts[1] + left, 40, 18, 18), shade);
            canvas.write(meaning, lefts[1] + left + 24, 37, Shade::Ink);
        }
        // The boxes lie on the paper and under the ink, so that they hide nothing.
        self.draw_paper(&mut canvas, lefts);
        self.regions
            .iter()
            .for_each(|&region| self.mark(&mut canvas, region, lefts));
        self.draw_ink(&mut canvas, lefts);
        let mut top = HEADING_ROWS;
        for run in self.rows.chunk_by(|a, b| a == b) {
            if let Row::Fold(rows) = run[0] {
                canvas.write(
                    &format!("{rows} rows not shown"),
                    lefts[1],
                    top + 8,
                    Shade::Ink,
                );
            }
            top += run.len() as u32;
        }
        canvas
    }

    /// A column has no paper in the rows that belong to the other receipt alone.
    fn draw_paper(&self, canvas: &mut Canvas, lefts: [u32; 3]) {
        for (&row, y) in self
            .rows
            .iter()
            .zip(HEADING_ROWS..)
            .filter(|(row, _)| !matches!(row, Row::Fold(_)))
        {
            let has_paper = [row != Row::Added, true, row != Row::Removed];
            for (left, _) in lefts
                .into_iter()
                .zip(has_paper)
                .filter(|&(_, has_paper)| has_paper)
            {
                canvas.fill(Rect::new(left, y, self.actual.width(), 1), Shade::Paper);
            }
        }
    }

    fn draw_ink(&self, canvas: &mut Canvas, [expected, difference, actual]: [u32; 3]) {
        for y in 0..self.actual.height() {
            let bytes = self.expected.row(y).iter().zip(self.actual.row(y));
            for ((&was, &is), x) in bytes
                .zip((0..).step_by(8))
                .filter(|((was, is), _)| *was | *is != 0)
            {
                let mut stamp = |left, bits, shade| {
                    canvas.stamp(
                        left + x,
                        HEADING_ROWS + y,
                        u32::from_be_bytes([bits, 0, 0, 0]),
                        shade,
                    )
                };
                stamp(expected, was, Shade::Ink);
                stamp(difference, was & is, Shade::Unchanged);
                stamp(difference, was & !is, Shade::Removed);
                stamp(difference, is & !was, Shade::Added);
                stamp(actual, is, Shade::Ink);
            }
        }
    }

    /// Boxes a region in each column, and signs it in the margin.
    fn mark(&self, canvas: &mut Canvas, region: Rect, lefts: [u32; 3]) {
        for (left, gap) in lefts
            .into_iter()
            .flat_map(|left| [(left, BOX_GAP_DOTS + 1), (left, BOX_GAP_DOTS + 2)])
        {
            let Rect {
                x,
                y,
                width,
                height,
                ..
            } = region.moved(left - gap, HEADING_ROWS - gap);
            let outline = imageproc::rect::Rect::at(x.cast_signed(), y.cast_signed())
                .of_size(width + 2 * gap, height + 2 * gap);
            draw_hollow_rect_mut(&mut canvas.0, outline, Luma([Shade::Outline as u8]));
        }
        let rows = &self.rows[region.y as usize..region.bottom() as usize];
        let sign = match (rows.contains(&Row::Added), rows.contains(&Row::Removed)) {
            (true, false) => "+",
            (false, true) => "-",
            _ => ">",
        };
        let (left, top) = (
            lefts[1] - FONT.width() - 10,
            HEADING_ROWS + region.y + region.height / 2 - FONT.height() / 2,
        );
        canvas.fill(
            Rect::new(left, top, FONT.width(), FONT.height()),
            Shade::Desk,
        );
        canvas.write(sign, left, top, Shade::Ink);
    }
}

struct Canvas(GrayImage);

impl Canvas {
    fn fill(&mut self, area: Rect, shade: Shade) {
        for y in area.y..area.bottom() {
            let start = y as usize * self.0.width() as usize + area.x as usize;
            (*self.0)[start..][..area.width as usize].fill(shade as u8);
        }
    }

    /// Sets a pixel for each one in `bits`, high bit leftmost.
    fn stamp(&mut self, left: u32, y: u32, mut bits: u32, shade: Shade) {
        while bits != 0 {
            self.0
                .put_pixel(left + 31 - bits.trailing_zeros(), y, Luma([shade as u8]));
            bits &= bits - 1;
        }
    }

    fn write(&mut self, text: &str, left: u32, top: u32, shade: Shade) {
        for (glyph, left) in text
            .chars()
            .filter_map(|ch| FONT.glyph(ch))
            .zip((left..).step_by(FONT.width() as usize))
        {
            for (bits, y) in glyph.0.into_iter().zip(top..) {
                self.stamp(left, y, bits, shade);
            }
        }
    }
}

fn write_indexed_png(
    indices: &GrayImage,
    palette: &[[u8; 3]],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut encoder = png::Encoder::new(out, indices.width(), indices.height());
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(palette.as_flattened());
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(indices)?;
    Ok(writer.finish()?)
}
