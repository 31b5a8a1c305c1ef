//! Exit statuses, messages and the progress bar.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};

use crate::files::explain_size_limit;
use crate::message::error::SetupError;
use crate::receipt::diagnostic::Severity;

const OUTPUT_BUFFER_BYTES: usize = 64 * 1024;

/// The exit status of a run. A run over several dumps ends with the worst of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ExitStatus {
    Done = 0,
    /// The job ran, and showed something wrong.
    Finding = 1,
    /// The job could not be done.
    Failed = 2,
}

impl ExitStatus {
    /// The status of a job whose worst diagnostic is `worst`. Warnings count only if `is_strict`.
    pub fn from_severity(worst: Option<Severity>, is_strict: bool) -> Self {
        match worst {
            Some(Severity::Error) => ExitStatus::Failed,
            Some(Severity::Warning) if is_strict => ExitStatus::Finding,
            _ => ExitStatus::Done,
        }
    }
}

/// How the work on one dump ended. The messages are held back, so that those of dumps that run
/// side by side come out in order.
pub(super) struct DumpResult {
    pub status: ExitStatus,
    /// Whole lines, for standard error.
    pub messages: String,
}

/// Writes to standard error. It may be closed, in which case there is nobody left to tell.
pub(super) fn tell(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

pub(super) fn tell_error(cause: impl Display) {
    tell(&error_line(cause));
}

pub(super) fn error_line(cause: impl Display) -> String {
    format!("error: {cause}\n")
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
pub(super) fn print(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    let mut out = BufWriter::with_capacity(OUTPUT_BUFFER_BYTES, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Ok(()) => Ok(()),
        Err(cause) if cause.kind() == ErrorKind::BrokenPipe => Ok(()),
        Err(cause) => Err(SetupError::io(format!(
            "cannot write to standard output: {}",
            explain_size_limit(cause)
        ))),
    }
}

pub(super) fn print_text(text: &str) -> Result<(), SetupError> {
    print(|out| out.write_all(text.as_bytes()))
}

/// Shows a bar on standard error, if that is a terminal and there are several files.
pub(super) struct ProgressDisplay {
    bar: Option<ProgressBar>,
}

impl ProgressDisplay {
    pub fn new(file_count: usize) -> Self {
        if file_count < 2 || !io::stderr().is_terminal() {
            return Self { bar: None };
        }
        let style =
            ProgressStyle::with_template("{wide_bar} {pos}/{len}").expect("a fixed template");
        Self {
            bar: Some(ProgressBar::new(file_count as u64).with_style(style)),
        }
    }

    /// Counts a file as done, and shows `messages` about it above the bar.
    pub fn advance(&self, messages: &str) {
        if !messages.is_empty() {
            self.suspend(|| tell(messages));
        }
        if let Some(bar) = &self.bar {
            bar.inc(1);
        }
    }

    /// Hides the bar while `write` uses the terminal.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

impl Drop for ProgressDisplay {
    fn drop(&mut self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }
}
