//! A job that has not ended: all that has arrived of it, and its drawing.
//!
//! The bytes are what matters. The drawing takes far more memory and can be made from them again,
//! so it is thrown away when memory is short.

use super::budget::{MemoryBudget, Reservation};
use super::drawing::{Drawing, PrinterMemory};
use super::history::{JobHistory, OutsideChange};
use super::messages::{Answer, Data};
use crate::emulator::{Emulator, StatusSettings, Traffic};
use crate::printer::Sensors;

/// Roughly the memory that an emulator takes before it has printed anything.
const EMULATOR_BYTES: usize = 48 * 1024;
const CHEAP_TO_REDRAW_BYTES: usize = 1 << 20;

#[derive(Debug)]
pub(super) struct OpenJob {
    /// Where it starts among the bytes of its connection.
    pub start_offset: u64,
    pub traffic: Traffic,
    pub has_unanswered_question: bool,
    /// Whether it could not end when it last idled, and nothing has come since to change that.
    pub is_known_to_be_waiting: bool,
    /// How often it had to be drawn again, not counting the times when it was still small.
    pub redraws: u32,
    /// The sheets that its drawing had cut when it was last brought up to date.
    pub sheet_count: usize,

    history: JobHistory,
    status_settings: StatusSettings,
    sensors: Sensors,
    /// The version of the shared memory that the job was last given.
    memory_version: Option<u64>,
    /// The printer as the job found it. A job of status requests alone never gets one.
    start: Option<Box<Emulator>>,
    drawing: Option<Box<Drawing>>,

    history_memory: Reservation,
    drawing_memory: Reservation,
}

/// The two kinds of memory that jobs take.
#[derive(Clone, Debug)]
pub(super) struct JobBudgets {
    /// This counts what cannot be thrown away, along with what the spooler holds.
    pub shared: MemoryBudget,
    pub drawings: MemoryBudget,
}

impl OpenJob {
    pub fn new(start_offset: u64, status_settings: StatusSettings, budgets: &JobBudgets) -> Self {
        Self {
            start_offset,
            traffic: Traffic::default(),
            has_unanswered_question: false,
            is_known_to_be_waiting: false,
            redraws: 0,
            sheet_count: 0,
            history: JobHistory::default(),
            status_settings,
            sensors: Sensors::default(),
            memory_version: None,
            start: None,
            drawing: None,
            history_memory: budgets.shared.reserve(0),
            drawing_memory: budgets.drawings.reserve(0),
        }
    }

    pub fn bytes(&self) -> &[u8] {
        self.history.bytes()
    }

    pub fn history_bytes(&self) -> usize {
        self.history_memory.bytes()
    }

    pub fn drawing_bytes(&self) -> usize {
        self.drawing_memory.bytes()
    }

    pub fn has_started(&self) -> bool {
        self.start.is_some()
    }

    pub fn drawing(&self) -> Option<&Drawing> {
        self.drawing.as_deref()
    }

    /// Gives the job its own copy of a printer's settings.
    pub fn start(&mut self, settings: &Emulator) {
        let mut emulator = Box::new(settings.clone());
        emulator.set_sensors(Sensors::default());
        emulator.set_status_settings(self.status_settings);
        emulator.take_events();
        emulator.take_replies();
        self.drawing = Some(Box::new(Drawing::new(&emulator)));
        self.start = Some(emulator);
    }

    pub fn add(&mut self, data: &Data, memory: &PrinterMemory) {
        self.traffic.add(data.traffic);
        self.has_unanswered_question |= data.traffic.has_question;
        self.is_known_to_be_waiting &= !data.traffic.needs_printer;
        if self.traffic.needs_printer && self.memory_version != Some(memory.version()) {
            // Bytes that have not been drawn yet may need the memory too, so the first copy of it
            // goes before them all.
            let change = OutsideChange::Memory(Box::new(memory.contents().clone()));
            match self.memory_version.replace(memory.version()) {
                None => self.history.add_change_at_start(change),
                Some(_) => self.history.add_change(change),
            }
        }
        self.set_sensors(data.sensors);
        self.history.add_bytes(&data.bytes);
        self.count_history_memory();
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        if sensors != self.sensors {
            self.sensors = sensors;
            self.history.add_change(OutsideChange::Sensors(sensors));
        }
    }

    pub fn drop_held_input(&mut self) {
        self.history.add_change(OutsideChange::DropHeld);
    }

    /// Draws all that has arrived, and returns the answers that the host has not had yet.
    ///
    /// This draws the job from its start if its drawing was thrown away.
    pub fn catch_up(&mut self, memory: &mut PrinterMemory) -> Vec<Answer> {
        let Some(start) = &self.start else {
            return Vec::new();
        };
        let is_redraw = self.drawing.is_none();
        let drawing = self
            .drawing
            .get_or_insert_with(|| Box::new(Drawing::new(start)));
        let mut answers = drawing.catch_up(&mut self.history, memory);
        for answer in &mut answers {
            answer.offset += self.start_offset;
        }
        self.has_unanswered_question = false;
        self.sheet_count = drawing.printout().receipt.sheets.len();
        self.drawing_memory
            .resize(EMULATOR_BYTES + drawing.memory_bytes());
        if is_redraw && self.drawing_bytes() + self.history_bytes() > CHEAP_TO_REDRAW_BYTES {
            self.redraws += 1;
        }
        answers
    }

    pub fn throw_away_drawing(&mut self) {
        self.drawing = None;
        self.drawing_memory.resize(0);
    }

    /// Takes the job apart, once it has caught up.
    pub fn into_parts(self) -> (Vec<u8>, Option<Box<Drawing>>) {
        (self.history.into_bytes(), self.drawing)
    }

    fn count_history_memory(&mut self) {
        let start_bytes = if self.traffic.needs_printer {
            EMULATOR_BYTES
        } else {
            0
        };
        self.history_memory
            .resize(start_bytes + self.history.memory_bytes());
    }
}
