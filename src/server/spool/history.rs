//! All that has happened to a job, in order, so that it can be drawn again with the same result.

use crate::emulator::SharedMemory;
use crate::printer::Sensors;
use crate::server::printout::CHUNK_BYTES;

/// A copy of the memory shares its pictures, but may be the last to keep some of them alive.
const MEMORY_COPY_BYTES: usize = 64 * 1024;

/// Something besides its own bytes that bears on what a job prints.
#[derive(Clone, Debug)]
pub(super) enum OutsideChange {
    Sensors(Sensors),
    /// Another job has stored or erased something.
    Memory(Box<SharedMemory>),
    /// Another connection told the printer to drop what it was holding.
    DropHeld,
}

#[derive(Debug, Default)]
pub(super) struct JobHistory {
    bytes: Vec<u8>,
    changes: Vec<PlacedChange>,
    change_bytes: usize,
    /// How far any drawing of the job has got. Up to here, its effects have been felt already.
    pub furthest: Position,
}

#[derive(Debug)]
struct PlacedChange {
    /// How many of the job's bytes came before it.
    after_bytes: usize,
    change: OutsideChange,
}

/// A place in a history. Both counts only grow, so a later place compares as greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    pub bytes: usize,
    changes: usize,
}

pub(super) enum ReplayStep<'a> {
    Feed(&'a [u8]),
    Change(&'a OutsideChange),
}

impl JobHistory {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub fn add_bytes(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub fn add_change(&mut self, change: OutsideChange) {
        self.insert(self.changes.len(), self.bytes.len(), change);
    }

    /// This is only for a job of which nothing has been drawn.
    pub fn add_change_at_start(&mut self, change: OutsideChange) {
        self.insert(0, 0, change);
    }

    pub fn memory_bytes(&self) -> usize {
        self.bytes.len() + self.change_bytes
    }

    /// The next thing to do from `position`, which is moved past it.
    pub fn next_step(&self, position: &mut Position) -> Option<ReplayStep<'_>> {
        let mut end = self.bytes.len().min(position.bytes + CHUNK_BYTES);
        if let Some(next) = self.changes.get(position.changes) {
            if next.after_bytes == position.bytes {
                position.changes += 1;
                return Some(ReplayStep::Change(&next.change));
            }
            end = end.min(next.after_bytes);
        }
        // A step is either all old or all new.
        if position.bytes < self.furthest.bytes {
            end = end.min(self.furthest.bytes);
        }
        let bytes = &self.bytes[position.bytes..end];
        position.bytes = end;
        (!bytes.is_empty()).then_some(ReplayStep::Feed(bytes))
    }

    fn insert(&mut self, index: usize, after_bytes: usize, change: OutsideChange) {
        self.change_bytes += match change {
            OutsideChange::Memory(_) => MEMORY_COPY_BYTES,
            _ => size_of::<PlacedChange>(),
        };
        let placed = PlacedChange {
            after_bytes,
            change,
        };
        self.changes.insert(index, placed);
    }
}
