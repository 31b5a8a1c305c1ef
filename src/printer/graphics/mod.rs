//! Images and ruled lines.

mod images;
mod rules;
mod stored;

pub(crate) use images::GraphicAction;
pub(super) use rules::VerticalRules;
pub(crate) use rules::{HorizontalRule, Point, Stroke};
pub(crate) use stored::{GraphicMemory, StoredImages};
