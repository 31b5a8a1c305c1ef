//! The `tearoff` command, one file for each subcommand.

mod accept;
mod command;
mod console;
mod destination;
mod diff;
mod dump;
mod inputs;
mod lint;
mod masks;
mod printers;
mod render;
#[cfg(feature = "server")]
mod serve;
mod test;

pub use command::run_command_line;
