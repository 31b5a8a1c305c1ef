//! UPC-A, UPC-E, EAN-13 and EAN-8. All data here is ASCII digits.

use barcoders::sym::ean8::EAN8;
use barcoders::sym::ean13::{EAN13, ENCODINGS, LEFT_GUARD, RIGHT_GUARD};

use super::barcode::{Barcode, BarcodeDialect, BarcodeWarning, elements_of_modules, latin1};
use super::gs1::check_digit;
use crate::message::advice::Advice;
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;

/// The index in [`ENCODINGS`] of the right half's digits; 0 and 1 are odd and even parity.
const RIGHT_HALF: usize = 2;
/// UPC-E has no bars for its check digit. Instead the check digit picks one of these patterns, in
/// which a 1 gives the digit at that place even parity.
const UPC_E_PARITIES: [u8; 10] = [
    0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001,
    0b100101,
];
const UPC_E_END_GUARD: [u8; 6] = [0, 1, 0, 1, 0, 1];

/// Encodes UPC-A, EAN-13 or EAN-8. UPC-A has the bars of an EAN-13 number that starts with 0.
pub(super) fn ean(
    symbology: Symbology,
    dialect: BarcodeDialect,
    data: &[u8],
) -> Result<Barcode, SymbolError> {
    let body_length = match symbology {
        Symbology::UpcA => 11,
        Symbology::Ean13 => 12,
        _ => 7,
    };
    let full_length = body_length + 1;
    let length_error = || {
        let advice = format!("send {body_length}, or {full_length} with the check digit");
        wrong_length(symbology, data, &advice)
    };
    if data.len() != body_length && data.len() != full_length {
        return Err(length_error());
    }
    let body = &data[..body_length];
    let supplied = data.get(body_length).copied();
    let (check, warning) = printed_check_digit(symbology, dialect, body, supplied);

    let mut text = latin1(body);
    let modules = match symbology {
        Symbology::Ean8 => EAN8::new(&text).map(|code| code.encode()),
        _ => EAN13::new(format!("{text:0>12}")).map(|code| code.encode()),
    };
    let mut modules = modules.map_err(|_| length_error())?;
    // The crate always draws the right check digit, but a printer may draw a wrong one that it was
    // sent. So the last digit is drawn again.
    let check_modules = ENCODINGS[RIGHT_HALF][usize::from(check - b'0')];
    modules.truncate(modules.len() - check_modules.len() - RIGHT_GUARD.len());
    modules.extend(check_modules);
    modules.extend(RIGHT_GUARD);
    text.push(check.into());

    let barcode = Barcode::new(symbology, elements_of_modules(&modules), text.clone(), text);
    Ok(barcode.with_concerns(warning))
}

pub(super) fn upc_e(dialect: BarcodeDialect, data: &[u8]) -> Result<Barcode, SymbolError> {
    let number = UpcENumber::parse(dialect, data)?;
    let (check, warning) = printed_check_digit(
        Symbology::UpcE,
        dialect,
        &number.upc_a,
        number.supplied_check,
    );
    let parities = UPC_E_PARITIES[usize::from(check - b'0')];
    let mut modules = LEFT_GUARD.to_vec();
    for (place, digit) in number.digits.iter().enumerate() {
        let parity = (parities >> (5 - place)) & 1;
        modules.extend(ENCODINGS[usize::from(parity)][usize::from(digit - b'0')]);
    }
    modules.extend(UPC_E_END_GUARD);

    let hri = latin1(&number.digits);
    let read = format!("0{hri}{}", char::from(check));
    let barcode = Barcode::new(Symbology::UpcE, elements_of_modules(&modules), hri, read);
    Ok(barcode.with_concerns(warning))
}

/// A UPC-E number in both of the forms that a job may send.
struct UpcENumber {
    /// The six digits that have bars.
    digits: [u8; 6],
    /// The UPC-A number that they stand for, without its check digit.
    upc_a: [u8; 11],
    supplied_check: Option<u8>,
}

