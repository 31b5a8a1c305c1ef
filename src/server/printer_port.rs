//! The printer's port: plain TCP, with print data coming in and replies going out.

use std::io::{self, ErrorKind};
use std::rc::Rc;
use std::time::{Duration, Instant};

use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio::task::{spawn_local, yield_now};
use tokio::time::{sleep, sleep_until, timeout};

use super::printout::CHUNK_BYTES;
use super::spool::{CloseReason, ConnectionId, NextStep};
use super::state::ServerState;

const ACCEPT_RETRY: Duration = Duration::from_millis(20);
/// A client that leaves more replies unread than this, besides the socket's buffer, loses the rest.
pub(super) const MOST_UNSENT_BYTES: usize = 16 * 1024;
/// The last replies are given up if a client takes none of them for this long.
const LONGEST_LAST_WRITE: Duration = Duration::from_secs(10);

pub(super) async fn serve(listener: TcpListener, state: Rc<ServerState>) {
    loop {
        // An error is a client that has gone already, or a shortage of file handles that will pass.
        let Ok((stream, address)) = listener.accept().await else {
            sleep(ACCEPT_RETRY).await;
            continue;
        };
        while !state.update(|spooler, now| spooler.make_room(now)) {
            sleep(ACCEPT_RETRY).await;
        }
        state.note_activity();
        let id = state.update(|spooler, now| spooler.connect(address.to_string(), now));
        let socket = Socket {
            stream,
            id,
            state: Rc::clone(&state),
            unsent: Vec::new(),
            was_reset: false,
        };
        spawn_local(socket.run());
    }
}

/// One client's socket. The spooler decides everything, and this only reads, writes and waits.
struct Socket {
    stream: TcpStream,
    id: ConnectionId,
    state: Rc<ServerState>,
    unsent: Vec<u8>,
    /// The system reports a reset only once, and that may be to a write and not to a read.
    was_reset: bool,
}

impl Socket {
    async fn run(mut self) {
        _ = self.stream.set_nodelay(true);
        let waker = self.state.add_waker(self.id);
        loop {
            let NextStep {
                replies,
                should_read,
                deadline,
                should_close,
            } = self
                .state
                .update(|spooler, now| spooler.next_step(self.id, now));
            if self.unsent.len() < MOST_UNSENT_BYTES {
                self.unsent.extend(replies);
            }
            self.write();
            if should_close {
                break;
            }
            tokio::select! {
                // Reading comes first, so that time spent on other clients never passes for this
                // one's silence.
                biased;
                _ = self.stream.readable(), if should_read => {
                    self.read();
                    yield_now().await;
                }
                _ = self.stream.writable(), if !self.unsent.is_empty() => {}
                () = waker.notified() => {}
                deadline = reach(deadline) => {
                    self.state.update(|spooler, _| spooler.tick(self.id, deadline));
                }
            }
        }
        self.state.remove_waker(self.id);
        _ = timeout(LONGEST_LAST_WRITE, self.stream.write_all(&self.unsent)).await;
    }

    fn read(&mut self) {
        let mut buffer = [0; CHUNK_BYTES];
        let reason = match self.stream.try_read(&mut buffer) {
            Ok(0) if !self.was_reset => CloseReason::Finished,
            Ok(0) => CloseReason::Reset,
            Ok(length) => {
                self.state.note_activity();
                self.state
                    .update(|spooler, now| spooler.receive(self.id, &buffer[..length], now));
                return;
            }
            Err(cause) if is_passing(&cause) => return,
            Err(_) => CloseReason::Reset,
        };
        self.state
            .update(|spooler, now| spooler.end(self.id, reason, now));
    }

    /// A failure does not end the connection, since more of a job may still be there to read.
    fn write(&mut self) {
        if self.unsent.is_empty() {
            return;
        }
        match self.stream.try_write(&self.unsent) {
            Ok(length) => self.unsent = self.unsent.split_off(length),
            Err(cause) if is_passing(&cause) => {}
            Err(cause) => {
                self.was_reset |= cause.kind() == ErrorKind::ConnectionReset;
                self.unsent = Vec::new();
            }
        }
    }
}

pub(super) fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// Waits until `deadline` and returns it, or waits for ever if there is none.
pub(super) async fn reach(deadline: Option<Instant>) -> Instant {
    match deadline {
        Some(deadline) => {
            sleep_until(deadline.into()).await;
            deadline
        }
        None => std::future::pending().await,
    }
}
