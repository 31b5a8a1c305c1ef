//! Finds the dumps in a folder.

use std::collections::{BTreeSet, VecDeque};
use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::config::saved_job;
use crate::files::{folder_of, real_folder};
use crate::input::holds_document;
use crate::message::error::SetupError;
use crate::message::escape::controls;
use crate::output::Format;

/// In a folder only these count as dumps, so that outputs and notes beside them do not.
pub(crate) const DUMP_EXTENSIONS: &[&str] = &[
    "bin", "hex", "prn", "raw", "spl", "escpos", "pos", "star", "dump", "xxd", "b64", "base64",
];
/// Folders that hold snapshots, build products or other people's code.
const SKIPPED_FOLDERS: &[&str] = &[
    "snapshots",
    "target",
    "node_modules",
    "__pycache__",
    "venv",
    "vendor",
];

/// What a search of a folder came upon.
#[derive(Debug, Default)]
pub(crate) struct FoundPaths {
    /// In the order of their names.
    pub paths: Vec<PathBuf>,
    /// One for each folder that could not be searched.
    pub errors: Vec<SetupError>,
    /// The files that are no dumps by their names, apart from tearoff's own outputs and settings.
    pub passed_over: Vec<PathBuf>,
}

/// Every dump in `folder` and below it. Hidden files and folders are left out.
pub(crate) fn dumps_in(folder: &Path) -> FoundPaths {
    let mut found = search(folder, None);
    // A broken link is kept, so that reading it gives an error instead of passing unnoticed.
    found.paths.retain(|path| path.is_file() || !path.exists());
    let others = found.paths.extract_if(.., |path| !is_dump(path));
    found.passed_over = others
        .filter(|path| !path.ends_with("tearoff.toml"))
        .collect();

    let stems: BTreeSet<PathBuf> = found
        .paths
        .iter()
        .map(|dump| dump.with_extension(""))
        .collect();
    found.passed_over.retain(|path| !is_output_of(path, &stems));
    found
}

/// Whether `render` or `serve` may have written `path` for a dump that has one of these `stems`.
fn is_output_of(path: &Path, stems: &BTreeSet<PathBuf>) -> bool {
    let Some(format) = Format::of(path) else {
        let is_job_settings = |stem: &PathBuf| {
            saved_job::settings_path(&stem.with_extension("bin")).as_deref() == Some(path)
        };
        return stems
            .get(&path.with_extension(""))
            .is_some_and(is_job_settings);
    };
    // A picture is no dump under any name.
    let stem = path.with_extension("");
    format.is_picture() || stems.contains(&stem) || stems.contains(&stem.with_extension(""))
}

/// Every folder called `name` in `root` and below it, including `root` itself.
pub(crate) fn folders_named(root: &Path, name: &str) -> Vec<PathBuf> {
    let mut folders = search(root, Some(name)).paths;
    folders.retain(|path| path.ends_with(name) && path.is_dir());
    if real_folder(root).ends_with(name) {
        folders.insert(0, root.into());
    }
    folders
}

/// Whether a file in a folder counts as a dump. XML does only if it is a web till's.
pub(crate) fn is_dump(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("xml") {
        return path.is_file() && File::open(path).is_ok_and(holds_document);
    }
    DUMP_EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

/// Every file and folder below `root` that is neither hidden nor skipped. A folder called
/// `also_entered` is searched even if it is one of [`SKIPPED_FOLDERS`].
///
/// Links to folders are followed, but each folder is searched only once. Links wait until the real
/// folders are done, so that a folder with two names goes by its real one.
fn search(root: &Path, also_entered: Option<&str>) -> FoundPaths {
    let mut found = FoundPaths::default();
    let mut searched_folders = BTreeSet::new();
    let mut waiting = VecDeque::from([root.to_owned()]);

    while let Some(start) = waiting.pop_front() {
        if !searched_folders.insert(real_folder(&start)) {
            continue;
        }
        let is_wanted = |entry: &DirEntry| {
            if is_skipped(entry, also_entered) {
                return false;
            }
            !entry.file_type().is_dir() || searched_folders.insert(real_folder(entry.path()))
        };
        let entries = WalkDir::new(&start).min_depth(1).sort_by_file_name();
        for entry in entries.into_iter().filter_entry(is_wanted) {
            match entry {
                Ok(entry) => {
                    if is_link_to_follow(&entry) {
                        waiting.push_back(entry.path().into());
                    }
                    found.paths.push(entry.into_path());
                }
                Err(cause) => found.errors.push(SetupError::io(format!(
                    "cannot search the folder: {}",
                    controls(&cause.to_string())
                ))),
            }
        }
    }
    found.paths.sort();
    found
}

fn is_skipped(entry: &DirEntry, also_entered: Option<&str>) -> bool {
    let name = entry.file_name();
    if also_entered.map(OsStr::new) == Some(name) {
        return false;
    }
    let is_hidden = name.as_encoded_bytes().starts_with(b".");
    is_hidden || (SKIPPED_FOLDERS.iter().any(|&skipped| name == skipped) && entry.path().is_dir())
}

/// A link to a folder that the link itself lies in is a loop, and is not followed.
fn is_link_to_follow(entry: &DirEntry) -> bool {
    let link = entry.path();
    entry.file_type().is_symlink()
        && link.is_dir()
        && !real_folder(folder_of(link)).starts_with(real_folder(link))
}
