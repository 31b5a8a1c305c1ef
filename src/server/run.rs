//! Starting and stopping.

use std::io;
use std::net::SocketAddr;
use std::rc::Rc;
use std::time::{Duration, Instant};

use tokio::sync::mpsc::UnboundedReceiver;
use tokio::task::{LocalSet, spawn_local};

use super::engine_thread::{self, Notice};
use super::history::History;
use super::listen::{MOST_PRINTER_SOCKETS, claim_printer_sockets, listen};
use super::log::Log;
use super::serial::SerialPort;
use super::spool::{MemoryBudget, Spooler, SpoolerSettings};
use super::state::ServerState;
use super::{ServerConfig, http, printer_port};
use crate::message::error::SetupError;

/// The memory that all connections share, unless `--max-job` calls for more.
const BUDGET_BYTES: usize = 256 << 20;
/// The budget has room for at least this many jobs of the largest size.
const LARGEST_JOBS_IN_BUDGET: usize = 8;
/// When it is told to stop, the server reads on until nothing has come for this long.
const LAST_SILENCE: Duration = Duration::from_millis(50);
/// It reads on for no longer than this in all.
const LONGEST_LAST_READING: Duration = Duration::from_secs(2);

/// A server that is taking connections.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Server {
    pub printer_address: SocketAddr,
    pub page_address: SocketAddr,
}

impl Server {
    /// Calls `on_ready`, and serves until a signal stops it. Returns whether everything was saved.
    pub fn run(
        config: ServerConfig,
        on_ready: impl FnOnce(Server) -> Result<(), SetupError>,
    ) -> Result<bool, SetupError> {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            // Silence is judged by timers, so every socket with data must be seen before they fire.
            .max_io_events_per_tick(2 * MOST_PRINTER_SOCKETS)
            .build()
            .map_err(cannot_start)?;
        let (log, log_writer) = Log::start();
        let outcome = LocalSet::new().block_on(&runtime, serve(config, log, on_ready));
        runtime.shutdown_background();
        log_writer.wait();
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
    config: ServerConfig,
    log: Log,
    on_ready: impl FnOnce(Server) -> Result<(), SetupError>,
) -> Result<bool, SetupError> {
    let (printer, printer_address) = listen(&config.printer_address, "--listen").await?;
    let (page, page_address) = listen(&config.page_address, "--http").await?;
    let stop = stop_signal().map_err(cannot_start)?;
    let serial_port = config.serial.as_deref().map(SerialPort::open).transpose()?;
    let server = Server {
        printer_address,
        page_address,
    };
    for warning in server.warnings() {
        log.warn(warning);
    }

    let largest_jobs_bytes = config.max_job_bytes.saturating_mul(LARGEST_JOBS_IN_BUDGET);
    let budget = MemoryBudget::new(BUDGET_BYTES.max(largest_jobs_bytes));
    let (engine, notices) = engine_thread::start(&config, budget.clone(), &log)?;
    let settings = SpoolerSettings {
        idle: config.idle,
        most_sockets: claim_printer_sockets(),
    };
    let spooler = Spooler::new(&config.options, settings, budget);
    let history = History::new(config.history_jobs);
    let state = Rc::new(ServerState::new(spooler, engine, history, log));

    let accepting = spawn_local(printer_port::serve(printer, Rc::clone(&state)));
    let serial_task = serial_port.map(|port| spawn_local(port.serve(Rc::clone(&state))));
    let site = http::Site::new(config, printer_address, page_address, Rc::clone(&state));
    spawn_local(http::serve(page, site));
    on_ready(server)?;
    spawn_local({
        let state = Rc::clone(&state);
        async move {
            stop.await;
            read_what_has_arrived(&state).await;
            accepting.abort();
            if let Some(task) = serial_task {
                task.abort();
            }
            state.update(Spooler::close_every_socket);
            state.stop_engine();
        }
    });
    follow_engine(&state, notices).await
}

/// Passes the engine's notices on until it stops. Returns whether everything was saved.
async fn follow_engine(
    state: &ServerState,
    mut notices: UnboundedReceiver<Notice>,
) -> Result<bool, SetupError> {
    while let Some(notice) = notices.recv().await {
        match notice {
            Notice::Report(report) => state.take_report(report),
            Notice::Saved(record, diagnostics) => state.add_printed_job(*record, &diagnostics),
            Notice::Numbered(record, asker) => {
                let summary = record.summary.clone();
                state.change_history(|history| history.add(*record));
                _ = asker.send(summary);
            }
            Notice::Printed { is_whole, asker } => _ = asker.send(is_whole),
            Notice::Stopped {
                has_saved_everything,
            } => return Ok(has_saved_everything),
        }
    }
    Err(SetupError::io(
        "the server stopped, as drawing a job failed; please report this, with the job",
    ))
}

fn cannot_start(cause: io::Error) -> SetupError {
    SetupError::io(format!("cannot start the server: {cause}"))
}

/// Listens for Ctrl-C, SIGTERM and SIGHUP from now on, and not only once it is awaited.
#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    let mut hang_up = signal(SignalKind::hangup())?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
            _ = hang_up.recv() => {}
        }
    })
}

/// Listens for Ctrl-C, and for the console being closed, from now on.
#[cfg(windows)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    let mut close = tokio::signal::windows::ctrl_close()?;
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = close.recv() => {}
        }
    })
}

/// Reads what has reached this machine but not yet the printer.
async fn read_what_has_arrived(state: &ServerState) {
    state.update(Spooler::begin_stopping);
    let start = Instant::now();
    // It takes two quiet waits, as one can end before the tasks that it woke have run.
    let mut quiet_waits = 0;
    while quiet_waits < 2 && start.elapsed() < LONGEST_LAST_READING {
        let activity = state.activity();
        tokio::time::sleep(LAST_SILENCE / 2).await;
        if state.activity() == activity {
            quiet_waits += 1;
        } else {
            quiet_waits = 0;
        }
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
