//! Threads that compress parts while the caller goes on making rows.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender, TrySendError};
use std::sync::{Arc, Mutex};
use std::thread;

use super::part::{DeflatePart, PartCompressor};
use super::scanlines::Scanlines;

/// The caller cannot make rows fast enough for more.
const MOST_HELPERS: usize = 3;
/// A helper that runs out of work falls asleep, and waking it can take longer than several parts.
const QUEUED_TASKS_PER_HELPER: usize = 4;
/// This bounds the memory of the parts that wait behind a helper that has been held up.
const MOST_PARTS_OUT_OF_TURN: usize = 64;

pub(super) struct Helpers {
    tasks: SyncSender<CompressionTask>,
    queue: Arc<Queue>,
    outcomes: Receiver<CompressedTask>,
    in_order: PartsInOrder,
    task_count: usize,
    /// Buffers that have come back, to be used again because fresh memory is slow to touch.
    spare_buffers: Vec<Scanlines>,
}

type Queue = Mutex<Receiver<CompressionTask>>;

struct CompressionTask {
    /// The part's place among those that were shared, counted from 0.
    index: usize,
    scanlines: Scanlines,
}

struct CompressedTask {
    task: CompressionTask,
    part: DeflatePart,
}

#[derive(Default)]
struct PartsInOrder {
    due_index: usize,
    out_of_turn: BTreeMap<usize, DeflatePart>,
    ready: Vec<DeflatePart>,
}

impl Helpers {
    /// Returns `None` if there is only one core, or the system has no room for another thread.
    pub fn start() -> Option<Self> {
        let other_cores = thread::available_parallelism().ok()?.get() - 1;
        let wanted_count = other_cores.min(MOST_HELPERS);
        let (tasks, queue) = mpsc::sync_channel(wanted_count * QUEUED_TASKS_PER_HELPER);
        let queue = Arc::new(Mutex::new(queue));
        let (outcome_sender, outcomes) = mpsc::channel();

        let mut has_helper = false;
        for outcome_sender in std::iter::repeat_n(outcome_sender, wanted_count) {
            let queue = Arc::clone(&queue);
            let started = thread::Builder::new().spawn(move || help(&queue, &outcome_sender));
            has_helper |= started.is_ok();
        }
        has_helper.then(|| Self {
            tasks,
            queue,
            outcomes,
            in_order: PartsInOrder::default(),
            task_count: 0,
            spare_buffers: Vec::new(),
        })
    }

    /// Gives the full `scanlines` to a helper, or to `compressor` if all are busy, and leaves empty
    /// ones in their place. Returns the parts that have become ready.
    pub fn share(
        &mut self,
        scanlines: &mut Scanlines,
        compressor: &mut PartCompressor,
    ) -> Vec<DeflatePart> {
        while let Some(outcome) = self.next_outcome() {
            self.accept(outcome);
        }
        let spare = self.spare_buffers.pop();
        let empty = spare.unwrap_or_else(|| Scanlines::new(scanlines.row_bytes()));
        let task = CompressionTask {
            index: self.task_count,
            scanlines: std::mem::replace(scanlines, empty),
        };
        self.task_count += 1;
        if let Err(TrySendError::Full(task) | TrySendError::Disconnected(task)) =
            self.tasks.try_send(task)
        {
            self.accept(task.carry_out(compressor));
        }
        std::mem::take(&mut self.in_order.ready)
    }

    /// Joins in with the tasks that are left, and returns all the parts that have not been taken.
    pub fn finish(mut self, compressor: &mut PartCompressor) -> Vec<DeflatePart> {
        // Without a sender, whoever finds the queue empty stops waiting.
        drop(self.tasks);
        while let Some(task) = next_task(&self.queue) {
            self.in_order.add(task.carry_out(compressor));
        }
        while self.in_order.due_index < self.task_count {
            let outcome = self.outcomes.recv().expect("compressing does not panic");
            self.in_order.add(outcome);
        }
        self.in_order.ready
    }

    /// An outcome that has arrived. It waits for one only if too many parts are out of turn.
    fn next_outcome(&self) -> Option<CompressedTask> {
        if self.in_order.out_of_turn.len() < MOST_PARTS_OUT_OF_TURN {
            self.outcomes.try_recv().ok()
        } else {
            self.outcomes.recv().ok()
        }
    }

    fn accept(&mut self, outcome: CompressedTask) {
        let mut buffer = self.in_order.add(outcome);
        buffer.clear();
        self.spare_buffers.push(buffer);
    }
}

impl CompressionTask {
    fn carry_out(self, compressor: &mut PartCompressor) -> CompressedTask {
        CompressedTask {
            part: compressor.compress(&self.scanlines, false),
            task: self,
        }
    }
}

impl PartsInOrder {
    /// Keeps the outcome's part, and returns the buffer that it was made from.
    fn add(&mut self, outcome: CompressedTask) -> Scanlines {
        self.out_of_turn.insert(outcome.task.index, outcome.part);
        while let Some(part) = self.out_of_turn.remove(&self.due_index) {
            self.ready.push(part);
            self.due_index += 1;
        }
        outcome.task.scanlines
    }
}

/// What a helper does, until the picture is finished or given up.
fn help(queue: &Queue, outcomes: &Sender<CompressedTask>) {
    let mut compressor = PartCompressor::new();
    while let Some(task) = next_task(queue) {
        if outcomes.send(task.carry_out(&mut compressor)).is_err() {
            return;
        }
    }
}

fn next_task(queue: &Queue) -> Option<CompressionTask> {
    queue.lock().ok()?.recv().ok()
}
