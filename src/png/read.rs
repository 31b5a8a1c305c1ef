//! Reading any PNG as ink and paper.

use std::io::Cursor;

use png::{BitDepth, ColorType, Info, Transformations};

use crate::paper::Bitmap;

const MAX_WIDTH_DOTS: u32 = 65_535;
const MAX_DOTS: u64 = 2_400_000_000;
/// Deflate at its best: 258 bytes from two bits.
const MAX_EXPANSION: u64 = 1032;
/// The passes of an interlaced file: the first column and row, and the steps across and down.
const ADAM7: [[u32; 4]; 7] = [
    [0, 0, 8, 8],
    [4, 0, 8, 8],
    [0, 4, 4, 8],
    [2, 0, 4, 4],
    [0, 2, 2, 4],
    [1, 0, 2, 2],
    [0, 1, 1, 2],
];
const ONE_PASS: [[u32; 4]; 1] = [[0, 0, 1, 1]];

type Reader<'a> = png::Reader<Cursor<&'a [u8]>>;

/// Reads a PNG of any kind. Ink is whatever would be darker than mid-grey on white paper.
pub(crate) fn read_ink(bytes: &[u8]) -> Result<Bitmap, String> {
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
        read_packed(&mut reader)
    } else {
        read_shades(&mut reader)
    }?;
    // A file that is cut short after its pixels is still damaged.
    reader.finish().map_err(damaged)?;
    Ok(bitmap)
}

fn check_size(header: &Info, file_bytes: usize) -> Result<(), String> {
    let (width, height) = header.size();
    // Rows are padded to whole bytes, in the file and in memory.
    let padded_dots = u64::from(width).next_multiple_of(8) * u64::from(height);
    if width > MAX_WIDTH_DOTS || padded_dots > MAX_DOTS {
        return Err(format!(
            "the PNG declares {width}x{height} dots, past the limit of {MAX_WIDTH_DOTS} across and {MAX_DOTS} in all"
        ));
    }
    let pixel_bytes = u64::from(width) * u64::from(height) * header.bits_per_pixel() as u64 / 8;
    if pixel_bytes + u64::from(height) > file_bytes as u64 * MAX_EXPANSION {
        return Err(format!(
            "the PNG declares {width}x{height} dots, more than its {file_bytes} bytes can hold: it is damaged or cut short"
        ));
    }
    Ok(())
}

/// The quick way, for a file that is laid out as a bitmap already.
fn read_packed(reader: &mut Reader) -> Result<Bitmap, String> {
    let (width, height) = reader.info().size();
    let [zero_ink, one_ink] = [0, 1].map(|value| {
        if is_ink(&one_bit_colour(reader.info(), value)) {
            0xff
        } else {
            0
        }
    });
    let last_byte_mask = 0xff << (width.next_multiple_of(8) - width);
    let mut bitmap = Bitmap::new(width, height);
    for y in 0..height {
        let row = bitmap.row_mut(y);
        for (ink, bits) in row.iter_mut().zip(next_row(reader)?) {
            *ink = bits & one_ink | !bits & zero_ink;
        }
        row[row.len() - 1] &= last_byte_mask;
    }
    Ok(bitmap)
}

/// Red, green, blue and alpha.
fn one_bit_colour(info: &Info, value: u8) -> [u8; 4] {
    let transparency = info.trns.as_deref().unwrap_or_default();
    if info.color_type == ColorType::Indexed {
        let palette = info.palette.as_deref().unwrap_or_default().as_chunks().0;
        let [red, green, blue] = palette.get(usize::from(value)).copied().unwrap_or_default();
        [
            red,
            green,
            blue,
            transparency.get(usize::from(value)).copied().unwrap_or(255),
        ]
    } else {
        let grey = value * 255;
        [
            grey,
            grey,
            grey,
            if transparency.last() == Some(&value) {
                0
            } else {
                255
            },
        ]
    }
}

fn read_shades(reader: &mut Reader) -> Result<Bitmap, String> {
    let (width, height) = reader.info().size();
    let channels = reader.output_color_type().0.samples();
    let passes: &[_] = if reader.info().interlaced {
        &ADAM7
    } else {
        &ONE_PASS
    };
    let mut bitmap = Bitmap::new(width, height);
    for &[left, top, across, down] in passes.iter().filter(|[left, ..]| *left < width) {
        for y in (top..height).step_by(down as usize) {
            let row = bitmap.row_mut(y);
            for (x, pixel) in (left..width)
                .step_by(across as usize)
                .zip(next_row(reader)?.chunks_exact(channels))
            {
                row[x as usize / 8] |= u8::from(is_ink(pixel)) << (7 - x % 8);
            }
        }
    }
    Ok(bitmap)
}

fn next_row<'a>(reader: &'a mut Reader) -> Result<&'a [u8], String> {
    let row = reader.next_row().map_err(damaged)?;
    row.map(|row| row.data())
        .ok_or_else(|| "the PNG is damaged: it has too few rows".into())
}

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
