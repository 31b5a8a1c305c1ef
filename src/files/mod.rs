//! Careful work with the user's files, which every layer that touches the disk shares.

mod atomic;
#[cfg(feature = "cli")]
mod lock;

pub(crate) use atomic::write_atomically;
#[cfg(feature = "snapshot")]
pub(crate) use atomic::write_durably;
#[cfg(feature = "cli")]
pub(crate) use lock::FileLock;
