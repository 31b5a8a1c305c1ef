//! Image data as it stands in a command.

use crate::paper::Bitmap;

/// How the dots of a [`Picture`] follow each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    /// Rows from the top, high bit leftmost.
    Rows,
    /// Rows from the top, low bit leftmost.
    MirroredRows,
    /// Columns from the left, high bit uppermost.
    Columns,
}

impl Order {
    pub fn data_bytes(self, width_dots: u32, height_dots: u32) -> usize {
        let (packed, count) = if self == Order::Columns {
            (height_dots, width_dots)
        } else {
            (width_dots, height_dots)
        };
        packed.div_ceil(8) as usize * count as usize
    }
}

/// A picture that still borrows its bytes from the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Picture<'a> {
    pub data: &'a [u8],
    pub width_dots: u32,
    pub height_dots: u32,
    pub order: Order,
}

impl Picture<'_> {
    pub fn to_bitmap(self) -> Bitmap {
        let Picture {
            data,
            width_dots: width,
            height_dots: height,
            order,
        } = self;
        let row_bytes = width.div_ceil(8) as usize;
        match order {
            Order::Rows => Bitmap::from_rows(width, height, row_bytes, data),
            Order::Columns => {
                Bitmap::from_columns(width, height, height.div_ceil(8) as usize, data)
            }
            Order::MirroredRows => {
                let mirrored: Vec<u8> = data.iter().map(|byte| byte.reverse_bits()).collect();
                Bitmap::from_rows(width, height, row_bytes, &mirrored)
            }
        }
    }
}
