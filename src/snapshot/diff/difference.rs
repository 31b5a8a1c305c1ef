//! Whether two captures differ, and the whole explanation if they do.

use super::actions::{describe_actions, describe_symbols};
use super::align::{Alignment, differing_dots};
use super::change::ChangeList;
use super::describe::describe_paper;
use super::panels::Panels;
use super::text::text_diff;
use crate::message::escape::count;
use crate::paper::Rect;
use crate::snapshot::capture::Capture;
use crate::snapshot::picture::Picture;

/// The verdict: whether two captures have the same dots, cuts, drawer kicks and symbol data. Their
/// texts may differ.
pub(in crate::snapshot) fn is_same(expected: &Capture, actual: &Capture) -> bool {
    if expected.picture != actual.picture {
        return false;
    }
    let (Some(old), Some(new)) = (expected.layout(), actual.layout()) else {
        return true;
    };
    let old_actions = old.actions.iter().map(|action| &action.kind);
    let new_actions = new.actions.iter().map(|action| &action.kind);
    let mut symbol_changes = ChangeList::default();
    describe_symbols(old, new, &mut symbol_changes);
    old_actions.eq(new_actions) && symbol_changes.is_empty()
}

/// The explanation of how two captures differ.
#[derive(Debug)]
pub(in crate::snapshot) struct Difference {
    changes: ChangeList,
    /// A unified diff. It is empty if the texts are the same.
    text_diff: String,
    pub panels: Panels,
}

impl Difference {
    pub fn between(expected: &Capture, actual: &Capture) -> Self {
        let alignment = Alignment::new(&expected.picture, &actual.picture);
        let width_dots = expected.picture.width().max(actual.picture.width());
        let text_diff = match (&expected.record, &actual.record) {
            (Some(old), Some(new)) => text_diff(&old.text, &new.text),
            _ => String::new(),
        };
        Self {
            changes: list_changes(expected, actual, &alignment),
            text_diff,
            panels: Panels::new(&alignment, width_dots),
        }
    }

    /// Shows all of `actual` as new. `cause` says why there is nothing to compare it with.
    pub fn all_new(actual: &Capture, cause: String) -> Self {
        let mut changes = ChangeList::default();
        changes.add(None, cause);
        let text = actual.record.as_ref().map_or("", |record| &record.text);
        let nothing = Picture::default();
        let alignment = Alignment::new(&nothing, &actual.picture);
        Self {
            changes,
            text_diff: text_diff("", text),
            panels: Panels::new(&alignment, actual.picture.width()),
        }
    }

    /// A line for each change, starting with the job's `label`, and then the text diff.
    pub fn explain(&self, label: &str) -> String {
        self.changes.lines(label) + &self.text_diff
    }
}

/// Describes the changes in terms of words and symbols if it can, and else in terms of dots.
fn list_changes(expected: &Capture, actual: &Capture, alignment: &Alignment<'_>) -> ChangeList {
    let mut changes = ChangeList::default();
    let old_width = expected.picture.width();
    let new_width = actual.picture.width();
    if old_width != new_width && expected.has_paper() && actual.has_paper() {
        let sentence = format!("the paper is now {new_width} dots wide instead of {old_width}");
        changes.add(None, sentence);
    }

    let layouts = expected.layout().zip(actual.layout());
    let has_same_dots = expected.picture == actual.picture;
    if let Some((old, new)) = layouts {
        if has_same_dots {
            describe_symbols(old, new, &mut changes);
        } else {
            describe_paper(old, &expected.picture, new, &actual.picture, &mut changes);
        }
    }
    if changes.is_empty() && !has_same_dots {
        describe_dots(alignment, actual, &mut changes);
        describe_length(&expected.picture, &actual.picture, &mut changes);
    }
    if let Some((old, new)) = layouts {
        describe_actions(old, new, &mut changes);
    }
    if changes.is_empty() && !is_same(expected, actual) {
        changes.add(None, "the paper is fed or cut in other places".into());
    }
    changes
}

/// Says how many dots differ once the rows are paired, and where the first of them is.
fn describe_dots(alignment: &Alignment<'_>, actual: &Capture, changes: &mut ChangeList) {
    let mut dot_count = 0;
    let mut first_dot = None;
    let mut y = 0;
    for pair in alignment.pairs() {
        // A removed row has no place in the new picture, so it goes by the row above.
        y = pair.new.unwrap_or(y);
        let bytes = differing_dots(alignment.old_row(pair), alignment.new_row(pair));
        for (left, dots) in (0..).step_by(8).zip(bytes) {
            if dots != 0 {
                dot_count += u64::from(dots.count_ones());
                first_dot.get_or_insert(Rect::new(left + dots.leading_zeros(), y, 1, 1));
            }
        }
    }
    let Some(first_dot) = first_dot else {
        return;
    };

    let elements = actual.layout().map_or(&[][..], |layout| &layout.elements);
    let drawn_by = elements
        .iter()
        .find(|element| element.bounds.intersection(first_dot).is_some());
    let sentence = format!(
        "the picture differs in {}, starting at x {}, y {}",
        count(dot_count, "dot"),
        first_dot.x,
        first_dot.y
    );
    changes.add(drawn_by.and_then(|element| element.offset()), sentence);
}

fn describe_length(old: &Picture, new: &Picture, changes: &mut ChangeList) {
    let dots = count(old.height().abs_diff(new.height()), "dot");
    if new.height() > old.height() {
        changes.add(None, format!("the paper is {dots} longer"));
    } else if new.height() < old.height() {
        changes.add(None, format!("the paper is {dots} shorter"));
    }
}
