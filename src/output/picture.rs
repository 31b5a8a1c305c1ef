//! Sheets as one PNG picture.

use std::io::{self, Write};

use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::Receipt;

/// The rows between two sheets: a dashed line with white above and below it.
pub(crate) const CUT_MARK_ROWS: u32 = 18;
const DASH_DOTS: u32 = 12;
const DASH_ROWS: u32 = 2;
/// Margins and enlarging work on this many rows at a time, so that a long roll is never copied whole.
const STRIP_ROWS: u32 = 256;

/// How to present the paper in a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct PngOptions {
    scale: u32,
    has_margins: bool,
}

impl Default for PngOptions {
    fn default() -> Self {
        Self {
            scale: 1,
            has_margins: false,
        }
    }
}

impl PngOptions {
    pub(crate) const LARGEST_SCALE: u32 = 16;

    /// One pixel a dot, and exactly the printable width.
    pub fn new() -> Self {
        Self::default()
    }

    /// Pixels a dot each way, from 1 to 16; anything else is taken as the nearer of those.
    pub fn scale(mut self, scale: u32) -> Self {
        self.scale = scale.clamp(1, Self::LARGEST_SCALE);
        self
    }

    /// Whether to add the roll's white margins, so that the picture looks like the receipt and scans from a screen.
    pub fn paper(mut self, has_margins: bool) -> Self {
        self.has_margins = has_margins;
        self
    }
}

impl Receipt {
    /// The job as one 1-bit PNG, with a dashed mark between sheets. `None` if it fed no paper.
    ///
    /// ```
    /// let png = tearoff::render(b"Hello\n", &tearoff::Options::new()).png();
    /// assert!(png.unwrap().starts_with(b"\x89PNG"));
    /// ```
    pub fn png(&self) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        self.write_png(&mut png, &PngOptions::new())
            .ok()
            .map(|()| png)
    }

    /// Writes the picture that [`Receipt::png`] gives, presented as `options` say. It is an error if there is no paper.
    pub fn write_png(&self, mut out: impl Write, options: &PngOptions) -> io::Result<()> {
        self.write_png_to(&mut out, options)
    }

    /// Compiled once, whatever the writer.
    fn write_png_to(&self, out: &mut dyn Write, options: &PngOptions) -> io::Result<()> {
        let refused = |why| io::Error::new(io::ErrorKind::InvalidInput, why);
        let first = self
            .sheets
            .first()
            .ok_or_else(|| refused("the job fed no paper, so there is no picture"))?;
        let (margin, scale) = (
            if options.has_margins {
                self.side_margin_dots
            } else {
                0
            },
            options.scale,
        );
        let width = first.bitmap.width() + 2 * margin;
        let sheet_rows = self
            .sheets
            .iter()
            .map(|sheet| u64::from(sheet.bitmap.height() + 2 * margin + CUT_MARK_ROWS));
        let height =
            i32::try_from((sheet_rows.sum::<u64>() - u64::from(CUT_MARK_ROWS)) * u64::from(scale));
        let height = height
            .map_err(|_| refused("the picture is too long for a PNG; split it into sheets"))?;

        let mut png = PngWriter::new(out, width * scale, height.cast_unsigned(), self.dpi * scale)?;
        let mut put = |ink: &Bitmap, left: u32| {
            if ink.width() == width && scale == 1 {
                return png.write_rows(ink.as_bytes());
            }
            (0..ink.height())
                .step_by(STRIP_ROWS as usize)
                .try_for_each(|top| {
                    let mut strip = Bitmap::new(width, STRIP_ROWS.min(ink.height() - top));
                    strip.draw_part(ink, Rect::new(0, top, ink.width(), STRIP_ROWS), left, 0);
                    png.write_rows(strip.scaled(scale, scale).as_bytes())
                })
        };
        let (white, mark) = (
            Bitmap::new(width, margin),
            (self.sheets.len() > 1).then(|| cut_mark(width)),
        );
        for (index, sheet) in self.sheets.iter().enumerate() {
            mark.iter()
                .filter(|_| index > 0)
                .try_for_each(|mark| put(mark, 0))?;
            put(&white, 0)?;
            put(&sheet.bitmap, margin)?;
            put(&white, 0)?;
        }
        png.finish().map(drop)
    }
}

pub(crate) fn cut_mark(width: u32) -> Bitmap {
    let mut mark = Bitmap::new(width, CUT_MARK_ROWS);
    for x in (0..width).step_by(2 * DASH_DOTS as usize) {
        mark.fill(Rect::new(
            x,
            (CUT_MARK_ROWS - DASH_ROWS) / 2,
            DASH_DOTS,
            DASH_ROWS,
        ));
    }
    mark
}
