//! What a job has produced so far, gathered from the printer as it comes.

use crate::emulator::{Emulator, ListingEntry};
use crate::message::advice::Advice;
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Code, Diagnostic};
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Item, Sheet};

/// This many bytes are fed between two looks at how much a job has produced.
pub(super) const CHUNK_BYTES: usize = 16 * 1024;
/// The printer's own limits start again with each sheet that is taken, so the job needs one too.
const LARGEST_BYTES: usize = 256 << 20;
/// Any further commands are only counted.
const MOST_LISTED_COMMANDS: usize = 100_000;
/// Roughly what an item, event or listed command keeps on the heap.
const HEAP_BYTES: usize = 64;

#[derive(Debug)]
pub(super) struct Printout {
    pub receipt: Receipt,
    pub commands: Vec<ListingEntry>,
    pub unlisted_commands: usize,
    /// The end of the last command that was carried out.
    carried_out_bytes: u64,
    memory_bytes: usize,
}

/// A job that has ended, and is ready to be saved and shown.
#[derive(Debug)]
pub(super) struct FinishedJob {
    /// The client's address, or the name of an upload.
    pub source: String,
    pub bytes: Vec<u8>,
    pub printout: Printout,
}

impl Printout {
    /// An empty printout for the job that `emulator` is about to be fed.
    pub fn new(emulator: &mut Emulator) -> Self {
        emulator.start_listing();
        Self {
            receipt: emulator.take_receipt(),
            commands: Vec::new(),
            unlisted_commands: 0,
            carried_out_bytes: 0,
            memory_bytes: 0,
        }
    }

    /// Takes the sheets, events and commands that are ready.
    ///
    /// Diagnostics stay in the printer until the end, so that it can group their repeats.
    pub fn gather(&mut self, emulator: &mut Emulator) {
        for sheet in emulator.take_sheets() {
            let item_bytes = sheet.items.len() * (size_of::<Item>() + HEAP_BYTES);
            self.memory_bytes += size_of::<Sheet>() + sheet.bitmap.as_bytes().len() + item_bytes;
            self.receipt.sheets.push(sheet);
        }
        let events = emulator.take_events();
        self.memory_bytes += events.len() * (size_of::<Event>() + HEAP_BYTES);
        self.memory_bytes += emulator.take_replies().len();
        self.receipt.events.extend(events);
        for command in emulator.take_listing() {
            self.carried_out_bytes = command.offset + command.length;
            if self.commands.len() < MOST_LISTED_COMMANDS {
                self.memory_bytes += size_of::<ListingEntry>() + HEAP_BYTES + command.meaning.len();
                self.commands.push(command);
            } else {
                self.unlisted_commands += 1;
            }
        }
    }

    /// Ends the job.
    pub fn finish(&mut self, emulator: &mut Emulator) {
        let was_too_large = self.is_too_large();
        self.receipt.append(emulator.finish_keeping_host());
        self.gather(emulator);
        if was_too_large {
            let advice = Advice::new(format!(
                "the job's paper passes the limit of {} MiB and was stopped here",
                LARGEST_BYTES >> 20
            ))
            .fix("send it as several jobs");
            self.add_diagnostic(Code::LimitExceeded, advice);
        }
    }

    pub fn memory_bytes(&self) -> usize {
        self.memory_bytes
    }

    pub fn is_too_large(&self) -> bool {
        self.memory_bytes > LARGEST_BYTES
    }

    /// Says something about the place where the job stopped.
    pub fn add_diagnostic(&mut self, code: Code, advice: Advice) {
        let diagnostic = Diagnostic::new(code, self.carried_out_bytes, advice);
        self.receipt.diagnostics.push(diagnostic);
    }

    /// Whether nothing came of the job but replies: no paper, no pulse or beep, and no warning.
    pub fn has_only_replies(&self) -> bool {
        let is_reply = |event: &Event| matches!(event.kind, EventKind::Reply { .. });
        let receipt = &self.receipt;
        receipt.sheets.is_empty() && receipt.events.iter().all(is_reply) && !receipt.has_warnings()
    }
}
