//! The commands that measure distances: feeds, moves, margins, page areas and rules.

use super::command::{Motion, RuleCommand};
use crate::message::advice::Advice;
use crate::paper::Rect;
use crate::printer::{Action, Point, Printer};
use crate::receipt::diagnostic::Code;

/// The fractions of an inch in which ESC/POS gives distances.
///
/// With 0 units to the inch, a unit is the mechanism's own pitch. Distances round towards zero.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct MotionUnits {
    across_per_inch: u8,
    down_per_inch: u8,
    /// ePOS-Print XML gives every distance in dots, whatever the units.
    pub is_in_dots: bool,
}

impl MotionUnits {
    /// Converts a distance across the paper.
    fn across_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        if self.is_in_dots {
            return units.into();
        }
        convert(units.into(), self.across_per_inch, printer.profile().dpi)
    }

    /// Converts a distance down the paper.
    pub fn down_steps(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        let profile = printer.profile();
        if self.is_in_dots {
            return units.into() * i64::from(profile.steps_per_dot);
        }
        let steps_per_inch = profile.dpi * profile.steps_per_dot;
        convert(units.into(), self.down_per_inch, steps_per_inch)
    }

    fn down_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        self.down_steps(printer, units) / i64::from(printer.profile().steps_per_dot)
    }

    /// Converts a distance along the line, which on a page may run up or down the paper.
    pub fn along_line_dots(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        if printer.is_writing_sideways() {
            self.down_dots(printer, units)
        } else {
            self.across_dots(printer, units)
        }
    }

    /// Converts a feed or a line spacing. Some models drop any part of a dot, command by command.
    fn feed_steps(self, printer: &Printer, units: u8) -> u32 {
        let steps = self.between_lines_steps(printer, units) as u32;
        let profile = printer.profile();
        if profile.feeds_whole_dots {
            steps - steps % profile.steps_per_dot
        } else {
            steps
        }
    }

    /// Converts a distance from one line to another.
    fn between_lines_steps(self, printer: &Printer, units: impl Into<i64>) -> i64 {
        if printer.is_writing_sideways() {
            self.across_dots(printer, units) * i64::from(printer.profile().steps_per_dot)
        } else {
            self.down_steps(printer, units)
        }
    }
}

fn convert(units: i64, units_per_inch: u8, pitch_per_inch: u32) -> i64 {
    if units_per_inch == 0 {
        units
    } else {
        units * i64::from(pitch_per_inch) / i64::from(units_per_inch)
    }
}

/// `name` is the command's mnemonic, for messages.
pub(super) fn apply(
    printer: &mut Printer,
    units: &mut MotionUnits,
    name: &str,
    motion: Motion<'_>,
) {
    match motion {
        Motion::Units { across, down } => {
            units.across_per_inch = across;
            units.down_per_inch = down;
        }
        Motion::LineSpacing(distance) => {
            let profile = printer.profile();
            let steps = match distance {
                Some(distance) => units.feed_steps(printer, distance),
                None => profile.line_spacing_dots * profile.steps_per_dot,
            };
            printer.spacing_mut().line_steps = steps;
        }
        Motion::Feed(distance) => printer.feed_steps(units.feed_steps(printer, distance)),
        Motion::FeedBack if printer.profile().is_impact() => {
            printer.feed_steps(0);
            printer.perform(name, Action::NotDrawn("a feed backwards"));
        }
        Motion::FeedBack => {
            printer.feed_steps(0);
            printer.journal_mut().report(
                Code::UnsupportedCommand,
                Advice::new(format!(
                    "{name} prints the line, but a thermal printer cannot feed the paper back"
                ))
                .fix("use page mode to print above"),
            );
        }
        Motion::MoveTo(distance) => printer.move_to(units.along_line_dots(printer, distance)),
        Motion::MoveBy(distance) => printer.move_by(units.along_line_dots(printer, distance)),
        Motion::BaselineTo(distance) => {
            printer.move_baseline_to(units.between_lines_steps(printer, distance));
        }
        Motion::BaselineBy(distance) => {
            printer.move_baseline_by(units.between_lines_steps(printer, distance));
        }
        Motion::LeftMargin(distance) => {
            let dots = units.across_dots(printer, distance) as u32;
            if printer.require_line_start(name, dots != printer.settings().margin_dots) {
                printer.settings_mut().margin_dots = dots;
            }
        }
        Motion::AreaWidth(distance) => {
            let asked_dots = units.across_dots(printer, distance) as u32;
            let dots = asked_dots.min(printer.profile().width_dots);
            if printer.require_line_start(name, dots != printer.settings().area_width_dots) {
                printer.settings_mut().area_width_dots = dots;
            }
        }
        Motion::TabStops(columns) => printer.set_tab_stops(columns),
        Motion::PageArea(area) => printer.set_page_area(Rect::new(
            units.across_dots(printer, area.x) as u32,
            units.down_dots(printer, area.y) as u32,
            units.across_dots(printer, area.width) as u32,
            units.down_dots(printer, area.height) as u32,
        )),
        Motion::ReturnToStart { prints } => {
            if !printer.require_standard_mode(name) || printer.is_at_line_start() {
                return;
            }
            if prints {
                printer.feed_lines(1);
            } else {
                printer.discard_line();
            }
        }
    }
}

pub(super) fn draw_rule(printer: &mut Printer, units: MotionUnits, rule: RuleCommand) {
    match rule {
        RuleCommand::OnPage {
            from,
            to,
            is_box,
            stroke,
        } => {
            let steps_per_dot = printer.profile().steps_per_dot;
            let in_dots = |point: Point| Point {
                along: units.along_line_dots(printer, point.along) as u32,
                down: units.between_lines_steps(printer, point.down) as u32 / steps_per_dot,
            };
            printer.draw_page_rule(in_dots(from), in_dots(to), is_box, stroke);
        }
        RuleCommand::Horizontal {
            from,
            to,
            feed,
            stroke,
        } => {
            let from_dots = units.across_dots(printer, from) as u32;
            let to_dots = units.across_dots(printer, to) as u32;
            let feed_steps = units.down_steps(printer, feed) as u32;
            printer.print_horizontal_rule(from_dots, to_dots, feed_steps, stroke);
        }
        RuleCommand::Vertical {
            from_margin,
            stroke,
        } => printer.set_vertical_rule(units.across_dots(printer, from_margin) as u32, stroke),
    }
}
