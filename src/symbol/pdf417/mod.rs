//! PDF417, standard and truncated.

mod compaction;
mod layout;
mod patterns;

use super::bits::BitString;
use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;
use layout::Pdf417Shape;
pub(crate) use layout::{Pdf417Correction, Pdf417Layout};
use patterns::PATTERNS;

/// What the largest symbol holds when the data is all digits.
const MAX_BYTES: usize = 2710;
/// Codewords are numbers modulo this prime.
const MODULUS: u32 = 929;
const PADDING: u16 = 900;
const START: u32 = 0b1_1111_1110_1010_1000;
const STOP: u32 = 0b11_1111_1010_0010_1001;

/// Encodes a PDF417 symbol, with one dot for each module across and one row of dots for each of its
/// rows. If the job set the columns or the rows, it may be wider than the print area.
pub(crate) fn pdf417(data: &[u8], layout: &Pdf417Layout) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::Pdf417));
    }
    if data.len() > MAX_BYTES {
        return Err(SymbolError::too_long(
            Symbology::Pdf417,
            data.len(),
            "at any size",
            "shorten the data",
        ));
    }
    let compacted = compaction::compact(data);
    let level = layout.correction.level(compacted.len());
    let check_count = 2 << level;
    let shape = layout.shape(1 + compacted.len() + check_count, level)?;

    let data_count = shape.columns * shape.rows - check_count;
    let mut codewords = vec![data_count as u16];
    codewords.extend(compacted);
    codewords.resize(data_count, PADDING);
    codewords.extend(check_words(&codewords, check_count));
    Ok(draw(&codewords, shape, level, layout))
}

/// Reed-Solomon over the integers modulo 929, with the roots 3, 9, 27 and so on.
fn check_words(codewords: &[u16], count: usize) -> Vec<u16> {
    let mut generator = vec![0; count + 1];
    generator[0] = 1;
    let mut root = 1;
    for degree in 1..=count {
        root = root * 3 % MODULUS;
        for at in (1..=degree).rev() {
            generator[at] = (generator[at] + generator[at - 1] * (MODULUS - root)) % MODULUS;
        }
    }
    // Long division by the generator. A term gathers at most 512 products below 929², which cannot
    // overflow, so it is reduced only when it is read.
    let mut terms: Vec<u32> = codewords.iter().map(|&word| word.into()).collect();
    terms.resize(codewords.len() + count, 0);
    for at in 0..codewords.len() {
        let factor = MODULUS - terms[at] % MODULUS;
        for (term, coefficient) in terms[at + 1..].iter_mut().zip(&generator[1..]) {
            *term += factor * coefficient;
        }
    }
    terms[codewords.len()..]
        .iter()
        .map(|term| ((MODULUS - term % MODULUS) % MODULUS) as u16)
        .collect()
}

fn draw(
    codewords: &[u16],
    Pdf417Shape { columns, rows }: Pdf417Shape,
    level: u8,
    layout: &Pdf417Layout,
) -> Bitmap {
    // The indicators at the ends of three successive rows tell a scanner the shape and the level.
    let facts = [
        (rows - 1) / 3,
        3 * usize::from(level) + (rows - 1) % 3,
        columns - 1,
    ];
    let width = layout.width_modules(columns);
    let mut modules = BitString::default();
    for (row, words) in codewords.chunks(columns).enumerate() {
        let pattern = |word: usize| 1 << 16 | u32::from(PATTERNS[row % 3][word]);
        let indicator = |fact: usize| pattern(30 * (row / 3) + facts[fact % 3]);
        modules.push(START, 17);
        modules.push(indicator(row), 17);
        for &word in words {
            modules.push(pattern(word.into()), 17);
        }
        if layout.truncated {
            modules.push(1, 1);
        } else {
            modules.push(indicator(row + 2), 17);
            modules.push(STOP, 18);
        }
        // A bitmap's rows are whole bytes.
        modules.push(0, width.next_multiple_of(8) - width);
    }
    Bitmap::from_rows(
        width as u32,
        rows as u32,
        width.div_ceil(8),
        modules.as_bytes(),
    )
}
