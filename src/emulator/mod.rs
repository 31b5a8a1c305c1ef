//! The printer's face: bytes in; sheets, replies and diagnostics out.

mod detect;
mod face;
mod listing;
mod port;
mod reencoding;
mod sample;
mod stream;

pub use face::{Emulator, render};
#[cfg(feature = "cli")]
pub(crate) use listing::Entry;
