//! A packed 1-bit picture, drawn on a word at a time.

use std::ops::Range;

use super::geometry::Rect;

/// Spare bytes after the last row, so that a whole word can be read or written anywhere.
const SLACK_BYTES: usize = 8;
/// The dots that fit in a 64-bit word whatever the offset into its first byte.
const WORD_DOTS: u32 = 56;

/// A black and white picture: rows from the top, each padded to a byte, high bit leftmost, 1 for
/// ink.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Bitmap {
    width: u32,
    height: u32,
    /// The padding at the end of each row and the spare bytes are always zero, so that equal
    /// pictures have equal bytes.
    bytes: Vec<u8>,
}

impl Bitmap {
    /// Blank paper.
    pub(crate) fn new(width: u32, height: u32) -> Self {
        let length = width.div_ceil(8) as usize * height as usize;
        Self {
            width,
            height,
            bytes: vec![0; length + SLACK_BYTES],
        }
    }

    /// A picture from packed rows of `stride` bytes. Dots past `width` are dropped.
    pub(crate) fn from_rows(width: u32, height: u32, stride: usize, data: &[u8]) -> Self {
        let mut bitmap = Self::new(width, height);
        let kept = bitmap.stride().min(stride);
        if kept == 0 {
            return bitmap;
        }
        let last_byte_mask = 0xff << (kept as u32 * 8).saturating_sub(width);
        for (y, source) in (0..height).zip(data.chunks_exact(stride)) {
            let row = bitmap.row_mut(y);
            row[..kept].copy_from_slice(&source[..kept]);
            row[kept - 1] &= last_byte_mask;
        }
        bitmap
    }

    /// A picture that has ink wherever `is_ink(x, y)` says.
    pub(crate) fn from_fn(
        width: u32,
        height: u32,
        mut is_ink: impl FnMut(u32, u32) -> bool,
    ) -> Self {
        let mut bitmap = Self::new(width, height);
        for y in 0..height {
            let row = bitmap.row_mut(y);
            for x in 0..width {
                row[x as usize / 8] |= u8::from(is_ink(x, y)) << (7 - x % 8);
            }
        }
        bitmap
    }

    /// Dots across.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Dots down.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Whether the dot is black. Everything outside the picture is white.
    pub fn is_ink(&self, x: u32, y: u32) -> bool {
        x < self.width && y < self.height && self.row(y)[x as usize / 8] & (0x80 >> (x % 8)) != 0
    }

