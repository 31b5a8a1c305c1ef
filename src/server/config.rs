//! What the user chose for a server.

use std::path::PathBuf;
use std::time::Duration;

use crate::config::{PrinterSettings, ResolvedPrinter};

#[derive(Debug)]
pub(crate) struct Config {
    /// The printer as the user wrote it, and as it was found.
    pub setup: PrinterSettings,
    pub printer: ResolvedPrinter,
    pub printer_address: String,
    pub page_address: String,
    /// Names that the page answers to, besides `localhost`.
    pub hosts: Vec<String>,
    pub out: Option<PathBuf>,
    /// The silence that ends a job.
    pub idle: Duration,
    pub max_job_bytes: usize,
    pub history_jobs: usize,
}
