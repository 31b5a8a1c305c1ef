//! Gives each dump its snapshot, and checks it against that.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::batch::{Source, has_dump_extension};
use crate::config::ResolvedSettings;
use crate::files::{folder_of, real_folder};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::capture::with_stored_typeface;
use crate::snapshot::check::{Check, Verdict, diagnostic_lines};
use crate::snapshot::diff::Panels;
use crate::snapshot::environment::Mode;
use crate::snapshot::format::Origin;
use crate::snapshot::store::{FOLDER_NAME, SnapshotFiles};

/// One dump to be checked.
#[derive(Debug)]
pub(crate) struct TestCase {
    dump: PathBuf,
    /// An error if the dump cannot have a snapshot under its name.
    files: Result<SnapshotFiles, SetupError>,
    settings: Arc<ResolvedSettings>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestStatus {
    Passed,
    Updated,
    Failed,
    /// The check could not be made.
    Error,
}

#[derive(Debug)]
pub(crate) struct TestResult {
    pub dump: PathBuf,
    pub status: TestStatus,
    /// For a failure or an error: what is wrong, in one line.
    pub headline: String,
    /// For a failure: the changes, and what to do next.
    pub details: String,
    /// The job's notes and warnings.
    pub diagnostics: String,
    pub(in crate::snapshot) panels: Option<Panels>,
}

impl TestResult {
    /// What messages call the dump.
    pub fn label(&self) -> String {
        escape::path(&self.dump)
    }

    pub fn needs_attention(&self) -> bool {
        matches!(self.status, TestStatus::Failed | TestStatus::Error)
    }
}

/// A case for each dump, with its settings. A dump that is listed under two paths gets one case.
pub(crate) fn test_cases(dumps: Vec<(PathBuf, Arc<ResolvedSettings>)>) -> Vec<TestCase> {
    let mut real_folders: BTreeMap<PathBuf, PathBuf> = BTreeMap::new();
    let mut names_by_folder: BTreeMap<PathBuf, DumpNames> = BTreeMap::new();
    for (dump, _) in &dumps {
        let real = real_folders
            .entry(folder_of(dump).into())
            .or_insert_with_key(|folder| real_folder(folder));
        names_by_folder
            .entry(real.clone())
            .or_insert_with_key(|folder| DumpNames::in_folder(folder))
            .add(dump.file_name().unwrap_or_default());
    }

    let mut seen = BTreeSet::new();
    let mut cases = Vec::new();
    for (dump, settings) in dumps {
        let folder = &real_folders[folder_of(&dump)];
        let name = dump.file_name().unwrap_or_default();
        if !seen.insert(folder.join(name)) {
            continue;
        }
        let files = match names_by_folder[folder].clash_with(name) {
            Some(other) if dump.exists() => Err(SetupError::invalid_option(format!(
                "it would share its snapshot with {}; rename one of them",
                escape::path(other.as_ref())
            ))),
            _ => snapshot_of(&dump),
        };
        cases.push(TestCase {
            dump,
            files,
            settings,
        });
    }
    cases
}

/// `DIR/sale.bin` has the snapshot `DIR/snapshots/sale`.
pub(super) fn snapshot_of(dump: &Path) -> Result<SnapshotFiles, SetupError> {
    let folder = folder_of(dump).join(FOLDER_NAME);
    SnapshotFiles::new(folder, dump.file_stem().unwrap_or_default())
}

impl TestCase {
    /// A failure's pictures are large, so the result has them only if `keeps_pictures`.
    pub fn run(&self, mode: Mode, keeps_pictures: bool) -> TestResult {
        let mut result = TestResult {
            dump: self.dump.clone(),
            status: TestStatus::Passed,
            headline: String::new(),
            details: String::new(),
            diagnostics: String::new(),
            panels: None,
        };
        match self.check(mode, &mut result.diagnostics) {
            Ok(Verdict::Passed) => {}
            Ok(Verdict::Updated) => result.status = TestStatus::Updated,
            Ok(Verdict::Failed(failure)) => {
                result.status = TestStatus::Failed;
                result.headline = failure.headline.into();
                result.details = failure.details;
                if keeps_pictures {
                    result.panels = failure.panels;
                }
            }
            Err(cause) => {
                result.status = TestStatus::Error;
                result.headline = cause.to_string();
            }
        }
        result
    }

    /// Fills in `diagnostics` as soon as the job is printed, since they are wanted even if the
    /// check then cannot be made.
    fn check(&self, mode: Mode, diagnostics: &mut String) -> Result<Verdict, SetupError> {
        let source = Source::File(self.dump.clone());
        let label = source.label();
        let files = match &self.files {
            Ok(files) => files,
            Err(cause) => return Err(cause.clone().with_label(&label)),
        };
        let mut printer = self.settings.printer.clone();
        printer.options = with_stored_typeface(printer.options);
        let receipt = match source.print(&printer) {
            Ok(receipt) => receipt,
            Err(cause) => {
                // What an earlier version of the dump left must not be accepted for this one.
                _ = files.remove_leftovers();
                return Err(cause);
            }
        };
        *diagnostics = diagnostic_lines(&receipt, &label);
        let check = Check {
            label: &label,
            files,
            masks: &self.settings.masks,
            is_strict: self.settings.is_strict,
            origin: Origin::Dump,
            mode,
        };
        check.run(receipt)
    }
}

/// The file names of the dumps in one folder, for finding two that would share a snapshot.
#[derive(Default)]
struct DumpNames {
    /// The keys are in lower case, since some file systems ignore case.
    by_snapshot_name: BTreeMap<String, BTreeSet<OsString>>,
}

impl DumpNames {
    /// Dumps that are not part of the run count too. Otherwise, updating one dump could replace the
    /// snapshot of another.
    fn in_folder(folder: &Path) -> Self {
        let mut names = Self::default();
        for name in file_names(folder) {
            if has_dump_extension(name.as_ref()) {
                names.add(&name);
            }
        }
        names
    }

    fn add(&mut self, name: &OsStr) {
        let same_snapshot = self.by_snapshot_name.entry(Self::key(name)).or_default();
        same_snapshot.insert(name.into());
    }

    /// Another dump whose snapshot would have the same name.
    fn clash_with(&self, name: &OsStr) -> Option<&OsString> {
        let same_snapshot = self.by_snapshot_name.get(&Self::key(name))?;
        same_snapshot.iter().find(|&other| other != name)
    }

    fn key(name: &OsStr) -> String {
        let stem = Path::new(name).file_stem().unwrap_or_default();
        stem.to_string_lossy().to_lowercase()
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
