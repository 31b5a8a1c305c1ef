//! Shows the changes in a diff picture as text, for a terminal.
//!
//! Each braille character holds two by four dots, which is the finest that every terminal can draw.

use std::fmt::Write;
use std::io::Cursor;
use std::ops::Range;

use super::canvas::{Colour, PALETTE};
use super::drawing::{HEADING_ROWS, MARGIN_DOTS};
use crate::paper::{Bitmap, Rect};

/// The bit of a braille character for each dot, row by row.
const BRAILLE_BITS: [[u32; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const BRAILLE_BLANK: u32 = 0x2800;
/// At this scale ordinary letters can still be read.
const FINEST_SCALE: u32 = 2;
/// The rows that are shown above and below a change.
const CONTEXT_ROWS: u32 = 4;
/// Each line starts with a sign and a space.
const GUTTER_COLUMNS: u32 = 2;

/// The middle column of a diff picture, read back as the two receipts that it was drawn from.
pub(crate) struct Preview {
    expected: Bitmap,
    actual: Bitmap,
    /// The changed dots, and the outlines round them.
    changed: Bitmap,
}

impl Preview {
    /// `None` if the file is not a diff picture.
    pub(in crate::snapshot) fn read(png: &[u8]) -> Option<Self> {
        let picture = image::ImageReader::with_format(Cursor::new(png), image::ImageFormat::Png);
        let picture = picture.decode().ok()?.into_rgb8();
        let step = picture.width().checked_sub(MARGIN_DOTS)? / 3;
        let width = step.checked_sub(MARGIN_DOTS)?;
        let height = picture.height().checked_sub(HEADING_ROWS + MARGIN_DOTS)?;
        let dots_in = |colours: &[Colour]| {
            Bitmap::from_fn(width, height, |x, y| {
                let pixel = picture[(MARGIN_DOTS + step + x, HEADING_ROWS + y)].0;
                colours
                    .iter()
                    .any(|&colour| PALETTE[colour as usize] == pixel)
            })
        };
        Some(Self {
            expected: dots_in(&[Colour::Unchanged, Colour::Removed]),
            actual: dots_in(&[Colour::Unchanged, Colour::Added]),
            changed: dots_in(&[Colour::Removed, Colour::Added, Colour::Outline]),
        })
    }

    /// Each changed part as it was, in lines that start with `-`, and then as it is, with `+`. An
    /// empty line parts one change from the next. No line is wider than `columns`.
    pub fn lines(&self, columns: u32) -> Vec<String> {
        let room_dots = 2 * columns.saturating_sub(GUTTER_COLUMNS).max(1);
        let mut lines = Vec::new();
        for rows in self.changed_bands() {
            let (area, scale) = self.view_of(rows, room_dots);
            if !lines.is_empty() {
                lines.push(String::new());
            }
            draw(&self.expected, area, scale, '-', &mut lines);
            draw(&self.actual, area, scale, '+', &mut lines);
        }
        lines
    }

    fn changed_bands(&self) -> Vec<Range<u32>> {
        let mut bands: Vec<Range<u32>> = Vec::new();
        let height = self.changed.height();
        for y in (0..height).filter(|&y| self.changed.has_ink_in_rows(y, y + 1)) {
            let band = y.saturating_sub(CONTEXT_ROWS)..height.min(y + 1 + CONTEXT_ROWS);
            match bands.last_mut() {
                Some(last) if last.end >= band.start => last.end = band.end,
                _ => bands.push(band),
            }
        }
        bands
    }

    /// The box to show of these rows, and how many dots across become one. It has all the changes,
    /// and as much beside them as fits.
    fn view_of(&self, rows: Range<u32>, room_dots: u32) -> (Rect, u32) {
        let width = self.changed.width();
        let height = rows.end - rows.start;
        let differs = |&x: &u32| {
            rows.clone()
                .any(|y| self.expected.is_ink(x, y) != self.actual.is_ink(x, y))
        };
        let is_outlined = |&x: &u32| self.changed.has_ink_in(Rect::new(x, rows.start, 1, height));
        let left = (0..width)
            .find(differs)
            .or((0..width).find(is_outlined))
            .unwrap_or(0);
        let last = (0..width)
            .rfind(differs)
            .or((0..width).rfind(is_outlined))
            .unwrap_or(left);

        let scale = (last + 1 - left).div_ceil(room_dots).max(FINEST_SCALE);
        let shown_dots = width.min(scale * room_dots);
        let x = (left + last + 1).saturating_sub(shown_dots) / 2;
        (
            Rect::new(x.min(width - shown_dots), rows.start, shown_dots, height),
            scale,
        )
    }
}

/// Adds the lines that show `area`, apart from any blank ones at its top and bottom.
fn draw(bitmap: &Bitmap, area: Rect, scale: u32, sign: char, lines: &mut Vec<String>) {
    let has_ink = |&y: &u32| bitmap.has_ink_in(Rect::new(area.x, y, area.width, 1));
    let (Some(top), Some(last)) = (
        (area.y..area.bottom()).find(has_ink),
        (area.y..area.bottom()).rfind(has_ink),
    ) else {
        return;
    };
    let is_dark = |left: u32, top: u32| {
        let dots =
            (0..scale * scale).filter(|dot| bitmap.is_ink(left + dot % scale, top + dot / scale));
        top <= last && dots.count() as u32 * 5 >= scale * scale * 2
    };

    for y in (top..=last).step_by(4 * scale as usize) {
        let mut line = format!("{sign} ");
        for x in (area.x..area.right()).step_by(2 * scale as usize) {
            let mut code = BRAILLE_BLANK;
            for (row, bits) in (0..).zip(BRAILLE_BITS) {
                for (column, bit) in (0..).zip(bits) {
                    if is_dark(x + column * scale, y + row * scale) {
                        code |= bit;
                    }
                }
            }
            let shape = char::from_u32(code).filter(|_| code != BRAILLE_BLANK);
            _ = line.write_char(shape.unwrap_or(' '));
        }
        lines.push(line.trim_end().to_owned());
    }
}
