//! What the commands for pictures and symbols say about the length of their data.
//!
//! The command tables cannot tell this of a command that is void or cut short, which is just when
//! it matters. So these few headers are read here again.

use super::step::{DC2, ESC, FS, GS, NUL};
use crate::profile::Language;

const RS: u8 = 0x1e;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Declared {
    pub content: Content,
    /// Where the data starts in the command.
    pub header_bytes: usize,
    pub data_bytes: usize,
    /// How many bytes of the header the command's length counts as well.
    pub counted_header_bytes: usize,
    pub grid: Option<Grid>,
    /// What a graphic's width and height come to, if its length is stated apart from them.
    pub sized_bytes: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Picture,
    /// A strip of a picture, which waits in the line for a feed.
    Band,
    /// One row of dots in Star's raster mode.
    RasterRow,
    /// The data of a 2D symbol that a later command prints.
    StoredSymbol,
    /// The data of a 2D symbol that prints at once.
    PrintedSymbol,
    Barcode,
    /// Data of no stated length, which this byte ends.
    EndedBy(u8),
}

/// How the dots of a picture are divided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Grid {
    /// This is "row" or "column".
    pub line_name: &'static str,
    pub line_bytes: usize,
    pub lines: usize,
}

impl Declared {
    /// What the command at the start of `bytes` declares, if it has data and a whole header.
    pub fn of(bytes: &[u8], language: Language) -> Option<Self> {
        match language {
            Language::EscPos => escpos(bytes),
            Language::Star => star(bytes),
        }
    }

    pub fn is_dots(&self) -> bool {
        matches!(
            self.content,
            Content::Picture | Content::Band | Content::RasterRow
        )
    }

    pub fn plain(content: Content, header_bytes: usize, data_bytes: usize) -> Self {
        Self {
            content,
            header_bytes,
            data_bytes,
            counted_header_bytes: 0,
            grid: None,
            sized_bytes: None,
        }
    }

    fn dots(content: Content, header_bytes: usize, grid: Grid) -> Self {
        Self {
            grid: Some(grid),
            ..Self::plain(content, header_bytes, grid.bytes())
        }
    }
}

impl Grid {
    fn rows(line_bytes: usize, lines: usize) -> Self {
        Self {
            line_name: "row",
            line_bytes,
            lines,
        }
    }

    fn columns(line_bytes: usize, lines: usize) -> Self {
        Self {
            line_name: "column",
            line_bytes,
            lines,
        }
    }

    fn bytes(self) -> usize {
        self.line_bytes * self.lines
    }
}

fn escpos(bytes: &[u8]) -> Option<Declared> {
    use Content::*;
    let byte = |at| number(bytes, at, 1);
    let word = |at| number(bytes, at, 2);
    Some(match bytes {
        [GS, b'v', b'0', ..] => Declared::dots(Picture, 8, Grid::rows(word(4)?, word(6)?)),
        [GS, b'Q', b'0', ..] => Declared::dots(Picture, 8, Grid::columns(word(6)?, word(4)?)),
        [GS, b'*', ..] => Declared::dots(Picture, 4, Grid::columns(byte(3)?, byte(2)? * 8)),
        [GS, b'(', b'L', ..] => graphic(bytes, 3, 2)?,
        [GS, b'8', b'L', ..] => graphic(bytes, 3, 4)?,
        [GS, b'D', b'0', ..] => Declared::plain(Picture, 9, number(bytes, 11, 4)?),
        [ESC, b'*', 0 | 1, ..] => Declared::dots(Band, 5, Grid::columns(1, word(3)?)),
        [ESC, b'*', 32 | 33, ..] => Declared::dots(Band, 5, Grid::columns(3, word(3)?)),
        [FS, b'q', ..] => last_logo(bytes, 2)?,
        [DC2, b'*', ..] => Declared::dots(Picture, 4, Grid::rows(byte(3)?, byte(2)?)),
        [DC2, b'V' | b'v', ..] => Declared::dots(Picture, 4, Grid::rows(48, word(2)?)),
        [GS, b'(', b'k', _, _, b'0'..=b'6', b'P', _, ..] => Declared {
            counted_header_bytes: 3,
            ..Declared::plain(StoredSymbol, 8, word(3)?.checked_sub(3)?)
        },
        [ESC, b'Z', ..] | [GS, b'k', 97, ..] => Declared::plain(PrintedSymbol, 7, word(5)?),
        [GS, b'k', 81 | 128, ..] => Declared::plain(PrintedSymbol, 9, word(7)?),
        [GS, b'k', 65..=79, ..] => Declared::plain(Barcode, 4, byte(3)?),
        [GS, b'k', 0..=6 | 10 | 11, ..] => Declared::plain(EndedBy(NUL), 3, 0),
        [GS, b'k', 32, _, _, ..] => Declared::plain(EndedBy(NUL), 5, 0),
        _ => return None,
    })
}

