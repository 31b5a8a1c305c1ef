//! Matches up two sequences, such as the lines or the rows of two receipts.

use std::hash::Hash;
use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

/// The search takes more than linear time, so it looks at no more than this many elements of each
/// sequence at once. Work is bounded by counting and not by a clock, so that an explanation is the
/// same on every machine, and WebAssembly needs no clock.
const WINDOW_ELEMENTS: usize = 30_000;
/// After this many windows, all that is left counts as different. That affects only the explanation
/// of a difference, never the verdict.
const MOST_WINDOWS: usize = 16;

/// A part of the old sequence, and the part of the new one that stands for it. Either may be empty.
#[derive(Clone, Debug)]
pub(super) struct Segment {
    pub old: Range<usize>,
    pub new: Range<usize>,
    pub is_same: bool,
}

/// Divides both sequences from end to end into segments, which are by turns the same and different.
pub(super) fn segments<T: Eq + Hash>(old: &[T], new: &[T]) -> Vec<Segment> {
    let head = count_equal(old.iter(), new.iter());
    let tail = count_equal(old[head..].iter().rev(), new[head..].iter().rev());
    let mut old = &old[head..old.len() - tail];
    let mut new = &new[head..new.len() - tail];

    let mut segments = Vec::new();
    append(&mut segments, head, head, true);
    for _ in 0..MOST_WINDOWS {
        if old.is_empty() || new.is_empty() {
            break;
        }
        let old_window = &old[..old.len().min(WINDOW_ELEMENTS)];
        let new_window = &new[..new.len().min(WINDOW_ELEMENTS)];
        let mut found = search(old_window, new_window);
        // What follows the last match in a window may yet match something beyond it.
        let is_cut_short = old_window.len() < old.len() || new_window.len() < new.len();
        if is_cut_short && found.len() > 1 {
            found.pop_if(|last| !last.is_same);
        }
        for segment in found {
            append(
                &mut segments,
                segment.old.len(),
                segment.new.len(),
                segment.is_same,
            );
            old = &old[segment.old.len()..];
            new = &new[segment.new.len()..];
        }
        let equal = count_equal(old.iter(), new.iter());
        append(&mut segments, equal, equal, true);
        old = &old[equal..];
        new = &new[equal..];
    }
    append(&mut segments, old.len(), new.len(), false);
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

fn search<T: Eq + Hash>(old: &[T], new: &[T]) -> Vec<Segment> {
    let mut segments = Vec::new();
    for step in capture_diff_slices(Algorithm::Myers, old, new) {
        let old_length = step.old_range().len();
        let new_length = step.new_range().len();
        let is_same = step.tag() == DiffTag::Equal;
        append(&mut segments, old_length, new_length, is_same);
    }
    segments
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
