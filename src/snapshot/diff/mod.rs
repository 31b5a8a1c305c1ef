//! The difference between two captures: the verdict, the words and the pictures.

mod actions;
mod align;
mod change;
mod describe;
mod difference;
mod panels;
mod picture;
mod sequence;
mod words;

pub(super) use change::Change;
pub(super) use difference::Difference;
pub(super) use panels::Panels;
