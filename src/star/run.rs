//! Carries out Star commands, or hands them to the file that does.

use super::command::{
    Drawer, FormCommand, RasterCommand, Reset, StarCommand, StarDocumentStep, StarGrammar,
    StarTextSetting, StatusCommand,
};
use super::offline::opens_on_arrival;
use super::raster::print_packed;
use super::status::send_symbol_size;
use super::{DEFAULT_DRAWER_PULSE, Star, text};
use crate::command::{Interpreter, Listening};
use crate::message::advice::{Advice, Fix};
use crate::printer::{Action, CutPlace, Printer};
use crate::receipt::diagnostic::Code;
use crate::receipt::event::EventKind;
use crate::receipt::sheet::Cut;
use crate::symbol::BarcodeDialect;

/// The margins must leave 36 mm between them.
const NARROWEST_AREA_DOTS: u32 = 288;
const ESC: u8 = 0x1b;

impl Interpreter for Star {
    type Grammar = StarGrammar;

    fn listening(&self) -> Listening {
        if self.is_deselected {
            Listening::Deselected
        } else if self.raster.is_on() {
            Listening::ForRaster
        } else {
            Listening::Normally
        }
    }

    fn run(&mut self, printer: &mut Printer, name: &str, command: StarCommand<'_>) {
        let steps_per_dot = printer.profile().steps_per_dot;
        let margin_dots = printer.settings().margin_dots;
        let was_obeyed_early = self.look_ahead.has_passed(printer);
        match command {
            StarCommand::Do(action) => printer.perform(name, action),
            StarCommand::Reset(reset) => self.reset(printer, name, reset),
            StarCommand::Select(is_selected) => {
                self.is_deselected = !is_selected;
                self.has_reported_loss = false;
            }
            StarCommand::CodePage(page) => {
                printer.perform(name, Action::Utf8(false));
                printer.perform(name, Action::CodePage(page));
            }
            StarCommand::MissingCodePage(number) => {
                printer.perform(name, Action::Utf8(false));
                printer.perform(name, Action::MissingCodePage(number));
            }
            StarCommand::Status(command) if command.is_immediate() && was_obeyed_early => {}
            StarCommand::Status(command) => self.run_status(printer, name, command),
            StarCommand::Text(setting) => text::apply(printer, setting),
            StarCommand::Form(FormCommand::NextPage) => {
                self.turnover.end_page(printer);
                self.form.run(printer, FormCommand::NextPage);
                self.turnover.start_page(printer);
            }
            StarCommand::Turnover(is_on) => self.turnover.switch(printer, is_on),
            StarCommand::StartPrinting => {
                self.turnover.end_page(printer);
                self.turnover.start_page(printer);
            }
            StarCommand::Form(command) => self.form.run(printer, command),
            StarCommand::Raster(RasterCommand::Drawers { first, second })
                if self.raster.is_on() =>
            {
                if first {
                    self.open_drawer(printer, Drawer::First);
                }
                if second {
                    self.open_drawer(printer, Drawer::Second);
                }
            }
            StarCommand::Raster(command) => {
                self.raster.run(printer, name, command, &mut self.turnover);
                self.form.start_page(printer);
            }
            StarCommand::LineSpacing(dots) => {
                printer.spacing_mut().line_steps = dots * steps_per_dot
            }
            StarCommand::Feed(dots) => printer.feed_dots(dots),
            StarCommand::MoveTo(dots) => printer.move_to(dots.into()),
            StarCommand::MoveBy(dots) => printer.move_by(dots.into()),
            StarCommand::LeftLimit(column) => {
                let left_dots = u32::from(column) * printer.character_pitch_dots();
                let right_dots = margin_dots + printer.settings().area_width_dots;
                set_limits(printer, name, left_dots, right_dots);
            }
            StarCommand::RightLimit(column) => {
                let right_dots = u32::from(column) * printer.character_pitch_dots();
                set_limits(printer, name, margin_dots, right_dots);
            }
            StarCommand::PrintWidth(dots) => {
                let paper_dots = printer.profile().width_dots;
                printer.set_margins(0, dots.unwrap_or(paper_dots).min(paper_dots));
            }
            StarCommand::TabStops(stops) => printer.set_tab_stops(stops),
            StarCommand::PageArea(area) => printer.set_page_area(area),
            StarCommand::BaselineTo(dots) => {
                printer.move_baseline_to((dots * steps_per_dot).into())
            }
            StarCommand::BaselineBy(dots) => {
                printer.move_baseline_by(i64::from(dots) * i64::from(steps_per_dot));
            }
            StarCommand::PackedRaster(packed) => print_packed(printer, name, packed),
            StarCommand::DefineLogos(logos) => {
                printer.flush_line();
                printer.define_logos(&logos);
                self.reset(printer, name, Reset::RESTART);
            }
            StarCommand::PrintAllLogos(scale) => {
                self.reset(printer, name, Reset::Initialise);
                if printer.print_all_logos(scale) {
                    printer.cut(name, Cut::Partial, CutPlace::Fed(0));
                }
                self.reset(printer, name, Reset::RESTART);
            }
            StarCommand::EraseLogos => {
                printer.flush_line();
                printer.images_mut().erase_logos();
                self.reset(printer, name, Reset::RESTART);
            }
            StarCommand::Barcode {
                symbology,
                style,
                feeds,
                data,
            } => {
                printer.print_barcode(symbology, BarcodeDialect::Star, data, &style);
                if feeds {
                    printer.feed_lines(1);
                }
            }
            StarCommand::SymbolSize(kind) => send_symbol_size(printer, kind),
            StarCommand::Cut { kind, feeds } => {
                let place = if feeds {
                    CutPlace::Fed(0)
                } else {
                    CutPlace::AtBlade
                };
                printer.flush_line();
                self.turnover.end_page(printer);
                printer.cut(name, kind, place);
                self.turnover.start_page(printer);

                self.form.start_page(printer);
            }
            StarCommand::DrawerPulse(pulse) => self.drawer_pulse = pulse,
            StarCommand::Drawer(_) if was_obeyed_early && opens_on_arrival(printer, name) => {}
            StarCommand::Drawer(drawer) => self.open_drawer(printer, drawer),
            StarCommand::BuzzerPulse(pulse) => self.buzzer_pulse = pulse,
            StarCommand::Buzz(count) => printer.record_event(EventKind::Beep {
                count: count.into(),
                on_ms: self.buzzer_pulse.on_ms,
                off_ms: self.buzzer_pulse.off_ms,
            }),
        }
    }

