//! Feeds chunks of input to an interpreter, and keeps a split command until its end arrives.

use super::causes::{self, Causes, WatchedStep};
use super::listing::ListingEntry;
use super::reencoding::ReencodingDetector;
use super::sample::TextSample;
use crate::command::{Body, Frame, Framed, Interpreter, declared, frame};
use crate::message::advice::{Advice, Topic};
use crate::message::escape::{controls, count, mnemonic};
use crate::options::limits::Limit;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;

/// A command that has no name yet is listed by this many of its first bytes.
const MNEMONIC_BYTES: usize = 3;

/// Whether more input can be expected soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InputState {
    Flowing,
    /// The host has gone quiet, so nothing should wait in order to look ahead.
    Paused,
    Ended,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Stream {
    /// The bytes that have arrived and have not been carried out.
    waiting: Vec<u8>,
    /// Where the waiting bytes begin in the job.
    offset: u64,
    /// How many bytes must be waiting before framing can get any further.
    needed_length: usize,
    reencoding: ReencodingDetector,
    causes: Causes,
    /// The commands carried out so far, if someone asked for them.
    pub listing: Option<Vec<ListingEntry>>,
}

impl Stream {
    pub fn waiting(&self) -> &[u8] {
        &self.waiting
    }

    /// Where the waiting bytes begin in the job.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// Roughly the memory that the stream takes.
    #[cfg(feature = "server")]
    pub fn held_bytes(&self) -> usize {
        self.waiting.len() + self.causes.held_bytes()
    }

    /// Says where in the job the next bytes lie, unless they continue a command that is waiting.
    pub fn skip_to(&mut self, offset: u64) {
        if self.waiting.is_empty() {
            self.offset = offset;
        }
    }

    /// How much of the job has arrived.
    pub fn arrived_bytes(&self) -> u64 {
        self.offset + self.waiting.len() as u64
    }

