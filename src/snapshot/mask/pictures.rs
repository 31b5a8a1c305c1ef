//! Counts a job's pictures as a person would, however many bands each was sent in.

use crate::paper::Rect;
use crate::receipt::sheet::{Content, Item};

/// A band may continue any of this many pictures, since several can stand side by side.
const MOST_OPEN_PICTURES: usize = 8;

/// The pictures so far, in the order of reading.
#[derive(Default)]
pub(super) struct Pictures {
    list: Vec<Picture>,
}

struct Picture {
    /// The index of the element that holds its latest band.
    element: usize,
    last_band: Band,
}

/// An image item, placed in the picture of the whole job.
#[derive(Clone, Copy)]
pub(super) struct Band {
    bounds: Rect,
    is_sideways: bool,
    /// Whether it was sent as part of a line, and has that line to itself.
    is_lone_line: bool,
}

impl Band {
    pub fn new(item: &Item, sheet_top: u32, is_alone_on_line: bool) -> Self {
        let is_band = matches!(item.content, Content::Image { is_band: true });
        Self {
            bounds: item.bounds.moved(0, sheet_top),
            is_sideways: item.turn.is_sideways(),
            is_lone_line: is_band && is_alone_on_line,
        }
    }

    /// Its box, with x and y swapped if its line runs up or down the paper.
    fn upright(&self) -> Rect {
        let Rect {
            x,
            y,
            width,
            height,
        } = self.bounds;
        if self.is_sideways {
            Rect::new(y, x, height, width)
        } else {
            self.bounds
        }
    }

    fn is_continued_by(&self, next: &Band) -> bool {
        let first = self.upright();
        let second = next.upright();
        let lower_top = first.y.max(second.y);
        let Some(gap_dots) = lower_top.checked_sub(first.bottom().min(second.bottom())) else {
            return false;
        };
        if self.is_sideways != next.is_sideways {
            false
        } else if self.is_lone_line && next.is_lone_line {
            // A wrong line spacing leaves stripes, and some senders trim the white off each band.
            let overlaps = first.x < second.right() && second.x < first.right();
            overlaps && gap_dots < first.height.min(second.height)
        } else {
            gap_dots == 0 && first.x == second.x && first.width == second.width
        }
    }
}

/// Which picture a band belongs to.
pub(super) struct Membership {
    /// Counted from 1.
    pub number: usize,
    /// The element that holds the band before, unless this is the first.
    pub earlier_element: Option<usize>,
}

impl Pictures {
    pub fn count(&self) -> usize {
        self.list.len()
    }

    /// Adds a band. Unless it joins an earlier element, [`Self::set_element`] must follow.
    pub fn add(&mut self, band: Band) -> Membership {
        let open = self
            .list
            .iter_mut()
            .enumerate()
            .rev()
            .take(MOST_OPEN_PICTURES);
        for (index, picture) in open {
            if picture.last_band.is_continued_by(&band) {
                picture.last_band = band;
                return Membership {
                    number: index + 1,
                    earlier_element: Some(picture.element),
                };
            }
        }
        self.list.push(Picture {
            element: 0,
            last_band: band,
        });
        Membership {
            number: self.list.len(),
            earlier_element: None,
        }
    }

    pub fn set_element(&mut self, number: usize, element: usize) {
        self.list[number - 1].element = element;
    }
}
