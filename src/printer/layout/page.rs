//! The page buffer of page mode.
//!
//! Text may run in any of four directions, so places within an area are given as the text sees
//! them: "along" its lines, and "down" from one line to the next.

use super::{Block, InkPart};
use crate::paper::{Bitmap, Rect, Turn};
use crate::receipt::sheet::Item;

const WORK_PER_CLEARED_ITEM: usize = 10;

#[derive(Clone, Debug)]
pub(in crate::printer) struct Page {
    /// The bitmap grows downwards as ink arrives.
    ink: Bitmap,
    /// The part of `ink` that is in the second colour.
    red: Option<Bitmap>,
    items: Vec<PlacedItem>,
    area: Rect,
    turn: Turn,
    /// How many areas have been begun, the current one included.
    area_count: u32,
    steps_per_dot: u32,
    /// Where the baseline starts in each new area.
    first_baseline_dots: u32,
    /// How far down the area the baseline is. It is `None` until the first vertical move.
    baseline_steps: Option<u32>,
    /// The page takes paper at least down to this row, whatever the current area.
    least_rows: u32,
    /// Where in the job the first ink comes from that has not been printed yet.
    unprinted_offset: Option<u64>,
}

#[derive(Clone, Debug)]
struct PlacedItem {
    order: ReadingOrder,
    item: Item,
}

/// Sorts the lines of a page for reading: upright lines from the top of the page, whatever their
/// area, and then turned lines area by area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct ReadingOrder {
    /// This is 0 for every upright line, and otherwise the number of the line's area.
    turned_area: u32,
    baseline_dots: u32,
    /// A barcode's digits are a further line on the same baseline.
    line_in_block: u32,
}

impl Page {
    pub(super) fn new(width_dots: u32, steps_per_dot: u32, first_baseline_dots: u32) -> Self {
        Self {
            ink: Bitmap::new(width_dots, 0),
            red: None,
            items: Vec::new(),
            area: Rect::default(),
            turn: Turn::None,
            area_count: 0,
            steps_per_dot,
            first_baseline_dots,
            baseline_steps: None,
            least_rows: 0,
            unprinted_offset: None,
        }
    }

    /// Goes to the first line of `area`, whose text will be turned by `turn`.
    pub(super) fn begin_area(&mut self, area: Rect, turn: Turn) {
        self.area = area;
        self.turn = turn;
        self.baseline_steps = None;
        self.area_count = self.area_count.saturating_add(1);
    }

    /// Makes the page take paper down to the bottom of the current area, whatever areas follow.
    pub(super) fn keep_paper_for_area(&mut self) {
        self.least_rows = self.least_rows.max(self.area.bottom());
    }

    /// The area as the text sees it: its width runs along the lines, and its height down them.
    pub fn text_area(&self) -> Rect {
        if self.is_sideways() {
            Rect::new(0, 0, self.area.height, self.area.width)
        } else {
            Rect::new(0, 0, self.area.width, self.area.height)
        }
    }

    pub(super) fn is_sideways(&self) -> bool {
        self.turn.is_sideways()
    }

    pub(super) fn baseline_steps(&self) -> u32 {
        self.baseline_steps
            .unwrap_or(self.first_baseline_dots * self.steps_per_dot)
    }

    pub(super) fn set_baseline_steps(&mut self, steps: u32) {
        self.baseline_steps = Some(steps);
    }

    pub(super) fn baseline_dots(&self) -> u32 {
        self.baseline_steps() / self.steps_per_dot
    }

    /// How many rows of a 2D symbol lie above the baseline.
    ///
    /// A symbol hangs from the baseline, or from the area's corner if the baseline has not moved.
    pub fn symbol_ascent_dots(&self) -> u32 {
        match self.baseline_steps {
            Some(_) => 0,
            None => self.first_baseline_dots,
        }
    }

    pub fn items(&self) -> impl ExactSizeIterator<Item = &Item> {
        self.items.iter().map(|placed| &placed.item)
    }

    pub fn has_unprinted_ink(&self) -> bool {
        self.unprinted_offset.is_some()
    }

    pub(super) fn unprinted_offset(&self) -> Option<u64> {
        self.unprinted_offset
    }

