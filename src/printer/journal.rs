//! Everything a job gives back besides paper, and the count of the work it has cost.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;

use crate::options::limits::{Limit, Limits};
use crate::receipt::diagnostic::{Code, Diagnostic};
use crate::receipt::event::Event;

/// The work that each byte of a job pays for, several times what a receipt of short lines needs.
const WORK_A_BYTE: u64 = 256;
const WORK_A_DIAGNOSTIC: u64 = 600;
/// Further occurrences of one message are only counted.
const LISTED_SINGLY: u32 = 100;

#[derive(Clone, Debug)]
pub(crate) struct Journal {
    /// Where the command being carried out lies in the job.
    pub source: Range<u64>,
    /// Whether that command is a macro, so that offsets within it mean nothing.
    pub is_replaying: bool,
    pub events: Vec<Event>,
    pub replies: Vec<u8>,
    pub limits: Limits,
    /// The characters printed since it was last emptied, if someone is listing the job.
    pub decoded: Option<String>,
    diagnostics: Vec<Diagnostic>,
    /// For each message, how often it is listed and where last.
    listed: BTreeMap<String, (u32, usize)>,
    allowed: Vec<Code>,
    work: u64,
    is_stopped: bool,
    has_warned: bool,
}

impl Journal {
    pub fn new(limits: Limits, allowed: Vec<Code>) -> Self {
        Self {
            source: 0..0,
            is_replaying: false,
            events: Vec::new(),
            replies: Vec::new(),
            limits,
            decoded: None,
            diagnostics: Vec::new(),
            listed: BTreeMap::new(),
            allowed,
            work: 0,
            is_stopped: false,
            has_warned: false,
        }
    }

    /// Forgets the job that has ended.
    pub fn start_job(&mut self) {
        (self.source, self.work, self.is_stopped, self.has_warned) = (0..0, 0, false, false);
    }

    /// Where these bytes of the current command lie in the job.
    pub fn source_of(&self, part: Range<usize>) -> Range<u64> {
        match self.is_replaying {
            true => self.source.clone(),
            false => self.source.start + part.start as u64..self.source.start + part.end as u64,
        }
    }

    /// Explains something about the current command.
    pub fn report(&mut self, code: Code, message: impl Display) {
        self.report_at(code, self.source.start, message);
    }

    #[cold]
    pub fn report_at(&mut self, code: Code, offset: u64, message: impl Display) {
        self.spend(WORK_A_DIAGNOSTIC);
        if self.is_stopped || self.allowed.contains(&code) {
            return;
        }
        self.has_warned |= code.severity() > crate::receipt::diagnostic::Severity::Note;
        let message = message.to_string();
        let (count, last) = self.listed.entry(message.clone()).or_default();
        if *count >= LISTED_SINGLY {
            self.diagnostics[*last].repeats += 1;
        } else if self.diagnostics.len() as u64 >= self.limits.diagnostics {
            self.stop(Limit::Diagnostics);
        } else {
            (*count, *last) = (*count + 1, self.diagnostics.len());
            self.diagnostics
                .push(Diagnostic::new(code, offset, message));
        }
    }

    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        self.listed.clear();
        std::mem::take(&mut self.diagnostics)
    }

    pub fn has_warned(&self) -> bool {
        self.has_warned
    }

    /// Counts work, in units of roughly a nanosecond.
    pub fn spend(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    pub fn is_overworked(&self) -> bool {
        self.work
            > self
                .limits
                .work
                .saturating_add(self.source.end.saturating_mul(WORK_A_BYTE))
    }

    /// Ends the job at the current command.
    #[cold]
    pub fn stop(&mut self, limit: Limit) {
        if !std::mem::replace(&mut self.is_stopped, true) {
            self.diagnostics.push(Diagnostic::new(
                Code::LimitExceeded,
                self.source.start,
                self.limits.explain(limit),
            ));
        }
    }

    pub fn is_stopped(&self) -> bool {
        self.is_stopped
    }
}
