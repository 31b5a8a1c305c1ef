//! The bars of DataBar Expanded: pairs of characters, each pair round a finder.

use super::characters::{Alphabet, Half, LEFT_GUARD, RIGHT_GUARD, checksum, group};

const CHARACTERS: Alphabet<5> = Alphabet {
    modules: 17,
    elements_per_half: 4,
    fast: Half::Even,
    has_narrow: Half::Odd,
    groups: [
        group(0, 12, 7, 4),
        group(348, 10, 5, 20),
        group(1388, 8, 4, 52),
        group(2948, 6, 3, 104),
        group(3988, 4, 1, 204),
    ],
};
const CHECK_MODULUS: u32 = 211;

/// Finders A to F. Every second one in a symbol is mirrored.
const FINDERS: [[u8; 5]; 6] = [
    [1, 8, 4, 1, 1],
    [3, 6, 4, 1, 1],
    [3, 4, 6, 1, 1],
    [3, 2, 8, 1, 1],
    [2, 6, 5, 1, 1],
    [2, 2, 9, 1, 1],
];
/// The finders of symbols of 2 to 11 pairs.
const SEQUENCES: [&[u8]; 10] = [
    b"AA",
    b"ABB",
    b"ACBD",
    b"AEBDC",
    b"AEBDDF",
    b"AEBDEFF",
    b"AABBCCDD",
    b"AABBCCDEE",
    b"AABBCCDEFF",
    b"AABBCDDEEFF",
];

/// The bars and spaces of a symbol that holds `words`, which are 3 to 21 values of 12 bits.
pub(super) fn elements(words: &[u16]) -> Vec<u8> {
    let sequence = SEQUENCES[words.len() / 2 - 1];
    let finder = |pair: usize| usize::from(sequence[pair] - b'A');
    let mut characters: Vec<Vec<u8>> = words
        .iter()
        .map(|&word| CHARACTERS.elements(word.into()))
        .collect();

    // A character's weights depend on its finder, on whether that is mirrored, and on the side it
    // stands on.
    let mut sum = 0;
    for (index, widths) in characters.iter().enumerate() {
        // The check character comes first.
        let place = index + 1;
        let weight_row = 4 * finder(place / 2) + place % 4 - 1;
        sum += checksum(widths, 8 * weight_row, CHECK_MODULUS);
    }
    let check = CHECK_MODULUS * (words.len() as u32 - 3) + sum % CHECK_MODULUS;
    characters.insert(0, CHARACTERS.elements(check));

    let mut elements = LEFT_GUARD.to_vec();
    for (index, pair) in characters.chunks(2).enumerate() {
        let mut finder = FINDERS[finder(index)];
        if index % 2 == 1 {
            finder.reverse();
        }
        elements.extend(&pair[0]);
        elements.extend(finder);
        if let Some(right) = pair.get(1) {
            elements.extend(right.iter().rev());
        }
    }
    elements.extend(RIGHT_GUARD);
    elements
}
