//! `tearoff accept` and `tearoff reject`: take or discard every pending snapshot.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::PathBuf;

use super::console::{ExitStatus, print_text, tell_error};
use super::input::without_dot;
use crate::files::real_path;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::suite::Pending;

pub(super) const NOTHING_PENDING: &str = "\
nothing is pending; a failed `tearoff test` outside CI leaves something to accept\n";
const ACCEPT_EXAMPLES: &str = "\
A failed test leaves the new receipt beside its snapshot, as a \"pending\" snapshot. If its dump has
changed again since, it is refused; run the test first.

Examples:
  tearoff accept                    accept every change in this folder and below
  tearoff accept receipts/sale.bin  accept the change to one receipt";
const REJECT_EXAMPLES: &str = "\
Examples:
  tearoff reject                    discard every change in this folder and below
  tearoff reject receipts/sale.bin  discard the change to one receipt";

/// Replace snapshots with the changed receipts that failed their tests
#[derive(Debug, clap::Args)]
#[command(after_help = ACCEPT_EXAMPLES)]
pub(super) struct Accept {
    /// Folders, dumps, or pending files such as snapshots/sale.new.png
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
}

impl Accept {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        decide_all(&self.paths, accept)
    }
}

/// Keep the old snapshots, and remove the files that failed tests have left
#[derive(Debug, clap::Args)]
#[command(after_help = REJECT_EXAMPLES)]
pub(super) struct Reject {
    /// Folders, dumps, or pending files such as snapshots/sale.new.png
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
}

impl Reject {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        decide_all(&self.paths, reject)
    }
}

/// The pending snapshots that some paths name.
pub(super) struct PendingList {
    /// Each is here once.
    pub snapshots: Vec<Pending>,
    /// `Failed` if a path could not be searched. The user has been told.
    pub status: ExitStatus,
}

impl PendingList {
    pub fn find(paths: &[PathBuf]) -> Self {
        let mut list = Self {
            snapshots: Vec::new(),
            status: ExitStatus::Done,
        };
        for path in paths {
            match Pending::find(path) {
                Ok(found) => list.snapshots.extend(found),
                Err(cause) => {
                    tell_error(cause);
                    list.status = ExitStatus::Failed;
                }
            }
        }
        let mut seen = BTreeSet::new();
        list.snapshots
            .retain(|pending| seen.insert(real_path(&pending.path())));
        list
    }
}

fn decide_all(
    paths: &[PathBuf],
    decide: fn(&Pending) -> Result<String, SetupError>,
) -> Result<ExitStatus, SetupError> {
    let PendingList {
        snapshots,
        mut status,
    } = PendingList::find(paths);
    let mut lines = String::new();
    for pending in &snapshots {
        match decide(pending) {
            Ok(said) => lines += &said,
            Err(cause) => {
                tell_error(cause);
                status = ExitStatus::Failed;
            }
        }
    }
    if lines.is_empty() && status == ExitStatus::Done {
        lines.push_str(NOTHING_PENDING);
    }
    print_text(&lines)?;
    Ok(status)
}

/// Returns the lines that say what was done.
pub(super) fn accept(pending: &Pending) -> Result<String, SetupError> {
    let accepted = pending.accept()?;
    let name = escape::path(&without_dot(&accepted.path));
    let mut lines = format!("accepted {name}\n");
    for note in &accepted.notes {
        _ = writeln!(lines, "{name}: note: {note}");
    }
    Ok(lines)
}

/// Returns the line that says what was done.
pub(super) fn reject(pending: &Pending) -> Result<String, SetupError> {
    let name = escape::path(&without_dot(&pending.path()));
    pending.reject()?;
    Ok(format!("rejected {name}\n"))
}
