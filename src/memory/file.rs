//! Loads and saves the `--nv` file, which several runs may share.

use std::io::ErrorKind;
use std::path::Path;

#[cfg(feature = "cli")]
use super::graphics::ImageKey;
use super::nv::NvMemory;
use crate::files::Files;
#[cfg(feature = "cli")]
use crate::files::{FileLock, write_durably};
use crate::message::error::SetupError;

/// Far more than a full memory takes, even as one-dot columns padded to bytes.
const LARGEST_FILE_BYTES: u64 = 16 << 20;

/// The outcome of [`NvMemory::update_file`].
#[cfg(feature = "cli")]
#[derive(Debug)]
#[must_use]
pub(crate) struct UpdatedFile {
    /// What the file holds now, the changes of other runs included.
    #[cfg_attr(not(feature = "server"), expect(dead_code))]
    pub memory: NvMemory,
    /// Set if some graphics did not fit beside those of other runs. Everything else has been
    /// saved, so the caller should show this and not try the same changes again.
    pub overflow: Option<SetupError>,
}

impl NvMemory {
    /// The memory in `path`, or that of a new printer if there is no such file yet.
    pub(crate) fn load(files: Files<'_>, path: &Path) -> Result<Self, SetupError> {
        Ok(Self::load_if_present(files, path)?.unwrap_or_default())
    }

    fn load_if_present(files: Files<'_>, path: &Path) -> Result<Option<Self>, SetupError> {
        match files.read(path, LARGEST_FILE_BYTES) {
            Ok(bytes) => match Self::from_bytes(&bytes) {
                Ok(memory) => Ok(Some(memory)),
                Err(cause) => Err(cause.with_path(path)),
            },
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
            Err(cause) => {
                Err(SetupError::io(format!("cannot read the NV file: {cause}")).with_path(path))
            }
        }
    }

    /// Saves what changed between `before` and `after`, and keeps whatever other runs have saved
    /// in the meantime. After an error the file is as it was.
    ///
    /// A missing file is created, starting from `before`. An existing one is rewritten only if
    /// its contents change.
    #[cfg(feature = "cli")]
    pub(crate) fn update_file(
        path: &Path,
        before: &NvMemory,
        after: &NvMemory,
    ) -> Result<UpdatedFile, SetupError> {
        // The file is only ever replaced whole, so reading it needs no lock.
        if before == after
            && let Some(memory) = Self::load_if_present(Files::Disk, path)?
        {
            return Ok(UpdatedFile {
                memory,
                overflow: None,
            });
        }

        let cannot_save =
            |cause| SetupError::io(format!("cannot save the NV memory: {cause}")).with_path(path);
        let _lock = FileLock::acquire(path).map_err(cannot_save)?;
        let stored = Self::load_if_present(Files::Disk, path)?;
        let mut memory = stored.as_ref().unwrap_or(before).clone();
        let left_out = memory.apply_changes(before, after);
        if stored.as_ref() != Some(&memory) {
            write_durably(path, |out| out.write_all(&memory.to_bytes())).map_err(cannot_save)?;
        }
        Ok(UpdatedFile {
            memory,
            overflow: overflow_error(path, &left_out),
        })
    }
}

#[cfg(feature = "cli")]
fn overflow_error(path: &Path, left_out: &[ImageKey]) -> Option<SetupError> {
    if left_out.is_empty() {
        return None;
    }
    let keys: Vec<String> = left_out.iter().map(ImageKey::to_string).collect();
    let message = format!(
        "another run has filled the NV memory, so these graphics are not saved: {}; \
         erase others, and store them again",
        keys.join(" ")
    );
    Some(SetupError::invalid_data(message).with_path(path))
}
