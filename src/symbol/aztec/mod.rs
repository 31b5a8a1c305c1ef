//! Aztec Code, full-range and compact.

mod modes;
mod reed_solomon;
mod shape;

use super::bits::BitString;
use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;
use shape::Shape;

/// The largest symbol's bits at the densest coding, two characters in five bits.
const MAX_BYTES: usize = 19_968 * 2 / 5;

/// One dot a module. At least `correction_percent` of the codewords, and three more, are check words. With no
/// `layers`, the fewest that hold the data.
pub(crate) fn aztec(
    data: &[u8],
    compact: bool,
    layers: Option<u8>,
    correction_percent: u8,
) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::Aztec));
    }
    let (kind, most_layers) = if compact {
        ("compact", 4)
    } else {
        ("full-range", 32)
    };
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
        for shape in choices.clone().map(|layers| Shape { compact, layers }) {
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

/// Cuts the bits into words, none of which may be all zeros or all ones.
fn stuffed_words(bits: &BitString, word_bits: usize) -> Vec<u16> {
    let all_ones = (1 << word_bits) - 1;
    let (mut words, mut at) = (Vec::new(), 0);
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
