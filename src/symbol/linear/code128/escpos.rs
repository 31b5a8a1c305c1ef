//! CODE128 as ESC/POS spells it, with `{` escapes. The printer never changes code set by itself.

use super::values::{SHIFT, Set};
use crate::message::advice::{Advice, Topic};
use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::linear::barcode::{BarcodeWarning, latin1};
use crate::symbol::symbology::Symbology;

/// In set C a byte stands for a pair of digits, and sending ASCII digits instead is a common
/// mistake. But one real pair in ten is also 48 to 57, so it takes this many to raise suspicion.
const MIN_SUSPECT_DIGITS: usize = 3;
const OPENER_ADVICE: &str =
    "open the data with {A, {B or {C to choose a code set ({B suits most text)";

/// The symbol values that a command's data spells.
#[derive(Default)]
struct ParsedValues {
    values: Vec<u8>,
    /// Those of the values that are pairs of digits in set C.
    digit_pairs: Vec<u8>,
    ends_within_escape: bool,
}

/// Finds the first illegal byte in data that may not be complete yet.
pub(in crate::symbol::linear) fn check(data: &[u8]) -> Result<(), IllegalByte> {
    parse(data).map(drop)
}

/// The symbol values of `data`, and a concern if they are probably not what was meant.
pub(super) fn values(data: &[u8]) -> Result<(Vec<u8>, Option<BarcodeWarning>), SymbolError> {
    let parsed = parse(data).map_err(|illegal| illegal.explain(Symbology::Code128, data))?;
    if parsed.ends_within_escape {
        return Err(SymbolError::new(
            Symbology::Code128,
            "data ends within a { escape",
            "complete the escape, or send a brace as {{",
        ));
    }
    Ok((parsed.values, ascii_digits_concern(&parsed.digit_pairs)))
}

fn ascii_digits_concern(pairs: &[u8]) -> Option<BarcodeWarning> {
    if pairs.len() < MIN_SUSPECT_DIGITS || !pairs.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let sent = latin1(pairs);
    let read: String = pairs.iter().map(u8::to_string).collect();
    Some(BarcodeWarning::AsciiDigitsInSetC(
        Advice::new(format!(
            "CODE128 code set C was sent the ASCII digits {sent}, which scan as {read}"
        ))
        .fix("send one byte of value 0-99 for each pair of digits, or use {B")
        .about(Topic::DigitPairs),
    ))
}

fn parse(data: &[u8]) -> Result<ParsedValues, IllegalByte> {
    let mut parsed = ParsedValues {
        values: Vec::with_capacity(data.len()),
        ..ParsedValues::default()
    };
    let mut set = match data {
        [] | [b'{'] => {
            parsed.ends_within_escape = true;
            return Ok(parsed);
        }
        [b'{', letter @ b'A'..=b'C', ..] => Set::ALL[usize::from(letter - b'A')],
        [first, ..] => {
            return Err(IllegalByte {
                index: if *first == b'{' { 1 } else { 0 },
                advice: OPENER_ADVICE,
            });
        }
    };
    parsed.values.push(set.start());
    let mut is_shifted = false;
    let mut next = 2;
    while next < data.len() {
        let is_escape = data[next] == b'{';
        let index = if is_escape { next + 1 } else { next };
        let Some(&byte) = data.get(index) else {
            parsed.ends_within_escape = true;
            return Ok(parsed);
        };
        next = index + 1;
        let illegal = |advice| IllegalByte { index, advice };

        // A character is a plain byte, or `{{` for a brace.
        if !is_escape || byte == b'{' {
            let from = if is_shifted { set.shifted() } else { set };
            is_shifted = false;
            let value = from.value(byte).ok_or(illegal(range_advice(from)))?;
            parsed.values.push(value);
            if set == Set::C {
                parsed.digit_pairs.push(value);
            }
            continue;
        }
        if is_shifted {
            return Err(illegal("follow {S with a character"));
        }
        match (set, byte) {
            (Set::A, b'A') | (Set::B, b'B') => {}
            (_, b'A' | b'B') | (Set::A | Set::B, b'C') => {
                set = Set::ALL[usize::from(byte - b'A')];
                parsed.values.push(set.latch());
            }
            (Set::A | Set::B, b'S') => {
                is_shifted = true;
                parsed.values.push(SHIFT);
            }
            (_, b'1'..=b'4') => {
                let function = set.function(byte - b'0');
                parsed
                    .values
                    .push(function.ok_or(illegal(escape_advice(set)))?);
            }
            _ => return Err(illegal(escape_advice(set))),
        }
    }
    parsed.ends_within_escape = is_shifted;
    Ok(parsed)
}

fn range_advice(set: Set) -> &'static str {
    match set {
        Set::A => "code set A has only bytes 0-95, so change to {B for lower case",
        Set::B => {
            "code set B has only bytes 32-127, so change to {A for control codes and keep to ASCII"
        }
        Set::C => {
            "code set C takes one byte of value 0-99 for each pair of digits, \
             so change to {B for text"
        }
    }
}

fn escape_advice(set: Set) -> &'static str {
    match set {
        Set::A | Set::B => "follow { with A, B, C, S or 1-4, and send a brace as {{",
        Set::C => "in code set C follow { with A, B or 1",
    }
}
