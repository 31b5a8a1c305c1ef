//! A user's own font, for characters that the built-in ones lack.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use ab_glyph::{Font, FontVec, GlyphId, GlyphImageFormat};

use super::cell::{Cell, Glyph};
use super::typeface::Typeface;

/// Outlines are drawn with this many samples to a dot each way, and then averaged down to dots.
const OVERSAMPLING: i32 = 4;
/// A glyph larger than this on either side is a fault in the font.
const MAX_SIDE_SAMPLES: i32 = 1024;
/// A dot is black if its mean ink, out of 255, is at least this. It is under half so that thin
/// strokes survive.
const BLACK_INK: i32 = 104;

/// An outline or bitmap font. Clones share the file.
#[derive(Clone)]
pub(crate) struct FallbackFont(Arc<FontVec>);

/// A glyph as the font gives it: rows of ink from 0 to 255. Lengths are in samples.
struct GreyGlyph {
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

    /// The font's glyph on the cell's baseline, centred, and squeezed or moved only as far as it
    /// must be to fit.
    pub(crate) fn glyph(&self, typeface: Typeface, cell: Cell, ch: char) -> Option<Glyph> {
        let id = self.0.glyph_id(ch);
        if id.0 == 0 {
            return None;
        }
        let em_dots = match cell {
            Cell::W24H24 => 24,
            Cell::W9H17 | Cell::W12H20 | Cell::W10H20 => 16,
            _ => 20,
        };
        let drawing = self
            .draw_outline(id, em_dots)
            .or_else(|| self.draw_bitmap(id, em_dots));
        match drawing {
            Some(drawing) => Some(drawing.fit(typeface, cell, em_dots)),
            None => ch.is_whitespace().then(Glyph::default),
        }
    }

    fn draw_outline(&self, id: GlyphId, em_dots: i32) -> Option<GreyGlyph> {
        let em = em_dots * OVERSAMPLING;
        let scale = em as f32 * self.0.height_unscaled() / self.0.units_per_em()?;
        let outline = self.0.outline_glyph(id.with_scale(scale))?;
        let bounds = outline.px_bounds();
        let mut drawing = GreyGlyph::blank(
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

    fn draw_bitmap(&self, id: GlyphId, em_dots: i32) -> Option<GreyGlyph> {
        let image = self.0.glyph_raster_image2(id, em_dots as u16)?;
        let width = i32::from(image.width);
        let height = i32::from(image.height);
        let row_bits = match image.format {
            GlyphImageFormat::BitmapMono => usize::from(image.width).next_multiple_of(8),
            GlyphImageFormat::BitmapMonoPacked => usize::from(image.width),
            _ => return None,
        };
        // Resampling spoils a bitmap, so one that is nearly the right size is copied dot for dot.
        let strike = i32::from(image.pixels_per_em);
        let em = if (strike - em_dots).abs() <= em_dots / 4 {
            em_dots
        } else {
            strike
        };
        let mut drawing = GreyGlyph::blank(width, height, height + image.origin.y as i32, em)?;
        for (index, sample) in drawing.ink.iter_mut().enumerate() {
            let row = index / usize::from(image.width);
            let column = index % usize::from(image.width);
            let bit = row * row_bits + column;
            if image.data.get(bit / 8)? & (0x80 >> (bit % 8)) != 0 {
                *sample = 255;
            }
        }
        Some(drawing)
    }
}

impl GreyGlyph {
    /// A drawing without ink, or `None` if the font gives it an impossible size.
    fn blank(width: i32, height: i32, above_baseline: i32, em: i32) -> Option<Self> {
        let is_possible = |length| (1..=MAX_SIDE_SAMPLES).contains(&length);
        let is_near_baseline = (-MAX_SIDE_SAMPLES..=MAX_SIDE_SAMPLES).contains(&above_baseline);
        if !(is_possible(width) && is_possible(height) && is_possible(em) && is_near_baseline) {
            return None;
        }
        Some(Self {
            ink: vec![0; (width * height) as usize],
            width,
            height,
            above_baseline,
            em,
        })
    }

    /// Scales the drawing down to dots and places it in `cell`.
    fn fit(&self, typeface: Typeface, cell: Cell, em_dots: i32) -> Glyph {
        let to_dots = |samples: i32| (samples * em_dots + self.em / 2).div_euclid(self.em);
        let cell_width = cell.width() as i32;
        let cell_height = cell.height() as i32;
        let width = to_dots(self.width).clamp(1, cell_width);
        let height = to_dots(self.height).clamp(1, cell_height);
        let left = (cell_width - width) / 2;
        let baseline = typeface.letter_baseline(cell) as i32;
        let top = (baseline - to_dots(self.above_baseline)).clamp(0, cell_height - height);

        let mut glyph = Glyph::default();
        for y in 0..height {
            for x in 0..width {
                let columns = samples_of_dot(x, width, self.width);
                let rows = samples_of_dot(y, height, self.height);
                if self.mean_ink(columns, rows) >= BLACK_INK {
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

/// The samples that dot number `dot` covers when `samples` are scaled to `dots`. There is always at
/// least one.
fn samples_of_dot(dot: i32, dots: i32, samples: i32) -> Range<usize> {
    let start = dot * samples / dots;
    let end = ((dot + 1) * samples / dots).max(start + 1);
    start as usize..end as usize
}

impl fmt::Debug for FallbackFont {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FallbackFont({} glyphs)", self.0.glyph_count())
    }
}
