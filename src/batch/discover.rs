//! Finds the dumps in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::message::error::SetupError;

/// In a folder only these count as dumps, so that outputs and notes beside them do not.
pub(crate) const DUMP_EXTENSIONS: &[&str] = &[
    "bin", "hex", "prn", "raw", "spl", "escpos", "pos", "star", "dump", "xxd", "b64", "base64",
];
/// Folders that hold other people's files, or ours.
const SKIPPED_FOLDERS: &[&str] = &[
    "snapshots",
    "target",
    "node_modules",
    "__pycache__",
    "venv",
    "vendor",
];

/// Every dump in `folder` and below it, in the order of their names. Hidden files and folders are left out.
pub(crate) fn dumps_in(folder: &Path) -> Vec<Result<PathBuf, SetupError>> {
    let is_dump = |path: &Path| has_dump_extension(path) && (path.is_file() || !path.exists());
    let entries = WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_searched);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_dump(entry.path()).then(|| Ok(entry.into_path())),
        Err(cause) => Some(Err(SetupError::new(format!(
            "cannot search the folder: {}",
            crate::message::escape::controls(&cause.to_string())
        )))),
    });
    found.collect()
}

/// Every folder called `name` among those that [`dumps_in`] comes upon, `root` included.
pub(crate) fn folders_named(root: &Path, name: &str) -> Vec<PathBuf> {
    let is_named = |entry: &DirEntry| match entry.depth() {
        0 => root.canonicalize().is_ok_and(|root| root.ends_with(name)),
        _ => entry.file_name() == name && entry.path().is_dir(),
    };
    let is_wanted = |entry: &DirEntry| {
        is_named(entry) || entry.file_type().is_dir() && is_searched(entry) || entry.depth() == 0
    };
    let entries = WalkDir::new(root)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_wanted);
    entries
        .flatten()
        .filter(is_named)
        .map(DirEntry::into_path)
        .collect()
}

pub(crate) fn has_dump_extension(path: &Path) -> bool {
    path.extension().is_some_and(|found| {
        DUMP_EXTENSIONS
            .iter()
            .any(|known| found.eq_ignore_ascii_case(known))
    })
}

fn is_searched(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    entry.depth() == 0
        || !(name.starts_with('.')
            || entry.file_type().is_dir() && SKIPPED_FOLDERS.contains(&&*name))
}
