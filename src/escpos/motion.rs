//! The commands that feed, move the print position and set the print area.

use super::command::Motion;
use super::units::Units;
use crate::paper::Rect;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;

pub(super) fn apply(printer: &mut Printer, units: &mut Units, name: &str, motion: Motion<'_>) {
    match motion {
        Motion::Units(across, down) => *units = Units(across, down),
        Motion::LineSpacing(None) => {
            printer.spacing().line_steps =
                printer.profile.line_spacing_dots * printer.profile.steps_per_dot;
        }
        Motion::LineSpacing(Some(n)) => {
            printer.spacing().line_steps = units.between_lines_steps(printer, n) as u32
        }
        Motion::Feed(n) => printer.feed_steps(units.between_lines_steps(printer, n) as u32),
        Motion::FeedBack => {
            printer.feed_steps(0);
            let message = format_args!(
                "{name} prints the line, but a thermal printer cannot feed the paper back; use page mode to print above"
            );
            printer.journal.report(Code::UnsupportedCommand, message);
        }
        Motion::MoveTo(n) => printer.move_to(units.along_line_dots(printer, n)),
        Motion::MoveBy(n) => printer.move_by(units.along_line_dots(printer, n)),
        Motion::BaselineTo(n) => {
            printer.move_baseline(units.between_lines_steps(printer, n), false)
        }
        Motion::BaselineBy(n) => printer.move_baseline(units.between_lines_steps(printer, n), true),
        Motion::LeftMargin(n) => {
            let dots = units.across_dots(printer, n) as u32;
            if printer.takes_line_command(name, dots != printer.settings.margin_dots) {
                printer.settings.margin_dots = dots;
            }
        }
        Motion::AreaWidth(n) => {
            let dots = (units.across_dots(printer, n) as u32).min(printer.profile.width_dots);
            if printer.takes_line_command(name, dots != printer.settings.area_width_dots) {
                printer.settings.area_width_dots = dots;
            }
        }
        Motion::TabStops(columns) => printer.set_tab_stops(columns),
        Motion::PageArea([x, y, width, height]) => {
            let [x, width] = [x, width].map(|n| units.across_dots(printer, n) as u32);
            let [y, height] = [y, height].map(|n| units.down_dots(printer, n) as u32);
            printer.set_page_area(Rect::new(x, y, width, height));
        }
        Motion::ReturnToStart { prints } => {
            if printer.needs_standard_mode(name) && !printer.takes_line_command(name, false) {
                if prints {
                    printer.feed_lines(1)
                } else {
                    printer.discard_line()
                }
            }
        }
    }
}
