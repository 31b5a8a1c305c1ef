//! Draws one job on an emulator of its own, and shares what it stores with the other jobs.

use super::history::{JobHistory, OutsideChange, Position, ReplayStep};
use super::messages::Answer;
use crate::emulator::{Emulator, SharedMemory};
use crate::memory::{ImageKey, NvMemory};
use crate::printer::Sensors;
use crate::receipt::event::EventKind;
use crate::server::printout::Printout;

/// The stored images, user data and counters of the one printer that all connections share.
#[derive(Debug)]
pub(super) struct PrinterMemory {
    contents: SharedMemory,
    /// This rises whenever anything but a counter changes.
    version: u64,
    /// Graphics that fitted in their own job's copy, but not beside those of other jobs.
    pub left_out: Vec<ImageKey>,
}

impl PrinterMemory {
    pub fn new(contents: SharedMemory) -> Self {
        Self {
            contents,
            version: 0,
            left_out: Vec::new(),
        }
    }

    pub fn contents(&self) -> &SharedMemory {
        &self.contents
    }

    pub fn version(&self) -> u64 {
        self.version
    }

    /// Lets `change` work on the non-volatile part, which other programs may have changed.
    pub fn change_nv(&mut self, change: impl FnOnce(&mut NvMemory)) {
        let before = self.contents.clone();
        change(&mut self.contents.nv);
        if !self.contents.has_same_contents(&before) {
            self.version += 1;
        }
    }

    fn apply_changes(&mut self, before: &SharedMemory, after: &SharedMemory) {
        let left_out = self.contents.apply_changes(before, after);
        self.left_out.extend(left_out);
        if !after.has_same_contents(before) {
            self.version += 1;
        }
    }
}

#[derive(Debug)]
pub(super) struct Drawing {
    emulator: Emulator,
    printout: Printout,
    position: Position,
    /// A job that has stored something keeps to its own copy of the memory from then on. So it
    /// prints the logo that it defined, even if another job has replaced that since.
    has_stored: bool,
}

impl Drawing {
    pub fn new(start: &Emulator) -> Self {
        let mut emulator = start.clone();
        Self {
            printout: Printout::new(&mut emulator),
            emulator,
            position: Position::default(),
            has_stored: false,
        }
    }

    pub fn printout(&self) -> &Printout {
        &self.printout
    }

    pub fn has_stored(&self) -> bool {
        self.has_stored
    }

    pub fn memory_bytes(&self) -> usize {
        self.printout.memory_bytes() + self.emulator.held_bytes()
    }

    pub fn waits_for_button_at(&self) -> Option<u64> {
        self.emulator
            .waits_for_button_at()
            .filter(|_| !self.printout.is_too_large())
    }

    pub fn can_end_without_loss(&self) -> bool {
        self.printout.is_too_large() || self.emulator.can_end_without_loss()
    }

    /// Works through the rest of `history`, and returns the answers that no drawing gave before.
    pub fn catch_up(
        &mut self,
        history: &mut JobHistory,
        memory: &mut PrinterMemory,
    ) -> Vec<Answer> {
        let mut answers = Vec::new();
        while !self.printout.is_too_large()
            && let Some(step) = history.next_step(&mut self.position)
        {
            let is_new = self.position > history.furthest;
            let first_event = self.printout.receipt.events.len();
            match step {
                ReplayStep::Change(OutsideChange::Memory(_)) if self.has_stored => {}
                ReplayStep::Change(OutsideChange::Memory(contents)) => {
                    self.emulator
                        .set_shared_memory(SharedMemory::clone(contents));
                }
                ReplayStep::Change(&OutsideChange::Sensors(sensors)) => {
                    self.run(is_new.then_some(memory), |drawing| {
                        drawing.set_sensors(sensors)
                    });
                }
                ReplayStep::Change(OutsideChange::DropHeld) => self.emulator.drop_held_input(),
                ReplayStep::Feed(bytes) => {
                    self.run(is_new.then_some(memory), |drawing| drawing.feed(bytes));
                }
            }
            if is_new {
                history.furthest = self.position;
                self.collect_answers(first_event, history.bytes(), &mut answers);
            }
        }
        answers
    }

    /// Ends the job. Returns what it printed, and the printer with the settings that it left.
    pub fn finish(mut self, memory: &mut PrinterMemory) -> (Printout, Emulator) {
        self.run(Some(memory), |drawing| {
            drawing.printout.finish(&mut drawing.emulator)
        });
        self.emulator.set_shared_memory(SharedMemory::default());
        (self.printout, self.emulator)
    }

    /// Does `action`, and passes whatever it stores or counts on to the printer's `memory`.
    fn run(&mut self, memory: Option<&mut PrinterMemory>, action: impl FnOnce(&mut Self)) {
        let before = self.emulator.shared_memory();
        let definitions = self.emulator.image_definitions();
        action(self);
        let after = self.emulator.shared_memory();
        self.has_stored |=
            self.emulator.image_definitions() != definitions || !after.has_same_contents(&before);
        if let Some(memory) = memory {
            memory.apply_changes(&before, &after);
        }
    }

    fn feed(&mut self, bytes: &[u8]) {
        self.emulator.feed(bytes);
        self.printout.gather(&mut self.emulator);
    }

    fn set_sensors(&mut self, sensors: Sensors) {
        let first_event = self.printout.receipt.events.len();
        self.emulator.set_sensors(sensors);
        self.printout.gather(&mut self.emulator);
        // Automatic status belongs to the connection and not to the job, so it is not recorded.
        let job_end = self.position.bytes as u64;
        let events = &mut self.printout.receipt.events;
        let new_events = events.split_off(first_event);
        events.extend(
            new_events
                .into_iter()
                .filter(|event| event.offset < job_end),
        );
    }

    /// Collects the replies from `first_event` on, except those that the spooler gives itself.
    fn collect_answers(&self, first_event: usize, job: &[u8], answers: &mut Vec<Answer>) {
        for event in &self.printout.receipt.events[first_event..] {
            if let EventKind::Reply { bytes } = &event.kind
                && let Some(request @ [_, ..]) = job.get(event.offset as usize..)
                && !self.emulator.is_answered_by_monitor(request)
            {
                answers.push(Answer {
                    offset: event.offset,
                    bytes: bytes.clone(),
                });
            }
        }
    }
}
