//! ESC/POS: its command tables, and what each command does to the printer.

mod bmp;
mod command;
mod interpreter;
mod macros;
mod motion;
mod real_time;
mod replies;
mod serial;
mod spotter;
mod state;
mod table;
mod text;
mod units;

pub(crate) use spotter::{Spotted, Spotter};
pub(crate) use state::EscPos;
