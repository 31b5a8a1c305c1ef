//! A receipt in the form that snapshots store and compare.

use std::io::{self, Write};

use super::layout::{Layout, sheet_tops};
use super::mask::{hide_text, paint_mask};
use crate::config::Masks;
use crate::output::{CUT_MARK_ROWS, cut_mark};
use crate::paper::{Bitmap, Rect};
use crate::png::PngWriter;
use crate::receipt::Receipt;
use crate::receipt::sheet::Sheet;

/// The contents of a snapshot's two files.
#[derive(Debug)]
pub(super) struct Capture {
    /// The job as `render` draws it, after masks. It has no rows if no paper was fed.
    pub picture: Bitmap,
    /// `None` for a PNG that `tearoff diff` was given without a `.txt` file beside it.
    pub record: Option<Record>,
}

/// The part of a snapshot that is not its picture.
#[derive(Debug)]
pub(super) struct Record {
    pub text: String,
    /// The name of the profile.
    pub printer: String,
    pub dpi: u32,
    pub layout: Layout,
}

impl Capture {
    /// Captures a receipt, with whatever `masks` match hidden.
    pub fn new(receipt: Receipt, masks: &Masks) -> Self {
        Self::with_masked_boxes(receipt, masks).0
    }

    /// Like [`Self::new`], but also returns the boxes of the picture that the masks cover.
    pub fn with_masked_boxes(mut receipt: Receipt, masks: &Masks) -> (Self, Vec<Rect>) {
        let tops = sheet_tops(&receipt.sheets);
        let mut masked_boxes = Vec::new();
        for (sheet, &top) in receipt.sheets.iter_mut().zip(&tops) {
            masked_boxes.extend(hide_text(sheet, top, masks));
        }
        masked_boxes.extend(&masks.rects);

        let record = Record {
            text: receipt.text(),
            layout: Layout::of(&receipt),
            printer: receipt.printer,
            dpi: receipt.dpi,
        };
        drop(receipt.events);
        let mut picture = join_sheets(receipt.sheets, &tops);
        for &area in &masked_boxes {
            paint_mask(&mut picture, area);
        }
        let capture = Self {
            picture,
            record: Some(record),
        };
        (capture, masked_boxes)
    }

    pub fn has_paper(&self) -> bool {
        self.picture.height() > 0
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.record.as_ref().map(|record| &record.layout)
    }
}

pub(super) fn write_png(picture: &Bitmap, dpi: u32, out: &mut dyn Write) -> io::Result<()> {
    let mut png = PngWriter::new(out, picture.width(), picture.height(), dpi)?;
    png.write_rows(picture.as_bytes())?;
    png.finish()?;
    Ok(())
}

/// Draws the sheets one below another, each at its row in `tops`.
fn join_sheets(sheets: Vec<Sheet>, tops: &[u32]) -> Bitmap {
    // The first sheet's bitmap grows into the picture, so that a long sheet is never held twice.
    let mut bitmaps = sheets.into_iter().map(|sheet| sheet.bitmap);
    let Some(mut picture) = bitmaps.next() else {
        return Bitmap::new(0, 0);
    };
    let mark = cut_mark(picture.width());
    for (bitmap, &top) in bitmaps.zip(&tops[1..]) {
        picture.grow_to(top + bitmap.height());
        picture.draw(&mark, 0, top - CUT_MARK_ROWS);
        picture.draw(&bitmap, 0, top);
    }
    picture
}
