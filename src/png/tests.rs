//! What is written is decoded by the `png` crate, and what is read was encoded by it.

use std::io::Cursor;

use png::{BitDepth, ColorType};

use super::read_own::read_own;
use super::{PngWriter, read_ink};
use crate::paper::Bitmap;

fn write(width: u32, rows: &[u8], mut rows_per_call: impl FnMut() -> usize) -> Vec<u8> {
    let stride = width.div_ceil(8) as usize;
    let mut writer = PngWriter::new(Vec::new(), width, (rows.len() / stride) as u32, 203).unwrap();
    let mut rest = rows;
    while !rest.is_empty() {
        let (now, later) = rest.split_at(rest.len().min(rows_per_call().saturating_mul(stride)));
        writer.write_rows(now).unwrap();
        rest = later;
    }
    writer.finish().unwrap()
}

/// Checks both checksums, and returns the rows with 1 for ink.
fn decode(file: &[u8]) -> Vec<u8> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.ignore_checksums(false);
    let mut reader = decoder.read_info().unwrap();
    let mut rows = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut rows).unwrap();
    reader.finish().unwrap();
    assert_eq!(
        (frame.color_type, frame.bit_depth),
        (ColorType::Grayscale, BitDepth::One)
    );
    rows.iter().map(|byte| !byte).collect()
}

/// Bands of blank paper, noise, very uneven bytes, and edited copies of rows near and far.
fn random_rows(random: &mut fastrand::Rng, stride: usize, height: usize) -> Vec<u8> {
    let mut rows = Vec::new();
    let kinds = random.u8(1..=6);
    while rows.len() < stride * height {
        let kind = random.u8(..kinds);
        for _ in 0..random.usize(1..=height.div_ceil(4)) {
            let start = rows.len();
            let above = rows.len() / stride;
            match kind {
                0 => rows.extend((0..stride).map(|_| random.u8(..))),
                1 | 2 if above > 0 => {
                    let back = if kind == 1 {
                        1
                    } else {
                        random.usize(1..=above)
                    };
                    rows.extend_from_within(start - back * stride..start - (back - 1) * stride);
                    for _ in 0..random.usize(..3) {
                        rows[start + random.usize(..stride)] = random.u8(..);
                    }
                }
                3 => rows.extend((0..stride).map(|_| random.u32(..).leading_zeros() as u8)),
                4 => rows.resize(start + stride, random.u8(..)),
                _ => rows.resize(start + stride, 0),
            }
        }
    }
    rows.truncate(stride * height);
    rows
}

#[test]
fn every_width_and_content_decodes_to_the_same_dots_however_the_rows_are_split() {
    let mut random = fastrand::Rng::with_seed(7);
    let small = (1..=300).map(|width| (width, 2_000));
    let several_blocks =
        [1, 64, 384, 576, 576, 576, 2_000, 2_056, 35_000, 262_136].map(|width| (width, 600_000));
    for (width, bytes) in small.chain(several_blocks) {
        let stride = u32::div_ceil(width, 8) as usize;
        let height = random.usize(bytes / 2..bytes) / stride;
        let height = if width % 10 == 9 { 1 } else { height };
        let rows = random_rows(&mut random, stride, height);
        let file = write(width, &rows, || usize::MAX);
        assert!(decode(&file) == rows, "{width}x{height}");
        assert!(
            write(width, &rows, || random.usize(..50)) == file,
            "{width}x{height} in pieces"
        );
    }
}

#[test]
fn our_own_file_of_several_parts_is_read_the_short_way() {
    let rows = random_rows(&mut fastrand::Rng::with_seed(1), 72, 8000);
    let file = write(576, &rows, || usize::MAX);
    assert_eq!(memchr::memmem::find_iter(&file, b"IDAT").count(), 3);
    assert!(read_own(&file) == Some(Bitmap::from_rows(576, 8000, 72, &rows)));
}

#[test]
fn our_own_files_are_read_the_short_way_unless_a_byte_of_them_is_damaged() {
    let mut random = fastrand::Rng::with_seed(2);
    for width in [1_u32, 13, 576] {
        let stride = width.div_ceil(8) as usize;
        let rows = random_rows(&mut random, stride, 40);
        let file = write(width, &rows, || usize::MAX);
        assert!(read_own(&file) == Some(Bitmap::from_rows(width, 40, stride, &rows)));
        for index in 0..file.len() {
            let mut damaged = file.clone();
            damaged[index] ^= 4;
            assert!(read_own(&damaged).is_none(), "byte {index}");
        }
    }
}

#[test]
fn a_long_feed_shrinks_a_hundredfold() {
    let rows = vec![0; 72 * 20_000];
    let file = write(576, &rows, || usize::MAX);
    assert!(decode(&file) == rows);
    assert!(file.len() < rows.len() / 100, "{} bytes", file.len());
}

#[test]
fn noise_grows_by_little_more_than_its_filter_bytes() {
    let mut random = fastrand::Rng::with_seed(1);
    let rows: Vec<u8> = (0..72 * 5_000).map(|_| random.u8(..)).collect();
    let file = write(576, &rows, || usize::MAX);
    assert!(decode(&file) == rows);
    assert!(file.len() < 73 * 5_000 + 200, "{} bytes", file.len());
}

#[test]
fn noise_that_is_scaled_up_is_still_compressed() {
    let mut random = fastrand::Rng::with_seed(2);
    let rows: Vec<u8> = (0..1_000)
        .flat_map(|_| [(); 72].map(|()| random.u8(..)).repeat(3))
        .collect();
    assert!(write(576, &rows, || usize::MAX).len() < rows.len() * 2 / 5);
}

