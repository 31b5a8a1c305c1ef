//! Where bytes arrive: real-time commands are answered here, and the rest goes to the language in force.

use super::stream::{Flow, Stream};
use crate::command::{Framed, frame};
use crate::escpos::{EscPos, Spotted, Spotter};
use crate::printer::Printer;
use crate::printer::sensors::Sensors;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::star::Star;

#[derive(Clone, Debug)]
pub(super) struct Port {
    pub stream: Stream,
    escpos: EscPos,
    star: Star,
    spotter: Spotter,
    /// How far held Star input has been searched for status requests.
    searched_until: u64,
}

impl Port {
    pub fn new(printer: &Printer) -> Self {
        Self {
            stream: Stream::default(),
            escpos: EscPos::new(&printer.profile),
            star: Star::new(printer),
            spotter: Spotter::default(),
            searched_until: 0,
        }
    }

    pub fn push(&mut self, printer: &mut Printer, mut bytes: &[u8], flow: Flow) {
        if printer.language == Language::Star {
            self.stream.push(&mut self.star, printer, bytes, flow);
            return self.answer_held_requests(printer);
        }
        // Parsing up to each real-time command before obeying it keeps their order whatever the chunking.
        while let Some(spotted) = self
            .spotter
            .find(bytes)
            .filter(|_| !printer.journal.is_stopped())
        {
            let (through, rest) = bytes.split_at(spotted.end);
            self.obey(printer, through, spotted);
            bytes = rest;
        }
        self.stream.push(&mut self.escpos, printer, bytes, flow);
    }

    /// `through` ends with the last byte of the command.
    fn obey(
        &mut self,
        printer: &mut Printer,
        through: &[u8],
        Spotted {
            command, length, ..
        }: Spotted,
    ) {
        let (before, last) = through.split_at(through.len() - 1);
        // No host goes on without its answer, so nothing may wait to look past this.
        self.stream
            .push(&mut self.escpos, printer, before, Flow::Paused);
        let end = self.stream.length() + 1;
        let start = end.saturating_sub(length as u64);
        let is_hidden = !printer.is_offline()
            && (self.stream.offset() != start || self.stream.waiting().is_empty());
        let is_suspended = !printer.profile.real_time_in_graphics
            && is_hidden
            && is_graphics_payload(self.stream.waiting());
        self.stream
            .push(&mut self.escpos, printer, last, Flow::Running);
        if printer.journal.is_stopped() || is_suspended || !self.escpos.obeys(printer, command) {
            return;
        }
        printer.journal.source = start..end;
        if is_hidden {
            printer.journal.report(
                if command.is_query() { Code::HiddenRealTimeQuery } else { Code::HiddenRealTime },
                format_args!("these bytes inside another command also spell the real-time command {}, which the printer obeys as they pass; change one of them, such as one dot of the image", command.name()),
            );
        }
        if self.escpos.obey(printer, command) {
            self.stream
                .drop_waiting(Some("dropped"), "dropped by a real-time command");
        }
        printer.check_limits();
        // The command may have cleared an error.
        self.stream
            .push(&mut self.escpos, printer, &[], Flow::Running);
    }

    /// Star's status requests are ordinary commands, so finding them in held input takes framing it.
    fn answer_held_requests(&mut self, printer: &mut Printer) {
        self.searched_until = self.searched_until.max(self.stream.offset());
        while printer.is_offline()
            && self.searched_until < self.stream.length()
            && !printer.journal.is_stopped()
        {
            let rest =
                &self.stream.waiting()[(self.searched_until - self.stream.offset()) as usize..];
            let Framed::Whole(next) = frame(rest, &self.star.framing_ahead(printer), true) else {
                break;
            };
            printer.journal.source =
                self.searched_until..self.searched_until + next.bytes.len() as u64;
            self.searched_until = printer.journal.source.end;
            self.star.answer_early(printer, &next);
            printer.check_limits();
        }
    }

    pub fn set_sensors(&mut self, printer: &mut Printer, sensors: Sensors) {
        printer.journal.source = self.stream.length()..self.stream.length();
        match printer.language {
            Language::EscPos => self
                .escpos
                .watch(printer, |printer| printer.sensors = sensors),
            Language::Star => self
                .star
                .watch(printer, |printer| printer.sensors = sensors),
        }
        self.push(printer, &[], Flow::Running);
    }

    pub fn end_job(&mut self, printer: &mut Printer) {
        match printer.language {
            Language::EscPos => {
                self.stream.end(&mut self.escpos, printer);
                self.escpos.end_job(printer);
            }
            Language::Star => {
                self.stream.end(&mut self.star, printer);
                self.star.end_job(printer);
            }
        }
        (self.spotter, self.searched_until) = Default::default();
    }
}

/// Whether `command` is one during which Epson's printers suspend real-time commands.
fn is_graphics_payload(command: &[u8]) -> bool {
    matches!(
        command,
        [0x1c, b'q', ..]
            | [0x1d, b'(', b'L', _, _, 48, 112 | 113, ..]
            | [0x1d, b'8', b'L', _, _, _, _, 48, 112 | 113, ..]
    )
}
