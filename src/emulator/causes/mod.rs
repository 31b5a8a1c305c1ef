//! Finds the faults that make a printer misread what follows them.
//!
//! The printer itself is never held up or put right. [`Causes`] only watches its steps go by. When
//! one looks suspect, it records what follows and has the journal hold new diagnostics back. Once
//! it can judge, it reports the cause, and the journal folds the consequences into that.
//!
//! - `payload` follows a picture or a symbol, whose length `pictures` and `symbols` judge.
//! - `parameters`, `line_ends` and `dialect` each judge a stretch from a suspect step to a cut.
//! - `opening` judges the start of the job.
//!
//! Every decision falls at a step, so none depends on how the job was split into chunks.

mod dialect;
mod length;
mod line_ends;
mod opening;
mod parameters;
mod payload;
mod pictures;
mod resumption;
mod spill;
mod step;
mod symbols;

pub(super) use step::WatchedStep;

use crate::command::PayloadContent;
use crate::printer::{Cause, Printer};
use crate::profile::{Language, Profile};
use line_ends::LineEnds;
use opening::Opening;
use parameters::Parameters;
use payload::{MUCH_JUNK, Payload, PayloadEnding};
use step::{LF, Rereader, StepKind};

/// A stretch with no cut is judged once it is this long.
const LONGEST_STRETCH_BYTES: usize = 16 * 1024;
/// After this much junk, a picture has spilled beyond doubt, and nothing more need be held.
const ENDLESS_JUNK: usize = 256;

#[derive(Clone, Debug, Default)]
pub(super) struct Causes {
    opening: Opening,
    parameters: Parameters,
    line_ends: LineEnds,
    stretch: Option<SuspectBytes>,
    payload: Option<Payload>,
    /// The header of the last picture whose length was wrong. Its other strips share the fault.
    wrong_header: Vec<u8>,
    /// Where the damage of the last wrong length ends.
    damage_end: u64,
    disturbance: Option<Disturbance>,
    /// Where the next step starts, unless a real-time command drops some input.
    next_offset: u64,
    /// Whether the dump seems to have been converted to UTF-8, which explains any wrong length.
    pub is_reencoded: bool,
}

/// The bytes from a suspect step on.
#[derive(Clone, Debug)]
struct SuspectBytes {
    offset: u64,
    bytes: Vec<u8>,
}

/// What misread bytes have left behind, from `offset` on.
#[derive(Clone, Copy, Debug)]
struct Disturbance {
    offset: u64,
    /// Settings last until a reset, whereas text is gone with its line.
    has_changed_settings: bool,
}

impl Causes {
    /// Call this before the printer carries out `step`. `upcoming` is any input known to follow.
    pub fn before(
        &mut self,
        printer: &mut Printer,
        step: &WatchedStep<'_>,
        offset: u64,
        upcoming: &[u8],
    ) {
        if offset != self.next_offset {
            self.payload = None;
            self.judge_stretch(printer);
        }
        self.next_offset = offset + step.bytes.len() as u64;
        let language = printer.language();
        let may_be_converted = self.line_ends.read(step);
        let may_lack_parameter = self.parameters.read(step, rereader(printer));

        self.follow_payload(printer, step);
        let is_among_dots = self.payload.as_ref().is_some_and(Payload::is_spilling);
        printer.journal_mut().set_among_dots(is_among_dots);
        if let Some(stretch) = &mut self.stretch {
            stretch.bytes.extend_from_slice(step.bytes);
            if step.ends_receipt() || stretch.bytes.len() > LONGEST_STRETCH_BYTES {
                self.judge_stretch(printer);
            }
        }
        if self.opening.read(step, offset) {
            self.judge_opening(printer);
        }
        self.end_disturbance(printer, step);

        // Lines and their feeds are most of a job, and neither can be at fault.
        if step.bytes.len() > 1 && step.kind != StepKind::Text {
            let is_suspect = may_be_converted
                || may_lack_parameter
                || language == Language::EscPos && dialect::may_be_sign(step);
            self.suspect(printer, step, offset, upcoming, is_suspect);
        }
        // What is said of a picture that prints at once is true whatever its length.
        let holds_own = self.payload.as_ref().is_some_and(|payload| {
            payload.offset != offset
                || payload.declared.content != PayloadContent::Picture
                || !step.is_sound()
        });
        let is_holding = holds_own || self.stretch.is_some() || self.opening.is_suspect();
        printer.journal_mut().set_holding(is_holding);
    }

    /// Judges whatever is still in doubt.
    pub fn end_job(&mut self, printer: &mut Printer) {
        // Input that was never read may have been what would clear a command.
        let was_all_read = !printer.journal().is_stopped() && !printer.status().is_offline();
        if let Some(payload) = self.payload.take()
            && (was_all_read || payload.junk >= MUCH_JUNK)
        {
            self.judge_payload(printer, &payload);
        }
        self.judge_stretch(printer);
        self.judge_opening(printer);
        printer.journal_mut().set_holding(false);
    }

