//! The files of one snapshot.
//!
//! Other tools keep files with the same endings in folders called `snapshots`. So a pending file or
//! a diff picture is replaced or removed only if its contents show that tearoff wrote it.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::capture::Capture;
use super::diff::{Panels, is_diff_picture};
use super::format::{self, Origin, TextFile};
use super::picture::Picture;
use crate::files::ownership::is_our_png;
use crate::files::{folder_of, write_atomically, write_durably};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::png::read_ink;

pub(super) const FOLDER_NAME: &str = "snapshots";
/// Larger than any picture that a job within the default limits gives.
const LARGEST_FILE_BYTES: u64 = 1 << 30;

/// Which of a snapshot's two pairs of files is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    /// `NAME.png` and `NAME.txt`, which receipts are compared with.
    Accepted,
    /// `NAME.new.png` and `NAME.new.txt`, which a failed test leaves for `tearoff accept`.
    Pending,
}

/// Why a stored snapshot cannot be compared.
#[derive(Debug)]
pub(super) enum ReadError {
    Missing,
    /// It is damaged, incomplete or unreadable. The text says which, and names the file.
    Unusable(String),
}

/// Where a snapshot's files lie.
#[derive(Clone, Debug)]
pub(super) struct SnapshotFiles {
    pub folder: PathBuf,
    /// The file name without any ending.
    pub name: OsString,
}

impl SnapshotFiles {
    /// Refuses a name that would leave the folder, or pass for another snapshot's pending files.
    pub fn new(folder: PathBuf, name: &OsStr) -> Result<Self, SetupError> {
        let text = name.to_string_lossy();
        let refuse = |advice: &str| {
            let quoted = escape::quote(&text);
            SetupError::invalid_option(format!("{quoted} cannot name a snapshot; {advice}"))
        };
        if Path::new(name).file_name() != Some(name) || text.contains(['\\', '\0']) {
            return Err(refuse("it must be a file name, without a folder"));
        }
        let lower_case = text.to_lowercase();
        if lower_case.ends_with(".new") || lower_case.ends_with(".diff") {
            return Err(refuse("it must not end in .new or .diff"));
        }
        Ok(Self {
            folder,
            name: name.into(),
        })
    }

    pub fn png(&self, stage: Stage) -> PathBuf {
        match stage {
            Stage::Accepted => self.with_ending(".png"),
            Stage::Pending => self.with_ending(".new.png"),
        }
    }

    pub fn txt(&self, stage: Stage) -> PathBuf {
        match stage {
            Stage::Accepted => self.with_ending(".txt"),
            Stage::Pending => self.with_ending(".new.txt"),
        }
    }

    pub fn diff_picture(&self) -> PathBuf {
        self.with_ending(".diff.png")
    }

    /// The file by which messages refer to `capture`: its picture, if it has one.
    pub fn main_file(&self, stage: Stage, capture: &Capture) -> PathBuf {
        if capture.has_paper() {
            self.png(stage)
        } else {
            self.txt(stage)
        }
    }

    fn with_ending(&self, ending: &str) -> PathBuf {
        let mut file_name = self.name.clone();
        file_name.push(ending);
        self.folder.join(file_name)
    }

    pub fn read_txt(&self, stage: Stage) -> Result<TextFile, ReadError> {
        let path = self.txt(stage);
        format::parse(&read_file(&path)?)
            .map_err(|cause| ReadError::Unusable(format!("{} {cause}", escape::path(&path))))
    }

    pub fn read(&self, stage: Stage) -> Result<Capture, ReadError> {
        Ok(self.read_with_origin(stage)?.0)
    }

    pub fn read_with_origin(&self, stage: Stage) -> Result<(Capture, Origin), ReadError> {
        let half_missing =
            |path: &Path| ReadError::Unusable(format!("{} is missing", escape::path(path)));
        let png = self.png(stage);
        let text_file = match self.read_txt(stage) {
            Err(ReadError::Missing) if png.exists() => return Err(half_missing(&self.txt(stage))),
            other => other?,
        };
        let mut picture = Picture::default();
        if text_file.has_paper {
            picture = match read_picture(&png) {
                Err(ReadError::Missing) => return Err(half_missing(&png)),
                other => other?,
            };
        }
        let capture = Capture {
            picture,
            record: Some(text_file.record),
        };
        Ok((capture, text_file.origin))
    }

