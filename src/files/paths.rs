//! Tells whether two paths name the same file, so that an input is never overwritten.

#[cfg(feature = "cli")]
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

#[cfg(feature = "cli")]
use crate::message::error::SetupError;

/// The folder that `path` lies in. It is empty for a bare file name.
pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

/// The absolute path of `folder`, with links resolved if it exists.
pub(crate) fn real_folder(folder: &Path) -> PathBuf {
    let folder = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    folder
        .canonicalize()
        .or_else(|_| std::path::absolute(folder))
        .unwrap_or_else(|_| folder.into())
}

/// One spelling for all the names of a file, which need not exist yet.
#[cfg(feature = "cli")]
pub(crate) fn real_path(path: &Path) -> PathBuf {
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    let target = super::atomic::follow_links(path).unwrap_or_else(|_| path.into());
    match target.file_name() {
        Some(name) => real_folder(folder_of(&target)).join(name),
        None => target,
    }
}

/// The files that a run reads. Every output is checked against them before it is written.
#[cfg(feature = "cli")]
#[derive(Debug)]
pub(crate) struct InputFiles {
    real_paths: BTreeSet<PathBuf>,
}

#[cfg(feature = "cli")]
impl InputFiles {
    pub fn new<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Self {
        // Many dumps may name one profile, which need only be looked up once.
        let distinct: BTreeSet<&Path> = paths.into_iter().collect();
        Self {
            real_paths: distinct.into_iter().map(real_path).collect(),
        }
    }

    pub fn contains(&self, path: &Path) -> bool {
        self.real_paths.contains(&real_path(path))
    }

    /// Refuses an `output` that is one of the inputs.
    pub fn check_output(&self, output: &Path) -> Result<(), SetupError> {
        if self.contains(output) {
            let message = "this is an input, so it is not overwritten; choose another name";
            return Err(SetupError::invalid_option(message).with_path(output));
        }
        Ok(())
    }
}
