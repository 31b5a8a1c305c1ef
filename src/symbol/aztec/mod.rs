//! Aztec Code, full-range and compact.

mod modes;
mod reed_solomon;
mod shape;

use super::bits::BitString;
use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;
use shape::AztecShape;

/// No symbol holds more: the largest has 19,968 bits, and the densest codes hold two characters in
/// five bits.
const MAX_BYTES: usize = 19_968 * 2 / 5;

/// Encodes an Aztec Code, with one dot for each module.
///
/// At least `correction_percent` of the codewords, and three more, are check words. Without
/// `layers`, the symbol has the fewest that hold the data.
pub(crate) fn aztec(
    data: &[u8],
    compact: bool,
    layers: Option<u8>,
    correction_percent: u8,
) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::Aztec));
    }
    let kind = if compact { "compact" } else { "full-range" };
    let most_layers = if compact { 4 } else { 32 };
    let choices = match layers.map(usize::from) {
        None => 1..=most_layers,
        Some(layers) if (1..=most_layers).contains(&layers) => layers..=layers,
        Some(layers) => {
            let problem = format_args!("has no {kind} symbol of {layers} layers");
            return Err(SymbolError::new(
                Symbology::Aztec,
                problem,
                format_args!("use 1 to {most_layers}"),
            ));
        }
    };
    if data.len() <= MAX_BYTES {
        let bits = modes::encode(data);
        for shape in choices.clone().map(|layers| AztecShape { compact, layers }) {
            let room = shape.data_words(correction_percent);
            if bits.len() <= room * shape.word_bits() {
                let words = stuffed_words(&bits, shape.word_bits());
                if words.len() <= room {
                    return Ok(shape.draw(words));
                }
            }
        }
    }
    let room = format_args!(
        "in a {}-layer {kind} symbol at {correction_percent}% correction",
        choices.end()
    );
    Err(SymbolError::too_long(
        Symbology::Aztec,
        data.len(),
        room,
        "shorten the data, lower the correction or allow a larger symbol",
    ))
}

/// Cuts the bits into words. No word may be all zeros or all ones, so where one would be, its last
/// bit is replaced by the opposite, and the displaced bit starts the next word.
fn stuffed_words(bits: &BitString, word_bits: usize) -> Vec<u16> {
    let all_ones = (1 << word_bits) - 1;
    let mut words = Vec::new();
    let mut at = 0;
    while at < bits.len() {
        let (word, used_bits) = match bits.word(at, word_bits) {
            0 | 1 => (1, word_bits - 1),
            word if word | 1 == all_ones => (all_ones - 1, word_bits - 1),
            word => (word, word_bits),
        };
        words.push(word);
        at += used_bits;
    }
    words
}