    /// Stores `capture`. A file that already means the same is left alone, so that one which went
    /// through an optimiser or an editor does not show up as changed.
    pub fn write(&self, stage: Stage, capture: &Capture, origin: Origin) -> Result<(), SetupError> {
        let Some(record) = &capture.record else {
            return Ok(());
        };
        let png = self.png(stage);
        let txt = self.txt(stage);
        if capture.has_paper() {
            if !read_picture(&png).is_ok_and(|old| old == capture.picture) {
                write_snapshot_file(&png, stage, |out| {
                    capture.picture.write_png(record.dpi, out)
                })?;
            }
        } else if is_our_png(&png) || self.read_txt(stage).is_ok_and(|old| old.has_paper) {
            remove_file(&png)?;
        }

        let old_text = match self.read_txt(stage) {
            Ok(old) => format::write(&old.record, old.origin, old.has_paper),
            Err(_) => String::new(),
        };
        let text = format::write(record, origin, capture.has_paper());
        if text != old_text {
            write_snapshot_file(&txt, stage, |out| out.write_all(text.as_bytes()))?;
        }
        Ok(())
    }

    pub fn write_diff_picture(&self, panels: &Panels) -> Result<(), SetupError> {
        write_report_file(&self.diff_picture(), |out| panels.write_side_by_side(out))
    }

    /// Whether tearoff wrote either file of this stage, even if it can no longer be used.
    #[cfg(feature = "cli")]
    pub fn has_our_files(&self, stage: Stage) -> bool {
        is_our_png(&self.png(stage)) || is_our_txt(&self.txt(stage))
    }

    pub fn is_diff_picture_someone_elses(&self) -> bool {
        let path = self.diff_picture();
        has_contents(&path) && !is_diff_picture(&path)
    }

    /// A file that has the name of a pending one, but which tearoff did not write.
    pub fn someone_elses_pending_file(&self) -> Option<PathBuf> {
        let png = self.png(Stage::Pending);
        if has_contents(&png) && !is_our_png(&png) {
            return Some(png);
        }
        let txt = self.txt(Stage::Pending);
        (has_contents(&txt) && !is_our_txt(&txt)).then_some(txt)
    }

    pub fn remove_pending(&self) -> Result<(), SetupError> {
        let txt = self.txt(Stage::Pending);
        if is_our_txt(&txt) {
            remove_file(&txt)?;
        }
        let png = self.png(Stage::Pending);
        if is_our_png(&png) {
            remove_file(&png)?;
        }
        Ok(())
    }

    /// Removes all that a failure leaves: the pending files and the diff picture.
    pub fn remove_leftovers(&self) -> Result<(), SetupError> {
        self.remove_pending()?;
        let diff_picture = self.diff_picture();
        if is_diff_picture(&diff_picture) {
            remove_file(&diff_picture)?;
        }
        Ok(())
    }
}

fn is_our_txt(path: &Path) -> bool {
    path.is_file() && read_file(path).is_ok_and(|bytes| format::has_heading(&bytes))
}

fn has_contents(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| metadata.len() > 0)
}

pub(super) fn read_picture(path: &Path) -> Result<Picture, ReadError> {
    read_ink(&read_file(path)?)
        .map(Picture::from_bitmap)
        .map_err(|cause| ReadError::Unusable(format!("{}: {cause}", escape::path(path))))
}

fn read_file(path: &Path) -> Result<Vec<u8>, ReadError> {
    let read = || -> io::Result<Vec<u8>> {
        let file = fs::File::open(path)?;
        // A buffer that is left to grow can end up twice as large as the file.
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(file.metadata()?.len().min(LARGEST_FILE_BYTES) as usize)?;
        file.take(LARGEST_FILE_BYTES).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|cause| match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => ReadError::Missing,
        _ => ReadError::Unusable(format!("{} cannot be read: {cause}", escape::path(path))),
    })
}

/// An accepted snapshot is synced to the disk. A pending one is made again by the next test.
fn write_snapshot_file(
    path: &Path,
    stage: Stage,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    match stage {
        Stage::Accepted => fs::create_dir_all(folder_of(path))
            .and_then(|()| write_durably(path, write))
            .map_err(|cause| cannot_write(path, &cause)),
        Stage::Pending => write_report_file(path, write),
    }
}

/// Writes a file that a run leaves for the user to look at, and makes its folder if need be.
pub(crate) fn write_report_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    fs::create_dir_all(folder_of(path))
        .and_then(|()| write_atomically(path, write))
        .map_err(|cause| cannot_write(path, &cause))
}

fn cannot_write(path: &Path, cause: &io::Error) -> SetupError {
    let message = format!("cannot write the file: {cause}; check the folder and its free space");
    SetupError::io(message).with_path(path)
}

fn remove_file(path: &Path) -> Result<(), SetupError> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() != ErrorKind::NotFound => {
            Err(SetupError::io(format!("cannot remove the stale file: {cause}")).with_path(path))
        }
        _ => Ok(()),
    }
}
