//! The files of one snapshot.
//!
//! Other tools keep files with the same endings in folders called `snapshots`. So a pending file or
//! a diff picture is replaced or removed only if its contents show that tearoff wrote it.

use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::capture::Capture;
use super::diff::{Panels, is_diff_picture};
use super::format::{self, FileFacts, PendingFacts, SnapshotOrigin, TextFile};
use super::picture::Picture;
use crate::files::ownership::is_our_png_in;
use crate::files::{Durability, Files};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::paper::Bitmap;
use crate::png::{read_ink, read_red};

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
pub(super) enum SnapshotReadError {
    Missing,
    /// It is damaged, incomplete or unreadable. The text says which, and names the file.
    Unusable(String),
}

/// Where a snapshot's files lie.
pub(super) struct SnapshotFiles<'a> {
    pub files: Files<'a>,
    pub folder: PathBuf,
    /// The file name without any ending.
    pub name: OsString,
}

impl<'a> SnapshotFiles<'a> {
    /// Refuses a name that would leave the folder, or pass for another snapshot's pending files.
    pub fn new(files: Files<'a>, folder: PathBuf, name: &OsStr) -> Result<Self, SetupError> {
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
            files,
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

    /// Like [`Self::main_file`], for a snapshot that has not been read.
    #[cfg(feature = "cli")]
    pub fn existing_main_file(&self, stage: Stage) -> PathBuf {
        let png = self.png(stage);
        if self.files.is_file(&png) {
            png
        } else {
            self.txt(stage)
        }
    }

    pub fn read_txt(&self, stage: Stage) -> Result<TextFile, SnapshotReadError> {
        let path = self.txt(stage);
        let bytes = match read_file(self.files, &path) {
            Err(SnapshotReadError::Missing) if self.files.is_file(&self.png(stage)) => {
                return Err(half_missing(&path));
            }
            other => other?,
        };
        format::parse(&bytes).map_err(|cause| {
            SnapshotReadError::Unusable(format!("{} {cause}", escape::path(&path)))
        })
    }

    /// The whole snapshot whose text file has been read.
    pub fn read_pictures(
        &self,
        stage: Stage,
        text_file: TextFile,
    ) -> Result<Capture, SnapshotReadError> {
        let png = self.png(stage);
        let mut capture = Capture {
            picture: Picture::default(),
            red: None,
            record: None,
        };
        if text_file.facts.has_paper {
            capture = match read_picture(self.files, &png, text_file.facts.has_red) {
                Err(SnapshotReadError::Missing) => return Err(half_missing(&png)),
                other => other?,
            };
        }
        capture.record = Some(text_file.record);
        Ok(capture)
    }

    /// Stores `capture`. An accepted file that already means the same is left alone, so that one
    /// which went through an optimiser or an editor does not show up as changed.
    pub fn write(
        &self,
        stage: Stage,
        capture: &Capture,
        origin: SnapshotOrigin,
        pending: PendingFacts,
    ) -> Result<(), SetupError> {
        let Some(record) = &capture.record else {
            return Ok(());
        };
        let facts = FileFacts {
            origin,
            has_paper: capture.has_paper(),
            has_red: capture.red.is_some(),
            pending,
        };
        let text = format::write(record, &facts);
        let mut old_facts = None;
        let mut has_same_text = false;
        if stage == Stage::Accepted
            && let Ok(old) = self.read_txt(stage)
        {
            has_same_text = format::write(&old.record, &old.facts) == text;
            old_facts = Some(old.facts);
        }

        // An accepted snapshot is synced to the disk. A pending one is made again by the next test.
        let durability = match stage {
            Stage::Accepted => Durability::Synced,
            Stage::Pending => Durability::Disposable,
        };
        let png = self.png(stage);
        if facts.has_paper {
            let may_be_red = facts.has_red || old_facts.is_none_or(|old| old.has_red);
            let is_same = |old: Capture| old.picture == capture.picture && old.red == capture.red;
            if stage == Stage::Pending
                || !read_picture(self.files, &png, may_be_red).is_ok_and(is_same)
            {
                write_file(self.files, &png, durability, |out| {
                    capture
                        .picture
                        .write_png(capture.red.as_ref(), record.dpi, out)
                })?;
            }
        } else if is_our_png_in(self.files, &png) || old_facts.is_some_and(|old| old.has_paper) {
            self.remove_file(&png)?;
        }
        if !has_same_text {
            write_file(self.files, &self.txt(stage), durability, |out| {
                out.write_all(text.as_bytes())
            })?;
        }
        Ok(())
    }

    pub fn write_diff_picture(&self, panels: &Panels) -> Result<(), SetupError> {
        write_file(
            self.files,
            &self.diff_picture(),
            Durability::Disposable,
            |out| panels.write_side_by_side(out),
        )
    }

    /// Whether tearoff wrote either file of this stage, even if it can no longer be used.
    #[cfg(feature = "cli")]
    pub fn has_our_files(&self, stage: Stage) -> bool {
        is_our_png_in(self.files, &self.png(stage)) || self.is_our_txt(&self.txt(stage))
    }

    pub fn is_diff_picture_someone_elses(&self) -> bool {
        let path = self.diff_picture();
        self.files.has_contents(&path) && !is_diff_picture(self.files, &path)
    }

    /// A file that has the name of a pending one, but which tearoff did not write.
    pub fn someone_elses_pending_file(&self) -> Option<PathBuf> {
        let png = self.png(Stage::Pending);
        if self.files.has_contents(&png) && !is_our_png_in(self.files, &png) {
            return Some(png);
        }
        let txt = self.txt(Stage::Pending);
        (self.files.has_contents(&txt) && !self.is_our_txt(&txt)).then_some(txt)
    }

    pub fn remove_pending(&self) -> Result<(), SetupError> {
        let txt = self.txt(Stage::Pending);
        if self.is_our_txt(&txt) {
            self.remove_file(&txt)?;
        }
        let png = self.png(Stage::Pending);
        if is_our_png_in(self.files, &png) {
            self.remove_file(&png)?;
        }
        Ok(())
    }

    /// Removes all that a failure leaves: the pending files and the diff picture.
    pub fn remove_leftovers(&self) -> Result<(), SetupError> {
        self.remove_pending()?;
        let diff_picture = self.diff_picture();
        if is_diff_picture(self.files, &diff_picture) {
            self.remove_file(&diff_picture)?;
        }
        Ok(())
    }

    pub fn remove_file(&self, path: &Path) -> Result<(), SetupError> {
        self.files.remove(path).map_err(|cause| {
            SetupError::io(format!("cannot remove the stale file: {cause}")).with_path(path)
        })
    }

    fn is_our_txt(&self, path: &Path) -> bool {
        self.files.is_file(path)
            && read_file(self.files, path).is_ok_and(|bytes| format::has_heading(&bytes))
    }
}

fn half_missing(path: &Path) -> SnapshotReadError {
    SnapshotReadError::Unusable(format!("{} is missing", escape::path(path)))
}

/// Reads a PNG as a capture without a record. Red counts as black unless it `may_be_red`.
pub(super) fn read_picture(
    files: Files<'_>,
    path: &Path,
    may_be_red: bool,
) -> Result<Capture, SnapshotReadError> {
    let unusable = |cause| SnapshotReadError::Unusable(format!("{}: {cause}", escape::path(path)));
    let bytes = read_file(files, path)?;
    let mut red = None;
    if may_be_red {
        red = Some(read_red(&bytes).map_err(unusable)?).filter(Bitmap::has_ink);
    }
    Ok(Capture {
        picture: Picture::from_bitmap(read_ink(&bytes).map_err(unusable)?),
        red: red.map(Picture::from_bitmap),
        record: None,
    })
}

fn read_file(files: Files<'_>, path: &Path) -> Result<Vec<u8>, SnapshotReadError> {
    files
        .read(path, LARGEST_FILE_BYTES)
        .map_err(|cause| match cause.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => SnapshotReadError::Missing,
            _ => SnapshotReadError::Unusable(format!(
                "{} cannot be read: {cause}",
                escape::path(path)
            )),
        })
}

fn write_file(
    files: Files<'_>,
    path: &Path,
    durability: Durability,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    files.write(path, durability, write).map_err(|cause| {
        let message =
            format!("cannot write the file: {cause}; check the folder and its free space");
        SetupError::io(message).with_path(path)
    })
}

/// Writes a file that a run leaves for the user to look at, and makes its folder if need be.
#[cfg(feature = "cli")]
pub(crate) fn write_report_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), SetupError> {
    write_file(Files::Disk, path, Durability::Disposable, write)
}
