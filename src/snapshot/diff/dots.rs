//! Describes a change in terms of dots, where no word or symbol accounts for it.

use super::align::{Alignment, differing_dots};
use super::change::ChangeList;
use crate::message::escape::count;
use crate::paper::Rect;
use crate::snapshot::capture::Capture;
use crate::snapshot::picture::Picture;

/// Counts the dots that have changed colour in two pictures with the same dots.
pub(super) fn describe_red(expected: &Capture, actual: &Capture, changes: &mut ChangeList) {
    let mut blackened_count = 0;
    let mut reddened_count = 0;
    let mut changed: Option<Rect> = None;
    for y in 0..actual.picture.height() {
        let old = expected.red.as_ref().map_or(&[][..], |red| red.row(y));
        let new = actual.red.as_ref().map_or(&[][..], |red| red.row(y));
        for (index, dots) in differing_dots(old, new)
            .enumerate()
            .filter(|&(_, dots)| dots != 0)
        {
            let red_now = new.get(index).copied().unwrap_or(0);
            reddened_count += u64::from((dots & red_now).count_ones());
            blackened_count += u64::from((dots & !red_now).count_ones());
            let byte = Rect::new(index as u32 * 8, y, 8, 1);
            changed = Some(changed.map_or(byte, |all| all.union(byte)));
        }
    }
    changes.mark(changed);
    if blackened_count > 0 {
        let dots = count(blackened_count, "dot");
        changes.add(
            None,
            format!("the picture is now black instead of red in {dots}"),
        );
    }
    if reddened_count > 0 {
        let dots = count(reddened_count, "dot");
        changes.add(
            None,
            format!("the picture is now red instead of black in {dots}"),
        );
    }
}

/// Says how many dots differ once the rows are paired, and where the first of them is.
pub(super) fn describe_dots(alignment: &Alignment<'_>, actual: &Capture, changes: &mut ChangeList) {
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

pub(super) fn describe_length(old: &Picture, new: &Picture, changes: &mut ChangeList) {
    let dots = count(old.height().abs_diff(new.height()), "dot");
    if new.height() > old.height() {
        changes.add(None, format!("the paper is {dots} longer"));
    } else if new.height() < old.height() {
        changes.add(None, format!("the paper is {dots} shorter"));
    }
}
