//! Snapshot tests, end to end: through the binary, and through the public API.
#![cfg(feature = "cli")]

mod api;
mod blocks;
mod config;
mod diff;
mod explanations;
mod files;
mod formats;
mod hidden;
mod lengths;
mod masks;
mod memory;
mod project;
mod properties;
mod reports;
mod sentences;
mod sharing;
mod templates;
mod verdict;
mod workflow;
