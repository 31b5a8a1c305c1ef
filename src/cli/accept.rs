//! `tearoff accept`: makes the pending snapshots the accepted ones.

use std::fmt::Write;
use std::path::PathBuf;

use super::console::{Status, print_text, tell_error};
use super::input::without_dot;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::suite;

const NOTHING_PENDING: &str =
    "nothing is pending; a failed `tearoff test` outside CI leaves something to accept\n";
const EXAMPLES: &str = "\
Examples:
  tearoff accept                    take everything that is pending below this folder
  tearoff accept receipts/sale.bin  take one receipt's";

/// Take the pending snapshots that failed tests have left
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Accept {
    /// Folders, dumps, or pending files such as snapshots/sale.new.png
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
}

impl Accept {
    pub fn run(self) -> Result<Status, SetupError> {
        let mut lines = String::new();
        let mut status = Status::Done;
        for result in self.paths.iter().flat_map(|path| suite::accept(path)) {
            match result {
                Ok(path) => _ = writeln!(lines, "accepted {}", escape::path(&without_dot(&path))),
                Err(cause) => {
                    tell_error(cause);
                    status = Status::Failed;
                }
            }
        }
        if lines.is_empty() && status == Status::Done {
            lines.push_str(NOTHING_PENDING);
        }
        print_text(&lines)?;
        Ok(status)
    }
}
