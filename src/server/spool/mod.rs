//! Shares one printer among many connections. It does no I/O and reads no clock.
//!
//! The work is split between two halves, which run on different threads and talk in `messages`:
//!
//! - The [`Spooler`] is on the network's thread. It reads each connection's bytes only far enough
//!   to answer its status requests, and decides when the host has paused and when replies may go.
//! - The [`Engine`] draws. It takes the bytes in the order the spooler passes them on, prints each
//!   connection's on its own copy of the settings, and decides where a job ends.
//!
//! Pauses reach the engine as messages among the bytes. So however far it falls behind, it divides
//! the jobs exactly as the hosts did.

mod budget;
mod connection;
mod drawing;
mod engine;
mod history;
mod host;
mod job;
mod line;
mod messages;
mod phase;
mod replies;
#[cfg(any(test, fuzzing))]
pub(crate) mod simulation;
mod spooler;
#[cfg(test)]
mod tests;

pub(super) use budget::MemoryBudget;
pub(super) use connection::NextStep;
pub(super) use engine::{Engine, NvSync};
pub(super) use messages::{CloseReason, ConnectionId, CurrentJob, Order, Report};
pub(super) use spooler::{Spooler, SpoolerSettings};
