//! What a printer remembers with the power off, and the file that holds it between runs.

#[cfg(feature = "snapshot")]
mod file;
mod format;
mod graphics;
#[cfg(feature = "cli")]
mod merge;
mod nv;

pub(crate) use graphics::{GraphicStore, ImageKey, LOGO_CAPACITY_BYTES};
pub use nv::NvMemory;
pub(crate) use nv::{Counter, USER_MEMORY_BYTES};
