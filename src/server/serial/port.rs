//! Passes bytes between the pseudo-terminal and the spooler, for one client after another.

use std::io;
use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use tokio::task::yield_now;
use tokio::time::{sleep, timeout};

use super::line::SerialLine;
use super::link::DeviceLink;
use super::terminal::{StandIn, Terminal};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::server::printer_port::{MOST_UNSENT_BYTES, reach};
use crate::server::spool::{CloseReason, ConnectionId};
use crate::server::state::ServerState;

const RETRY: Duration = Duration::from_millis(20);
/// A client that claims the port and dies without writing shuts others out for at most this long.
const LONGEST_EXCLUSIVE_USE: Duration = Duration::from_millis(500);

#[derive(Debug)]
pub(in crate::server) struct SerialPort {
    /// The path as the user wrote it, which is the source of the port's jobs.
    name: String,
    // Fields are dropped in order, so the link never leads to a terminal that is no longer ours.
    _link: DeviceLink,
    terminal: Terminal,
    /// This is `None` while a client is sending, or the port could never be seen to close.
    stand_in: Option<StandIn>,
}

impl SerialPort {
    pub fn open(path: &Path) -> Result<Self, SetupError> {
        let no_terminal = |cause: io::Error| {
            let message = format!("cannot make the serial port: no pseudo-terminal: {cause}");
            SetupError::io(message).with_path(path)
        };
        let terminal = Terminal::open().map_err(no_terminal)?;
        let stand_in = terminal.stand_in().map_err(no_terminal)?;
        Ok(Self {
            name: escape::path(path),
            _link: DeviceLink::create(path, terminal.device())?,
            terminal,
            stand_in: Some(stand_in),
        })
    }

    pub async fn serve(mut self, state: Rc<ServerState>) {
        loop {
            // An error is a shortage of file handles, or a client that has come and gone.
            if self.serve_client(&state).await.is_err() {
                sleep(RETRY).await;
            }
            if self.stand_in.is_none() {
                self.stand_in = self.terminal.stand_in().ok();
            }
        }
    }

    async fn serve_client(&mut self, state: &ServerState) -> io::Result<()> {
        let line = SerialLine::new(&self.terminal)?;
        let first_bytes = loop {
            let reading = timeout(LONGEST_EXCLUSIVE_USE, line.read()).await;
            if let Some(stand_in) = &self.stand_in {
                stand_in.end_exclusive_use();
            }
            if let Ok(bytes) = reading {
                break bytes?;
            }
        };
        self.stand_in = None;

        state.note_activity();
        let id = state.update(|spooler, now| {
            let id = spooler.connect(self.name.clone(), now);
            spooler.skip_web_check(id);
            spooler.receive(id, &first_bytes, now);
            id
        });
        converse(&line, id, state).await;
        Ok(())
    }
}

/// Reads and replies until the client closes the port, or the spooler ends the connection.
async fn converse(line: &SerialLine, id: ConnectionId, state: &ServerState) {
    let waker = state.add_waker(id);
    let mut unsent = Vec::new();
    loop {
        let step = state.update(|spooler, now| spooler.next_step(id, now));
        if step.should_close {
            break;
        }
        if unsent.len() < MOST_UNSENT_BYTES {
            unsent.extend(step.replies);
        }
        tokio::select! {
            // As on a socket, reading comes before the deadline so that no false silence is seen.
            biased;
            written = line.write(&unsent), if !unsent.is_empty() => match written {
                Ok(length) => unsent = unsent.split_off(length),
                Err(_) => unsent.clear(),
            },
            reading = line.read(), if step.should_read => {
                state.note_activity();
                state.update(|spooler, now| match reading {
                    Ok(bytes) => spooler.receive(id, &bytes, now),
                    // Unlike a socket, a port cannot be half closed, so nobody awaits more replies.
                    Err(_) => spooler.close_socket(id, CloseReason::Finished, now),
                });
                yield_now().await;
            }
            () = waker.notified() => {}
            deadline = reach(step.deadline) => {
                state.update(|spooler, _| spooler.tick(id, deadline));
            }
        }
    }
    state.remove_waker(id);
}
