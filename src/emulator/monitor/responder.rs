//! Runs the commands that concern status, on a printer that never prints.

use std::collections::VecDeque;

use super::findings::{Findings, Reply, ReplyTiming};
use crate::command::{Framed, Framing, Interpreter, Listening, Purpose, frame};
use crate::emulator::network::StatusSettings;
use crate::escpos::{EscPos, FoundCommand};
use crate::options::Options;
use crate::options::limits::Limits;
use crate::printer::{Printer, Sensors};
use crate::profile::{Language, Profile, WIDTH_DOTS};
use crate::receipt::event::EventKind;
use crate::star::Star;

/// Roughly the memory that one held command takes, with its bytes.
const HELD_COMMAND_BYTES: usize = size_of::<HeldCommand>() + 32;

/// One framed command of a connection.
#[derive(Clone, Copy, Debug)]
pub(super) struct MonitoredCommand<'a> {
    pub bytes: &'a [u8],
    pub offset: u64,
    pub purpose: Purpose,
}

/// A command that waits for the printer to come back online.
#[derive(Clone, Debug)]
struct HeldCommand {
    bytes: Vec<u8>,
    offset: u64,
    purpose: Purpose,
    language: Language,
    timing: ReplyTiming,
}

#[derive(Clone, Debug)]
pub(super) struct Responder {
    printer: Printer,
    escpos: EscPos,
    star: Star,
    held: VecDeque<HeldCommand>,
    is_holding_work: bool,
    /// The end of the last command that has to be printed.
    work_end: u64,
    job_has_work: bool,
    language_of_work: Option<Language>,
    findings: Findings,
}

impl Responder {
    pub fn new(options: &Options) -> Self {
        // Nothing is drawn, so the narrowest paper will do and saves memory on every connection.
        let options = options
            .clone()
            .limits(Limits::default())
            .width(*WIDTH_DOTS.start())
            .expect("the narrowest width is a legal one");
        let printer = Printer::new(&options);
        Self {
            escpos: EscPos::new(printer.profile()),
            star: Star::new(&printer),
            printer,
            held: VecDeque::new(),
            is_holding_work: false,
            work_end: 0,
            job_has_work: false,
            language_of_work: None,
            findings: Findings::default(),
        }
    }

    pub fn greet(&mut self) {
        self.escpos.greet(&mut self.printer);
        self.collect_replies(0, ReplyTiming::Immediate);
    }

    pub fn take_findings(&mut self) -> Findings {
        std::mem::take(&mut self.findings)
    }

    pub fn language(&self) -> Language {
        self.printer.language()
    }

    /// A status request in the other language must not reset the settings, as a job would.
    pub fn set_language(&mut self, language: Language) {
        let settings = self.printer.settings().clone();
        self.printer.set_language(language);
        *self.printer.settings_mut() = settings;
    }

    /// The language of the last thing that the host sent to be printed.
    pub fn language_of_work(&self) -> Option<Language> {
        self.language_of_work
    }

    pub fn job_has_work(&self) -> bool {
        self.job_has_work
    }

    pub fn is_in_raster_mode(&self) -> bool {
        self.star.is_in_raster_mode()
    }

    pub fn end_job(&mut self) {
        self.job_has_work = false;
        self.escpos.end_job(&mut self.printer);
    }

