//! The paper as it passes the print head, and the sheets that are cut from it.

#[cfg(feature = "cli")]
mod handover;

#[cfg(feature = "cli")]
pub(crate) use handover::RowTaker;

use super::InkPart;
use crate::paper::{Bitmap, Rect, Turn};
use crate::profile::Profile;
use crate::receipt::placement::EmptyCuts;
use crate::receipt::sheet::{Cut, Item, Sheet};

#[derive(Clone, Debug)]
pub(in crate::printer) struct Roll {
    /// The sheet being printed, from below its `handed_rows` down to the print head.
    ink: Bitmap,
    /// The rows at the top of that sheet that were handed over, and are no longer here.
    handed_rows: u32,
    /// Until then, the rows at its top that are known to be blank.
    blank_rows: u32,
    /// The red part of `ink`, down to its last row. Only a printer with two colours has it.
    red: Option<Bitmap>,
    items: Vec<Item>,
    /// The lines printed on that sheet, blank ones included.
    line_count: u32,
    /// The sheets cut in this job.
    sheet_count: u64,
    /// The cuts since the last sheet.
    empty_cuts: EmptyCuts,
    /// The rows fed since the power came on.
    fed_rows: u64,
    /// Whether any of the paper that was cut or handed over in this job has ink.
    has_printed_ink: bool,
    steps_per_dot: u32,
    dpi: u32,
    side_margin_dots: u32,
    /// The steps by which the paper has passed the last whole row.
    spare_steps: u32,
    /// The sheets that nobody has taken yet. They count against the limits, as does all that was
    /// only handed over.
    finished: Vec<Sheet>,
    finished_rows: u64,
    finished_items: usize,
}

impl Roll {
    pub fn new(profile: &Profile) -> Self {
        Self {
            ink: Bitmap::new(profile.width_dots, 0),
            handed_rows: 0,
            blank_rows: 0,
            red: (profile.colors == 2).then(|| Bitmap::new(profile.width_dots, 0)),
            items: Vec::new(),
            line_count: 0,
            sheet_count: 0,
            empty_cuts: EmptyCuts::default(),
            fed_rows: 0,
            has_printed_ink: false,
            steps_per_dot: profile.steps_per_dot,
            dpi: profile.dpi,
            side_margin_dots: profile.side_margin_dots,
            spare_steps: 0,
            finished: Vec::new(),
            finished_rows: 0,
            finished_items: 0,
        }
    }

    pub fn start_job(&mut self) {
        self.sheet_count = 0;
        self.has_printed_ink = false;
    }

    pub fn row_bytes(&self) -> usize {
        self.ink.stride()
    }

    /// The dots in one row of the sheet being printed.
    pub fn row(&self, y: u32) -> &[u8] {
        self.ink.row(y - self.handed_rows)
    }

    /// Whether any of the last `rows` of the sheet being printed has ink.
    pub(super) fn has_ink_in_last_rows(&self, rows: u32) -> bool {
        let bottom = self.ink.height();
        self.ink
            .has_ink_in_rows(bottom.saturating_sub(rows), bottom)
    }

