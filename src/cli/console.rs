//! Exit statuses, messages and the progress bar.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};

use indicatif::{ProgressBar, ProgressStyle};

use crate::message::error::SetupError;
use crate::receipt::diagnostic::Severity;

/// How a run ended; a batch ends as its worst file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    Done = 0,
    /// The job ran, and showed something wrong.
    Finding = 1,
    /// The job could not be done.
    Failed = 2,
}

impl Status {
    /// For a job whose worst diagnostic is `worst`.
    pub fn after(worst: Option<Severity>, warnings_count: bool) -> Self {
        match worst {
            Some(Severity::Error) => Status::Failed,
            Some(Severity::Warning) if warnings_count => Status::Finding,
            _ => Status::Done,
        }
    }
}

/// Writes to standard error, which may be closed.
pub(super) fn tell(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

pub(super) fn error_line(cause: impl Display) -> String {
    format!("error: {cause}\n")
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no error.
pub(super) fn print(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    let mut out = BufWriter::with_capacity(64 * 1024, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(SetupError::new(format!(
            "cannot write to standard output: {cause}"
        ))),
        _ => Ok(()),
    }
}

/// A bar on standard error, if that is a terminal and there are several files.
pub(super) struct Progress(Option<ProgressBar>);

impl Progress {
    pub fn new(file_count: usize) -> Self {
        let style =
            || ProgressStyle::with_template("{wide_bar} {pos}/{len}").expect("a fixed template");
        Self(
            (file_count > 1 && io::stderr().is_terminal())
                .then(|| ProgressBar::new(file_count as u64).with_style(style())),
        )
    }

    /// Counts a file as done, and shows `messages` about it above the bar.
    pub fn advance(&self, messages: &str) {
        let Some(bar) = &self.0 else {
            return tell(messages);
        };
        if !messages.is_empty() {
            bar.suspend(|| tell(messages));
        }
        bar.inc(1);
    }

    /// Hides the bar while `write` uses the terminal.
    pub fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }
}
