//! A zlib encoder (RFC 1950 and 1951) that is specialised for the rows of a receipt.
//!
//! Compression is most of the cost of a job, and a general encoder spends it on looking at every
//! byte. On a receipt nearly every byte equals the one above it, so `matcher` tries the row above
//! first, and compares eight bytes at a time. Dithered pictures hardly compress at all, so `noise`
//! recognises them from a sample and they are stored as they are. Rows are left unfiltered, because
//! PNG's filters gain nothing on packed bits.
//!
//! A long picture is divided into `part`s of a fixed size, so that several cores can work on it.
//! The bytes that come out do not depend on how many do.
//!
//! Rows collect in the `window`. When that is full, the `matcher` turns them into `token`s, and
//! `block` writes those in `huffman` codes to a stream of `bits`.

mod bits;
mod block;
mod huffman;
mod matcher;
mod noise;
mod part;
mod token;
mod window;

use std::thread;

use part::{Part, PartCompressor};

/// The longest row, which with its filter byte is as far back as a match can reach.
pub(super) const MAX_ROW_BYTES: usize = token::MAX_DISTANCE - 1;
/// Deflate with a 32 KiB window, by a fast method.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];

/// The scanlines of a part fill the window twice, the second time beside the history that it keeps.
const PART_BYTES: usize = 2 * window::WINDOW_BYTES - token::MAX_DISTANCE;
/// Starting a thread is worth it only for this many parts.
const LEAST_PARTS_FOR_A_THREAD: usize = 2;
/// This many parts are compressed at a time, which bounds the memory that waits to be written.
const MOST_PARTS_AT_ONCE: usize = 64;
const MOST_THREADS: usize = 4;
const CHECKSUM_OF_NOTHING: u32 = 1;

/// Turns rows of ink into the contents of a PNG's `IDAT` chunks.
pub(super) struct RowCompressor {
    row_bytes: usize,
    /// The bytes of rows that make a part.
    part_bytes: usize,
    compressor: PartCompressor,
    /// The bytes of rows in the part that has not ended yet.
    open_part_bytes: usize,
    /// The Adler-32 of the parts that have been handed out.
    checksum: u32,
}

impl RowCompressor {
    pub(super) fn new(row_bytes: usize) -> Self {
        // Each block may leave room for nearly a whole scanline unused.
        let part_rows = PART_BYTES / (row_bytes + 1) - 1;
        Self {
            row_bytes,
            part_bytes: part_rows * row_bytes,
            compressor: PartCompressor::new(row_bytes).with_header(&ZLIB_HEADER),
            open_part_bytes: 0,
            checksum: CHECKSUM_OF_NOTHING,
        }
    }

    /// Takes some whole rows off the front of `rows`, and returns any parts that they complete.
    pub(super) fn take_rows(&mut self, rows: &mut &[u8]) -> Vec<Vec<u8>> {
        let whole_parts = (rows.len() / self.part_bytes).min(MOST_PARTS_AT_ONCE);
        if self.open_part_bytes == 0 && whole_parts >= 2 * LEAST_PARTS_FOR_A_THREAD {
            let (taken, rest) = rows.split_at(whole_parts * self.part_bytes);
            *rows = rest;
            let parts = self.compress_side_by_side(taken);
            return parts.into_iter().map(|part| self.append(part)).collect();
        }

        let (taken, rest) = rows.split_at(rows.len().min(self.part_bytes - self.open_part_bytes));
        *rows = rest;
        self.compressor.add(taken);
        self.open_part_bytes = (self.open_part_bytes + taken.len()) % self.part_bytes;
        if self.open_part_bytes > 0 {
            return Vec::new();
        }
        let part = self.compressor.end_part(false);
        vec![self.append(part)]
    }

    /// Ends the stream and returns what is left of it.
    pub(super) fn finish(mut self) -> Vec<u8> {
        let last_part = self.compressor.end_part(true);
        let mut bytes = self.append(last_part);
        bytes.extend(self.checksum.to_be_bytes());
        bytes
    }

    /// Makes `part` the next of the stream, and returns its bytes.
    fn append(&mut self, part: Part) -> Vec<u8> {
        self.checksum = joined_checksum(self.checksum, &part);
        part.compressed
    }

    /// Compresses whole parts. Each thread gets an equal share, and this one takes the first.
    fn compress_side_by_side(&mut self, rows: &[u8]) -> Vec<Part> {
        let row_bytes = self.row_bytes;
        let part_bytes = self.part_bytes;
        let part_count = rows.len() / part_bytes;
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let thread_count = cores
            .min(MOST_THREADS)
            .min(part_count / LEAST_PARTS_FOR_A_THREAD);
        let share_bytes = part_count.div_ceil(thread_count) * part_bytes;
        let (own_share, other_shares) = rows.split_at(share_bytes);
        if other_shares.is_empty() {
            return self.compressor.compress_parts(own_share, part_bytes);
        }

        thread::scope(|scope| {
            let start = |share| {
                let compress =
                    move || PartCompressor::new(row_bytes).compress_parts(share, part_bytes);
                thread::Builder::new().spawn_scoped(scope, compress)
            };
            let threads: Vec<_> = other_shares.chunks(share_bytes).map(start).collect();
            let mut parts = self.compressor.compress_parts(own_share, part_bytes);
            for (started, share) in threads.into_iter().zip(other_shares.chunks(share_bytes)) {
                parts.extend(match started {
                    Ok(thread) => thread.join().expect("compressing does not panic"),
                    // The system has no room for another thread.
                    Err(_) => self.compressor.compress_parts(share, part_bytes),
                });
            }
            parts
        })
    }
}

/// The Adler-32 (RFC 1950, 8.2) of some bytes whose own is `earlier`, followed by those of `part`.
fn joined_checksum(earlier: u32, part: &Part) -> u32 {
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
