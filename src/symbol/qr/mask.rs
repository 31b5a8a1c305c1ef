//! Choosing the mask by the standard's rules.
//!
//! Every penalty is counted down the columns, 64 at a time. Rows are the columns of the transposed symbol.

use qrcode::EcLevel;

use super::grid::{Grid, STRIP_MODULES, columns_before};
use super::layout::Layout;

/// All masks repeat after this many modules, both ways.
const PERIOD: usize = 12;
/// Micro QR's four masks are these of the eight.
const MICRO_MASKS: [usize; 4] = [1, 4, 6, 7];

/// The first rows of a mask, high bit leftmost, wide enough to cut a strip from at any phase.
type Pattern = [u128; PERIOD];

static UPRIGHT: [Pattern; 8] = patterns(false);
static TRANSPOSED: [Pattern; 8] = patterns(true);

const fn flips(mask: usize, x: usize, y: usize) -> bool {
    0 == match mask {
        0 => (x + y) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (x + y) % 3,
        4 => (y / 2 + x / 3) % 2,
        5 => x * y % 2 + x * y % 3,
        6 => (x * y + x * y % 3) % 2,
        _ => (x + y + x * y % 3) % 2,
    }
}

const fn patterns(transposed: bool) -> [Pattern; 8] {
    let mut patterns = [[0; PERIOD]; 8];
    let mut index = 0;
    while index < 8 * PERIOD * 128 {
        let (mask, y, x) = (index / 128 / PERIOD, index / 128 % PERIOD, index % 128);
        let flipped = if transposed {
            flips(mask, y, x)
        } else {
            flips(mask, x, y)
        };
        patterns[mask][y] |= (flipped as u128) << (127 - x);
        index += 1;
    }
    patterns
}

/// The finished symbol.
pub(super) fn apply_best(layout: &Layout, level: EcLevel) -> Grid {
    let finished = |number, pattern| {
        let mut symbol = masked(&layout.ink, &layout.data_area, pattern);
        layout.format_modules(level, number, |x, y| symbol.set(x, y, true));
        symbol
    };
    let best = if layout.version.is_micro() {
        let symbols = MICRO_MASKS
            .iter()
            .enumerate()
            .map(|(number, &mask)| finished(number, &UPRIGHT[mask]));
        symbols.rev().max_by_key(micro_score)
    } else {
        let turned_ink = layout.ink.transposed();
        let scored = (0..8).map(|mask| {
            let symbol = finished(mask, &UPRIGHT[mask]);
            let mut turned = masked(&turned_ink, &layout.data_area, &TRANSPOSED[mask]);
            layout.format_modules(level, mask, |x, y| turned.set(y, x, true));
            (penalty(&symbol, &turned), symbol)
        });
        scored
            .min_by_key(|(penalty, _)| *penalty)
            .map(|(_, symbol)| symbol)
    };
    best.expect("there are masks to choose from")
}

fn masked(ink: &Grid, data_area: &Grid, pattern: &Pattern) -> Grid {
    let mut symbol = ink.clone();
    for (index, (strip, area)) in symbol
        .words
        .chunks_exact_mut(ink.side)
        .zip(data_area.strips())
        .enumerate()
    {
        let rows = pattern.map(|row| (row << (index * STRIP_MODULES % PERIOD) >> 64) as u64);
        for ((word, area), flips) in strip.iter_mut().zip(area).zip(rows.iter().cycle()) {
            *word ^= area & flips;
        }
    }
    symbol
}

/// Micro QR wants its two open edges dark, above all the lighter of them.
fn micro_score(symbol: &Grid) -> usize {
    let last = symbol.side - 1;
    let right = (1..=last).filter(|&y| symbol.get(last, y)).count();
    let bottom = (1..=last).filter(|&x| symbol.get(x, last)).count();
    16 * right.min(bottom) + right.max(bottom)
}

fn penalty(symbol: &Grid, transposed: &Grid) -> u32 {
    column_penalty(symbol)
        + column_penalty(transposed)
        + block_penalty(symbol)
        + balance_penalty(symbol)
}

fn column_penalty(symbol: &Grid) -> u32 {
    let strips = symbol.strips().enumerate();
    strips
        .map(|(index, strip)| {
            run_penalty(strip, columns_before(symbol.side, index)) + finder_penalty(strip)
        })
        .sum()
}

/// 3 for five modules of one colour in a line, and 1 for each further module.
fn run_penalty(strip: &[u64], columns: u64) -> u32 {
    let (mut total, mut runs_above) = (0, 0);
    for &[a, b, c, d, e] in strip.array_windows() {
        let runs = columns & !((a ^ b) | (b ^ c) | (c ^ d) | (d ^ e));
        total += runs.count_ones() + 2 * (runs & !runs_above).count_ones();
        runs_above = runs;
    }
    total
}

/// 40 for a finder's 1:1:3:1:1 with four light modules on either side. The quiet zone is light.
fn finder_penalty(strip: &[u64]) -> u32 {
    let mut count = 0;
    for (y, &[a, b, c, d, e, f, g]) in strip.array_windows().enumerate() {
        let lookalikes = a & !b & c & d & e & !f & g;
        if lookalikes != 0 {
            let above = strip[y.saturating_sub(4)..y]
                .iter()
                .fold(0, |ink, row| ink | row);
            let below = strip[y + 7..].iter().take(4).fold(0, |ink, row| ink | row);
            count += (lookalikes & !(above & below)).count_ones();
        }
    }
    40 * count
}

/// 3 for each two by two block of one colour.
fn block_penalty(symbol: &Grid) -> u32 {
    let mut count = 0;
    for (index, strip) in symbol.strips().enumerate() {
        let (columns, next_strip) = (
            columns_before(symbol.side - 1, index),
            &symbol.words[(index + 1) * symbol.side..],
        );
        let to_the_right =
            |y: usize| strip[y] << 1 | next_strip.get(y).map_or(0, |word| word >> 63);
        for (y, &[top, bottom]) in strip.array_windows().enumerate() {
            count += (columns
                & !((top ^ bottom) | (top ^ to_the_right(y)) | (top ^ to_the_right(y + 1))))
            .count_ones();
        }
    }
    3 * count
}

/// 10 for each whole 5 percent by which the share of dark modules is off a half.
fn balance_penalty(symbol: &Grid) -> u32 {
    let (dark, all) = (
        symbol
            .words
            .iter()
            .map(|word| word.count_ones())
            .sum::<u32>(),
        symbol.side.pow(2) as u32,
    );
    10 * ((20 * dark).abs_diff(10 * all) / all)
}
