//! What a job has produced so far, gathered from the printer as it comes.

use crate::emulator::{Emulator, Entry};
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Code, Diagnostic};
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Item, Sheet};

/// The bytes fed between two looks at how much a job has produced.
pub(super) const CHUNK_BYTES: usize = 16 * 1024;
/// The printer's own limits start again with every sheet taken from it, so the whole job needs one too.
const LARGEST_BYTES: usize = 256 << 20;
/// A longer command carries a payload.
const LONGEST_QUERY_BYTES: u64 = 11;
/// Further commands are only counted.
const LISTED_COMMANDS: usize = 100_000;

#[derive(Debug)]
pub(super) struct Printout {
    pub receipt: Receipt,
    pub commands: Vec<Entry>,
    pub unlisted_commands: usize,
    /// The end of the last command that was carried out.
    pub carried_out_bytes: usize,
    memory_bytes: usize,
}

impl Printout {
    /// For the job that `emulator` is about to be fed.
    pub fn new(emulator: &mut Emulator) -> Self {
        emulator.start_listing();
        let receipt = emulator.take_receipt();
        Self {
            receipt,
            commands: Vec::new(),
            unlisted_commands: 0,
            carried_out_bytes: 0,
            memory_bytes: 0,
        }
    }

    /// Takes the sheets, events and commands that are ready, and shows each command to `see`.
    /// Diagnostics stay in the printer until the end, so that it can group repeats.
    pub fn gather(&mut self, emulator: &mut Emulator, mut see: impl FnMut(&Entry)) {
        let (mut sheets, mut events) = (emulator.take_sheets(), emulator.take_events());
        let sheet_bytes = |sheet: &Sheet| {
            size_of::<Sheet>()
                + sheet.bitmap.as_bytes().len()
                + sheet.items.len() * size_of::<Item>()
        };
        self.memory_bytes += sheets.iter().map(sheet_bytes).sum::<usize>()
            + events.len() * size_of::<Event>()
            + emulator.take_replies().len();
        self.receipt.sheets.append(&mut sheets);
        self.receipt.events.append(&mut events);
        for command in emulator.take_listing() {
            see(&command);
            self.carried_out_bytes = (command.offset + command.length) as usize;
            match self.commands.len() < LISTED_COMMANDS {
                true => self.commands.push(command),
                false => self.unlisted_commands += 1,
            }
        }
    }

    /// Ends the job.
    pub fn finish(&mut self, emulator: &mut Emulator, see: impl FnMut(&Entry)) {
        self.receipt.append(emulator.finish());
        self.gather(emulator, see);
        if self.is_too_large() {
            let megabytes = LARGEST_BYTES >> 20;
            self.note_limit(format!(
                "the job's paper passes the limit of {megabytes} MiB and was stopped here; send it as several jobs"
            ));
        }
    }

    pub fn is_too_large(&self) -> bool {
        self.memory_bytes > LARGEST_BYTES
    }

    pub fn note_limit(&mut self, message: String) {
        self.receipt.diagnostics.push(Diagnostic::new(
            Code::LimitExceeded,
            self.carried_out_bytes as u64,
            message,
        ));
    }

    /// Whether the host got answers, and nothing else came of the job. A payload may be a logo to store.
    pub fn is_only_replies(&self) -> bool {
        let Receipt { sheets, events, .. } = &self.receipt;
        let is_reply = |event: &Event| matches!(event.kind, EventKind::Reply { .. });
        let has_payload = self
            .commands
            .iter()
            .any(|command| command.length > LONGEST_QUERY_BYTES);
        sheets.is_empty()
            && !has_payload
            && !events.is_empty()
            && events.iter().all(is_reply)
            && !self.receipt.has_warnings()
    }
}
