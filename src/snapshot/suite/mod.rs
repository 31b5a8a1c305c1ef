//! Snapshot tests of dump files, and the upkeep of their folders.

mod case;
mod comparison;
mod folders;
mod idle_masks;
mod illustration;
mod orphans;
mod pending;

pub(crate) use case::{RunOptions, TestCase, TestResult, TestStatus, test_cases};
pub(crate) use comparison::{Comparison, DiffInput};
pub(crate) use folders::accepted_files;
pub(crate) use idle_masks::idle_masks;
pub(super) use illustration::Illustration;
pub(crate) use orphans::{Orphan, sweep_orphans};
pub(crate) use pending::Pending;
