//! Recognising dithered pictures, which would take most of the time and hardly shrink.

use super::huffman::{MAX_CODE_BITS, code_lengths};
use super::scanlines::Scanlines;

/// A small block is quick to compress whatever it holds.
const MIN_BLOCK_BYTES: usize = 16 * 1024;
/// The distance between samples. It is a prime, so that they fall in every column.
const SAMPLE_STEP_BYTES: usize = 251;
/// If Huffman codes would still take this many bits, storing the bytes wastes less than a quarter.
const NOISY_BITS_PER_TEN_BYTES: usize = 65;

/// Whether the block's rows are unlike those above them and its bytes are evenly spread.
pub(super) fn is_noise(scanlines: &Scanlines) -> bool {
    let length = scanlines.as_bytes().len();
    if length < MIN_BLOCK_BYTES {
        return false;
    }
    let samples = (scanlines.line_bytes()..length - 8).step_by(SAMPLE_STEP_BYTES);
    let repeats = samples
        .clone()
        .filter(|&at| scanlines.word(at) == scanlines.word(at - scanlines.line_bytes()))
        .count();
    // If a fifth of the samples repeat the row above, matches will save enough.
    if repeats * 5 >= samples.len() {
        return false;
    }
    let mut counts = [0; 256];
    for byte in samples
        .clone()
        .flat_map(|at| scanlines.word(at).to_le_bytes())
    {
        counts[usize::from(byte)] += 1;
    }
    let lengths = code_lengths(&counts, MAX_CODE_BITS);
    let bits: u32 = counts
        .iter()
        .zip(lengths)
        .map(|(count, length)| count * u32::from(length))
        .sum();
    bits as usize * 10 >= samples.len() * 8 * NOISY_BITS_PER_TEN_BYTES
}
