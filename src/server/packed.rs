//! A job's paper in little memory, from which its PDF and SVG are made if anyone asks for them.
//!
//! Drawing the job's bytes again would not do, as it may have relied on an earlier job's settings.

use crate::paper::Bitmap;
use crate::png::{compress_rows, inflate_rows};
use crate::receipt::Receipt;
use crate::receipt::sheet::{Item, Sheet};

/// For a smaller bitmap, setting the compressor up would take longer than drawing it did.
const SMALLEST_COMPRESSED_BYTES: usize = 4096;
/// Roughly what an item keeps on the heap.
const ITEM_HEAP_BYTES: usize = 128;

#[derive(Debug)]
pub(super) struct PackedReceipt {
    /// Its sheets have no dots, and it has no events or diagnostics.
    outline: Receipt,
    dots: Vec<SheetDots>,
}

#[derive(Debug)]
struct SheetDots {
    bitmap: PackedBitmap,
    red: Option<PackedBitmap>,
}

#[derive(Debug)]
struct PackedBitmap {
    width: u32,
    height: u32,
    rows: Box<[u8]>,
}

impl PackedReceipt {
    pub fn new(receipt: &Receipt) -> Self {
        let without_dots = |sheet: &Sheet| Sheet {
            bitmap: Bitmap::new(0, 0),
            red: None,
            items: sheet.items.clone(),
            ..*sheet
        };
        let dots_of = |sheet: &Sheet| SheetDots {
            bitmap: PackedBitmap::new(&sheet.bitmap),
            red: sheet.red.as_ref().map(PackedBitmap::new),
        };
        Self {
            outline: Receipt {
                sheets: receipt.sheets.iter().map(without_dots).collect(),
                events: Vec::new(),
                diagnostics: Vec::new(),
                printer: receipt.printer.clone(),
                ..*receipt
            },
            dots: receipt.sheets.iter().map(dots_of).collect(),
        }
    }

    pub fn unpack(&self) -> Receipt {
        let mut receipt = self.outline.clone();
        for (sheet, dots) in receipt.sheets.iter_mut().zip(&self.dots) {
            sheet.bitmap = dots.bitmap.unpack();
            sheet.red = dots.red.as_ref().map(PackedBitmap::unpack);
        }
        receipt
    }

    pub fn memory_bytes(&self) -> usize {
        let mut bytes = 0;
        for (sheet, dots) in self.outline.sheets.iter().zip(&self.dots) {
            bytes += size_of::<Sheet>() + size_of::<SheetDots>();
            bytes += sheet.items.len() * (size_of::<Item>() + ITEM_HEAP_BYTES);
            bytes += dots.bitmap.rows.len() + dots.red.as_ref().map_or(0, |red| red.rows.len());
        }
        bytes
    }
}

impl PackedBitmap {
    fn new(bitmap: &Bitmap) -> Self {
        let dots = bitmap.as_bytes();
        let rows = if dots.len() < SMALLEST_COMPRESSED_BYTES {
            dots.into()
        } else {
            compress_rows(dots, bitmap.stride()).into()
        };
        Self {
            width: bitmap.width(),
            height: bitmap.height(),
            rows,
        }
    }

    fn unpack(&self) -> Bitmap {
        let stride = self.width.div_ceil(8) as usize;
        if stride * (self.height as usize) < SMALLEST_COMPRESSED_BYTES {
            return Bitmap::from_rows(self.width, self.height, stride, &self.rows);
        }
        inflate_rows(&self.rows, self.width, self.height).expect("the rows were compressed here")
    }
}
