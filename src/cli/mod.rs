//! The `tearoff` command, one file for each subcommand.

mod command;
mod console;
mod destination;
mod dump;
mod inputs;
mod lint;
mod printers;
mod render;

pub use command::run_command_line;
