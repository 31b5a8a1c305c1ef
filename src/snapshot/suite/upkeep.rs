//! Accepts pending snapshots, and finds those whose dump has gone.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::case::{file_names, snapshot_of};
use crate::batch::{folders_named, has_dump_extension};
use crate::files::{folder_of, real_folder};
use crate::message::error::SetupError;
use crate::snapshot::format::Origin;
use crate::snapshot::store::{FOLDER_NAME, ReadError, SnapshotFiles, Stage};

/// Accepts whatever is pending below a folder, or for one dump or pending file. Returns the main
/// file of each snapshot that was accepted, and an error for each that could not be.
pub(crate) fn accept(path: &Path) -> Vec<Result<PathBuf, SetupError>> {
    let snapshots = match snapshots_meant_by(path) {
        Ok(snapshots) => snapshots,
        Err(cause) => return vec![Err(cause)],
    };
    snapshots
        .iter()
        .filter(|files| files.has_our_files(Stage::Pending))
        .map(accept_one)
        .collect()
}

fn snapshots_meant_by(path: &Path) -> Result<Vec<SnapshotFiles>, SetupError> {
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
        Some(name) if is_in_snapshot_folder => SnapshotFiles::new(folder.into(), name)?,
        _ => snapshot_of(path)?,
    };
    Ok(vec![files])
}

fn accept_one(files: &SnapshotFiles) -> Result<PathBuf, SetupError> {
    let (capture, origin) = files.read_with_origin(Stage::Pending).map_err(|cause| {
        let cause = match cause {
            ReadError::Missing => "the pending snapshot has gone".into(),
            ReadError::Unusable(cause) => cause,
        };
        SetupError::invalid_data(format!("{cause}; run the test again"))
    })?;
    files.write(Stage::Accepted, &capture, origin)?;
    files.remove_leftovers()?;
    Ok(files.main_file(Stage::Accepted, &capture))
}

/// Finds the snapshots below `root` whose dumps have gone, and returns a file of each. What earlier
/// failures of those dumps left is removed.
pub(crate) fn sweep_orphans(root: &Path) -> Result<Vec<PathBuf>, SetupError> {
    let mut orphans = Vec::new();
    for folder in folders_named(root, FOLDER_NAME) {
        let neighbours = file_names(&dump_folder_of(&folder));
        let neighbours: Vec<&Path> = neighbours.iter().map(Path::new).collect();
        let has_dumps = neighbours.iter().any(|name| has_dump_extension(name));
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
                Some(origin) => origin == Origin::Dump,
                None => has_dumps,
            };
            if !came_from_dump {
                continue;
            }
            files.remove_leftovers()?;
            if files.has_our_files(Stage::Accepted) {
                let png = files.png(Stage::Accepted);
                orphans.push(if png.exists() {
                    png
                } else {
                    files.txt(Stage::Accepted)
                });
            }
        }
    }
    Ok(orphans)
}

/// The folder whose dumps have their snapshots in `snapshot_folder`.
fn dump_folder_of(snapshot_folder: &Path) -> PathBuf {
    if snapshot_folder.ends_with(FOLDER_NAME) {
        // If the folder is a link, `..` would lead to the parent of its target.
        snapshot_folder.with_file_name(".")
    } else {
        snapshot_folder.join("..")
    }
}

/// What a snapshot was made from, if either of its records can be read.
fn stored_origin(files: &SnapshotFiles) -> Option<Origin> {
    let text_file = files
        .read_txt(Stage::Accepted)
        .or_else(|_| files.read_txt(Stage::Pending));
    Some(text_file.ok()?.origin)
}

/// Every snapshot that the file names in `folder` suggest. Some may belong to other tools.
fn snapshots_in(folder: &Path) -> Vec<SnapshotFiles> {
    let file_names = file_names(folder);
    let names: BTreeSet<&OsStr> = file_names
        .iter()
        .filter_map(|file_name| snapshot_name(file_name))
        .collect();
    names
        .into_iter()
        .filter_map(|name| SnapshotFiles::new(folder.into(), name).ok())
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
