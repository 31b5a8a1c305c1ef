//! Everything that a job gives back besides paper, and the count of the work that it has cost.

use std::ops::Range;

use super::diagnostic_list::DiagnosticList;
use super::folding::{
    Cause, Folds, follows_from_misreading, follows_from_state, may_follow_from_coding,
};
use super::work::WorkMeter;
use crate::message::advice::Advice;
use crate::options::limits::{Limit, Limits};
use crate::receipt::diagnostic::{Code, Diagnostic, Severity};
use crate::receipt::event::{Event, EventKind};

const WORK_PER_DIAGNOSTIC: u64 = 600;
const WORK_PER_HELD_DIAGNOSTIC: u64 = 200;

/// Collects the events, replies and diagnostics of a job, and stops the job at its limits.
#[derive(Clone, Debug)]
pub(crate) struct Journal {
    /// Where the command being carried out lies in the job.
    source: Range<u64>,
    /// Whether that command runs a macro, whose bytes have no offsets of their own in the job.
    is_replaying_macro: bool,
    events: Vec<Event>,
    replies: Vec<u8>,
    /// The characters that the current command has printed, while someone is listing the job.
    captured_text: Option<String>,
    diagnostics: DiagnosticList,
    folds: Folds,
    is_among_dots: bool,
    allowed_codes: Vec<Code>,
    has_warned: bool,
    /// The kinds of diagnostic that this job has had, whether or not they are allowed.
    reported_codes: Vec<Code>,
    limits: Limits,
    work: WorkMeter,
    is_stopped: bool,
}

impl Journal {
    pub fn new(limits: Limits, allowed_codes: Vec<Code>) -> Self {
        Self {
            source: 0..0,
            is_replaying_macro: false,
            events: Vec::new(),
            replies: Vec::new(),
            captured_text: None,
            diagnostics: DiagnosticList::default(),
            folds: Folds::default(),
            is_among_dots: false,
            allowed_codes,
            has_warned: false,
            reported_codes: Vec::new(),
            limits,
            work: WorkMeter::default(),
            is_stopped: false,
        }
    }

    /// Starts counting afresh for the next job.
    pub fn start_job(&mut self) {
        self.source = 0..0;
        self.work = WorkMeter::default();
        self.is_stopped = false;
        self.has_warned = false;
        self.diagnostics.set_holding(false);
        self.folds = Folds::default();
        self.is_among_dots = false;
        self.reported_codes.clear();
        self.diagnostics.end_doubt();
    }

    /// Where the command being carried out lies in the job.
    pub fn source(&self) -> Range<u64> {
        self.source.clone()
    }

    pub fn set_source(&mut self, source: Range<u64>) {
        self.source = source;
    }

    /// Where `part` of the current command's bytes lies in the job.
    pub fn source_of(&self, part: Range<usize>) -> Range<u64> {
        if self.is_replaying_macro {
            return self.source();
        }
        self.source.start + part.start as u64..self.source.start + part.end as u64
    }

    pub fn is_replaying_macro(&self) -> bool {
        self.is_replaying_macro
    }

    pub fn set_replaying_macro(&mut self, is_replaying: bool) {
        self.is_replaying_macro = is_replaying;
    }

    pub(super) fn add_event(&mut self, event: Event) {
        if let EventKind::Reply { bytes } = &event.kind {
            self.replies.extend_from_slice(bytes);
        }
        self.events.push(event);
    }

