//! Carries out ESC/POS commands, or hands them to the file that does.

use super::command::{Command, CutFeed, EscPosGrammar, Query, TextSetting};
use super::hex_dump::HexDump;
use super::inflate::inflate;
use super::{EscPos, bmp, motion, text};
use crate::command::{Body, Frame, Interpreter, Listening};
use crate::message::advice::{Advice, Fix};
use crate::printer::{Action, CutPlace, GraphicMemory, Loss, Picture, Printer};
use crate::receipt::diagnostic::Code;

/// This is counted for each eight dots of a BMP file, which are converted one by one.
const WORK_PER_BMP_BYTE: u64 = 50;

impl Interpreter for EscPos {
    type Grammar = EscPosGrammar;

    fn listening(&self) -> Listening {
        if self.is_deselected || self.is_shut_down {
            Listening::Deselected
        } else if self.hex_dump.is_some() {
            Listening::ForHexDump
        } else if self.key_list.is_some() {
            Listening::ForHandshake
        } else {
            Listening::Normally
        }
    }

    fn is_waiting_for_button(&self) -> bool {
        self.stored_macro.is_waiting()
    }

    fn before(&mut self, printer: &mut Printer, frame: &Frame<'_, EscPosGrammar>) {
        let continues_key_list = matches!(
            frame.body,
            Body::Command(Command::Query(Query::Handshake(_)) | Command::RealTime)
        );
        if !continues_key_list {
            self.key_list = None;
        }
        self.stored_macro.record(frame, printer.journal_mut());
        if let Some(dump) = &mut self.hex_dump {
            dump.add(printer, frame.bytes);
        }
        if printer.profile().ignores_feed_between_rasters {
            let command = match &frame.body {
                Body::Command(command) => Some(command),
                _ => None,
            };
            self.track_raster_gap(printer, command);
        }
    }

    fn run(&mut self, printer: &mut Printer, name: &str, command: Command<'_>) {
        if self.holds_back_feed(&command) {
            return;
        }
        let units = self.modes.units;
        match command {
            Command::Do(action) => printer.perform(name, action),
            Command::Initialise => self.initialise(printer, Loss::Initialisation),
            Command::Select(is_selected) => {
                self.is_deselected = !is_selected;
                self.has_reported_loss = false;
            }
            Command::RealTime => {}
            Command::AllowRealTime { pulse, shutdown } => {
                let allowed = &mut self.modes.allowed_real_time;
                allowed.pulse = pulse.unwrap_or(allowed.pulse);
                allowed.shutdown = shutdown.unwrap_or(allowed.shutdown);
            }
            Command::Query(query) => self.answer(printer, query),
            Command::Text(setting) => text::apply(printer, units, setting),
            Command::Motion(motion) => motion::apply(printer, &mut self.modes.units, name, motion),
            Command::Barcode(command) => self.modes.barcodes.run(printer, command),
            Command::Serial(command) => {
                if let Some(number) = self.modes.serial_number.run(command) {
                    printer.print_own_text(&number);
                }
            }
            Command::Cut(kind, feed) => {
                let steps = |distance: u8| units.down_steps(printer, distance) as u32;
                let place = match feed {
                    CutFeed::None => CutPlace::AtBlade,
                    CutFeed::Fed(distance) => CutPlace::Fed(steps(distance)),
                    CutFeed::FedAndPulledBack(distance) => {
                        CutPlace::FedAndPulledBack(steps(distance))
                    }
                    CutFeed::Reserved(distance) => CutPlace::Reserved(steps(distance)),
                };
                printer.cut(name, kind, place);
            }
            Command::DefineLogos(logos) => {
                if printer.require_standard_mode(name) && printer.require_line_start(name, true) {
                    printer.define_logos(&logos);
                    self.restart(printer, "FS q reset the printer");
                }
            }
            Command::DefineBmp { memory, key, file } => define_bmp(printer, memory, key, file),
            Command::StorePlane {
                color,
                picture,
                scale,
            } => printer.store_plane(color, picture, scale),
            Command::StoreCompressedPlane {
                color,
                picture,
                scale,
            } => {
                if let Some(data) = inflate(printer, name, picture) {
                    printer.store_plane(
                        color,
                        Picture {
                            data: &data,
                            ..picture
                        },
                        scale,
                    );
                }
            }
            Command::PrintPlanes => printer.print_planes(),
            Command::Rule(rule) => motion::draw_rule(printer, units, rule),
            Command::ToggleMacro => self.stored_macro.toggle_recording(printer.journal()),
            Command::RunMacro {
                times,
                waits_for_button,
            } => self.run_macro(printer, times, waits_for_button),
            Command::WriteUserMemory { address, data } => {
                if printer.require_standard_mode(name) {
                    let memory = &mut printer.images_mut().nv_mut().user;
                    memory[address..address + data.len()].copy_from_slice(data);
                }
            }
            Command::ResetCounter(counter) => {
                if printer.require_standard_mode(name) {
                    printer.images_mut().nv_mut().reset_counter(counter);
                }
            }
            Command::StopAtNearEnd(stops) => self.change_status(printer, |printer| {
                printer.settings_mut().stops_at_near_end = stops;
            }),
            Command::LockButton(is_locked) => self.change_status(printer, |printer| {
                printer.settings_mut().is_button_locked = is_locked;
            }),
            Command::BeginHexDump => {
                if printer.require_standard_mode(name) {
                    self.restart(printer, "the hex dump reset the printer");
                    self.hex_dump = Some(HexDump::begin(printer));
                }
            }
            Command::Restart => self.restart(printer, "leaving the set-up mode reset the printer"),
            Command::TestPrint(pattern) => {
                if printer.require_standard_mode(name) {
                    self.restart(printer, "the test print reset the printer");
                    printer.print_test(pattern);
                }
            }
        }
    }

