//! The picture of a whole job, as a snapshot holds it.

use std::io::{self, Write};
use std::rc::Rc;

use super::layout::sheet_tops;
use crate::output::{CUT_MARK_ROWS, cut_mark};
use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::sheet::Sheet;

const HATCH_PERIOD_DOTS: u32 = 6;
/// A mask can be as large as the whole picture, so it is drawn this many rows at a time.
const MASK_STRIP_ROWS: u32 = 256;

/// The sheets of a job one below another, with a cut mark between each two.
///
/// The sheets are not copied into one bitmap, which would double the memory that a long job takes.
#[derive(Debug, Default)]
pub(super) struct Picture {
    /// From the top. All have the same width. There are none if no paper was fed.
    parts: Vec<Part>,
}

/// A sheet, a cut mark, or all of a picture that was read from a file.
#[derive(Debug)]
struct Part {
    top: u32,
    /// The cut marks share one bitmap, until a mask is painted on one of them.
    bitmap: Rc<Bitmap>,
}

impl Part {
    fn bounds(&self) -> Rect {
        self.bitmap.bounds().moved(0, self.top)
    }
}

impl Picture {
    pub fn from_sheets(sheets: Vec<Sheet>) -> Self {
        let Some(first) = sheets.first() else {
            return Self::default();
        };
        let mark = Rc::new(cut_mark(first.bitmap.width()));
        let tops = sheet_tops(&sheets);
        let mut parts = Vec::new();
        for (sheet, top) in sheets.into_iter().zip(tops) {
            if !parts.is_empty() {
                parts.push(Part {
                    top: top - CUT_MARK_ROWS,
                    bitmap: Rc::clone(&mark),
                });
            }
            parts.push(Part {
                top,
                bitmap: Rc::new(sheet.bitmap),
            });
        }
        Self { parts }
    }

    pub fn from_bitmap(bitmap: Bitmap) -> Self {
        let bitmap = Rc::new(bitmap);
        Self {
            parts: vec![Part { top: 0, bitmap }],
        }
    }

    pub fn width(&self) -> u32 {
        self.parts.last().map_or(0, |last| last.bitmap.width())
    }

    pub fn height(&self) -> u32 {
        self.parts.last().map_or(0, |last| last.bounds().bottom())
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width(), self.height())
    }

    /// The packed dots of row `y`, which must lie within the picture.
    pub fn row(&self, y: u32) -> &[u8] {
        let part = &self.parts[self.part_index(y)];
        part.bitmap.row(y - part.top)
    }

    /// A copy of `area`, which must lie within the picture.
    pub fn cropped(&self, area: Rect) -> Bitmap {
        let mut copy = Bitmap::new(area.width, area.height);
        for part in &self.parts[self.part_index(area.y)..] {
            let Some(shared) = area.intersection(part.bounds()) else {
                break;
            };
            let source = Rect::new(shared.x, shared.y - part.top, shared.width, shared.height);
            copy.draw_part(&part.bitmap, source, 0, shared.y - area.y);
        }
        copy
    }

    /// Replaces `area` with a hatched box. Stored snapshots hold this pattern, so it must never
    /// change.
    pub fn paint_mask(&mut self, area: Rect) {
        let Some(area) = area.intersection(self.bounds()) else {
            return;
        };
        let is_ink = |x, y| {
            let is_outline = x == 0 || y == 0 || x == area.width - 1 || y == area.height - 1;
            is_outline || (x + y) % HATCH_PERIOD_DOTS == 0
        };

        let mut y = area.y;
        while y < area.bottom() {
            let index = self.part_index(y);
            let part = &mut self.parts[index];
            let bottom = area.bottom().min(part.bounds().bottom());
            let rows = MASK_STRIP_ROWS.min(bottom - y);
            let strip = Bitmap::from_fn(area.width, rows, |x, row| is_ink(x, y - area.y + row));

            let bitmap = Rc::make_mut(&mut part.bitmap);
            bitmap.clear(Rect::new(area.x, y - part.top, area.width, rows));
            bitmap.draw(&strip, area.x, y - part.top);
            y += rows;
        }
    }

    pub fn write_png(&self, dpi: u32, out: &mut dyn Write) -> io::Result<()> {
        let mut png = PngWriter::new(out, self.width(), self.height(), dpi)?;
        for part in &self.parts {
            png.write_rows(part.bitmap.as_bytes())?;
        }
        png.finish()?;
        Ok(())
    }

    /// The index of the part that holds row `y`.
    fn part_index(&self, y: u32) -> usize {
        self.parts.partition_point(|part| part.top <= y) - 1
    }
}

/// Pictures are equal if their dots are, however they are divided into parts.
impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.bounds() == other.bounds() && (0..self.height()).all(|y| self.row(y) == other.row(y))
    }
}