#[test]
fn the_resolution_is_kept() {
    let mut writer = PngWriter::new(Vec::new(), 3, 1, 203).unwrap();
    writer.write_rows(&[0b1010_0000]).unwrap();
    let file = writer.finish().unwrap();
    let dimensions = png::Decoder::new(Cursor::new(&file))
        .read_info()
        .unwrap()
        .info()
        .pixel_dims
        .unwrap();
    assert_eq!(
        (dimensions.xppu, dimensions.yppu, dimensions.unit),
        (7992, 7992, png::Unit::Meter)
    );
    assert_eq!(
        read_ink(&file).unwrap(),
        Bitmap::from_fn(3, 1, |x, _| x != 1)
    );
}

#[test]
fn rows_that_do_not_add_up_to_the_height_are_an_error() {
    let writer = || PngWriter::new(Vec::new(), 16, 2, 203).unwrap();
    assert!(writer().write_rows(&[0; 6]).is_err());
    assert!(writer().write_rows(&[0; 3]).is_err());
    assert!(writer().finish().is_err());
    assert!(PngWriter::new(Vec::new(), 16, 0, 203).is_err());
}

/// Whether each of two pixels is ink.
fn read_pair(
    colour: ColorType,
    depth: BitDepth,
    palette: &[u8],
    transparency: &[u8],
    row: &[u8],
) -> [bool; 2] {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 2, 1);
    encoder.set_color(colour);
    encoder.set_depth(depth);
    if !palette.is_empty() {
        encoder.set_palette(palette);
    }
    if !transparency.is_empty() {
        encoder.set_trns(transparency);
    }
    encoder
        .write_header()
        .unwrap()
        .write_image_data(row)
        .unwrap();
    let bitmap = read_ink(&file).unwrap();
    [0, 1].map(|x| bitmap.is_ink(x, 0))
}

#[test]
fn dark_and_opaque_is_ink_in_every_colour_type() {
    use {BitDepth::*, ColorType::*};
    let first = [true, false];
    assert_eq!(read_pair(Grayscale, Two, &[], &[], &[0b0110_0000]), first);
    assert_eq!(read_pair(Grayscale, Eight, &[], &[], &[127, 128]), first);
    assert_eq!(
        read_pair(Grayscale, Sixteen, &[], &[], &[127, 255, 128, 0]),
        first
    );
    assert_eq!(
        read_pair(GrayscaleAlpha, Eight, &[], &[], &[0, 128, 0, 127]),
        first
    );
    assert_eq!(
        read_pair(Rgb, Eight, &[], &[], &[255, 0, 0, 0, 255, 0]),
        first
    );
    assert_eq!(
        read_pair(Rgba, Eight, &[], &[], &[0, 0, 0, 255, 0, 0, 0, 0]),
        first
    );
    assert_eq!(
        read_pair(Indexed, One, &[255, 255, 255, 0, 0, 0], &[], &[0b1000_0000]),
        first
    );
    assert_eq!(
        read_pair(Indexed, One, &[0; 6], &[0], &[0b1000_0000]),
        first
    );
    assert_eq!(
        read_pair(Indexed, Four, &[0; 9], &[255, 255, 0], &[0x12]),
        first
    );
    assert_eq!(
        read_pair(Grayscale, One, &[], &[0, 0], &[0b0100_0000]),
        [false, false]
    );
}

/// A 1-bit file whose header is as given, around the compressed data of `lines`.
fn file_with_header(width: u32, height: u32, interlaced: bool, lines: &[u8]) -> Vec<u8> {
    let length = lines.len() as u16;
    let checksum = simd_adler32::adler32(&lines).to_be_bytes();
    let data = [
        &[0x78, 1, 1][..],
        &length.to_le_bytes(),
        &(!length).to_le_bytes(),
        lines,
        &checksum,
    ]
    .concat();
    let header = [
        &width.to_be_bytes()[..],
        &height.to_be_bytes(),
        &[1, 0, 0, 0, interlaced.into()],
    ]
    .concat();
    let mut file = b"\x89PNG\r\n\x1a\n".to_vec();
    for (kind, body) in [(b"IHDR", header), (b"IDAT", data), (b"IEND", Vec::new())] {
        let chunk = [&kind[..], &body].concat();
        file.extend(
            [
                &(body.len() as u32).to_be_bytes()[..],
                &chunk,
                &crc32fast::hash(&chunk).to_be_bytes(),
            ]
            .concat(),
        );
    }
    file
}

#[test]
fn an_interlaced_file_is_put_together() {
    // A 3x3 diagonal arrives as (0,0); (2,0); (0,2) (2,2); (1,0); (1,2); and row 1.
    let lines = [0, 0x00, 0, 0x80, 0, 0x80, 0, 0x80, 0, 0x80, 0, 0xa0];
    assert_eq!(
        read_ink(&file_with_header(3, 3, true, &lines)).unwrap(),
        Bitmap::from_fn(3, 3, |x, y| x == y)
    );
}

#[test]
fn huge_declared_sizes_are_refused() {
    let refusal =
        |width, height| read_ink(&file_with_header(width, height, false, &[0, 0])).unwrap_err();
    assert!(refusal(65_536, 1).contains("past the limit"));
    assert!(refusal(60_000, 60_000).contains("past the limit"));
    assert!(refusal(1, 2_000_000_000).contains("past the limit"));
    assert!(refusal(576, 1_000_000).contains("bytes can hold"));
}

#[test]
fn a_file_cut_anywhere_is_an_error() {
    let file = write(64, &[0x5a; 80], || usize::MAX);
    for length in 0..file.len() {
        assert!(read_ink(&file[..length]).is_err(), "{length} bytes");
    }
}
