//! The command line, through the binary.
#![cfg(feature = "cli")]

mod dump;
mod files;
mod limits;
mod manners;
mod memory;
mod overwriting;
mod picture;
mod printers;
mod reporting;
mod show;
mod support;
