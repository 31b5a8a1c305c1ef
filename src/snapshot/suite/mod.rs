//! Snapshot tests of dump files, and the upkeep of their folders.

mod case;
mod comparison;
mod upkeep;

pub(crate) use case::{TestCase, TestResult, TestStatus, test_cases};
pub(crate) use comparison::{Comparison, DiffInput};
pub(crate) use upkeep::{accept, sweep_orphans};
