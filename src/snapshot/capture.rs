//! A receipt in the form that snapshots store and compare.

use super::layout::{Layout, sheet_tops};
use super::mask::hide_text;
use super::picture::Picture;
use crate::config::Masks;
use crate::options::Options;
use crate::paper::Rect;
use crate::receipt::Receipt;
use crate::text::Typeface;

/// The options to print with, for a receipt that will be stored as a snapshot or compared with one.
///
/// Format 1 does not record a typeface, and all its snapshots were drawn with the classic one.
pub(super) fn with_stored_typeface(options: Options) -> Options {
    options.typeface(Typeface::Classic)
}

/// The contents of a snapshot's two files.
#[derive(Debug)]
pub(super) struct Capture {
    /// The job as `render` draws it, after masks. It has no rows if no paper was fed.
    pub picture: Picture,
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
        let mut picture = Picture::from_sheets(receipt.sheets);
        for &area in &masked_boxes {
            picture.paint_mask(area);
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
