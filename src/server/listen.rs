//! Opens the server's ports.

use std::io::{self, ErrorKind};
use std::net::SocketAddr;

use tokio::net::{TcpListener, TcpSocket, lookup_host};

use crate::message::error::SetupError;
use crate::message::escape::controls;

/// The most clients that may be connected to the printer's port, if the system allows that many.
pub(super) const MOST_PRINTER_SOCKETS: usize = 4096;
/// These are kept for the page's connections, and for the files that are saved.
const OTHER_FILE_HANDLES: usize = 160;
const FEWEST_PRINTER_SOCKETS: usize = 8;

/// Listens on `address`, which may be a port alone. `flag` is where the user gave it.
pub(super) async fn listen(
    address: &str,
    flag: &str,
) -> Result<(TcpListener, SocketAddr), SetupError> {
    let address = match address.parse::<u16>() {
        Ok(port) => format!("127.0.0.1:{port}"),
        Err(_) => address.to_owned(),
    };
    listen_on_any(&address).await.map_err(|cause| {
        let explanation = if cause.kind() == ErrorKind::AddrInUse {
            format!(
                "the port is in use; stop the program that has it, \
                 or give {flag} another (0 picks a free one)"
            )
        } else {
            format!(
                "{cause}; give {flag} an address of this machine and a port, \
                 such as 127.0.0.1:9101"
            )
        };
        let address = controls(&address);
        SetupError::io(format!("cannot listen on {address}: {explanation}"))
    })
}

/// A name may stand for several addresses, and the first that works is taken.
async fn listen_on_any(name: &str) -> io::Result<(TcpListener, SocketAddr)> {
    let mut outcome = Err(ErrorKind::AddrNotAvailable.into());
    for address in lookup_host(name).await? {
        outcome = listen_on(address);
        if outcome.is_ok() {
            break;
        }
    }
    outcome
}

fn listen_on(address: SocketAddr) -> io::Result<(TcpListener, SocketAddr)> {
    let socket = match address {
        SocketAddr::V4(_) => TcpSocket::new_v4()?,
        SocketAddr::V6(_) => TcpSocket::new_v6()?,
    };
    // On Unix this lets a restarted server have its port again. On Windows two could share it.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    // With the usual backlog of 128, a burst of clients would each wait a second to connect.
    let listener = socket.listen(MOST_PRINTER_SOCKETS as u32)?;
    let address = listener.local_addr()?;
    Ok((listener, address))
}

/// Asks the system for enough file handles, and returns how many clients the printer can then take.
pub(super) fn claim_printer_sockets() -> usize {
    let wanted = MOST_PRINTER_SOCKETS + OTHER_FILE_HANDLES;
    let granted =
        rlimit::increase_nofile_limit(wanted as u64).map_or(wanted, |limit| limit as usize);
    let sockets = granted.saturating_sub(OTHER_FILE_HANDLES);
    sockets.clamp(FEWEST_PRINTER_SOCKETS, MOST_PRINTER_SOCKETS)
}
