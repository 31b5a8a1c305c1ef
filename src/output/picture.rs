//! Sheets as one PNG picture.

use std::io::{self, Write};

use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::Receipt;
use crate::receipt::sheet::Sheet;

/// The rows between two sheets: a dashed line with white above and below it.
pub(crate) const CUT_MARK_ROWS: u32 = 18;
const DASH_DOTS: u32 = 12;
const DASH_ROWS: u32 = 2;
/// Margins and enlarging work on this many rows at a time, so that a long roll is never copied
/// whole.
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

    /// How many pixels wide and tall each dot is drawn. A value outside 1 to 16 is clamped.
    pub fn scale(mut self, scale: u32) -> Self {
        self.scale = scale.clamp(1, Self::LARGEST_SCALE);
        self
    }

    /// Whether to add the roll's white margins, so that the picture looks like the receipt and
    /// scans from a screen.
    pub fn paper(mut self, has_margins: bool) -> Self {
        self.has_margins = has_margins;
        self
    }
}

impl Receipt {
    /// The job as one PNG, with a dashed mark between sheets. `None` if it fed no paper.
    ///
    /// It has one bit a pixel, unless a printer with two colours printed red.
    ///
    /// ```
    /// let png = tearoff::render(b"Hello\n", &tearoff::Options::new()).png();
    /// assert!(png.unwrap().starts_with(b"\x89PNG"));
    /// ```
    pub fn png(&self) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        self.write_png(&mut png, &PngOptions::new()).ok()?;
        Some(png)
    }

    /// Writes the picture that [`Receipt::png`] gives, presented as `options` say. It is an error
    /// if there is no paper.
    pub fn write_png(&self, mut out: impl Write, options: &PngOptions) -> io::Result<()> {
        let layout = PngLayout::new(options, self.dpi, self.side_margin_dots);
        write_sheets(&mut out, &self.sheets, layout)
    }
}

impl Sheet {
    /// This sheet alone as a PNG, with one pixel for each dot.
    ///
    /// ```
    /// let receipt = tearoff::render(b"one\n\x1dVA\x00two\n", &tearoff::Options::new());
    /// let pictures: Vec<_> = receipt.sheets.iter().map(tearoff::Sheet::png).collect();
    /// assert_eq!(pictures.len(), 2);
    /// assert!(pictures[1].as_ref().unwrap().starts_with(b"\x89PNG"));
    /// ```
    ///
    /// It is `None` only for a sheet that is too long for the format: over two billion rows.
    pub fn png(&self) -> Option<Vec<u8>> {
        let mut png = Vec::new();
        self.write_png(&mut png, &PngOptions::new()).ok()?;
        Some(png)
    }

    /// Writes the picture that [`Sheet::png`] gives, presented as `options` say.
    pub fn write_png(&self, mut out: impl Write, options: &PngOptions) -> io::Result<()> {
        let layout = PngLayout::new(options, self.dpi, self.side_margin_dots);
        write_sheets(&mut out, std::slice::from_ref(self), layout)
    }
}

/// [`PngOptions`] as they apply to one printer.
#[derive(Clone, Copy)]
struct PngLayout {
    scale: u32,
    /// The white border on all four sides of each sheet.
    margin_dots: u32,
    pixels_per_inch: u32,
}

impl PngLayout {
    fn new(options: &PngOptions, dpi: u32, side_margin_dots: u32) -> Self {
        Self {
            scale: options.scale,
            margin_dots: if options.has_margins {
                side_margin_dots
            } else {
                0
            },
            pixels_per_inch: dpi * options.scale,
        }
    }
}

pub(super) fn no_paper() -> io::Error {
    refused("the job fed no paper, so there is no picture")
}

fn refused(why: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, why)
}

/// Writes the sheets one below the other. The writer is `dyn` so that this is compiled only once.
fn write_sheets(out: &mut dyn Write, sheets: &[Sheet], layout: PngLayout) -> io::Result<()> {
    let first = sheets.first().ok_or_else(no_paper)?;
    let margin_dots = layout.margin_dots;
    let width_dots = first.bitmap.width() + 2 * margin_dots;
    let mut height_dots = (sheets.len() as u64 - 1) * u64::from(CUT_MARK_ROWS);
    for sheet in sheets {
        height_dots += u64::from(sheet.bitmap.height() + 2 * margin_dots);
    }
    let Ok(height) = i32::try_from(height_dots * u64::from(layout.scale)) else {
        return Err(refused(
            "the picture is too long for a PNG; split it into sheets",
        ));
    };
    let width = width_dots * layout.scale;
    let has_red = sheets.iter().any(|sheet| sheet.red.is_some());
    let begin = if has_red {
        PngWriter::with_red
    } else {
        PngWriter::new
    };
    let mut canvas = PngCanvas {
        has_red,
        png: begin(out, width, height.cast_unsigned(), layout.pixels_per_inch)?,
        width_dots,
        scale: layout.scale,
    };

    let margin = Bitmap::new(width_dots, margin_dots);
    let mut mark = None;
    for (index, sheet) in sheets.iter().enumerate() {
        if index > 0 {
            canvas.append(mark.get_or_insert_with(|| cut_mark(width_dots)), None, 0)?;
        }
        canvas.append(&margin, None, 0)?;
        canvas.append(&sheet.bitmap, sheet.red.as_ref(), margin_dots)?;
        canvas.append(&margin, None, 0)?;
    }
    canvas.png.finish()?;
    Ok(())
}

/// A PNG that is being filled with bitmaps from the top down.
struct PngCanvas<'a> {
    png: PngWriter<&'a mut dyn Write>,
    has_red: bool,
    width_dots: u32,
    scale: u32,
}

impl PngCanvas<'_> {
    /// Adds the rows of `ink`, starting `left_dots` from the left edge. The dots of `red` are red.
    fn append(&mut self, ink: &Bitmap, red: Option<&Bitmap>, left_dots: u32) -> io::Result<()> {
        if ink.width() == self.width_dots && self.scale == 1 && !self.has_red {
            return self.png.write_rows(ink.as_bytes());
        }
        let no_red = Bitmap::new(ink.width(), 0);
        for top in (0..ink.height()).step_by(STRIP_ROWS as usize) {
            let rows = STRIP_ROWS.min(ink.height() - top);
            let strip_of = |source: &Bitmap| {
                let mut strip = Bitmap::new(self.width_dots, rows);
                strip.draw_part(source, Rect::new(0, top, ink.width(), rows), left_dots, 0);
                strip.scaled(self.scale, self.scale)
            };
            if self.has_red {
                let red_strip = strip_of(red.unwrap_or(&no_red));
                self.png.write_rows_with_red(&strip_of(ink), &red_strip)?;
            } else {
                self.png.write_rows(strip_of(ink).as_bytes())?;
            }
        }
        Ok(())
    }
}

/// The dashed line that separates two sheets, with white above and below it.
pub(crate) fn cut_mark(width: u32) -> Bitmap {
    let mut mark = Bitmap::new(width, CUT_MARK_ROWS);
    let top = (CUT_MARK_ROWS - DASH_ROWS) / 2;
    for x in (0..width).step_by(2 * DASH_DOTS as usize) {
        mark.fill(Rect::new(x, top, DASH_DOTS, DASH_ROWS));
    }
    mark
}
