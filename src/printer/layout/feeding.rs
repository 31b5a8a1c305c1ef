//! Putting lines and blocks on the roll, and feeding the paper.

use super::{Block, InkPart};
use crate::memory::Counter;
use crate::options::limits::Limit;
use crate::printer::Printer;
use crate::printer::lint::check_for_overprint;

/// A printer feeds no further than this for one command.
const LONGEST_FEED_INCHES: u32 = 40;
/// Paper up to this wide counts by its length against the limit, and wider paper in proportion.
const ORDINARY_WIDTH_DOTS: u64 = 640;

impl Printer {
    /// Prints the line, and feeds `count` times the line spacing.
    pub fn feed_lines(&mut self, count: u32) {
        let steps = count * self.spacing_mut().line_steps;
        self.check_for_overflow();
        self.print_line(steps, count);
    }

    /// Prints the line, and feeds a distance.
    pub fn feed_steps(&mut self, steps: u32) {
        self.check_for_overflow();
        self.print_line(steps, 0);
    }

    pub fn feed_dots(&mut self, dots: u32) {
        self.feed_steps(dots * self.profile.steps_per_dot);
    }

    /// Feeds blank paper, and leaves any waiting line to be printed afterwards.
    pub fn skip_dots(&mut self, dots: u32) {
        if !self.is_in_page_mode() {
            self.feed_paper(dots * self.profile.steps_per_dot);
        }
    }

    /// Prints a waiting line as a line feed would, and does nothing if no line is waiting.
    pub fn flush_line(&mut self) {
        if !self.can_print_block() {
            self.feed_lines(1);
        }
    }

    /// Turns the last `rows` of the paper by half a circle, as far as they are still uncut.
    pub fn turn_last_rows(&mut self, rows: u64) {
        let rows = rows.min(self.roll.head_row().into());
        self.journal.spend(rows * self.roll.row_bytes() as u64 * 4);
        self.roll.turn_last_rows(rows as u32);
    }

    fn check_for_overflow(&mut self) {
        // The text of a narrow column is meant to wrap.
        let is_column = self.print_area().width_dots * 2 <= self.profile.width_dots;
        if is_column {
            self.overflow_lint.forget_line();
        } else {
            self.overflow_lint
                .end_line(self.line.items(), &mut self.journal);
        }
    }

    /// Prints the line and feeds `steps`, which stand for `line_count` lines in the text output.
    pub(in crate::printer) fn print_line(&mut self, steps: u32, line_count: u32) {
        let steps_per_dot = self.profile.steps_per_dot;
        let steps = steps.min(LONGEST_FEED_INCHES * self.profile.dpi * steps_per_dot);
        if self.is_in_page_mode() {
            self.next_page_line(steps);
            return;
        }
        if self.line.has_moved_back() {
            check_for_overprint(self.line.items(), &mut self.journal);
        }
        let first_line = self.roll.line_count();
        let rows = self.line.height_dots();
        if let Some(top) = self.feed_paper(steps.max(rows * steps_per_dot)) {
            if !self.line.is_empty() {
                let mut placement = self.justify(self.line.extent_dots());
                placement.feed_dots = steps / steps_per_dot;
                self.line.record_placement(placement);
                let left = placement.start_dots;
                let is_upside_down = self.settings.is_upside_down;
                self.line
                    .drain(|ink, items| self.roll.print(ink, items, left, top, is_upside_down));
                self.after_printing(rows);
            }
            // Without this cap, a tiny line spacing would make endless text from no paper.
            let fed_rows = self.roll.head_row() - top;
            self.roll
                .extend_lines_to(first_line + line_count.min(fed_rows));
            self.images.nv_mut().count(Counter::LinesFed, line_count);
            self.make_reserved_cut_if_due();
        }
        self.line.restart();
    }

    /// Puts an image or symbol at the print position: on the page, or else on the roll.
    ///
    /// On a page, `ascent_dots` of its rows lie above the baseline. On the roll it is justified,
    /// and the paper is fed by its height.
    pub(in crate::printer) fn place_block(
        &mut self,
        mut block: Block,
        ascent_dots: u32,
        is_upside_down: bool,
    ) {
        let is_at_column = self.line.take_column_mark();
        for item in &mut block.items {
            item.is_at_column = is_at_column;
        }
        if self.is_in_page_mode() {
            self.place_on_baseline(block, ascent_dots);
        } else {
            let position_dots = self.line.position_dots();
            let placement = self.justify(position_dots + block.ink.width());
            for item in &mut block.items {
                item.placement = placement;
            }
            let left = placement.start_dots + position_dots;
            self.put_block_on_roll(block, left, is_upside_down);
        }
    }

    /// Prints a block upright, `left` dots from the edge of the paper, whatever the margins.
    pub(in crate::printer) fn print_block_at(&mut self, block: Block, left: u32) {
        self.put_block_on_roll(block, left, false);
    }

    fn put_block_on_roll(&mut self, block: Block, left: u32, is_upside_down: bool) {
        let rows = block.ink.height();
        if let Some(top) = self.feed_paper(rows * self.profile.steps_per_dot) {
            let ink = InkPart::whole(&block.ink, block.red.as_ref());
            self.roll
                .print(ink, block.items.into_iter(), left, top, is_upside_down);
            self.after_printing(rows);
            self.make_reserved_cut_if_due();
        }
        if !self.is_in_page_mode() {
            self.line.restart();
        }
    }

    fn after_printing(&mut self, rows: u32) {
        let row_bytes = self.roll.row_bytes() as u64;
        self.journal.spend(u64::from(rows) * row_bytes);
        self.journal.earn_by_printing(rows);
        self.images.nv_mut().count(Counter::HeadFirings, rows);
        let (items, row) = (self.roll.items(), |y| self.roll.row(y));
        self.stripe_lint
            .check(items, row, &self.profile, self.rules, &mut self.journal);
    }

    /// Moves the paper on, and returns the first of the new rows.
    ///
    /// Returns `None` if the job is stopped, as it is when this feed would pass its paper limit.
    pub(super) fn feed_paper(&mut self, steps: u32) -> Option<u32> {
        let top = self.roll.head_row();
        let rows = self.roll.rows_for(steps);
        if !self.require_paper_for(rows) {
            return None;
        }
        let row_bytes = self.roll.row_bytes() as u64;
        self.journal.spend(u64::from(rows) * (row_bytes / 2 + 1));
        self.roll.feed(steps);
        self.vertical_rules
            .draw(&mut self.roll, top, rows, &mut self.journal);
        Some(top)
    }

    /// Stops the job if `rows` more would pass its paper limit. Returns whether it may go on.
    pub fn require_paper_for(&mut self, rows: u32) -> bool {
        let held_rows = self.roll.held_rows() + u64::from(rows);
        let width_dots = u64::from(self.profile.width_dots).max(ORDINARY_WIDTH_DOTS);
        let ordinary_rows = held_rows * width_dots / ORDINARY_WIDTH_DOTS;
        let tenths_of_mm = ordinary_rows * 254 / u64::from(self.profile.dpi);
        let is_too_long_for_png = held_rows > i32::MAX as u64;
        if tenths_of_mm / 10 > self.journal.limits().paper_mm || is_too_long_for_png {
            self.journal.stop(Limit::Paper);
        }
        !self.journal.is_stopped()
    }
}
