//! What a command for a picture or a symbol says about the length of its data.
//!
//! A row of a table declares its data before it takes it, so this is known even of a command that
//! is cut short. [`super::frame::declared`] asks the row.

use crate::printer::DotOrder;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Declared {
    pub content: PayloadContent,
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
pub(crate) enum PayloadContent {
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
pub(crate) struct Grid {
    /// This is "row" or "column".
    pub line_name: &'static str,
    pub line_bytes: usize,
    pub lines: usize,
}

impl Declared {
    pub fn plain(content: PayloadContent, header_bytes: usize, data_bytes: usize) -> Self {
        Self {
            content,
            header_bytes,
            data_bytes,
            counted_header_bytes: 0,
            grid: None,
            sized_bytes: None,
        }
    }

    pub fn is_dots(&self) -> bool {
        matches!(
            self.content,
            PayloadContent::Picture | PayloadContent::Band | PayloadContent::RasterRow
        )
    }

    /// The same for the whole command, of which this is a function of `length` bytes at `start`.
    pub(super) fn in_function(self, start: usize, length: usize) -> Self {
        Self {
            header_bytes: start + self.header_bytes,
            data_bytes: length - self.header_bytes,
            counted_header_bytes: self.header_bytes,
            // A function's length is stated already, so any other comes from a picture's size.
            sized_bytes: (self.data_bytes > 0).then_some(self.data_bytes),
            ..self
        }
    }
}

impl Grid {
    pub(super) fn of(order: DotOrder, width_dots: u32, height_dots: u32) -> Self {
        let (line_name, line_dots, lines) = match order {
            DotOrder::Rows | DotOrder::MirroredRows => ("row", width_dots, height_dots),
            DotOrder::Columns => ("column", height_dots, width_dots),
        };
        Self {
            line_name,
            line_bytes: line_dots.div_ceil(8) as usize,
            lines: lines as usize,
        }
    }
}
