//! Writes files so that nobody ever sees half of one.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};

/// A file that takes its name only once it is complete. Dropped before that, it leaves nothing behind.
#[derive(Debug)]
struct AtomicFile {
    file: BufWriter<File>,
    /// The name while it is being written, and the final one. A device or a pipe is written in place.
    renaming: Option<(PathBuf, PathBuf)>,
}

impl AtomicFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            return Ok(Self {
                file: BufWriter::new(File::create(path)?),
                renaming: None,
            });
        }
        // Replace what a link points to, not the link.
        let target = if path.is_symlink() {
            fs::canonicalize(path).unwrap_or_else(|_| path.into())
        } else {
            path.into()
        };
        let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
        let temporary =
            target.with_file_name(format!(".tearoff-{}-{serial}.tmp", std::process::id()));
        let file = File::create(&temporary)?;
        if let Some(existing) = existing {
            // Not every file system keeps permissions, and the contents matter more.
            _ = file.set_permissions(existing.permissions());
        }
        Ok(Self {
            file: BufWriter::with_capacity(64 * 1024, file),
            renaming: Some((temporary, target)),
        })
    }

    pub fn commit(mut self) -> io::Result<()> {
        self.file.flush()?;
        if let Some((temporary, target)) = &self.renaming {
            fs::rename(temporary, target)?;
        }
        self.renaming = None;
        Ok(())
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for AtomicFile {
    fn drop(&mut self) {
        if let Some((temporary, _)) = &self.renaming {
            _ = fs::remove_file(temporary);
        }
    }
}

/// Puts all that `write` writes at `path`, or on any error leaves `path` as it was.
pub(crate) fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut file = AtomicFile::create(path)?;
    write(&mut file)?;
    file.commit()
}
