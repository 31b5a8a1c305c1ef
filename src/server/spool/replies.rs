//! Decides when a connection's replies are sent.
//!
//! A client that closes its socket with a reply unread makes its system reset the connection, and
//! that throws away whatever the client had written but not yet transmitted. Many clients never
//! read, and the dots of a picture can spell a status request by accident. So replies are held
//! while the client's bytes are still flowing.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::messages::Answer;
use crate::emulator::{Reply, ReplyTiming};

/// A host that has been silent for this long has paused, perhaps to wait for a reply.
pub(super) const PAUSE: Duration = Duration::from_millis(10);
/// A host that went on sending after its request is in less of a hurry, so it must pause longer.
const PAUSE_AFTER_MORE_DATA: Duration = Duration::from_millis(35);
/// Nobody is waiting for the reply to an accidental request.
const PAUSE_AFTER_ACCIDENT: Duration = Duration::from_millis(500);
/// A host that sends only a trickle has nothing waiting to be transmitted, so it need not pause.
const LONGEST_HOLD_IN_TRICKLE: Duration = Duration::from_millis(25);
/// Up to this many bytes after a request are a trickle.
const TRICKLE_BYTES: u64 = 4096;
const LONGEST_HOLD: Duration = Duration::from_secs(2);

/// Roughly the memory that one reply takes while it waits for printing.
const DEFERRED_REPLY_BYTES: usize = size_of::<DeferredReply>() + 32;

#[derive(Debug, Default)]
pub(super) struct ReplyQueue {
    /// Replies that tell the host that its job has printed, and so must wait until it has.
    deferred: VecDeque<DeferredReply>,
    printed_bytes: u64,
    /// Replies that are ready, and wait only for the host to pause.
    held: Vec<u8>,
    held_since: Option<Instant>,
    /// Where the first and the last request start that are held and were meant.
    meant_requests: Option<(u64, u64)>,
    /// Replies that may be sent now.
    released: Vec<u8>,
}

#[derive(Debug)]
struct DeferredReply {
    answer: Answer,
    due_at_printed_bytes: u64,
}

impl ReplyQueue {
    pub fn add(&mut self, reply: Reply, now: Instant) {
        let answer = Answer {
            offset: reply.offset,
            bytes: reply.bytes,
        };
        match reply.timing {
            ReplyTiming::Immediate => self.hold_meant(answer, now),
            ReplyTiming::Accidental => self.hold(&answer.bytes, now),
            ReplyTiming::AfterPrinting(due_at_printed_bytes) => {
                self.deferred.push_back(DeferredReply {
                    answer,
                    due_at_printed_bytes,
                });
                self.hold_deferred_before(u64::MAX, now);
            }
        }
    }

    /// Takes the engine's answers, and puts all replies in the order of their requests.
    pub fn note_printed(&mut self, printed_bytes: u64, answers: Vec<Answer>, now: Instant) {
        self.printed_bytes = printed_bytes;
        for answer in answers {
            self.hold_deferred_before(answer.offset, now);
            self.hold_meant(answer, now);
        }
        self.hold_deferred_before(u64::MAX, now);
    }

    /// When the held replies go, unless the host sends more.
    ///
    /// `silent_since` is `None` if the server is not reading, and so cannot tell.
    pub fn due_at(&self, received_bytes: u64, silent_since: Option<Instant>) -> Option<Instant> {
        let (pause, longest_hold) = match self.meant_requests {
            None => (PAUSE_AFTER_ACCIDENT, LONGEST_HOLD),
            Some((first, _)) if received_bytes - first <= TRICKLE_BYTES => {
                (PAUSE, LONGEST_HOLD_IN_TRICKLE)
            }
            Some((_, last)) if received_bytes - last <= TRICKLE_BYTES => (PAUSE, LONGEST_HOLD),
            Some(_) => (PAUSE_AFTER_MORE_DATA, LONGEST_HOLD),
        };
        let latest = self.held_since? + longest_hold;
        Some(silent_since.map_or(latest, |since| latest.min(since + pause)))
    }

    pub fn release(&mut self) {
        self.released.append(&mut std::mem::take(&mut self.held));
        self.held_since = None;
        self.meant_requests = None;
    }

    /// Sends `bytes` at once, ahead of anything that is held.
    pub fn send_now(&mut self, bytes: &[u8]) {
        self.released.extend_from_slice(bytes);
    }

    pub fn take_released(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.released)
    }

    pub fn is_empty(&self) -> bool {
        self.held.is_empty() && self.released.is_empty()
    }

    pub fn memory_bytes(&self) -> usize {
        self.deferred.len() * DEFERRED_REPLY_BYTES + self.held.len()
    }

    fn hold_deferred_before(&mut self, offset: u64, now: Instant) {
        let printed_bytes = self.printed_bytes;
        let is_due = |reply: &mut DeferredReply| {
            reply.due_at_printed_bytes <= printed_bytes && reply.answer.offset < offset
        };
        while let Some(reply) = self.deferred.pop_front_if(is_due) {
            self.hold_meant(reply.answer, now);
        }
    }

    fn hold_meant(&mut self, answer: Answer, now: Instant) {
        let (first, last) = self.meant_requests.unwrap_or((answer.offset, 0));
        self.meant_requests = Some((first.min(answer.offset), last.max(answer.offset)));
        self.hold(&answer.bytes, now);
    }

    fn hold(&mut self, bytes: &[u8], now: Instant) {
        self.held.extend_from_slice(bytes);
        self.held_since.get_or_insert(now);
    }
}
