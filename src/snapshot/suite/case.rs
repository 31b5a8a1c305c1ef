//! Gives each dump its snapshot, and checks it against that.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::folders::{file_names, snapshot_of};
use super::illustration::Illustration;
use super::pending::digest_of;
use crate::batch::{Source, is_dump};
use crate::config::ResolvedSettings;
use crate::files::{folder_of, real_folder};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::Options;
use crate::snapshot::capture::MOST_KEPT_JOB_BYTES;
use crate::snapshot::check::{Check, MismatchMode, PrintedJob};
use crate::snapshot::format::SnapshotOrigin;
use crate::snapshot::mask::MaskUse;
use crate::snapshot::verdict::{CheckResult, NEW_SNAPSHOT, Remarks, Verdict};
use crate::text::Typeface;

/// One dump to be checked.
#[derive(Debug)]
pub(crate) struct TestCase {
    dump: PathBuf,
    /// Another dump whose snapshot would have the same name.
    clash: Option<OsString>,
    settings: Arc<ResolvedSettings>,
}

/// What the command line asks of every case.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RunOptions {
    pub mode: MismatchMode,
    pub should_upgrade: bool,
    /// Whether a failure's pictures are wanted for the HTML report.
    pub keeps_pictures: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TestStatus {
    Passed,
    Updated,
    Upgraded,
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
    /// For a failure or an update: the changes, and what to do next.
    pub details: String,
    /// The job's notes and warnings.
    pub diagnostics: String,
    /// Lines about the snapshot and its files.
    pub notes: String,
    pub mask_uses: Vec<MaskUse>,
    pub(in crate::snapshot) illustration: Option<Illustration>,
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
        let clash = names_by_folder[folder]
            .clash_with(name)
            .filter(|_| dump.exists())
            .cloned();
        cases.push(TestCase {
            dump,
            clash,
            settings,
        });
    }
    cases
}

impl TestCase {
    pub fn run(&self, options: RunOptions) -> TestResult {
        let label = escape::path(&self.dump);
        let CheckResult { verdict, remarks } =
            self.check(&label, options)
                .unwrap_or_else(|cause| CheckResult {
                    verdict: Err(cause.with_label(&label)),
                    remarks: Remarks::default(),
                });
        let mut result = TestResult {
            dump: self.dump.clone(),
            status: TestStatus::Passed,
            headline: String::new(),
            details: String::new(),
            diagnostics: remarks.diagnostics,
            notes: remarks.notes,
            mask_uses: remarks.mask_uses,
            illustration: None,
        };
        match verdict {
            Ok(Verdict::Passed) => {}
            Ok(Verdict::Created) => {
                result.status = TestStatus::Updated;
                result.details = format!("{label}: {NEW_SNAPSHOT}\n");
            }
            Ok(Verdict::Updated { changes }) => {
                result.status = TestStatus::Updated;
                result.details = changes;
            }
            Ok(Verdict::Upgraded) => result.status = TestStatus::Upgraded,
            Ok(Verdict::Failed(failure)) => {
                result.status = TestStatus::Failed;
                result.headline = failure.headline.into();
                result.details = failure.details;
                if options.keeps_pictures {
                    result.illustration = failure
                        .panels
                        .and_then(|panels| Illustration::new(panels).ok());
                }
            }
            Err(cause) => {
                result.status = TestStatus::Error;
                result.headline = cause.to_string();
            }
        }
        result
    }

    /// An error means that the dump cannot have a snapshot under its name.
    fn check(&self, label: &str, options: RunOptions) -> Result<CheckResult, SetupError> {
        if let Some(other) = &self.clash {
            return Err(SetupError::invalid_option(format!(
                "it would share its snapshot with {}; rename one of them",
                escape::path(other.as_ref())
            )));
        }
        let files = snapshot_of(&self.dump)?;
        let source = Source::File(self.dump.clone());
        let printer = &self.settings.options;
        let modified = || self.dump.metadata().and_then(|file| file.modified()).ok();
        let modified_before = modified();
        let digest = || {
            let digest = digest_of(&self.dump);
            if digest.is_some() && modified() != modified_before {
                let message = "the dump changed while it was checked; run the test again";
                return Err(SetupError::invalid_data(message));
            }
            Ok(digest)
        };
        let check = Check {
            label,
            print: &|typeface| print_dump(&source, printer, typeface),
            typeface: printer.typeface,
            files: &files,
            masks: &self.settings.masks,
            is_strict: self.settings.is_strict,
            origin: SnapshotOrigin::Dump,
            digest: &digest,
            mode: options.mode,
            should_upgrade: options.should_upgrade,
        };
        Ok(check.run())
    }
}

/// Prints a whole dump on a printer that has just been switched on.
pub(super) fn print_dump<'a>(
    source: &Source,
    options: &Options,
    typeface: Typeface,
) -> Result<PrintedJob<'a>, SetupError> {
    let mut printing = source.start(&options.clone().typeface(typeface))?;
    let mut job = Vec::new();
    while let Some((emulator, chunk)) = printing.next_chunk()? {
        emulator.feed(chunk);
        let room = MOST_KEPT_JOB_BYTES - job.len();
        job.extend_from_slice(&chunk[..chunk.len().min(room)]);
    }
    Ok(PrintedJob {
        input: printing.dump.form(),
        receipt: printing.finish()?,
        job: job.into(),
        item_limit: options.resolved_limits().items,
    })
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
            if is_dump(&folder.join(&name)) {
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
