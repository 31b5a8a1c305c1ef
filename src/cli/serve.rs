//! `tearoff serve`: a network printer with a live page.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::RangedU64ValueParser;

use super::console::{ExitStatus, print};
use crate::config::PrinterSettings;
use crate::files::Files;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::server::{Server, ServerConfig, WebOrigin};

const EXAMPLES: &str = "\
Examples:
  tearoff serve                        print to 127.0.0.1:9100, and watch at http://127.0.0.1:9180/
  tearoff serve --out receipts/        also save each job, ready for `tearoff test`
  tearoff serve --listen 0.0.0.0:9100  take jobs from a till on the network
  tearoff serve --serial /tmp/ttyPOS   also be a printer on a serial port
  tearoff serve --listen 0 --http 0    take any free ports, and say which";
const LONGEST_IDLE: Duration = Duration::from_secs(3600);

/// Be a network printer, with a live page and a JSON API
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Serve {
    /// Where to take print data: an address with a port, or a port alone
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9100")]
    listen: String,
    /// Where to serve the page and the API
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9180")]
    http: String,
    /// Also take print data on a virtual serial port, linked at this path (not on Windows)
    #[arg(long, value_name = "PATH")]
    serial: Option<PathBuf>,
    /// Save each job in this folder, as job-000001.bin and job-000001.png
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// End a job after this long without print data, if the till keeps its connection open
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = idle_time)]
    idle: Duration,
    /// Also serve the page under this host name, such as a container's
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    /// A web site whose till may print and read the API, such as https://shop.example
    #[arg(long, value_name = "ORIGIN")]
    allow_origin: Vec<WebOrigin>,
    /// How many jobs the page and the API remember
    #[arg(long, value_name = "N", default_value = "1000", value_parser = at_least_one())]
    history: usize,
    /// Most bytes in a job
    #[arg(long, value_name = "BYTES", default_value = "33554432", value_parser = at_least_one())]
    max_job: usize,
    #[command(flatten)]
    setup: PrinterSettings,
}

impl Serve {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let config = ServerConfig {
            options: self.setup.options(Files::Disk)?,
            settings: self.setup,
            printer_address: self.listen,
            page_address: self.http,
            serial: self.serial.clone(),
            hosts: self.allow_host,
            origins: self.allow_origin,
            out: self.out,
            idle: self.idle,
            max_job_bytes: self.max_job,
            history_jobs: self.history,
        };
        let is_all_saved = Server::run(
            config,
            |Server {
                 printer_address,
                 page_address,
             }| {
                print(|out| {
                    writeln!(
                        out,
                        "printer: {printer_address}\npage: http://{page_address}/"
                    )?;
                    match &self.serial {
                        Some(path) => writeln!(out, "serial: {}", escape::path(path)),
                        None => Ok(()),
                    }
                })
            },
        )?;
        Ok(if is_all_saved {
            ExitStatus::Done
        } else {
            ExitStatus::Failed
        })
    }
}

fn at_least_one() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..)
}

fn idle_time(seconds: &str) -> Result<Duration, String> {
    let time = seconds
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|&time| !time.is_zero() && time <= LONGEST_IDLE)
        .ok_or_else(|| {
            format!(
                "give seconds above 0 and up to {}, such as 0.5",
                LONGEST_IDLE.as_secs()
            )
        })
}
