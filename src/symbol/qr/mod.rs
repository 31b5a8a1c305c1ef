//! QR Code and Micro QR. The `qrcode` crate packs the bits and corrects errors; the modules are
//! placed here, because its mask search is slow and its M3 symbols are wrong.

mod grid;
mod layout;
mod mask;
mod model_1;
mod segments;

use qrcode::bits::Bits;
use qrcode::{EcLevel, Version};

use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;
use layout::QrLayout;
use segments::VersionCapacity;

/// How much of a symbol may be lost: about 7, 15, 25 or 30 percent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum QrLevel {
    L,
    M,
    Q,
    H,
}

impl From<QrLevel> for EcLevel {
    fn from(level: QrLevel) -> Self {
        match level {
            QrLevel::L => Self::L,
            QrLevel::M => Self::M,
            QrLevel::Q => Self::Q,
            QrLevel::H => Self::H,
        }
    }
}

/// Encodes a QR Code, with one dot for each module. Without a `version`, it uses the smallest that
/// holds the data. The level is never raised to fill spare room.
pub(crate) fn qr(data: &[u8], level: QrLevel, version: Option<u8>) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::Qr));
    }
    let (numbers, advice) = match version {
        None => (1..=40, "shorten the data or lower the correction level"),
        Some(number @ 1..=40) => (number..=number, "choose a higher or automatic version"),
        Some(number) => {
            return Err(SymbolError::new(
                Symbology::Qr,
                format_args!("has no version {number}"),
                "use 1 to 40",
            ));
        }
    };
    let largest = *numbers.end();
    let versions = numbers.map(|number| Version::Normal(number.into()));
    smallest(data, level.into(), versions).ok_or_else(|| {
        SymbolError::too_long(
            Symbology::Qr,
            data.len(),
            format_args!("in version {largest} at level {level:?}"),
            advice,
        )
    })
}

/// Like [`qr`], but in the original model 1.
pub(crate) fn qr_model_1(
    data: &[u8],
    level: QrLevel,
    version: Option<u8>,
) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::Qr));
    }
    let numbers = match version {
        None => 1..=model_1::LARGEST_VERSION,
        Some(number @ 1..=model_1::LARGEST_VERSION) => number..=number,
        Some(number) => {
            return Err(SymbolError::new(
                Symbology::Qr,
                format_args!("has no version {number} in model 1"),
                "use 1 to 14, or model 2",
            ));
        }
    };
    let largest = *numbers.end();
    let Some(layout) = model_1::layout(data, level.into(), numbers) else {
        return Err(SymbolError::too_long(
            Symbology::Qr,
            data.len(),
            format_args!("in version {largest} of model 1 at level {level:?}"),
            "shorten the data, lower the correction level or use model 2",
        ));
    };
    Ok(mask::apply_best(&layout, level.into()).to_bitmap())
}

/// Encodes a Micro QR Code, with one dot for each module, in the smallest version that holds the
/// data. M1, which only detects errors, counts as level L.
pub(crate) fn micro_qr(data: &[u8], level: QrLevel) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::MicroQr));
    }
    if level == QrLevel::H {
        return Err(SymbolError::new(
            Symbology::MicroQr,
            "has no correction level H",
            "use L, M or Q, or model 2",
        ));
    }
    smallest(data, level.into(), (1..=4).map(Version::Micro)).ok_or_else(|| {
        let advice = "shorten the data or use model 2";
        SymbolError::too_long(
            Symbology::MicroQr,
            data.len(),
            format_args!("at level {level:?}"),
            advice,
        )
    })
}

/// Draws the data in the first of `versions` that holds it.
fn smallest(
    data: &[u8],
    level: EcLevel,
    versions: impl Iterator<Item = Version>,
) -> Option<Bitmap> {
    // Some versions of Micro QR lack some levels.
    let rooms = versions.filter_map(|version| {
        Some(VersionCapacity {
            version,
            capacity_bits: Bits::new(version).max_len(level).ok()?,
            leading_bits: 0,
        })
    });
    let stream = segments::fit(data, rooms)?;
    let (words, checks) =
        qrcode::ec::construct_codewords(&stream.bytes, stream.version, level).ok()?;
    let mut layout = QrLayout::new(stream.version);
    layout.place(&words, stream.capacity_bits, &checks);
    Some(mask::apply_best(&layout, level).to_bitmap())
}
