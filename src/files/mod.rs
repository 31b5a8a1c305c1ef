//! Careful work with the user's files, which every layer that touches the disk shares.

mod atomic;
#[cfg(feature = "cli")]
mod lock;
#[cfg(feature = "snapshot")]
pub(crate) mod ownership;
#[cfg(feature = "snapshot")]
mod paths;

pub(crate) use atomic::write_atomically;
#[cfg(feature = "snapshot")]
pub(crate) use {
    atomic::write_durably,
    paths::{folder_of, real_folder},
};
#[cfg(feature = "cli")]
pub(crate) use {
    lock::FileLock,
    paths::{InputFiles, real_path},
};
