//! Printer models as data: the built-in TOML files in `profiles/`, and users' own.

mod builtin;
mod choice;
mod file;
mod keys;
mod model;
mod page_owners;
mod value;

#[cfg(feature = "cli")]
pub(crate) use builtin::Builtin;
#[cfg(test)]
pub(crate) use choice::Choice;
pub(crate) use choice::{ChoiceSet, CommandSet, CutterKind, MultibyteSelect};
pub use choice::{Font, Language};
pub use model::Profile;
pub(crate) use model::WIDTH_DOTS;
pub(crate) use page_owners::page_owners;
