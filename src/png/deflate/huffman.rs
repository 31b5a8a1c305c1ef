//! Canonical Huffman codes of limited length (RFC 1951, 3.2.2).

use super::bits::Bits;

pub(super) const MAX_CODE_BITS: u8 = 15;
const SYMBOL_BITS: u32 = 9;

/// The length of each symbol's code; 0 for one that does not occur. Counts are below 2²³.
pub(super) fn code_lengths<const N: usize>(counts: &[u32; N], max_bits: u8) -> [u8; N] {
    // A count and its symbol in one number, which is quick to sort.
    let mut leaves = Vec::with_capacity(N);
    leaves.extend(
        (0..)
            .zip(counts)
            .filter(|(_, count)| **count > 0)
            .map(|(symbol, count)| count << SYMBOL_BITS | symbol),
    );
    // Decoders want a complete code, which takes two symbols.
    let missing = 2_usize.saturating_sub(leaves.len());
    leaves.extend(
        (0..)
            .zip(counts)
            .filter(|(_, count)| **count == 0)
            .map(|(symbol, _)| symbol)
            .take(missing),
    );
    leaves.sort_unstable();

    // Lifting the rarest symbols makes a tree shallower at little cost. This floor is nearly always
    // enough.
    let mut floor = (counts.iter().sum::<u32>() >> (max_bits - 1)).max(1);
    let depths = loop {
        let depths = leaf_depths(
            leaves
                .iter()
                .map(|leaf| (leaf >> SYMBOL_BITS).max(floor))
                .collect(),
        );
        if depths[0] <= max_bits {
            break depths;
        }
        floor *= 2;
    };
    let mut lengths = [0; N];
    for (leaf, depth) in leaves.iter().zip(depths) {
        lengths[*leaf as usize % (1 << SYMBOL_BITS)] = depth;
    }
    lengths
}

/// Huffman's algorithm on ascending weights. Branches arise in ascending order too, so two queues
/// replace a heap.
fn leaf_depths(leaves: Vec<u32>) -> Vec<u8> {
    let count = leaves.len();
    // Nodes are numbered leaves first; the last branch is the root.
    let mut parents = vec![0_u16; 2 * count - 2];
    let mut branches = vec![u32::MAX; count - 1];
    let (mut next_leaf, mut next_branch) = (0, 0);
    for parent in 0..count - 1 {
        let mut weight = 0;
        for _ in 0..2 {
            if next_leaf < count && leaves[next_leaf] <= branches[next_branch] {
                weight += leaves[next_leaf];
                parents[next_leaf] = (count + parent) as u16;
                next_leaf += 1;
            } else {
                weight += branches[next_branch];
                parents[count + next_branch] = (count + parent) as u16;
                next_branch += 1;
            }
        }
        branches[parent] = weight;
    }
    let mut depths = vec![0; 2 * count - 1];
    for (node, parent) in parents.iter().enumerate().rev() {
        depths[node] = depths[usize::from(*parent)] + 1;
    }
    depths.truncate(count);
    depths
}

/// The codes that a decoder derives from `lengths`, reversed, as deflate writes them high bit
/// first.
pub(super) fn codes<const N: usize>(lengths: &[u8; N]) -> [Bits; N] {
    // Codes are handed out as 16-bit fractions, shortest first.
    let step = |length: u8| (0x1_0000_u32 >> length) as u16;
    let mut next = [0_u16; MAX_CODE_BITS as usize + 1];
    for &length in lengths {
        next[usize::from(length)] = next[usize::from(length)].wrapping_add(step(length));
    }
    let mut start = 0_u16;
    for share in &mut next {
        start = start.wrapping_add(std::mem::replace(share, start));
    }
    lengths.map(|length| {
        let code = next[usize::from(length)];
        next[usize::from(length)] = code.wrapping_add(step(length));
        Bits::new(code.reverse_bits().into(), length.into())
    })
}
