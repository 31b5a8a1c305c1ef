//! Finds what the masks cover, and lists a receipt's elements with those parts hidden.
//!
//! `line` and `matching` search a sheet. `elements` builds the layout from what they find, and
//! `first_format` keeps the rules of format 1.

mod elements;
mod first_format;
mod line;
mod matching;
mod pictures;
mod usage;

pub(super) use elements::LayoutBuilder;
pub(super) use first_format::hide_and_list;
pub(crate) use usage::MaskUse;
pub(super) use usage::Usage;
#[cfg(feature = "cli")]
pub(super) use usage::mask_names;

pub(super) const MASKED_CELL: &str = "▒";
/// This stands for masked data of any length in a symbol.
const MASKED_DATA: &str = "▒▒▒▒";
