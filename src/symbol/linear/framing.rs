//! Which lengths and bytes a barcode takes. In ESC/POS they decide where `GS k` ends.

use super::{code128, gs1};
use crate::symbol::error::IllegalByte;
use crate::symbol::symbology::Symbology;

/// How much of its data a `GS k` command takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DataEnd {
    /// All the bytes that have arrived so far belong to the barcode.
    Whole,
    /// The command ends after this many bytes, as CODE39 does at its closing `*`.
    EndsAfter(usize),
    /// The byte at this index is illegal, and makes the printer abandon the command.
    IllegalAt(usize),
}

/// Whether `GS k m n` allows `n` bytes of data. This does not apply to `GS k 79`, which takes any
/// length but 0.
pub(crate) fn escpos_length_is_legal(symbology: Symbology, n: usize) -> bool {
    use Symbology::*;
    match symbology {
        UpcA => matches!(n, 11 | 12),
        UpcE => matches!(n, 6..=8 | 11 | 12),
        Ean13 => matches!(n, 12 | 13),
        Ean8 => matches!(n, 7 | 8),
        Code39 | Code93 => matches!(n, 1..=255),
        Itf => matches!(n, 2..=254) && n.is_multiple_of(2),
        Codabar | Code128 | Gs1_128 | DataBarExpanded => matches!(n, 2..=255),
        DataBar | DataBarTruncated | DataBarLimited => n == 13,
        Qr | MicroQr | Pdf417 | DataMatrix | Aztec => false,
    }
}

/// Finds where the data of a `GS k` command ends. Only [`DataEnd::Whole`] can change when more data
/// arrives. This does not apply to `GS k 79`, which takes any bytes.
pub(crate) fn escpos_data_end(symbology: Symbology, data: &[u8]) -> DataEnd {
    let end = if symbology == Symbology::Code39 {
        code39_end(data)
    } else {
        None
    };
    let checked = match symbology {
        Symbology::Code128 => code128::check_escpos(data),
        Symbology::Gs1_128 | Symbology::DataBarExpanded => gs1::check_escpos(symbology, data),
        _ => check_alphabet(symbology, &data[..end.unwrap_or(data.len())]),
    };
    match checked {
        Ok(()) => end.map_or(DataEnd::Whole, DataEnd::EndsAfter),
        Err(illegal) => DataEnd::IllegalAt(illegal.index),
    }
}

/// The length up to and including the closing `*`. A `*` at the very start is the opening one.
fn code39_end(data: &[u8]) -> Option<usize> {
    let closing = (1..data.len()).find(|&at| data[at] == b'*')?;
    Some(closing + 1)
}

/// Finds the first byte that the symbology has no character for. Those with escapes, such as
/// CODE128, always pass: their own parsers check them.
pub(super) fn check_alphabet(symbology: Symbology, data: &[u8]) -> Result<(), IllegalByte> {
    use Symbology::*;
    match symbology {
        DataBarLimited if matches!(data, [b'2'..=b'9', ..]) => Err(IllegalByte {
            index: 0,
            advice: "start with 0 or 1, or use another kind of DataBar",
        }),
        UpcA | UpcE | Ean13 | Ean8 | Itf | DataBar | DataBarTruncated | DataBarLimited => {
            IllegalByte::check(
                data,
                |byte| byte.is_ascii_digit(),
                "send only the ASCII digits 0-9",
            )
        }
        Code39 => IllegalByte::check(
            data,
            |byte| matches!(byte, b'0'..=b'9' | b'A'..=b'Z') || b" $%*+-./".contains(&byte),
            "use only 0-9, A-Z, space and $ % + - . /, or use CODE128",
        ),
        Codabar => IllegalByte::check(
            data,
            |byte| byte.is_ascii_digit() || b"ABCDabcd$+-./:".contains(&byte),
            "use only 0-9 and $ + - . / : between two of the letters A-D",
        ),
        Code93 => IllegalByte::check(data, |byte| byte.is_ascii(), "use only ASCII"),
        _ => Ok(()),
    }
}
