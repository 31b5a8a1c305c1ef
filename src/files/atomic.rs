//! Writes files so that nobody ever sees half of one.
//!
//! The contents go to a temporary file in the same folder, which is then renamed.

use std::fs::{self, File};
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

const BUFFER_BYTES: usize = 64 * 1024;
/// Linux gives up on a chain of symbolic links at the same length.
const MOST_LINKS: usize = 40;

/// Puts all that `write` writes at `path`, or on any error leaves `path` as it was.
///
/// If `path` is a symbolic link, the file that it points to is written, and the link stays.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut file = AtomicFile::create(path)?;
    write(&mut file.writer)
        .and_then(|()| file.commit())
        .map_err(explain_size_limit)
}

/// Like [`write_atomically`], but waits for the contents to reach the disk before the rename.
///
/// Without that wait, a power cut can leave an empty file under the old name. It takes
/// milliseconds, so it is kept for files that cannot simply be made again.
#[cfg(feature = "snapshot")]
pub(crate) fn write_durably(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut file = AtomicFile::create(path)?;
    write(&mut file.writer)
        .and_then(|()| file.sync())
        .and_then(|()| file.commit())
        .map_err(explain_size_limit)
}

/// The system's own words, "File too large", do not say whose limit it is.
pub(crate) fn explain_size_limit(cause: io::Error) -> io::Error {
    if cause.kind() != ErrorKind::FileTooLarge {
        return cause;
    }
    let message = "the file is too large for the limit on file size (see `ulimit -f`)";
    io::Error::new(cause.kind(), message)
}

/// The file that `path` leads to through any symbolic links. That file need not exist yet.
pub(super) fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        // A relative link starts from the folder that it lies in.
        let target = fs::read_link(&path)?;
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

/// A file that takes its name only once it is complete. If it is dropped before that, it leaves
/// nothing behind.
struct AtomicFile {
    writer: BufWriter<File>,
    /// `None` for a device or a pipe, which is written in place.
    rename: Option<Rename>,
}

struct Rename {
    temporary: PathBuf,
    target: PathBuf,
}

impl AtomicFile {
    fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if let Some(existing) = &existing
            && !existing.is_file()
        {
            return Ok(Self {
                writer: BufWriter::new(File::create(path)?),
                rename: None,
            });
        }

        let target = follow_links(path)?;
        let (file, temporary) = create_temporary_beside(&target)?;
        if let Some(existing) = existing {
            // Not every file system keeps permissions, and the contents matter more.
            _ = file.set_permissions(existing.permissions());
        }
        Ok(Self {
            writer: BufWriter::with_capacity(BUFFER_BYTES, file),
            rename: Some(Rename { temporary, target }),
        })
    }

    #[cfg(feature = "snapshot")]
    fn sync(&mut self) -> io::Result<()> {
        self.writer.flush()?;
        if self.rename.is_none() {
            return Ok(());
        }
        match self.writer.get_ref().sync_all() {
            // Some network file systems cannot sync, which is no reason to refuse to write.
            Err(cause) if cause.kind() == ErrorKind::Unsupported => Ok(()),
            result => result,
        }
    }

    fn commit(mut self) -> io::Result<()> {
        self.writer.flush()?;
        if let Some(rename) = &self.rename {
            fs::rename(&rename.temporary, &rename.target)?;
        }
        self.rename = None;
        Ok(())
    }
}

impl Drop for AtomicFile {
    fn drop(&mut self) {
        if let Some(rename) = &self.rename {
            _ = fs::remove_file(&rename.temporary);
        }
    }
}

fn create_temporary_beside(target: &Path) -> io::Result<(File, PathBuf)> {
    static NEXT_SERIAL: AtomicU64 = AtomicU64::new(0);
    loop {
        let serial = NEXT_SERIAL.fetch_add(1, Ordering::Relaxed);
        let path = target.with_file_name(format!(".tearoff-{}-{serial}.tmp", std::process::id()));
        match File::create_new(&path) {
            Ok(file) => return Ok((file, path)),
            // Two containers that share a folder can have the same process id.
            Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
            Err(cause) => return Err(cause),
        }
    }
}
