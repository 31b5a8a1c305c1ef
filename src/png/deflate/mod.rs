//! A zlib encoder (RFC 1950 and 1951) that is specialised for the rows of a receipt.
//!
//! Compression is most of the cost of a job, and a general encoder spends it on looking at every
//! byte. On a receipt nearly every byte equals the one above it, so `matcher` tries the row above
//! first, and compares eight bytes at a time. Dithered pictures hardly compress at all, so `noise`
//! recognises them from a sample and they are stored as they are. Rows are left unfiltered, because
//! PNG's filters gain nothing on packed bits.
//!
//! Rows collect as `scanlines` until they fill a `part`. The `matcher` turns that into `token`s,
//! and `block` writes those in `huffman` codes to a stream of `bits`.
//!
//! No part looks at another, so on a long picture `helpers` on other cores take most of them. The
//! bytes that come out do not depend on how many cores there are.

mod bits;
mod block;
#[cfg_attr(target_family = "wasm", path = "no_helpers.rs")]
mod helpers;
mod huffman;
mod matcher;
mod noise;
mod part;
mod scanlines;
mod token;

use helpers::Helpers;
use part::{DeflatePart, PartCompressor};
use scanlines::Scanlines;

/// The longest row, which with its filter byte is as far back as a match can reach.
pub(super) const MAX_ROW_BYTES: usize = token::MAX_DISTANCE - 1;
/// Deflate with a 32 KiB window, by a fast method.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];
/// Threads are started once this many parts have needed real work, since more are likely to come.
/// It is well above the four parts of a receipt's diff picture, for which they cost more than they
/// save.
const CODED_PARTS_BEFORE_HELPERS: usize = 8;
const CHECKSUM_OF_NOTHING: u32 = 1;

/// Turns rows of ink into the contents of a PNG's `IDAT` chunks.
pub(super) struct RowCompressor {
    /// The rows of the part that has not ended yet.
    scanlines: Scanlines,
    compressor: PartCompressor,
    /// The parts that were compressed before there were helpers, and not merely stored.
    coded_part_count: usize,
    helpers: Option<Helpers>,
    /// The Adler-32 of the parts that have been handed out.
    checksum: u32,
}

impl RowCompressor {
    pub(super) fn new(row_bytes: usize) -> Self {
        Self {
            scanlines: Scanlines::new(row_bytes),
            compressor: PartCompressor::new().with_header(&ZLIB_HEADER),
            coded_part_count: 0,
            helpers: None,
            checksum: CHECKSUM_OF_NOTHING,
        }
    }

    /// Takes some whole rows off the front of `rows`, and returns the parts that have become ready.
    pub(super) fn take_rows(&mut self, rows: &mut &[u8]) -> Vec<Vec<u8>> {
        *rows = self.scanlines.take_rows(rows);
        if rows.is_empty() {
            return Vec::new();
        }
        let parts = self.end_full_part();
        self.append(parts)
    }

    /// Ends the stream and returns the parts that are left.
    pub(super) fn finish(mut self) -> Vec<Vec<u8>> {
        let last_part = self.compressor.compress(&self.scanlines, true);
        let mut parts = match self.helpers.take() {
            Some(helpers) => helpers.finish(&mut self.compressor),
            None => Vec::new(),
        };
        parts.push(last_part);
        let mut parts = self.append(parts);
        if let Some(last_bytes) = parts.last_mut() {
            last_bytes.extend(self.checksum.to_be_bytes());
        }
        parts
    }

    fn end_full_part(&mut self) -> Vec<DeflatePart> {
        if let Some(helpers) = &mut self.helpers {
            return helpers.share(&mut self.scanlines, &mut self.compressor);
        }
        let part = self.compressor.compress(&self.scanlines, false);
        self.scanlines.clear();
        let is_coded = part.compressed.len() < part.scanline_bytes;
        self.coded_part_count += usize::from(is_coded);
        if is_coded && self.coded_part_count == CODED_PARTS_BEFORE_HELPERS {
            self.helpers = Helpers::start();
        }
        vec![part]
    }

    /// Makes `parts` the next of the stream, and returns their bytes.
    fn append(&mut self, parts: Vec<DeflatePart>) -> Vec<Vec<u8>> {
        for part in &parts {
            self.checksum = joined_checksum(self.checksum, part);
        }
        parts.into_iter().map(|part| part.compressed).collect()
    }
}

/// The Adler-32 (RFC 1950, 8.2) of some bytes whose own is `earlier`, followed by those of `part`.
fn joined_checksum(earlier: u32, part: &DeflatePart) -> u32 {
    const MODULUS: u64 = 65_521;
    let byte_sum = |checksum: u32| u64::from(checksum & 0xffff);
    let sum_of_sums = |checksum: u32| u64::from(checksum >> 16);
    // The part's sum began at 1, but should have begun where the earlier one ended.
    let carried = byte_sum(earlier) + MODULUS - 1;
    let low = byte_sum(part.checksum) + carried;
    let high =
        sum_of_sums(earlier) + sum_of_sums(part.checksum) + carried * part.scanline_bytes as u64;
    (((high % MODULUS) << 16) | (low % MODULUS)) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compress(mut compressor: RowCompressor, mut rows: &[u8]) -> Vec<u8> {
        let mut parts = Vec::new();
        while !rows.is_empty() {
            parts.extend(compressor.take_rows(&mut rows));
        }
        parts.extend(compressor.finish());
        parts.concat()
    }

    #[test]
    fn a_picture_of_many_parts_has_the_same_bytes_with_helpers_as_without() {
        // A part holds 3,591 rows of 72 bytes.
        let rows_alone = CODED_PARTS_BEFORE_HELPERS * 3_591;
        for height in [rows_alone + 3_591, rows_alone + 10 * 3_591 + 1] {
            let mut random = fastrand::Rng::with_seed(1);
            let mut rows = vec![0; 72 * height];
            for _ in 0..height {
                rows[random.usize(..72 * height)] = random.u8(..4);
            }
            let alone = RowCompressor {
                // This is past the count at which helpers start.
                coded_part_count: CODED_PARTS_BEFORE_HELPERS,
                ..RowCompressor::new(72)
            };
            let stream = compress(RowCompressor::new(72), &rows);
            assert!(stream == compress(alone, &rows));

            let lines = fdeflate::decompress_to_vec(&stream).unwrap();
            let dots = lines.chunks(73).flat_map(|line| &line[1..]);
            assert!(dots.map(|byte| !byte).eq(rows));
        }
    }
}
