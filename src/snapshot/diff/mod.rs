//! The difference between two captures: the verdict, the changes in words, and a picture of them.
//!
//! The verdict is exact for receipts of any size. The explanation has to fit in memory beside both
//! receipts, so each part of it has a bound, past which it becomes rougher or shorter and says so.

mod actions;
mod align;
mod change;
mod describe;
mod difference;
mod drawing;
mod panels;
mod sequence;
mod text;
mod word_change;
mod words;

pub(super) use change::Change;
pub(super) use difference::{Difference, is_same};
pub(super) use drawing::is_diff_picture;
pub(super) use panels::Panels;
