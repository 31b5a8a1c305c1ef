//! The one way in which snapshots and their settings reach files: on the disk, or through a
//! caller that has no disk.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::atomic::{write_atomically, write_durably};
use super::paths::{folder_of, real_folder};

/// Files that the caller reads and writes on tearoff's behalf, as in WebAssembly.
///
/// [`Snapshot::run_in`](crate::Snapshot::run_in) has an example. Paths are used as they are given,
/// so a snapshot's folder should be absolute, or no `tearoff.toml` above it is found.
pub trait FileSystem {
    /// The whole file. The error is of the kind [`ErrorKind::NotFound`] if there is none.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Creates or replaces a file, and makes its folder if need be.
    fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()>;

    /// Removes a file.
    fn remove(&self, path: &Path) -> io::Result<()>;
}

#[derive(Clone, Copy)]
pub(crate) enum Files<'a> {
    Disk,
    Given(&'a dyn FileSystem),
}

/// How much it would matter if a power cut lost a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Durability {
    /// It must reach the disk before it takes its name.
    Synced,
    /// The next run makes it again.
    Disposable,
}

impl Files<'_> {
    /// The file, or its first `most_bytes`.
    pub fn read(self, path: &Path, most_bytes: u64) -> io::Result<Vec<u8>> {
        if let Self::Given(files) = self {
            let mut bytes = files.read(path)?;
            bytes.truncate(usize::try_from(most_bytes).unwrap_or(usize::MAX));
            return Ok(bytes);
        }
        let file = File::open(path)?;
        // A buffer that is left to grow can end up twice as large as the file.
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(file.metadata()?.len().min(most_bytes) as usize)?;
        file.take(most_bytes).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// The first `count` bytes of a file, or as many as it has. What cannot be read has none, and
    /// nor has a pipe, which would block.
    pub fn first_bytes(self, path: &Path, count: u64) -> Vec<u8> {
        if matches!(self, Self::Disk) && !path.is_file() {
            return Vec::new();
        }
        self.read(path, count).unwrap_or_default()
    }

    pub fn is_file(self, path: &Path) -> bool {
        match self {
            Self::Disk => path.is_file(),
            Self::Given(files) => files.read(path).is_ok(),
        }
    }

    /// Whether `path` is a file, or something that can be read like one, such as a pipe.
    pub fn is_file_or_pipe(self, path: &Path) -> bool {
        match self {
            Self::Disk => path.metadata().is_ok_and(|found| !found.is_dir()),
            Self::Given(_) => self.is_file(path),
        }
    }

    /// Whether anything at `path` would be lost by writing there.
    pub fn has_contents(self, path: &Path) -> bool {
        match self {
            Self::Disk => path.metadata().is_ok_and(|metadata| metadata.len() > 0),
            Self::Given(_) => !self.first_bytes(path, 1).is_empty(),
        }
    }

    pub fn real_folder(self, folder: &Path) -> PathBuf {
        match self {
            Self::Disk => real_folder(folder),
            Self::Given(_) => folder.into(),
        }
    }

    /// Puts all that `write` writes at `path`, and makes its folder if need be.
    pub fn write(
        self,
        path: &Path,
        durability: Durability,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        if let Self::Given(files) = self {
            let mut contents = Vec::new();
            write(&mut contents)?;
            return files.write(path, &contents);
        }
        fs::create_dir_all(folder_of(path))?;
        match durability {
            Durability::Synced => write_durably(path, write),
            Durability::Disposable => write_atomically(path, write),
        }
    }

    /// It is no error if the file is already gone.
    pub fn remove(self, path: &Path) -> io::Result<()> {
        let result = match self {
            Self::Disk => fs::remove_file(path),
            Self::Given(files) => files.remove(path),
        };
        match result {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(()),
            other => other,
        }
    }
}
