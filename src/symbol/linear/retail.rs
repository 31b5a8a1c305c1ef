//! UPC-A, UPC-E, EAN-13 and EAN-8. All data here is ASCII digits.

use barcoders::sym::ean8::EAN8;
use barcoders::sym::ean13::{EAN13, ENCODINGS, LEFT_GUARD, RIGHT_GUARD};

use super::barcode::{Barcode, Concern, Rules, elements_of_modules, latin1};
use super::gs1::check_digit;
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;

/// The index in [`ENCODINGS`] of the right half's digits; 0 and 1 are odd and even parity.
const RIGHT_HALF: usize = 2;
/// UPC-E has no bars for its check digit: that picks which of the six digits have even parity.
const UPC_E_PARITIES: [u8; 10] = [
    0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001,
    0b100101,
];
const UPC_E_END_GUARD: [u8; 6] = [0, 1, 0, 1, 0, 1];

pub(super) fn ean(symbology: Symbology, rules: Rules, data: &[u8]) -> Result<Barcode, SymbolError> {
    let body_length = match symbology {
        Symbology::UpcA => 11,
        Symbology::Ean13 => 12,
        _ => 7,
    };
    let wrong_length = || {
        wrong_length(
            symbology,
            data,
            &format!(
                "send {body_length}, or {} with the check digit",
                body_length + 1
            ),
        )
    };
    let (body, supplied) = data
        .split_at_checked(body_length)
        .filter(|(_, rest)| rest.len() <= 1)
        .ok_or_else(wrong_length)?;
    let (check, concern) = settle_check_digit(symbology, rules, body, supplied.first().copied());
    let mut text = latin1(body);
    let modules = match symbology {
        Symbology::Ean8 => EAN8::new(&text).map(|code| code.encode()),
        _ => EAN13::new(format!("{text:0>12}")).map(|code| code.encode()),
    };
    // The crate draws only right check digits, and a printer draws what it is sent.
    let mut modules = modules.map_err(|_| wrong_length())?;
    let check_modules = ENCODINGS[RIGHT_HALF][usize::from(check - b'0')];
    modules.truncate(modules.len() - check_modules.len() - RIGHT_GUARD.len());
    modules.extend(check_modules.iter().chain(&RIGHT_GUARD));
    text.push(check.into());
    Ok(
        Barcode::new(symbology, elements_of_modules(&modules), text.clone(), text)
            .with_concerns(concern),
    )
}

pub(super) fn upc_e(rules: Rules, data: &[u8]) -> Result<Barcode, SymbolError> {
    let refusal = |problem: &str, advice| {
        SymbolError::new(
            Symbology::UpcE,
            format_args!("data {} {problem}", latin1(data)),
            advice,
        )
    };
    let (six, number, supplied) = match (data.len(), rules) {
        (6..=8, Rules::Star) => {
            return Err(wrong_length(
                Symbology::UpcE,
                data,
                "send the 11 or 12 of the UPC-A form",
            ));
        }
        (7 | 8 | 11 | 12, _) if data[0] != b'0' => {
            return Err(refusal(
                "does not start with 0",
                "use UPC-A for this number",
            ));
        }
        (6..=8, _) => {
            let start = usize::from(data.len() > 6);
            let six = std::array::from_fn(|at| data[start + at]);
            (six, expanded(six), data.get(7))
        }
        (11 | 12, _) => {
            let number = std::array::from_fn(|at| data[at]);
            let six = compressed(number).ok_or_else(|| {
                refusal(
                    "lacks the zeros that UPC-E leaves out",
                    "use UPC-A for this number",
                )
            })?;
            (six, number, data.get(11))
        }
        _ => {
            return Err(wrong_length(
                Symbology::UpcE,
                data,
                "send 11, or 12 with the check digit",
            ));
        }
    };
    let (check, concern) = settle_check_digit(Symbology::UpcE, rules, &number, supplied.copied());
    let parities = UPC_E_PARITIES[usize::from(check - b'0')];
    let mut modules = LEFT_GUARD.to_vec();
    for (at, digit) in six.iter().enumerate() {
        modules
            .extend(ENCODINGS[usize::from((parities >> (5 - at)) & 1)][usize::from(digit - b'0')]);
    }
    modules.extend(UPC_E_END_GUARD);
    let hri = latin1(&six);
    let read = format!("0{hri}{}", char::from(check));
    Ok(
        Barcode::new(Symbology::UpcE, elements_of_modules(&modules), hri, read)
            .with_concerns(concern),
    )
}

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
fn settle_check_digit(
    symbology: Symbology,
    rules: Rules,
    body: &[u8],
    supplied: Option<u8>,
) -> (u8, Option<Concern>) {
    let right = check_digit(body);
    let Some(wrong) = supplied.filter(|&digit| digit != right) else {
        return (right, None);
    };
    let (printed, outcome) = match rules {
        Rules::Star => (right, "the printer replaces it"),
        Rules::EscPos | Rules::EscPosAuto => (wrong, "the barcode will not scan"),
    };
    let (title, wrong, right) = (symbology.title(), char::from(wrong), char::from(right));
    let message = format!(
        "{title} check digit is {wrong} but should be {right}, so {outcome}; \
         correct the number, or leave the digit off for the printer to add"
    );
    (printed, Some(Concern::WrongCheckDigit(message)))
}

fn wrong_length(symbology: Symbology, data: &[u8], advice: &str) -> SymbolError {
    let plural = if data.len() == 1 { "" } else { "s" };
    SymbolError::new(
        symbology,
        format_args!("data has {} digit{plural}", data.len()),
        advice,
    )
}
