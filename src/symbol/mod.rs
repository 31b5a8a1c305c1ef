//! Barcode data to module grids. Nothing here knows dot sizes, positions or quiet zones.

mod aztec;
mod bits;
mod cheapest;
mod data_matrix;
mod error;
mod linear;
mod pdf417;
mod qr;
mod symbology;
#[cfg(test)]
mod tests;

pub(crate) use aztec::aztec;
pub(crate) use data_matrix::datamatrix;
pub(crate) use error::SymbolError;
pub(crate) use linear::{
    Barcode, BarcodeDialect, BarcodeWarning, DataEnd, escpos_data_end, escpos_length_is_legal,
};
pub(crate) use pdf417::{Pdf417Correction, Pdf417Layout, pdf417};
pub(crate) use qr::{QrLevel, micro_qr, qr, qr_model_1};
pub use symbology::Symbology;

/// The data of a 2D symbol as text: UTF-8 where it is valid, otherwise Latin-1.
pub(crate) fn data_as_text(data: &[u8]) -> String {
    match str::from_utf8(data) {
        Ok(text) => text.to_owned(),
        Err(_) => data.iter().copied().map(char::from).collect(),
    }
}
