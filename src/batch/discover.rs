//! Finds the dumps in a folder.

use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::error::SetupError;

/// In a folder only these count as dumps, so that outputs and notes beside them do not.
pub(crate) const DUMP_EXTENSIONS: &[&str] =
    &["bin", "hex", "prn", "raw", "spl", "escpos", "pos", "star", "dump", "xxd", "b64", "base64"];
/// Folders that hold other people's files, or ours.
const SKIPPED_FOLDERS: &[&str] = &["snapshots", "target", "node_modules", "__pycache__", "venv", "vendor"];

/// Every dump in `folder` and below it, in the order of their names. Hidden files and folders are left out.
pub(crate) fn dumps_in(folder: &Path) -> Vec<Result<PathBuf, SetupError>> {
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        entry.depth() == 0
            || !(name.starts_with('.') || entry.file_type().is_dir() && SKIPPED_FOLDERS.contains(&&*name))
    };
    let is_dump = |path: &Path| {
        path.extension().is_some_and(|found| DUMP_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
            && (path.is_file() || !path.exists())
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => is_dump(entry.path()).then(|| Ok(entry.into_path())),
        Err(cause) => Some(Err(SetupError::new(format!(
            "cannot search the folder: {}",
            crate::escape::controls(&cause.to_string())
        )))),
    });
    found.collect()
}
