//! QR Code model 1, the original form. Its modes, masks and error correction are model 2's, but it
//! has other blocks, and gives each codeword a small rectangle of its own.

use qrcode::ec::create_error_correction_code;
use qrcode::{EcLevel, Version};

use super::layout::QrLayout;
use super::segments::{self, VersionCapacity};

pub(super) const LARGEST_VERSION: u8 = 14;
/// The bit stream starts with four zeros, whose modules make way for the mark in the corner.
const LEADING_BITS: usize = 4;

/// How a symbol's codewords are divided for error correction. All its blocks are alike.
#[derive(Clone, Copy)]
struct Blocks {
    count: u8,
    data_words: u8,
    check_words: u8,
}

const fn blocks(count: u8, data_words: u8, check_words: u8) -> Blocks {
    Blocks {
        count,
        data_words,
        check_words,
    }
}

/// A row for each version, with the levels L, M, Q and H.
#[rustfmt::skip]
const BLOCKS: [[Blocks; 4]; LARGEST_VERSION as usize] = [
    [blocks(1, 19, 7), blocks(1, 16, 10), blocks(1, 13, 13), blocks(1, 9, 17)],
    [blocks(1, 36, 10), blocks(1, 30, 16), blocks(1, 24, 22), blocks(1, 16, 30)],
    [blocks(1, 57, 15), blocks(1, 44, 28), blocks(1, 36, 36), blocks(1, 24, 48)],
    [blocks(1, 80, 20), blocks(1, 60, 40), blocks(1, 50, 50), blocks(1, 34, 66)],
    [blocks(1, 108, 26), blocks(1, 82, 52), blocks(1, 68, 66), blocks(2, 23, 44)],
    [blocks(1, 136, 34), blocks(2, 53, 32), blocks(2, 43, 42), blocks(2, 29, 56)],
    [blocks(1, 170, 42), blocks(2, 66, 40), blocks(2, 54, 52), blocks(3, 24, 46)],
    [blocks(2, 104, 24), blocks(2, 80, 48), blocks(2, 64, 64), blocks(3, 29, 56)],
    [blocks(2, 123, 30), blocks(2, 93, 60), blocks(3, 52, 50), blocks(3, 34, 68)],
    [blocks(2, 145, 34), blocks(2, 111, 68), blocks(3, 61, 58), blocks(4, 31, 58)],
    [blocks(2, 168, 40), blocks(4, 64, 40), blocks(4, 52, 52), blocks(5, 29, 54)],
    [blocks(2, 192, 46), blocks(4, 73, 46), blocks(4, 61, 58), blocks(5, 33, 62)],
    [blocks(3, 144, 36), blocks(4, 83, 52), blocks(4, 69, 66), blocks(6, 32, 58)],
    [blocks(3, 163, 40), blocks(4, 92, 60), blocks(5, 62, 60), blocks(6, 35, 66)],
];

/// The eight modules of one codeword, named by the one at the lower right.
#[derive(Clone, Copy)]
struct Slot {
    right: usize,
    bottom: usize,
    /// 2 for a tall slot and 4 for a flat one.
    width: usize,
}

/// Lays the data out in the first of the versions `numbers` that holds it.
pub(super) fn layout(
    data: &[u8],
    level: EcLevel,
    numbers: impl Iterator<Item = u8>,
) -> Option<QrLayout> {
    let blocks_of = |number: usize| BLOCKS[number - 1][level as usize];
    let rooms = numbers.map(|number| {
        let blocks = blocks_of(number.into());
        VersionCapacity {
            version: Version::Normal(number.into()),
            capacity_bits: 8 * usize::from(blocks.count) * usize::from(blocks.data_words),
            leading_bits: LEADING_BITS,
        }
    });
    let stream = segments::fit(data, rooms)?;
    let mut layout = QrLayout::model_1(stream.version);
    let side = layout.ink.side;
    let blocks = blocks_of(version_number(side));

    // Nothing is interleaved: the data of all blocks comes first, and then their check words.
    let mut words = stream.bytes.clone();
    for block in stream.bytes.chunks(blocks.data_words.into()) {
        words.extend(create_error_correction_code(
            block,
            blocks.check_words.into(),
        ));
    }
    draw_edge_marks(&mut layout);
    for (word, slot) in words.into_iter().zip(slots(side)) {
        // The highest bit is at the lower right. The others run leftwards, row by row upwards.
        for bit in (0..8).filter(|bit| word & (0x80 >> bit) != 0) {
            let x = slot.right - bit % slot.width;
            layout.ink.set(x, slot.bottom - bit / slot.width, true);
        }
    }
    Some(layout)
}

fn version_number(side: usize) -> usize {
    (side - 17) / 4
}

