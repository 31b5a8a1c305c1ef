//! Snapshot tests, end to end: through the binary, and through the public API.
#![cfg(feature = "cli")]

mod api;
mod config;
mod diff;
mod files;
mod masks;
mod project;
mod reports;
mod sharing;
mod verdict;
