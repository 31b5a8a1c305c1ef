//! Printing the line, feeding the paper and moving the print position.

use super::line::{Area, Block};
use super::settings::Justification;
use super::state::Printer;
use crate::memory::Counter;
use crate::options::limits::Limit;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;

const LONGEST_FEED_INCHES: u32 = 40;
/// Paper up to this wide counts at its length against the limit.
const ORDINARY_WIDTH_DOTS: u64 = 640;

impl Printer {
    /// The part of the width that the current line may use.
    pub(super) fn area(&self) -> Area {
        if let Some(page) = &self.page {
            return Area {
                margin_dots: 0,
                width_dots: page.frame().width,
            };
        }
        self.line.own_area.unwrap_or_else(|| {
            let margin_dots = self.settings.margin_dots.min(self.profile.width_dots);
            Area {
                margin_dots,
                width_dots: self
                    .settings
                    .area_width_dots
                    .min(self.profile.width_dots - margin_dots),
            }
        })
    }

    /// For this line only, widens an area that cannot hold `dots`: to the right first, then to the left.
    pub(super) fn widen_area_to(&mut self, dots: u32) {
        let (area, paper_dots) = (self.area(), self.profile.width_dots);
        if dots > area.width_dots && self.page.is_none() {
            let width_dots = dots.min(paper_dots);
            self.line.own_area = Some(Area {
                margin_dots: area.margin_dots.min(paper_dots - width_dots),
                width_dots,
            });
        }
    }

    /// Sets the margins, for the next line if this one has begun.
    pub fn set_margins(&mut self, margin_dots: u32, width_dots: u32) {
        if !self.line.is_at_start() && self.page.is_none() {
            self.line.own_area = Some(self.area());
        }
        (self.settings.margin_dots, self.settings.area_width_dots) = (margin_dots, width_dots);
    }

    /// Whether a command that only works at the start of a line can be obeyed.
    /// Dropping it is reported if it `would_change` anything.
    pub fn takes_line_command(&mut self, name: &str, would_change: bool) -> bool {
        let is_taken = self.line.is_at_start() || self.is_in_page_mode();
        if !is_taken && would_change {
            self.report_mid_line(name);
        }
        is_taken
    }

    pub fn report_mid_line(&mut self, name: &str) {
        let message = format_args!(
            "{name} came in the middle of a line and was dropped; send a line feed before it"
        );
        self.journal.report(Code::DroppedMidLine, message);
    }

    /// The left edge on the paper of something that reaches `extent_dots` from the margin.
    fn justified_left(&self, extent_dots: u32) -> u32 {
        let area = self.area();
        let spare_dots = area.width_dots.saturating_sub(extent_dots);
        area.margin_dots
            + match self.settings.justification {
                Justification::Left => 0,
                Justification::Centre => spare_dots / 2,
                Justification::Right => spare_dots,
            }
    }

    /// Prints the line and feeds `count` times the line spacing.
    pub fn feed_lines(&mut self, count: u32) {
        let steps = count * self.spacing().line_steps;
        self.end_wrapped_line();
        self.print_line(steps, count);
    }

    /// Prints the line and feeds a distance.
    pub fn feed_steps(&mut self, steps: u32) {
        self.end_wrapped_line();
        self.print_line(steps, 0);
    }

    pub fn feed_dots(&mut self, dots: u32) {
        self.feed_steps(dots * self.profile.steps_per_dot);
    }

    /// Feeds blank paper, and leaves a waiting line for afterwards.
    pub fn skip_dots(&mut self, dots: u32) {
        if !self.is_in_page_mode() {
            self.feed_paper(dots * self.profile.steps_per_dot);
        }
    }

    /// Prints a line that is waiting as a line feed would, as Star does before cuts, images and symbols.
    pub fn flush_line(&mut self) {
        if !self.takes_blocks() {
            self.feed_lines(1);
        }
    }

    /// `line_count` is how many lines of the text output the feed stands for.
    pub(super) fn print_line(&mut self, steps: u32, line_count: u32) {
        let steps = steps.min(LONGEST_FEED_INCHES * self.profile.dpi * self.profile.steps_per_dot);
        if self.is_in_page_mode() {
            return self.next_page_line(steps);
        }
        let (first_line, rows) = (self.roll.line_count, self.line.used().height);
        if let Some(top) = self.feed_paper(steps.max(rows * self.profile.steps_per_dot)) {
            if !self.line.is_empty() {
                let (x, flip) = (
                    self.justified_left(self.line.extent()),
                    self.settings.is_upside_down,
                );
                self.line.drain(|strip, used, items| {
                    self.roll.print((strip, used), items, x, top, flip)
                });
                self.after_printing(rows);
            }
            // Never more lines than rows, or a tiny spacing would make endless text from no paper.
            self.roll.line_count = self
                .roll
                .line_count
                .max(first_line + line_count.min(self.roll.row() - top));
            self.nv.count(Counter::LinesFed, line_count);
            self.make_reserved_cut();
        }
        self.line.restart();
    }

