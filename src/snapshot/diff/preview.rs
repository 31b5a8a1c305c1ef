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
/// A change is shown with the ink that it touches, such as the rest of its letters, up to this far.
const CONTEXT_ROWS: u32 = 24;
/// Changes with fewer rows than this between them are shown as one.
const PARTING_ROWS: u32 = 16;
/// Each line starts with a sign and a space.
const GUTTER_COLUMNS: u32 = 2;

/// The middle column of a diff picture, read back as the two receipts that it was drawn from.
pub(crate) struct Preview {
    expected: Bitmap,
    actual: Bitmap,
    /// The boxes round the changes.
    outlines: Bitmap,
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
            outlines: dots_in(&[Colour::Outline]),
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
        let height = self.outlines.height();
        let mut changed_rows: Vec<u32> = (0..height)
            .filter(|&y| self.expected.row(y) != self.actual.row(y))
            .collect();
        if changed_rows.is_empty() {
            // The dots do not show the change, so take the row in the middle of each box.
            let outlined: Vec<u32> = (0..height)
                .filter(|&y| self.outlines.has_ink_in_rows(y, y + 1))
                .collect();
            let boxes = outlined.chunk_by(|a, b| a + 1 == *b);
            changed_rows.extend(boxes.map(|rows| rows[rows.len() / 2]));
        }

        let has_ink = |&y: &u32| {
            self.expected.has_ink_in_rows(y, y + 1) || self.actual.has_ink_in_rows(y, y + 1)
        };
        let mut bands: Vec<Range<u32>> = Vec::new();
        for y in changed_rows {
            let top = (y.saturating_sub(CONTEXT_ROWS)..y)
                .rev()
                .take_while(has_ink)
                .last();
            let last = (y + 1..height.min(y + CONTEXT_ROWS))
                .take_while(has_ink)
                .last();
            let band = top.unwrap_or(y)..last.unwrap_or(y) + 1;
            match bands.last_mut() {
                Some(last) if last.end + PARTING_ROWS > band.start => last.end = band.end,
                _ => bands.push(band),
            }
        }
        bands
    }

    /// The box to show of these rows, and how many dots across become one. It has all the changes,
    /// and as much beside them as fits.
    fn view_of(&self, rows: Range<u32>, room_dots: u32) -> (Rect, u32) {
        let width = self.outlines.width();
        let height = rows.end - rows.start;
        let differs = |&x: &u32| {
            rows.clone()
                .any(|y| self.expected.is_ink(x, y) != self.actual.is_ink(x, y))
        };
        let is_outlined = |&x: &u32| {
            self.outlines
                .has_ink_in(Rect::new(x, rows.start, 1, height))
        };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::snapshot::capture::{Capture, Captured};
    use crate::snapshot::diff::Pair;
    use crate::snapshot::version::Version;
    use crate::{Options, render};

    /// A picture 8 dots wide and 8 tall, every row of which is `row`.
    fn capture(row: u8) -> Capture {
        let job = [b"\x1dv0\x00\x01\x00\x08\x00", &[row; 8][..]].concat();
        let receipt = render(&job, &Options::new());
        let captured = Captured::new(receipt, &job, &Default::default(), Version::Two, usize::MAX);
        captured.unwrap().capture
    }

    #[test]
    fn a_change_is_drawn_before_and_after_at_two_dots_to_one() {
        let actual = capture(0x3f);
        let panels = Pair::new(capture(0xf0), &actual, &[]).difference().panels;
        let mut png = Vec::new();
        panels.write_side_by_side(&mut png).unwrap();
        assert_eq!(Preview::read(&png).unwrap().lines(80), ["- ⣿", "+ ⢸⣿"]);
    }
}
