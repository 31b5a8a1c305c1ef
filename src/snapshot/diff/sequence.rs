//! Matches up two sequences.

use std::hash::Hash;
use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag, capture_diff_slices_deadline};

/// After this the match is rougher. It shapes only the explanation, never the verdict.
pub(super) const PATIENCE: Duration = Duration::from_secs(1);

/// A part of the old sequence, and the part of the new one that stands for it. Either may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Stretch {
    pub old: Range<usize>,
    pub new: Range<usize>,
    pub is_same: bool,
}

/// Both sequences from end to end, in stretches that are by turns the same and different.
pub(super) fn stretches<T: Eq + Hash>(old: &[T], new: &[T]) -> Vec<Stretch> {
    let steps =
        capture_diff_slices_deadline(Algorithm::Myers, old, new, Some(Instant::now() + PATIENCE));
    let (mut old_end, mut new_end) = (0, 0);
    merged(steps.iter().map(|step| {
        let (old, new) = (
            old_end..old_end + step.old_range().len(),
            new_end..new_end + step.new_range().len(),
        );
        (old_end, new_end) = (old.end, new.end);
        Stretch {
            old,
            new,
            is_same: step.tag() == DiffTag::Equal,
        }
    }))
}

/// Joins neighbours of one kind.
pub(super) fn merged(stretches: impl Iterator<Item = Stretch>) -> Vec<Stretch> {
    let mut merged: Vec<Stretch> = Vec::new();
    for next in stretches {
        match merged.last_mut() {
            Some(last) if last.is_same == next.is_same => {
                (last.old.end, last.new.end) = (next.old.end, next.new.end)
            }
            _ => merged.push(next),
        }
    }
    merged
}
