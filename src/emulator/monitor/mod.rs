//! Answers status requests without drawing anything, so that it takes almost no time.
//!
//! A network printer must answer at once, however much is waiting to be drawn. So each connection
//! has a [`StatusMonitor`], which frames its bytes with the same tables as the emulator. It runs
//! the few commands that concern status on a printer that has no paper, and passes over the rest.

mod findings;
mod responder;
mod unread;

pub(crate) use findings::{Findings, Reply, ReplyTiming, Traffic};

use std::sync::Arc;

use super::Emulator;
use super::detect::{Detector, LanguageVerdict};
use super::network::StatusSettings;
use super::stream::InputState;
use crate::command::{Framed, Framing, HasPurposes, Purpose, frame};
use crate::escpos::{EscPos, FoundCommand, RealTimeScanner};
use crate::options::Options;
use crate::printer::Sensors;
use crate::profile::{Language, Profile};
use crate::star::Star;
use responder::{MonitoredCommand, Responder};
use unread::Unread;

const DLE: u8 = 0x10;
/// No status request is longer than this, so a longer command is work before it is complete.
const LONGEST_REQUEST_BYTES: usize = 11;

#[derive(Clone, Debug)]
pub(crate) struct StatusMonitor {
    profile: Arc<Profile>,
    named_language: Option<Language>,
    /// The language is `None` while `undetected` is being judged.
    verdict: Option<LanguageVerdict>,
    detector: Detector,
    undetected: Vec<u8>,
    scanner: RealTimeScanner,
    unread: Unread,
    responder: Responder,
}

impl StatusMonitor {
    pub fn new(options: &Options) -> Self {
        Self {
            profile: Arc::new(options.resolved_profile()),
            named_language: options.language.flatten(),
            verdict: None,
            detector: Detector::default(),
            undetected: Vec::new(),
            scanner: RealTimeScanner::default(),
            unread: Unread::default(),
            responder: Responder::new(options),
        }
    }

    /// Sends the status to a host that has just connected, if the model does that unasked.
    pub fn greet(&mut self) {
        if self.named_language.unwrap_or(self.responder.language()) == Language::EscPos {
            self.responder.greet();
        }
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        self.push(bytes, InputState::Flowing);
    }

    /// Says that the host has gone quiet, so that it gets the replies that it may be waiting for.
    pub fn pause(&mut self) {
        self.guess_language();
        // A guess holds only until more arrives, and a host may ask for status in both languages.
        let is_sure = self.verdict.is_some_and(|verdict| verdict.is_sure);
        if !is_sure || !self.responder.job_has_work() {
            self.detect_again();
        }
    }

    /// Says that the job may end here. If it stands inside a command, that counts as work instead.
    pub fn end_job(&mut self) {
        self.guess_language();
        if !self.unread.is_empty() || !self.undetected.is_empty() {
            let arrived_bytes = self.unread.arrived_bytes() + self.undetected.len() as u64;
            self.responder.note_work(arrived_bytes);
        } else if !self.responder.is_in_raster_mode() {
            self.responder.end_job();
            self.detect_again();
        }
    }

    pub fn take_findings(&mut self) -> Findings {
        self.responder.take_findings()
    }

    pub fn sensors(&self) -> Sensors {
        self.responder.sensors()
    }

