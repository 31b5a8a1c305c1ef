//! The printer's end of the pseudo-terminal, for as long as one client has the other end.

use std::io::{self, ErrorKind};

use tokio::io::Interest;
use tokio::net::unix::pipe;

use super::terminal::Terminal;
use crate::server::printer_port::is_passing;
use crate::server::printout::CHUNK_BYTES;

/// Tokio remembers for ever that a handle was hung up on, so each client needs a new one of these.
#[derive(Debug)]
pub(super) struct SerialLine {
    // A terminal is read and written like a pipe, and Tokio's pipes need no unsafe code.
    receiver: pipe::Receiver,
    sender: pipe::Sender,
}

impl SerialLine {
    pub fn new(terminal: &Terminal) -> io::Result<Self> {
        Ok(Self {
            receiver: pipe::Receiver::from_file_unchecked(terminal.printer_end()?)?,
            sender: pipe::Sender::from_file_unchecked(terminal.printer_end()?)?,
        })
    }

    /// The next bytes from the client. Fails once it has closed the port and all of them are read.
    pub async fn read(&self) -> io::Result<Vec<u8>> {
        let mut buffer = vec![0; CHUNK_BYTES];
        loop {
            let readiness = self.receiver.ready(Interest::READABLE).await?;
            match self.receiver.try_read(&mut buffer) {
                Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
                Ok(length) => {
                    buffer.truncate(length);
                    return Ok(buffer);
                }
                // Nothing to read after a hang-up means that the next client is there already.
                Err(cause) if is_passing(&cause) && !readiness.is_read_closed() => {}
                Err(cause) => return Err(cause),
            }
        }
    }

    /// Returns how many of `bytes` the terminal took. Fails if the client has closed the port.
    pub async fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            let readiness = self.sender.ready(Interest::WRITABLE).await?;
            if readiness.is_write_closed() {
                return Err(ErrorKind::BrokenPipe.into());
            }
            match self.sender.try_write(bytes) {
                Err(cause) if is_passing(&cause) => {}
                outcome => return outcome,
            }
        }
    }
}
