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
pub(crate) use barcode::{Barcode, Concern, Rules};
pub(crate) use framing::{Scan, escpos_length_is_legal, escpos_scan};

/// No printer takes more, and far less fits on its paper.
const MAX_BYTES: usize = 255;

impl Barcode {
    /// The barcode that a printer following `rules` makes of a command's data.
    pub(crate) fn encode(
        symbology: Symbology,
        rules: Rules,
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
            UpcA | Ean13 | Ean8 => retail::ean(symbology, rules, data),
            UpcE => retail::upc_e(rules, data),
            Code39 => two_width::code39(data),
            Itf => two_width::itf(rules, data),
            Codabar => Ok(two_width::codabar(data)),
            Code93 => code93::encode(rules, data),
            Code128 => code128::encode(rules, data),
            Gs1_128 => gs1::Message::parse(symbology, rules, data).map(code128::gs1_128),
            DataBar | DataBarTruncated | DataBarLimited => databar::item_number(symbology, data),
            DataBarExpanded => {
                gs1::Message::parse(symbology, rules, data).and_then(databar::expanded)
            }
            Qr | MicroQr | Pdf417 | DataMatrix | Aztec => Err(SymbolError::new(
                symbology,
                "is not a linear barcode",
                "print it with a 2D symbol command",
            )),
        }
    }
}
