//! CODE128 as ESC/POS spells it, with `{` escapes. The printer never changes code set by itself.

use super::values::{SHIFT, Set};
use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::linear::barcode::{Concern, latin1};
use crate::symbol::symbology::Symbology;

/// One pair in ten is honestly 48 to 57, so fewer such bytes than this are no sign of a mistake.
const MIN_SUSPECT_DIGITS: usize = 3;
const OPENER_ADVICE: &str =
    "open the data with {A, {B or {C to choose a code set ({B suits most text)";

pub(in crate::symbol::linear) fn check(data: &[u8]) -> Result<(), IllegalByte> {
    walk(data, |_, _| ()).map(|_| ())
}

pub(super) fn values(data: &[u8]) -> Result<(Vec<u8>, Option<Concern>), SymbolError> {
    let (mut values, mut pairs) = (Vec::new(), Vec::new());
    let finished = walk(data, |value, is_pair| {
        values.push(value);
        pairs.extend(is_pair.then_some(value));
    });
    if !finished.map_err(|illegal| illegal.explain(Symbology::Code128, data))? {
        let advice = "complete the escape, or send a brace as {{";
        return Err(SymbolError::new(
            Symbology::Code128,
            "data ends within a { escape",
            advice,
        ));
    }
    let concern =
        (pairs.len() >= MIN_SUSPECT_DIGITS && pairs.iter().all(u8::is_ascii_digit)).then(|| {
            let (sent, read) = (
                latin1(&pairs),
                pairs.iter().map(u8::to_string).collect::<String>(),
            );
            Concern::AsciiDigitsInSetC(format!(
                "CODE128 code set C was sent the ASCII digits {sent}, which scan as {read}; \
             send one byte of value 0-99 for each pair of digits, or use {{B"
            ))
        });
    Ok((values, concern))
}

/// Calls `visit` with each symbol value and whether it is a pair of digits. Returns whether the data ends outside
/// an escape.
fn walk(data: &[u8], mut visit: impl FnMut(u8, bool)) -> Result<bool, IllegalByte> {
    let mut set = match data {
        [] | [b'{'] => return Ok(false),
        [b'{', letter @ b'A'..=b'C', ..] => Set::ALL[usize::from(letter - b'A')],
        [first, ..] => {
            return Err(IllegalByte {
                index: usize::from(*first == b'{'),
                advice: OPENER_ADVICE,
            });
        }
    };
    visit(set.start(), false);
    let mut shift = false;
    let mut bytes = data.iter().copied().enumerate().skip(2);
    while let Some(first) = bytes.next() {
        let is_escape = first.1 == b'{';
        let Some((index, byte)) = (if is_escape { bytes.next() } else { Some(first) }) else {
            return Ok(false);
        };
        let illegal = |advice| IllegalByte { index, advice };
        if !is_escape || byte == b'{' {
            let from = if std::mem::take(&mut shift) {
                set.shifted()
            } else {
                set
            };
            visit(
                from.value(byte).ok_or(illegal(range_advice(from)))?,
                set == Set::C,
            );
            continue;
        }
        match (set, byte) {
            _ if shift => return Err(illegal("follow {S with a character")),
            (Set::A, b'A') | (Set::B, b'B') => {}
            (_, b'A' | b'B') | (Set::A | Set::B, b'C') => {
                set = Set::ALL[usize::from(byte - b'A')];
                visit(set.latch(), false);
            }
            (Set::A | Set::B, b'S') => {
                shift = true;
                visit(SHIFT, false);
            }
            _ => {
                let function = matches!(byte, b'1'..=b'4')
                    .then(|| set.function(byte - b'0'))
                    .flatten();
                visit(function.ok_or(illegal(escape_advice(set)))?, false);
            }
        }
    }
    Ok(!shift)
}

fn range_advice(set: Set) -> &'static str {
    match set {
        Set::A => "code set A has only bytes 0-95, so change to {B for lower case",
        Set::B => {
            "code set B has only bytes 32-127, so change to {A for control codes and keep to ASCII"
        }
        Set::C => {
            "code set C takes one byte of value 0-99 for each pair of digits, so change to {B for text"
        }
    }
}

fn escape_advice(set: Set) -> &'static str {
    match set {
        Set::A | Set::B => "follow { with A, B, C, S or 1-4, and send a brace as {{",
        Set::C => "in code set C follow { with A, B or 1",
    }
}
