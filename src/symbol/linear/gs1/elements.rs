//! GS1 element strings as a scanner splits them: by the first two digits of each identifier.

use crate::symbol::linear::barcode::latin1;

/// What a scanner sends for the FNC1 that ends a value.
pub(in crate::symbol::linear) const SEPARATOR: u8 = 0x1d;

/// An application identifier and its value.
pub(super) struct Gs1Element<'a> {
    /// Where in the data the identifier starts.
    pub(super) start: usize,
    pub(super) identifier: &'a [u8],
    pub(super) value: &'a [u8],
    /// The length that the value must have, if the identifier sets one. Such a value needs no
    /// separator.
    pub(super) fixed_length: Option<usize>,
}

impl Gs1Element<'_> {
    pub(super) fn has_check_digit(&self) -> bool {
        matches!(self.identifier, b"00" | b"01" | b"02" | [b'4', b'1', _])
            && self.value.iter().all(u8::is_ascii_digit)
    }
}

/// The modulo 10 check digit of ASCII `digits`, in ASCII.
pub(in crate::symbol::linear) fn check_digit(digits: &[u8]) -> u8 {
    let mut sum = 0;
    for (digit, weight) in digits.iter().rev().zip([3, 1].iter().cycle()) {
        sum += u32::from(digit - b'0') * weight;
    }
    b'0' + ((10 - sum % 10) % 10) as u8
}

/// The check digit for the digits at the end of the last value.
pub(super) fn next_check_digit(content: &[u8]) -> u8 {
    let elements = split(content).unwrap_or_default();
    let value = elements.last().map_or(content, |element| element.value);
    let digit_count = value
        .iter()
        .rev()
        .take_while(|byte| byte.is_ascii_digit())
        .count();
    check_digit(&value[value.len() - digit_count..])
}

/// The data as text, with brackets round the identifiers. Data that cannot be split into elements
/// is left as it is.
pub(in crate::symbol::linear) fn bracketed(content: &[u8]) -> String {
    let Some(elements) = split(content) else {
        return latin1(content);
    };
    let mut text = String::new();
    for element in elements {
        text += &format!("({}){}", latin1(element.identifier), latin1(element.value));
    }
    text
}

/// Splits data into its elements, or returns `None` if one of them opens with no known identifier.
pub(super) fn split(content: &[u8]) -> Option<Vec<Gs1Element<'_>>> {
    let mut elements = Vec::new();
    let mut start = 0;
    while start < content.len() {
        if content[start] == SEPARATOR {
            start += 1;
            continue;
        }
        let (identifier_length, fixed_length) = lengths(&content[start..])?;
        let (identifier, rest) = content[start..].split_at_checked(identifier_length)?;
        if !identifier.iter().all(u8::is_ascii_digit) {
            return None;
        }
        let length = rest
            .iter()
            .take(fixed_length.unwrap_or(rest.len()))
            .take_while(|&&byte| byte != SEPARATOR)
            .count();
        elements.push(Gs1Element {
            start,
            identifier,
            value: &rest[..length],
            fixed_length,
        });
        start += identifier_length + length;
    }
    Some(elements)
}

/// The length of the identifier that `field` opens with, and of its value where that is predefined.
fn lengths(field: &[u8]) -> Option<(usize, Option<usize>)> {
    let [tens @ b'0'..=b'9', units @ b'0'..=b'9', ..] = field else {
        return None;
    };
    Some(match 10 * (tens - b'0') + (units - b'0') {
        0 => (2, Some(18)),
        1..=3 => (2, Some(14)),
        4 => (2, Some(16)),
        11..=19 => (2, Some(6)),
        20 => (2, Some(2)),
        31..=36 => (4, Some(6)),
        41 => (3, Some(13)),
        10 | 21 | 22 | 30 | 37 | 90..=99 => (2, None),
        23..=25 | 40 | 42 | 71 => (3, None),
        39 | 43 | 70 | 72 | 80..=82 => (4, None),
        _ => return None,
    })
}
