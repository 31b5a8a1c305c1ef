//! Tells the lines that have changed places from those that have stayed in order.

use std::collections::{HashMap, VecDeque};

use super::sequence::Segment;

/// The indices of two lines with the same text.
#[derive(Clone, Copy, Debug)]
pub(super) struct LinePair {
    pub old: usize,
    pub new: usize,
    /// Whether it has left the order that the other lines have kept.
    pub has_moved: bool,
}

/// Pairs every line that both receipts have, in the order of the new one. `segments` match up the
/// two lists of texts.
pub(super) fn pair_lines(old: &[String], new: &[String], segments: &[Segment]) -> Vec<LinePair> {
    let mut unmatched: HashMap<&str, VecDeque<usize>> = HashMap::new();
    for segment in segments.iter().filter(|segment| !segment.is_same) {
        for index in segment.old.clone() {
            unmatched.entry(&old[index]).or_default().push_back(index);
        }
    }

    let mut pairs = Vec::new();
    for segment in segments {
        for (step, new_index) in segment.new.clone().enumerate() {
            let old_index = if segment.is_same {
                Some(segment.old.start + step)
            } else {
                unmatched
                    .get_mut(&*new[new_index])
                    .and_then(VecDeque::pop_front)
            };
            pairs.extend(old_index.map(|old| LinePair {
                old,
                new: new_index,
                has_moved: false,
            }));
        }
    }
    if !pairs.is_sorted_by_key(|pair| pair.old) {
        mark_moved(&mut pairs);
    }
    pairs
}

/// A chain of pairs that are in the same order in both receipts. The better chain is the greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Chain {
    length: usize,
    /// How many of its lines have as many paired lines above them as before. When the first and
    /// third of three lines are swapped, this makes the second the one that stayed.
    in_place_count: usize,
    last_pair: Option<usize>,
}

/// Marks every pair that is not in the best chain.
fn mark_moved(pairs: &mut [LinePair]) {
    let mut old_indices: Vec<usize> = pairs.iter().map(|pair| pair.old).collect();
    old_indices.sort_unstable();

    // A Fenwick tree of the best chain that ends at each old rank, counted from 1.
    let mut tree = vec![Chain::default(); pairs.len() + 1];
    let mut earlier_pairs = Vec::with_capacity(pairs.len());
    let mut best = Chain::default();
    for (index, pair) in pairs.iter_mut().enumerate() {
        pair.has_moved = true;
        let rank = old_indices.partition_point(|&old| old < pair.old);
        let mut earlier = Chain::default();
        let mut node = rank;
        while node > 0 {
            earlier = earlier.max(tree[node]);
            node -= 1 << node.trailing_zeros();
        }
        earlier_pairs.push(earlier.last_pair);

        let chain = Chain {
            length: earlier.length + 1,
            in_place_count: earlier.in_place_count + usize::from(rank == index),
            last_pair: Some(index),
        };
        best = best.max(chain);
        let mut node = rank + 1;
        while node < tree.len() {
            tree[node] = tree[node].max(chain);
            node += 1 << node.trailing_zeros();
        }
    }

    let mut next = best.last_pair;
    while let Some(index) = next {
        pairs[index].has_moved = false;
        next = earlier_pairs[index];
    }
}
