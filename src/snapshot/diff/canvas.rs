//! A picture in the few colours of a diff, and its PNG file.

use std::io::{self, Write};
use std::path::Path;

use image::{GrayImage, Luma};
use imageproc::drawing::draw_hollow_rect_mut;

use crate::files::Files;
use crate::paper::Rect;
use crate::png::{PngWriter, RED};
use crate::text::{Cell, Typeface};

pub(super) const FONT: Cell = Cell::W12H24;
/// At this resolution a browser shows one dot as one CSS pixel.
pub(in crate::snapshot) const SCREEN_DPI: u32 = 96;

/// A colour of the picture. Each pixel holds one of these, as an index into [`PALETTE`].
#[derive(Clone, Copy)]
pub(super) enum Colour {
    Background,
    Paper,
    Ink,
    Unchanged,
    Removed,
    Added,
    Outline,
    Red,
}

/// Diff pictures are recognised by the first seven, so those of earlier releases are left lying if
/// they change.
pub(super) const PALETTE: [[u8; 3]; 8] = [
    [228, 230, 234],
    [255, 255, 255],
    [0, 0, 0],
    [208, 208, 208],
    [226, 112, 0],
    [0, 36, 150],
    [190, 0, 110],
    RED,
];

/// Whether the file is a diff picture that tearoff drew.
pub(in crate::snapshot) fn is_diff_picture(files: Files<'_>, path: &Path) -> bool {
    // The palette comes straight after the header in tearoff 0.1.0, and later after the resolution.
    const CHUNK_NAME_OFFSETS: [usize; 2] = [37, 58];
    let chunk = [b"PLTE", PALETTE[..7].as_flattened()].concat();
    let start = files.first_bytes(path, 128);
    let is_at = |&offset: &usize| {
        start
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(&chunk))
    };
    CHUNK_NAME_OFFSETS.iter().any(is_at)
}

pub(super) struct DiffCanvas {
    /// A [`Colour`] for each pixel.
    pixels: GrayImage,
}

impl DiffCanvas {
    pub fn new(width: u32, height: u32) -> Self {
        let pixels = vec![Colour::Background as u8; width as usize * height as usize];
        Self {
            pixels: GrayImage::from_raw(width, height, pixels).unwrap_or_default(),
        }
    }

    fn row_mut(&mut self, y: u32) -> &mut [u8] {
        let width = self.pixels.width() as usize;
        let pixels: &mut [u8] = &mut self.pixels;
        &mut pixels[y as usize * width..][..width]
    }

    /// Whatever lies outside the picture is left out, here and below.
    pub fn fill(&mut self, area: Rect, colour: Colour) {
        let (width, height) = self.pixels.dimensions();
        let Some(area) = area.intersection(Rect::new(0, 0, width, height)) else {
            return;
        };
        for y in area.y..area.bottom() {
            self.row_mut(y)[area.x as usize..area.right() as usize].fill(colour as u8);
        }
    }

    /// Draws the sides of a box, which grow inwards.
    pub fn outline(&mut self, area: Rect, thickness_dots: u32, colour: Colour) {
        let solid_dots = area.width.min(area.height).div_ceil(2);
        for inset in 0..thickness_dots.min(solid_dots) {
            let corner =
                imageproc::rect::Rect::at((area.x + inset) as i32, (area.y + inset) as i32);
            let ring = corner.of_size(area.width - 2 * inset, area.height - 2 * inset);
            draw_hollow_rect_mut(&mut self.pixels, ring, Luma([colour as u8]));
        }
    }

    /// Colours a pixel for each bit that is set. The high bit of the first byte is at `left`.
    pub fn draw_bits(
        &mut self,
        left: u32,
        y: u32,
        bytes: impl Iterator<Item = u8>,
        colour: Colour,
    ) {
        if y >= self.pixels.height() {
            return;
        }
        let row = self.row_mut(y);
        for (start, mut bits) in (left as usize..).step_by(8).zip(bytes) {
            while bits != 0 {
                if let Some(pixel) = row.get_mut(start + 7 - bits.trailing_zeros() as usize) {
                    *pixel = colour as u8;
                }
                // This clears the lowest bit that is set.
                bits &= bits - 1;
            }
        }
    }

    pub fn draw_text(&mut self, text: &str, mut left: u32, top: u32) {
        for glyph in text
            .chars()
            .filter_map(|ch| Typeface::Thermal.glyph(FONT, ch))
        {
            for (y, bits) in (top..).zip(glyph.0) {
                self.draw_bits(left, y, bits.to_be_bytes().into_iter(), Colour::Ink);
            }
            left += FONT.width();
        }
    }

    pub fn write_png(&self, out: &mut dyn Write) -> io::Result<()> {
        let (width, height) = self.pixels.dimensions();
        let mut png = PngWriter::with_palette(out, width, height, SCREEN_DPI, &PALETTE)?;
        // The file packs two pixels a byte, and the writer inverts every bit.
        let pack = |&[left, right]: &[u8; 2]| !(left << 4 | right);
        let mut packed = Vec::with_capacity(width.div_ceil(2) as usize * height as usize);
        for row in self.pixels.chunks(width as usize) {
            let (pairs, odd) = row.as_chunks();
            packed.extend(pairs.iter().map(pack));
            packed.extend(odd.iter().map(|&last| pack(&[last, 0])));
        }
        png.write_rows(&packed)?;
        png.finish()?;
        Ok(())
    }
}
