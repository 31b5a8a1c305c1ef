//! CODE93 with full ASCII.

use super::barcode::{Barcode, BarcodeDialect, elements_of_pattern, latin1};
use super::star_escapes::{StarItem, unescape};
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;

const CHARACTERS: &[u8; 43] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
const LETTER_A: u8 = 10;
const SHIFT_DOLLAR: u8 = 43;
const SHIFT_PERCENT: u8 = 44;
const SHIFT_SLASH: u8 = 45;
const SHIFT_PLUS: u8 = 46;
const START_STOP: u8 = 47;
/// The widths of each value's bars and spaces, one hexadecimal digit for each.
#[rustfmt::skip]
const PATTERNS: [u32; 48] = [
    0x131112, 0x111213, 0x111312, 0x111411, 0x121113, 0x121212, 0x121311, 0x111114,
    0x131211, 0x141111, 0x211113, 0x211212, 0x211311, 0x221112, 0x221211, 0x231111,
    0x112113, 0x112212, 0x112311, 0x122112, 0x132111, 0x111123, 0x111222, 0x111321,
    0x121122, 0x131121, 0x212112, 0x212211, 0x211122, 0x211221, 0x221121, 0x222111,
    0x112122, 0x112221, 0x122121, 0x123111, 0x121131, 0x311112, 0x311211, 0x321111,
    0x112131, 0x113121, 0x211131, 0x121221, 0x312111, 0x311121, 0x122211, 0x111141,
];

/// Encodes `data`, which must be ASCII.
pub(super) fn encode(dialect: BarcodeDialect, data: &[u8]) -> Result<Barcode, SymbolError> {
    if dialect != BarcodeDialect::Star {
        let mut barcode = of_ascii(data);
        barcode.hri = format!("□{}□", barcode.hri);
        return Ok(barcode);
    }
    let text = unescape(Symbology::Code93, data, |item| match item {
        StarItem::Character(byte) => Some(byte),
        StarItem::Function(_) | StarItem::CodeSet(_) => None,
    })?;
    Ok(of_ascii(&text))
}

fn of_ascii(text: &[u8]) -> Barcode {
    let mut values = Vec::new();
    let mut hri = String::new();
    for &byte in text {
        if let Some(value) = CHARACTERS.iter().position(|&character| character == byte) {
            values.push(value as u8);
            hri.push(byte.into());
            continue;
        }
        let (shift, letter) = shifted(byte);
        values.extend([shift, letter - b'A' + LETTER_A]);
        if byte.is_ascii_control() {
            hri.extend(['■', letter.into()]);
        } else {
            hri.push(byte.into());
        }
    }
    // There are two check characters, and the second covers the first.
    values.push(check_character(&values, 20));
    values.push(check_character(&values, 15));

    let mut elements = Vec::with_capacity(6 * (values.len() + 2) + 1);
    for value in [START_STOP].into_iter().chain(values).chain([START_STOP]) {
        elements.extend(elements_of_pattern(PATTERNS[usize::from(value)]));
    }
    // A narrow bar closes the stop character's last space.
    elements.push(1);
    Barcode::new(Symbology::Code93, elements, hri, latin1(text))
}

/// The weights count from 1 at the right, and start again after `max_weight`.
fn check_character(values: &[u8], max_weight: u32) -> u8 {
    let mut sum = 0;
    for (&value, weight) in values.iter().rev().zip((1..=max_weight).cycle()) {
        sum += u32::from(value) * weight;
    }
    (sum % 47) as u8
}

/// The shift and the letter for an ASCII character that has no pattern of its own.
fn shifted(byte: u8) -> (u8, u8) {
    match byte {
        0 => (SHIFT_PERCENT, b'U'),
        1..=26 => (SHIFT_DOLLAR, byte - 1 + b'A'),
        27..=31 => (SHIFT_PERCENT, byte - 27 + b'A'),
        b' '..=b':' => (SHIFT_SLASH, byte + (b'A' - b'!')),
        b';'..=b'?' => (SHIFT_PERCENT, byte - b';' + b'F'),
        b'@' => (SHIFT_PERCENT, b'V'),
        b'['..=b'_' => (SHIFT_PERCENT, byte - b'[' + b'K'),
        b'`' => (SHIFT_PERCENT, b'W'),
        b'a'..=b'z' => (SHIFT_PLUS, byte.to_ascii_uppercase()),
        _ => (SHIFT_PERCENT, byte - (b'{' - b'P')),
    }
}
