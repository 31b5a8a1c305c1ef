//! CODE39, ITF and CODABAR, whose elements are narrow or wide. The data has passed the alphabet
//! check.

use barcoders::sym::code39::Code39;
use barcoders::sym::tf::TF;

use super::barcode::{Barcode, BarcodeDialect, BarcodeWarning, elements_of_modules, latin1};
use crate::message::advice::Advice;
use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::symbology::Symbology;

const CODABAR_CHARACTERS: &[u8; 20] = b"0123456789-$:/.+ABCD";
/// The seven bars and spaces of each character, from the high bit down. A 1 is a wide element.
#[rustfmt::skip]
const CODABAR_PATTERNS: [u8; 20] = [
    0b0000011, 0b0000110, 0b0001001, 0b1100000, 0b0010010,
    0b1000010, 0b0100001, 0b0100100, 0b0110000, 0b1001000,
    0b0001100, 0b0011000, 0b1000101, 0b1010001, 0b1010100,
    0b0010101, 0b0011010, 0b0101001, 0b0001011, 0b0001110,
];

pub(super) fn code39(data: &[u8]) -> Result<Barcode, SymbolError> {
    let opened = data.strip_prefix(b"*").unwrap_or(data);
    let body = opened.strip_suffix(b"*").unwrap_or(opened);
    if let Some(at) = body.iter().position(|&byte| byte == b'*') {
        let illegal = IllegalByte {
            index: at + data.len() - opened.len(),
            advice: "use * only at the two ends",
        };
        return Err(illegal.explain(Symbology::Code39, data));
    }
    let text = latin1(body);
    let modules = Code39::new(&text)
        .map_err(|_| SymbolError::no_data(Symbology::Code39))?
        .encode();
    Ok(Barcode::new(
        Symbology::Code39,
        elements_of_modules(&modules),
        format!("*{text}*"),
        text,
    ))
}

pub(super) fn itf(dialect: BarcodeDialect, data: &[u8]) -> Result<Barcode, SymbolError> {
    let mut digits = latin1(data);
    let mut warning = None;
    if data.len() % 2 == 1 {
        if dialect == BarcodeDialect::Star {
            digits.insert(0, '0');
        } else {
            digits.pop();
            warning = Some(BarcodeWarning::Other(
                Advice::new(format!(
                    "ITF takes digits in pairs, so the last of these {} is dropped",
                    data.len()
                ))
                .fix("add a leading 0"),
            ));
        }
    }
    let lone_digit =
        |_| SymbolError::new(Symbology::Itf, "data has 1 digit", "send digits in pairs");
    let modules = TF::interleaved(&digits).map_err(lone_digit)?.encode();
    Ok(Barcode::new(
        Symbology::Itf,
        elements_of_modules(&modules),
        digits.clone(),
        digits,
    )
    .with_concerns(warning))
}

pub(super) fn codabar(data: &[u8]) -> Barcode {
    let upper = data.to_ascii_uppercase();
    let mut elements = Vec::new();
    for byte in &upper {
        let Some(index) = CODABAR_CHARACTERS.iter().position(|known| known == byte) else {
            continue;
        };
        // A narrow space separates the characters.
        if !elements.is_empty() {
            elements.push(1);
        }
        for bit in (0..7).rev() {
            elements.push(1 + ((CODABAR_PATTERNS[index] >> bit) & 1));
        }
    }
    let problem = match upper.as_slice() {
        [b'A'..=b'D', body @ .., b'A'..=b'D'] if !body.iter().any(u8::is_ascii_alphabetic) => None,
        [b'A'..=b'D', .., b'A'..=b'D'] => Some((
            "has a start or stop letter in the middle",
            "use A-D only at the two ends",
        )),
        _ => Some(("lacks a start or stop letter", "put one of A-D at each end")),
    };
    let warning = problem.map(|(problem, fix)| {
        let cause = format!("CODABAR data {problem}, so it will not scan");
        BarcodeWarning::Other(Advice::new(cause).fix(fix))
    });
    Barcode::new(Symbology::Codabar, elements, latin1(data), latin1(&upper)).with_concerns(warning)
}
