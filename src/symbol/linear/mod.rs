//! One-dimensional barcodes.

mod barcode;
mod code128;
mod code93;
mod databar;
mod framing;
mod gs1;
mod retail;
mod star_escapes;
mod two_width;

use super::error::SymbolError;
use super::symbology::Symbology;
pub(crate) use barcode::{Barcode, BarcodeDialect, BarcodeWarning};
pub(crate) use framing::{DataEnd, escpos_data_end, escpos_length_is_legal};

/// No printer takes more, and far less fits on its paper.
const MAX_BYTES: usize = 255;

impl Barcode {
    /// The barcode that a printer following `rules` makes of a command's data.
    pub(crate) fn encode(
        symbology: Symbology,
        dialect: BarcodeDialect,
        data: &[u8],
    ) -> Result<Self, SymbolError> {
        use Symbology::*;
        if data.is_empty() {
            return Err(SymbolError::no_data(symbology));
        }
        if data.len() > MAX_BYTES {
            let advice = "shorten the data, and check that the command is terminated";
            return Err(SymbolError::too_long(
                symbology,
                data.len(),
                "in one barcode",
                advice,
            ));
        }
        framing::check_alphabet(symbology, data)
            .map_err(|illegal| illegal.explain(symbology, data))?;
        match symbology {
            UpcA | Ean13 | Ean8 => retail::ean(symbology, dialect, data),
            UpcE => retail::upc_e(dialect, data),
            Code39 => two_width::code39(data),
            Itf => two_width::itf(dialect, data),
            Codabar => Ok(two_width::codabar(data)),
            Code93 => code93::encode(dialect, data),
            Code128 => code128::encode(dialect, data),
            Gs1_128 => gs1::Message::parse(symbology, dialect, data).map(code128::gs1_128),
            DataBar | DataBarTruncated | DataBarLimited => databar::item_number(symbology, data),
            DataBarExpanded => {
                gs1::Message::parse(symbology, dialect, data).and_then(databar::expanded)
            }
            Qr | MicroQr | Pdf417 | DataMatrix | Aztec => Err(SymbolError::new(
                symbology,
                "is not a linear barcode",
                "print it with a 2D symbol command",
            )),
        }
    }
}
