//! Whether two captures differ, and the explanation if they do.

use similar::TextDiff;

use super::actions::{changed_actions, changed_symbols};
use super::change::Change;
use super::describe::changes_on_paper;
use super::panels::{Panels, Tally};
use super::sequence::PATIENCE;
use crate::message::escape::{acts_on_layout, controls, count};
use crate::paper::{Bitmap, Rect};
use crate::snapshot::capture::Capture;
use crate::snapshot::layout::Layout;

const MOST_CHANGES: usize = 20;
const MOST_DIFF_LINES: usize = 200;

#[derive(Debug)]
pub(in crate::snapshot) struct Difference {
    changes: Vec<Change>,
    /// A unified diff; empty if the text is the same.
    text_diff: String,
    pub panels: Panels,
}

impl Difference {
    /// The verdict: the same dots, cuts, drawer kicks and symbol data. The text may differ.
    pub fn is_none(expected: &Capture, actual: &Capture) -> bool {
        expected.picture == actual.picture
            && layouts(expected, actual).is_none_or(|(old, new)| {
                let actions = |layout: &Layout| {
                    layout
                        .actions
                        .iter()
                        .map(|(action, _)| action.clone())
                        .collect::<Vec<_>>()
                };
                actions(old) == actions(new) && changed_symbols(old, new).is_empty()
            })
    }

    pub fn between(expected: &Capture, actual: &Capture) -> Self {
        let (before, after) = (&expected.picture, &actual.picture);
        let (panels, tally) = Panels::new(before, after);
        let layouts = layouts(expected, actual);
        let mut changes = Vec::new();
        if before.width() != after.width() && expected.has_paper() && actual.has_paper() {
            let sentence = format!(
                "the paper is now {} dots wide instead of {}",
                after.width(),
                before.width()
            );
            changes.push(Change::new(None, sentence));
        }
        changes.extend(match layouts {
            Some((old, new)) if before == after => changed_symbols(old, new),
            Some((old, new)) => changes_on_paper((old, before), (new, after)),
            None => Vec::new(),
        });
        if changes.is_empty() && before != after {
            changes.extend(
                changed_dots(&tally, actual)
                    .into_iter()
                    .chain(changed_length(before, after)),
            );
        }
        changes.extend(
            layouts
                .into_iter()
                .flat_map(|(old, new)| changed_actions(old, new)),
        );
        if changes.is_empty() && !Self::is_none(expected, actual) {
            changes.push(Change::new(
                None,
                "the paper is fed or cut in other places".into(),
            ));
        }
        let texts = expected.record.as_ref().zip(actual.record.as_ref());
        Self {
            changes,
            text_diff: texts.map_or_else(String::new, |(old, new)| text_diff(&old.text, &new.text)),
            panels,
        }
    }

    /// Shows all of `actual` as new, since for this `cause` there is nothing to compare it with.
    pub fn from_nothing(actual: &Capture, cause: String) -> Self {
        Self {
            changes: vec![Change::new(None, cause)],
            text_diff: text_diff("", actual.record.as_ref().map_or("", |record| &record.text)),
            panels: Panels::new(&Bitmap::new(0, 0), &actual.picture).0,
        }
    }

    /// A line for each change, said of the job called `label`, and then the text diff.
    pub fn explain(&self, label: &str) -> String {
        let mut lines: String = self
            .changes
            .iter()
            .take(MOST_CHANGES)
            .map(|change| change.line(label))
            .collect();
        if self.changes.len() > MOST_CHANGES {
            lines += &format!(
                "{label}: and {}\n",
                count((self.changes.len() - MOST_CHANGES) as u64, "more change")
            );
        }
        lines + &self.text_diff
    }
}

fn layouts<'a>(expected: &'a Capture, actual: &'a Capture) -> Option<(&'a Layout, &'a Layout)> {
    Some((
        &expected.record.as_ref()?.layout,
        &actual.record.as_ref()?.layout,
    ))
}

fn changed_dots(tally: &Tally, actual: &Capture) -> Option<Change> {
    let (x, y) = tally.first_dot?;
    let mut elements = actual
        .record
        .iter()
        .flat_map(|record| &record.layout.elements);
    let drawn_by =
        elements.find(|element| element.bounds.intersection(Rect::new(x, y, 1, 1)).is_some());
    let sentence = format!(
        "the picture differs in {}, starting at x {x}, y {y}",
        count(tally.dots, "dot")
    );
    Some(Change::new(
        drawn_by.and_then(|element| element.offset()),
        sentence,
    ))
}

fn changed_length(before: &Bitmap, after: &Bitmap) -> Option<Change> {
    let rows = before.height().abs_diff(after.height());
    let direction = if after.height() > before.height() {
        "longer"
    } else {
        "shorter"
    };
    (rows > 0).then(|| {
        Change::new(
            None,
            format!("the paper is {} {direction}", count(rows, "dot")),
        )
    })
}

fn text_diff(old: &str, new: &str) -> String {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    let unified = diff.unified_diff().header("expected", "actual").to_string();
    let shown = |line: &str| if line.contains(acts_on_layout) { controls(line) } else { line.to_owned() } + "\n";
    let mut lines: String = unified.lines().take(MOST_DIFF_LINES).map(shown).collect();
    let left_out = unified.lines().count().saturating_sub(MOST_DIFF_LINES);
    if left_out > 0 {
        lines += &format!("(and {})\n", count(left_out as u64, "more line"));
    }
    lines
}
