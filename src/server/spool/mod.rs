//! Shares the one printer among connections.
//!
//! One job at a time is in the printer, and the others wait in the order they began. Nobody waits for a status:
//! requests from a connection that does not have the printer are answered by spare emulators with the same sensors.

mod chatter;
mod client;
mod intake;
mod job;
mod press;
mod queue;
mod shelf;
mod spooler;

pub(super) use client::ClientId;
pub(super) use shelf::Shelf;
pub(super) use spooler::{SharedSpooler, Spooler};
