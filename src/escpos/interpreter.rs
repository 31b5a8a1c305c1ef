//! Carries out ESC/POS commands.

use super::command::{BarcodeCommand, Command, CutFeed, EscPosGrammar, Query, TextSetting};
use super::state::EscPos;
use crate::command::{Body, Frame, Interpreter, Listening};
use crate::printer::{Action, CutPlace, Printer, SymbolKind, SymbolSetting, TestPattern};
use crate::receipt::diagnostic::Code;
use crate::symbol::Pdf417Correction;

/// The wide element of a two-width barcode, by the narrow one from 2 dots up.
const WIDE_DOTS: [u32; 5] = [5, 8, 10, 13, 16];

impl Interpreter for EscPos {
    type Grammar = EscPosGrammar;

    fn listening(&self) -> Listening {
        match self.key_list {
            _ if self.is_deselected || self.is_shut_down => Listening::Deselected,
            Some(_) => Listening::ForHandshake,
            None => Listening::Normally,
        }
    }

    fn before(&mut self, printer: &mut Printer, frame: &Frame<'_, EscPosGrammar>) {
        if !matches!(
            frame.body,
            Body::Command(Command::Query(Query::Handshake(_)) | Command::RealTime)
        ) {
            self.key_list = None;
        }
        self.record(printer, frame);
    }

    fn run(&mut self, printer: &mut Printer, name: &str, command: Command<'_>) {
        let units = self.modes.units;
        match command {
            Command::Do(action) => printer.perform(name, action),
            Command::Initialise => self.initialise(printer, "ESC @ dropped it"),
            Command::Select(is_selected) => (self.is_deselected, self.has_reported_loss) = (!is_selected, false),
            Command::RealTime => {}
            Command::AllowRealTime([pulse, shutdown]) => {
                self.modes.allows_pulse = pulse.unwrap_or(self.modes.allows_pulse);
                self.modes.allows_shutdown = shutdown.unwrap_or(self.modes.allows_shutdown);
            }
            Command::Query(query) => self.answer(printer, query),
            Command::Text(setting) => super::text::apply(printer, units, setting),
            Command::Motion(motion) => super::motion::apply(printer, &mut self.modes.units, name, motion),
            Command::Barcode(command) => self.barcode(printer, command),
            Command::Serial(command) => {
                if let Some(number) = self.modes.serial.run(command) {
                    printer.print_own_text(&number);
                }
            }
            Command::Cut(kind, feed) => {
                let steps = |n: u8| units.down_steps(printer, n) as u32;
                let place = match feed {
                    CutFeed::None => CutPlace::AtBlade,
                    CutFeed::Fed(n) => CutPlace::Fed(steps(n)),
                    CutFeed::FedAndPulledBack(n) => CutPlace::FedAndPulledBack(steps(n)),
                    CutFeed::Reserved(n) => CutPlace::Reserved(steps(n)),
                };
                printer.cut(name, kind, place);
            }
            Command::DefineLogos(logos) => {
                if printer.needs_standard_mode(name) && printer.takes_line_command(name, true) {
                    printer.define_logos(&logos);
                    self.restart(printer, "FS q reset the printer");
                }
            }
            Command::DefineBmp(memory, key, file) => match super::bmp::read(file) {
                Some(graphic) => {
                    let data_bytes = graphic.as_bytes().len();
                    printer.journal.spend(data_bytes as u64 * 50);
                    printer.define_graphic(memory, key, graphic, data_bytes);
                }
                None => printer.journal.report(
                    Code::OutOfRange,
                    "GS D is void, as its BMP file cannot be read; send an uncompressed one of at most 8192x2304 dots",
                ),
            },
            Command::StorePlane { colour, picture, scale } => printer.store_plane(colour, picture, scale),
            Command::PrintPlanes => printer.print_planes(),
            Command::PageRule { from, to, is_box, stroke } => {
                let steps_per_dot = printer.profile.steps_per_dot;
                let point = |(u, v): (u32, u32)| {
                    (
                        units.along_line_dots(printer, u) as u32,
                        units.between_lines_steps(printer, v) as u32 / steps_per_dot,
                    )
                };
                printer.draw_page_rule(point(from), point(to), is_box, stroke);
            }
            Command::LevelRule { from, to, feed, stroke } => {
                let [from, to] = [from, to].map(|x| units.across_dots(printer, x) as u32);
                printer.print_rule(from, to, units.down_steps(printer, feed) as u32, stroke);
            }
            Command::UprightRule(x, stroke) => printer.set_vertical_rule(units.across_dots(printer, x) as u32, stroke),
            Command::Symbol(kind, settings, data) => printer.print_symbol_once(kind, &settings, data),
            Command::CloneSymbolKind(kind) => self.modes.clone_symbol = kind,
            Command::CloneSymbol { size, correction, module_dots, data } => {
                let kind = self.modes.clone_symbol;
                let [size, correction] = match kind {
                    SymbolKind::Qr => [SymbolSetting::QrVersion(size), SymbolSetting::qr_level(correction)],
                    _ => [
                        SymbolSetting::Pdf417Columns(size.min(30)),
                        SymbolSetting::Pdf417Correction(Pdf417Correction::Level(correction.min(8))),
                    ],
                };
                printer.print_symbol_once(
                    kind,
                    &[size, correction, SymbolSetting::ModuleDots(kind, module_dots)],
                    data,
                );
            }
            Command::ToggleMacro => self.toggle_macro(printer),
            Command::RunMacro(times) => self.run_macro(printer, times),
            Command::WriteUserMemory(address, data) => {
                if printer.needs_standard_mode(name) {
                    printer.nv.user[address..][..data.len()].copy_from_slice(data);
                }
            }
            Command::ResetCounter(counter) => {
                if printer.needs_standard_mode(name) {
                    printer.nv.reset_counter(counter);
                }
            }
            Command::StopAtNearEnd(stops) => self.watch(printer, |printer| printer.settings.stops_at_near_end = stops),
            Command::LockButton(is_locked) => printer.settings.is_button_locked = is_locked,
            Command::TestPrint(number) => {
                if printer.needs_standard_mode(name) {
                    self.restart(printer, "the test print reset the printer");
                    printer.print_test(
                        [TestPattern::HexDump, TestPattern::Status, TestPattern::Rolling][usize::from(number - 1)],
                    );
                }
            }
        }
    }