    /// The line is taken to be empty, so that the dots of a picture are never read as commands.
    pub fn framing<'p>(&self, profile: &'p Profile) -> Framing<'p> {
        let listening = match self.language() {
            Language::EscPos => self.escpos.listening(),
            Language::Star => self.star.listening(),
        };
        Framing {
            commands: profile.commands,
            listening,
            ..Framing::lenient(profile)
        }
    }

    pub fn sensors(&self) -> Sensors {
        self.printer.status().sensors
    }

    pub fn is_offline(&self) -> bool {
        self.printer.status().is_offline()
    }

    pub fn is_holding_work(&self) -> bool {
        self.is_holding_work
    }

    pub fn is_holding_request(&self) -> bool {
        self.held.iter().any(|held| held.purpose == Purpose::Status)
    }

    pub fn held_bytes(&self) -> usize {
        self.held.len() * HELD_COMMAND_BYTES
    }

    /// `offset` is how much the connection has sent.
    pub fn set_sensors(&mut self, sensors: Sensors, offset: u64) {
        let change = |printer: &mut Printer| printer.set_sensors(sensors);
        match self.language() {
            Language::EscPos => self.escpos.change_status(&mut self.printer, change),
            Language::Star => self.star.change_status(&mut self.printer, change),
        }
        self.collect_replies(offset, ReplyTiming::Immediate);
        self.run_held_commands();
    }

    pub fn status_settings(&self) -> StatusSettings {
        StatusSettings::of(&self.printer, &self.escpos, &self.star)
    }

    /// `offset` is how much the connection has sent.
    pub fn set_status_settings(&mut self, settings: StatusSettings, offset: u64) {
        settings.apply(&mut self.printer, &mut self.escpos, &mut self.star);
        self.collect_replies(offset, ReplyTiming::Immediate);
        self.run_held_commands();
    }

    /// Notes that the connection's bytes up to `end` make a job.
    pub fn note_work(&mut self, end: u64) {
        self.findings.traffic.has_work = true;
        self.job_has_work = true;
        self.language_of_work = Some(self.language());
        self.note_printing(end);
    }

    fn note_printing(&mut self, end: u64) {
        self.findings.traffic.needs_printer = true;
        self.work_end = end;
        self.is_holding_work |= self.is_offline();
    }

    /// Deals with the next command of the connection.
    pub fn take(&mut self, command: MonitoredCommand<'_>) {
        let end = command.offset + command.bytes.len() as u64;
        let traffic = &mut self.findings.traffic;
        match command.purpose {
            Purpose::Printing => self.note_work(end),
            Purpose::AwaitingButton => {
                traffic.may_await_button = true;
                self.note_work(end);
            }
            Purpose::Padding => {}
            Purpose::UnansweredStatus => traffic.has_request = true,
            Purpose::ImmediateStatus => {
                traffic.has_request = true;
                self.run(command, ReplyTiming::Immediate);
            }
            Purpose::Status => {
                traffic.has_request = true;
                self.run_in_turn(command);
            }
            Purpose::Question => {
                traffic.has_request = true;
                traffic.has_question = true;
                self.note_printing(end);
            }
            Purpose::Reset => {
                traffic.needs_printer = true;
                self.run_in_turn(command);
            }
            Purpose::StatusSetting | Purpose::Restart => {
                self.note_work(end);
                self.run_in_turn(command);
            }
            // These decide how the next bytes are framed, so they cannot wait for recovery.
            Purpose::Select => {
                traffic.needs_printer = true;
                self.run(command, ReplyTiming::Immediate);
            }
            Purpose::Listening => {
                self.note_work(end);
                self.run(command, ReplyTiming::Immediate);
            }
        }
    }

    /// Acts on a real-time command that starts at `offset`. Returns whether it drops the input.
    pub fn obey(&mut self, found: FoundCommand, offset: u64, is_hidden: bool) -> bool {
        let command = found.command;
        if !self.escpos.obeys(&self.printer, command) {
            return false;
        }
        if command.is_job() {
            self.findings.traffic.has_work = true;
            self.findings.traffic.needs_printer = true;
        }
        if command.drops_input() {
            self.findings.has_dropped_input = true;
            self.findings.traffic.needs_printer = true;
            self.drop_held_commands();
        }
        self.escpos.obey(&mut self.printer, command);
        let timing = if is_hidden {
            ReplyTiming::Accidental
        } else {
            ReplyTiming::Immediate
        };
        self.collect_replies(offset, timing);
        // The command may have cleared an error.
        self.run_held_commands();
        command.drops_input()
    }

    pub fn drop_held_commands(&mut self) {
        self.held = VecDeque::new();
        self.is_holding_work = false;
    }

    fn run_in_turn(&mut self, command: MonitoredCommand<'_>) {
        let timing = ReplyTiming::AfterPrinting(self.work_end);
        if !self.is_offline() {
            self.run(command, timing);
            return;
        }
        let bytes = match command.purpose {
            Purpose::Restart => Vec::new(),
            _ => command.bytes.to_vec(),
        };
        self.held.push_back(HeldCommand {
            bytes,
            offset: command.offset,
            purpose: command.purpose,
            language: self.language(),
            timing,
        });
    }

    fn run_held_commands(&mut self) {
        let language = self.language();
        while !self.is_offline() {
            let Some(held) = self.held.pop_front() else {
                self.drop_held_commands();
                break;
            };
            self.set_language(held.language);
            let command = MonitoredCommand {
                bytes: &held.bytes,
                offset: held.offset,
                purpose: held.purpose,
            };
            self.run(command, held.timing);
            self.set_language(language);
        }
    }

    fn run(&mut self, command: MonitoredCommand<'_>, timing: ReplyTiming) {
        // A command that restarts the printer also stores logos or prints, which is left out here.
        if command.purpose == Purpose::Restart {
            self.printer.reset_settings();
            self.escpos = EscPos::new(self.printer.profile());
            self.star = Star::new(&self.printer);
            return;
        }
        match self.language() {
            Language::EscPos => execute(&mut self.escpos, &mut self.printer, command.bytes),
            Language::Star => execute(&mut self.star, &mut self.printer, command.bytes),
        }
        self.collect_replies(command.offset, timing);
    }

    /// Moves the printer's replies to the findings, and lets it forget all else that it noted.
    fn collect_replies(&mut self, offset: u64, timing: ReplyTiming) {
        let journal = self.printer.journal_mut();
        for event in journal.take_events() {
            if let EventKind::Reply { bytes } = event.kind {
                self.findings.replies.push(Reply {
                    bytes,
                    offset,
                    timing,
                });
            }
        }
        journal.take_replies();
        journal.take_diagnostics();
        journal.start_job();
    }
}

/// Carries out a command that has been framed once already, so the printer is listening for it.
fn execute<I: Interpreter>(interpreter: &mut I, printer: &mut Printer, bytes: &[u8]) {
    let framing = Framing {
        listening: Listening::Normally,
        ..interpreter.framing(printer)
    };
    if let Framed::Whole(command) = frame(bytes, &framing, true) {
        interpreter.execute(printer, command);
    }
}
