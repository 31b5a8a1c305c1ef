//! A short way to read the pictures that tearoff itself writes, which is most of a snapshot test.
//!
//! Their rows are unfiltered bits, so they can be inflated in one go. The general reader takes
//! twice as long, as it handles each row by itself.

use std::borrow::Cow;
use std::ops::Range;

use super::write::{ONE_BIT_GREY, SIGNATURE};
use crate::paper::Bitmap;

/// A larger picture is left to the general reader, which never holds it twice.
const MOST_SCANLINE_BYTES: u64 = 4 << 20;
/// Where in a chunk its kind is.
const KIND_BYTES: Range<usize> = 4..8;

/// Returns `None` for any other kind of file and for a damaged one, which need the general reader.
pub(super) fn read_own(file: &[u8]) -> Option<Bitmap> {
    let mut rest = file.strip_prefix(SIGNATURE)?;
    let header = take_chunk(&mut rest, b"IHDR")?;
    let (width, header) = header.split_first_chunk()?;
    let (height, form) = header.split_first_chunk()?;
    let width = u32::from_be_bytes(*width);
    let height = u32::from_be_bytes(*height);
    let scanline_bytes = u64::from(1 + width.div_ceil(8)) * u64::from(height);
    let is_sized = (1..=u16::MAX.into()).contains(&width)
        && (1..=MOST_SCANLINE_BYTES).contains(&scanline_bytes);
    if form != ONE_BIT_GREY || !is_sized {
        return None;
    }
    take_chunk(&mut rest, b"pHYs")?;
    let mut compressed = Cow::from(take_chunk(&mut rest, b"IDAT")?);
    while rest.get(KIND_BYTES) == Some(b"IDAT") {
        compressed
            .to_mut()
            .extend_from_slice(take_chunk(&mut rest, b"IDAT")?);
    }
    take_chunk(&mut rest, b"IEND")?;
    inflate_rows(&compressed, width, height)
}

/// Undoes [`compress_rows`](super::compress_rows). Returns `None` for any other stream.
pub(crate) fn inflate_rows(compressed: &[u8], width: u32, height: u32) -> Option<Bitmap> {
    let line_bytes = 1 + width.div_ceil(8) as usize;
    let scanline_bytes = line_bytes * height as usize;
    // The spare byte shows a stream that is too long.
    let mut lines = vec![0; scanline_bytes + 1];
    let mut inflater = fdeflate::Decompressor::new();
    let (_, length) = inflater.read(compressed, &mut lines, 0, true).ok()?;
    lines.truncate(length);
    let is_unfiltered = lines.iter().step_by(line_bytes).all(|&filter| filter == 0);
    if !inflater.is_done() || length != scanline_bytes || !is_unfiltered {
        return None;
    }
    // A PNG has 0 for ink, and a bitmap has 1.
    for byte in &mut lines {
        *byte = !*byte;
    }
    lines.push(0);
    Some(Bitmap::from_rows(width, height, line_bytes, &lines[1..]))
}

/// Takes the next chunk off `rest`, if it is of this kind and its checksum is right.
fn take_chunk<'a>(rest: &mut &'a [u8], kind: &[u8; 4]) -> Option<&'a [u8]> {
    let (length, chunk) = rest.split_first_chunk()?;
    let length = usize::try_from(u32::from_be_bytes(*length)).ok()?;
    let (checked, after) = chunk.split_at_checked(length.checked_add(kind.len())?)?;
    let (checksum, after) = after.split_first_chunk()?;
    *rest = after;
    let is_sound = crc32fast::hash(checked) == u32::from_be_bytes(*checksum);
    checked.strip_prefix(kind).filter(|_| is_sound)
}
