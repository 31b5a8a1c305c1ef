//! A user's own font, for characters that the built-in ones lack.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use ab_glyph::{Font, FontVec, GlyphId, GlyphImageFormat};

use super::cell::Cell;
use super::glyph::Glyph;

/// Outlines are drawn this much too large, and then averaged down to dots.
const OVERSAMPLING: i32 = 4;
/// A glyph larger than this on either side is a fault in the font.
const MAX_SIDE_SAMPLES: i32 = 1024;
/// A dot is black from this much ink of 255: under half, so that thin strokes survive.
const BLACK_INK: i32 = 104;

/// An outline or bitmap font. Clones share the file.
#[derive(Clone)]
pub(crate) struct FallbackFont(Arc<FontVec>);

/// A glyph as the font gives it: rows of ink from 0 to 255. Lengths are in samples.
struct Drawing {
    ink: Vec<u8>,
    width: i32,
    height: i32,
    above_baseline: i32,
    em: i32,
}

impl FallbackFont {
    pub(crate) fn from_bytes(bytes: Vec<u8>) -> Result<Self, String> {
        match FontVec::try_from_vec(bytes) {
            Ok(font) => Ok(Self(Arc::new(font))),
            Err(_) => {
                Err("not a font that can be read; use a TTF, OTF, TTC or OTB file".to_owned())
            }
        }
    }

    /// The font's glyph on the cell's baseline, centred, and squeezed or moved only as far as it must be to fit.
    pub(crate) fn glyph(&self, cell: Cell, ch: char) -> Option<Glyph> {
        let id = self.0.glyph_id(ch);
        if id.0 == 0 {
            return None;
        }
        let em_dots = match cell {
            Cell::W24H24 => 24,
            Cell::W9H17 => 16,
            _ => 20,
        };
        match self
            .draw_outline(id, em_dots)
            .or_else(|| self.draw_bitmap(id, em_dots))
        {
            Some(drawing) => Some(drawing.fit(cell, em_dots)),
            None => ch.is_whitespace().then(Glyph::default),
        }
    }

    fn draw_outline(&self, id: GlyphId, em_dots: i32) -> Option<Drawing> {
        let em = em_dots * OVERSAMPLING;
        let scale = em as f32 * self.0.height_unscaled() / self.0.units_per_em()?;
        let outline = self.0.outline_glyph(id.with_scale(scale))?;
        let bounds = outline.px_bounds();
        let mut drawing = Drawing::blank(
            bounds.width() as i32,
            bounds.height() as i32,
            -bounds.min.y as i32,
            em,
        )?;
        outline.draw(|x, y, coverage| {
            if let Some(sample) = drawing.ink.get_mut((y * drawing.width as u32 + x) as usize) {
                *sample = (coverage * 255.0) as u8;
            }
        });
        Some(drawing)
    }

    fn draw_bitmap(&self, id: GlyphId, em_dots: i32) -> Option<Drawing> {
        let image = self.0.glyph_raster_image2(id, em_dots as u16)?;
        let (width, height) = (i32::from(image.width), i32::from(image.height));
        let row_bits = match image.format {
            GlyphImageFormat::BitmapMono => usize::from(image.width).next_multiple_of(8),
            GlyphImageFormat::BitmapMonoPacked => usize::from(image.width),
            _ => return None,
        };
        // Resampling spoils a bitmap, so a strike near the right size is taken dot for dot.
        let strike = i32::from(image.pixels_per_em);
        let em = if (strike - em_dots).abs() <= em_dots / 4 {
            em_dots
        } else {
            strike
        };
        let mut drawing = Drawing::blank(width, height, height + image.origin.y as i32, em)?;
        for (index, sample) in drawing.ink.iter_mut().enumerate() {
            let bit =
                index / usize::from(image.width) * row_bits + index % usize::from(image.width);
            *sample = if image.data.get(bit / 8)? & (0x80 >> (bit % 8)) == 0 {
                0
            } else {
                255
            };
        }
        Some(drawing)
    }
}

impl Drawing {
    fn blank(width: i32, height: i32, above_baseline: i32, em: i32) -> Option<Self> {
        let sane = [width, height, em]
            .iter()
            .all(|length| (1..=MAX_SIDE_SAMPLES).contains(length))
            && (-MAX_SIDE_SAMPLES..=MAX_SIDE_SAMPLES).contains(&above_baseline);
        sane.then(|| Self {
            ink: vec![0; (width * height) as usize],
            width,
            height,
            above_baseline,
            em,
        })
    }

    fn fit(&self, cell: Cell, em_dots: i32) -> Glyph {
        let to_dots = |samples: i32| (samples * em_dots + self.em / 2).div_euclid(self.em);
        let (cell_width, cell_height) = (cell.width() as i32, cell.height() as i32);
        let width = to_dots(self.width).clamp(1, cell_width);
        let height = to_dots(self.height).clamp(1, cell_height);
        let left = (cell_width - width) / 2;
        let top =
            (letter_baseline(cell) - to_dots(self.above_baseline)).clamp(0, cell_height - height);

        let mut glyph = Glyph::default();
        for y in 0..height {
            for x in 0..width {
                if self.mean_ink(share(x, width, self.width), share(y, height, self.height))
                    >= BLACK_INK
                {
                    glyph.0[(top + y) as usize] |= 1 << (31 - left - x);
                }
            }
        }
        glyph
    }

    fn mean_ink(&self, columns: Range<usize>, rows: Range<usize>) -> i32 {
        let count = (columns.len() * rows.len()) as i32;
        let samples = rows.flat_map(|y| &self.ink[y * self.width as usize..][columns.clone()]);
        samples.map(|&ink| i32::from(ink)).sum::<i32>() / count
    }
}

/// The samples, at least one, that fall to dot number `dot` of `dots`.
fn share(dot: i32, dots: i32, samples: i32) -> Range<usize> {
    let start = dot * samples / dots;
    start as usize..((dot + 1) * samples / dots).max(start + 1) as usize
}

/// Rows above the line that the built-in letters stand on, which leaves more room below than the cell's ascent.
fn letter_baseline(cell: Cell) -> i32 {
    match cell {
        Cell::W9H17 => 14,
        Cell::W24H24 => 21,
        _ => 20,
    }
}

impl fmt::Debug for FallbackFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FallbackFont({} glyphs)", self.0.glyph_count())
    }
}
