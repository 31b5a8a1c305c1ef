//! Careful work with the user's files, which every layer that touches the disk shares.

#[cfg(feature = "snapshot")]
mod access;
mod atomic;
#[cfg(feature = "cli")]
mod lock;
#[cfg(feature = "snapshot")]
pub(crate) mod ownership;
#[cfg(feature = "snapshot")]
mod paths;

#[cfg(feature = "snapshot")]
pub use access::FileSystem;
pub(crate) use atomic::write_atomically;
#[cfg(feature = "snapshot")]
pub(crate) use {
    access::{Durability, Files},
    paths::folder_of,
};
#[cfg(feature = "cli")]
pub(crate) use {
    atomic::{explain_size_limit, write_durably},
    lock::FileLock,
    paths::{InputFiles, real_folder, real_path},
};
