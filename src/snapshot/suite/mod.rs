//! Snapshot tests of dump files, and the upkeep of their folders.

mod case;
mod pair;
mod plan;
mod upkeep;

pub(crate) use case::{Outcome, Standing};
pub(crate) use pair::Pair;
pub(crate) use plan::plan;
pub(crate) use upkeep::{accept, sweep};
