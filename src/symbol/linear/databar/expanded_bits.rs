//! Packs GS1 data into the 12-bit words of DataBar Expanded.
//!
//! The bits open with an encodation method. Most methods compress an item number and a common field
//! after it. Whatever a method does not cover goes into the general-purpose field.

use super::general_field::{self, WORD_BITS};
use crate::symbol::bits::BitString;
use crate::symbol::linear::gs1::check_digit;

const MAX_WORDS: usize = 21;

/// Data that opens with an item number, which has the identifier (01).
#[derive(Clone, Copy)]
struct ItemData<'a> {
    /// The item number's 13 digits, without its check digit.
    digits: &'a [u8],
    /// The fields that follow.
    rest: &'a [u8],
}

/// The words that hold `data`, or `None` if it is too long.
pub(super) fn words(data: &[u8]) -> Option<Vec<u16>> {
    let mut bits = BitString::default();
    // The first bit says that no 2D component is linked.
    bits.push(0, 1);
    let item = ItemData::parse(data);
    if let Some(item) = item
        && let Some(weight) = Weight::parse(item)
    {
        weight.push(&mut bits, item);
    } else {
        push_variable_length(&mut bits, item, data)?;
    }
    let starts = (0..bits.len()).step_by(WORD_BITS);
    Some(starts.map(|start| bits.word(start, WORD_BITS)).collect())
}

fn number(digits: &[u8]) -> u32 {
    digits
        .iter()
        .fold(0, |number, digit| 10 * number + u32::from(digit - b'0'))
}

fn all_digits(data: &[u8]) -> bool {
    data.iter().all(u8::is_ascii_digit)
}

impl<'a> ItemData<'a> {
    /// The compressed methods leave the check digit for the scanner to work out again. So an item
    /// number with a wrong one gives `None`, and is encoded as it was sent.
    fn parse(data: &'a [u8]) -> Option<Self> {
        let (digits, rest) = data.strip_prefix(b"01")?.split_at_checked(13)?;
        let (&check, rest) = rest.split_first()?;
        let is_valid = all_digits(digits) && check == check_digit(digits);
        is_valid.then_some(Self { digits, rest })
    }

    /// Whether the item is sold by weight or length, which a leading 9 shows.
    fn has_variable_measure(self) -> bool {
        self.digits[0] == b'9'
    }

    /// Appends all but the first digit, in groups of three.
    fn push_last_digits(self, bits: &mut BitString) {
        for digits in self.digits[1..].chunks(3) {
            bits.push(number(digits), 10);
        }
    }
}

/// The methods of fixed length, for an item that is followed by its weight and perhaps a date.
enum Weight {
    /// A small weight in one of the commonest units, without a date.
    Short {
        method: u32,
        weight: u32,
    },
    Long {
        method: u32,
        weight: u32,
        date: u32,
    },
}

impl Weight {
    fn parse(item: ItemData<'_>) -> Option<Self> {
        const NO_DATE: u32 = 38_400;
        let rest = item.rest;
        if !item.has_variable_measure() || !all_digits(rest) || !matches!(rest.len(), 10 | 18) {
            return None;
        }
        // 310n is kilograms and 320n is pounds, with n decimal places.
        let identifier = number(&rest[..4]);
        let weight = number(&rest[4..10]);
        let date_field = &rest[10..];
        if date_field.is_empty() {
            let short = |method, weight| Some(Self::Short { method, weight });
            match (identifier, weight) {
                (3103, ..=32_767) => return short(0b0100, weight),
                (3202, ..=9999) => return short(0b0101, weight),
                (3203, ..=22_767) => return short(0b0101, weight + 10_000),
                _ => {}
            }
        }
        if !matches!(identifier, 3100..=3109 | 3200..=3209) || weight > 99_999 {
            return None;
        }
        let mut method = 0b011_1000 + u32::from(identifier >= 3200);
        let date = match date_field {
            [] => NO_DATE,
            [b'1', kind @ (b'1' | b'3' | b'5' | b'7'), date @ ..] => {
                method += u32::from(kind - b'1');
                day_number(date)?
            }
            _ => return None,
        };
        let weight = identifier % 10 * 100_000 + weight;
        Some(Self::Long {
            method,
            weight,
            date,
        })
    }

    fn push(self, bits: &mut BitString, item: ItemData<'_>) {
        match self {
            Self::Short { method, weight } => {
                bits.push(method, 4);
                item.push_last_digits(bits);
                bits.push(weight, 15);
            }
            Self::Long {
                method,
                weight,
                date,
            } => {
                bits.push(method, 7);
                item.push_last_digits(bits);
                bits.push(weight, 20);
                bits.push(date, 16);
            }
        }
    }
}

/// Packs a date that is written YYMMDD.
fn day_number(date: &[u8]) -> Option<u32> {
    let year = number(&date[..2]);
    let month = number(&date[2..4]);
    let day = number(&date[4..]);
    if !(1..=12).contains(&month) || day > 31 {
        return None;
    }
    Some(384 * year + 32 * (month - 1) + day)
}

/// The price of an item of variable measure: (392n), or (393n) with a currency.
struct Price<'a> {
    decimal_places: u32,
    currency: Option<u32>,
    /// The amount and any later fields.
    rest: &'a [u8],
}

impl<'a> Price<'a> {
    fn parse(item: ItemData<'a>) -> Option<Self> {
        let [b'3', b'9', kind, places @ b'0'..=b'3', value @ ..] = item.rest else {
            return None;
        };
        let (currency, rest) = match kind {
            b'2' if !value.is_empty() => (None, value),
            b'3' if value.len() > 3 && all_digits(&value[..3]) => {
                (Some(number(&value[..3])), &value[3..])
            }
            _ => return None,
        };
        item.has_variable_measure().then_some(Self {
            decimal_places: u32::from(places - b'0'),
            currency,
            rest,
        })
    }
}

/// Appends the data by one of the methods that end in a general-purpose field. Returns `None` if it
/// is too long.
fn push_variable_length(
    bits: &mut BitString,
    item: Option<ItemData<'_>>,
    data: &[u8],
) -> Option<()> {
    let price = item.and_then(Price::parse);
    match &price {
        Some(price) if price.currency.is_some() => bits.push(0b01101, 5),
        Some(_) => bits.push(0b01100, 5),
        None if item.is_some() => bits.push(0b1, 1),
        None => bits.push(0b00, 2),
    }
    // These two bits describe the symbol's length, and are filled in once that is known.
    let length_field = bits.len();
    bits.push(0, 2);

    let rest = match (item, price) {
        (Some(item), Some(price)) => {
            item.push_last_digits(bits);
            bits.push(price.decimal_places, 2);
            if let Some(currency) = price.currency {
                bits.push(currency, 10);
            }
            price.rest
        }
        (Some(item), None) => {
            bits.push(number(&item.digits[..1]), 4);
            item.push_last_digits(bits);
            item.rest
        }
        (None, _) => data,
    };
    general_field::push(bits, rest)?;

    // The count includes the check character.
    let characters = bits.len() / WORD_BITS + 1;
    if characters % 2 == 1 {
        bits.set(length_field);
    }
    if characters > 14 {
        bits.set(length_field + 1);
    }
    (bits.len() <= MAX_WORDS * WORD_BITS).then_some(())
}
