//! The order in which new jobs reach the engine.
//!
//! A program often stores a logo or a setting on one connection, closes it, and prints on the next.
//! The end of the first job may then still be in the network's buffers when the second begins. So a
//! new job waits briefly for the earlier ones whose bytes are still flowing.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::messages::ConnectionId;

/// After this long a new job stops waiting, so that an endless stream cannot hold it up.
const LONGEST_WAIT: Duration = Duration::from_millis(250);

/// Turns are numbered in the order in which jobs begin.
type Turn = u64;

#[derive(Debug, Default)]
pub(super) struct WaitingLine {
    last_turn: Turn,
    places: BTreeMap<ConnectionId, Place>,
    /// The jobs that are not held by an offline printer, and have not been admitted yet.
    waiting: BTreeMap<Turn, ConnectionId>,
    flowing: BTreeSet<Turn>,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    turn: Turn,
    joined_at: Instant,
    is_admitted: bool,
}

impl WaitingLine {
    /// Call this when a connection begins a job.
    pub fn join(&mut self, id: ConnectionId, now: Instant) {
        self.leave(id);
        self.last_turn += 1;
        let place = Place {
            turn: self.last_turn,
            joined_at: now,
            is_admitted: false,
        };
        self.places.insert(id, place);
    }

    pub fn leave(&mut self, id: ConnectionId) {
        if let Some(place) = self.places.remove(&id) {
            self.waiting.remove(&place.turn);
            self.flowing.remove(&place.turn);
        }
    }

    /// A job that is held steps out of the line, and keeps its turn for when it is released.
    pub fn update(&mut self, id: ConnectionId, is_held: bool, is_flowing: bool) {
        let Some(place) = self.places.get_mut(&id) else {
            return;
        };
        if is_held {
            place.is_admitted = false;
            self.waiting.remove(&place.turn);
        } else if !place.is_admitted {
            self.waiting.insert(place.turn, id);
        }
        if is_flowing && !is_held {
            self.flowing.insert(place.turn);
        } else {
            self.flowing.remove(&place.turn);
        }
    }

    /// Whether the connection's bytes may go straight to the engine.
    pub fn is_admitted(&self, id: ConnectionId) -> bool {
        self.places.get(&id).is_none_or(|place| place.is_admitted)
    }

    /// Admits the first job that is waiting, if it need not wait any longer.
    pub fn admit_next(&mut self, now: Instant) -> Option<ConnectionId> {
        let (&turn, &id) = self.waiting.first_key_value()?;
        let place = self.places.get_mut(&id)?;
        let is_behind_flow = self.flowing.first().is_some_and(|&first| first < turn);
        if is_behind_flow && now < place.joined_at + LONGEST_WAIT {
            return None;
        }
        place.is_admitted = true;
        self.waiting.remove(&turn);
        Some(id)
    }
}
