//! The printer itself, and the job that is in it.

use super::chatter::{self, Chatter, STAR_STATUS};
use super::job::Job;
use crate::emulator::{Emulator, Entry};
use crate::options::Options;
use crate::printer::Sensors;
use crate::profile::Language;
use crate::server::printout::{CHUNK_BYTES, Printout};

#[derive(Debug)]
pub(super) struct Press {
    pub emulator: Emulator,
    /// Answers polls, which would disturb the job in the printer, or reset its settings if in the other language.
    spare: Emulator,
    /// Of the last job.
    language: Language,
    running: Option<Run>,
    /// The printer as the last job to start found it.
    before_run: Option<Emulator>,
}

#[derive(Debug)]
struct Run {
    /// The job's place in the queue.
    place: u64,
    fed_bytes: usize,
    printout: Printout,
    /// The events whose replies have been passed on.
    seen_events: usize,
    /// The commands carried out since then that switch automatic status on or off.
    subscriptions: Vec<(Chatter, Vec<u8>)>,
}

/// What the printer has for the job's connection.
#[derive(Debug, Default)]
pub(super) struct Response {
    pub replies: Vec<u8>,
    pub subscriptions: Vec<(Chatter, Vec<u8>)>,
}

impl Press {
    pub fn new(options: &Options) -> Self {
        let (emulator, spare) = (Emulator::new(options), Emulator::new(options));
        Self {
            emulator,
            spare,
            language: Language::EscPos,
            running: None,
            before_run: None,
        }
    }

    pub fn place(&self) -> Option<u64> {
        self.running.as_ref().map(|run| run.place)
    }

    pub fn printout(&self) -> Option<&Printout> {
        self.running.as_ref().map(|run| &run.printout)
    }

    /// Whether ending the job now would lose data that prints on recovery.
    pub fn is_holding(&self) -> bool {
        let is_behind = self
            .running
            .as_ref()
            .is_some_and(|run| run.printout.carried_out_bytes < run.fed_bytes);
        is_behind && self.emulator.is_offline() && !self.is_stopped()
    }

    fn is_stopped(&self) -> bool {
        self.emulator.is_stopped() || self.printout().is_some_and(Printout::is_too_large)
    }

    /// Whether the rest of its job is kept from the printer. Offline, it would hold even polls, and so the job.
    pub fn passes_over(&self, job: &Job) -> bool {
        let has_only_polls = self
            .running
            .as_ref()
            .is_some_and(|run| job.polls_start <= run.fed_bytes);
        self.is_stopped() || self.emulator.is_offline() && has_only_polls && !self.is_holding()
    }

    /// Feeds what is new of the job at `place`, which is the one in the printer or else becomes so.
    pub fn feed(&mut self, place: u64, job: &mut Job, is_paused: bool) -> Response {
        job.reach_printer();
        if self.running.is_none() {
            self.before_run = Some(self.emulator.clone());
            self.running = Some(Run::new(place, Printout::new(&mut self.emulator)));
        }
        while !self.passes_over(job)
            && let Some(run) = &mut self.running
            && let Some(chunk) = job.bytes[run.fed_bytes..].chunks(CHUNK_BYTES).next()
        {
            self.emulator.feed(chunk);
            run.fed_bytes += chunk.len();
            run.gather(&mut self.emulator);
        }
        let Some(run) = &mut self.running else {
            return Response::default();
        };
        if is_paused {
            self.emulator.idle();
            run.gather(&mut self.emulator);
        }
        run.respond(job)
    }

    /// Frees the printer. Also returns whether the job stood just after a cut, with nothing begun.
    pub fn finish(&mut self, job: &mut Job) -> Option<(Printout, Response, bool)> {
        let mut run = self.running.take()?;
        let (cut_sheets, was_all_read) = (
            run.printout.receipt.sheets.len(),
            run.printout.carried_out_bytes == job.bytes.len(),
        );
        run.printout.finish(&mut self.emulator, |command| {
            note_subscription(&mut run.subscriptions, command)
        });
        let receipt = &run.printout.receipt;
        let has_unprinted = receipt
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.code.starts_with("unprinted-"));
        let was_at_cut =
            cut_sheets > 0 && receipt.sheets.len() == cut_sheets && was_all_read && !has_unprinted;
        self.language = receipt.language;
        let response = run.respond(job);
        Some((run.printout, response, was_at_cut))
    }

    /// Puts a free printer back as it was before the last job, but for its sensors.
    pub fn undo_job(&mut self) {
        if let Some(earlier) = self.before_run.take() {
            let sensors = std::mem::replace(&mut self.emulator, earlier).sensors();
            self.set_sensors(sensors);
        }
    }

    /// The printer's own automatic status is dropped, as each connection gets the one it asked for.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.emulator.set_sensors(sensors);
        let Some(run) = &mut self.running else {
            return self.discard_output();
        };
        let first_new = run.printout.receipt.events.len();
        run.gather(&mut self.emulator);
        let (events, end) = (
            &mut run.printout.receipt.events,
            run.printout.carried_out_bytes as u64,
        );
        events
            .extract_if(first_new.., |event| event.offset >= end)
            .for_each(drop);
    }

    /// Passes on a command that came after the end of the job being held, and may drop it.
    pub fn cancel(&mut self, command: &[u8]) {
        if let Some(run) = &mut self.running {
            self.emulator.feed(command);
            run.gather(&mut self.emulator);
        }
    }

    pub fn answer_poll(&mut self, poll: &[u8], sensors: Sensors) -> Vec<u8> {
        // Star's status holds a count of progress marks, which only the printer itself knows.
        if poll == STAR_STATUS && self.language == Language::Star && self.running.is_none() {
            return answer(&mut self.emulator, poll);
        }
        self.spare.set_sensors(sensors);
        answer(&mut self.spare, poll)
    }

    fn discard_output(&mut self) {
        drop((self.emulator.take_receipt(), self.emulator.take_replies()));
    }
}

/// Runs one command as a job of its own, and keeps only the reply.
fn answer(emulator: &mut Emulator, command: &[u8]) -> Vec<u8> {
    emulator.feed(command);
    drop((emulator.finish(), emulator.take_listing()));
    emulator.take_replies()
}

impl Run {
    fn new(place: u64, printout: Printout) -> Self {
        Self {
            place,
            fed_bytes: 0,
            printout,
            seen_events: 0,
            subscriptions: Vec::new(),
        }
    }

    fn gather(&mut self, emulator: &mut Emulator) {
        self.printout.gather(emulator, |command| {
            note_subscription(&mut self.subscriptions, command)
        });
    }

    fn respond(&mut self, job: &mut Job) -> Response {
        let events = &self.printout.receipt.events;
        let replies = job.fresh_replies(
            &events[std::mem::replace(&mut self.seen_events, events.len())..],
            false,
        );
        Response {
            replies,
            subscriptions: std::mem::take(&mut self.subscriptions),
        }
    }
}

/// Only the last of equal commands matters, which keeps the list short.
fn note_subscription(subscriptions: &mut Vec<(Chatter, Vec<u8>)>, command: &Entry) {
    if let Some((kind @ (Chatter::Subscription | Chatter::Reset), bytes)) =
        chatter::leading(&command.head).next()
    {
        subscriptions.retain(|(_, earlier)| earlier != bytes);
        subscriptions.push((kind, bytes.to_vec()));
    }
}
