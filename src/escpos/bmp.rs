//! The Windows BMP files that `GS D` carries.

use crate::paper::Bitmap;

/// The picture in an uncompressed file of 1, 4, 8, 24 or 32 bits a pixel. Darker than mid-grey is ink.
pub(super) fn read(file: &[u8]) -> Option<Bitmap> {
    let number = |at: usize| Some(u32::from_le_bytes(*file.get(at..)?.first_chunk()?));
    let (pixels_at, palette_at) = (number(10)? as usize, 14 + number(14)? as usize);
    let (width, signed_height, bits) = (
        number(18)?,
        number(22)?.cast_signed(),
        number(28)? as usize & 0xffff,
    );
    let height = signed_height.unsigned_abs();
    if number(30)? != 0
        || ![1, 4, 8, 24, 32].contains(&bits)
        || !(1..=8192).contains(&width)
        || !(1..=2304).contains(&height)
    {
        return None;
    }
    let stride = (width as usize * bits).div_ceil(32) * 4;
    let pixels = file.get(pixels_at..)?.get(..stride * height as usize)?;
    let is_dark = |colour: &[u8]| {
        colour
            .iter()
            .take(3)
            .map(|&part| u32::from(part))
            .sum::<u32>()
            < 3 * 128
    };
    Some(Bitmap::from_fn(width, height, |x, y| {
        // Rows run upwards, unless the height is negative.
        let row = if signed_height < 0 { y } else { height - 1 - y } as usize;
        let (at, bit) = (row * stride + x as usize * bits / 8, x as usize * bits % 8);
        if bits > 8 {
            return is_dark(&pixels[at..]);
        }
        let index = usize::from(pixels[at] << bit >> (8 - bits));
        file.get(palette_at + index * 4..).is_some_and(is_dark)
    }))
}
