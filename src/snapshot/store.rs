//! The files of one snapshot.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::capture::{Capture, write_png};
use super::format::{self, Origin, TextFile};
use crate::files::write_durably;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::paper::Bitmap;
use crate::png::read_ink;

pub(super) const FOLDER_NAME: &str = "snapshots";
/// Larger than any picture that a job within the default limits gives.
const LARGEST_FILE_BYTES: u64 = 1 << 30;

/// One of a snapshot's two pairs of files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Accepted,
    Pending,
}

/// Why a stored snapshot cannot be compared.
#[derive(Debug)]
pub(super) enum Unusable {
    Missing,
    /// A sentence that names the file.
    Damaged(String),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Store {
    pub folder: PathBuf,
    pub name: OsString,
}

impl Store {
    /// Refuses a name that would leave the folder, or pass for another snapshot's pending files.
    pub fn new(folder: PathBuf, name: &OsStr) -> Result<Self, SetupError> {
        let spelled = name.to_string_lossy();
        let is_plain =
            !matches!(&*spelled, "" | "." | "..") && Path::new(name).file_name() == Some(name);
        let advice = if !is_plain || spelled.contains(['\\', '\0']) {
            "it must be a file name, without a folder"
        } else if [".new", ".diff"]
            .iter()
            .any(|ending| spelled.to_lowercase().ends_with(ending))
        {
            "it must not end in .new or .diff"
        } else {
            return Ok(Self {
                folder,
                name: name.into(),
            });
        };
        Err(SetupError::new(format!(
            "{} cannot name a snapshot; {advice}",
            escape::quote(&spelled)
        )))
    }

    pub fn png(&self, stage: Stage) -> PathBuf {
        self.file(if stage == Stage::Pending {
            ".new.png"
        } else {
            ".png"
        })
    }

    pub fn txt(&self, stage: Stage) -> PathBuf {
        self.file(if stage == Stage::Pending {
            ".new.txt"
        } else {
            ".txt"
        })
    }

    /// The file to name for `capture`: its picture, if it has one.
    pub fn main_file(&self, stage: Stage, capture: &Capture) -> PathBuf {
        if capture.has_paper() {
            self.png(stage)
        } else {
            self.txt(stage)
        }
    }

    pub fn diff(&self) -> PathBuf {
        self.file(".diff.png")
    }

    fn file(&self, ending: &str) -> PathBuf {
        self.folder.join(
            [&*self.name, ending.as_ref()]
                .into_iter()
                .collect::<OsString>(),
        )
    }

    pub fn read_txt(&self, stage: Stage) -> Result<TextFile, Unusable> {
        let path = self.txt(stage);
        format::parse(&read(&path)?)
            .map_err(|cause| Unusable::Damaged(format!("{} {cause}", escape::path(&path))))
    }

    pub fn read(&self, stage: Stage) -> Result<Capture, Unusable> {
        let (png, txt) = (self.png(stage), self.txt(stage));
        let half_missing =
            |path: &Path| Unusable::Damaged(format!("{} is missing", escape::path(path)));
        let TextFile {
            record, has_paper, ..
        } = match self.read_txt(stage) {
            Err(Unusable::Missing) if png.exists() => Err(half_missing(&txt)),
            other => other,
        }?;
        let picture = match has_paper.then(|| read_picture(&png)) {
            Some(Err(Unusable::Missing)) => Err(half_missing(&png)),
            other => other.unwrap_or_else(|| Ok(Bitmap::new(0, 0))),
        }?;
        Ok(Capture {
            picture,
            record: Some(record),
        })
    }

    /// Leaves alone a file that already holds the same.
    pub fn write(&self, stage: Stage, capture: &Capture, origin: Origin) -> Result<(), SetupError> {
        let Some(record) = &capture.record else {
            return Ok(());
        };
        let (png, txt) = (self.png(stage), self.txt(stage));
        if !capture.has_paper() {
            remove(&png)?;
        } else if read_picture(&png).ok().as_ref() != Some(&capture.picture) {
            write(&png, |out| write_png(&capture.picture, record.dpi, out))?;
        }
        let text = format::write(record, origin, capture.has_paper());
        let is_same = |old: TextFile| format::write(&old.record, old.origin, old.has_paper) == text;
        if !self.read_txt(stage).is_ok_and(is_same) {
            write(&txt, |out| out.write_all(text.as_bytes()))?;
        }
        Ok(())
    }

    pub fn clear_pending(&self) -> Result<(), SetupError> {
        [self.txt(Stage::Pending), self.png(Stage::Pending)]
            .iter()
            .try_for_each(|path| remove(path))
    }

    /// Removes all that a failure leaves.
    pub fn clear_leftovers(&self) -> Result<(), SetupError> {
        self.clear_pending().and_then(|()| remove(&self.diff()))
    }
}

pub(super) fn read_picture(path: &Path) -> Result<Bitmap, Unusable> {
    read_ink(&read(path)?)
        .map_err(|cause| Unusable::Damaged(format!("{}: {cause}", escape::path(path))))
}

fn read(path: &Path) -> Result<Vec<u8>, Unusable> {
    let mut bytes = Vec::with_capacity(8 * 1024);
    match fs::File::open(path)
        .and_then(|file| file.take(LARGEST_FILE_BYTES).read_to_end(&mut bytes))
    {
        Ok(_) => Ok(bytes),
        Err(cause) if is_absence(&cause) => Err(Unusable::Missing),
        Err(cause) => Err(Unusable::Damaged(format!(
            "{} cannot be read: {cause}",
            escape::path(path)
        ))),
    }
}

/// Makes the folder too, if need be.
pub(crate) fn write(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    let made = path.parent().map_or(Ok(()), fs::create_dir_all);
    made.and_then(|()| write_durably(path, write))
        .map_err(|cause| {
            SetupError::in_file(
                path,
                format_args!("cannot write the file: {cause}; check the folder and its free space"),
            )
        })
}

fn remove(path: &Path) -> Result<(), SetupError> {
    // Looking first spares a read-only checkout an error about a file that is not there.
    match path.symlink_metadata().and_then(|_| fs::remove_file(path)) {
        Err(cause) if !is_absence(&cause) => Err(SetupError::in_file(
            path,
            format_args!("cannot remove the stale file: {cause}"),
        )),
        _ => Ok(()),
    }
}

fn is_absence(cause: &io::Error) -> bool {
    matches!(cause.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
}
