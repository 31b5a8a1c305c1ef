//! Printer models as data: the built-in TOML files in `profiles/`, and users' own.

mod choice;
mod file;
mod keys;
mod model;
mod value;

#[cfg(test)]
pub(crate) use choice::Choice;
pub use choice::Language;
pub(crate) use choice::{CommandSet, Cutter, Set};
pub use model::Profile;
pub(crate) use model::WIDTH_DOTS;
