//! Parts of a text joined into a new one, which remembers where each came from.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Excerpt {
    pub text: Vec<u8>,
    origins: Vec<PartOrigin>,
}

/// Where one part starts, in the excerpt and in the text that it was taken from.
struct PartOrigin {
    offset: usize,
    source_offset: usize,
}

impl Excerpt {
    /// The parts of `source`, each starting on a line of its own.
    pub fn of(source: &[u8], parts: &[Range<usize>]) -> Self {
        let mut excerpt = Self::default();
        for part in parts {
            if !matches!(excerpt.text[..], [] | [.., b'\n']) {
                excerpt.text.push(b'\n');
            }
            excerpt.origins.push(PartOrigin {
                offset: excerpt.text.len(),
                source_offset: part.start,
            });
            excerpt.text.extend_from_slice(&source[part.clone()]);
        }
        excerpt
    }

    /// Where the byte at `offset` is in the source, so that a message can give its true line.
    pub fn source_offset(&self, offset: usize) -> usize {
        let count = self
            .origins
            .partition_point(|origin| origin.offset <= offset);
        match self.origins[..count].last() {
            Some(origin) => origin.source_offset + (offset - origin.offset),
            None => offset,
        }
    }
}