    fn skip(&mut self, printer: &mut Printer, _: &[u8]) {
        if !std::mem::replace(&mut self.has_reported_loss, true) {
            let message = match self.is_shut_down {
                true => {
                    "DLE DC4 shut the printer down, so everything from here is dropped; send that command last"
                }
                false => {
                    "the printer is deselected, so it drops everything from here up to ESC = 1; send that first, unless this is for a customer display"
                }
            };
            printer.journal.report(Code::Deselected, message);
        }
    }

    fn switches_multibyte(command: &Command<'_>) -> Option<bool> {
        match command {
            Command::Text(TextSetting::Multibyte(is_on)) => Some(*is_on),
            Command::Do(Action::Utf8(true)) => Some(false),
            _ => None,
        }
    }

    fn is_awaited(command: &Command<'_>) -> bool {
        match command {
            Command::Query(query) => *query != Query::AutomaticStatus(0),
            _ => matches!(
                command,
                Command::RealTime | Command::Cut(..) | Command::Do(Action::Signal(_))
            ),
        }
    }
}

impl EscPos {
    fn barcode(&mut self, printer: &mut Printer, command: BarcodeCommand<'_>) {
        let style = &mut self.modes.barcode;
        match command {
            BarcodeCommand::Print(symbology, rules, data) => {
                if self.modes.barcode_offset_dots > 0 {
                    printer.move_by(self.modes.barcode_offset_dots.into());
                }
                printer.print_barcode(symbology, rules, data, style);
            }
            BarcodeCommand::Height(dots) => style.height_dots = dots.into(),
            BarcodeCommand::Width(dots) => {
                (style.narrow_dots, style.wide_dots) =
                    (dots.into(), WIDE_DOTS[usize::from(dots - 2)])
            }
            BarcodeCommand::TextPosition(bits) => {
                (style.has_text_above, style.has_text_below) = (bits & 1 != 0, bits & 2 != 0)
            }
            BarcodeCommand::TextFont(font) => {
                style.font = (font, printer.profile.fonts[font as usize])
            }
            BarcodeCommand::Offset(dots) => self.modes.barcode_offset_dots = dots,
        }
    }
}
