//! What the server keeps on disk: each job under `--out`, and the NV memory.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::log::Log;
use super::spool::NvSync;
use crate::files::write_atomically;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::options::Options;

const PREFIX: &str = "job-";
const SETTINGS_NAME: &str = "tearoff.toml";

/// A folder of numbered jobs, in which nothing is ever replaced.
#[derive(Debug)]
pub(super) struct JobFolder {
    path: PathBuf,
    last_number: u64,
}

/// What came of saving a job. Its bytes may have been saved although its picture was not.
#[derive(Debug)]
pub(super) struct SavedJob {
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
        if !settings.is_empty() && !has_settings {
            draft.publish(&path.join(SETTINGS_NAME))?;
        }
        let entries = fs::read_dir(path)?.flatten();
        let numbers = entries.filter_map(|entry| job_number(entry.file_name().to_str()?));
        Ok(Self {
            path: path.into(),
            last_number: numbers.max().unwrap_or(0).into(),
        })
    }

    pub fn save(&mut self, bytes: &[u8], png: Option<&[u8]>) -> SavedJob {
        let mut path = None;
        let Err(cause) = self.write_files(bytes, png, &mut path) else {
            return SavedJob { path, error: None };
        };
        let lost = match path {
            Some(_) => "the job's picture",
            None => "the job",
        };
        let message = format!(
            "cannot save {lost}: {cause}; check the folder and its free space, \
 and download the job from the page"
        );
        SavedJob {
            path,
            error: Some(SetupError::io(message).with_path(&self.path)),
        }
    }

    /// Sets `saved_path` as soon as the bytes are saved.
    fn write_files(
        &mut self,
        bytes: &[u8],
        png: Option<&[u8]>,
        saved_path: &mut Option<PathBuf>,
    ) -> io::Result<()> {
        fs::create_dir_all(&self.path)?;
        // The bytes come first. If the disk fills up, the picture can be drawn from them again.
        let bytes = Draft::write(&self.path, "bin", bytes)?;
        let png = png.map(|png| Draft::write(&self.path, "png", png));
        let path = saved_path.insert(self.publish_under_next_number(&bytes)?);
        match png {
            Some(png) => png?.publish(&path.with_extension("png")),
            None => Ok(()),
        }
    }

    /// Numbers that are taken are passed over, since another server may be using the folder too.
    fn publish_under_next_number(&mut self, bytes: &Draft) -> io::Result<PathBuf> {
        loop {
            self.last_number += 1;
            let path = self
                .path
                .join(format!("{PREFIX}{:06}.bin", self.last_number));
            if is_taken(&path.with_extension("png")) {
                continue;
            }
            match bytes.publish(&path) {
                Ok(()) => return Ok(path),
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
                Err(cause) => return Err(cause),
            }
        }
    }
}

/// The number in a name such as `job-000012.png`.
fn job_number(file_name: &str) -> Option<u32> {
    let digits = file_name.strip_prefix(PREFIX)?.split('.').next()?;
    digits.parse().ok()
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