    /// The memory of what has been recorded.
    #[cfg(feature = "server")]
    pub fn held_bytes(&self) -> usize {
        let payload = self.payload.as_ref().map_or(0, |kept| kept.bytes.len());
        payload + self.stretch.as_ref().map_or(0, |kept| kept.bytes.len())
    }

    /// Starts to record from `step` on, if it has data or `is_suspect`.
    fn suspect(
        &mut self,
        printer: &Printer,
        step: &WatchedStep<'_>,
        offset: u64,
        upcoming: &[u8],
        is_suspect: bool,
    ) {
        if is_suspect && self.stretch.is_none() && !printer.journal().is_garbled() {
            let bytes = step.bytes.to_vec();
            self.stretch = Some(SuspectBytes { offset, bytes });
        }
        if self.payload.is_none() {
            self.payload = Payload::of(step, offset, rereader(printer), upcoming);
            if let Some(payload) = &mut self.payload
                && payload.header == self.wrong_header
            {
                payload.junk = MUCH_JUNK;
            }
        }
    }

    fn follow_payload(&mut self, printer: &mut Printer, step: &WatchedStep<'_>) {
        let Some(payload) = &mut self.payload else {
            return;
        };
        if !payload.follow(step) {
            if payload.junk > ENDLESS_JUNK {
                let spill = payload.offset_of(payload.end)..self.next_offset;
                printer.journal_mut().fold(spill);
            }
        } else if let Some(payload) = self.payload.take() {
            self.judge_payload(printer, &payload);
        }
    }

    fn judge_payload(&mut self, printer: &mut Printer, payload: &Payload) {
        if self.is_reencoded {
            return;
        }
        let Some(Cause { code, span, advice }) =
            length::judge(payload, &self.line_ends, rereader(printer))
        else {
            return;
        };
        let journal = printer.journal_mut();
        let is_dots = payload.declared.is_dots();
        let is_further_strip =
            is_dots && (payload.header == self.wrong_header || span.start < self.damage_end);
        if payload.ending == PayloadEnding::Dropped {
            // The printer has said why it dropped the command, and that is the cause.
            journal.fold(span.start + 1..span.end);
        } else if is_further_strip {
            journal.fold(span.clone());
        } else {
            let span = span.clone();
            journal.report_cause(Cause { code, span, advice });
        }
        if is_dots && payload.ending != PayloadEnding::Dropped {
            self.wrong_header.clone_from(&payload.header);
            self.damage_end = span.end;
        }

        let is_beyond_record = span.end > self.next_offset + 1;
        let has_changed_settings = payload.has_obeyed_junk || is_beyond_record;
        if has_changed_settings || span.end >= self.next_offset {
            let earlier = self.disturbance.filter(|old| old.has_changed_settings);
            let disturbance = earlier.unwrap_or(Disturbance {
                offset: span.start + 1,
                has_changed_settings,
            });
            journal.fold_layout(disturbance.offset..u64::MAX);
            self.disturbance = Some(disturbance);
        }
    }

    fn end_disturbance(&mut self, printer: &mut Printer, step: &WatchedStep<'_>) {
        let Some(disturbance) = self.disturbance else {
            return;
        };
        let is_over = step.name == "ESC @"
            || step.name == "GS V"
            || step.bytes == [LF] && !disturbance.has_changed_settings;
        if is_over {
            let span = disturbance.offset..self.next_offset;
            printer.journal_mut().fold_layout(span);
            self.disturbance = None;
        }
    }

    fn judge_stretch(&mut self, printer: &mut Printer) {
        let Some(SuspectBytes { offset, bytes }) = self.stretch.take() else {
            return;
        };
        let rereader = rereader(printer);
        let mut whole_job = None;
        if rereader.language == Language::EscPos {
            whole_job = dialect::judge(&bytes, offset, rereader);
        }
        let causes = match whole_job.or_else(|| self.line_ends.judge(&bytes, offset, rereader)) {
            Some(cause) => vec![cause],
            None => self.parameters.judge(&bytes, offset, rereader),
        };
        for cause in causes {
            printer.journal_mut().report_cause(cause);
        }
    }

    fn judge_opening(&mut self, printer: &mut Printer) {
        if let Some(cause) = self.opening.judge() {
            printer.journal_mut().report_cause(cause);
        }
    }
}

/// How many of the first bytes of a command that is cut short are parameters or dots.
///
/// The rest is the data of a symbol, which may be text.
pub(super) fn raw_length(step: &WatchedStep<'_>, printer: &Printer) -> usize {
    match rereader(printer).declared(step) {
        Some(declared) if !declared.is_dots() => declared.header_bytes,
        _ => step.bytes.len(),
    }
}

/// Whether a job that is read as ESC/POS is in Bematech's or Daruma's own language.
pub(super) fn is_in_dialect(job: &[u8], profile: &Profile) -> bool {
    let language = Language::EscPos;
    dialect::judge(job, 0, Rereader { language, profile }).is_some()
}

fn rereader(printer: &Printer) -> Rereader<'_> {
    Rereader {
        language: printer.language(),
        profile: printer.profile(),
    }
}
