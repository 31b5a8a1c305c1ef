//! The PNG container around the compressed rows.

use std::io::{self, Write};

use super::deflate::{MAX_ROW_BYTES, RowCompressor};
use crate::paper::Bitmap;

pub(super) const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The rest of the header: a depth of 1 bit, greyscale, deflate, the standard filters, and no
/// interlacing.
pub(super) const ONE_BIT_GREY: [u8; 5] = [1, 0, 0, 0, 0];
/// The same for a depth of 2 bits and a palette.
const TWO_BIT_PALETTE: [u8; 5] = [2, 3, 0, 0, 0];
/// The ink of a second colour.
pub(crate) const RED: [u8; 3] = [200, 16, 32];
/// The colours of a picture with red in it: black, red, one that is never used, and white.
pub(crate) const RED_PALETTE: [[u8; 3]; 4] = [[0; 3], RED, [0; 3], [255; 3]];
const UNIT_METRE: u8 = 1;
const MAX_HEIGHT: u32 = i32::MAX as u32;

/// Writes a PNG as its rows arrive, in a fixed amount of memory.
pub(crate) struct PngWriter<W> {
    out: W,
    row_bytes: usize,
    rows_left: usize,
    compressor: RowCompressor,
}

impl<W: Write> PngWriter<W> {
    /// Begins a black and white picture of one bit a pixel, to be filled by [`Self::write_rows`].
    pub(crate) fn new(out: W, width: u32, height: u32, dpi: u32) -> io::Result<Self> {
        Self::begin(out, width, height, dpi, ONE_BIT_GREY)
    }

    /// Begins a black, red and white picture, to be filled by [`Self::write_rows_with_red`].
    pub(crate) fn with_red(out: W, width: u32, height: u32, dpi: u32) -> io::Result<Self> {
        let mut png = Self::begin(out, width, height, dpi, TWO_BIT_PALETTE)?;
        write_chunk(&mut png.out, b"PLTE", &[RED_PALETTE.as_flattened()])?;
        Ok(png)
    }

    /// Begins a picture of up to 16 colours. [`Self::write_rows`] takes four bits a pixel: its
    /// index in `palette`, inverted.
    #[cfg(feature = "snapshot")]
    pub(crate) fn with_palette(
        out: W,
        width: u32,
        height: u32,
        dpi: u32,
        palette: &[[u8; 3]],
    ) -> io::Result<Self> {
        const FOUR_BIT_PALETTE: [u8; 5] = [4, 3, 0, 0, 0];
        let mut png = Self::begin(out, width, height, dpi, FOUR_BIT_PALETTE)?;
        write_chunk(&mut png.out, b"PLTE", &[palette.as_flattened()])?;
        Ok(png)
    }

    fn begin(mut out: W, width: u32, height: u32, dpi: u32, form: [u8; 5]) -> io::Result<Self> {
        write_head(&mut out, width, height, dpi, form)?;
        let row_bytes = row_bytes(width, form);
        Ok(Self {
            out,
            row_bytes,
            rows_left: height as usize,
            compressor: RowCompressor::new(row_bytes),
        })
    }

    /// Adds whole packed rows: high bit leftmost, 1 for ink. The file does not depend on how they
    /// are split.
    pub(crate) fn write_rows(&mut self, mut rows: &[u8]) -> io::Result<()> {
        let count = rows.len() / self.row_bytes;
        if count > self.rows_left || count * self.row_bytes != rows.len() {
            return Err(invalid_input(
                "the rows do not fit the size of the PNG".into(),
            ));
        }
        self.rows_left -= count;
        while !rows.is_empty() {
            for part in self.compressor.take_rows(&mut rows) {
                write_chunk(&mut self.out, b"IDAT", &[&part])?;
            }
        }
        Ok(())
    }

    /// Adds the rows of `ink`, of which the dots in `red` are red. Both are as wide as the picture.
    pub(crate) fn write_rows_with_red(&mut self, ink: &Bitmap, red: &Bitmap) -> io::Result<()> {
        // The compressor inverts each bit, so 11 becomes black, 10 red and 00 white.
        const LOW_BITS: u8 = 0b0101_0101;
        let mut pixels = ink.clone().scaled(2, 1).as_bytes().to_vec();
        let red = red.clone().scaled(2, 1);
        for (pixel_bits, red_bits) in pixels.iter_mut().zip(red.as_bytes()) {
            *pixel_bits &= !(red_bits & LOW_BITS);
        }
        self.write_rows(&pixels)
    }

