//! Where bytes arrive. Real-time commands are obeyed here, and the rest goes on to the stream.

use super::stream::{InputState, Stream};
use crate::command::{Framed, Interpreter, frame};
use crate::escpos::{EscPos, FoundCommand, RealTimeScanner};
use crate::message::advice::Advice;
use crate::printer::{Printer, Sensors};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::star::Star;

#[derive(Clone, Debug)]
pub(super) struct Port {
    pub stream: Stream,
    pub escpos: EscPos,
    pub star: Star,
    scanner: RealTimeScanner,
    /// The offset up to which held Star input has been searched for commands that cannot wait.
    searched_until: u64,
}

impl Port {
    pub fn new(printer: &Printer) -> Self {
        Self {
            stream: Stream::default(),
            escpos: EscPos::new(printer.profile()),
            star: Star::new(printer),
            scanner: RealTimeScanner::default(),
            searched_until: 0,
        }
    }

    pub fn push(&mut self, printer: &mut Printer, bytes: &[u8], state: InputState) {
        match printer.language() {
            Language::EscPos => self.push_escpos(printer, bytes, state),
            Language::Star => {
                self.stream.push(&mut self.star, printer, bytes, state);
                self.search_held_star_input(printer);
            }
        }
    }

    pub fn set_sensors(&mut self, printer: &mut Printer, sensors: Sensors) {
        let end = self.stream.arrived_bytes();
        printer.journal_mut().set_source(end..end);
        let is_pressed = sensors.feed_button && !printer.status().sensors.feed_button;
        let change = |printer: &mut Printer| printer.set_sensors(sensors);

        match printer.language() {
            Language::EscPos => self.escpos.change_status(printer, change),
            Language::Star => self.star.change_status(printer, change),
        }
        if is_pressed {
            self.escpos.press_feed_button(printer);
        }
        self.push(printer, &[], InputState::Flowing);
    }

    pub fn end_job(&mut self, printer: &mut Printer) {
        self.end_input(printer);
        match printer.language() {
            Language::EscPos => self.escpos.end_job(printer),
            Language::Star => self.star.end_job(printer),
        }
    }

    /// Carries out or explains whatever is waiting, as no more bytes will continue it.
    pub fn end_input(&mut self, printer: &mut Printer) {
        match printer.language() {
            Language::EscPos => {
                // A job that must end while it waits for the feed button loses nothing by that.
                while self.escpos.is_waiting_for_button() {
                    self.escpos.press_feed_button(printer);
                    self.push(printer, &[], InputState::Ended);
                }
                self.stream.end_job(&mut self.escpos, printer);
            }
            Language::Star => self.stream.end_job(&mut self.star, printer),
        }
        self.scanner = RealTimeScanner::default();
        self.searched_until = 0;
    }

    /// Everything before a real-time command is parsed before that command is obeyed. This keeps
    /// their order the same however the input was split into chunks.
    fn push_escpos(&mut self, printer: &mut Printer, mut bytes: &[u8], state: InputState) {
        while !printer.journal().is_stopped()
            && let Some(found) = self.scanner.find(bytes)
        {
            let (through_command, rest) = bytes.split_at(found.end);
            self.obey_real_time(printer, through_command, found);
            bytes = rest;
        }
        self.stream.push(&mut self.escpos, printer, bytes, state);
    }

    /// `bytes` end with the last byte of the command that was `found`.
    fn obey_real_time(&mut self, printer: &mut Printer, bytes: &[u8], found: FoundCommand) {
        let (before_last, last) = bytes.split_at(bytes.len() - 1);
        // The host may send no more until it has its answer, so nothing may wait to look ahead.
        self.stream
            .push(&mut self.escpos, printer, before_last, InputState::Paused);
        let end = self.stream.arrived_bytes() + 1;
        let start = end.saturating_sub(found.length as u64);
        let waiting = self.stream.waiting();
        let stands_alone = self.stream.offset() == start && !waiting.is_empty();
        let is_held = printer.status().is_offline() || self.escpos.is_waiting_for_button();
        let is_hidden = !stands_alone && !is_held;
        let is_suspended = is_hidden && EscPos::suspends_real_time(printer.profile(), waiting);
        self.stream
            .push(&mut self.escpos, printer, last, InputState::Flowing);

        let command = found.command;
        if printer.journal().is_stopped() || is_suspended || !self.escpos.obeys(printer, command) {
            return;
        }
        printer.journal_mut().set_source(start..end);
        if is_hidden {
            let code = if command.is_query() {
                Code::HiddenRealTimeQuery
            } else {
                Code::HiddenRealTime
            };
            printer.journal_mut().report(
                code,
                Advice::new(format!(
                    "these bytes inside another command also spell the real-time command {}, \
                     which the printer obeys as they pass",
                    command.name()
                ))
                .fix("change one of them, such as one dot of the image"),
            );
        }
        self.escpos.obey(printer, command);
        if command.drops_input() {
            self.stream
                .drop_waiting(Some("dropped"), "dropped by a real-time command");
        }
        printer.check_limits();
        // The command may have cleared an error, so that held input can go on.
        self.stream
            .push(&mut self.escpos, printer, &[], InputState::Flowing);
    }

    fn search_held_star_input(&mut self, printer: &mut Printer) {
        self.searched_until = self.searched_until.max(self.stream.offset());
        while printer.status().is_offline()
            && !printer.journal().is_stopped()
            && self.searched_until < self.stream.arrived_bytes()
        {
            let start = self.searched_until;
            let rest = &self.stream.waiting()[(start - self.stream.offset()) as usize..];
            let Framed::Whole(next) = frame(rest, &self.star.framing_ahead(printer), true) else {
                break;
            };
            self.searched_until += next.bytes.len() as u64;
            printer.journal_mut().set_source(start..self.searched_until);
            self.star.obey_early(printer, &next);
            printer.check_limits();
        }
    }
}
