//! Matches up two sequences, such as the lines or the rows of two receipts.

use std::hash::Hash;
use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

/// After this long, the search settles for a rougher match. That affects only the explanation of a
/// difference, never the verdict.
pub(super) const TIME_LIMIT: Duration = Duration::from_secs(1);
/// The search takes memory for every element, so it is given no more than this many.
const MOST_SEARCHED_ELEMENTS: usize = 2_000_000;

/// A part of the old sequence, and the part of the new one that stands for it. Either may be empty.
#[derive(Clone, Debug)]
pub(super) struct Segment {
    pub old: Range<usize>,
    pub new: Range<usize>,
    pub is_same: bool,
}

/// Divides both sequences from end to end into segments, which are by turns the same and different.
pub(super) fn segments<T: Eq + Hash>(old: &[T], new: &[T]) -> Vec<Segment> {
    let mut segments = Vec::new();
    if old.len() + new.len() <= MOST_SEARCHED_ELEMENTS {
        search(old, new, &mut segments);
        return segments;
    }

    let head = count_equal(old.iter(), new.iter());
    let tail = count_equal(old[head..].iter().rev(), new[head..].iter().rev());
    let old_middle = &old[head..old.len() - tail];
    let new_middle = &new[head..new.len() - tail];
    append(&mut segments, head, head, true);
    if old_middle.len() + new_middle.len() <= MOST_SEARCHED_ELEMENTS {
        search(old_middle, new_middle, &mut segments);
    } else {
        append(&mut segments, old_middle.len(), new_middle.len(), false);
    }
    append(&mut segments, tail, tail, true);
    segments
}

/// How many elements at the start of two sequences are equal.
pub(super) fn count_equal<T: PartialEq>(
    old: impl Iterator<Item = T>,
    new: impl Iterator<Item = T>,
) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}

fn search<T: Eq + Hash>(old: &[T], new: &[T], segments: &mut Vec<Segment>) {
    let deadline = Some(Instant::now() + TIME_LIMIT);
    for step in capture_diff_slices_deadline(Algorithm::Myers, old, new, deadline) {
        let old_length = step.old_range().len();
        let new_length = step.new_range().len();
        let is_same = step.tag() == DiffTag::Equal;
        append(segments, old_length, new_length, is_same);
    }
}

/// Adds the next elements of both sequences. They join the last segment if it is of the same kind.
pub(super) fn append(
    segments: &mut Vec<Segment>,
    old_length: usize,
    new_length: usize,
    is_same: bool,
) {
    if old_length == 0 && new_length == 0 {
        return;
    }
    let old_start = segments.last().map_or(0, |last| last.old.end);
    let new_start = segments.last().map_or(0, |last| last.new.end);
    match segments.last_mut() {
        Some(last) if last.is_same == is_same => {
            last.old.end += old_length;
            last.new.end += new_length;
        }
        _ => segments.push(Segment {
            old: old_start..old_start + old_length,
            new: new_start..new_start + new_length,
            is_same,
        }),
    }
}
