//! The general-purpose field of DataBar Expanded, which holds any GS1 data in three modes.

use crate::symbol::bits::BitString;
use crate::symbol::cheapest::cheapest;
use crate::symbol::linear::gs1::{DATABAR_PUNCTUATION, SEPARATOR};

pub(super) const WORD_BITS: usize = 12;
const MIN_WORDS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum FieldMode {
    Numeric,
    Alphanumeric,
    Iso646,
}

const MODES: [FieldMode; 3] = [
    FieldMode::Numeric,
    FieldMode::Alphanumeric,
    FieldMode::Iso646,
];

#[derive(Clone, Copy)]
struct FieldBits {
    value: u32,
    bit_count: usize,
}

const fn code(value: u32, bit_count: usize) -> FieldBits {
    FieldBits { value, bit_count }
}

/// This swaps between the two text modes. Repeating it encodes nothing, so it also serves as
/// padding.
const TEXT_LATCH: FieldBits = code(0b00100, 5);

fn latch(from: FieldMode, to: FieldMode) -> FieldBits {
    match (from, to) {
        _ if from == to => code(0, 0),
        (FieldMode::Numeric, FieldMode::Alphanumeric) => code(0, 4),
        // There is no direct latch, so this is the one above followed by `TEXT_LATCH`.
        (FieldMode::Numeric, _) => code(TEXT_LATCH.value, 4 + 5),
        (_, FieldMode::Numeric) => code(0, 3),
        _ => TEXT_LATCH,
    }
}

/// One character, or one pair of digits, with the latch that it needs first.
#[derive(Clone, Copy)]
struct FieldStep {
    latch: FieldBits,
    code: FieldBits,
    byte_count: usize,
    mode_after: FieldMode,
}

/// Appends the field and pads it to whole words. Returns `None` if no mode has one of the bytes.
pub(super) fn push(bits: &mut BitString, data: &[u8]) -> Option<()> {
    let steps = shortest_steps(data)?;
    for (index, step) in steps.iter().enumerate() {
        bits.push(step.latch.value, step.latch.bit_count);
        // A last digit without a partner has a short form, for when only 4 to 6 bits are left.
        let is_last = index + 1 == steps.len();
        let is_unpaired = step.mode_after == FieldMode::Numeric && step.byte_count == 1;
        let bits_left = padded_length(bits) - bits.len();
        match data.last() {
            Some(digit @ b'0'..=b'9') if is_last && is_unpaired && (4..7).contains(&bits_left) => {
                bits.push(u32::from(digit - b'0') + 1, 4);
            }
            _ => bits.push(step.code.value, step.code.bit_count),
        }
    }
    pad(
        bits,
        steps
            .last()
            .map_or(FieldMode::Numeric, |step| step.mode_after),
    );
    Some(())
}

fn shortest_steps(data: &[u8]) -> Option<Vec<FieldStep>> {
    let start = FieldMode::Numeric as usize;
    let path = cheapest(data.len(), MODES.len(), start, |at, from, moves| {
        for mode in MODES {
            let Some((byte_count, code)) = code_in(mode, &data[at..]) else {
                continue;
            };
            let latch = latch(MODES[from], mode);
            // FNC1 also returns to numeric mode.
            let mode_after = if data[at] == SEPARATOR {
                FieldMode::Numeric
            } else {
                mode
            };
            let cost = (latch.bit_count + code.bit_count) as u32;
            let step = FieldStep {
                latch,
                code,
                byte_count,
                mode_after,
            };
            moves.offer(byte_count, mode_after as usize, cost, step);
        }
    })?;
    Some(path.steps)
}

fn padded_length(bits: &BitString) -> usize {
    bits.len()
        .next_multiple_of(WORD_BITS)
        .max(MIN_WORDS * WORD_BITS)
}

/// Fills the rest of the symbol with latches, of which the last may be cut short.
fn pad(bits: &mut BitString, mode: FieldMode) {
    let end = padded_length(bits);
    let mut filler = match mode {
        FieldMode::Numeric => latch(FieldMode::Numeric, FieldMode::Alphanumeric),
        FieldMode::Alphanumeric | FieldMode::Iso646 => TEXT_LATCH,
    };
    while bits.len() < end {
        let count = filler.bit_count.min(end - bits.len());
        bits.push(filler.value >> (filler.bit_count - count), count);
        filler = TEXT_LATCH;
    }
}

/// How many bytes of `data` the next code of `mode` takes, and that code.
fn code_in(mode: FieldMode, data: &[u8]) -> Option<(usize, FieldBits)> {
    let byte = data[0];
    let ascii = u32::from(byte);
    let index_in = |characters: &[u8]| {
        let index = characters.iter().position(|&known| known == byte)?;
        Some(index as u32)
    };
    let found = match (mode, byte) {
        (FieldMode::Numeric, _) => return Some((data.len().min(2), digit_pair(data)?)),
        (_, b'0'..=b'9') => code(ascii - 43, 5),
        (_, SEPARATOR) => code(0b01111, 5),
        (FieldMode::Alphanumeric, b'A'..=b'Z') => code(ascii - 33, 6),
        (FieldMode::Alphanumeric, _) => code(58 + index_in(b"*,-./")?, 6),
        (FieldMode::Iso646, b'A'..=b'Z') => code(ascii - 1, 7),
        (FieldMode::Iso646, b'a'..=b'z') => code(ascii - 7, 7),
        (FieldMode::Iso646, _) => code(232 + index_in(DATABAR_PUNCTUATION)?, 8),
    };
    Some((1, found))
}

/// The numeric code of the first two bytes. FNC1 counts as an eleventh digit, and also partners a
/// last digit that is left over.
fn digit_pair(data: &[u8]) -> Option<FieldBits> {
    const FNC1_DIGIT: u32 = 10;
    let digit_at = |index: usize| match data.get(index) {
        None | Some(&SEPARATOR) => Some(FNC1_DIGIT),
        Some(&byte) => char::from(byte).to_digit(10),
    };
    let first = digit_at(0)?;
    let second = digit_at(1)?;
    if first == FNC1_DIGIT && second == FNC1_DIGIT {
        return None;
    }
    Some(code(11 * first + second + 8, 7))
}
