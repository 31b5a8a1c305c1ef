//! The `tearoff` command. Each subcommand has a file of its own name; the others are shared.

mod accept;
mod command;
mod console;
mod destination;
mod diff;
mod dump;
mod input;
mod lint;
mod misplaced;
mod printers;
mod render;
mod review;
#[cfg(feature = "server")]
mod serve;
mod show;
mod test;
mod watch;
mod writer;

pub use command::run_command_line;
