//! Picks the part to describe of a receipt that is too long to describe whole.

use super::sequence::Segment;
use crate::snapshot::layout::{Element, ElementKind};

/// Leaves out what two receipts have in common at the start and at the end. Only a part of a very
/// long receipt can be described, and this makes it the part that matters.
pub(super) fn changed_parts<'a>(
    old: &'a [Element],
    new: &'a [Element],
) -> (&'a [Element], &'a [Element]) {
    // A few elements are kept after the last change, to show whether they have moved.
    const KEPT_AFTER: usize = 100;

    let from_start = old.iter().zip(new);
    let head = from_start
        .take_while(|(old, new)| is_alike(old, new) && old.bounds.y == new.bounds.y)
        .count();
    let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = from_end.take_while(|(old, new)| is_alike(old, new)).count();
    let tail = tail.saturating_sub(KEPT_AFTER);
    // One is kept before the first change, to measure the blank paper from.
    let head = head.saturating_sub(1);
    (&old[head..old.len() - tail], &new[head..new.len() - tail])
}

/// Whether two elements show the same thing, though perhaps not at the same height on the paper.
fn is_alike(old: &Element, new: &Element) -> bool {
    let has_same_content = match (&old.kind, &new.kind) {
        // A stored run does not keep every field, so it may not equal a fresh one.
        (ElementKind::Text(old), ElementKind::Text(new)) => {
            old.text == new.text && old.style == new.style
        }
        (old, new) => old == new,
    };
    has_same_content
        && old.is_red == new.is_red
        && old.turn == new.turn
        && old.bounds.x == new.bounds.x
        && old.bounds.width == new.bounds.width
}

/// Where two receipts are read only in part, they are cut off at different lines. This leaves out
/// the lines at the end that would seem new, gone or changed for that reason alone.
pub(super) fn drop_ragged_end(segments: &mut Vec<Segment>) {
    match &mut segments[..] {
        // Nothing matches at all, so lines are paired in order, short of the last.
        [only] if !only.is_same => {
            let line_count = only.old.len().min(only.new.len()).saturating_sub(1);
            only.old.end = line_count;
            only.new.end = line_count;
        }
        [.., last] if !last.is_same => _ = segments.pop(),
        _ => {}
    }
}
