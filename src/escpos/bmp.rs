//! The Windows BMP files that `GS D` carries.

use crate::paper::Bitmap;

const FILE_HEADER_BYTES: usize = 14;
const PALETTE_ENTRY_BYTES: usize = 4;
const WIDEST_DOTS: u32 = 8192;
const TALLEST_DOTS: u32 = 2304;

/// The picture in an uncompressed file of 1, 4, 8, 24 or 32 bits a pixel.
///
/// A pixel that is darker than mid-grey is ink.
pub(super) fn read(file: &[u8]) -> Option<Bitmap> {
    let number_at = |offset: usize| Some(u32::from_le_bytes(*file.get(offset..)?.first_chunk()?));
    let pixels_offset = number_at(10)? as usize;
    let palette_offset = FILE_HEADER_BYTES + number_at(14)? as usize;
    let width = number_at(18)?;
    let signed_height = number_at(22)?.cast_signed();
    let pixel_bits = number_at(28)? as usize & 0xffff;
    let is_compressed = number_at(30)? != 0;

    let height = signed_height.unsigned_abs();
    let has_legal_size = (1..=WIDEST_DOTS).contains(&width) && (1..=TALLEST_DOTS).contains(&height);
    if is_compressed || !has_legal_size || ![1, 4, 8, 24, 32].contains(&pixel_bits) {
        return None;
    }

    // Each row is padded to a multiple of four bytes.
    let row_bytes = (width as usize * pixel_bits).div_ceil(32) * 4;
    let pixels = file
        .get(pixels_offset..)?
        .get(..row_bytes * height as usize)?;
    Some(Bitmap::from_fn(width, height, |x, y| {
        // The rows run upwards, unless the height is negative.
        let row = if signed_height < 0 { y } else { height - 1 - y };
        let bit_in_row = x as usize * pixel_bits;
        let offset = row as usize * row_bytes + bit_in_row / 8;
        if pixel_bits > 8 {
            return is_dark(&pixels[offset..]);
        }
        let index = usize::from(pixels[offset] << (bit_in_row % 8) >> (8 - pixel_bits));
        file.get(palette_offset + index * PALETTE_ENTRY_BYTES..)
            .is_some_and(is_dark)
    }))
}

/// `colour` starts with blue, green and red.
fn is_dark(colour: &[u8]) -> bool {
    let brightness: u32 = colour.iter().take(3).map(|&part| u32::from(part)).sum();
    brightness < 3 * 128
}
