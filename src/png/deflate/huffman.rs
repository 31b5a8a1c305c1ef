//! Canonical Huffman codes of limited length (RFC 1951, 3.2.2).

use super::bits::Bits;

pub(super) const MAX_CODE_BITS: u8 = 15;
const SYMBOL_BITS: u32 = 9;

/// The length of each symbol's code, or 0 for a symbol that does not occur. Each count must be
/// below 2²³.
pub(super) fn code_lengths<const N: usize>(counts: &[u32; N], max_bits: u8) -> [u8; N] {
    // A leaf is a count with its symbol in the low bits, because plain numbers are quick to sort.
    let mut leaves = Vec::with_capacity(N);
    for (symbol, &count) in counts.iter().enumerate() {
        if count > 0 {
            leaves.push(count << SYMBOL_BITS | symbol as u32);
        }
    }
    // Decoders insist on a complete code, which takes two symbols, so add unused ones if need be.
    for (symbol, &count) in counts.iter().enumerate() {
        if leaves.len() >= 2 {
            break;
        }
        if count == 0 {
            leaves.push(symbol as u32);
        }
    }
    leaves.sort_unstable();

    // Giving the rarest symbols a least weight makes the tree shallower, and costs little. The
    // first floor is nearly always enough to keep within `max_bits`; otherwise it is doubled.
    let mut floor = (counts.iter().sum::<u32>() >> (max_bits - 1)).max(1);
    let depths = loop {
        let weights = leaves.iter().map(|leaf| (leaf >> SYMBOL_BITS).max(floor));
        let depths = leaf_depths(weights.collect());
        // The rarest symbol comes first, and is the deepest.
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

/// The depth of each leaf in a Huffman tree, given their weights in ascending order. The branches
/// are then made in ascending order too, so two queues can take the place of the usual heap.
fn leaf_depths(leaves: Vec<u32>) -> Vec<u8> {
    let count = leaves.len();
    // Nodes are numbered leaves first; the last branch is the root.
    let mut parents = vec![0_u16; 2 * count - 2];
    let mut branches = vec![u32::MAX; count - 1];
    let mut next_leaf = 0;
    let mut next_branch = 0;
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

/// The codes that a decoder derives from `lengths`. Their bits are reversed, because deflate sends
/// a code high bit first while the stream is filled low bit first.
pub(super) fn codes<const N: usize>(lengths: &[u8; N]) -> [Bits; N] {
    // Each code is kept at the top of 16 bits, where a code of length n takes up 2^(16 - n) values.
    // For length 0 that wraps to nothing, so unused symbols need no special case.
    let step = |length: u8| (0x1_0000_u32 >> length) as u16;
    // First add up the room that each length takes, and then turn that into each length's first
    // code.
    let mut next = [0_u16; MAX_CODE_BITS as usize + 1];
    for &length in lengths {
        next[usize::from(length)] = next[usize::from(length)].wrapping_add(step(length));
    }
    let mut first_code = 0_u16;
    for entry in &mut next {
        let room = *entry;
        *entry = first_code;
        first_code = first_code.wrapping_add(room);
    }
    lengths.map(|length| {
        let code = next[usize::from(length)];
        next[usize::from(length)] = code.wrapping_add(step(length));
        Bits::new(code.reverse_bits().into(), length.into())
    })
}
