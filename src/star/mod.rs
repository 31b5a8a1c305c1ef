//! Star Line Mode, StarPRNT and raster mode: their command tables, and what each command does to the printer.

mod command;
mod form;
mod interpreter;
mod raster;
mod status;
mod table;
mod text;

pub(crate) use interpreter::Star;
