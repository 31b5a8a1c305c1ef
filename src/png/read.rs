//! Reading any PNG as ink and paper.

use std::io::Cursor;

use png::{BitDepth, ColorType, Info, Transformations};

use super::read_own::read_own;
use crate::paper::Bitmap;

const MAX_WIDTH_DOTS: u32 = 65_535;
const MAX_DOTS: u64 = 2_400_000_000;
/// The most that deflate can expand a byte to, as two bits can stand for 258 bytes.
const MAX_EXPANSION: u64 = 1032;

/// The pixels that one pass over a picture holds.
struct Pass {
    left: u32,
    top: u32,
    step_across: usize,
    step_down: usize,
}

const fn pass(left: u32, top: u32, step_across: usize, step_down: usize) -> Pass {
    Pass {
        left,
        top,
        step_across,
        step_down,
    }
}

/// The passes of an interlaced file.
const ADAM7: &[Pass] = &[
    pass(0, 0, 8, 8),
    pass(4, 0, 8, 8),
    pass(0, 4, 4, 8),
    pass(2, 0, 4, 4),
    pass(0, 2, 2, 4),
    pass(1, 0, 2, 2),
    pass(0, 1, 1, 2),
];
const ONE_PASS: &[Pass] = &[pass(0, 0, 1, 1)];

type PngReader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// Reads a PNG of any kind. Ink is whatever would be darker than mid-grey on white paper.
pub(crate) fn read_ink(bytes: &[u8]) -> Result<Bitmap, String> {
    if let Some(ink) = read_own(bytes) {
        return Ok(ink);
    }
    read_dots(bytes, is_ink)
}

/// Reads the part of a PNG's ink that is red.
#[cfg(feature = "snapshot")]
pub(crate) fn read_red(bytes: &[u8]) -> Result<Bitmap, String> {
    read_dots(bytes, |pixel| match *pixel {
        [red, green, blue, ..] => red >= 128 && green < 64 && blue < 64 && is_ink(pixel),
        _ => false,
    })
}

