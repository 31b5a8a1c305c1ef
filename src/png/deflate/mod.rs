//! A zlib encoder (RFC 1950 and 1951) that is specialised for the rows of a receipt.
//!
//! Compression is most of the cost of a job, and a general encoder spends it on looking at every
//! byte. On a receipt nearly every byte equals the one above it, so `matcher` tries the row above
//! first, and compares eight bytes at a time. Dithered pictures hardly compress at all, so `noise`
//! recognises them from a sample and they are stored as they are. Rows are left unfiltered, because
//! PNG's filters gain nothing on packed bits.
//!
//! Rows collect in the `window`. When that is full, the `matcher` turns them into `token`s, and
//! `block` writes those in `huffman` codes to a stream of `bits`.

mod bits;
mod block;
mod huffman;
mod matcher;
mod noise;
mod token;
mod window;

use bits::BitStream;
use matcher::Matcher;
use window::Window;

/// The longest row, which with its filter byte is as far back as a match can reach.
pub(super) const MAX_ROW_BYTES: usize = token::MAX_DISTANCE - 1;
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
            stream: BitStream::with_header(&ZLIB_HEADER),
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
            let tokens = self.matcher.tokenize(&self.window);
            block::write_coded(&mut self.stream, tokens, is_last);
        }
    }
}
