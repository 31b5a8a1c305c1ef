//! The DataBar kinds that hold one 13-digit item number.

use super::characters::{
    Alphabet, Half, LEFT_GUARD, RIGHT_GUARD, checksum, group, interleaved, widths,
};

const OUTER: Alphabet<5> = Alphabet {
    modules: 16,
    elements_per_half: 4,
    fast: Half::Even,
    has_narrow: Half::Even,
    groups: [
        group(0, 12, 8, 1),
        group(161, 10, 6, 10),
        group(961, 8, 4, 34),
        group(2015, 6, 3, 70),
        group(2715, 4, 1, 126),
    ],
};
const OUTER_VALUES: u64 = 2841;

const INNER: Alphabet<4> = Alphabet {
    modules: 15,
    elements_per_half: 4,
    fast: Half::Odd,
    has_narrow: Half::Odd,
    groups: [
        group(0, 5, 2, 4),
        group(336, 7, 4, 20),
        group(1036, 9, 6, 48),
        group(1516, 11, 8, 81),
    ],
};
const INNER_VALUES: u64 = 1597;

#[rustfmt::skip]
const FINDERS: [[u8; 5]; 9] = [
    [3, 8, 2, 1, 1], [3, 5, 5, 1, 1], [3, 3, 7, 1, 1], [3, 1, 9, 1, 1], [2, 7, 4, 1, 1],
    [2, 5, 6, 1, 1], [2, 3, 8, 1, 1], [1, 5, 7, 1, 1], [1, 3, 9, 1, 1],
];

const LIMITED: Alphabet<7> = Alphabet {
    modules: 26,
    elements_per_half: 7,
    fast: Half::Even,
    has_narrow: Half::Even,
    groups: [
        group(0, 17, 6, 28),
        group(183_064, 13, 5, 728),
        group(820_064, 9, 3, 6454),
        group(1_000_776, 15, 5, 203),
        group(1_491_021, 11, 4, 2408),
        group(1_979_845, 19, 8, 1),
        group(1_996_939, 7, 1, 16_632),
    ],
};
const LIMITED_VALUES: u64 = 2_013_571;

/// The pattern of Limited's check character for each checksum from 44 on. Below 44, the pattern's
/// number is the checksum itself.
#[rustfmt::skip]
const LIMITED_CHECK_PATTERNS: [u16; 45] = [
    45, 52, 57, 63, 64, 65, 66, 73, 74, 75, 76, 77, 78, 79, 82,
    126, 127, 128, 129, 130, 132, 141, 142, 143, 144, 145, 146, 210, 211, 212,
    213, 214, 215, 216, 217, 220, 316, 317, 318, 319, 320, 322, 323, 326, 337,
];
/// Limited ends in a space that is part of the symbol.
const LIMITED_END_SPACE: u8 = 5;

/// The bars and spaces of DataBar Omnidirectional and Truncated. Each half of the symbol is an
/// outer character, a finder and an inner character, and the right half is mirrored.
pub(super) fn omnidirectional(number: u64) -> Vec<u8> {
    let pair_values = OUTER_VALUES * INNER_VALUES;
    let left = number / pair_values;
    let right = number % pair_values;
    let left_outer = OUTER.elements((left / INNER_VALUES) as u32);
    let left_inner = INNER.elements((left % INNER_VALUES) as u32);
    let right_outer = OUTER.elements((right / INNER_VALUES) as u32);
    let right_inner = INNER.elements((right % INNER_VALUES) as u32);

    // The choice of the two finders carries the checksum. The pairs (0, 8) and (8, 0) are skipped.
    let characters = [&left_outer[..], &left_inner, &right_outer, &right_inner].concat();
    let sum = checksum(&characters, 0, 79) as usize;
    let finders = sum + usize::from(sum >= 8) + usize::from(sum >= 71);

    let mut elements = LEFT_GUARD.to_vec();
    elements.extend(left_outer);
    elements.extend(FINDERS[finders / 9]);
    elements.extend(left_inner.iter().rev());
    elements.extend(right_inner);
    elements.extend(FINDERS[finders % 9].iter().rev());
    elements.extend(right_outer.iter().rev());
    elements.extend(RIGHT_GUARD);
    elements
}

/// The bars and spaces of DataBar Limited: two characters with a check character between them.
pub(super) fn limited(number: u64) -> Vec<u8> {
    let left = LIMITED.elements((number / LIMITED_VALUES) as u32);
    let right = LIMITED.elements((number % LIMITED_VALUES) as u32);
    let sum = checksum(&[&left[..], &right].concat(), 0, 89);
    let pattern = match sum.checked_sub(44) {
        Some(index) => LIMITED_CHECK_PATTERNS[index as usize].into(),
        None => sum,
    };
    let check_spaces = widths(pattern / 21, 8, 6, 3, false);
    let check_bars = widths(pattern % 21, 8, 6, 3, false);

    let mut elements = LEFT_GUARD.to_vec();
    elements.extend(left);
    elements.extend(interleaved(&check_spaces, &check_bars));
    // The check character always ends with a narrow space and a narrow bar.
    elements.extend([1, 1]);
    elements.extend(right);
    elements.extend(RIGHT_GUARD);
    elements.push(LIMITED_END_SPACE);
    elements
}