/// Reads a dot for each pixel of one to four channels for which `is_ink` holds.
fn read_dots(bytes: &[u8], is_ink: impl Fn(&[u8]) -> bool) -> Result<Bitmap, String> {
    if !bytes.starts_with(b"\x89PNG") {
        return Err("not a PNG file".into());
    }
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_ignore_text_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    check_size(header, bytes.len())?;
    let is_packed = header.bit_depth == BitDepth::One && !header.interlaced;
    if !is_packed {
        decoder.set_transformations(Transformations::normalize_to_color8());
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let bitmap = if is_packed {
        read_packed(&mut reader, is_ink)
    } else {
        read_shades(&mut reader, is_ink)
    }?;
    // A file that is cut short after its pixels is still damaged.
    reader.finish().map_err(damaged)?;
    Ok(bitmap)
}

/// Refuses an impossible or huge picture from its header, before any memory is taken for it.
fn check_size(header: &Info, file_bytes: usize) -> Result<(), String> {
    let (width, height) = header.size();
    // Rows are padded to whole bytes, in the file and in memory.
    let padded_dots = u64::from(width).next_multiple_of(8) * u64::from(height);
    if width > MAX_WIDTH_DOTS || padded_dots > MAX_DOTS {
        return Err(format!(
            "the PNG declares {width}x{height} dots, \
             past the limit of {MAX_WIDTH_DOTS} across and {MAX_DOTS} in all"
        ));
    }
    let pixel_bytes = u64::from(width) * u64::from(height) * header.bits_per_pixel() as u64 / 8;
    if pixel_bytes + u64::from(height) > file_bytes as u64 * MAX_EXPANSION {
        return Err(format!(
            "the PNG declares {width}x{height} dots, more than its {file_bytes} bytes can hold: \
             it is damaged or cut short"
        ));
    }
    Ok(())
}

/// Reads a file of one bit a pixel, whose rows can be copied a byte at a time.
fn read_packed(reader: &mut PngReader, is_ink: impl Fn(&[u8]) -> bool) -> Result<Bitmap, String> {
    let (width, height) = reader.info().size();
    // Either value of a bit may be the dark one, or both, or neither.
    let ink_mask = |value| {
        let colour = one_bit_colour(reader.info(), value);
        if is_ink(&colour) { 0xff } else { 0 }
    };
    let zero_ink = ink_mask(0);
    let one_ink = ink_mask(1);
    let last_byte_mask = 0xff << (width.next_multiple_of(8) - width);
    let mut bitmap = Bitmap::new(width, height);
    for y in 0..height {
        let row = bitmap.row_mut(y);
        for (ink, bits) in row.iter_mut().zip(next_row(reader)?) {
            *ink = (bits & one_ink) | (!bits & zero_ink);
        }
        row[row.len() - 1] &= last_byte_mask;
    }
    Ok(bitmap)
}

/// The red, green, blue and alpha that a pixel's value stands for in a file of one bit a pixel.
fn one_bit_colour(info: &Info, value: u8) -> [u8; 4] {
    let transparency = info.trns.as_deref().unwrap_or_default();
    if info.color_type == ColorType::Indexed {
        let (palette, _) = info.palette.as_deref().unwrap_or_default().as_chunks();
        let [red, green, blue] = palette.get(usize::from(value)).copied().unwrap_or_default();
        let alpha = transparency.get(usize::from(value)).copied().unwrap_or(255);
        [red, green, blue, alpha]
    } else {
        let grey = value * 255;
        let is_transparent = transparency.last() == Some(&value);
        let alpha = if is_transparent { 0 } else { 255 };
        [grey, grey, grey, alpha]
    }
}

/// Reads any other file a pixel at a time, once the decoder has widened it to 8 bits a channel.
fn read_shades(reader: &mut PngReader, is_ink: impl Fn(&[u8]) -> bool) -> Result<Bitmap, String> {
    let (width, height) = reader.info().size();
    let (colour_type, _) = reader.output_color_type();
    let passes = if reader.info().interlaced {
        ADAM7
    } else {
        ONE_PASS
    };
    let mut bitmap = Bitmap::new(width, height);
    // A pass that starts beyond the right edge has no rows in the file.
    for pass in passes.iter().filter(|pass| pass.left < width) {
        for y in (pass.top..height).step_by(pass.step_down) {
            let row = bitmap.row_mut(y);
            let pixels = next_row(reader)?.chunks_exact(colour_type.samples());
            for (x, pixel) in (pass.left..width).step_by(pass.step_across).zip(pixels) {
                row[x as usize / 8] |= u8::from(is_ink(pixel)) << (7 - x % 8);
            }
        }
    }
    Ok(bitmap)
}

fn next_row<'a>(reader: &'a mut PngReader) -> Result<&'a [u8], String> {
    match reader.next_row().map_err(damaged)? {
        Some(row) => Ok(row.data()),
        None => Err("the PNG is damaged: it has too few rows".into()),
    }
}

/// Whether a pixel of one to four channels would be darker than mid-grey on white paper.
fn is_ink(pixel: &[u8]) -> bool {
    let luma = |red, green, blue| {
        (77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue)) >> 8
    };
    let (shade, alpha) = match *pixel {
        [grey] => (grey.into(), 255),
        [grey, alpha] => (grey.into(), alpha),
        [red, green, blue] => (luma(red, green, blue), 255),
        [red, green, blue, alpha] => (luma(red, green, blue), alpha),
        _ => return false,
    };
    (255 - shade) * u32::from(alpha) > 255 * 255 / 2
}

fn damaged(error: png::DecodingError) -> String {
    match error {
        png::DecodingError::IoError(_) => "the PNG is cut short".into(),
        error => format!(
            "the PNG is damaged: {}",
            error.to_string().trim_end_matches('.')
        ),
    }
}