    fn skip(&mut self, printer: &mut Printer, bytes: &[u8]) {
        if self.has_reported_loss {
            return;
        }
        // Drivers pad raster pages with NULs, and send set-up commands after entering that mode.
        // Only text is worth a warning there.
        let is_text = bytes[0] != ESC && bytes.iter().any(|&byte| byte >= b' ');
        if self.is_deselected {
            printer.journal_mut().report(
                Code::Deselected,
                Advice::new(
                    "DC3 deselected the printer, so it drops everything from here up to DC1",
                )
                .fix("send that first")
                .means(Fix::send(b"\x11")),
            );
        } else if is_text {
            printer.journal_mut().report(
                Code::WrongMode,
                Advice::new("raster mode drops text")
                    .fix("leave it with ESC * r B first")
                    .means(Fix::send(b"\x1b*rB")),
            );
        }
        self.has_reported_loss = self.is_deselected || is_text;
    }

    fn after(&mut self, printer: &mut Printer) {
        self.form.skip_bottom_margin(printer);
        self.look_ahead.catch_up(printer);
    }

    fn switches_multibyte(command: &StarCommand<'_>) -> Option<bool> {
        match command {
            StarCommand::CodePage(_)
            | StarCommand::MissingCodePage(_)
            | StarCommand::Text(StarTextSetting::ShiftJis(_)) => Some(false),
            _ => None,
        }
    }

    fn is_awaited(command: &StarCommand<'_>) -> bool {
        match command {
            StarCommand::Status(command) => !matches!(command, StatusCommand::Automatic(_)),
            StarCommand::SymbolSize(_) | StarCommand::Cut { .. } | StarCommand::Drawer(_) => true,
            _ => false,
        }
    }
}

impl Star {
    fn run_status(&mut self, printer: &mut Printer, name: &str, command: StatusCommand) {
        if let StatusCommand::Document { step, .. } = command {
            match step {
                StarDocumentStep::CountPrint | StarDocumentStep::End => printer.flush_line(),
                StarDocumentStep::Start => self.reset(printer, name, Reset::Initialise),
                StarDocumentStep::SendCounter | StarDocumentStep::ClearCounter => {}
            }
        }
        self.status.run(printer, command);
    }

    pub(super) fn open_drawer(&self, printer: &mut Printer, drawer: Drawer) {
        let (pin, pulse) = match drawer {
            Drawer::First => (2, self.drawer_pulse),
            Drawer::Second => (5, DEFAULT_DRAWER_PULSE),
        };
        printer.record_event(EventKind::Drawer {
            pin,
            on_ms: pulse.on_ms,
            off_ms: pulse.off_ms,
        });
    }
}

/// Sets the margins from two distances from the left edge of the paper.
fn set_limits(printer: &mut Printer, name: &str, left_dots: u32, right_dots: u32) {
    let paper_dots = printer.profile().width_dots;
    let width_dots = right_dots.min(paper_dots).saturating_sub(left_dots);
    if width_dots >= NARROWEST_AREA_DOTS.min(paper_dots) {
        printer.set_margins(left_dots, width_dots);
    } else {
        printer.journal_mut().report(
            Code::OutOfRange,
            Advice::new(format!(
                "{name} is void, as it would leave {width_dots} dots between the margins"
            ))
            .fix(format!("leave at least {NARROWEST_AREA_DOTS}")),
        );
    }
}