    /// Prints an image or symbol at the print position and feeds its height. The line must be empty.
    pub(super) fn print_block(&mut self, block: Block, flip: bool) {
        let left = self.justified_left(self.line.x() + block.ink.width()) + self.line.x();
        self.print_block_at(block, left, flip);
    }

    pub(super) fn print_block_at(&mut self, Block { ink, items }: Block, left: u32, flip: bool) {
        if let Some(top) = self.feed_paper(ink.height() * self.profile.steps_per_dot) {
            self.roll
                .print((&ink, ink.bounds()), items.into_iter(), left, top, flip);
            self.after_printing(ink.height());
            self.make_reserved_cut();
        }
        if self.page.is_none() {
            self.line.restart();
        }
    }

    fn after_printing(&mut self, rows: u32) {
        self.journal
            .spend(u64::from(rows) * self.roll.ink.stride() as u64);
        self.nv.count(Counter::HeadFirings, rows);
        self.look_for_stripes();
    }

    /// Moves the paper on and returns the first of the new rows, or stops the job at its paper limit.
    pub(super) fn feed_paper(&mut self, steps: u32) -> Option<u32> {
        let (top, rows) = (self.roll.row(), self.roll.rows_for(steps));
        if !self.has_paper_for(rows) {
            return None;
        }
        self.journal
            .spend(u64::from(rows) * (self.roll.ink.stride() as u64 / 2 + 1));
        self.roll.feed(steps);
        self.extend_vertical_rules(top, rows);
        Some(top)
    }

    /// Stops the job if `rows` more would pass its paper limit.
    pub fn has_paper_for(&mut self, rows: u32) -> bool {
        let held_rows = self.roll.held_rows() + u64::from(rows);
        let width_dots = u64::from(self.profile.width_dots).max(ORDINARY_WIDTH_DOTS);
        let tenths_of_mm =
            held_rows * width_dots / ORDINARY_WIDTH_DOTS * 254 / u64::from(self.profile.dpi);
        if tenths_of_mm / 10 > self.journal.limits.paper_mm || held_rows > i32::MAX as u64 {
            self.journal.stop(Limit::Paper);
        }
        !self.journal.is_stopped()
    }

    /// The stops are frozen in dots, so that a later change of font does not move them.
    pub fn set_tab_stops(&mut self, columns: &[u8]) {
        let pitch_dots = self.character_pitch_dots();
        self.settings.tab_stops_dots = columns
            .iter()
            .map(|&column| u32::from(column) * pitch_dots)
            .collect();
    }

    pub(super) fn tab(&mut self) {
        let area = self.area();
        if self.language == Language::Star {
            // Star counts stops from the edge of the paper, and never tabs past the margin.
            let stops = self
                .settings
                .tab_stops_dots
                .iter()
                .filter_map(|stop| stop.checked_sub(area.margin_dots));
            if let Some(stop) = stops
                .filter(|&stop| stop < area.width_dots)
                .find(|&stop| stop > self.line.x())
            {
                self.line.move_to(stop);
            }
            return;
        }
        let has_stop_outside = self
            .settings
            .tab_stops_dots
            .last()
            .is_some_and(|&stop| stop >= area.width_dots);
        if has_stop_outside && self.line.x() >= area.width_dots && !self.line.is_at_start() {
            self.feed_lines(1);
        }
        if let Some(&stop) = self
            .settings
            .tab_stops_dots
            .iter()
            .find(|&&stop| stop > self.line.x())
        {
            self.line.move_to(stop.min(self.area().width_dots));
        }
    }

    /// Sets the position in dots from the margin.
    pub fn move_to(&mut self, x_dots: i64) {
        let width_dots = self.area().width_dots;
        match u32::try_from(x_dots) {
            Ok(x) if x < width_dots => self.line.move_to(x),
            // Clients often "move" to the end of a full line, or to where they already are.
            Ok(x) if x == self.line.x() => {}
            _ => self.journal.report(
                Code::OutsideArea,
                format_args!("a move to dot {x_dots} was ignored, as the print area is {width_dots} dots wide; check the job's width against --printer or --width"),
            ),
        }
    }

    pub fn move_by(&mut self, dots: i64) {
        self.move_to(i64::from(self.line.x()) + dots);
    }

    /// The dots that a single-byte character takes now, which is the unit of tab stops.
    pub fn character_pitch_dots(&self) -> u32 {
        self.settings
            .look(self.language, self.is_in_page_mode(), false)
            .advance_dots()
    }
}
