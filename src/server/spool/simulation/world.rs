//! A spooler and an engine, with simulated sockets and a simulated clock around them.

use std::collections::{BTreeMap, VecDeque};
use std::time::{Duration, Instant};

use crate::memory::NvMemory;
use crate::options::Options;
use crate::printer::Sensors;
use crate::server::printout::{CHUNK_BYTES, FinishedJob};
use crate::server::spool::{
    CloseReason, ConnectionId, Engine, MemoryBudget, NvSync, Order, Report, Spooler,
    SpoolerSettings,
};

pub const IDLE: Duration = Duration::from_secs(2);

/// No test has nearly this many deadlines in one wait.
const MOST_TICKS: usize = 10_000;

/// The sizes of a [`World`].
#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    pub budget_bytes: usize,
    pub max_job_bytes: usize,
    pub most_sockets: usize,
}

impl Default for Sizes {
    fn default() -> Self {
        Self {
            budget_bytes: 256 << 20,
            max_job_bytes: 32 << 20,
            most_sockets: 4096,
        }
    }
}

/// A client's socket.
#[derive(Debug, Default)]
pub struct SimulatedSocket {
    /// What the client has written and the server has not read.
    unread: VecDeque<u8>,
    /// How the client has closed it, until the server finds out.
    closing: Option<CloseReason>,
    deadline: Option<Instant>,
    pub replies: Vec<u8>,
    pub is_closed: bool,
}

#[derive(Debug)]
struct NoFile;

impl NvSync for NoFile {
    fn sync(&mut self, _memory: &mut NvMemory) {}
}

#[derive(Debug)]
pub struct World {
    pub spooler: Spooler,
    engine: Engine<NoFile>,
    pub budget: MemoryBudget,
    pub now: Instant,
    orders: VecDeque<Order>,
    /// While this is set, the engine gets no time except through [`Self::draw_one`].
    pub is_engine_busy: bool,
    pub sockets: BTreeMap<ConnectionId, SimulatedSocket>,
    pub jobs: Vec<FinishedJob>,
    pub log: Vec<String>,
}

impl World {
    pub fn new(options: &Options, sizes: Sizes) -> Self {
        let budget = MemoryBudget::new(sizes.budget_bytes);
        let settings = SpoolerSettings {
            idle: IDLE,
            most_sockets: sizes.most_sockets,
        };
        Self {
            spooler: Spooler::new(options, settings, budget.clone()),
            engine: Engine::new(options, sizes.max_job_bytes, budget.clone(), NoFile),
            budget,
            now: Instant::now(),
            orders: VecDeque::new(),
            is_engine_busy: false,
            sockets: BTreeMap::new(),
            jobs: Vec::new(),
            log: Vec::new(),
        }
    }

    /// The jobs of this connection will have `source` as theirs.
    pub fn connect(&mut self, source: &str) -> ConnectionId {
        let id = self.spooler.connect(source.to_owned(), self.now);
        self.sockets.insert(id, SimulatedSocket::default());
        id
    }

    pub fn send(&mut self, id: ConnectionId, bytes: &[u8]) {
        self.socket(id).unread.extend(bytes);
        self.settle();
    }

    pub fn close(&mut self, id: ConnectionId, reason: CloseReason) {
        self.socket(id).closing = Some(reason);
        self.settle();
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.spooler.set_sensors(sensors, self.now);
        self.settle();
    }

    /// Lets time pass, and every deadline within it.
    pub fn wait(&mut self, duration: Duration) {
        let end = self.now + duration;
        self.settle();
        for ticks in 0.. {
            assert!(ticks < MOST_TICKS, "the server would spin");
            let deadlines = self
                .sockets
                .iter()
                .filter_map(|(&id, it)| Some((it.deadline?, id)));
            let Some((deadline, id)) = deadlines.min().filter(|&(deadline, _)| deadline <= end)
            else {
                break;
            };
            self.now = self.now.max(deadline);
            self.spooler.tick(id, deadline);
            self.settle();
        }
        self.now = end;
    }

    /// Lets the engine carry out one order. Returns whether there was one.
    pub fn draw_one(&mut self) -> bool {
        let Some(order) = self.orders.pop_front() else {
            return false;
        };
        for report in self.engine.handle(order) {
            match report {
                Report::Progress(id, progress) => {
                    self.spooler.note_progress(id, progress, self.now)
                }
                Report::Dismissed(id) => {
                    self.spooler
                        .close_socket(id, CloseReason::Finished, self.now);
                }
                Report::Closed(id) => self.spooler.note_closed(id),
                Report::Finished(job) => self.jobs.push(*job),
                Report::Warning(warning) => self.log.push(warning),
                Report::Current(_) => {}
            }
        }
        true
    }

    /// Does what the server does on a signal.
    pub fn stop(&mut self) {
        self.is_engine_busy = false;
        self.spooler.begin_stopping(self.now);
        self.settle();
        self.spooler.close_every_socket(self.now);
        self.settle();
    }

    #[cfg(test)]
    pub fn drawing_bytes(&self) -> usize {
        self.engine.drawing_bytes()
    }

    pub fn socket(&mut self, id: ConnectionId) -> &mut SimulatedSocket {
        self.sockets
            .get_mut(&id)
            .expect("sockets are never removed")
    }

    /// Does everything that can be done without time passing.
    pub fn settle(&mut self) {
        let mut has_acted = true;
        while has_acted {
            has_acted = false;
            for (&id, socket) in &mut self.sockets {
                has_acted |= socket.serve(id, &mut self.spooler, self.now);
            }
            let effects = self.spooler.take_effects();
            self.orders.extend(effects.orders);
            self.log.extend(effects.warnings);
            while !self.is_engine_busy && self.draw_one() {
                has_acted = true;
            }
        }
    }
}

impl SimulatedSocket {
    /// Takes one step, as the task that owns a real socket does. Returns whether it read anything.
    fn serve(&mut self, id: ConnectionId, spooler: &mut Spooler, now: Instant) -> bool {
        if self.is_closed {
            return false;
        }
        let step = spooler.next_step(id, now);
        self.replies.extend(step.replies);
        self.is_closed = step.should_close;
        self.deadline = step.deadline.filter(|_| !step.should_close);
        if !step.should_read || step.should_close {
            return false;
        }
        if !self.unread.is_empty() {
            let length = self.unread.len().min(CHUNK_BYTES);
            let bytes: Vec<u8> = self.unread.drain(..length).collect();
            spooler.receive(id, &bytes, now);
        } else if let Some(reason) = self.closing.take() {
            spooler.end(id, reason, now);
        } else {
            return false;
        }
        true
    }
}