/// Whether the slot that is `index` slots from the lower right corner, along the right or the
/// bottom edge, holds an extension pattern instead of a codeword.
fn is_extension(index: usize, side: usize) -> bool {
    index.is_multiple_of(2) && (2..=version_number(side)).contains(&index)
}

/// Draws the extension patterns, which do the work of model 2's alignment patterns, and the mark
/// in the lower right corner.
fn draw_edge_marks(layout: &mut QrLayout) {
    let side = layout.ink.side;
    let last = side - 1;
    for index in (0..side / 4).filter(|&index| is_extension(index, side)) {
        for step in 0..4 {
            let along = last - 4 * index - step;
            layout.set_fixed_mirrored(last, along, true);
            layout.set_fixed_mirrored(last - 1, along, false);
        }
    }
    layout.set_fixed_mirrored(last, last, true);
    layout.set_fixed_mirrored(last, last - 1, false);
    layout.set_fixed_mirrored(last - 1, last - 1, false);
}

/// The places of the codewords in order: strips from right to left, each from the bottom up.
fn slots(side: usize) -> Vec<Slot> {
    let number = version_number(side);
    let last = side - 1;
    let tall = |right, bottom| Slot {
        right,
        bottom,
        width: 2,
    };
    let mut slots = Vec::new();

    // Two strips of tall slots lie below the upper right finder.
    for right in [last, last - 2] {
        for index in 0..number + 2 {
            if right != last || !is_extension(index, side) {
                slots.push(tall(right, last - 4 * index));
            }
        }
    }
    // Strips of flat slots fill the middle. They step over the timing pattern in row 6.
    for strip in 1..=number + 1 {
        for bottom in (8..=last).rev().step_by(2).chain([5, 3, 1]) {
            let meets_finder = strip == 1 && bottom < 10;
            let meets_extension = bottom == last && is_extension(strip, side);
            if !meets_finder && !meets_extension {
                slots.push(Slot {
                    right: last - 4 * strip,
                    bottom,
                    width: 4,
                });
            }
        }
    }
    // Four strips of tall slots lie between the two left finders, and step over column 6.
    for right in [8, 5, 3, 1] {
        for index in 0..number {
            slots.push(tall(right, last - 8 - 4 * index));
        }
    }
    slots
}

#[cfg(test)]
mod tests {
    use super::super::{mask, qr_model_1};
    use super::*;
    use crate::paper::Bitmap;

    /// Made by a separate encoder, which reproduces a real symbol module for module.
    const SAMPLE: &str = "\
#######.###.##.#..##..#######
#.....#....#.##.###.#.#.....#
#.###.#.##..#...###.#.#.###.#
#.###.#..#..#......#..#.###.#
#.###.#..#.#..##..##..#.###.#
#.....#.#.#.###.###.#.#.....#
#######.#.#.#.#.#.#.#.#######
.........#.##..#...#.........
.#.#..#..##..##.###.#..#..#.#
.#..##.##..###..##..#..#.#..#
###...#.###.#..#...#.##.#.#.#
..#........#...#...#.#..###.#
##....#.#..####.###.#..#..###
#......#...#.#..##..#..#.#.##
##.##.#.#####..#...#.##.#...#
..##....#......#...#.#..#.#..
#.....#####.###.###.#..#..##.
#.#..#.....###..##..#..#.##.#
###...#...###..#...#.##.###.#
#..##..##.##...#...#.#..#...#
#...#####...###.###.#..#.#..#
........#..#.#..##..#..#...#.
#######...###..#...#.##.#.###
#.....#..##....#...#.#..#..#.
#.###.#.....###.###.#..#..#.#
#.###.#.#.##.#..##..#..#..###
#.###.#...##...#...#.##.#...#
#.....#.#.#....#.....#..#.#..
#######...#####.#####..#....#";

    fn with_mask(data: &[u8], version: u8, mask: usize) -> Bitmap {
        let layout = layout(data, EcLevel::M, version..=version).unwrap();
        mask::apply(&layout, EcLevel::M, mask).to_bitmap()
    }

    #[test]
    fn a_symbol_matches_another_encoders_module_for_module() {
        let symbol = with_mask(b"TEAROFF 1", 3, 0);
        let row = |y| -> String {
            let module = |x| if symbol.is_ink(x, y) { '#' } else { '.' };
            (0..symbol.width()).map(module).collect()
        };
        let rows: Vec<String> = (0..symbol.height()).map(row).collect();
        assert_eq!(rows, SAMPLE.lines().collect::<Vec<_>>());
    }

    #[test]
    fn the_version_and_mask_are_those_of_the_real_symbol_among_zxing_cpps_samples() {
        let data = b"QR Code Model 1 ";
        assert_eq!(
            qr_model_1(data, crate::symbol::QrLevel::M, None),
            Ok(with_mask(data, 2, 5))
        );
    }
}
