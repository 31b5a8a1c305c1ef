//! The picture of a whole job, as a snapshot holds it.

use std::io::{self, Write};
use std::rc::Rc;

use crate::output::{CUT_MARK_ROWS, cut_mark};
use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::sheet::Sheet;

const HATCH_PERIOD_DOTS: u32 = 6;
/// Work that would otherwise copy the whole picture takes this many rows at a time.
const STRIP_ROWS: u32 = 256;

/// The sheets of a job one below another, with a cut mark between each two.
///
/// The sheets are not copied into one bitmap, which would double the memory that a long job takes.
#[derive(Debug, Default)]
pub(super) struct Picture {
    /// From the top. All have the same width. There are none if no paper was fed.
    parts: Vec<PicturePart>,
}

/// A sheet, a cut mark, or all of a picture that was read from a file.
#[derive(Debug)]
struct PicturePart {
    top: u32,
    /// The cut marks share one bitmap, until a mask is painted on one of them.
    bitmap: Rc<Bitmap>,
}

impl PicturePart {
    fn bounds(&self) -> Rect {
        self.bitmap.bounds().moved(0, self.top)
    }
}

/// Rows that are all alike, and how many of them there should be.
#[derive(Clone, Copy, Debug)]
pub(super) struct Resize {
    pub top: u32,
    pub old_rows: u32,
    pub new_rows: u32,
}

impl Resize {
    /// The first row below the old rows.
    pub fn bottom(&self) -> u32 {
        self.top + self.old_rows
    }

    pub fn growth_rows(&self) -> i64 {
        i64::from(self.new_rows) - i64::from(self.old_rows)
    }
}

impl Picture {
    pub fn from_sheets(sheets: Vec<Sheet>) -> Self {
        let Some(first) = sheets.first() else {
            return Self::default();
        };
        let mark = cut_mark(first.bitmap.width());
        Self::stacked(sheets.into_iter().map(|sheet| sheet.bitmap), mark)
    }

    /// Takes the red out of the sheets, as a picture of the same size as theirs.
    pub fn red_of(sheets: &mut [Sheet]) -> Option<Self> {
        let width = sheets.iter().find_map(|sheet| sheet.red.as_ref())?.width();
        let bitmaps = sheets.iter_mut().map(|sheet| {
            let height = sheet.bitmap.height();
            sheet
                .red
                .take()
                .unwrap_or_else(|| Bitmap::new(width, height))
        });
        Some(Self::stacked(bitmaps, Bitmap::new(width, CUT_MARK_ROWS)))
    }

    fn stacked(bitmaps: impl Iterator<Item = Bitmap>, mark: Bitmap) -> Self {
        let mark = Rc::new(mark);
        let mut picture = Self::default();
        for bitmap in bitmaps {
            if !picture.parts.is_empty() {
                picture.append(Rc::clone(&mark));
            }
            picture.append(Rc::new(bitmap));
        }
        picture
    }

    fn append(&mut self, bitmap: Rc<Bitmap>) {
        let top = self.height();
        self.parts.push(PicturePart { top, bitmap });
    }

