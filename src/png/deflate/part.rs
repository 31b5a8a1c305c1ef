//! A stretch of rows that is compressed without looking at the rows before it.

use super::bits::BitStream;
use super::matcher::Matcher;
use super::window::Window;
use super::{block, noise};

/// A part that rows are still being added to.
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
    pub fn finish(mut self, is_last: bool) -> Part {
        self.write_block(is_last);
        if !is_last {
            block::write_empty(&mut self.stream, false);
        }
        Part {
            compressed: self.stream.into_bytes(),
            checksum: self.checksum.finish(),
            scanline_bytes: self.scanline_bytes,
        }
    }

    fn write_block(&mut self, is_last: bool) {
        let bytes = self.window.block_bytes();
        self.checksum.write(bytes);
        self.scanline_bytes += bytes.len();
        if bytes.is_empty() {
            block::write_empty(&mut self.stream, is_last);
        } else if noise::is_noise(&self.window) {
            block::write_stored(&mut self.stream, bytes, is_last);
        } else {
            let tokens = self.matcher.tokenize(&self.window);
            block::write_coded(&mut self.stream, tokens, is_last);
        }
    }
}
