//! Finds what has changed between two receipts that have the same dots: a character that no font
//! has, or a colour that the printer lacks. Format 1 lets these pass.

use std::collections::{HashMap, HashSet};

use super::change::Change;
use super::sequence::count_equal;
use crate::message::escape::hex;
use crate::paper::Rect;
use crate::snapshot::layout::{Element, ElementKind, Hiding, Layout, has_inked_spaces};

/// The box of the first such change in the characters, the colours or the kinds of masked block.
///
/// Characters count only where both receipts have one in the same box, so text that is now sent as
/// a picture of itself has not changed.
pub(super) fn first_unseen_change(old: &Layout, new: &Layout) -> Option<Rect> {
    let is_alike = |(old, new): (&Element, &Element)| is_alike(old, new);
    if old.elements.len() == new.elements.len()
        && old.elements.iter().zip(&new.elements).all(is_alike)
    {
        return None;
    }

    // Taking a line at a time keeps the memory small, however long the receipt.
    let old_elements = by_row(old);
    let new_elements = by_row(new);
    let mut old_rest = &old_elements[..];
    let mut new_rest = &new_elements[..];
    loop {
        let firsts = old_rest.first().into_iter().chain(new_rest.first());
        let edge = firsts.map(|element| Edge::of(element)).min()?;
        let old_row = RowContents::take(&mut old_rest, edge);
        let new_row = RowContents::take(&mut new_rest, edge);
        if let Some(bounds) = old_row.first_change(&new_row) {
            return Some(bounds);
        }
    }
}

fn is_alike(old: &Element, new: &Element) -> bool {
    let has_same_content = match (&old.kind, &new.kind) {
        // A stored run does not keep every field, so it may not equal a fresh one.
        (ElementKind::Text(old), ElementKind::Text(new)) => old.text == new.text,
        (old, new) => old == new,
    };
    has_same_content
        && old.bounds == new.bounds
        && old.is_red == new.is_red
        && old.hiding == new.hiding
}

fn by_row(layout: &Layout) -> Vec<&Element> {
    let is_compared = |element: &&Element| match element.hiding {
        Hiding::Shown => true,
        Hiding::Masked | Hiding::Joined => element.as_text().is_none(),
        Hiding::Covered => false,
    };
    let mut elements: Vec<&Element> = layout.elements.iter().filter(is_compared).collect();
    elements.sort_by_key(|element| Edge::of(element));
    elements
}

/// The edge that a run shares with the rest of its line, however the line is divided into runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Edge {
    Top(u32),
    Left(u32),
}

impl Edge {
    fn of(element: &Element) -> Self {
        if element.turn.is_sideways() {
            Self::Left(element.bounds.x)
        } else {
            Self::Top(element.bounds.y)
        }
    }
}

/// What the elements with one [`Edge`] hold.
#[derive(Default)]
struct RowContents<'a> {
    /// Printing over a cell gives it several characters.
    characters: HashMap<Rect, HashSet<&'a str>>,
    red_boxes: HashSet<Rect>,
    masked_blocks: HashMap<Rect, &'a ElementKind>,
}

impl<'a> RowContents<'a> {
    /// Takes the elements with this edge off the front of `elements`.
    fn take(elements: &mut &[&'a Element], edge: Edge) -> Self {
        let count = elements.partition_point(|element| Edge::of(element) <= edge);
        let mut row = Self::default();
        for element in &elements[..count] {
            row.add(element);
        }
        *elements = &elements[count..];
        row
    }

    fn add(&mut self, element: &'a Element) {
        let Some(run) = element.as_text() else {
            if element.is_masked() {
                self.masked_blocks.insert(element.bounds, &element.kind);
            } else if element.is_red {
                self.red_boxes.insert(element.bounds);
            }
            return;
        };
        for (cell, bounds) in element.cells() {
            let is_space = cell.chars().all(char::is_whitespace);
            let characters = self.characters.entry(bounds).or_default();
            if !is_space {
                characters.insert(cell);
            }
            if element.is_red && (!is_space || has_inked_spaces(run)) {
                self.red_boxes.insert(bounds);
            }
        }
    }

    fn first_change(&self, new: &RowContents<'_>) -> Option<Rect> {
        let mut changed: Vec<Rect> = self
            .red_boxes
            .symmetric_difference(&new.red_boxes)
            .copied()
            .collect();
        for (bounds, characters) in &new.characters {
            if self
                .characters
                .get(bounds)
                .is_some_and(|old| old != characters)
            {
                changed.push(*bounds);
            }
        }
        for (bounds, kind) in &new.masked_blocks {
            if self
                .masked_blocks
                .get(bounds)
                .is_some_and(|old| old != kind)
            {
                changed.push(*bounds);
            }
        }
        changed
            .into_iter()
            .min_by_key(|bounds| (bounds.y, bounds.x))
    }
}

/// A change in the text that tearoff could not decode.
pub(super) fn undecoded_change(old: &Layout, new: &Layout) -> Option<Change> {
    const SHOWN_BYTES: usize = 8;
    let old = &old.undecoded_bytes;
    let new = &new.undecoded_bytes;
    if old == new {
        return None;
    }
    let start = count_equal(old.iter(), new.iter());
    let shown = |bytes: &[u8]| match &bytes[start..] {
        [] => "nothing".to_owned(),
        rest if rest.len() > SHOWN_BYTES => format!("{} …", hex(&rest[..SHOWN_BYTES])),
        rest => hex(rest),
    };
    let sentence = format!(
        "the text that is printed as boxes has changed: its bytes now have {} \
         instead of {}",
        shown(new),
        shown(old)
    );
    Some(Change::new(None, sentence))
}
