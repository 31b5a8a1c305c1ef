//! `tearoff serve`, run as its users run it, on loopback.

#![cfg(all(feature = "server", unix))]

mod api;
mod harness;
mod jobs;
mod load;
mod page;
mod safety;
mod saving;
mod serial;
mod sharing;
mod status;
mod web_tills;
