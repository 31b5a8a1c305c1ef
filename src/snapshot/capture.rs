//! A receipt in the form that snapshots store and compare.

use std::io::{self, Write};

use super::layout::{Layout, sheet_tops};
use super::mask::{Masks, paint};
use crate::output::{CUT_MARK_ROWS, cut_mark};
use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::Receipt;
use crate::receipt::sheet::Sheet;

#[derive(Clone, Debug)]
pub(super) struct Capture {
    /// The job as `render` draws it, after masks. It has no rows if no paper was fed.
    pub picture: Bitmap,
    /// `None` for a picture that came alone.
    pub record: Option<Record>,
}

/// The part of a snapshot that is not its picture.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub text: String,
    pub printer: String,
    pub dpi: u32,
    pub layout: Layout,
}

impl Capture {
    /// Also returns the boxes that the masks cover.
    pub fn of(mut receipt: Receipt, masks: &Masks) -> (Self, Vec<Rect>) {
        let tops = sheet_tops(&receipt.sheets);
        let mut masked: Vec<Rect> = receipt
            .sheets
            .iter_mut()
            .zip(&tops)
            .flat_map(|(sheet, &top)| masks.redact(sheet, top))
            .collect();
        masked.extend(&masks.rects);
        let (text, layout) = (receipt.text(), Layout::of(&receipt));
        let mut picture = join_sheets(receipt.sheets, &tops);
        masked.iter().for_each(|&area| paint(&mut picture, area));
        let record = Record {
            text,
            printer: receipt.printer,
            dpi: receipt.dpi,
            layout,
        };
        (
            Self {
                picture,
                record: Some(record),
            },
            masked,
        )
    }

    pub fn has_paper(&self) -> bool {
        self.picture.height() > 0
    }
}

pub(super) fn write_png(picture: &Bitmap, dpi: u32, out: &mut dyn Write) -> io::Result<()> {
    let mut png = PngWriter::new(out, picture.width(), picture.height(), dpi)?;
    png.write_rows(picture.as_bytes())?;
    png.finish().map(drop)
}

/// The first sheet becomes the picture, so that a long one is not held twice.
fn join_sheets(sheets: Vec<Sheet>, tops: &[u32]) -> Bitmap {
    let mut bitmaps = sheets.into_iter().map(|sheet| sheet.bitmap);
    let Some(mut picture) = bitmaps.next() else {
        return Bitmap::new(0, 0);
    };
    for (bitmap, &top) in bitmaps.zip(&tops[1..]) {
        picture.grow_to(top + bitmap.height());
        picture.draw(&cut_mark(picture.width()), 0, top - CUT_MARK_ROWS);
        picture.draw(&bitmap, 0, top);
    }
    picture
}
