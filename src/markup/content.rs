//! Decodes what stands between an element's tags: escapes, hex digits, base64 and pictures.

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::document::{DocumentStep, Image};
use super::reading::{ElementFault, ElementReader, ElementResult};
use crate::message::advice::Advice;
use crate::message::escape::count;
use crate::receipt::diagnostic::Code;
use crate::text::Coding;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);
/// The order in which the dots of a 4 by 4 square turn white as grey gets lighter.
const DITHER: [[u32; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
const WHITE: u32 = 15;

/// A piece of text in which `\xNN` is a byte and `\\` a backslash.
pub(super) enum EscapedPiece {
    Byte(u8),
    Character(char),
}

/// Any other backslash stands for itself.
pub(super) fn pieces(mut text: &str) -> impl Iterator<Item = EscapedPiece> {
    std::iter::from_fn(move || {
        let (piece, length) = match text.as_bytes() {
            [b'\\', b'\\', ..] => (EscapedPiece::Byte(b'\\'), 2),
            [b'\\', b'x', high, low, ..] if let Some(byte) = hex_byte(*high, *low) => {
                (EscapedPiece::Byte(byte), 4)
            }
            [byte @ 0..0x80, ..] => (EscapedPiece::Byte(*byte), 1),
            _ => {
                let character = text.chars().next()?;
                (EscapedPiece::Character(character), character.len_utf8())
            }
        };
        text = &text[length..];
        Some(piece)
    })
}

fn hex_byte(high: u8, low: u8) -> Option<u8> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    Some((digit(high)? * 16 + digit(low)?) as u8)
}

/// The data of a barcode or symbol, or `None` once the user has been told that it cannot print.
pub(super) fn symbol_data(
    reading: &mut ElementReader,
    most_bytes: usize,
) -> ElementResult<Option<Vec<u8>>> {
    let mut data = Vec::new();
    for piece in pieces(&reading.content()?) {
        match piece {
            EscapedPiece::Byte(byte) => data.push(byte),
            EscapedPiece::Character(character) => {
                data.extend(character.encode_utf8(&mut [0; 4]).bytes())
            }
        }
    }
    if (1..=most_bytes).contains(&data.len()) {
        return Ok(Some(data));
    }
    let message = Advice::new(format!(
        "it has {} of data, so it is not printed",
        count(data.len() as u64, "byte")
    ))
    .fix(format!("put 1 to {most_bytes} between its tags"));
    reading.report(Code::SymbolData, message);
    Ok(None)
}

fn without_white_space(reading: &ElementReader) -> ElementResult<Vec<u8>> {
    let mut content = reading.content()?.into_bytes();
    content.retain(|byte| !byte.is_ascii_whitespace());
    Ok(content)
}

pub(super) fn hex(reading: &ElementReader) -> ElementResult<Vec<u8>> {
    let digits = without_white_space(reading)?;
    let bytes = digits.chunks(2).map(|pair| match pair {
        &[high, low] => hex_byte(high, low),
        _ => None,
    });
    bytes.collect::<Option<_>>().ok_or_else(|| {
        ElementFault(
            Advice::new(
                "its content is not pairs of hex digits, so the printer refuses the whole document",
            )
            .fix("write each byte as two, such as 1b40"),
        )
    })
}

pub(super) fn base64(reading: &ElementReader) -> ElementResult<Vec<u8>> {
    BASE64.decode(without_white_space(reading)?).map_err(|_| {
        ElementFault(
            Advice::new("its content is not base64, so the printer refuses the whole document")
                .fix("encode the bare bytes, with no data: prefix"),
        )
    })
}

/// How a picture's dots are packed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    /// One bit, where 1 is black.
    Mono,
    /// Four bits, where 0 is black.
    Gray,
}

/// Prints the picture that the element's `width`, `height` and content make.
pub(super) fn picture(
    reading: &mut ElementReader,
    depth: Depth,
    is_second_color: bool,
) -> ElementResult {
    let width_dots = u32::from(reading.dots("width")?);
    let declared_rows = usize::from(reading.dots("height")?);
    let mut data = base64(reading)?;
    let (dots_per_byte, white) = match depth {
        Depth::Mono => (8, 0),
        Depth::Gray => (2, 0xff),
    };
    let row_bytes = width_dots.div_ceil(dots_per_byte) as usize;
    if data.len() != row_bytes * declared_rows {
        let dots = width_dots as usize * declared_rows;
        let advice = if data.starts_with(b"\x89PNG") || data.starts_with(b"\xff\xd8\xff") {
            "it is a picture file, so send its rows of dots instead"
        } else if data.len() == dots.div_ceil(dots_per_byte as usize) {
            "pad each row to a whole byte, or make width a multiple of 8"
        } else {
            "correct width and height, or the content"
        };
        let message = Advice::new(format!(
            "width=\"{width_dots}\" and height=\"{declared_rows}\" call for {}, \
             but the content has {}, so the picture is skewed or cut short",
            count((row_bytes * declared_rows) as u64, "byte"),
            data.len()
        ))
        .fix(advice);
        reading.report(Code::OutOfRange, message);
    }
    // Rows that were declared but not sent take no memory.
    let row_count = declared_rows.min(data.len().div_ceil(row_bytes.max(1)));
    data.resize(row_bytes * row_count, white);
    if !data.is_empty() {
        reading.push(DocumentStep::Image(Image {
            rows: match depth {
                Depth::Mono => data,
                Depth::Gray => dithered(&data, width_dots as usize),
            },
            width_dots,
            height_dots: row_count as u32,
            is_second_color,
        }));
    }
    Ok(())
}

/// The paper has only black and white, so a grey becomes that share of black dots.
fn dithered(gray: &[u8], width_dots: usize) -> Vec<u8> {
    let mut rows = Vec::new();
    for (y, gray_row) in gray.chunks(width_dots.div_ceil(2)).enumerate() {
        let mut row = vec![0; width_dots.div_ceil(8)];
        for x in 0..width_dots {
            let shift = if x % 2 == 0 { 4 } else { 0 };
            let level = u32::from(gray_row[x / 2] >> shift & 15);
            if level * 16 <= DITHER[y % 4][x % 4] * WHITE {
                row[x / 8] |= 0x80 >> (x % 8);
            }
        }
        rows.append(&mut row);
    }
    rows
}

/// The text to print. A printer does not join an accent to its letter, as a screen does.
pub(super) fn text(reading: &mut ElementReader) -> ElementResult<String> {
    let text = reading.content()?;
    if let Some(accent) = text.chars().find(|it| matches!(it, '\u{300}'..='\u{36f}')) {
        let message = Advice::new(format!(
            "the combining accent U+{:04X} takes a cell of its own",
            u32::from(accent)
        ))
        .fix("normalise the text to NFC, which joins it to its letter");
        reading.report(Code::InvalidText, message);
    }
    Ok(text)
}

/// Joins characters of the same coding into runs of text.
#[derive(Default)]
pub(super) struct TextRuns(Vec<DocumentStep>);

impl TextRuns {
    pub fn add(&mut self, new_bytes: &[u8], new_coding: Option<Coding>) {
        match self.0.last_mut() {
            Some(DocumentStep::Text { bytes, coding }) if *coding == new_coding => {
                bytes.extend(new_bytes)
            }
            _ => self.0.push(DocumentStep::Text {
                bytes: new_bytes.to_vec(),
                coding: new_coding,
            }),
        }
    }

    pub fn print(self, reading: &mut ElementReader) {
        for step in self.0 {
            reading.push(step);
        }
    }
}
