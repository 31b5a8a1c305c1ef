//! Starting and stopping.

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::{Duration, Instant};

use tokio::net::TcpListener;
use tokio::task::{LocalSet, spawn_local};

use super::config::Config;
use super::log::Log;
use super::spool::{SharedSpooler, Shelf, Spooler};
use super::{http, raw};
use crate::message::error::SetupError;
use crate::message::escape::controls;

/// On the way out, reading goes on until nothing has come for this long, or for the longer time in all.
const LAST_SILENCE: Duration = Duration::from_millis(50);
const LONGEST_DRAIN: Duration = Duration::from_secs(2);

/// A server that is taking connections.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Server {
    pub printer_address: SocketAddr,
    pub page_address: SocketAddr,
}

impl Server {
    /// Serves until Ctrl-C or SIGTERM, and calls `on_ready` first. Returns whether all could be saved.
    pub fn run(
        config: Config,
        on_ready: impl FnOnce(Server) -> Result<(), SetupError>,
    ) -> Result<bool, SetupError> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .map_err(cannot_start)?;
        let (log, flush) = Log::start();
        let outcome = LocalSet::new().block_on(&runtime, serve(config, log, on_ready));
        runtime.shutdown_background();
        flush.wait();
        outcome
    }

    fn warnings(self) -> impl Iterator<Item = String> {
        let ports = [
            (self.printer_address, "print"),
            (self.page_address, "read every receipt and set the sensors"),
        ];
        let exposed = ports
            .into_iter()
            .filter(|(address, _)| !address.ip().to_canonical().is_loopback());
        exposed.map(|(address, harm)| {
            format!("{address} is open to the network, and anyone who can reach it can {harm}")
        })
    }
}

async fn serve(
    config: Config,
    log: Log,
    on_ready: impl FnOnce(Server) -> Result<(), SetupError>,
) -> Result<bool, SetupError> {
    let (printer, printer_address) = bind(&config.printer_address, "--listen").await?;
    let (page, page_address) = bind(&config.page_address, "--http").await?;
    let stop = stop_signal().map_err(cannot_start)?;
    let server = Server {
        printer_address,
        page_address,
    };
    server.warnings().for_each(|warning| log.warn(warning));
    let spooler = Rc::new(RefCell::new(Spooler::new(
        &config,
        Shelf::open(&config, log)?,
    )));
    spawn_local(raw::serve(printer, spooler.clone()));
    spawn_local(http::serve(
        page,
        http::Site::new(config, printer_address, page_address, spooler.clone()),
    ));
    on_ready(server)?;
    stop.await;
    drain(&spooler).await;
    Ok(spooler.borrow_mut().shut_down())
}

fn cannot_start(cause: io::Error) -> SetupError {
    SetupError::new(format!("cannot start the server: {cause}"))
}

/// `address` may be a port alone.
async fn bind(address: &str, flag: &str) -> Result<(TcpListener, SocketAddr), SetupError> {
    let address = if address.parse::<u16>().is_ok() {
        format!("127.0.0.1:{address}")
    } else {
        address.to_owned()
    };
    let bound = TcpListener::bind(&address)
        .await
        .and_then(|listener| Ok((listener.local_addr()?, listener)));
    bound.map(|(address, listener)| (listener, address)).map_err(|cause| {
        let explanation = match cause.kind() {
            ErrorKind::AddrInUse => {
                format!("the port is in use; stop the program that has it, or give {flag} another (0 picks a free one)")
            }
            _ => format!("{cause}; give {flag} an address of this machine and a port, such as 127.0.0.1:9101"),
        };
        SetupError::new(format!("cannot listen on {}: {explanation}", controls(&address)))
    })
}

/// Listens from now on, not only once it is awaited.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) = (
        signal(SignalKind::interrupt())?,
        signal(SignalKind::terminate())?,
    );
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}

#[cfg(windows)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(async move { _ = interrupt.recv().await })
}

/// Reads what has reached this machine but not yet the printer.
async fn drain(spooler: &SharedSpooler) {
    let (start, mut activity) = (Instant::now(), None);
    let mut silences = 0;
    // Twice, as the first wait can end before the tasks that it woke have run.
    while silences < 2 && start.elapsed() < LONGEST_DRAIN {
        let latest = Some(spooler.borrow().activity);
        silences = if std::mem::replace(&mut activity, latest) == latest {
            silences + 1
        } else {
            0
        };
        tokio::time::sleep(LAST_SILENCE / 2).await;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_address_beyond_loopback_is_warned_of() {
        let warnings = |printer: &str, page: &str| {
            let server = Server {
                printer_address: printer.parse().unwrap(),
                page_address: page.parse().unwrap(),
            };
            server.warnings().collect::<Vec<_>>()
        };
        assert_eq!(warnings("127.0.0.1:9100", "[::1]:9180"), [""; 0]);
        let expected = "0.0.0.0:9100 is open to the network, and anyone who can reach it can print";
        assert_eq!(warnings("0.0.0.0:9100", "127.0.0.1:9180"), [expected]);
        assert!(warnings("127.0.0.1:9100", "[::]:9180")[0].contains("read every receipt"));
    }
}