    /// Ends the file, after the last row.
    pub(crate) fn finish(mut self) -> io::Result<W> {
        if self.rows_left > 0 {
            return Err(invalid_input(format!(
                "the PNG lacks its last {} rows",
                self.rows_left
            )));
        }
        write_tail(&mut self.out, &self.compressor.finish())?;
        Ok(self.out)
    }
}

/// A black and white picture whose height is not known yet. Its rows are kept compressed.
#[cfg(feature = "cli")]
pub(crate) struct GrowingPng {
    width: u32,
    height: usize,
    compressor: RowCompressor,
    parts: Vec<Vec<u8>>,
}

#[cfg(feature = "cli")]
impl GrowingPng {
    pub(crate) fn new(width: u32) -> Self {
        Self {
            width,
            height: 0,
            compressor: RowCompressor::new(row_bytes(width, ONE_BIT_GREY)),
            parts: Vec::new(),
        }
    }

    /// Adds whole packed rows, as [`PngWriter::write_rows`] does.
    pub(crate) fn add_rows(&mut self, mut rows: &[u8]) {
        self.height += rows.len() / row_bytes(self.width, ONE_BIT_GREY);
        while !rows.is_empty() {
            self.parts.extend(self.compressor.take_rows(&mut rows));
        }
    }

    pub(crate) fn write(mut self, mut out: impl Write, dpi: u32) -> io::Result<()> {
        let height = u32::try_from(self.height).unwrap_or(u32::MAX);
        write_head(&mut out, self.width, height, dpi, ONE_BIT_GREY)?;
        // Any helpers go on with the last parts meanwhile.
        for part in self.parts.drain(..) {
            write_chunk(&mut out, b"IDAT", &[&part])?;
        }
        write_tail(&mut out, &self.compressor.finish())
    }
}

/// Compresses packed rows into the zlib stream that a PNG would hold, which a PDF can hold too.
pub(crate) fn compress_rows(mut rows: &[u8], row_bytes: usize) -> Vec<u8> {
    let mut compressor = RowCompressor::new(row_bytes);
    let mut parts = Vec::new();
    while !rows.is_empty() {
        parts.extend(compressor.take_rows(&mut rows));
    }
    parts.extend(compressor.finish());
    parts.concat()
}

fn row_bytes(width: u32, form: [u8; 5]) -> usize {
    let bits_per_pixel = usize::from(form[0]);
    (width as usize * bits_per_pixel).div_ceil(8)
}

/// Writes the start of the file, up to any palette.
fn write_head(
    out: &mut impl Write,
    width: u32,
    height: u32,
    dpi: u32,
    form: [u8; 5],
) -> io::Result<()> {
    let has_legal_width = (1..=MAX_ROW_BYTES).contains(&row_bytes(width, form));
    if !has_legal_width || !(1..=MAX_HEIGHT).contains(&height) {
        return Err(invalid_input(format!(
            "a picture of {width}x{height} dots cannot be written as a PNG"
        )));
    }
    // An inch is 0.0254 metres. The result is rounded to the nearest dot.
    let dots_per_metre = (u64::from(dpi) * 10_000 + 127) / 254;
    let dots_per_metre = u32::try_from(dots_per_metre)
        .unwrap_or(u32::MAX)
        .to_be_bytes();
    let mut head = SIGNATURE.to_vec();
    write_chunk(
        &mut head,
        b"IHDR",
        &[&width.to_be_bytes(), &height.to_be_bytes(), &form],
    )?;
    write_chunk(
        &mut head,
        b"pHYs",
        &[&dots_per_metre, &dots_per_metre, &[UNIT_METRE]],
    )?;
    out.write_all(&head)
}

/// Writes the last `parts` of the compressed rows, and the end of the file.
fn write_tail(out: &mut impl Write, parts: &[Vec<u8>]) -> io::Result<()> {
    for part in parts {
        write_chunk(out, b"IDAT", &[part])?;
    }
    write_chunk(out, b"IEND", &[])?;
    out.flush()
}

fn write_chunk(out: &mut impl Write, kind: &[u8; 4], parts: &[&[u8]]) -> io::Result<()> {
    let length = parts.iter().map(|part| part.len()).sum::<usize>();
    let length =
        i32::try_from(length).map_err(|_| invalid_input("a chunk is too long for a PNG".into()))?;
    out.write_all([length.to_be_bytes(), *kind].as_flattened())?;
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(kind);
    for part in parts {
        checksum.update(part);
        out.write_all(part)?;
    }
    out.write_all(&checksum.finalize().to_be_bytes())
}

fn invalid_input(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
