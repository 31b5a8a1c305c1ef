//! A job from its first byte until it is printed. One that holds only chatter never comes to anything.

use std::net::SocketAddr;
use std::ops::Range;
use std::time::{Duration, Instant};

use super::chatter::{self, Chatter};
use super::client::ClientId;
use crate::emulator::Emulator;
use crate::options::Options;
use crate::printer::Sensors;
use crate::receipt::event::{Event, EventKind};
use crate::server::printout::CHUNK_BYTES;

/// Past its idle time, a job still waits this long for a gap in its host's chatter.
const LONGEST_OVERRUN: Duration = Duration::from_millis(500);

#[derive(Debug)]
pub(super) struct Job {
    pub client: ClientId,
    pub address: SocketAddr,
    pub bytes: Vec<u8>,
    pub is_first_of_connection: bool,
    /// Whether it holds more than chatter.
    pub has_work: bool,
    pub has_reset: bool,
    /// Whether all of it has arrived.
    pub is_ended: bool,
    /// Whether its end was refused for its size.
    pub is_cut_off: bool,
    /// Whether it waits for the printer with a query that only the printer can answer. Its silence is no idleness.
    pub awaits_reply: bool,
    /// The bytes from here on are only polls.
    pub polls_start: usize,
    started_at: Instant,
    /// When something other than chatter last arrived.
    worked_at: Instant,
    /// What lies beyond is the start of a command that may be chatter.
    scanned_bytes: usize,
    /// Real-time commands before this offset have had their replies.
    real_time_answered_until: usize,
    /// The same for all other commands.
    answered_until: usize,
    /// Answers real-time commands while the job waits, with the number of bytes it has been fed.
    stand_in: Option<(Box<Emulator>, usize)>,
}

impl Job {
    pub fn new(client: ClientId, address: SocketAddr, is_first_of_connection: bool) -> Self {
        Self {
            client,
            address,
            bytes: Vec::new(),
            is_first_of_connection,
            has_work: false,
            has_reset: false,
            is_ended: false,
            is_cut_off: false,
            awaits_reply: false,
            polls_start: 0,
            started_at: Instant::now(),
            worked_at: Instant::now(),
            scanned_bytes: 0,
            real_time_answered_until: 0,
            answered_until: 0,
            stand_in: None,
        }
    }

    /// Adds bytes. If they are only chatter, returns where the commands lie that they complete.
    pub fn extend(&mut self, bytes: &[u8]) -> Option<Range<usize>> {
        self.bytes.extend_from_slice(bytes);
        let start = self.scanned_bytes;
        for (kind, command) in chatter::leading(&self.bytes[start..]) {
            self.scanned_bytes += command.len();
            self.has_reset |= kind == Chatter::Reset;
            if kind != Chatter::Poll {
                self.polls_start = self.scanned_bytes;
            }
        }
        if chatter::may_continue(&self.bytes[self.scanned_bytes..]) {
            return Some(start..self.scanned_bytes);
        }
        self.count_as_work();
        None
    }

    pub fn end(&mut self) {
        if self.scanned_bytes < self.bytes.len() {
            self.count_as_work();
        }
        (self.is_ended, self.stand_in) = (true, None);
    }

    fn count_as_work(&mut self) {
        if !std::mem::replace(&mut self.has_work, true) {
            self.started_at = Instant::now();
        }
        (self.worked_at, self.scanned_bytes, self.polls_start) =
            (Instant::now(), self.bytes.len(), self.bytes.len());
    }

    /// A reset that nothing followed must still reach the printer.
    pub fn wants_printer(&self) -> bool {
        self.has_work || self.is_ended && self.has_reset
    }

    pub fn reach_printer(&mut self) {
        if std::mem::take(&mut self.awaits_reply) {
            self.worked_at = Instant::now();
        }
    }

    pub fn age(&self) -> Duration {
        self.started_at.elapsed()
    }

    /// Whether it is time to end it. Chatter does not keep a job open, but is not cut in two either.
    pub fn has_idled(&self, idle: Duration, silence: Duration, is_paused: bool) -> bool {
        let overrun = if is_paused {
            Duration::ZERO
        } else {
            LONGEST_OVERRUN
        };
        let is_between_commands = self.scanned_bytes == self.bytes.len();
        !self.awaits_reply
            && self.worked_at.elapsed() >= idle + overrun
            && (is_between_commands || silence >= idle)
    }

    /// Notes that the chatter up to `end` has been dealt with: all of it, or in a job with work its polls.
    pub fn mark_answered(&mut self, end: usize) {
        self.real_time_answered_until = end;
        if !self.has_work {
            self.answered_until = end;
        }
    }

    /// The replies among `events` that the host has not had yet, as a job may pass through several emulators.
    pub fn fresh_replies(&mut self, events: &[Event], is_only_real_time: bool) -> Vec<u8> {
        let (real_time_start, other_start) = (self.real_time_answered_until, self.answered_until);
        let mut replies = Vec::new();
        for event in events {
            let (EventKind::Reply { bytes }, offset) = (&event.kind, event.offset as usize) else {
                continue;
            };
            let command = self.bytes.get(offset..).unwrap_or_default();
            let answered_until = match chatter::is_real_time(command) {
                // What follows DLE ENQ is automatic status, which goes to those who asked for it.
                _ if command.is_empty() || command.starts_with(b"\x10\x05") => continue,
                true if offset >= real_time_start => &mut self.real_time_answered_until,
                false if offset >= other_start && !is_only_real_time => &mut self.answered_until,
                _ => continue,
            };
            *answered_until = offset + 1;
            replies.extend_from_slice(bytes);
        }
        replies
    }

    /// Answers the real-time commands of a job that waits. Returns the replies, and the sensors as they left them.
    pub fn stand_in(
        &mut self,
        options: &Options,
        sensors: Sensors,
        is_paused: bool,
    ) -> (Vec<u8>, Sensors) {
        let (mut emulator, fed_bytes) = self
            .stand_in
            .take()
            .unwrap_or_else(|| (Box::new(Emulator::new(options)), 0));
        emulator.set_sensors(sensors);
        let mut events = Vec::new();
        for chunk in self.bytes[fed_bytes..].chunks(CHUNK_BYTES) {
            emulator.feed(chunk);
            events.append(&mut emulator.take_receipt().events);
        }
        if is_paused {
            emulator.idle();
        }
        events.append(&mut emulator.take_receipt().events);
        emulator.take_replies();
        let sensors = emulator.sensors();
        self.stand_in = Some((emulator, self.bytes.len()));
        self.awaits_reply |= events.iter().any(|event| self.is_unanswered_query(event));
        (self.fresh_replies(&events, true), sensors)
    }

    fn is_unanswered_query(&self, event: &Event) -> bool {
        let offset = event.offset as usize;
        let is_query = self
            .bytes
            .get(offset..)
            .is_some_and(|rest| !rest.is_empty() && !chatter::is_real_time(rest));
        matches!(event.kind, EventKind::Reply { .. }) && offset >= self.answered_until && is_query
    }
}
