//! The difference between two captures: the verdict, the changes in words, and a picture of them.
//!
//! The explanation starts from the lines that both receipts have. `describe` says what became of
//! their words, and `feeds` of the blank paper between them. `align` pairs the rows by those same
//! lines, and `dots` describes whatever still differs in rows that no sentence has covered.
//!
//! The verdict is exact for receipts of any size. The explanation has to fit in memory beside both
//! receipts, so each part of it has a bound, past which it becomes rougher or shorter and says so.

mod actions;
mod align;
mod appearance;
mod canvas;
mod change;
mod coverage;
mod describe;
mod difference;
mod dots;
mod drawing;
mod excerpt;
mod feeds;
mod fit;
mod lines;
mod moves;
mod outlines;
mod panels;
mod pins;
#[cfg(feature = "cli")]
mod preview;
mod regions;
mod sequence;
mod statements;
mod stretch;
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