fn star(bytes: &[u8]) -> Option<Declared> {
    use Content::*;
    let byte = |at| number(bytes, at, 1);
    let word = |at| number(bytes, at, 2);
    Some(match bytes {
        [ESC, b'K' | b'L', ..] => Declared::dots(Band, 4, Grid::columns(1, word(2)?)),
        [ESC, b'X', ..] => Declared::dots(Band, 4, Grid::columns(3, word(2)?)),
        [ESC, b'k', ..] => Declared::dots(Band, 4, Grid::rows(word(2)?, 24)),
        [ESC, GS, b'S', ..] => Declared::dots(Picture, 9, Grid::rows(word(4)?, word(6)?)),
        [ESC, GS, b'X', ..] => Declared::plain(Picture, 13, number(bytes, 8, 4)?),
        [ESC, GS, b'*', ..] => Declared::dots(Picture, 5, Grid::columns(byte(4)?, byte(3)? * 8)),
        [ESC, GS, b'(', b'L', ..] => graphic(bytes, 4, 2)?,
        [ESC, GS, b'8', b'L', ..] => graphic(bytes, 4, 4)?,
        [ESC, FS, b'q', ..] => last_logo(bytes, 3)?,
        [b'b' | b'k', ..] => Declared::plain(RasterRow, 3, word(1)?),
        [ESC, GS, b'x', b'D', ..] => Declared::plain(StoredSymbol, 6, word(4)?),
        [ESC, GS, b'y', b'D', b'1', ..] => Declared::plain(StoredSymbol, 8, word(6)?),
        [ESC, GS, b'y', b'D', b'2', ..] => last_qr_block(bytes)?,
        [ESC, b'b', _, _, _, _, ..] => Declared::plain(EndedBy(RS), 6, 0),
        _ => return None,
    })
    .filter(|declared| declared.header_bytes <= bytes.len())
}

/// A function that stores or defines a graphic. Its length takes `length_bytes` at `length_at`.
fn graphic(bytes: &[u8], length_at: usize, length_bytes: usize) -> Option<Declared> {
    const PARAMETER_BYTES: usize = 10;
    let length = number(bytes, length_at, length_bytes)?;
    let parameters = bytes.get(length_at + length_bytes..)?;
    let width = number(parameters, 6, 2)?;
    let height = number(parameters, 8, 2)?;
    let grid = match parameters[1] {
        67 | 83 | 112 => Grid::rows(width.div_ceil(8), height),
        68 | 84 | 113 => Grid::columns(height.div_ceil(8), width),
        _ => return None,
    };
    // A stored graphic has one plane. A defined one has several, each led by its colour.
    let is_stored = parameters[1] >= 112;
    let sized_bytes = if is_stored {
        grid.bytes()
    } else {
        (grid.bytes() + 1).saturating_mul(parameters[5].into())
    };
    // Any other tone means compressed rows, whose length does not follow from the size.
    let is_plain = matches!(parameters[2], 48 | 52);
    Some(Declared {
        content: Content::Picture,
        header_bytes: length_at + length_bytes + PARAMETER_BYTES,
        data_bytes: length.checked_sub(PARAMETER_BYTES)?,
        counted_header_bytes: PARAMETER_BYTES,
        grid: (is_plain && is_stored).then_some(grid),
        sized_bytes: is_plain.then_some(sized_bytes),
    })
}

/// The last logo that has begun, in a command whose count of logos is at `count_at`.
fn last_logo(bytes: &[u8], count_at: usize) -> Option<Declared> {
    let mut last = None;
    let mut start = count_at + 1;
    for _ in 0..number(bytes, count_at, 1)? {
        let Some(height) = number(bytes, start + 2, 2) else {
            break;
        };
        let grid = Grid::columns(height.min(288), number(bytes, start, 2)? * 8);
        last = Some(Declared::dots(Content::Picture, start + 4, grid));
        start += 4 + grid.bytes();
    }
    last
}

/// The last block that has begun, in Star's command for QR data of mixed modes.
fn last_qr_block(bytes: &[u8]) -> Option<Declared> {
    let mut last = None;
    let mut start = 6;
    for _ in 0..number(bytes, 5, 1)? {
        let Some(length) = number(bytes, start + 1, 2) else {
            break;
        };
        last = Some(Declared::plain(Content::StoredSymbol, start + 3, length));
        start += 3 + length;
    }
    last
}

/// The number in `length` bytes from `at`, the lowest first.
fn number(bytes: &[u8], at: usize, length: usize) -> Option<usize> {
    let digits = bytes.get(at..at + length)?.iter().rev();
    Some(digits.fold(0, |number, &byte| number << 8 | usize::from(byte)))
}
