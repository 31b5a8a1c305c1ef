//! Finds and removes the snapshots whose dumps have gone.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::folders::{dump_folder_of, file_names, snapshots_in};
use crate::batch::{folders_named, is_dump};
use crate::message::error::SetupError;
use crate::snapshot::format::SnapshotOrigin;
use crate::snapshot::store::{FOLDER_NAME, SnapshotFiles, Stage};

pub(crate) struct Orphan {
    files: SnapshotFiles<'static>,
}

impl Orphan {
    /// Its picture, or its text if it has no picture.
    pub fn path(&self) -> PathBuf {
        self.files.existing_main_file(Stage::Accepted)
    }

    /// Removes its files, and returns whether it did. It does so only if its record shows that it
    /// was made from a dump. A picture alone may be one that `render` drew, or belong to a test in
    /// code.
    pub fn prune(&self) -> Result<bool, SetupError> {
        let Ok(text_file) = self.files.read_txt(Stage::Accepted) else {
            return Ok(false);
        };
        if text_file.facts.has_paper {
            self.files.remove_file(&self.files.png(Stage::Accepted))?;
        }
        self.files.remove_file(&self.files.txt(Stage::Accepted))?;
        Ok(true)
    }
}

/// Finds the snapshots below `root` whose dumps have gone. What earlier failures of those dumps
/// left is removed.
pub(crate) fn sweep_orphans(root: &Path) -> Vec<Orphan> {
    let mut orphans = Vec::new();
    for folder in folders_named(root, FOLDER_NAME) {
        let dump_folder = dump_folder_of(&folder);
        let neighbours = file_names(&dump_folder);
        let neighbours: Vec<&Path> = neighbours.iter().map(Path::new).collect();
        let has_dumps = neighbours
            .iter()
            .any(|name| is_dump(&dump_folder.join(name)));
        // A dump with any extension can be tested by naming it. But a PNG is what `render` leaves
        // beside a dump, and is never one itself.
        let dump_stems: BTreeSet<&OsStr> = neighbours
            .iter()
            .filter(|name| name.extension() != Some("png".as_ref()))
            .filter_map(|name| name.file_stem())
            .collect();

        for files in snapshots_in(&folder) {
            if dump_stems.contains(&*files.name) {
                continue;
            }
            let origin = stored_origin(&files);
            let came_from_dump = match origin {
                Some(origin) => origin == SnapshotOrigin::Dump,
                None => has_dumps,
            };
            if !came_from_dump {
                continue;
            }
            // In a read-only folder the leftovers stay, and do no harm: they cannot be accepted.
            _ = files.remove_leftovers();
            if files.has_our_files(Stage::Accepted) {
                orphans.push(Orphan { files });
            }
        }
    }
    orphans
}

/// What a snapshot was made from, if either of its records can be read.
pub(super) fn stored_origin(files: &SnapshotFiles<'_>) -> Option<SnapshotOrigin> {
    let text_file = files
        .read_txt(Stage::Accepted)
        .or_else(|_| files.read_txt(Stage::Pending));
    Some(text_file.ok()?.facts.origin)
}
