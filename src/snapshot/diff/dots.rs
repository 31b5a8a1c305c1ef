//! Describes in terms of dots whatever no other sentence speaks of, so that no change goes untold.

use super::align::{Alignment, RowPair};
use super::change::{Change, ChangeList};
use super::coverage::Coverage;
use super::feeds::growth;
use crate::message::escape::count;
use crate::paper::Rect;
use crate::snapshot::capture::Capture;

/// Changed rows that have fewer rows than this between them share a sentence.
const PARTING_ROWS: u32 = 16;

/// Counts the dots that have changed colour.
pub(super) fn describe_red(
    alignment: &Alignment<'_>,
    expected: &Capture,
    actual: &Capture,
    changes: &mut ChangeList,
) {
    if expected.red.is_none() && actual.red.is_none() {
        return;
    }
    let mut blackened_count = 0;
    let mut reddened_count = 0;
    let mut changed: Option<Rect> = None;
    for pair in alignment.pairs() {
        let (Some(old_y), Some(new_y)) = (pair.old, pair.new) else {
            continue;
        };
        if changes.coverage.old.has_row(old_y) || changes.coverage.new.has_row(new_y) {
            continue;
        }
        let old_red = expected.red.as_ref().map_or(&[][..], |red| red.row(old_y));
        let new_red = actual.red.as_ref().map_or(&[][..], |red| red.row(new_y));
        let inks = expected
            .picture
            .row(old_y)
            .iter()
            .zip(actual.picture.row(new_y));
        for (index, (old_ink, new_ink)) in inks.enumerate() {
            let red_now = byte(new_red, index);
            let dots = (byte(old_red, index) ^ red_now) & old_ink & new_ink;
            if dots != 0 {
                reddened_count += u64::from((dots & red_now).count_ones());
                blackened_count += u64::from((dots & !red_now).count_ones());
                let area = Rect::new(index as u32 * 8, new_y, 8, 1);
                changed = Some(changed.map_or(area, |all| all.union(area)));
            }
        }
    }
    let Some(changed) = changed else {
        return;
    };
    for (dot_count, colours) in [
        (blackened_count, "black instead of red"),
        (reddened_count, "red instead of black"),
    ] {
        if dot_count > 0 {
            let sentence = format!(
                "the picture is now {colours} in {}",
                count(dot_count, "dot")
            );
            changes.push(Change::at(None, changed, sentence));
        }
    }
}

/// Changed dots that lie close together. Their rows are those of the new picture.
struct Patch {
    dot_count: u64,
    first_dot: Rect,
    last_y: u32,
}

/// Says how many dots differ once the rows are paired, and where.
pub(super) fn describe_dots(alignment: &Alignment<'_>, actual: &Capture, changes: &mut ChangeList) {
    let mut patch: Option<Patch> = None;
    for (y, pair) in with_new_rows(alignment) {
        let Some((x, dot_count)) = untold_dots(alignment, pair, &changes.coverage) else {
            continue;
        };
        if let Some(finished) = patch.take_if(|patch| y > patch.last_y + PARTING_ROWS) {
            describe_patch(&finished, actual, changes);
        }
        let patch = patch.get_or_insert(Patch {
            dot_count: 0,
            first_dot: Rect::new(x, y, 1, 1),
            last_y: y,
        });
        patch.dot_count += dot_count;
        patch.last_y = y;
    }
    if let Some(last) = patch {
        describe_patch(&last, actual, changes);
    }
}

/// Each pair, with its row in the new picture. A removed row goes by the one that follows it.
fn with_new_rows(alignment: &Alignment<'_>) -> impl Iterator<Item = (u32, RowPair)> {
    alignment.pairs().scan(0, |next_y, pair| {
        let y = *next_y;
        *next_y += u32::from(pair.new.is_some());
        Some((y, pair))
    })
}

/// The first of the changed dots in a pair of rows that no sentence speaks of, and their number.
fn untold_dots(alignment: &Alignment<'_>, pair: RowPair, told: &Coverage) -> Option<(u32, u64)> {
    let old = alignment.old_row(pair);
    let new = alignment.new_row(pair);
    if old == new {
        return None;
    }
    let is_old_told = pair.old.is_some_and(|y| told.old.has_row(y));
    let is_new_told = pair.new.is_some_and(|y| told.new.has_row(y));

    let mut first_x = None;
    let mut dot_count = 0;
    for index in 0..old.len().max(new.len()) {
        let removed = byte(old, index) & !byte(new, index);
        let added = byte(new, index) & !byte(old, index);
        let dots = if is_old_told { 0 } else { removed } | if is_new_told { 0 } else { added };
        if dots != 0 {
            dot_count += u64::from(dots.count_ones());
            first_x.get_or_insert(index as u32 * 8 + dots.leading_zeros());
        }
    }
    Some((first_x?, dot_count))
}

fn describe_patch(patch: &Patch, actual: &Capture, changes: &mut ChangeList) {
    let Rect { x, y, .. } = patch.first_dot;
    let dots = count(patch.dot_count, "dot");
    let mut sentence = format!("the picture differs in {dots}, starting at x {x}, y {y}");
    if patch.last_y > y {
        sentence += &format!(" and ending at y {}", patch.last_y);
    }
    // The search takes as long as the receipt is, so it is left out for what is only counted.
    let layout = actual.layout().filter(|_| !changes.is_full());
    let elements = layout.map_or(&[][..], |layout| &layout.elements);
    let drawn_by = elements
        .iter()
        .find(|element| element.bounds.intersection(patch.first_dot).is_some());
    changes.add(drawn_by.and_then(|element| element.offset()), sentence);
}

/// Says where rows were added or removed. This is for pictures whose lines are not known.
pub(super) fn describe_rows(alignment: &Alignment<'_>, changes: &mut ChangeList) {
    let growth_of = |pair: RowPair| i64::from(pair.new.is_some()) - i64::from(pair.old.is_some());
    let mut runs: Vec<(u32, i64)> = Vec::new();
    let mut previous_growth = 0;
    for (y, pair) in with_new_rows(alignment) {
        match (growth_of(pair), runs.last_mut()) {
            (0, _) => {}
            (growth, Some((_, rows))) if growth == previous_growth => *rows += growth,
            (growth, _) => runs.push((y, growth)),
        }
        previous_growth = growth_of(pair);
    }
    for &(y, growth_rows) in &runs {
        let sentence = if runs.len() == 1 {
            format!("the paper {}, at y {y}", growth(growth_rows))
        } else {
            let verb = if growth_rows > 0 { "gained" } else { "lost" };
            let dots = count(growth_rows.unsigned_abs(), "dot");
            format!("the paper {verb} {dots} of length at y {y}")
        };
        changes.add(None, sentence);
    }
}

/// A row is white beyond its end.
fn byte(row: &[u8], index: usize) -> u8 {
    row.get(index).copied().unwrap_or(0)
}