    pub fn from_bitmap(bitmap: Bitmap) -> Self {
        let bitmap = Rc::new(bitmap);
        Self {
            parts: vec![PicturePart { top: 0, bitmap }],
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

    pub fn has_ink(&self) -> bool {
        self.parts.iter().any(|part| part.bitmap.has_ink())
    }

    /// Makes `area` white.
    pub fn clear(&mut self, area: Rect) {
        self.edit(area, |bitmap, shared, _| bitmap.clear(shared));
    }

    /// Adds the ink of `dots`, with its top left corner at this place.
    pub fn draw(&mut self, dots: &Bitmap, x: u32, y: u32) {
        self.edit(dots.bounds().moved(x, y), |bitmap, shared, rows_above| {
            let source = Rect::new(0, rows_above, shared.width, shared.height);
            bitmap.draw_part(dots, source, shared.x, shared.y);
        });
    }

    /// Calls `edit` with each bitmap that `area` touches, the box of it that lies in the area, and
    /// the number of the area's rows above that box.
    fn edit(&mut self, area: Rect, edit: impl Fn(&mut Bitmap, Rect, u32)) {
        let Some(area) = area.intersection(self.bounds()) else {
            return;
        };
        let first = self.part_index(area.y);
        for part in &mut self.parts[first..] {
            let Some(shared) = area.intersection(part.bounds()) else {
                break;
            };
            let within_part = Rect {
                y: shared.y - part.top,
                ..shared
            };
            edit(
                Rc::make_mut(&mut part.bitmap),
                within_part,
                shared.y - area.y,
            );
        }
    }

    /// Adds and removes rows. The `resizes` lie within the picture, from the top, and apart.
    pub fn resize_rows(&mut self, resizes: &[Resize]) {
        let growth_rows: i64 = resizes.iter().map(Resize::growth_rows).sum();
        let mut resized = Bitmap::new(
            self.width(),
            (i64::from(self.height()) + growth_rows) as u32,
        );
        let mut next_y = 0;
        let mut append = |source_y| {
            resized.row_mut(next_y).copy_from_slice(self.row(source_y));
            next_y += 1;
        };
        let mut kept_from = 0;
        for resize in resizes {
            (kept_from..resize.top).for_each(&mut append);
            std::iter::repeat_n(resize.top, resize.new_rows as usize).for_each(&mut append);
            kept_from = resize.bottom();
        }
        (kept_from..self.height()).for_each(append);
        *self = Self::from_bitmap(resized);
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

        self.edit(area, |bitmap, shared, rows_above| {
            bitmap.clear(shared);
            for top in (0..shared.height).step_by(STRIP_ROWS as usize) {
                let rows = STRIP_ROWS.min(shared.height - top);
                let strip =
                    Bitmap::from_fn(area.width, rows, |x, y| is_ink(x, rows_above + top + y));
                bitmap.draw(&strip, shared.x, shared.y + top);
            }
        });
    }

    /// `red` is the part of this picture that is red, if any is.
    pub fn write_png(
        &self,
        red: Option<&Picture>,
        dpi: u32,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let Some(red) = red else {
            let mut png = PngWriter::new(out, self.width(), self.height(), dpi)?;
            for part in &self.parts {
                png.write_rows(part.bitmap.as_bytes())?;
            }
            png.finish()?;
            return Ok(());
        };
        let mut png = PngWriter::with_red(out, self.width(), self.height(), dpi)?;
        for strip in strips(self.bounds()) {
            png.write_rows_with_red(&self.cropped(strip), &red.cropped(strip))?;
        }
        png.finish()?;
        Ok(())
    }

    /// The packed dots from row `y` to the end of the part that holds it.
    fn rows_from(&self, y: u32) -> &[u8] {
        let part = &self.parts[self.part_index(y)];
        &part.bitmap.as_bytes()[(y - part.top) as usize * part.bitmap.stride()..]
    }

    /// The index of the part that holds row `y`.
    fn part_index(&self, y: u32) -> usize {
        self.parts.partition_point(|part| part.top <= y) - 1
    }
}

/// Divides an area, which may be as large as the whole picture, to be copied a strip at a time.
pub(super) fn strips(area: Rect) -> impl Iterator<Item = Rect> {
    let tops = (area.y..area.bottom()).step_by(STRIP_ROWS as usize);
    tops.map(move |y| Rect::new(area.x, y, area.width, STRIP_ROWS.min(area.bottom() - y)))
}

/// Pictures are equal if their dots are, however they are divided into parts.
impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        if self.bounds() != other.bounds() {
            return false;
        }
        // Each step compares as many rows as lie within one part of both.
        let mut y = 0;
        while y < self.height() {
            let own_rows = self.rows_from(y);
            let other_rows = other.rows_from(y);
            let length = own_rows.len().min(other_rows.len());
            if own_rows[..length] != other_rows[..length] {
                return false;
            }
            y += (length / self.row(y).len()) as u32;
        }
        true
    }
}
