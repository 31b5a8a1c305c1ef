//! Tests through the layer's own interface. Patterns marked "zint" were made by that independent
//! encoder.

mod code128;
mod gs1;
mod linear;
mod matrix;
mod qr_model_1;
mod random;

use super::{Barcode, BarcodeDialect, Symbology};
use crate::paper::Bitmap;

fn escpos(symbology: Symbology, data: &[u8]) -> Barcode {
    Barcode::encode(symbology, BarcodeDialect::EscPos, data).unwrap()
}

fn star(symbology: Symbology, data: &[u8]) -> Barcode {
    Barcode::encode(symbology, BarcodeDialect::Star, data).unwrap()
}

fn refusal(symbology: Symbology, data: &[u8]) -> String {
    Barcode::encode(symbology, BarcodeDialect::EscPos, data)
        .unwrap_err()
        .to_string()
}

/// The widths of the bars and spaces from the first bar to the last, a digit each. Wide is 2.
fn widths(barcode: &Barcode) -> String {
    let row = barcode.bars(1, 2);
    let dots: Vec<bool> = (0..row.width()).map(|x| row.is_ink(x, 0)).collect();
    let first = dots.iter().position(|&ink| ink).unwrap();
    let last = dots.iter().rposition(|&ink| ink).unwrap();
    dots[first..=last]
        .chunk_by(|a, b| a == b)
        .map(|run| run.len().to_string())
        .collect()
}

/// The packed rows in hexadecimal, with spaces between them.
fn hex_rows(bitmap: &Bitmap) -> String {
    let row = |y| {
        bitmap
            .row(y)
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect::<String>()
    };
    (0..bitmap.height()).map(row).collect::<Vec<_>>().join(" ")
}
