//! Lets processes take turns at reading, changing and replacing one file.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::atomic::follow_links;

/// The sole right to replace a file, held until this is dropped.
///
/// The file itself cannot carry the lock, because every write replaces it with a new file and
/// because it may not exist yet. So the lock on `shop.nv` is taken on `.shop.nv.lock` beside it.
/// On Unix that file is removed afterwards. The system releases the lock of a process that dies.
pub(crate) struct FileLock {
    lock_path: PathBuf,
    /// Closing this releases the lock.
    _file: File,
}

impl FileLock {
    /// Waits until no other process or thread holds the lock on `path`, and takes it.
    pub fn acquire(path: &Path) -> io::Result<Self> {
        let target = follow_links(path)?;
        let mut name = OsString::from(".");
        name.push(target.file_name().unwrap_or_default());
        name.push(".lock");
        let lock_path = target.with_file_name(name);

        loop {
            let file = open_or_create(&lock_path)?;
            match file.lock() {
                Ok(()) => {}
                // On a file system without locks, saving is still better than refusing to.
                Err(cause) if cause.kind() == ErrorKind::Unsupported => {}
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                Err(cause) => return Err(cause),
            }
            // The last holder may have removed the file while we waited. A lock on a removed file
            // keeps nobody out, so in that case we start again.
            if is_still_at(&file, &lock_path)? {
                return Ok(Self {
                    lock_path,
                    _file: file,
                });
            }
        }
    }
}

impl Drop for FileLock {
    fn drop(&mut self) {
        // Only on Unix can a waiting process find out that the file has been removed.
        if cfg!(unix) {
            _ = fs::remove_file(&self.lock_path);
        }
    }
}

fn open_or_create(path: &Path) -> io::Result<File> {
    let open_for_writing = || File::options().append(true).create(true).open(path);
    match open_for_writing() {
        // Another user's lock file can be locked through a handle that only reads. If that fails,
        // either its owner has just removed it or the folder cannot be written to.
        Err(cause) if cause.kind() == ErrorKind::PermissionDenied => {
            File::open(path).or_else(|_| open_for_writing())
        }
        result => result,
    }
}

#[cfg(unix)]
fn is_still_at(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;

    let opened = file.metadata()?;
    match fs::metadata(path) {
        Ok(named) => Ok(named.dev() == opened.dev() && named.ino() == opened.ino()),
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(false),
        Err(cause) => Err(cause),
    }
}

#[cfg(not(unix))]
fn is_still_at(_file: &File, _path: &Path) -> io::Result<bool> {
    Ok(true)
}