    /// Sends any automatic status, and answers the requests that waited for the printer to recover.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.responder
            .set_sensors(sensors, self.unread.arrived_bytes());
    }

    pub fn status_settings(&self) -> StatusSettings {
        self.responder.status_settings()
    }

    pub fn set_status_settings(&mut self, settings: StatusSettings) {
        self.responder
            .set_status_settings(settings, self.unread.arrived_bytes());
    }

    pub fn is_offline(&self) -> bool {
        self.responder.is_offline()
    }

    /// Whether anything to print has arrived since the last job ended.
    pub fn job_has_work(&self) -> bool {
        self.responder.job_has_work()
    }

    /// Whether part of a job arrived while the printer was offline, and has not printed yet.
    pub fn is_holding_work(&self) -> bool {
        self.responder.is_holding_work()
    }

    /// Whether a request waits for its turn, which comes when the printer is back online.
    pub fn is_holding_request(&self) -> bool {
        self.responder.is_holding_request()
    }

    /// Forgets what arrived while the printer was offline.
    pub fn drop_held_input(&mut self) {
        self.unread.clear();
        self.responder.drop_held_commands();
    }

    /// The memory of the commands that wait for the printer to recover.
    pub fn held_command_bytes(&self) -> usize {
        self.responder.held_bytes()
    }

    /// All the memory that grows with what the host sends.
    pub fn held_bytes(&self) -> usize {
        self.undetected.capacity() + self.unread.memory_bytes() + self.responder.held_bytes()
    }

    /// Settles the language for now, unless the host has paused in the middle of a telling command.
    fn guess_language(&mut self) {
        self.push(&[], InputState::Flowing);
        if !self.detector.is_inside_marker() {
            self.push(&[], InputState::Ended);
        }
    }

    fn detect_again(&mut self) {
        if self.verdict.is_none() && self.undetected.is_empty() {
            self.detector = Detector::after(self.responder.language_of_work());
        }
        if self.verdict.is_some()
            && let Some(start_of_command) = self.unread.take_back_if_short()
        {
            self.verdict = None;
            self.detector = Detector::after(self.responder.language_of_work());
            self.undetected = start_of_command;
            self.scanner = RealTimeScanner::default();
        }
    }

    fn push(&mut self, bytes: &[u8], state: InputState) {
        if self.verdict.is_some() {
            self.read(bytes);
            return;
        }
        self.undetected.extend_from_slice(bytes);
        if self.undetected.is_empty() {
            return;
        }
        self.verdict = match self.named_language {
            Some(language) => Some(LanguageVerdict::sure(language)),
            None => self.detector.judge(&self.undetected, &self.profile, state),
        };
        if let Some(verdict) = self.verdict {
            self.responder
                .set_language(verdict.language_on(&self.profile));
            let start = std::mem::take(&mut self.undetected);
            match verdict.poll_bytes {
                Some(poll_bytes) if !self.is_offline() => {
                    let (poll, rest) = start.split_at(poll_bytes);
                    self.read(poll);
                    self.verdict = None;
                    self.detector = self.detector.after_poll();
                    self.push(rest, state);
                }
                _ => self.read(&start),
            }
        }
    }

    fn read(&mut self, mut bytes: &[u8]) {
        if self.responder.language() == Language::Star {
            self.frame_commands::<Star>(bytes);
            return;
        }
        while let Some(found) = self.scanner.find(bytes) {
            let (through_command, rest) = bytes.split_at(found.end);
            self.obey_real_time(through_command, found);
            bytes = rest;
        }
        self.frame_commands::<EscPos>(bytes);
    }

    /// `bytes` end with the last byte of the command that was `found`.
    fn obey_real_time(&mut self, bytes: &[u8], found: FoundCommand) {
        let (before_last, last) = bytes.split_at(bytes.len() - 1);
        self.frame_commands::<EscPos>(before_last);
        let begun = self.unread.start();
        let is_hidden = begun.len() != found.length - 1 || begun[0] != DLE;
        let is_suspended =
            is_hidden && !self.is_offline() && EscPos::suspends_real_time(&self.profile, begun);
        self.frame_commands::<EscPos>(last);
        let start = self.unread.arrived_bytes() - found.length as u64;
        if !is_suspended && self.responder.obey(found, start, is_hidden) {
            self.unread.clear();
        }
    }

    fn frame_commands<I: HasPurposes>(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        if let Some(input) = self.unread.add(bytes) {
            let mut rest = &input[..];
            while !rest.is_empty() {
                let framing = self.responder.framing(&self.profile);
                // Text is framed as far as it has arrived, since where a run ends does not matter.
                let next = match frame::<I::Grammar>(rest, &framing, true) {
                    Framed::Whole(next) => next,
                    Framed::Partial { least_length, .. } => {
                        self.unread.keep(rest, least_length);
                        break;
                    }
                };
                let command = MonitoredCommand {
                    bytes: next.bytes,
                    offset: self.unread.arrived_bytes() - rest.len() as u64,
                    purpose: I::purpose(&next),
                };
                self.responder.take(command);
                rest = &rest[command.bytes.len()..];
            }
        }
        if self.unread.start().len() > LONGEST_REQUEST_BYTES {
            self.responder.note_work(self.unread.arrived_bytes());
        }
    }
}

impl Emulator {
    /// Whether a [`StatusMonitor`] gives the reply to the command at the start of `bytes`.
    pub(crate) fn is_answered_by_monitor(&self, bytes: &[u8]) -> bool {
        fn purpose<I: HasPurposes>(bytes: &[u8], profile: &Profile) -> Purpose {
            match frame::<I::Grammar>(bytes, &Framing::lenient(profile), true) {
                Framed::Whole(frame) => I::purpose(&frame),
                Framed::Partial { .. } => Purpose::Printing,
            }
        }
        let profile = self.printer.profile();
        let purpose = match self.printer.language() {
            // A poll in ESC/POS may have come before a job in Star.
            _ if bytes.starts_with(&[DLE]) => purpose::<EscPos>(bytes, profile),
            Language::EscPos => purpose::<EscPos>(bytes, profile),
            Language::Star => purpose::<Star>(bytes, profile),
        };
        matches!(
            purpose,
            Purpose::ImmediateStatus | Purpose::Status | Purpose::StatusSetting
        )
    }
}
