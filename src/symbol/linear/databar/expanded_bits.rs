//! GS1 data to the 12-bit words of DataBar Expanded.

use crate::symbol::bits::BitString;
use crate::symbol::cheapest::cheapest;
use crate::symbol::linear::gs1::{DATABAR_PUNCTUATION, SEPARATOR, check_digit};

const WORD_BITS: usize = 12;
const MIN_WORDS: usize = 3;
const MAX_WORDS: usize = 21;

/// A value and its length in bits.
type Code = (u32, usize);

/// Nothing, if the data is too long.
pub(super) fn words(data: &[u8]) -> Option<Vec<u16>> {
    let mut bits = BitString::default();
    // No 2D component is linked.
    bits.push(0, 1);
    let item = split_item(data);
    if let Some((item, (method, fields))) =
        item.and_then(|(item, rest)| Some((item, weight_method(item, rest)?)))
    {
        bits.push(method.0, method.1);
        push_item(&mut bits, item);
        fields
            .into_iter()
            .for_each(|(value, count)| bits.push(value, count));
    } else {
        push_variable_length(&mut bits, item, data)?;
    }
    Some(
        (0..bits.len())
            .step_by(WORD_BITS)
            .map(|start| bits.word(start, WORD_BITS))
            .collect(),
    )
}

fn number(digits: &[u8]) -> u32 {
    digits
        .iter()
        .fold(0, |number, digit| 10 * number + u32::from(digit - b'0'))
}

fn all_digits(data: &[u8]) -> bool {
    data.iter().all(u8::is_ascii_digit)
}

/// The 13 digits of a leading (01), and what follows its check digit. A scanner works that digit out again, so a
/// wrong one cannot be kept this way.
fn split_item(data: &[u8]) -> Option<(&[u8], &[u8])> {
    let (item, rest) = data.strip_prefix(b"01")?.split_at_checked(13)?;
    let (&check, rest) = rest.split_first()?;
    (all_digits(item) && check == check_digit(item)).then_some((item, rest))
}

/// All but the first digit.
fn push_item(bits: &mut BitString, item: &[u8]) {
    item[1..]
        .chunks(3)
        .for_each(|digits| bits.push(number(digits), 10));
}

/// The method and the fields for an item of variable measure followed by its weight and perhaps a date.
fn weight_method(item: &[u8], rest: &[u8]) -> Option<(Code, [Code; 2])> {
    const NO_DATE: u32 = 38_400;
    if item[0] != b'9' || !all_digits(rest) || !matches!(rest.len(), 10 | 18) {
        return None;
    }
    let (identifier, weight, date) = (number(&rest[..4]), number(&rest[4..10]), &rest[10..]);
    let (date_kind, day_number) = match (identifier, weight, date) {
        (3103, ..=32_767, []) => return Some(((0b0100, 4), [(weight, 15), (0, 0)])),
        (3202, ..=9999, []) => return Some(((0b0101, 4), [(weight, 15), (0, 0)])),
        (3203, ..=22_767, []) => return Some(((0b0101, 4), [(weight + 10_000, 15), (0, 0)])),
        (3100..=3109 | 3200..=3209, ..=99_999, []) => (0, NO_DATE),
        (
            3100..=3109 | 3200..=3209,
            ..=99_999,
            [b'1', kind @ (b'1' | b'3' | b'5' | b'7'), date @ ..],
        ) => {
            let [year, month @ 1..=12, day @ ..=31] = [0, 2, 4].map(|at| number(&date[at..at + 2]))
            else {
                return None;
            };
            (u32::from(kind - b'1'), 384 * year + 32 * (month - 1) + day)
        }
        _ => return None,
    };
    let method = 0b011_1000 + date_kind + u32::from(identifier >= 3200);
    Some((
        (method, 7),
        [(identifier % 10 * 100_000 + weight, 20), (day_number, 16)],
    ))
}

/// The methods that end in a general-purpose field.
fn push_variable_length(
    bits: &mut BitString,
    item: Option<(&[u8], &[u8])>,
    data: &[u8],
) -> Option<()> {
    let (method, fields, rest): (Code, &[Code], _) = match item {
        Some(([b'9', ..], [b'3', b'9', b'2', point @ b'0'..=b'3', price @ ..]))
            if !price.is_empty() =>
        {
            ((0b01100, 5), &[(u32::from(point - b'0'), 2)], price)
        }
        Some(([b'9', ..], [b'3', b'9', b'3', point @ b'0'..=b'3', price @ ..]))
            if price.len() > 3 && all_digits(&price[..3]) =>
        {
            (
                (0b01101, 5),
                &[(u32::from(point - b'0'), 2), (number(&price[..3]), 10)],
                &price[3..],
            )
        }
        Some((_, rest)) => ((0b1, 1), &[], rest),
        None => ((0b00, 2), &[], data),
    };
    bits.push(method.0, method.1);
    let length_field = bits.len();
    bits.push(0, 2);
    if let Some((item, _)) = item {
        if fields.is_empty() {
            bits.push(number(&item[..1]), 4);
        }
        push_item(bits, item);
    }
    fields
        .iter()
        .for_each(|&(value, count)| bits.push(value, count));
    push_general(bits, rest)?;

    let characters = bits.len() / WORD_BITS + 1;
    for (offset, is_set) in [characters % 2 == 1, characters > 14]
        .into_iter()
        .enumerate()
    {
        if is_set {
            bits.set(length_field + offset);
        }
    }
    (bits.len() <= MAX_WORDS * WORD_BITS).then_some(())
}

