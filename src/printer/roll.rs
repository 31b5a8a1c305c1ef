//! The paper as it passes the head, and the sheets cut from it.

use crate::paper::{Bitmap, Rect, Turn};
use crate::profile::Profile;
use crate::receipt::sheet::{Cut, Item, Sheet};

#[derive(Clone, Debug)]
pub(super) struct Roll {
    /// The sheet being printed, down to the print position.
    pub ink: Bitmap,
    pub items: Vec<Item>,
    /// Lines printed on that sheet, blank ones included.
    pub line_count: u32,
    /// Sheets cut in this job.
    pub sheet_count: u64,
    /// Rows fed since the power came on.
    pub fed_rows: u64,
    /// Whether any sheet of this job has ink.
    pub was_inked: bool,
    steps_per_dot: u32,
    dpi: u32,
    side_margin_dots: u32,
    /// The steps by which the paper has passed the last whole row.
    spare_steps: u32,
    finished: Vec<Sheet>,
    finished_rows: u64,
    finished_items: usize,
}

impl Roll {
    pub fn new(profile: &Profile) -> Self {
        Self {
            ink: Bitmap::new(profile.width_dots, 0),
            items: Vec::new(),
            line_count: 0,
            sheet_count: 0,
            fed_rows: 0,
            was_inked: false,
            steps_per_dot: profile.steps_per_dot,
            dpi: profile.dpi,
            side_margin_dots: profile.side_margin_dots,
            spare_steps: 0,
            finished: Vec::new(),
            finished_rows: 0,
            finished_items: 0,
        }
    }

    /// The next row to be printed.
    pub fn row(&self) -> u32 {
        self.ink.height()
    }

    /// How many rows a feed of `steps` would add.
    pub fn rows_for(&self, steps: u32) -> u32 {
        (self.spare_steps + steps) / self.steps_per_dot
    }

    pub fn feed(&mut self, steps: u32) {
        let rows = self.rows_for(steps);
        self.spare_steps = (self.spare_steps + steps) % self.steps_per_dot;
        self.fed_rows += u64::from(rows);
        self.ink.grow_to(self.row() + rows);
    }

    /// Puts `part` of `ink` at (`x`, `top`) on paper that has been fed. `items` are placed within that part.
    pub fn print(
        &mut self,
        (ink, part): (&Bitmap, Rect),
        items: impl Iterator<Item = Item>,
        x: u32,
        top: u32,
        flip: bool,
    ) {
        let strip = Rect::new(0, 0, self.ink.width(), part.height);
        if flip {
            let mut upright = Bitmap::new(strip.width, strip.height);
            upright.draw_part(ink, part, x, 0);
            self.ink.draw(&upright.turned(Turn::Half), 0, top);
        } else {
            self.ink.draw_part(ink, part, x, top);
        }
        let first_line = self.line_count;
        for mut item in items {
            let Some(bounds) = item.bounds.moved(x, 0).intersection(strip) else {
                continue;
            };
            // A page has laid out and turned its own lines.
            if item.turn == Turn::None {
                item.indent_dots = bounds.x;
                item.turn = if flip { Turn::Half } else { Turn::None };
            }
            item.bounds = if flip {
                bounds.turned(Turn::Half, strip.width, strip.height)
            } else {
                bounds
            }
            .moved(0, top);
            item.line += first_line;
            self.line_count = self.line_count.max(item.line + 1);
            self.items.push(item);
        }
    }

    /// Ends the sheet above `row`; what lies below starts the next one.
    pub fn cut(&mut self, row: u32, cut: Option<Cut>) {
        if row == 0 {
            return;
        }
        let rest = self.ink.split_off(row);
        let bitmap = std::mem::replace(&mut self.ink, rest);
        let mut items = std::mem::take(&mut self.items);
        // An item that the blade splits goes with its larger part.
        self.items = items
            .extract_if(.., |item| item.bounds.y + item.bounds.height / 2 >= row)
            .collect();
        let line_count = self
            .items
            .iter()
            .map(|item| item.line)
            .min()
            .unwrap_or(self.line_count);
        for item in &mut items {
            item.bounds.height = item.bounds.bottom().min(row) - item.bounds.y;
        }
        for item in &mut self.items {
            let top = item.bounds.y.max(row);
            (item.bounds.y, item.bounds.height) = (top - row, item.bounds.bottom() - top);
            item.line -= line_count;
        }
        self.line_count -= line_count;
        self.was_inked = self.was_inked || bitmap.has_ink();
        self.finished_rows += u64::from(row);
        self.finished_items += items.len();
        self.finished.push(Sheet {
            bitmap,
            items,
            cut,
            index: self.sheet_count,
            line_count,
            dpi: self.dpi,
            side_margin_dots: self.side_margin_dots,
        });
        self.sheet_count += 1;
    }

    /// Tears off the paper after the last cut, which is a sheet only if it has ink.
    pub fn tear_off(&mut self) {
        if self.ink.has_ink() {
            self.cut(self.row(), None);
        }
        self.ink = Bitmap::new(self.ink.width(), 0);
        self.items.clear();
        (self.line_count, self.spare_steps) = (0, 0);
    }

    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        (self.finished_rows, self.finished_items) = (0, 0);
        std::mem::take(&mut self.finished)
    }

    pub fn held_rows(&self) -> u64 {
        self.finished_rows + u64::from(self.row())
    }

    pub fn held_items(&self) -> usize {
        self.finished_items + self.items.len()
    }
}
