//! Runs many dump files: finds them, reads them, uses every core and sums up their diagnostics.

mod diagnostics;
#[cfg(feature = "cli")]
mod discover;
#[cfg(feature = "cli")]
mod parallel;
#[cfg(feature = "cli")]
mod source;

pub(crate) use diagnostics::DiagnosticSummary;
#[cfg(feature = "cli")]
pub(crate) use {
    discover::{DUMP_EXTENSIONS, dumps_in, folders_named, is_dump},
    parallel::for_each_in_order,
    source::Source,
};