    fn skip(&mut self, printer: &mut Printer, _bytes: &[u8]) {
        if self.has_reported_loss || self.hex_dump.is_some() {
            return;
        }
        self.has_reported_loss = true;
        let advice = if self.is_shut_down {
            Advice::new("DLE DC4 shut the printer down, so everything from here is dropped")
                .fix("send that command last")
        } else {
            Advice::new("the printer is deselected, so it drops everything from here up to ESC = 1")
                .fix("send that first, unless this is for a customer display")
                .means(Fix::insert(b"\x1b=\x01", printer.journal().source().start))
        };
        printer.journal_mut().report(Code::Deselected, advice);
    }

    fn switches_multibyte(command: &Command<'_>) -> Option<bool> {
        match command {
            Command::Text(TextSetting::Multibyte(is_on)) => Some(*is_on),
            // The text after a change of coding is no evidence for the coding before it.
            Command::Do(Action::Utf8(true)) | Command::Text(TextSetting::SunmiCoding(_)) => {
                Some(false)
            }
            _ => None,
        }
    }

    fn is_awaited(command: &Command<'_>) -> bool {
        match command {
            Command::Query(query) => *query != Query::AutomaticStatus(0),
            Command::RealTime | Command::Cut(..) | Command::Do(Action::Signal(_)) => true,
            _ => false,
        }
    }
}

fn define_bmp(printer: &mut Printer, memory: GraphicMemory, key: [u8; 2], file: &[u8]) {
    let Some(graphic) = bmp::read(file) else {
        printer.journal_mut().report(
            Code::OutOfRange,
            Advice::new("GS D is void, as its BMP file cannot be read")
                .fix("send an uncompressed one of at most 8192x2304 dots"),
        );
        return;
    };
    let data_bytes = graphic.as_bytes().len();
    printer
        .journal_mut()
        .spend(data_bytes as u64 * WORK_PER_BMP_BYTE);
    printer.define_graphic(memory, key, graphic, data_bytes);
}
