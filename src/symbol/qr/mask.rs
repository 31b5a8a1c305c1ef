//! Chooses a symbol's mask by the standard's rules: each mask is tried, and the one with the least
//! penalty wins.
//!
//! For speed, penalties are counted down 64 columns at a time. The rows are scored in the same way,
//! as the columns of the transposed symbol.

use qrcode::EcLevel;

use super::grid::{ModuleGrid, STRIP_MODULES, columns_before};
use super::layout::QrLayout;

/// All masks repeat after this many modules, both ways.
const PERIOD: usize = 12;
/// Micro QR's four masks are these of the eight.
const MICRO_MASKS: [usize; 4] = [1, 4, 6, 7];

/// The first [`PERIOD`] rows of a mask, with the high bit leftmost. The rows are 128 modules wide,
/// so that the 64 of a strip can be taken from them wherever in the period the strip starts.
type Pattern = [u128; PERIOD];

static UPRIGHT: [Pattern; 8] = patterns(false);
static TRANSPOSED: [Pattern; 8] = patterns(true);

/// Whether mask number `mask` inverts the module at (`x`, `y`).
const fn flips(mask: usize, x: usize, y: usize) -> bool {
    let remainder = match mask {
        0 => (x + y) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (x + y) % 3,
        4 => (y / 2 + x / 3) % 2,
        5 => x * y % 2 + x * y % 3,
        6 => (x * y + x * y % 3) % 2,
        _ => (x + y + x * y % 3) % 2,
    };
    remainder == 0
}

const fn patterns(transposed: bool) -> [Pattern; 8] {
    let mut patterns = [[0; PERIOD]; 8];
    let mut index = 0;
    while index < 8 * PERIOD * 128 {
        let mask = index / 128 / PERIOD;
        let y = index / 128 % PERIOD;
        let x = index % 128;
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

/// The finished symbol: `layout` under its best mask, with the format information drawn in.
pub(super) fn apply_best(layout: &QrLayout, level: EcLevel) -> ModuleGrid {
    let best = if layout.version.is_micro() {
        best_micro(layout, level)
    } else {
        best_full_size(layout, level)
    };
    best.expect("there are masks to choose from")
}

fn best_micro(layout: &QrLayout, level: EcLevel) -> Option<ModuleGrid> {
    // `max_by_key` takes the last of equals, and a tie should go to the lowest number.
    (0..MICRO_MASKS.len())
        .rev()
        .map(|number| finished(layout, level, number, &UPRIGHT[MICRO_MASKS[number]]))
        .max_by_key(micro_score)
}

fn best_full_size(layout: &QrLayout, level: EcLevel) -> Option<ModuleGrid> {
    let transposed_ink = layout.ink.transposed();
    let mut best = None;
    let mut least_penalty = u32::MAX;
    for (number, transposed_pattern) in TRANSPOSED.iter().enumerate() {
        let symbol = apply(layout, level, number);
        let mut transposed = masked(&transposed_ink, &layout.data_area, transposed_pattern);
        layout.format_modules(level, number, |x, y| transposed.set(y, x, true));
        let penalty = penalty(&symbol, &transposed);
        if penalty < least_penalty {
            least_penalty = penalty;
            best = Some(symbol);
        }
    }
    best
}

/// A full-size symbol under the mask with this number.
pub(super) fn apply(layout: &QrLayout, level: EcLevel, number: usize) -> ModuleGrid {
    finished(layout, level, number, &UPRIGHT[number])
}

/// The symbol under one mask. `number` is what the format information calls that mask.
fn finished(layout: &QrLayout, level: EcLevel, number: usize, pattern: &Pattern) -> ModuleGrid {
    let mut symbol = masked(&layout.ink, &layout.data_area, pattern);
    layout.format_modules(level, number, |x, y| symbol.set(x, y, true));
    symbol
}

/// `ink` with the modules of the data area inverted wherever `pattern` says.
fn masked(ink: &ModuleGrid, data_area: &ModuleGrid, pattern: &Pattern) -> ModuleGrid {
    let mut symbol = ink.clone();
    let strips = symbol.words.chunks_exact_mut(ink.side);
    for (index, (strip, area)) in strips.zip(data_area.strips()).enumerate() {
        let phase = index * STRIP_MODULES % PERIOD;
        let rows = pattern.map(|row| (row << phase >> 64) as u64);
        for ((word, area), flips) in strip.iter_mut().zip(area).zip(rows.iter().cycle()) {
            *word ^= area & flips;
        }
    }
    symbol
}

/// A Micro QR symbol is better the more dark modules its right and bottom edges have, since no
/// finder marks those. The edge with fewer of them counts 16 times.
fn micro_score(symbol: &ModuleGrid) -> usize {
    let last = symbol.side - 1;
    let right = (1..=last).filter(|&y| symbol.get(last, y)).count();
    let bottom = (1..=last).filter(|&x| symbol.get(x, last)).count();
    16 * right.min(bottom) + right.max(bottom)
}

fn penalty(symbol: &ModuleGrid, transposed: &ModuleGrid) -> u32 {
    column_penalty(symbol)
        + column_penalty(transposed)
        + block_penalty(symbol)
        + balance_penalty(symbol)
}

fn column_penalty(symbol: &ModuleGrid) -> u32 {
    let mut total = 0;
    for (index, strip) in symbol.strips().enumerate() {
        total += run_penalty(strip, columns_before(symbol.side, index));
        total += finder_penalty(strip);
    }
    total
}

/// A penalty of 3 for five modules of one colour in a line, and 1 for each further module.
fn run_penalty(strip: &[u64], columns: u64) -> u32 {
    let mut total = 0;
    let mut runs_above = 0;
    for &[a, b, c, d, e] in strip.array_windows() {
        let runs = columns & !((a ^ b) | (b ^ c) | (c ^ d) | (d ^ e));
        let new_runs = runs & !runs_above;
        total += runs.count_ones() + 2 * new_runs.count_ones();
        runs_above = runs;
    }
    total
}

/// A penalty of 40 for each pattern that looks like a finder: the widths 1:1:3:1:1, with four light
/// modules before or after. Modules outside the symbol count as light.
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

/// A penalty of 3 for each two by two block of one colour.
fn block_penalty(symbol: &ModuleGrid) -> u32 {
    let mut count = 0;
    for (index, strip) in symbol.strips().enumerate() {
        let columns = columns_before(symbol.side - 1, index);
        let next_strip = &symbol.words[(index + 1) * symbol.side..];
        // Row `y` moved one module left, so that each bit lines up with its right-hand neighbour.
        let to_the_right =
            |y: usize| strip[y] << 1 | next_strip.get(y).map_or(0, |word| word >> 63);
        for (y, &[top, bottom]) in strip.array_windows().enumerate() {
            let differs = (top ^ bottom) | (top ^ to_the_right(y)) | (top ^ to_the_right(y + 1));
            count += (columns & !differs).count_ones();
        }
    }
    3 * count
}

/// A penalty of 10 for each whole 5 percent by which the share of dark modules differs from half.
fn balance_penalty(symbol: &ModuleGrid) -> u32 {
    let dark: u32 = symbol.words.iter().map(|word| word.count_ones()).sum();
    let all = symbol.side.pow(2) as u32;
    10 * ((20 * dark).abs_diff(10 * all) / all)
}
