//! The PNG container around the compressed rows.

use std::io::{self, Write};

use super::deflate::{MAX_ROW_BYTES, RowCompressor};

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The rest of the header: a depth of 1 bit, greyscale, deflate, the standard filters, and no
/// interlacing.
const ONE_BIT_GREY: [u8; 5] = [1, 0, 0, 0, 0];
const UNIT_METRE: u8 = 1;
const MAX_HEIGHT: u32 = i32::MAX as u32;
/// Compressed data is handed on in chunks of at least this size.
const CHUNK_BYTES: usize = 32 * 1024;

/// Writes a 1-bit greyscale PNG as its rows arrive, in a fixed amount of memory.
pub(crate) struct PngWriter<W> {
    out: W,
    row_bytes: usize,
    rows_left: usize,
    compressor: RowCompressor,
}

impl<W: Write> PngWriter<W> {
    /// Writes everything that comes before the pixels.
    pub(crate) fn new(mut out: W, width: u32, height: u32, dpi: u32) -> io::Result<Self> {
        let row_bytes = width.div_ceil(8) as usize;
        if !(1..=MAX_ROW_BYTES).contains(&row_bytes) || !(1..=MAX_HEIGHT).contains(&height) {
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
            &[&width.to_be_bytes(), &height.to_be_bytes(), &ONE_BIT_GREY],
        )?;
        write_chunk(
            &mut head,
            b"pHYs",
            &[&dots_per_metre, &dots_per_metre, &[UNIT_METRE]],
        )?;
        out.write_all(&head)?;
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
            rows = self.compressor.take_rows(rows);
            let compressed = self.compressor.output();
            if compressed.len() >= CHUNK_BYTES {
                write_chunk(&mut self.out, b"IDAT", &[compressed])?;
                compressed.clear();
            }
        }
        Ok(())
    }

    /// Ends the file, after the last row.
    pub(crate) fn finish(mut self) -> io::Result<W> {
        if self.rows_left > 0 {
            return Err(invalid_input(format!(
                "the PNG lacks its last {} rows",
                self.rows_left
            )));
        }
        write_chunk(&mut self.out, b"IDAT", &[&self.compressor.finish()])?;
        write_chunk(&mut self.out, b"IEND", &[])?;
        self.out.flush()?;
        Ok(self.out)
    }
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