impl UpcENumber {
    fn parse(dialect: BarcodeDialect, data: &[u8]) -> Result<Self, SymbolError> {
        let length_error = |advice| wrong_length(Symbology::UpcE, data, advice);
        let needs_upc_a = |problem: &str| {
            let problem = format!("data {} {problem}", latin1(data));
            SymbolError::new(Symbology::UpcE, problem, "use UPC-A for this number")
        };
        match data.len() {
            6..=8 if dialect == BarcodeDialect::Star => {
                Err(length_error("send the 11 or 12 of the UPC-A form"))
            }
            7 | 8 | 11 | 12 if data[0] != b'0' => Err(needs_upc_a("does not start with 0")),
            6..=8 => {
                let start = if data.len() == 6 { 0 } else { 1 };
                let digits = std::array::from_fn(|at| data[start + at]);
                Ok(Self {
                    digits,
                    upc_a: expanded(digits),
                    supplied_check: data.get(7).copied(),
                })
            }
            11 | 12 => {
                let upc_a = std::array::from_fn(|at| data[at]);
                let digits = compressed(upc_a)
                    .ok_or_else(|| needs_upc_a("lacks the zeros that UPC-E leaves out"))?;
                Ok(Self {
                    digits,
                    upc_a,
                    supplied_check: data.get(11).copied(),
                })
            }
            _ => Err(length_error("send 11, or 12 with the check digit")),
        }
    }
}

/// The digit zero, under a short name so that the patterns below line up.
const O: u8 = b'0';

/// The UPC-A number, without its check digit, that six UPC-E digits stand for.
fn expanded([a, b, c, d, e, last]: [u8; 6]) -> [u8; 11] {
    match last {
        b'0'..=b'2' => [O, a, b, last, O, O, O, O, c, d, e],
        b'3' => [O, a, b, c, O, O, O, O, O, d, e],
        b'4' => [O, a, b, c, d, O, O, O, O, O, e],
        _ => [O, a, b, c, d, e, O, O, O, O, last],
    }
}

/// The six UPC-E digits of a UPC-A number, if it has zeros in the right places.
fn compressed(number: [u8; 11]) -> Option<[u8; 6]> {
    match number {
        [O, a, b, c @ b'0'..=b'2', O, O, O, O, h, i, j] => Some([a, b, h, i, j, c]),
        [O, a, b, c, O, O, O, O, O, i, j] => Some([a, b, c, i, j, b'3']),
        [O, a, b, c, d, O, O, O, O, O, j] => Some([a, b, c, d, j, b'4']),
        [O, a, b, c, d, e, O, O, O, O, j @ b'5'..=b'9'] => Some([a, b, c, d, e, j]),
        _ => None,
    }
}

/// The check digit that is printed: ESC/POS trusts a supplied one, and Star replaces it.
fn printed_check_digit(
    symbology: Symbology,
    dialect: BarcodeDialect,
    body: &[u8],
    supplied: Option<u8>,
) -> (u8, Option<BarcodeWarning>) {
    let right = check_digit(body);
    let Some(wrong) = supplied.filter(|&digit| digit != right) else {
        return (right, None);
    };
    let (printed, outcome) = match dialect {
        BarcodeDialect::Star => (right, "the printer replaces it"),
        BarcodeDialect::EscPos | BarcodeDialect::EscPosAuto => (wrong, "the barcode will not scan"),
    };
    let title = symbology.title();
    let wrong = char::from(wrong);
    let right = char::from(right);
    let advice = Advice::new(format!(
        "{title} check digit is {wrong} but should be {right}, so {outcome}"
    ))
    .fix("correct the number, or leave the digit off for the printer to add");
    (printed, Some(BarcodeWarning::WrongCheckDigit(advice)))
}

fn wrong_length(symbology: Symbology, data: &[u8], advice: &str) -> SymbolError {
    let plural = if data.len() == 1 { "" } else { "s" };
    SymbolError::new(
        symbology,
        format_args!("data has {} digit{plural}", data.len()),
        advice,
    )
}
