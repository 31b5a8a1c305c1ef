//! Recording the macro, and running it.

use std::ops::Range;

use super::EscPos;
use super::command::{EscPosCommand, EscPosGrammar};
use crate::command::{Body, Frame, Framed, Interpreter, frame};
use crate::message::advice::{Advice, Fix};
use crate::printer::{Action, GraphicAction, Journal, Printer};
use crate::receipt::diagnostic::Code;

const CAPACITY_BYTES: usize = 2048;
/// This is the cost of the dearest command that counts no work of its own.
const WORK_PER_REPLAYED_COMMAND: u64 = 300;
const WORK_PER_REPLAYED_BYTE: u64 = 4;

/// The one macro that a printer can hold.
#[derive(Clone, Debug, Default)]
pub(super) struct Macro {
    bytes: Vec<u8>,
    recording: Option<Recording>,
    /// The runs that are still to come, each at a press of the feed button.
    awaited_runs: u8,
    /// Where in the job the command lies that asked for those runs.
    awaited_source: Range<u64>,
}

#[derive(Clone, Debug)]
struct Recording {
    /// Where in the job the recording began.
    offset: u64,
    has_overflowed: bool,
}

impl Macro {
    #[cfg(feature = "server")]
    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    pub fn is_waiting(&self) -> bool {
        self.awaited_runs > 0
    }

    pub fn stop_waiting(&mut self) {
        self.awaited_runs = 0;
    }

    pub fn toggle_recording(&mut self, journal: &Journal) {
        if self.recording.take().is_none() {
            self.bytes.clear();
            self.recording = Some(Recording {
                offset: journal.source().start,
                has_overflowed: false,
            });
        }
    }

    /// Adds a frame to the macro, if one is being recorded. The frame is carried out as well.
    pub fn record(&mut self, frame: &Frame<'_, EscPosGrammar>, journal: &mut Journal) {
        let Some(recording) = &mut self.recording else {
            return;
        };
        match &frame.body {
            Body::Command(command) if is_macro_command(command) => {}
            Body::Command(EscPosCommand::RealTime) => {}
            Body::Command(command) if ends_recording(command) => {
                self.recording = None;
                journal.report(
                    Code::BadMacro,
                    Advice::new(format!(
                        "{} cannot be part of a macro, so it ends the recording",
                        frame.name
                    ))
                    .fix("send it outside"),
                );
            }
            _ => {
                let room = CAPACITY_BYTES - self.bytes.len();
                self.bytes.extend(frame.bytes.iter().take(room));
                if frame.bytes.len() > room && !recording.has_overflowed {
                    recording.has_overflowed = true;
                    journal.report(
                        Code::BadMacro,
                        Advice::new(format!(
                            "a macro holds {CAPACITY_BYTES} bytes, \
                             so it loses everything from here"
                        ))
                        .fix("shorten it"),
                    );
                }
            }
        }
    }

    /// Ends a recording that the job left open, and says so.
    pub fn end_job(&mut self, journal: &mut Journal) {
        if let Some(recording) = self.recording.take() {
            journal.report_at(
                Code::BadMacro,
                recording.offset,
                Advice::new("this macro is still being recorded when the job ends")
                    .fix("close it with a second GS :")
                    .means(Fix::send(b"\x1d:")),
            );
        }
    }
}

impl EscPos {
    /// The pauses between the runs take no time. Only a printer with someone to press its feed
    /// button waits for that.
    pub(super) fn run_macro(&mut self, printer: &mut Printer, times: u8, waits_for_button: bool) {
        if self.stored_macro.recording.is_some() {
            self.stored_macro = Macro::default();
            printer.journal_mut().report(
                Code::BadMacro,
                Advice::new("GS ^ inside a macro erases it")
                    .fix("end the recording with GS : first")
                    .means(Fix::send(b"\x1d:")),
            );
            return;
        }
        if self.stored_macro.bytes.is_empty() && times > 0 {
            printer.journal_mut().report(
                Code::BadMacro,
                Advice::new("there is no macro to run").fix("record one between two GS :"),
            );
            return;
        }
        if waits_for_button && printer.is_attended() {
            self.stored_macro.awaited_runs = times;
            self.stored_macro.awaited_source = printer.journal().source();
        } else {
            self.repeat_macro(printer, times);
        }
    }

    /// Runs the macro once, if it is waiting for the feed button.
    pub fn press_feed_button(&mut self, printer: &mut Printer) {
        if self.stored_macro.is_waiting() {
            self.stored_macro.awaited_runs -= 1;
            let source = self.stored_macro.awaited_source.clone();
            printer.journal_mut().set_source(source);
            self.repeat_macro(printer, 1);
        }
    }

    fn repeat_macro(&mut self, printer: &mut Printer, times: u8) {
        let bytes = self.stored_macro.bytes.clone();
        printer.journal_mut().set_replaying_macro(true);
        for _ in 0..times {
            self.replay(printer, &bytes);
        }
        printer.journal_mut().set_replaying_macro(false);
    }

    fn replay(&mut self, printer: &mut Printer, mut bytes: &[u8]) {
        while !bytes.is_empty() && !printer.journal().is_stopped() {
            // A last command that did not fit in the macro is left out.
            let Framed::Whole(next) = frame(bytes, &self.framing(printer), true) else {
                return;
            };
            bytes = &bytes[next.bytes.len()..];
            let work = WORK_PER_REPLAYED_COMMAND + next.bytes.len() as u64 * WORK_PER_REPLAYED_BYTE;
            printer.journal_mut().spend(work);
            // Bytes that were data while recording can be framed as commands now. They must not
            // start a macro from within one.
            if !matches!(&next.body, Body::Command(command) if is_macro_command(command)) {
                self.execute(printer, next);
            }
        }
    }
}

fn is_macro_command(command: &EscPosCommand<'_>) -> bool {
    matches!(
        command,
        EscPosCommand::ToggleMacro | EscPosCommand::RunMacro { .. }
    )
}

fn ends_recording(command: &EscPosCommand<'_>) -> bool {
    matches!(
        command,
        EscPosCommand::DefineLogos(_)
            | EscPosCommand::Do(
                Action::Raster(..) | Action::Graphics(_, GraphicAction::Define(..))
            )
    )
}
