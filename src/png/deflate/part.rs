//! A stretch of rows that is compressed without looking at the rows before it.

use super::bits::BitStream;
use super::matcher::Matcher;
use super::scanlines::Scanlines;
use super::{block, noise};

/// Compresses one part after another, in the same memory.
pub(super) struct PartCompressor {
    matcher: Matcher,
    stream: BitStream,
}

/// Whole deflate blocks that end on a byte boundary, so that parts can simply be joined.
pub(super) struct DeflatePart {
    pub compressed: Vec<u8>,
    /// The Adler-32 of the scanlines that it holds.
    pub checksum: u32,
    pub scanline_bytes: usize,
}

impl PartCompressor {
    pub fn new() -> Self {
        Self {
            matcher: Matcher::new(),
            stream: BitStream::default(),
        }
    }

    /// Puts `bytes` before the first part.
    pub fn with_header(mut self, bytes: &[u8]) -> Self {
        self.stream.append_aligned(bytes);
        self
    }

    /// `is_last` says whether the whole stream ends with this part.
    pub fn compress(&mut self, scanlines: &Scanlines, is_last: bool) -> DeflatePart {
        let bytes = scanlines.as_bytes();
        if bytes.is_empty() {
            block::write_empty(&mut self.stream, is_last);
        } else if noise::is_noise(scanlines) {
            block::write_stored(&mut self.stream, bytes, is_last);
        } else {
            let tokens = self.matcher.tokenize(scanlines);
            block::write_coded(&mut self.stream, tokens, is_last);
            if !is_last {
                block::write_empty(&mut self.stream, false);
            }
        }
        DeflatePart {
            compressed: std::mem::take(&mut self.stream).into_bytes(),
            checksum: simd_adler32::adler32(&bytes),
            scanline_bytes: bytes.len(),
        }
    }
}
