//! Running dump files: the user's settings, finding the files, reading them, and using every core.

#[cfg(feature = "cli")]
mod discover;
mod named;
#[cfg(feature = "cli")]
mod parallel;
#[cfg(feature = "cli")]
mod read;
mod report;
mod setup;

pub(crate) use report::Report;
pub(crate) use setup::Setup;
#[cfg(feature = "cli")]
pub(crate) use {
    discover::{DUMP_EXTENSIONS, dumps_in, folders_named, has_dump_extension},
    parallel::for_each_in_order,
    read::{Source, feed_dump},
    setup::Prepared,
};
