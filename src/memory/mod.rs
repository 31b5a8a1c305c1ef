//! What a printer remembers with the power off, and the file that holds it between runs.

mod file;
mod nv;

pub use nv::NvMemory;
pub(crate) use nv::{Counter, GraphicStore, ImageKey, LOGO_CAPACITY_BYTES, USER_MEMORY_BYTES};
