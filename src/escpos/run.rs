//! Carries out ESC/POS commands, or hands them to the file that does.

use super::command::{CutFeed, EscPosCommand, EscPosGrammar, EscPosTextSetting, Query};
use super::hex_dump::HexDump;
use super::inflate::inflate;
use super::{EscPos, bmp, motion, text};
use crate::command::{Body, Frame, Interpreter, Listening};
use crate::message::advice::{Advice, Fix};
use crate::printer::{Action, CutPlace, GraphicMemory, Loss, Printer, SentPicture};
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
            Body::Command(EscPosCommand::Query(Query::Handshake(_)) | EscPosCommand::RealTime)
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

    fn run(&mut self, printer: &mut Printer, name: &str, command: EscPosCommand<'_>) {
        if self.holds_back_feed(&command) {
            return;
        }
        let units = self.modes.units;
        match command {
            EscPosCommand::Do(action) => printer.perform(name, action),
            EscPosCommand::Initialise => self.initialise(printer, Loss::Initialisation),
            EscPosCommand::Select(is_selected) => {
                self.is_deselected = !is_selected;
                self.has_reported_loss = false;
            }
            EscPosCommand::RealTime => {}
            EscPosCommand::AllowRealTime { pulse, shutdown } => {
                let allowed = &mut self.modes.allowed_real_time;
                allowed.pulse = pulse.unwrap_or(allowed.pulse);
                allowed.shutdown = shutdown.unwrap_or(allowed.shutdown);
            }
            EscPosCommand::Query(query) => self.answer(printer, query),
            EscPosCommand::Text(setting) => text::apply(printer, units, setting),
            EscPosCommand::Motion(motion) => {
                motion::apply(printer, &mut self.modes.units, name, motion)
            }
            EscPosCommand::Barcode(command) => self.modes.barcodes.run(printer, command),
            EscPosCommand::Serial(command) => {
                if let Some(number) = self.modes.serial_number.run(command) {
                    printer.print_own_text(&number);
                }
            }
            EscPosCommand::Cut(kind, feed) => {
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
            EscPosCommand::DefineLogos(logos) => {
                if printer.require_standard_mode(name) && printer.require_line_start(name, true) {
                    printer.define_logos(&logos);
                    self.restart(printer, "FS q reset the printer");
                }
            }
            EscPosCommand::DefineBmp { memory, key, file } => {
                define_bmp(printer, memory, key, file)
            }
            EscPosCommand::StorePlane {
                color,
                picture,
                scale,
            } => printer.store_plane(color, picture, scale),
            EscPosCommand::StoreCompressedPlane {
                color,
                picture,
                scale,
            } => {
                if let Some(data) = inflate(printer, name, picture) {
                    printer.store_plane(
                        color,
                        SentPicture {
                            data: &data,
                            ..picture
                        },
                        scale,
                    );
                }
            }
            EscPosCommand::PrintPlanes => printer.print_planes(),
            EscPosCommand::Rule(rule) => motion::draw_rule(printer, units, rule),
            EscPosCommand::ToggleMacro => self.stored_macro.toggle_recording(printer.journal()),
            EscPosCommand::RunMacro {
                times,
                waits_for_button,
            } => self.run_macro(printer, times, waits_for_button),
            EscPosCommand::WriteUserMemory { address, data } => {
                if printer.require_standard_mode(name) {
                    let memory = &mut printer.images_mut().nv_mut().user;
                    memory[address..address + data.len()].copy_from_slice(data);
                }
            }
            EscPosCommand::ResetCounter(counter) => {
                if printer.require_standard_mode(name) {
                    printer.images_mut().nv_mut().reset_counter(counter);
                }
            }
            EscPosCommand::StopAtNearEnd(stops) => self.change_status(printer, |printer| {
                printer.settings_mut().stops_at_near_end = stops;
            }),
            EscPosCommand::LockButton(is_locked) => self.change_status(printer, |printer| {
                printer.settings_mut().is_button_locked = is_locked;
            }),
            EscPosCommand::BeginHexDump => {
                if printer.require_standard_mode(name) {
                    self.restart(printer, "the hex dump reset the printer");
                    self.hex_dump = Some(HexDump::begin(printer));
                }
            }
            EscPosCommand::Restart => {
                self.restart(printer, "leaving the set-up mode reset the printer")
            }
            EscPosCommand::TestPrint(pattern) => {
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

    fn switches_multibyte(command: &EscPosCommand<'_>) -> Option<bool> {
        match command {
            EscPosCommand::Text(EscPosTextSetting::Multibyte(is_on)) => Some(*is_on),
            // The text after a change of coding is no evidence for the coding before it.
            EscPosCommand::Do(Action::Utf8(true))
            | EscPosCommand::Text(EscPosTextSetting::SunmiCoding(_)) => Some(false),
            _ => None,
        }
    }

    fn is_awaited(command: &EscPosCommand<'_>) -> bool {
        match command {
            EscPosCommand::Query(query) => *query != Query::AutomaticStatus(0),
            EscPosCommand::RealTime
            | EscPosCommand::Cut(..)
            | EscPosCommand::Do(Action::Signal(_)) => true,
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