    /// The items of the sheet being printed.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn line_count(&self) -> u32 {
        self.line_count
    }

    pub fn sheet_count(&self) -> u64 {
        self.sheet_count
    }

    pub fn fed_rows(&self) -> u64 {
        self.fed_rows
    }

    pub fn has_printed_ink(&self) -> bool {
        self.has_printed_ink
    }

    /// The row under the print head, which is the next to be printed.
    pub(super) fn head_row(&self) -> u32 {
        self.handed_rows + self.ink.height()
    }

    /// How many rows a feed of `steps` would add.
    pub(super) fn rows_for(&self, steps: u32) -> u32 {
        (self.spare_steps + steps) / self.steps_per_dot
    }

    pub(super) fn feed(&mut self, steps: u32) {
        let rows = self.rows_for(steps);
        self.spare_steps = (self.spare_steps + steps) % self.steps_per_dot;
        self.fed_rows += u64::from(rows);
        self.ink.grow_to(self.ink.height() + rows);
    }

    /// Counts blank lines, so that the sheet has at least `line_count` lines.
    pub(super) fn extend_lines_to(&mut self, line_count: u32) {
        self.line_count = self.line_count.max(line_count);
    }

    /// Blackens a box on paper that has been fed, without recording an item.
    pub fn fill(&mut self, area: Rect) {
        let y = area.y - self.handed_rows;
        self.ink.fill(Rect { y, ..area });
    }

    /// Puts `ink` on paper that has been fed, with its top left corner at `left` and `top`.
    ///
    /// The boxes of `items` count from that corner. Printing upside down turns the paper's whole
    /// width, so it also mirrors the place.
    pub(super) fn print(
        &mut self,
        ink: InkPart<'_>,
        items: impl Iterator<Item = Item>,
        left: u32,
        top: u32,
        is_upside_down: bool,
    ) {
        let strip = Rect::new(0, 0, self.ink.width(), ink.part.height);
        let turn = if is_upside_down {
            Turn::Half
        } else {
            Turn::None
        };
        let top_in_ink = top - self.handed_rows;
        let draw = |paper: &mut Bitmap, source: &Bitmap| {
            if is_upside_down {
                let mut upright = Bitmap::new(strip.width, strip.height);
                upright.draw_part(source, ink.part, left, 0);
                paper.draw(&upright.turned(Turn::Half), 0, top_in_ink);
            } else {
                paper.draw_part(source, ink.part, left, top_in_ink);
            }
        };
        draw(&mut self.ink, ink.bitmap);
        if let (Some(paper), Some(source)) = (&mut self.red, ink.red) {
            paper.grow_to(top_in_ink + strip.height);
            draw(paper, source);
        }

        let first_line = self.line_count;
        for mut item in items {
            let Some(bounds) = item.bounds.moved(left, 0).intersection(strip) else {
                continue;
            };
            // The turned lines of a page already have their indent and their turn.
            if item.turn == Turn::None {
                item.indent_dots = bounds.x;
                item.turn = turn;
            }
            item.bounds = bounds.turned(turn, strip.width, strip.height).moved(0, top);
            item.line += first_line;
            self.extend_lines_to(item.line + 1);
            self.items.push(item);
        }
    }

    /// Turns the last `rows` of the sheet by half a circle, with the items that begin on them.
    pub(super) fn turn_last_rows(&mut self, rows: u32) {
        let top = self.head_row() - rows;
        let turned = Rect::new(0, top - self.handed_rows, self.ink.width(), rows);
        for paper in [Some(&mut self.ink), self.red.as_mut()]
            .into_iter()
            .flatten()
        {
            let part = paper.cropped(turned).turned(Turn::Half);
            paper.grow_to(turned.bottom());
            paper.clear(turned);
            paper.draw(&part, 0, turned.y);
        }
        for item in self
            .items
            .iter_mut()
            .rev()
            .take_while(|item| item.bounds.y >= top)
        {
            item.bounds.y -= top;
            item.bounds = item
                .bounds
                .turned(Turn::Half, turned.width, rows)
                .moved(0, top);
            item.turn = item.turn.opposite();
        }
    }

    /// Ends the sheet above `row`. What lies below that row starts the next sheet.
    pub(super) fn cut(&mut self, row: u32, cut: Option<Cut>) {
        if row == 0 {
            let count = match cut {
                Some(Cut::Full) => &mut self.empty_cuts.full,
                Some(Cut::Partial) => &mut self.empty_cuts.partial,
                None => return,
            };
            *count = count.saturating_add(1);
            return;
        }
        let ink_below = self.ink.split_off(row - self.handed_rows);
        self.handed_rows = 0;
        self.blank_rows = 0;
        let bitmap = std::mem::replace(&mut self.ink, ink_below);
        let red = self.red.as_mut().and_then(|red| cut_red(red, row));

        // An item that the blade splits goes with its larger part.
        let is_below = |item: &mut Item| item.bounds.y + item.bounds.height / 2 >= row;
        let mut items = std::mem::take(&mut self.items);
        self.items = items.extract_if(.., is_below).collect();
        let first_line_below = self.items.iter().map(|item| item.line).min();
        let line_count = first_line_below.unwrap_or(self.line_count);
        for item in &mut items {
            item.bounds.height = item.bounds.bottom().min(row) - item.bounds.y;
        }
        for item in &mut self.items {
            let top = item.bounds.y.max(row);
            item.bounds.height = item.bounds.bottom() - top;
            item.bounds.y = top - row;
            item.line -= line_count;
        }
        self.line_count -= line_count;

        self.has_printed_ink = self.has_printed_ink || bitmap.has_ink();
        self.finished_rows += u64::from(row);
        self.finished_items += items.len();
        self.finished.push(Sheet {
            bitmap,
            red,
            items,
            cut,
            index: self.sheet_count,
            empty_cuts_before: std::mem::take(&mut self.empty_cuts),
            line_count,
            dpi: self.dpi,
            side_margin_dots: self.side_margin_dots,
        });
        self.sheet_count += 1;
    }

    /// Tears off the paper after the last cut, which becomes a sheet only if it has ink.
    pub fn tear_off(&mut self) {
        if self.handed_rows > 0 || self.ink.has_ink() {
            self.cut(self.head_row(), None);
        }
        self.ink = Bitmap::new(self.ink.width(), 0);
        if let Some(red) = &mut self.red {
            *red = self.ink.clone();
        }
        self.blank_rows = 0;
        self.items.clear();
        self.line_count = 0;
        self.spare_steps = 0;
    }

    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        self.finished_rows = 0;
        self.finished_items = 0;
        std::mem::take(&mut self.finished)
    }

    pub fn take_empty_cuts(&mut self) -> EmptyCuts {
        std::mem::take(&mut self.empty_cuts)
    }

    pub fn held_rows(&self) -> u64 {
        self.finished_rows + u64::from(self.head_row())
    }

    pub fn held_items(&self) -> usize {
        self.finished_items + self.items.len()
    }
}

/// Takes the rows above `row` off the roll's red ink, and returns them unless they are blank.
fn cut_red(red: &mut Bitmap, row: u32) -> Option<Bitmap> {
    if red.height() == 0 {
        return None;
    }
    red.grow_to(row);
    let below = red.split_off(row);
    Some(std::mem::replace(red, below)).filter(Bitmap::has_ink)
}
