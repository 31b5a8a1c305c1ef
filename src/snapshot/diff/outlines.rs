//! Places a box round a region of the diff picture, so that it runs over white paper.

use crate::paper::{Bitmap, Rect};

pub(super) const OUTLINE_DOTS: u32 = 2;
/// The white between a region and its outline, where there is room for it.
const USUAL_GAP_DOTS: i64 = 3;
/// A side moves at most this far to get round ink. In a logo it finds no way, and stays.
const WIDEST_GAP_DOTS: i64 = 28;
/// A side wants this much white on each hand, which two letters of a word do not leave.
const MARGIN_DOTS: i64 = 2;
/// A smaller region, such as a few dots of a logo, is boxed as if it were this wide and tall.
const SMALLEST_BOX_DOTS: u32 = 12;

/// The outer edges of a box, from the top left corner of a panel. They may lie in its margin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Outline {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Outline {
    /// `inks` are the two panels, on both of which it is drawn.
    pub fn round(region: Rect, inks: [&Bitmap; 2]) -> Self {
        let thickness = i64::from(OUTLINE_DOTS);
        let mut top = Side::new(i64::from(region.y) - thickness, -1, region.height);
        let mut bottom = Side::new(region.bottom().into(), 1, region.height);
        let mut left = Side::new(i64::from(region.x) - thickness, -1, region.width);
        let mut right = Side::new(region.right().into(), 1, region.width);

        // A side that moves lengthens its neighbours, which may then meet ink in their turn. Sides
        // only move outwards, and not far, so this comes to an end.
        let mut outline = Self {
            left: left.place(),
            top: top.place(),
            right: right.place() + thickness,
            bottom: bottom.place() + thickness,
        };
        loop {
            let before = outline;
            let is_row_white = |y: i64, margin_dots: i64| {
                let top = y - margin_dots;
                let bottom = y + thickness + margin_dots;
                Self {
                    top,
                    bottom,
                    ..before
                }
                .is_white(inks)
            };
            // A margin is worth taking in the rest of a word, but not another line.
            outline.top = top.move_clear(USUAL_GAP_DOTS, is_row_white);
            outline.bottom = bottom.move_clear(USUAL_GAP_DOTS, is_row_white) + thickness;

            let rows = outline;
            let is_column_white = |x: i64, margin_dots: i64| {
                let left = x - margin_dots;
                let right = x + thickness + margin_dots;
                Self {
                    left,
                    right,
                    ..rows
                }
                .is_white(inks)
            };
            outline.left = left.move_clear(WIDEST_GAP_DOTS, is_column_white);
            outline.right = right.move_clear(WIDEST_GAP_DOTS, is_column_white) + thickness;
            if outline == before {
                return outline;
            }
        }
    }

    /// Whether there is no ink within these edges.
    fn is_white(&self, inks: [&Bitmap; 2]) -> bool {
        let [x, y, right, bottom] =
            [self.left, self.top, self.right, self.bottom].map(|edge| edge.max(0) as u32);
        let area = Rect::new(x, y, right - x, bottom - y).intersection(inks[0].bounds());
        area.is_none_or(|area| !inks.iter().any(|ink| ink.has_ink_in(area)))
    }
}

/// One side of an outline. Its place is its first row or column.
struct Side {
    /// The place at which it touches the region.
    tight_place: i64,
    /// 1 or -1, for the way that leads from the region.
    outwards: i64,
    gap_dots: i64,
    usual_gap_dots: i64,
}

impl Side {
    /// The region measures `region_dots` from this side to the opposite one.
    fn new(tight_place: i64, outwards: i64, region_dots: u32) -> Self {
        let spare_dots = SMALLEST_BOX_DOTS.saturating_sub(region_dots) / 2;
        Self {
            tight_place,
            outwards,
            // It may lie on the edge of the region itself.
            gap_dots: -i64::from(OUTLINE_DOTS),
            usual_gap_dots: USUAL_GAP_DOTS + i64::from(spare_dots),
        }
    }

    fn place(&self) -> i64 {
        self.tight_place + self.outwards * self.gap_dots
    }

    /// Takes the usual gap if that is white, or else a narrower one, or else a wider one, and
    /// returns the new place. `is_white` takes a place and a margin round it. For the sake of a
    /// margin, the gap widens to `reach_dots` at most.
    fn move_clear(&mut self, reach_dots: i64, is_white: impl Fn(i64, i64) -> bool) -> i64 {
        let usual = self.usual_gap_dots.max(self.gap_dots);
        let first_white = |widest: i64, margin_dots: i64| {
            let mut gaps = (self.gap_dots..=usual).rev().chain(usual + 1..=widest);
            gaps.find(|gap| is_white(self.tight_place + self.outwards * gap, margin_dots))
        };
        self.gap_dots = first_white(reach_dots, MARGIN_DOTS)
            .or_else(|| first_white(WIDEST_GAP_DOTS, 0))
            .unwrap_or(usual);
        self.place()
    }
}
