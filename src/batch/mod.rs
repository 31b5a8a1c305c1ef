//! Running dump files: the user's settings, finding the files, reading them, and using every core.

mod diagnostics;
#[cfg(feature = "cli")]
mod discover;
#[cfg(feature = "cli")]
mod parallel;
#[cfg(feature = "cli")]
mod read;

pub(crate) use diagnostics::DiagnosticSummary;
#[cfg(feature = "cli")]
pub(crate) use {
    discover::{DUMP_EXTENSIONS, dumps_in, folders_named, has_dump_extension},
    parallel::for_each_in_order,
    read::{Source, feed_dump},
};