    pub fn push<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        bytes: &[u8],
        state: InputState,
    ) {
        if printer.journal().is_stopped() {
            return;
        }
        if self.waiting.is_empty() {
            // Whole commands are carried out where they lie, without being copied.
            let used = self.run(interpreter, printer, bytes, state);
            self.waiting.extend_from_slice(&bytes[used..]);
        } else {
            self.waiting.extend_from_slice(bytes);
            if self.waiting.len() >= self.needed_length || state != InputState::Flowing {
                let mut waiting = std::mem::take(&mut self.waiting);
                let used = self.run(interpreter, printer, &waiting, state);
                waiting.drain(..used);
                self.waiting = waiting;
            }
        }
        let holds_too_much = self.waiting.len() as u64 > printer.journal().limits().payload_bytes;
        if holds_too_much && printer.status().is_offline() {
            printer.journal_mut().stop(Limit::Payload);
        }
        if printer.journal().is_stopped() {
            self.waiting = Vec::new();
        }
    }

    /// Carries out the whole commands at the start of `input`, and returns their length.
    fn run<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        input: &[u8],
        state: InputState,
    ) -> usize {
        let mut rest = input;
        self.needed_length = 0;
        while !rest.is_empty()
            && !printer.journal().is_stopped()
            && !printer.status().is_offline()
            && !interpreter.is_waiting_for_button()
        {
            printer.journal_mut().set_source(self.offset..self.offset);
            let framing = interpreter.framing(printer);
            let next = frame::<I::Grammar>(rest, &framing, state == InputState::Ended);
            let (length, is_command) = match &next {
                Framed::Whole(frame) => (frame.bytes.len(), !frame.name.is_empty()),
                Framed::Partial { least_length, name } => (*least_length, name.is_some()),
            };
            if is_command && length as u64 > printer.journal().limits().payload_bytes {
                // A size this absurd often has a cause of its own, which its header shows.
                if rest.starts_with(b"\x1dv0")
                    && let Some(raster) = declared::<I::Grammar>(rest, printer.profile())
                    && raster.header_bytes as u64 <= printer.journal().limits().payload_bytes
                {
                    let header = &rest[..raster.header_bytes];
                    self.watch(
                        printer,
                        &WatchedStep::unfinished(header, Some("GS v 0"), length),
                        &[],
                    );
                }
                printer.journal_mut().stop(Limit::Payload);
                break;
            }
            let Framed::Whole(next) = next else {
                self.needed_length = length;
                break;
            };
            if matches!(next.body, Body::Text) && printer.wants_text_sample(next.bytes) {
                let is_last = state != InputState::Flowing;
                let Some(sample) = TextSample::take::<I>(rest, &framing, is_last) else {
                    break;
                };
                printer.infer_coding(&sample.runs, sample.spanned_bytes);
            }
            rest = &rest[length..];
            self.watch(printer, &WatchedStep::of::<I>(&next), rest);
            self.carry_out(interpreter, printer, next);
        }
        input.len() - rest.len()
    }

    /// Shows the next step to the search for causes. `upcoming` is the input that follows it.
    fn watch(&mut self, printer: &mut Printer, step: &WatchedStep<'_>, upcoming: &[u8]) {
        self.causes.is_reencoded = self.reencoding.is_suspected();
        self.causes.before(printer, step, self.offset, upcoming);
    }

    fn carry_out<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        frame: Frame<'_, I::Grammar>,
    ) {
        let start = self.offset;
        let bytes = frame.bytes;
        self.offset += bytes.len() as u64;
        printer.journal_mut().set_source(start..self.offset);
        self.reencoding.read(bytes, frame.raw_length(), start);
        if self.reencoding.is_suspected() {
            printer.journal_mut().doubt_text();
        }
        let Some(listing) = &mut self.listing else {
            interpreter.execute(printer, frame);
            return;
        };
        let mnemonic = frame.mnemonic();
        let meaning = match frame.meaning() {
            Some(meaning) => {
                interpreter.execute(printer, frame);
                meaning
            }
            None => {
                printer.journal_mut().start_capturing_text();
                interpreter.execute(printer, frame);
                let text = printer.journal_mut().take_captured_text();
                format!("\"{}\"", controls(&text))
            }
        };
        listing.push(ListingEntry::new(start, bytes, mnemonic, meaning));
    }

    /// Drops the waiting bytes. The listing shows them under `name`, with `why` as their meaning.
    pub fn drop_waiting(&mut self, name: Option<&'static str>, why: &str) {
        let dropped = std::mem::take(&mut self.waiting);
        if let Some(listing) = &mut self.listing
            && !dropped.is_empty()
        {
            let name = match name {
                Some(name) => name.into(),
                None => mnemonic(&dropped[..dropped.len().min(MNEMONIC_BYTES)]).into(),
            };
            listing.push(ListingEntry::new(
                self.offset,
                &dropped,
                name,
                why.to_owned(),
            ));
        }
        self.offset += dropped.len() as u64;
        self.needed_length = 0;
    }

    /// Explains any bytes that are left when the job ends, and gets ready for the next job.
    pub fn end_job<I: Interpreter>(&mut self, interpreter: &mut I, printer: &mut Printer) {
        self.push(interpreter, printer, &[], InputState::Ended);
        let left_over = self.offset..self.arrived_bytes();
        printer.journal_mut().set_source(left_over);
        if !self.waiting.is_empty() {
            if printer.status().is_offline() {
                self.explain_held_bytes(printer);
            } else {
                self.explain_truncated_command(interpreter, printer);
            }
        }
        self.causes.is_reencoded = self.reencoding.is_suspected();
        self.causes.end_job(printer);
        self.reencoding.report(printer.journal_mut());
        *self = Self {
            listing: self.listing.take(),
            ..Self::default()
        };
    }

    fn explain_held_bytes(&mut self, printer: &mut Printer) {
        let held = count(self.waiting.len() as u64, "byte");
        printer.journal_mut().report(
            Code::UnprintedData,
            Advice::new(format!(
                "the printer is offline, so the last {held} of the job never printed"
            ))
            .fix("clear the fault before the job ends"),
        );
        self.drop_waiting(Some("held"), "never read: the printer is offline");
    }

    fn explain_truncated_command<I: Interpreter>(
        &mut self,
        interpreter: &I,
        printer: &mut Printer,
    ) {
        let framing = interpreter.framing(printer);
        let (least_length, name) = match frame::<I::Grammar>(&self.waiting, &framing, true) {
            Framed::Partial { least_length, name } => (least_length, name),
            Framed::Whole(_) => return,
        };
        let step = WatchedStep::unfinished(&self.waiting, name, least_length);
        self.causes.before(printer, &step, self.offset, &[]);
        let raw_length = causes::raw_length(&step, printer);
        self.reencoding.read(&self.waiting, raw_length, self.offset);
        let arrived = count(self.waiting.len() as u64, "byte");
        let command = match name {
            Some(name) => name.to_owned(),
            None => mnemonic(&self.waiting),
        };
        printer.journal_mut().report(
            Code::TruncatedCommand,
            Advice::new("the job ends")
                .about(Topic::EndOfJob)
                .cause(format!(
                    " {arrived} into {command}, which needs at least {least_length}, \
                     so a printer would wait for the rest"
                ))
                .fix("check its length, and that the dump is complete"),
        );
        self.drop_waiting(name, "cut short by the end of the job");
    }
}
