//! The page buffer of page mode.

use super::line::Block;
use crate::paper::{Bitmap, Rect, Turn};
use crate::receipt::sheet::Item;

/// Orders the lines of a page for reading: upright ones from the top, whatever their area, then
/// turned ones area by area. Holds the area's serial number, the baseline, and the line within a block.
type LineKey = (u32, u32, u32);

#[derive(Clone, Debug)]
pub(super) struct Page {
    /// Grows as ink arrives.
    ink: Bitmap,
    items: Vec<(LineKey, Item)>,
    area: Rect,
    turn: Turn,
    area_serial: u32,
    steps_per_dot: u32,
    /// Where the baseline starts in each area.
    first_baseline_dots: u32,
    /// From the edge of the area at which the text starts. `None` until the first vertical move.
    baseline_steps: Option<u32>,
    /// The bottom of the lowest area that has had ink.
    inked_bottom: u32,
    /// Where the ink that has not been printed yet begins in the job.
    pub unprinted_offset: Option<u64>,
}

impl Page {
    pub fn new(width_dots: u32, steps_per_dot: u32, first_baseline_dots: u32) -> Self {
        Self {
            ink: Bitmap::new(width_dots, 0),
            items: Vec::new(),
            area: Rect::default(),
            turn: Turn::None,
            area_serial: 0,
            steps_per_dot,
            first_baseline_dots,
            baseline_steps: None,
            inked_bottom: 0,
            unprinted_offset: None,
        }
    }

    /// Starts at the first line of `area`, writing in a direction.
    pub fn begin_area(&mut self, area: Rect, turn: Turn) {
        (self.area, self.turn, self.baseline_steps) = (area, turn, None);
        self.area_serial = self.area_serial.saturating_add(1);
    }

    /// The area as the text sees it: along the lines, and down them.
    pub fn frame(&self) -> Rect {
        let Rect { width, height, .. } = self.area;
        if self.turn.is_sideways() {
            Rect::new(0, 0, height, width)
        } else {
            Rect::new(0, 0, width, height)
        }
    }

    pub fn is_sideways(&self) -> bool {
        self.turn.is_sideways()
    }

    pub fn baseline_steps(&self) -> u32 {
        self.baseline_steps
            .unwrap_or(self.first_baseline_dots * self.steps_per_dot)
    }

    pub fn set_baseline_steps(&mut self, steps: u32) {
        self.baseline_steps = Some(steps);
    }

    pub fn baseline_dots(&self) -> u32 {
        self.baseline_steps() / self.steps_per_dot
    }

    /// The ascent that hangs a 2D symbol from the baseline, or from the area's corner if that has not moved.
    pub fn hanging_ascent(&self) -> u32 {
        if self.baseline_steps.is_some() {
            0
        } else {
            self.first_baseline_dots
        }
    }

    pub fn items(&self) -> impl ExactSizeIterator<Item = &Item> {
        self.items.iter().map(|(_, item)| item)
    }

    /// Draws `part` of `ink` from `u` along the line and `v` down the area. `items` are placed within that part.
    /// Returns whether any ink fell outside the area.
    pub fn place(
        &mut self,
        (ink, part): (&Bitmap, Rect),
        items: impl Iterator<Item = Item>,
        u: u32,
        v: i64,
    ) -> bool {
        let frame = self.frame();
        let (lost_rows, top) = (
            u32::try_from(-v).unwrap_or(0),
            v.clamp(0, frame.height.into()) as u32,
        );
        let window = Rect::new(
            0,
            lost_rows,
            frame.width.saturating_sub(u),
            frame.height - top,
        );
        let Some(seen) = Rect::new(0, 0, part.width, part.height).intersection(window) else {
            return ink.has_ink_in(part);
        };
        let on_page = |within_part: Rect| {
            let in_frame = Rect::new(
                u + within_part.x,
                top + within_part.y - lost_rows,
                within_part.width,
                within_part.height,
            );
            in_frame
                .turned(self.turn, frame.width, frame.height)
                .moved(self.area.x, self.area.y)
        };
        let (kept, target) = (seen.moved(part.x, part.y), on_page(seen));
        let kept_ink = ink.cropped(kept).turned(self.turn);
        let has_ink = kept_ink.has_ink();
        let upright_baseline = self.area.y.saturating_add(self.baseline_dots());
        let (serial, baseline) = if self.turn == Turn::None {
            (0, upright_baseline)
        } else {
            (self.area_serial, self.baseline_dots())
        };
        for mut item in items {
            let Some(bounds) = item.bounds.intersection(seen) else {
                continue;
            };
            (item.bounds, item.indent_dots, item.turn) = (on_page(bounds), u + bounds.x, self.turn);
            if has_ink {
                self.unprinted_offset.get_or_insert(item.offset);
            }
            self.items.push(((serial, baseline, item.line), item));
        }
        if has_ink {
            self.ink.grow_to(target.bottom());
            self.ink.draw(&kept_ink, target.x, target.y);
            self.inked_bottom = self.inked_bottom.max(self.area.bottom());
        }
        ink.has_ink_outside(part, kept)
    }

    /// Blanks the current area, and returns the work it took.
    pub fn clear_area(&mut self) -> u64 {
        let area = self.area;
        self.ink.clear(area);
        self.items
            .retain(|(_, item)| item.bounds.intersection(area) != Some(item.bounds));
        if !self.ink.has_ink() {
            self.unprinted_offset = None;
        }
        (self.ink.as_bytes().len() / 2 + self.items.len() * 10) as u64
    }

    /// The page as it goes on paper: down to the bottom of its areas, with its lines numbered.
    pub fn printed(&mut self) -> Block {
        self.unprinted_offset = None;
        let ink = self.ink.cropped(Rect::new(
            0,
            0,
            self.ink.width(),
            self.inked_bottom.max(self.area.bottom()),
        ));
        let mut keys: Vec<LineKey> = self.items.iter().map(|&(key, _)| key).collect();
        keys.sort_unstable();
        keys.dedup();
        let numbered = |(key, item): &(LineKey, Item)| Item {
            line: keys.partition_point(|other| other < key) as u32,
            ..item.clone()
        };
        Block {
            ink,
            items: self.items.iter().map(numbered).collect(),
        }
    }
}
