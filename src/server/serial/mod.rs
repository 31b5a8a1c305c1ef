//! `--serial`: a virtual serial port, made of a pseudo-terminal and a link to it.
//!
//! To the spooler, the time from a client's first byte until it closes the port is one connection.

#[cfg(unix)]
mod line;
#[cfg(unix)]
mod link;
#[cfg(unix)]
mod port;
#[cfg(unix)]
mod terminal;

#[cfg(unix)]
pub(super) use port::SerialPort;
#[cfg(not(unix))]
pub(super) use unavailable::NoSerialPort as SerialPort;

#[cfg(not(unix))]
mod unavailable {
    use std::path::Path;
    use std::rc::Rc;

    use crate::message::error::SetupError;
    use crate::server::state::ServerState;

    /// No such port can exist on this system.
    pub(in crate::server) enum NoSerialPort {}

    impl NoSerialPort {
        pub fn open(_path: &Path) -> Result<Self, SetupError> {
            Err(SetupError::invalid_option(
                "--serial needs a pseudo-terminal, which Windows does not have; \
                 leave it out, and have a virtual COM port driver forward to the printer's port",
            ))
        }

        pub async fn serve(self, _state: Rc<ServerState>) {
            match self {}
        }
    }
}
