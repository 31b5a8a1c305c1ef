//! The snapshots that failed tests have left for someone to accept or reject.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::folders::{dump_folder_of, snapshots_meant_by};
use crate::files::Files;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::diff::{Preview, is_diff_picture};
use crate::snapshot::format::{DumpDigest, PendingFacts, TextFile};
use crate::snapshot::store::{SnapshotFiles, SnapshotReadError, Stage};

pub(crate) struct Pending {
    files: SnapshotFiles<'static>,
}

/// A snapshot that has been accepted.
pub(crate) struct Accepted {
    /// Its main file.
    pub path: PathBuf,
    /// What the user should know about it, safe to show.
    pub notes: Vec<String>,
}

impl Pending {
    /// Whatever is pending below a folder, or for one dump or pending file.
    pub fn find(path: &Path) -> Result<Vec<Self>, SetupError> {
        let snapshots = snapshots_meant_by(path)?.into_iter();
        let pending = snapshots.filter(|files| files.has_our_files(Stage::Pending));
        Ok(pending.map(|files| Self { files }).collect())
    }

    /// Its picture, or its text if it has no picture.
    pub fn path(&self) -> PathBuf {
        self.files.existing_main_file(Stage::Pending)
    }

    /// The lines in which the test said what has changed, safe to show. An error says why the
    /// snapshot cannot be accepted.
    pub fn changes(&self) -> Result<Vec<String>, SetupError> {
        let changes = self.read_txt()?.facts.pending.changes;
        Ok(changes.iter().map(|line| escape::controls(line)).collect())
    }

    /// The diff picture that the test left, if it left one.
    pub fn diff_picture(&self) -> Option<PathBuf> {
        Some(self.files.diff_picture()).filter(|path| is_diff_picture(Files::Disk, path))
    }

    pub fn preview(&self) -> Option<Preview> {
        Preview::read(&std::fs::read(self.diff_picture()?).ok()?)
    }

    pub fn accept(&self) -> Result<Accepted, SetupError> {
        let text_file = self.read_txt()?;
        let facts = text_file.facts.clone();
        let capture = self
            .files
            .read_pictures(Stage::Pending, text_file)
            .map_err(unusable)?;
        self.files.write(
            Stage::Accepted,
            &capture,
            facts.origin,
            PendingFacts::default(),
        )?;
        self.files.remove_leftovers()?;
        Ok(Accepted {
            path: self.files.main_file(Stage::Accepted, &capture),
            notes: facts
                .pending
                .notes
                .iter()
                .map(|note| escape::controls(note))
                .collect(),
        })
    }

    /// Removes the pending files and the diff picture.
    pub fn reject(&self) -> Result<(), SetupError> {
        self.files.remove_leftovers()
    }

    /// Refuses a snapshot that no longer shows what its dump prints.
    fn read_txt(&self) -> Result<TextFile, SetupError> {
        let text_file = self.files.read_txt(Stage::Pending).map_err(unusable)?;
        let Some(digest) = &text_file.facts.pending.dump else {
            return Ok(text_file);
        };
        let mut name = self.files.name.clone();
        name.push(&digest.ending);
        let dump: PathBuf = dump_folder_of(&self.files.folder)
            .join(name)
            .components()
            .collect();
        let what_happened = match digest_of(&dump) {
            Some(current) if current == *digest => return Ok(text_file),
            Some(_) => "has changed",
            None => "has gone",
        };
        let message = format!(
            "its dump {} {what_happened} since this snapshot was left, so it cannot be accepted; \
             run the test again",
            escape::path(dump.strip_prefix(".").unwrap_or(&dump))
        );
        let path = self.path();
        Err(SetupError::invalid_data(message).with_path(path.strip_prefix(".").unwrap_or(&path)))
    }
}

fn unusable(cause: SnapshotReadError) -> SetupError {
    let cause = match cause {
        SnapshotReadError::Missing => "the pending snapshot has gone".into(),
        SnapshotReadError::Unusable(cause) => cause,
    };
    SetupError::invalid_data(format!("{cause}; run the test again"))
}

/// `None` if the dump cannot be read, or is a pipe, which could be read only once.
pub(super) fn digest_of(dump: &Path) -> Option<DumpDigest> {
    if !dump.is_file() {
        return None;
    }
    let mut file = File::open(dump).ok()?;
    let mut hasher = crc32fast::Hasher::new();
    let mut length_bytes = 0;
    let mut buffer = [0; 8192];
    loop {
        match file.read(&mut buffer) {
            Ok(0) => break,
            Ok(length) => {
                hasher.update(&buffer[..length]);
                length_bytes += length as u64;
            }
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
            Err(_) => return None,
        }
    }
    let ending = match dump.extension() {
        Some(extension) => format!(".{}", extension.to_str()?),
        None => String::new(),
    };
    Some(DumpDigest {
        ending,
        length_bytes,
        checksum: hasher.finalize(),
    })
}
