//! Where things go on the paper.
//!
//! Text waits in the [`Line`]. A line feed moves the line onto the [`Roll`], or in page mode onto
//! the [`Page`], which reaches the roll when it is printed. A cut turns the roll into a sheet.

mod cutter;
mod feeding;
mod line;
mod page;
mod page_mode;
mod position;
mod roll;

pub(crate) use cutter::CutPlace;
pub(super) use cutter::Cutter;
pub(super) use line::Line;
pub(super) use page::Page;
pub(crate) use page_mode::PageAction;
pub(super) use roll::Roll;
#[cfg(feature = "cli")]
pub(crate) use roll::RowTaker;

use std::ops::Range;

use crate::paper::{Bitmap, Rect};
use crate::receipt::sheet::{Content, Item};

/// An image, symbol or page that is ready to be put on the line, the roll or a page.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub ink: Bitmap,
    /// The part of `ink` that is in the second colour. It may end above the bottom of `ink`.
    pub red: Option<Bitmap>,
    /// What the ink shows. The items' boxes lie within `ink`, and their lines count from 0.
    pub items: Vec<Item>,
}

impl Block {
    /// A block that consists of one item.
    pub fn single(ink: Bitmap, content: Content, source: Range<u64>) -> Self {
        Self {
            items: vec![Item::new(content, ink.bounds(), source)],
            ink,
            red: None,
        }
    }

    /// Gives the second colour to the dots of `red`, which are among the block's ink.
    pub fn with_red(mut self, red: Option<Bitmap>) -> Self {
        if red.is_some() {
            for item in &mut self.items {
                item.color = 2;
            }
        }
        self.red = red;
        self
    }
}

/// The part of a bitmap that is to be printed.
#[derive(Clone, Copy, Debug)]
struct InkPart<'a> {
    bitmap: &'a Bitmap,
    /// The dots of `bitmap` that are in the second colour.
    red: Option<&'a Bitmap>,
    part: Rect,
}

impl<'a> InkPart<'a> {
    fn whole(bitmap: &'a Bitmap, red: Option<&'a Bitmap>) -> Self {
        Self {
            bitmap,
            red,
            part: bitmap.bounds(),
        }
    }
}

/// The part of the paper's width that a line may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PrintArea {
    pub margin_dots: u32,
    pub width_dots: u32,
}
