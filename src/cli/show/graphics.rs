//! Draws the paper dot for dot, on terminals that show pictures.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::paper::{Bitmap, Rect};
use crate::png::{PngWriter, RED};
use crate::receipt::Receipt;

/// Terminals limit the size of a picture, so a long sheet is sent as several.
const MOST_PNG_ROWS: u32 = 3_000;
/// xterm leaves out any taller picture, and says nothing.
const MOST_SIXEL_ROWS: u32 = 1_000;
/// Kitty takes no more than this much base64 in one escape sequence.
const KITTY_CHUNK_BYTES: usize = 4096;
/// A sixel is a column of this many dots.
const SIXEL_ROWS: u32 = 6;

/// A part of a sheet with its white margins.
struct TerminalPicture {
    ink: Bitmap,
    red: Bitmap,
    ends_sheet: bool,
}

/// Divides a sheet into parts of up to `most_rows`. A terminal leaves a gap between two pictures,
/// so each part ends at a blank row if there is one in its lower half.
fn parts(ink: &Bitmap, most_rows: u32) -> Vec<Rect> {
    let mut parts = Vec::new();
    let mut top = 0;
    while top < ink.height() {
        let mut bottom = ink.height().min(top + most_rows);
        if bottom < ink.height() {
            let mut lower_half = top + most_rows.div_ceil(2)..=bottom;
            bottom = lower_half
                .rfind(|&y| !ink.has_ink_in_rows(y, y + 1))
                .unwrap_or(bottom);
        }
        parts.push(Rect::new(0, top, ink.width(), bottom - top));
        top = bottom;
    }
    parts
}

/// No picture has more than `most_rows`, with its margins.
fn pictures(receipt: &Receipt, most_rows: u32) -> impl Iterator<Item = TerminalPicture> {
    let margin_dots = receipt.side_margin_dots;
    let end_margin_dots = margin_dots.min(most_rows / 4);
    receipt.sheets.iter().flat_map(move |sheet| {
        let (width, height) = (sheet.bitmap.width(), sheet.bitmap.height());
        let parts = parts(&sheet.bitmap, most_rows - 2 * end_margin_dots);
        parts.into_iter().map(move |part| {
            let ends_sheet = part.bottom() == height;
            let above_dots = if part.y == 0 { end_margin_dots } else { 0 };
            let below_dots = if ends_sheet { end_margin_dots } else { 0 };
            let mut ink = Bitmap::new(
                width + 2 * margin_dots,
                above_dots + part.height + below_dots,
            );
            let mut red = ink.clone();
            ink.draw_part(&sheet.bitmap, part, margin_dots, above_dots);
            if let Some(sheet_red) = &sheet.red {
                red.draw_part(sheet_red, part, margin_dots, above_dots);
            }
            TerminalPicture {
                ink,
                red,
                ends_sheet,
            }
        })
    })
}

impl TerminalPicture {
    fn png(&self, dpi: u32) -> io::Result<Vec<u8>> {
        let mut png = PngWriter::with_red(Vec::new(), self.ink.width(), self.ink.height(), dpi)?;
        png.write_rows_with_red(&self.ink, &self.red)?;
        png.finish()
    }

    /// Moves the cursor below the picture, with a blank line after each sheet.
    fn end(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(if self.ends_sheet { b"\n\n" } else { b"\n" })
    }
}

pub(super) fn write_kitty(receipt: &Receipt, out: &mut dyn Write) -> io::Result<()> {
    for picture in pictures(receipt, MOST_PNG_ROWS) {
        let encoded = BASE64.encode(picture.png(receipt.dpi)?);
        // These keys say to show a PNG at once, and to send no answer.
        let mut keys = "a=T,f=100,q=2,";
        let mut chunks = encoded.as_bytes().chunks(KITTY_CHUNK_BYTES).peekable();
        while let Some(chunk) = chunks.next() {
            let has_more = u8::from(chunks.peek().is_some());
            write!(out, "\x1b_G{keys}m={has_more};")?;
            out.write_all(chunk)?;
            write!(out, "\x1b\\")?;
            keys = "";
        }
        picture.end(out)?;
    }
    Ok(())
}

pub(super) fn write_iterm2(receipt: &Receipt, out: &mut dyn Write) -> io::Result<()> {
    for picture in pictures(receipt, MOST_PNG_ROWS) {
        let png = picture.png(receipt.dpi)?;
        let encoded = BASE64.encode(&png);
        write!(
            out,
            "\x1b]1337;File=inline=1;size={}:{encoded}\x07",
            png.len()
        )?;
        picture.end(out)?;
    }
    Ok(())
}

pub(super) fn write_sixel(receipt: &Receipt, out: &mut dyn Write) -> io::Result<()> {
    let [r, g, b] = RED.map(|level| u32::from(level) * 100 / 255);
    for picture in pictures(receipt, MOST_SIXEL_ROWS) {
        let TerminalPicture { ink, red, .. } = &picture;
        let (width, height) = (ink.width(), ink.height());
        // The header gives square pixels and the size. Colours 0, 1 and 2 are white, black and red.
        write!(
            out,
            "\x1bPq\"1;1;{width};{height}#0;2;100;100;100#1;2;0;0;0#2;2;{r};{g};{b}"
        )?;
        for top in (0..height).step_by(SIXEL_ROWS as usize) {
            let rows = top..height.min(top + SIXEL_ROWS);
            // Each colour is painted over the one before, from the left edge again.
            write!(out, "#0!{width}{}", sixel((1 << rows.len()) - 1))?;
            for (color, dots) in [(1, ink), (2, red)] {
                if dots.has_ink_in_rows(rows.start, rows.end) {
                    write!(out, "$#{color}")?;
                    write_band(out, dots, rows.clone())?;
                }
            }
            write!(out, "-")?;
        }
        write!(out, "\x1b\\")?;
        picture.end(out)?;
    }
    Ok(())
}

fn write_band(out: &mut dyn Write, dots: &Bitmap, rows: std::ops::Range<u32>) -> io::Result<()> {
    let column = |x| {
        rows.clone()
            .rev()
            .fold(0, |bits, y| bits << 1 | u8::from(dots.is_ink(x, y)))
    };
    let columns: Vec<u8> = (0..dots.width()).map(column).collect();
    for run in columns.chunk_by(u8::eq) {
        match run.len() {
            1 => write!(out, "{}", sixel(run[0]))?,
            count => write!(out, "!{count}{}", sixel(run[0]))?,
        }
    }
    Ok(())
}

/// The character for a column of six dots, whose top one is the lowest bit.
fn sixel(bits: u8) -> char {
    char::from(b'?' + bits)
}