    /// Draws `ink` with its top left corner at a place in the area, which may lie above the area.
    ///
    /// The boxes of `items` count from that corner. Returns whether any ink fell outside the area.
    pub(super) fn place(
        &mut self,
        ink: InkPart<'_>,
        items: impl Iterator<Item = Item>,
        along_dots: u32,
        down_dots: i64,
    ) -> bool {
        let text_area = self.text_area();
        let rows_above_area = u32::try_from(-down_dots).unwrap_or(0);
        let top = down_dots.clamp(0, text_area.height.into()) as u32;
        let room = Rect::new(
            0,
            rows_above_area,
            text_area.width.saturating_sub(along_dots),
            text_area.height - top,
        );
        let whole = Rect::new(0, 0, ink.part.width, ink.part.height);
        let Some(visible) = whole.intersection(room) else {
            return ink.bitmap.has_ink_in(ink.part);
        };
        let (area, turn) = (self.area, self.turn);
        let on_page = |bounds: Rect| {
            let left = along_dots + bounds.x;
            let top = top + bounds.y - rows_above_area;
            Rect::new(left, top, bounds.width, bounds.height)
                .turned(turn, text_area.width, text_area.height)
                .moved(area.x, area.y)
        };

        let kept_part = visible.moved(ink.part.x, ink.part.y);
        let kept_ink = ink.bitmap.cropped(kept_part).turned(turn);
        let has_ink = kept_ink.has_ink();
        for mut item in items {
            let Some(bounds) = item.bounds.intersection(visible) else {
                continue;
            };
            item.bounds = on_page(bounds);
            item.indent_dots = along_dots + bounds.x;
            item.turn = turn;
            item.placement.is_on_page = true;
            item.placement.room_dots = text_area.width;
            if has_ink {
                self.unprinted_offset.get_or_insert(item.offset);
            }
            let order = self.reading_order(item.line);
            self.items.push(PlacedItem { order, item });
        }
        if has_ink {
            let target = on_page(visible);
            self.ink.grow_to(target.bottom());
            self.ink.draw(&kept_ink, target.x, target.y);
            self.keep_paper_for_area();
            if let Some(red) = ink.red {
                let red_page = self
                    .red
                    .get_or_insert_with(|| Bitmap::new(self.ink.width(), 0));
                red_page.grow_to(target.bottom());
                red_page.draw(&red.cropped(kept_part).turned(turn), target.x, target.y);
            }
        }
        ink.bitmap.has_ink_outside(ink.part, kept_part)
    }

    fn reading_order(&self, line_in_block: u32) -> ReadingOrder {
        if self.turn == Turn::None {
            ReadingOrder {
                turned_area: 0,
                baseline_dots: self.area.y.saturating_add(self.baseline_dots()),
                line_in_block,
            }
        } else {
            ReadingOrder {
                turned_area: self.area_count,
                baseline_dots: self.baseline_dots(),
                line_in_block,
            }
        }
    }

    /// Blanks the current area, and returns the work that it took.
    pub(super) fn clear_area(&mut self) -> u64 {
        let area = self.area;
        let is_inside = |bounds: Rect| bounds.intersection(area) == Some(bounds);
        self.ink.clear(area);
        if let Some(red) = &mut self.red {
            red.clear(area);
        }
        self.items.retain(|placed| !is_inside(placed.item.bounds));
        if !self.ink.has_ink() {
            self.unprinted_offset = None;
        }
        (self.ink.as_bytes().len() / 2 + self.items.len() * WORK_PER_CLEARED_ITEM) as u64
    }

    /// A copy of the page for the paper: down to the bottom of its areas, with numbered lines.
    pub(super) fn print(&mut self) -> Block {
        self.unprinted_offset = None;
        let height = self.least_rows.max(self.area.bottom());
        let ink = self.ink.cropped(Rect::new(0, 0, self.ink.width(), height));

        let mut lines: Vec<ReadingOrder> = self.items.iter().map(|placed| placed.order).collect();
        lines.sort_unstable();
        lines.dedup();
        let numbered = |placed: &PlacedItem| Item {
            line: lines.partition_point(|line| *line < placed.order) as u32,
            ..placed.item.clone()
        };
        Block {
            ink,
            red: self.red.clone(),
            items: self.items.iter().map(numbered).collect(),
        }
    }
}
