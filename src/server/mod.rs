//! `tearoff serve`: a printer on a TCP port, with a live page and a JSON API.
//!
//! Everything runs on one thread, apart from the log and the drawing of uploaded dumps.

mod archive;
mod config;
mod history;
mod http;
mod log;
mod printout;
mod raw;
mod record;
mod run;
mod spool;
mod test_settings;

pub(crate) use config::Config;
pub(crate) use run::Server;
