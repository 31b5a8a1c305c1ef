//! Recording and replaying the macro.

use super::command::{Command, EscPosGrammar};
use super::state::{EscPos, Recording};
use crate::command::{Body, Frame, Framed, Interpreter, frame};
use crate::printer::{Action, Graphics, Printer};
use crate::receipt::diagnostic::Code;

const MACRO_BYTES: usize = 2048;
/// As much as the dearest of the commands that count no work of their own.
const WORK_A_REPLAYED_COMMAND: u64 = 300;

impl EscPos {
    pub(super) fn toggle_macro(&mut self, printer: &Printer) {
        if self.recording.take().is_none() {
            self.macro_bytes.clear();
            self.recording = Some(Recording {
                offset: printer.journal.source.start,
                has_overflowed: false,
            });
        }
    }

    /// Adds a frame to the macro, if one is being recorded. It is carried out as well.
    pub(super) fn record(&mut self, printer: &mut Printer, frame: &Frame<'_, EscPosGrammar>) {
        let Some(recording) = &mut self.recording else {
            return;
        };
        match frame.body {
            Body::Command(Command::ToggleMacro | Command::RunMacro(_) | Command::RealTime) => {}
            Body::Command(
                Command::DefineLogos(_)
                | Command::Do(Action::Raster(..) | Action::Graphics(_, Graphics::Define(..))),
            ) => {
                self.recording = None;
                let message = format_args!(
                    "{} cannot be part of a macro, so it ends the recording; send it outside",
                    frame.name
                );
                printer.journal.report(Code::BadMacro, message);
            }
            _ => {
                let room = MACRO_BYTES - self.macro_bytes.len();
                self.macro_bytes.extend(frame.bytes.iter().take(room));
                if frame.bytes.len() > room
                    && !std::mem::replace(&mut recording.has_overflowed, true)
                {
                    let message = format_args!(
                        "a macro holds {MACRO_BYTES} bytes, so it loses everything from here; shorten it"
                    );
                    printer.journal.report(Code::BadMacro, message);
                }
            }
        }
    }

    /// The waits between runs take no time, and nobody needs to press the button.
    pub(super) fn run_macro(&mut self, printer: &mut Printer, times: u8) {
        if self.recording.take().is_some() {
            self.macro_bytes.clear();
            return printer.journal.report(
                Code::BadMacro,
                "GS ^ inside a macro erases it; end the recording with GS : first",
            );
        }
        if self.macro_bytes.is_empty() && times > 0 {
            return printer.journal.report(
                Code::BadMacro,
                "there is no macro to run; record one between two GS :",
            );
        }
        let bytes = self.macro_bytes.clone();
        printer.journal.is_replaying = true;
        for _ in 0..times {
            let mut rest = &bytes[..];
            while !rest.is_empty() && !printer.journal.is_stopped() {
                // A command that the macro's size cut short is left out.
                let Framed::Whole(next) = frame(rest, &self.framing(printer), true) else {
                    break;
                };
                rest = &rest[next.bytes.len()..];
                printer
                    .journal
                    .spend(WORK_A_REPLAYED_COMMAND + next.bytes.len() as u64 * 4);
                // Data that was framed otherwise while recording must not start a macro from within one.
                if !matches!(
                    next.body,
                    Body::Command(Command::ToggleMacro | Command::RunMacro(_))
                ) {
                    self.execute(printer, next);
                }
            }
        }
        printer.journal.is_replaying = false;
    }

    /// Leaves the printer listening for the next job.
    pub fn end_job(&mut self, printer: &mut Printer) {
        if let Some(recording) = self.recording.take() {
            let message =
                "this macro is still being recorded when the job ends; close it with a second GS :";
            printer
                .journal
                .report_at(Code::BadMacro, recording.offset, message);
        }
        if self.is_shut_down {
            self.restart(printer, "the printer was shut down");
        }
        (self.is_deselected, self.key_list) = (false, None);
    }
}