    /// All rows, one after the other, each `width().div_ceil(8)` bytes long.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.bytes.len() - SLACK_BYTES]
    }

    /// The picture with one byte a dot: 0 for ink, 255 for paper.
    pub fn to_image(&self) -> image::GrayImage {
        let shade = |x, y| image::Luma([if self.is_ink(x, y) { 0 } else { 255 }]);
        image::GrayImage::from_fn(self.width, self.height, shade)
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width, self.height)
    }

    /// Bytes a row.
    pub(crate) fn stride(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    pub(crate) fn row(&self, y: u32) -> &[u8] {
        &self.bytes[y as usize * self.stride()..][..self.stride()]
    }

    /// The columns of each unbroken run of ink in a row, from the left.
    pub(crate) fn runs_in_row(&self, y: u32) -> impl Iterator<Item = Range<u32>> {
        let mut columns = 0..self.width;
        std::iter::from_fn(move || {
            let start = columns.find(|&x| self.is_ink(x, y))?;
            let end = columns.find(|&x| !self.is_ink(x, y));
            Some(start..end.unwrap_or(self.width))
        })
    }

    pub(crate) fn row_mut(&mut self, y: u32) -> &mut [u8] {
        let stride = self.stride();
        &mut self.bytes[y as usize * stride..][..stride]
    }

    /// Where the rows `top..bottom` are in `bytes`, as far as the picture has them.
    fn byte_range(&self, top: u32, bottom: u32) -> Range<usize> {
        let start_of = |y: u32| y.min(self.height) as usize * self.stride();
        start_of(top)..start_of(bottom)
    }

    /// Whether any of the rows `top..bottom` has ink.
    pub(crate) fn has_ink_in_rows(&self, top: u32, bottom: u32) -> bool {
        // Folding a whole chunk without an early exit lets the compiler use vector instructions.
        self.bytes[self.byte_range(top, bottom.max(top))]
            .chunks(64)
            .any(|part| part.iter().fold(0, |a, b| a | b) != 0)
    }

    pub(crate) fn has_ink(&self) -> bool {
        self.has_ink_in_rows(0, self.height)
    }

    pub(crate) fn has_ink_in(&self, area: Rect) -> bool {
        let Some(area) = area.intersection(self.bounds()) else {
            return false;
        };
        for x in (area.x..area.right()).step_by(WORD_DOTS as usize) {
            let mask = word_mask(x, area.right());
            for y in area.y..area.bottom() {
                if self.word(y as usize * self.stride() + x as usize / 8) & mask != 0 {
                    return true;
                }
            }
        }
        false
    }

    /// Whether `area` has ink outside `kept`, which lies within it and shares its left edge.
    pub(crate) fn has_ink_outside(&self, area: Rect, kept: Rect) -> bool {
        let above = Rect::new(area.x, area.y, area.width, kept.y - area.y);
        let below = Rect::new(
            area.x,
            kept.bottom(),
            area.width,
            area.bottom() - kept.bottom(),
        );
        let beside = Rect::new(
            kept.right(),
            area.y,
            area.right() - kept.right(),
            area.height,
        );
        [above, below, beside]
            .into_iter()
            .any(|part| self.has_ink_in(part))
    }

    /// Lengthens the picture with blank rows, if it is shorter than `height`.
    pub(crate) fn grow_to(&mut self, height: u32) {
        if height <= self.height {
            return;
        }
        let length = self.stride() * height as usize + SLACK_BYTES;
        if length > self.bytes.capacity() {
            // Growing by a quarter, not doubling, keeps a long roll within a tight address space.
            self.bytes
                .reserve_exact(length + length / 4 + 4096 - self.bytes.len());
        }
        // The new rows are zeroed in pieces of under 2 kB. For more, `memset` switches to an
        // instruction whose start-up costs more than zeroing the rows of a whole line.
        while self.bytes.len() < length {
            self.bytes.resize(length.min(self.bytes.len() + 2000), 0);
        }
        self.height = height;
    }

    /// Shortens the picture from the top. Its memory is kept for the rows to come.
    #[cfg(feature = "cli")]
    pub(crate) fn remove_top_rows(&mut self, rows: u32) {
        self.bytes.drain(self.byte_range(0, rows));
        self.height -= rows;
    }

    /// Keeps the rows above `y` and returns the rest.
    pub(crate) fn split_off(&mut self, y: u32) -> Bitmap {
        let at = y as usize * self.stride();
        let rest = Self {
            width: self.width,
            height: self.height - y,
            bytes: self.bytes[at..].to_vec(),
        };
        self.bytes.truncate(at + SLACK_BYTES);
        self.bytes[at..].fill(0);
        self.bytes.shrink_to_fit();
        self.height = y;
        rest
    }

    /// Adds ink to consecutive rows from `y` down: one word to each, with its high bit at `x`. `x`
    /// must be a multiple of 8, and the ink must lie within the picture.
    #[inline]
    pub(crate) fn stamp_words(&mut self, x: u32, y: u32, words: &[u64]) {
        let stride = self.stride() as u32;
        let first = y as usize * self.stride() + x as usize / 8;
        let bytes = &mut self.bytes[first..];
        let mut at = 0_u32;
        for word in words {
            edit_word(bytes, at as usize, |old| old | word.to_be());
            at += stride;
        }
    }

    /// Adds the ink of `source` with its top left corner at (`x`, `y`). What does not fit is lost.
    pub(crate) fn draw(&mut self, source: &Bitmap, x: u32, y: u32) {
        self.draw_part(source, source.bounds(), x, y);
    }

    /// As [`Self::draw`], for the `part` of `source` alone.
    pub(crate) fn draw_part(&mut self, source: &Bitmap, part: Rect, x: u32, y: u32) {
        let Some(part) = part.intersection(source.bounds()) else {
            return;
        };
        let Some(to) = Rect::new(x, y, part.width, part.height).intersection(self.bounds()) else {
            return;
        };
        // Whole rows need no shifting, so they can be merged as one run of bytes.
        if self.width == source.width && to.width == self.width {
            let stride = self.stride();
            let length = stride * to.height as usize;
            let from = &source.bytes[part.y as usize * stride..][..length];
            let onto = &mut self.bytes[y as usize * stride..][..length];
            for (target, ink) in onto.iter_mut().zip(from) {
                *target |= ink;
            }
            return;
        }
        // Anything else is drawn in vertical strips that are one word wide.
        let from_stride = source.stride();
        let to_stride = self.stride();
        for column in (0..to.width).step_by(WORD_DOTS as usize) {
            let mask = leading_ones((to.width - column).min(WORD_DOTS));
            let from_x = part.x + column;
            let to_x = x + column;
            let mut from_at = part.y as usize * from_stride + from_x as usize / 8;
            let mut to_at = y as usize * to_stride + to_x as usize / 8;
            for _ in 0..to.height {
                let dots = (source.word(from_at) << (from_x % 8)) & mask;
                let word = dots >> (to_x % 8);
                edit_word(&mut self.bytes, to_at, |old| old | word.to_be());
                from_at += from_stride;
                to_at += to_stride;
            }
        }
    }

    /// Makes the box black.
    pub(crate) fn fill(&mut self, area: Rect) {
        self.edit_area(area, |old, mask| old | mask);
    }

    /// Makes the box white.
    pub(crate) fn clear(&mut self, area: Rect) {
        if area.x == 0 && area.width >= self.width {
            let rows = self.byte_range(area.y, area.bottom());
            self.bytes[rows].fill(0);
        } else {
            self.edit_area(area, |old, mask| old & !mask);
        }
    }

    /// Swaps black and white in the box.
    pub(crate) fn invert(&mut self, area: Rect) {
        self.edit_area(area, |old, mask| old ^ mask);
    }

    /// Replaces each word that `area` touches with `edit(word, mask)`, where `mask` has the dots of
    /// that word that are in the area.
    fn edit_area(&mut self, area: Rect, edit: impl Fn(u64, u64) -> u64) {
        let Some(area) = area.intersection(self.bounds()) else {
            return;
        };
        let stride = self.stride();
        for x in (area.x..area.right()).step_by(WORD_DOTS as usize) {
            let mask = word_mask(x, area.right()).to_be();
            for y in area.y..area.bottom() {
                edit_word(
                    &mut self.bytes,
                    y as usize * stride + x as usize / 8,
                    |old| edit(old, mask),
                );
            }
        }
    }

    /// The eight bytes from `at`, with the leftmost dot in the high bit.
    #[inline]
    fn word(&self, at: usize) -> u64 {
        u64::from_be_bytes(self.bytes[at..at + 8].try_into().expect("eight bytes"))
    }
}

/// Changes the eight bytes from `at`. `edit` gets them in the machine's byte order, and callers
/// convert their masks with `to_be` instead, which saves two byte swaps for every word.
#[inline]
fn edit_word(bytes: &mut [u8], at: usize, edit: impl Fn(u64) -> u64) {
    let word: &mut [u8; 8] = (&mut bytes[at..at + 8]).try_into().expect("eight bytes");
    *word = edit(u64::from_ne_bytes(*word)).to_ne_bytes();
}

/// The dots from `x` up to `right`, or as many as fit, within the word that starts at `x`'s byte.
fn word_mask(x: u32, right: u32) -> u64 {
    leading_ones((right - x).min(WORD_DOTS)) >> (x % 8)
}

fn leading_ones(count: u32) -> u64 {
    !(u64::MAX >> count)
}

impl std::fmt::Debug for Bitmap {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Bitmap({}x{})", self.width, self.height)
    }
}
