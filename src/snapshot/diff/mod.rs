//! The difference between two captures: the verdict, the changes in words, and a picture of them.
//!
//! The verdict is exact for receipts of any size. The explanation has to fit in memory beside both
//! receipts, so each part of it has a bound, past which it becomes rougher or shorter and says so.

mod actions;
mod align;
mod appearance;
mod canvas;
mod change;
mod describe;
mod difference;
mod dots;
mod drawing;
mod excerpt;
mod fit;
mod moves;
mod panels;
#[cfg(feature = "cli")]
mod preview;
mod regions;
mod sequence;
mod statements;
mod text;
mod unseen;
mod word_change;
mod words;

#[cfg(feature = "cli")]
pub(super) use canvas::SCREEN_DPI;
pub(super) use canvas::is_diff_picture;
pub(super) use change::Change;
pub(super) use difference::{Difference, Pair};
#[cfg(feature = "cli")]
pub(super) use panels::Panel;
pub(super) use panels::Panels;
#[cfg(feature = "cli")]
pub(crate) use preview::Preview;
