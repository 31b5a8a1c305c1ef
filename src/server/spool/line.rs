//! The order in which new jobs reach the engine.
//!
//! A program often stores a logo or a setting on one connection, closes it, and prints on the next.
//! The end of the first job may then still be in the network's buffers when the second begins. So a
//! new job waits briefly for the earlier ones whose bytes are still flowing.
//!
//! While the printer is offline, one connection may begin several jobs. Each has a turn of its own,
//! so that on recovery they go in the order in which they came, among those of other connections.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::{Duration, Instant};

use super::messages::ConnectionId;

/// After this long a new job stops waiting, so that an endless stream cannot hold it up.
const LONGEST_WAIT: Duration = Duration::from_millis(250);

/// Turns are numbered in the order in which jobs begin.
pub(super) type QueueTurn = u64;

#[derive(Debug, Default)]
pub(super) struct WaitingLine {
    last_turn: QueueTurn,
    places: BTreeMap<ConnectionId, QueuePlace>,
    /// The next job of each connection that is not held by an offline printer, and is not admitted.
    waiting: BTreeMap<QueueTurn, ConnectionId>,
    flowing: BTreeSet<QueueTurn>,
}

/// The jobs of one connection.
#[derive(Debug)]
struct QueuePlace {
    /// The jobs before the latest that have not been admitted, oldest first.
    earlier: VecDeque<Ticket>,
    latest: Ticket,
    /// Whether the latest job has been admitted, and so all of them.
    is_admitted: bool,
}

#[derive(Clone, Copy, Debug)]
struct Ticket {
    turn: QueueTurn,
    joined_at: Instant,
}

impl QueuePlace {
    fn next(&self) -> Ticket {
        self.earlier.front().copied().unwrap_or(self.latest)
    }
}

impl WaitingLine {
    /// Call this when a connection begins a job. Returns the job's turn.
    pub fn join(&mut self, id: ConnectionId, now: Instant) -> QueueTurn {
        let mut earlier = VecDeque::new();
        if let Some(place) = self.take_place(id)
            && !place.is_admitted
        {
            earlier = place.earlier;
            earlier.push_back(place.latest);
        }
        self.last_turn += 1;
        let place = QueuePlace {
            earlier,
            latest: Ticket {
                turn: self.last_turn,
                joined_at: now,
            },
            is_admitted: false,
        };
        self.places.insert(id, place);
        self.last_turn
    }

    pub fn leave(&mut self, id: ConnectionId) {
        self.take_place(id);
    }

    fn take_place(&mut self, id: ConnectionId) -> Option<QueuePlace> {
        let place = self.places.remove(&id)?;
        self.waiting.remove(&place.next().turn);
        self.flowing.remove(&place.latest.turn);
        Some(place)
    }

    /// Jobs that are held step out of the line, and keep their turns for when they are released.
    pub fn update(&mut self, id: ConnectionId, is_held: bool, is_flowing: bool) {
        let Some(place) = self.places.get_mut(&id) else {
            return;
        };
        if is_held {
            place.is_admitted = false;
            self.waiting.remove(&place.next().turn);
        } else if !place.is_admitted {
            self.waiting.insert(place.next().turn, id);
        }
        if is_flowing && !is_held {
            self.flowing.insert(place.latest.turn);
        } else {
            self.flowing.remove(&place.latest.turn);
        }
    }

    /// Whether the connection's bytes may go straight to the engine.
    pub fn is_admitted(&self, id: ConnectionId) -> bool {
        self.places.get(&id).is_none_or(|place| place.is_admitted)
    }

    /// Admits the first job that is waiting, if it need not wait any longer.
    pub fn admit_next(&mut self, now: Instant) -> Option<(ConnectionId, QueueTurn)> {
        let (&turn, &id) = self.waiting.first_key_value()?;
        let place = self.places.get_mut(&id)?;
        let is_behind_flow = self.flowing.first().is_some_and(|&first| first < turn);
        if is_behind_flow && now < place.next().joined_at + LONGEST_WAIT {
            return None;
        }
        self.waiting.remove(&turn);
        if place.earlier.pop_front().is_some() {
            self.waiting.insert(place.next().turn, id);
        } else {
            place.is_admitted = true;
        }
        Some((id, turn))
    }
}
