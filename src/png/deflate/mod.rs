//! A zlib (RFC 1950, 1951) encoder for the rows of a receipt.
//!
//! Compression is most of the cost of a job, and a general encoder spends it looking at every byte.
//! Here nearly every byte equals the one above it, so `matcher` tries the row above first and
//! passes over what it matches a word at a time. Dithered pictures hardly compress at all: `noise`
//! recognises them from a sample and they are stored. Rows are left unfiltered, as PNG's filters
//! gain nothing on packed bits.

mod bits;
mod block;
mod huffman;
mod matcher;
mod noise;
mod symbols;
mod token;
mod window;

use bits::BitStream;
use matcher::Matcher;
use window::Window;

/// A row and its filter byte must be within reach of a match.
pub(super) const MAX_ROW_BYTES: usize = symbols::MAX_DISTANCE - 1;
/// Deflate with a 32 KiB window, by a fast method.
const ZLIB_HEADER: [u8; 2] = [0x78, 0x5e];

/// Turns rows of ink into the contents of a PNG's `IDAT` chunks.
pub(super) struct RowCompressor {
    window: Window,
    matcher: Matcher,
    checksum: simd_adler32::Adler32,
    stream: BitStream,
}

impl RowCompressor {
    pub(super) fn new(row_bytes: usize) -> Self {
        Self {
            window: Window::new(row_bytes),
            matcher: Matcher::new(),
            checksum: simd_adler32::Adler32::new(),
            stream: BitStream::after(&ZLIB_HEADER),
        }
    }

    /// Takes up to a block's worth of `rows` and returns the rest.
    pub(super) fn take_rows<'a>(&mut self, rows: &'a [u8]) -> &'a [u8] {
        if self.window.is_full() {
            self.write_block(false);
            self.window.slide();
        }
        self.window.take_rows(rows)
    }

    /// The finished bytes, for the caller to take away.
    pub(super) fn output(&mut self) -> &mut Vec<u8> {
        self.stream.whole_bytes()
    }

    /// Ends the stream and returns what is left of it.
    pub(super) fn finish(mut self) -> Vec<u8> {
        self.write_block(true);
        self.stream
            .append_aligned(&self.checksum.finish().to_be_bytes());
        std::mem::take(self.output())
    }

    fn write_block(&mut self, is_last: bool) {
        let bytes = self.window.block_bytes();
        self.checksum.write(bytes);
        if noise::is_noise(&self.window) {
            block::write_stored(&mut self.stream, bytes, is_last);
        } else {
            block::write_coded(
                &mut self.stream,
                self.matcher.tokenize(&self.window),
                is_last,
            );
        }
    }
}
