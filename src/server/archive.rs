//! What the server keeps on disk: each job under `--out`, and the NV memory.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::log::Log;
use super::spool::NvSync;
use crate::config::saved_job;
use crate::files::write_atomically;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::options::Options;

const SETTINGS_NAME: &str = "tearoff.toml";

/// Numbers the jobs, and saves them if there is a folder. A job's number is that of its files.
#[derive(Debug)]
pub(super) struct Archive {
    folder: Option<JobFolder>,
    last_number: u64,
    has_lost_job: bool,
}

impl Archive {
    pub fn new(folder: Option<JobFolder>) -> Self {
        Self {
            last_number: folder.as_ref().map_or(0, |it| it.highest_number_at_start),
            folder,
            has_lost_job: false,
        }
    }

    /// The number for a job that is not to be saved.
    pub fn take_number(&mut self) -> u64 {
        self.last_number += 1;
        self.last_number
    }

    pub fn save(&mut self, files: &JobFiles<'_>) -> SavedJob {
        let mut job = SavedJob {
            number: self.take_number(),
            path: None,
            error: None,
        };
        if let Some(folder) = &self.folder {
            folder.save(files, &mut job);
            self.last_number = job.number;
            self.has_lost_job |= job.error.is_some();
        }
        job
    }

    pub fn has_lost_job(&self) -> bool {
        self.has_lost_job
    }
}

/// A folder of numbered jobs, in which nothing is ever replaced.
#[derive(Debug)]
pub(super) struct JobFolder {
    path: PathBuf,
    highest_number_at_start: u64,
    /// Its `tearoff.toml`, if that was written just now.
    pub new_settings_file: Option<PathBuf>,
}

/// The contents of one job's files.
#[derive(Debug)]
pub(super) struct JobFiles<'a> {
    pub bytes: &'a [u8],
    /// What it takes to read the bytes as the server did. Most jobs need nothing, and get no file.
    pub settings: String,
    pub png: Option<&'a [u8]>,
}

/// What came of saving a job. Its bytes may have been saved although its picture was not.
#[derive(Debug)]
pub(super) struct SavedJob {
    pub number: u64,
    /// The file that holds the job's bytes.
    pub path: Option<PathBuf>,
    pub error: Option<SetupError>,
}

impl JobFolder {
    /// Creates the folder if need be, and makes sure that files can be written there.
    ///
    /// Any `settings` become its `tearoff.toml`, unless such a file applies to it already.
    pub fn open(path: &Path, settings: &str) -> Result<Self, SetupError> {
        Self::prepare(path, settings).map_err(|cause| {
            let message = format!("cannot save jobs here: {cause}; give --out another folder");
            SetupError::io(message).with_path(path)
        })
    }

    fn prepare(path: &Path, settings: &str) -> io::Result<Self> {
        fs::create_dir_all(path)?;
        let draft = Draft::write(path, "toml", settings.as_bytes())?;
        let real_path = path.canonicalize()?;
        let has_settings = real_path
            .ancestors()
            .any(|folder| is_taken(&folder.join(SETTINGS_NAME)));
        let needs_settings = !settings.is_empty() && !has_settings;
        let new_settings_file = needs_settings.then(|| path.join(SETTINGS_NAME));
        if let Some(file) = &new_settings_file {
            draft.publish(file)?;
        }
        let entries = fs::read_dir(path)?.flatten();
        let numbers = entries.filter_map(|entry| saved_job::number(&entry.file_name()));
        Ok(Self {
            path: path.into(),
            highest_number_at_start: numbers.max().unwrap_or(0).into(),
            new_settings_file,
        })
    }

    /// Where the next job is likely to be saved.
    pub fn next_job_path(&self) -> PathBuf {
        self.job_path(self.highest_number_at_start + 1)
    }

    fn job_path(&self, number: u64) -> PathBuf {
        self.path.join(saved_job::file_name(number))
    }

    /// Saves under the job's number or the next that is free, and notes in `job` what came of it.
    fn save(&self, files: &JobFiles<'_>, job: &mut SavedJob) {
        let Err(cause) = self.write_files(files, job) else {
            return;
        };
        let lost = match job.path {
            Some(_) => "the job's picture",
            None => "the job",
        };
        let message = format!(
            "cannot save {lost}: {cause}; check the folder and its free space, \
             and download the job from the page"
        );
        job.error = Some(SetupError::io(message).with_path(&self.path));
    }

