//! Where invisible text must lie over the dots, so that a PDF or SVG can be searched and copied.

use crate::paper::Turn;
use crate::receipt::sheet::{Item, Sheet, Text};

/// The part of a character's height that lies below its baseline.
pub(super) const DESCENT_SHARE: f32 = 0.2;

/// A run of text on a sheet. Distances are in dots, from the sheet's top left corner.
pub(super) struct PlacedText<'a> {
    pub text: &'a Text,
    /// Where its baseline starts.
    pub x: f32,
    pub y: f32,
    pub length_dots: f32,
    pub height_dots: f32,
    pub turn: Turn,
}

/// The runs of a sheet that are more than spaces, in the order of reading.
pub(super) fn placed_text(sheet: &Sheet) -> Vec<PlacedText<'_>> {
    let mut items: Vec<&Item> = sheet.items.iter().collect();
    items.sort_by_key(|item| (item.line, item.indent_dots));
    items.into_iter().filter_map(place).collect()
}

fn place(item: &Item) -> Option<PlacedText<'_>> {
    let text = item.as_text().filter(|run| !run.text.trim().is_empty())?;
    let bounds = item.bounds;
    let (length_dots, height_dots) = if item.turn.is_sideways() {
        (bounds.height as f32, bounds.width as f32)
    } else {
        (bounds.width as f32, bounds.height as f32)
    };
    let descent_dots = height_dots * DESCENT_SHARE;
    let left = bounds.x as f32;
    let top = bounds.y as f32;
    let right = bounds.right() as f32;
    let bottom = bounds.bottom() as f32;
    let (x, y) = match item.turn {
        Turn::None => (left, bottom - descent_dots),
        Turn::Clockwise => (left + descent_dots, top),
        Turn::Half => (right, top + descent_dots),
        Turn::Anticlockwise => (right - descent_dots, bottom),
    };
    Some(PlacedText {
        text,
        x,
        y,
        length_dots,
        height_dots,
        turn: item.turn,
    })
}
