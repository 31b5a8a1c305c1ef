//! Feeds chunks of input to an interpreter, keeping a command that is split until its end arrives.

use super::listing::Entry;
use super::reencoding::ReencodingWatch;
use super::sample;
use crate::command::{Body, Frame, Framed, Interpreter, frame};
use crate::message::escape::{count, mnemonic};
use crate::options::limits::Limit;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;

/// Whether more input can be expected soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flow {
    Running,
    /// The host has gone quiet, so nothing should wait to look ahead.
    Paused,
    Ended,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Stream {
    /// What has arrived and has not been carried out.
    waiting: Vec<u8>,
    /// Where that begins in the job.
    offset: u64,
    /// How long it must be before framing can get further.
    needed: usize,
    reencoding: ReencodingWatch,
    pub listing: Option<Vec<Entry>>,
}

impl Stream {
    pub fn waiting(&self) -> &[u8] {
        &self.waiting
    }

    /// Where the waiting bytes begin in the job.
    pub fn offset(&self) -> u64 {
        self.offset
    }

    /// The bytes of the job that have arrived.
    pub fn length(&self) -> u64 {
        self.offset + self.waiting.len() as u64
    }

    pub fn push<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        bytes: &[u8],
        flow: Flow,
    ) {
        if printer.journal.is_stopped() {
            return;
        }
        if self.waiting.is_empty() {
            let used = self.run(interpreter, printer, bytes, flow);
            self.waiting.extend_from_slice(&bytes[used..]);
        } else {
            self.waiting.extend_from_slice(bytes);
            if self.waiting.len() >= self.needed || flow != Flow::Running {
                let mut waiting = std::mem::take(&mut self.waiting);
                waiting.drain(..self.run(interpreter, printer, &waiting, flow));
                self.waiting = waiting;
            }
        }
        if printer.is_offline() && self.waiting.len() as u64 > printer.journal.limits.payload_bytes
        {
            printer.journal.stop(Limit::Payload);
        }
        if printer.journal.is_stopped() {
            self.waiting = Vec::new();
        }
    }

    /// Carries out the whole commands at the start of `input`, and returns their length.
    fn run<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        input: &[u8],
        flow: Flow,
    ) -> usize {
        let mut rest = input;
        self.needed = 0;
        while !rest.is_empty() && !printer.journal.is_stopped() && !printer.is_offline() {
            printer.journal.source = self.offset..self.offset;
            let framing = interpreter.framing(printer);
            let next = frame::<I::Grammar>(rest, &framing, flow == Flow::Ended);
            let (length, is_command) = match &next {
                Framed::Whole(frame) => (frame.bytes.len(), !frame.name.is_empty()),
                Framed::Partial(length, name) => (*length, name.is_some()),
            };
            if is_command && length as u64 > printer.journal.limits.payload_bytes {
                printer.journal.stop(Limit::Payload);
                break;
            }
            let Framed::Whole(next) = next else {
                self.needed = length;
                break;
            };
            if matches!(next.body, Body::Text) && printer.wants_sample(next.bytes) {
                let Some((runs, sampled_bytes)) =
                    sample::take::<I>(rest, &framing, flow != Flow::Running)
                else {
                    break;
                };
                printer.infer_coding(&runs, sampled_bytes);
            }
            self.carry_out(interpreter, printer, next);
            rest = &rest[length..];
        }
        input.len() - rest.len()
    }

    fn carry_out<I: Interpreter>(
        &mut self,
        interpreter: &mut I,
        printer: &mut Printer,
        frame: Frame<'_, I::Grammar>,
    ) {
        let (start, bytes) = (self.offset, frame.bytes);
        self.offset += bytes.len() as u64;
        printer.journal.source = start..self.offset;
        self.reencoding.see(bytes, frame.raw_length(), start);
        let Some(listing) = &mut self.listing else {
            return interpreter.execute(printer, frame);
        };
        let (mnemonic, meaning) = (frame.mnemonic(), frame.meaning());
        printer.journal.decoded = meaning.is_none().then(String::new);
        interpreter.execute(printer, frame);
        let decoded = || {
            format!(
                "\"{}\"",
                crate::message::escape::controls(
                    &printer.journal.decoded.take().unwrap_or_default()
                )
            )
        };
        listing.push(Entry::new(
            start,
            bytes,
            mnemonic,
            meaning.unwrap_or_else(decoded),
        ));
    }

    /// Drops the waiting bytes. `why` is their entry in the listing.
    pub fn drop_waiting(&mut self, name: Option<&'static str>, why: &str) {
        if let Some(listing) = self.listing.as_mut().filter(|_| !self.waiting.is_empty()) {
            let name = name.map_or_else(
                || mnemonic(&self.waiting[..self.waiting.len().min(3)]).into(),
                Into::into,
            );
            listing.push(Entry::new(self.offset, &self.waiting, name, why.to_owned()));
        }
        (self.offset, self.waiting, self.needed) = (self.length(), Vec::new(), 0);
    }

    /// Explains the bytes that are left when the job ends, and gets ready for the next job.
    pub fn end<I: Interpreter>(&mut self, interpreter: &mut I, printer: &mut Printer) {
        self.push(interpreter, printer, &[], Flow::Ended);
        printer.journal.source = self.offset..self.length();
        if !self.waiting.is_empty() {
            self.explain_rest(interpreter, printer);
        }
        let listing = self.listing.take();
        std::mem::replace(
            self,
            Self {
                listing,
                ..Self::default()
            },
        )
        .reencoding
        .report(printer);
    }

    fn explain_rest<I: Interpreter>(&mut self, interpreter: &I, printer: &mut Printer) {
        let arrived = count(self.waiting.len() as u64, "byte");
        if printer.is_offline() {
            let message = format_args!(
                "the printer is offline, so the last {arrived} of the job never printed; clear the fault before the job ends"
            );
            printer.journal.report(Code::UnprintedData, message);
            self.drop_waiting(Some("held"), "never read: the printer is offline");
            return;
        }
        let (length, name) =
            match frame::<I::Grammar>(&self.waiting, &interpreter.framing(printer), true) {
                Framed::Partial(length, name) => (length, name),
                Framed::Whole(_) => return,
            };
        self.reencoding.see(&self.waiting, usize::MAX, self.offset);
        let spelled = name.map_or_else(|| mnemonic(&self.waiting), str::to_owned);
        printer.journal.report(
                Code::TruncatedCommand,
                format_args!("the job ends {arrived} into {spelled}, which needs at least {length}, so a printer would wait for the rest; check its length, and that the dump is complete"),
            );
        self.drop_waiting(name, "cut short by the end of the job");
    }
}