    fn write_files(&self, files: &JobFiles<'_>, job: &mut SavedJob) -> io::Result<()> {
        fs::create_dir_all(&self.path)?;
        // The bytes come first. If the disk fills up, the picture can be drawn from them again.
        let bytes = Draft::write(&self.path, "bin", files.bytes)?;
        let settings = (!files.settings.is_empty())
            .then(|| Draft::write(&self.path, "toml", files.settings.as_bytes()))
            .transpose()?;
        let png = files.png.map(|png| Draft::write(&self.path, "png", png));
        let path = self.publish_under_free_number(&bytes, &mut job.number)?;
        if let Some(settings) = settings {
            // Without its settings the job would be misread, so it is not kept.
            let published = settings.publish(&path.with_extension("toml"));
            published.inspect_err(|_| _ = fs::remove_file(&path))?;
        }
        let path = job.path.insert(path);
        match png {
            Some(png) => png?.publish(&path.with_extension("png")),
            None => Ok(()),
        }
    }

    /// Numbers that are taken are passed over, since another server may be using the folder too.
    fn publish_under_free_number(&self, bytes: &Draft, number: &mut u64) -> io::Result<PathBuf> {
        loop {
            let path = self.job_path(*number);
            if !is_taken(&path.with_extension("png")) && !is_taken(&path.with_extension("toml")) {
                match bytes.publish(&path) {
                    Ok(()) => return Ok(path),
                    Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
                    Err(cause) => return Err(cause),
                }
            }
            *number += 1;
        }
    }
}

fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// A complete file under a hidden name, which is removed when this is dropped.
struct Draft(PathBuf);

impl Draft {
    fn write(folder: &Path, kind: &str, contents: &[u8]) -> io::Result<Self> {
        let path = folder.join(format!(".tearoff-{}-{kind}.tmp", std::process::id()));
        write_atomically(&path, |out| out.write_all(contents)).map(|()| Self(path))
    }

    /// Gives the file its name, and fails if that name is taken.
    fn publish(&self, path: &Path) -> io::Result<()> {
        // Unlike renaming, linking never replaces a file. But not every file system has links.
        match fs::hard_link(&self.0, path) {
            Ok(()) => Ok(()),
            Err(_) if is_taken(path) => Err(ErrorKind::AlreadyExists.into()),
            Err(_) => fs::rename(&self.0, path),
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}

/// The file of `--nv`, which other runs of tearoff may be using too.
#[derive(Debug)]
pub(super) struct NvFile {
    /// This is `None` if the user named no file.
    path: Option<PathBuf>,
    /// The memory as it was when it last agreed with the file.
    synced: NvMemory,
    is_saved: bool,
    log: Log,
}

impl NvFile {
    /// A missing file is made at once, so that a bad path shows before any job depends on it.
    pub fn open(path: Option<&Path>, options: &Options, log: Log) -> Result<Self, SetupError> {
        let synced = options.nv_memory.clone().unwrap_or_default();
        if let Some(path) = path {
            // Whatever else the file holds by now is taken up before the first job.
            _ = NvMemory::update_file(path, &synced, &synced)?;
        }
        Ok(Self {
            path: path.map(Path::to_owned),
            synced,
            is_saved: true,
            log,
        })
    }

    /// Whether the file has every change that was made to the memory.
    pub fn is_saved(&self) -> bool {
        self.is_saved
    }
}

impl NvSync for NvFile {
    fn sync(&mut self, memory: &mut NvMemory) {
        let Some(path) = &self.path else {
            return;
        };
        match NvMemory::update_file(path, &self.synced, memory) {
            Ok(updated) => {
                if let Some(overflow) = updated.overflow {
                    self.log.error(overflow);
                }
                self.synced = updated.memory.clone();
                *memory = updated.memory;
                self.is_saved = true;
            }
            // The changes stay in memory, and the next job tries again.
            Err(cause) => {
                self.log.error(cause);
                self.is_saved = *memory == self.synced;
            }
        }
    }
}
