//! A stretch of rows that is compressed without looking at the rows before it.

use super::bits::BitStream;
use super::matcher::Matcher;
use super::window::Window;
use super::{block, noise};

/// Compresses one part after another, in the same memory.
pub(super) struct PartCompressor {
    window: Window,
    matcher: Matcher,
    checksum: simd_adler32::Adler32,
    scanline_bytes: usize,
    stream: BitStream,
}

/// Whole deflate blocks that end on a byte boundary, so that parts can simply be joined.
pub(super) struct Part {
    pub compressed: Vec<u8>,
    /// The Adler-32 of the scanlines that it holds.
    pub checksum: u32,
    pub scanline_bytes: usize,
}

impl PartCompressor {
    pub fn new(row_bytes: usize) -> Self {
        Self {
            window: Window::new(row_bytes),
            matcher: Matcher::new(),
            checksum: simd_adler32::Adler32::new(),
            scanline_bytes: 0,
            stream: BitStream::default(),
        }
    }

    /// Puts `bytes` before the first part.
    pub fn with_header(mut self, bytes: &[u8]) -> Self {
        self.stream.append_aligned(bytes);
        self
    }

    /// Compresses `rows`, which are a whole number of parts, none of them the stream's last.
    pub fn compress_parts(&mut self, rows: &[u8], part_bytes: usize) -> Vec<Part> {
        let compress = |part_rows| {
            self.add(part_rows);
            self.end_part(false)
        };
        rows.chunks(part_bytes).map(compress).collect()
    }

    pub fn add(&mut self, mut rows: &[u8]) {
        while !rows.is_empty() {
            if self.window.is_full() {
                self.write_block(false);
                self.window.slide();
            }
            rows = self.window.take_rows(rows);
        }
    }

    /// `is_last` says whether the whole stream ends with this part.
    pub fn end_part(&mut self, is_last: bool) -> Part {
        self.write_block(is_last);
        if !is_last {
            block::write_empty(&mut self.stream, false);
        }
        self.window.clear();
        self.matcher.clear();
        Part {
            compressed: std::mem::take(&mut self.stream).into_bytes(),
            checksum: std::mem::take(&mut self.checksum).finish(),
            scanline_bytes: std::mem::take(&mut self.scanline_bytes),
        }
    }

    fn write_block(&mut self, is_last: bool) {
        let bytes = self.window.block_bytes();
        self.checksum.write(bytes);
        self.scanline_bytes += bytes.len();
        if bytes.is_empty() {
            block::write_empty(&mut self.stream, is_last);
        } else if noise::is_noise(&self.window) {
            // The next block is likely to be stored too, and growing the stream would copy it.
            if self.scanline_bytes == bytes.len() {
                self.stream.reserve(2 * bytes.len());
            }
            block::write_stored(&mut self.stream, bytes, is_last);
        } else {
            let tokens = self.matcher.tokenize(&self.window);
            block::write_coded(&mut self.stream, tokens, is_last);
        }
    }
}
