//! PNG files: a fast writer of 1-bit pictures, and a reader that turns any PNG into ink and paper.

mod deflate;
mod read;
mod read_own;
#[cfg(test)]
mod tests;
mod write;

pub(crate) use read::read_ink;
#[cfg(feature = "server")]
pub(crate) use read_own::inflate_rows;
#[cfg(feature = "cli")]
pub(crate) use write::GrowingPng;
pub(crate) use write::{PngWriter, RED, compress_rows};
#[cfg(feature = "snapshot")]
pub(crate) use {read::read_red, write::RED_PALETTE};
