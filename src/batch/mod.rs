//! Running dump files: the user's settings, finding the files, reading them, and using every core.

mod discover;
mod parallel;
mod read;
mod report;
mod setup;

pub(crate) use discover::{DUMP_EXTENSIONS, dumps_in};
pub(crate) use parallel::for_each_in_order;
pub(crate) use read::{Source, feed_dump};
pub(crate) use report::Report;
pub(crate) use setup::{Prepared, Setup};
