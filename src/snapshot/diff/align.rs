//! Pairs the rows of two pictures, so that an inserted line leaves what is below it unchanged.

use super::sequence::{Stretch, merged, stretches};
use crate::paper::Bitmap;

/// Matching rows between two changes are chance, such as the feet of two different lines, unless there are
/// this many different ones among them.
const LEAST_TELLING_ROWS: usize = 8;
const MARGIN_ROWS: usize = 16;

/// A row of the old picture and one of the new; `None` where the other has been inserted or removed.
pub(super) type RowPair = (Option<u32>, Option<u32>);

/// Both pictures have one width.
pub(super) fn pair_rows(old: &Bitmap, new: &Bitmap) -> Vec<RowPair> {
    let (old, new) = (rows(old), rows(new));
    let found = stretches(&old, &new);
    let last = found.len().saturating_sub(1);
    let telling = found.into_iter().enumerate().map(|(at, stretch)| {
        let variety = old[stretch.old.clone()].chunk_by(|a, b| a == b).count();
        Stretch {
            is_same: stretch.is_same && (at == 0 || at == last || variety >= LEAST_TELLING_ROWS),
            ..stretch
        }
    });
    let mut pairs = Vec::new();
    for Stretch {
        old: was, new: is, ..
    } in widened(merged(telling))
    {
        let shared = was.len().min(is.len());
        let above = best_split(&old[was.clone()], &new[is.clone()]);
        let (old_below, new_below) = (was.end - (shared - above), is.end - (shared - above));
        let both = |(old, new): (usize, usize)| (Some(old as u32), Some(new as u32));
        pairs.extend(was.clone().zip(is.clone()).take(above).map(both));
        pairs.extend((was.start + above..old_below).map(|old| (Some(old as u32), None)));
        pairs.extend((is.start + above..new_below).map(|new| (None, Some(new as u32))));
        pairs.extend((old_below..was.end).zip(new_below..is.end).map(both));
    }
    pairs
}

/// Gives each change a few of the rows around it, so that an inserted line can be centred in its white space.
fn widened(mut stretches: Vec<Stretch>) -> Vec<Stretch> {
    for at in 1..stretches.len() {
        let [above, below] = &mut stretches[at - 1..=at] else {
            continue;
        };
        let rows = MARGIN_ROWS.min(if above.is_same {
            above.old.len()
        } else {
            below.old.len() / 2
        });
        let moved = |edge: usize| {
            if above.is_same {
                edge - rows
            } else {
                edge + rows
            }
        };
        let (old_edge, new_edge) = (moved(above.old.end), moved(above.new.end));
        (
            above.old.end,
            above.new.end,
            below.old.start,
            below.new.start,
        ) = (old_edge, new_edge, old_edge, new_edge);
    }
    stretches
}

fn rows(picture: &Bitmap) -> Vec<&[u8]> {
    (0..picture.height()).map(|y| picture.row(y)).collect()
}

/// How many rows to pair from the top, the rest being paired from the bottom, for the fewest dots to differ.
fn best_split(old: &[&[u8]], new: &[&[u8]]) -> usize {
    let (short, long) = if old.len() < new.len() {
        (old, new)
    } else {
        (new, old)
    };
    let extra = long.len() - short.len();
    if extra == 0 {
        return short.len();
    }
    let distance = |a: &[u8], b: &[u8]| {
        a.iter()
            .zip(b)
            .map(|(a, b)| i64::from((a ^ b).count_ones()))
            .sum::<i64>()
    };
    let ink = |row: &[u8]| {
        row.iter()
            .map(|byte| i64::from(byte.count_ones()))
            .sum::<i64>()
    };
    // Each step pairs one more row from the top, and so moves the unpaired rows down by one.
    let mut costs = vec![0];
    for (at, row) in short.iter().enumerate() {
        let (top, bottom) = (long[at], long[at + extra]);
        costs.push(costs[at] + distance(row, top) - distance(row, bottom) + ink(bottom) - ink(top));
    }
    let least = costs.iter().min();
    let best: Vec<usize> = (0..costs.len())
        .filter(|&above| costs.get(above) == least)
        .collect();
    best[best.len() / 2]
}
