//! Messages for standard error.
//!
//! They are written by a thread of their own, so that a reader who has stopped reading cannot stall
//! the printer.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::time::Duration;

/// Messages beyond these are dropped.
const WAITING_MESSAGES: usize = 4096;
const LONGEST_FLUSH: Duration = Duration::from_secs(1);

#[derive(Clone, Debug)]
pub(super) struct Log(SyncSender<String>);

/// The thread that writes the messages.
#[derive(Debug)]
pub(super) struct LogWriter(Receiver<()>);

impl Log {
    pub fn start() -> (Self, LogWriter) {
        let (sender, messages) = sync_channel::<String>(WAITING_MESSAGES);
        let (done, flushed) = channel();
        std::thread::spawn(move || {
            for message in messages {
                _ = io::stderr().write_all(message.as_bytes());
            }
            _ = done.send(());
        });
        (Self(sender), LogWriter(flushed))
    }

    /// `lines` ends with a line feed.
    pub fn tell(&self, lines: String) {
        _ = self.0.try_send(lines);
    }

    pub fn warn(&self, cause: impl Display) {
        self.tell(format!("warning: {cause}\n"));
    }

    pub fn error(&self, cause: impl Display) {
        self.tell(format!("error: {cause}\n"));
    }
}

impl LogWriter {
    /// Waits for the last messages to be written. Call this once every [`Log`] is dropped.
    pub fn wait(self) {
        _ = self.0.recv_timeout(LONGEST_FLUSH);
    }
}
