//! Messages for standard error, written so that a reader who has stopped reading cannot stall the printer.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::time::Duration;

/// Messages beyond these are dropped.
const WAITING_MESSAGES: usize = 4096;
const LONGEST_FLUSH: Duration = Duration::from_secs(1);

#[derive(Clone, Debug)]
pub(super) struct Log(SyncSender<String>);

/// Waits for the last messages to be written.
#[derive(Debug)]
pub(super) struct Flush(Receiver<()>);

impl Log {
    pub fn start() -> (Self, Flush) {
        let ((sender, messages), (done, flushed)) =
            (sync_channel::<String>(WAITING_MESSAGES), channel());
        std::thread::spawn(move || {
            messages
                .iter()
                .for_each(|message| _ = io::stderr().write_all(message.as_bytes()));
            _ = done.send(());
        });
        (Self(sender), Flush(flushed))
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

impl Flush {
    /// Call this once every [`Log`] is dropped.
    pub fn wait(self) {
        _ = self.0.recv_timeout(LONGEST_FLUSH);
    }
}
