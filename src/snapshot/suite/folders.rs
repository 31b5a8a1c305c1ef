//! Which snapshots belong to a dump, and which lie in a folder.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::batch::folders_named;
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;
use crate::snapshot::store::{FOLDER_NAME, SnapshotFiles, Stage};

/// `DIR/sale.bin` has the snapshot `DIR/snapshots/sale`.
pub(super) fn snapshot_of(dump: &Path) -> Result<SnapshotFiles<'static>, SetupError> {
    let folder = folder_of(dump).join(FOLDER_NAME);
    SnapshotFiles::new(Files::Disk, folder, dump.file_stem().unwrap_or_default())
}

/// The files that a dump is compared with, whether or not they exist.
pub(crate) fn accepted_files(dump: &Path) -> Vec<PathBuf> {
    match snapshot_of(dump) {
        Ok(files) => vec![files.png(Stage::Accepted), files.txt(Stage::Accepted)],
        Err(_) => Vec::new(),
    }
}

/// The snapshots below a folder, or the one of a dump or a pending file.
pub(super) fn snapshots_meant_by(path: &Path) -> Result<Vec<SnapshotFiles<'static>>, SetupError> {
    if path.is_dir() {
        let folders = folders_named(path, FOLDER_NAME);
        return Ok(folders.iter().flat_map(|path| snapshots_in(path)).collect());
    }
    if !path.exists() {
        return Err(SetupError::io("there is no such file or folder").with_path(path));
    }
    let folder = folder_of(path);
    let is_in_snapshot_folder =
        folder.ends_with(FOLDER_NAME) || real_folder(folder).ends_with(FOLDER_NAME);
    let files = match path.file_name().and_then(snapshot_name) {
        Some(name) if is_in_snapshot_folder => {
            SnapshotFiles::new(Files::Disk, folder.into(), name)?
        }
        _ => snapshot_of(path)?,
    };
    Ok(vec![files])
}

/// The folder whose dumps have their snapshots in `snapshot_folder`.
pub(super) fn dump_folder_of(snapshot_folder: &Path) -> PathBuf {
    if snapshot_folder.ends_with(FOLDER_NAME) {
        // If the folder is a link, `..` would lead to the parent of its target.
        folder_of(snapshot_folder).join(".")
    } else {
        snapshot_folder.join("..")
    }
}

/// Every snapshot that the file names in `folder` suggest. Some may belong to other tools.
pub(super) fn snapshots_in(folder: &Path) -> Vec<SnapshotFiles<'static>> {
    let file_names = file_names(folder);
    let names: BTreeSet<&OsStr> = file_names
        .iter()
        .filter_map(|file_name| snapshot_name(file_name))
        .collect();
    names
        .into_iter()
        .filter_map(|name| SnapshotFiles::new(Files::Disk, folder.into(), name).ok())
        .collect()
}

/// `sale` for `sale.png`, `sale.new.txt` and the like.
fn snapshot_name(file_name: &OsStr) -> Option<&OsStr> {
    let stem = strip_extension(file_name, &["png", "txt"])?;
    Some(strip_extension(stem, &["new", "diff"]).unwrap_or(stem))
}

/// `name` without its extension, if that is one of `extensions`.
fn strip_extension<'a>(name: &'a OsStr, extensions: &[&str]) -> Option<&'a OsStr> {
    let path = Path::new(name);
    if extensions.contains(&path.extension()?.to_str()?) {
        path.file_stem()
    } else {
        None
    }
}

/// The names of everything in `folder` that is not itself a folder. There are none if it cannot be
/// read.
pub(super) fn file_names(folder: &Path) -> Vec<OsString> {
    let Ok(entries) = folder.read_dir() else {
        return Vec::new();
    };
    entries
        .flatten()
        .filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_dir()))
        .map(|entry| entry.file_name())
        .collect()
}
