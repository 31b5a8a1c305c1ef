//! The print area, and the print position within it.

use super::PrintArea;
use crate::message::advice::{Advice, Topic};
use crate::printer::language_rules::TabOrigin;
use crate::printer::{Justification, Printer};
use crate::receipt::diagnostic::Code;
use crate::receipt::placement::LinePlacement;

impl Printer {
    /// The part of the width that the current line may use.
    pub(in crate::printer) fn print_area(&self) -> PrintArea {
        if let Some(page) = &self.page {
            return PrintArea {
                margin_dots: 0,
                width_dots: page.text_area().width,
            };
        }
        if let Some(area) = self.line.own_area {
            return area;
        }
        let paper_dots = self.profile.width_dots;
        let margin_dots = self.settings.margin_dots.min(paper_dots);
        PrintArea {
            margin_dots,
            width_dots: self.settings.area_width_dots.min(paper_dots - margin_dots),
        }
    }

    /// The dots between the print position and the end of the line.
    pub(in crate::printer) fn room_dots(&self) -> u32 {
        let width_dots = self.print_area().width_dots;
        width_dots.saturating_sub(self.line.position_dots())
    }

    /// Widens an area that cannot hold `dots`, for this line only.
    ///
    /// The area grows to the right first, and then into the left margin.
    pub(in crate::printer) fn widen_area_to(&mut self, dots: u32) {
        let area = self.print_area();
        if dots > area.width_dots && !self.is_in_page_mode() {
            let paper_dots = self.profile.width_dots;
            let width_dots = dots.min(paper_dots);
            self.line.own_area = Some(PrintArea {
                margin_dots: area.margin_dots.min(paper_dots - width_dots),
                width_dots,
            });
        }
    }

    /// Sets the left margin and the width. A line that has begun keeps the area that it had.
    pub fn set_margins(&mut self, margin_dots: u32, width_dots: u32) {
        if !self.line.is_at_start() && !self.is_in_page_mode() {
            self.line.own_area = Some(self.print_area());
        }
        self.settings.margin_dots = margin_dots;
        self.settings.area_width_dots = width_dots;
    }

    pub fn is_at_line_start(&self) -> bool {
        self.line.is_at_start()
    }

    /// Returns whether a command that only works at the start of a line can be obeyed.
    ///
    /// Dropping the command is reported only if it `would_change` anything.
    pub fn require_line_start(&mut self, name: &str, would_change: bool) -> bool {
        let is_obeyed = self.line.is_at_start() || self.is_in_page_mode();
        if !is_obeyed && would_change {
            self.report_mid_line(name);
        }
        is_obeyed
    }

    /// Returns whether an image or symbol, which `what` names, can print now.
    ///
    /// A waiting line is either printed first, or makes the printer drop the image.
    pub fn require_empty_line(&mut self, what: &str) -> bool {
        if self.rules.prints_line_before_block {
            self.flush_line();
        } else if !self.can_print_block() {
            self.report_mid_line(what);
        }
        self.can_print_block()
    }

    fn report_mid_line(&mut self, name: &str) {
        self.journal.report(
            Code::DroppedMidLine,
            Advice::new(name.to_owned())
                .about(Topic::DroppedCommand)
                .cause(" came in the middle of a line and was dropped")
                .end_line_first(self.journal.source().start),
        );
    }

    /// Where on the paper a line lies, if it reaches `extent_dots` from the margin.
    pub(super) fn justify(&self, extent_dots: u32) -> LinePlacement {
        let area = self.print_area();
        let right_dots = area.margin_dots + area.width_dots;
        let spare_dots = area.width_dots.saturating_sub(extent_dots);
        let justification = self.settings.justification;
        let (indent_dots, anchor_dots) = match justification {
            Justification::Left => (0, area.margin_dots),
            Justification::Centre => (spare_dots / 2, area.margin_dots + right_dots),
            Justification::Right => (spare_dots, right_dots),
        };
        LinePlacement {
            justification,
            anchor_dots,
            start_dots: area.margin_dots + indent_dots,
            extent_dots,
            room_dots: area.width_dots,
            feed_dots: 0,
            is_on_page: false,
        }
    }

    /// The stops are kept in dots, so that a later change of font does not move them.
    pub fn set_tab_stops(&mut self, columns: &[u8]) {
        let pitch_dots = self.character_pitch_dots();
        let in_dots = |&column: &u8| u32::from(column) * pitch_dots;
        self.settings.tab_stops_dots = columns.iter().map(in_dots).collect();
    }

    pub(in crate::printer) fn tab(&mut self) {
        match self.rules.tab_origin {
            TabOrigin::LeftMargin => self.tab_from_margin(),
            TabOrigin::PaperEdge => self.tab_from_paper_edge(),
        }
    }

    /// A stop beyond the area leads to the end of the line, and a further tab to the next line.
    fn tab_from_margin(&mut self) {
        let width_dots = self.print_area().width_dots;
        let last_stop = self.settings.tab_stops_dots.last();
        let has_stop_outside = last_stop.is_some_and(|&stop| stop >= width_dots);
        if has_stop_outside && self.line.position_dots() >= width_dots && !self.line.is_at_start() {
            self.feed_lines(1);
        }
        let position_dots = self.line.position_dots();
        let mut stops = self.settings.tab_stops_dots.iter();
        if let Some(&stop) = stops.find(|&&stop| stop > position_dots) {
            self.line
                .move_to_column(stop.min(self.print_area().width_dots));
        }
    }

    /// Stops outside the area are passed over.
    fn tab_from_paper_edge(&mut self) {
        let area = self.print_area();
        let reachable = self.line.position_dots() + 1..area.width_dots;
        let stops = self.settings.tab_stops_dots.iter();
        let mut from_margin = stops.filter_map(|stop| stop.checked_sub(area.margin_dots));
        if let Some(stop) = from_margin.find(|stop| reachable.contains(stop)) {
            self.line.move_to_column(stop);
        }
    }

    /// Sets the print position, in dots from the left margin.
    pub fn move_to(&mut self, target_dots: i64) {
        self.move_within_area(target_dots);
        if i64::from(self.line.position_dots()) == target_dots {
            self.line.mark_column();
        }
    }

    fn move_within_area(&mut self, target_dots: i64) {
        let width_dots = self.print_area().width_dots;
        match u32::try_from(target_dots) {
            Ok(dots) if dots < width_dots => self.line.move_to(dots),
            // Clients often "move" to the end of a full line, where they already are.
            Ok(dots) if dots == self.line.position_dots() => {}
            _ => self.journal.report(
                Code::OutsideArea,
                Advice::new(format!(
                    "a move to dot {target_dots} was ignored, \
                     as the print area is {width_dots} dots wide"
                ))
                .option("; check the job's width against ", "printer")
                .option(" or ", "width"),
            ),
        }
    }

    pub fn move_by(&mut self, dots: i64) {
        self.move_within_area(i64::from(self.line.position_dots()) + dots);
    }
}