const NUMERIC: usize = 0;
const ALPHANUMERIC: usize = 1;
const ISO_646: usize = 2;
/// Swaps between the two text modes, and so serves as padding.
const TEXT_LATCH: Code = (0b00100, 5);
/// From one mode to another.
const LATCHES: [[Code; 3]; 3] = [
    [(0, 0), (0, 4), (TEXT_LATCH.0, 4 + 5)],
    [(0, 3), (0, 0), TEXT_LATCH],
    [(0, 3), TEXT_LATCH, (0, 0)],
];

/// Appends the general-purpose field and pads it to whole words.
fn push_general(bits: &mut BitString, data: &[u8]) -> Option<()> {
    let (_, steps) = cheapest(data.len(), LATCHES.len(), NUMERIC, |at, from, moves| {
        for (mode, latch) in LATCHES[from].into_iter().enumerate() {
            let Some((used, code)) = code_in(mode, &data[at..]) else {
                continue;
            };
            // FNC1 also returns to numeric mode.
            let after = if data[at] == SEPARATOR { NUMERIC } else { mode };
            moves.offer(
                used,
                after,
                (latch.1 + code.1) as u32,
                (latch, code, after, used),
            );
        }
    })?;
    let padded = |length: usize| {
        length
            .next_multiple_of(WORD_BITS)
            .max(MIN_WORDS * WORD_BITS)
    };
    for (index, &(latch, code, after, used)) in steps.iter().enumerate() {
        bits.push(latch.0, latch.1);
        let lone_digit = data.last().filter(|last| {
            last.is_ascii_digit() && (index + 1, after, used) == (steps.len(), NUMERIC, 1)
        });
        match lone_digit {
            Some(digit) if (4..7).contains(&(padded(bits.len()) - bits.len())) => {
                bits.push(u32::from(digit - b'0') + 1, 4)
            }
            _ => bits.push(code.0, code.1),
        }
    }
    let end = padded(bits.len());
    let mode = steps.last().map_or(NUMERIC, |&(_, _, after, _)| after);
    let mut filler = if mode == NUMERIC {
        LATCHES[NUMERIC][ALPHANUMERIC]
    } else {
        TEXT_LATCH
    };
    while bits.len() < end {
        let count = filler.1.min(end - bits.len());
        bits.push(filler.0 >> (filler.1 - count), count);
        filler = TEXT_LATCH;
    }
    Some(())
}

/// How many bytes of `data` the next code of `mode` takes, and the code.
fn code_in(mode: usize, data: &[u8]) -> Option<(usize, Code)> {
    const FNC1_DIGIT: u32 = 10;
    let first = u32::from(data[0]);
    let among = |characters: &[u8]| {
        characters
            .iter()
            .position(|&character| character == data[0])
            .map(|at| at as u32)
    };
    let code = match (mode, data[0]) {
        (NUMERIC, _) => {
            let digit = |byte: u8| {
                if byte == SEPARATOR {
                    Some(FNC1_DIGIT)
                } else {
                    char::from(byte).to_digit(10)
                }
            };
            let pair = (
                digit(data[0])?,
                data.get(1).map_or(Some(FNC1_DIGIT), |&byte| digit(byte))?,
            );
            return (pair != (FNC1_DIGIT, FNC1_DIGIT))
                .then_some((data.len().min(2), (11 * pair.0 + pair.1 + 8, 7)));
        }
        (_, b'0'..=b'9') => (first - 43, 5),
        (_, SEPARATOR) => (0b01111, 5),
        (ALPHANUMERIC, b'A'..=b'Z') => (first - 33, 6),
        (ALPHANUMERIC, _) => (58 + among(b"*,-./")?, 6),
        (ISO_646, b'A'..=b'Z') => (first - 1, 7),
        (ISO_646, b'a'..=b'z') => (first - 7, 7),
        _ => (232 + among(DATABAR_PUNCTUATION)?, 8),
    };
    Some((1, code))
}
