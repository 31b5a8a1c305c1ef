//! What the server keeps on disk: each job under `--out`, and the NV memory.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::files::write_atomically;
use crate::memory::NvMemory;
use crate::message::error::SetupError;

const PREFIX: &str = "job-";
const SETTINGS_NAME: &str = "tearoff.toml";

/// A folder of numbered jobs, in which nothing is ever replaced.
#[derive(Debug)]
pub(super) struct JobFolder {
    path: PathBuf,
    last_number: u64,
}

impl JobFolder {
    /// Creates the folder if need be, and makes sure that it takes files.
    /// Any `settings` become its `tearoff.toml`, unless one applies to it already.
    pub fn open(path: &Path, settings: &str) -> Result<Self, SetupError> {
        let open = || {
            fs::create_dir_all(path)?;
            let draft = Draft::write(path, "toml", settings.as_bytes())?;
            let has_settings = path
                .canonicalize()?
                .ancestors()
                .any(|folder| is_taken(&folder.join(SETTINGS_NAME)));
            if !settings.is_empty() && !has_settings {
                draft.publish(&path.join(SETTINGS_NAME))?;
            }
            let numbers = fs::read_dir(path)?.flatten().filter_map(|entry| {
                entry
                    .file_name()
                    .to_str()?
                    .strip_prefix(PREFIX)?
                    .split('.')
                    .next()?
                    .parse::<u32>()
                    .ok()
            });
            Ok(Self {
                path: path.into(),
                last_number: numbers.max().unwrap_or(0).into(),
            })
        };
        open().map_err(|cause: io::Error| {
            SetupError::in_file(
                path,
                format_args!("cannot save jobs here: {cause}; give --out another folder"),
            )
        })
    }

    /// Returns the path of the bytes if they were saved, and the error if they or the picture were not.
    pub fn save(
        &mut self,
        bytes: &[u8],
        png: Option<&[u8]>,
    ) -> (Option<PathBuf>, Option<SetupError>) {
        let mut saved = None;
        let mut save = || {
            fs::create_dir_all(&self.path)?;
            // The bytes come first: on a disk that is filling up, the picture can be drawn again from them.
            let bytes = Draft::write(&self.path, "bin", bytes)?;
            let png = png.map(|png| Draft::write(&self.path, "png", png));
            let path = saved.insert(self.number(&bytes)?);
            png.map_or(Ok(()), |png| png?.publish(&path.with_extension("png")))
        };
        let error = save().err().map(|cause| {
            let lost = if saved.is_some() {
                "the job's picture"
            } else {
                "the job"
            };
            let fix = "check the folder and its free space, and download the job from the page";
            SetupError::in_file(
                &self.path,
                format_args!("cannot save {lost}: {cause}; {fix}"),
            )
        });
        (saved, error)
    }

    /// Publishes `bytes` under the next free number. Another server may be using the folder too.
    fn number(&mut self, bytes: &Draft) -> io::Result<PathBuf> {
        loop {
            self.last_number += 1;
            let path = self
                .path
                .join(format!("{PREFIX}{:06}.bin", self.last_number));
            if is_taken(&path.with_extension("png")) {
                continue;
            }
            match bytes.publish(&path) {
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
                outcome => return outcome.map(|()| path),
            }
        }
    }
}

fn is_taken(path: &Path) -> bool {
    path.symlink_metadata().is_ok()
}

/// A complete file under a hidden name, which goes when this is dropped.
struct Draft(PathBuf);

impl Draft {
    fn write(folder: &Path, kind: &str, contents: &[u8]) -> io::Result<Self> {
        let path = folder.join(format!(".tearoff-{}-{kind}.tmp", std::process::id()));
        write_atomically(&path, |out| out.write_all(contents)).map(|()| Self(path))
    }

    /// Unlike renaming, linking fails if the name is taken. Not every file system has links, though.
    fn publish(&self, path: &Path) -> io::Result<()> {
        fs::hard_link(&self.0, path).or_else(|_| match is_taken(path) {
            true => Err(ErrorKind::AlreadyExists.into()),
            false => fs::rename(&self.0, path),
        })
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}

/// The file of `--nv`.
#[derive(Debug)]
pub(super) struct NvFile {
    path: PathBuf,
    saved: Option<NvMemory>,
}

impl NvFile {
    /// Saves at once, so that a path that cannot be written shows before any job depends on it.
    pub fn open(path: &Path, memory: &NvMemory) -> Result<Self, SetupError> {
        let mut file = Self {
            path: path.into(),
            saved: None,
        };
        file.save(memory).map(|()| file)
    }

    /// Does nothing unless the memory has changed.
    pub fn save(&mut self, memory: &NvMemory) -> Result<(), SetupError> {
        if self.saved.as_ref() != Some(memory) {
            write_atomically(&self.path, |out| out.write_all(&memory.to_bytes())).map_err(
                |cause| {
                    let fix = "check the folder and its free space";
                    SetupError::in_file(
                        &self.path,
                        format_args!("cannot save the NV memory: {cause}; {fix}"),
                    )
                },
            )?;
            self.saved = Some(memory.clone());
        }
        Ok(())
    }
}
