//! Images and ruled lines.

mod images;
mod picture;
mod rules;
mod stored;

pub(crate) use picture::{Order, Picture, PlaneColor, Scale};
pub(super) use rules::VerticalRules;
pub(crate) use rules::{HorizontalRule, Point, Stroke};
pub(crate) use stored::{GraphicMemory, StoredImages};
