//! `tearoff accept`: pending snapshots become the snapshots.

use std::path::PathBuf;

use super::console::{Status, error_line, print, tell};
use super::inputs::without_dot;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::suite;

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
        let (mut lines, mut status) = (String::new(), Status::Done);
        for taken in self.paths.iter().flat_map(|path| suite::accept(path)) {
            match taken {
                Ok(path) => lines += &format!("accepted {}\n", escape::path(&without_dot(&path))),
                Err(cause) => {
                    tell(&error_line(cause));
                    status = Status::Failed;
                }
            }
        }
        if lines.is_empty() && status == Status::Done {
            lines.push_str("nothing is pending; a failed `tearoff test` outside CI leaves something to accept\n");
        }
        print(|out| out.write_all(lines.as_bytes())).map(|()| status)
    }
}