    pub fn event_count(&self) -> usize {
        self.events.len()
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.replies)
    }

    /// Keeps the characters printed from now on, until [`Self::take_captured_text`].
    pub fn start_capturing_text(&mut self) {
        self.captured_text = Some(String::new());
    }

    pub(super) fn capture_text(&mut self, text: &str) {
        if let Some(captured) = &mut self.captured_text {
            captured.push_str(text);
        }
    }

    pub fn take_captured_text(&mut self) -> String {
        self.captured_text.take().unwrap_or_default()
    }

    /// Explains something about the current command.
    pub fn report(&mut self, code: Code, advice: Advice) {
        self.report_at(code, self.source.start, advice);
    }

    /// Explains something about the bytes at `offset`.
    #[cold]
    pub fn report_at(&mut self, code: Code, offset: u64, advice: Advice) {
        self.spend(WORK_PER_DIAGNOSTIC);
        self.note_code(code);
        if self.is_stopped || self.allowed_codes.contains(&code) {
            return;
        }
        if !self.folds.explains(code, offset) {
            self.add_diagnostic(code, offset, advice);
        }
    }

    fn note_code(&mut self, code: Code) {
        if !self.reported_codes.contains(&code) {
            self.reported_codes.push(code);
        }
    }

    fn add_diagnostic(&mut self, code: Code, offset: u64, mut advice: Advice) {
        if may_follow_from_coding(code) {
            self.diagnostics.doubt_from(offset.min(self.source.start));
        }
        self.has_warned |= code.severity() > Severity::Note;
        if self.is_replaying_macro {
            advice.forget_offsets();
        }
        let diagnostic = Diagnostic::new(code, offset, advice);
        if self.diagnostics.count_as_repeat(&diagnostic.message) {
            return;
        }
        if self.diagnostics.len() as u64 >= self.limits.diagnostics {
            self.stop(Limit::Diagnostics);
        } else {
            self.diagnostics.add(diagnostic);
        }
    }

    /// Says whether a cause is suspected. If so, new diagnostics are held back until that ends.
    pub fn set_holding(&mut self, is_holding: bool) {
        self.diagnostics.set_holding(is_holding);
    }

    /// Reports `cause` in place of its consequences, both those that are held and those to come.
    ///
    /// To allow its code is to allow them too. It is itself left out if it lies within a wider one.
    #[cold]
    pub fn report_cause(&mut self, cause: Cause) {
        if self.folds.is_misread(&cause.span) {
            return;
        }
        self.note_code(cause.code);
        let offset = cause.span.start;
        self.fold(cause.span);
        // This is said even if the job has stopped, since garbage may be what passed the limit.
        if !self.allowed_codes.contains(&cause.code) {
            self.add_diagnostic(cause.code, offset, cause.advice);
        }
    }

    /// Leaves out whatever is said of the bytes in `span`, which a known cause has garbled.
    pub fn fold(&mut self, span: Range<u64>) {
        self.withdraw_held(|code, offset| span.contains(&offset) && follows_from_misreading(code));
        self.folds.add_misread(span);
    }

    /// Leaves out what is said of the layout in `span`, which a known cause has upset.
    pub fn fold_layout(&mut self, span: Range<u64>) {
        self.withdraw_held(|code, offset| span.contains(&offset) && follows_from_state(code));
        self.folds.set_disturbed(span);
    }

    /// Says whether the current bytes seem to be dots that have spilled out of a picture.
    pub fn set_among_dots(&mut self, is_among_dots: bool) {
        self.is_among_dots = is_among_dots;
    }

    /// Whether the current bytes are misread, or seem to be, so that they are evidence of nothing.
    pub fn is_garbled(&self) -> bool {
        let offset = self.source.start;
        self.is_among_dots || self.folds.is_misread(&(offset..offset + 1))
    }

    fn withdraw_held(&mut self, is_consequence: impl Fn(Code, u64) -> bool) {
        let count = self.diagnostics.withdraw_held(is_consequence);
        self.spend(count as u64 * WORK_PER_HELD_DIAGNOSTIC);
    }

    pub fn allows(&self, code: Code) -> bool {
        self.allowed_codes.contains(&code)
    }

    /// Whether this job has had a diagnostic with one of `codes`.
    pub fn has_reported(&self, codes: &[Code]) -> bool {
        codes.iter().any(|code| self.reported_codes.contains(code))
    }

    /// Holds all diagnostics back from the current command on, because the text may be misread.
    ///
    /// Text is judged late, and what was said of it must still be there to be withdrawn.
    pub fn doubt_text(&mut self) {
        self.diagnostics.doubt_from(self.source.start);
    }

    /// Call this when all the text of the job has been judged.
    pub(super) fn end_doubt(&mut self) {
        self.diagnostics.end_doubt();
    }

    /// Takes back the diagnostics with `codes` in `span`, as far as its text has been in doubt.
    #[cold]
    pub fn withdraw(&mut self, codes: &[Code], span: Range<u64>) {
        if !self.is_stopped {
            let count = self.diagnostics.withdraw_doubted(codes, span);
            self.spend(count as u64 * WORK_PER_HELD_DIAGNOSTIC);
        }
    }

    /// Takes all the diagnostics but those that are held back.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.diagnostics.take()
    }

    /// Roughly the memory that the diagnostics take. Each message is kept three times.
    #[cfg(feature = "server")]
    pub(super) fn diagnostic_bytes(&self) -> usize {
        const TYPICAL_MESSAGE_BYTES: usize = 200;
        self.diagnostics.len() * (size_of::<Diagnostic>() + 3 * TYPICAL_MESSAGE_BYTES)
    }

    pub(super) fn has_warned(&self) -> bool {
        self.has_warned
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Counts work, in units of roughly a nanosecond.
    ///
    /// Anything that a few bytes can make expensive must call this, so that `--max-work` stops it.
    pub fn spend(&mut self, work: u64) {
        self.work.spend(work, self.is_replaying_macro);
    }

    /// Lets `rows` that were just printed pay for the work that went into them.
    pub(super) fn earn_by_printing(&mut self, rows: u32) {
        if !self.is_replaying_macro {
            self.work.earn(rows, self.source.end);
        }
    }

    pub(super) fn is_past_work_limit(&self) -> bool {
        self.work.unpaid(self.source.end) > self.limits.work
    }

    /// Ends the job at the current command, because it has passed `limit`.
    #[cold]
    pub fn stop(&mut self, limit: Limit) {
        if self.is_stopped {
            return;
        }
        self.is_stopped = true;
        self.diagnostics.add(Diagnostic::new(
            Code::LimitExceeded,
            self.source.start,
            self.limits.explain(limit),
        ));
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }
}
