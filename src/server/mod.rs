//! `tearoff serve`: a printer on a TCP port, with a live page and a JSON API.
//!
//! One thread serves both ports and answers status requests. A second draws and saves the jobs.
//! The module `spool` holds the rules of both, free of sockets, threads and clocks.

mod archive;
mod engine_thread;
mod history;
mod http;
mod job_settings;
mod listen;
mod log;
mod origin;
mod packed;
mod printer_port;
mod printout;
mod record;
mod run;
mod serial;
mod spool;
mod state;
mod test_settings;

use std::path::PathBuf;
use std::time::Duration;

pub(crate) use origin::WebOrigin;
pub(crate) use run::Server;
#[cfg(fuzzing)]
pub use spool::simulation::simulate_spool;

use crate::config::PrinterSettings;
use crate::options::Options;

/// What the user chose for a server.
#[derive(Debug)]
pub(crate) struct ServerConfig {
    /// The printer as the user wrote it.
    pub settings: PrinterSettings,
    /// The same printer, with its names looked up and its files read.
    pub options: Options,
    pub printer_address: String,
    pub page_address: String,
    /// Where to link a virtual serial port.
    pub serial: Option<PathBuf>,
    /// The names that the page answers to, besides `localhost`.
    pub hosts: Vec<String>,
    /// The web sites that may print, and read the API.
    pub origins: Vec<WebOrigin>,
    pub out: Option<PathBuf>,
    /// The time without work that ends a job whose connection stays open.
    pub idle: Duration,
    pub max_job_bytes: usize,
    pub history_jobs: usize,
}
