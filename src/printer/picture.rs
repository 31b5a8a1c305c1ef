//! Image data as it stands in a command.

use crate::paper::Bitmap;

/// A picture that still borrows its bytes from the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SentPicture<'a> {
    pub data: &'a [u8],
    pub width_dots: u32,
    pub height_dots: u32,
    pub order: DotOrder,
}

/// How the dots of a [`SentPicture`] follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DotOrder {
    /// Rows from the top, with the high bit of each byte leftmost.
    Rows,
    /// Rows from the top, with the low bit of each byte leftmost.
    MirroredRows,
    /// Columns from the left, with the high bit of each byte uppermost.
    Columns,
}

/// Which layer of a graphic a picture is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PlaneColor {
    /// The colours, or the tones, count from 1.
    pub number: u8,
    /// The tones of a graphic are all shades of the first colour.
    pub is_tone: bool,
}

impl PlaneColor {
    /// No printer has a third colour, so that one counts as the second.
    pub fn is_second(self) -> bool {
        self.number > 1 && !self.is_tone
    }
}

/// How many dots of paper each dot of a picture takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scale {
    pub across: u32,
    pub down: u32,
}

impl Scale {
    pub const NORMAL: Self = Self::new(1, 1);

    pub const fn new(across: u32, down: u32) -> Self {
        Self { across, down }
    }
}

impl DotOrder {
    /// The bytes that a picture of this size takes in a command.
    pub fn data_bytes(self, width_dots: u32, height_dots: u32) -> usize {
        match self {
            DotOrder::Columns => height_dots.div_ceil(8) as usize * width_dots as usize,
            DotOrder::Rows | DotOrder::MirroredRows => {
                width_dots.div_ceil(8) as usize * height_dots as usize
            }
        }
    }
}

impl SentPicture<'_> {
    pub fn to_bitmap(self) -> Bitmap {
        let (width, height) = (self.width_dots, self.height_dots);
        let row_bytes = width.div_ceil(8) as usize;
        let column_bytes = height.div_ceil(8) as usize;
        match self.order {
            DotOrder::Rows => Bitmap::from_rows(width, height, row_bytes, self.data),
            DotOrder::Columns => Bitmap::from_columns(width, height, column_bytes, self.data),
            DotOrder::MirroredRows => {
                let mirrored: Vec<u8> = self.data.iter().map(|byte| byte.reverse_bits()).collect();
                Bitmap::from_rows(width, height, row_bytes, &mirrored)
            }
        }
    }
}
