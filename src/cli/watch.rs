//! `tearoff test --watch`: runs again whenever a file that the run reads has changed.
//!
//! It looks at the files' times a few times a second. Unlike the system's notifications, that also
//! works on network folders and on those that a container shares with its host.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, SystemTime};

use super::console::{print_text, tell_error};
use crate::batch::dumps_in;
use crate::config::{ConfigFile, Resolver, UserSettings};
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;
use crate::snapshot::suite::accepted_files;

const POLL_INTERVAL: Duration = Duration::from_millis(250);

/// What to look at.
pub(super) struct Watch<'a> {
    pub paths: &'a [PathBuf],
    pub flags: &'a UserSettings,
    /// Not if the run writes the snapshots itself.
    pub includes_snapshots: bool,
}

/// Enough of a file to tell that it has been written.
#[derive(PartialEq, Eq)]
struct Stamp {
    modified: Option<SystemTime>,
    length_bytes: u64,
}

impl Watch<'_> {
    /// Calls `run` now and after each change, until the process is interrupted. An error in a run
    /// does not end the watch, since the next edit may mend it.
    pub fn run(&self, run: impl Fn() -> Result<(), SetupError>) -> SetupError {
        let mut seen = self.stamps();
        loop {
            if let Err(cause) = run() {
                tell_error(cause);
            }
            if let Err(cause) = print_text("Watching for changes; Ctrl-C stops.\n\n") {
                return cause;
            }
            // A program that writes many dumps gets one run, once it has finished.
            let mut has_changed = false;
            loop {
                thread::sleep(POLL_INTERVAL);
                let stamps = self.stamps();
                if stamps != seen {
                    has_changed = true;
                    seen = stamps;
                } else if has_changed {
                    break;
                }
            }
        }
    }

    fn stamps(&self) -> BTreeMap<PathBuf, Stamp> {
        let mut stamps = BTreeMap::new();
        for path in self.files() {
            if let Ok(metadata) = path.metadata() {
                let stamp = Stamp {
                    modified: metadata.modified().ok(),
                    length_bytes: metadata.len(),
                };
                stamps.insert(path, stamp);
            }
        }
        stamps
    }

    /// The dumps, their snapshots and settings, and the files that those name. Some may not exist.
    fn files(&self) -> BTreeSet<PathBuf> {
        let mut dumps = Vec::new();
        for path in self.paths {
            if path.is_dir() {
                dumps.extend(dumps_in(path).paths);
            } else {
                dumps.push(path.clone());
            }
        }

        let mut files: BTreeSet<PathBuf> = self
            .flags
            .printer
            .files()
            .into_iter()
            .map(PathBuf::from)
            .collect();
        let folders: BTreeSet<&Path> = dumps.iter().map(|dump| folder_of(dump)).collect();
        for folder in folders {
            files.extend(ConfigFile::find(Files::Disk, &real_folder(folder)));
        }
        let mut resolver = Resolver::new(self.flags);
        for dump in &dumps {
            if let Ok(settings) = resolver.resolve(Some(dump)) {
                files.extend(settings.files.iter().cloned());
            }
            if self.includes_snapshots {
                files.extend(accepted_files(dump));
            }
        }
        files.extend(dumps);
        files
    }
}
