//! The engine's record of one connection.

use super::drawing::{Drawing, PrinterMemory};
use super::job::OpenJob;
use super::messages::{CloseReason, EngineProgress};
use crate::emulator::Emulator;

#[derive(Debug)]
pub(super) struct Host {
    pub address: String,
    /// The printer as this connection's own last job left it.
    pub settings: Option<Box<Emulator>>,
    pub job: Option<OpenJob>,
    pub progress: EngineProgress,
    /// Whether its job has cut a sheet during the order in hand.
    pub has_new_sheet: bool,
    /// Whether it has passed a limit, so that the rest of what it sent is ignored.
    pub is_dismissed: bool,
    /// Why it sends no more. It is kept after that only while its job waits for the feed button.
    pub close_reason: Option<CloseReason>,
    /// Whether its job was waiting for the feed button when it was last drawn.
    pub is_awaiting_button: bool,
}

impl Host {
    pub fn new(address: String) -> Self {
        Self {
            address,
            settings: None,
            job: None,
            progress: EngineProgress::default(),
            has_new_sheet: false,
            is_dismissed: false,
            close_reason: None,
            is_awaiting_button: false,
        }
    }

    /// Draws what is new, unless that would mean drawing the whole job again.
    pub fn draw_if_cheap(&mut self, memory: &mut PrinterMemory) {
        let Some(job) = &self.job else {
            return;
        };
        if job.drawing().is_some() || job.traffic.may_await_button {
            self.catch_up(memory);
        } else if job.has_started() && !job.has_unanswered_question {
            // The bytes are safe and will be drawn, which is all that a host needs to know.
            self.progress.printed_bytes = self.progress.taken_bytes;
        }
    }

    pub fn catch_up(&mut self, memory: &mut PrinterMemory) {
        if let Some(job) = &mut self.job {
            let sheet_count = job.sheet_count;
            self.progress.answers.extend(job.catch_up(memory));
            let waiting_at = job.drawing().and_then(Drawing::waits_for_button_at);
            self.is_awaiting_button = waiting_at.is_some();
            self.progress.printed_bytes = match waiting_at {
                // The command that waits has not finished printing.
                Some(offset) => job.start_offset + offset - 1,
                None => self.progress.taken_bytes,
            };
            self.has_new_sheet |= job.sheet_count > sheet_count;
        }
    }
}
