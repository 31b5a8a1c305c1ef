//! Pairs the rows of two pictures, so that an inserted line leaves what is below it unchanged.

use std::ops::Range;

use super::sequence::{Segment, append, segments};
use crate::snapshot::picture::Picture;

/// Rows can match by chance, as the feet of two different lines do. So matching rows between two
/// changes count only if the picture changes from row to row at least this often among them.
const LEAST_DISTINCT_ROWS: usize = 8;
/// The unchanged rows that are added to each side of a change.
const MARGIN_ROWS: usize = 16;
/// No printer is wider. Whatever lies beyond this in a PNG is left out of the diff picture.
pub(super) const WIDEST_DOTS: u32 = 4096;

/// A row of the old picture, and the row of the new one that stands for it.
#[derive(Clone, Copy, Debug)]
pub(super) struct RowPair {
    /// `None` if the new row was inserted.
    pub old: Option<u32>,
    /// `None` if the old row was removed.
    pub new: Option<u32>,
}

/// Rows that are known to stand for each other, because they hold the same line.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pin {
    pub old_top: u32,
    pub new_top: u32,
    pub row_count: u32,
}

/// How the rows of two pictures correspond. The pictures may differ in width; the narrower one is
/// taken to be white on the right.
pub(super) struct Alignment<'a> {
    old: &'a Picture,
    new: &'a Picture,
    bands: Vec<Band>,
}

/// A run of pairs in which each row follows the one before.
struct Band {
    first: RowPair,
    row_count: u32,
}

impl<'a> Alignment<'a> {
    /// The `pins` lie within both pictures, from the top, and apart. The rows between them are
    /// paired by their dots.
    pub fn new(old: &'a Picture, new: &'a Picture, pins: &[Pin]) -> Self {
        let mut alignment = Self {
            old,
            new,
            bands: Vec::new(),
        };
        let mut old_y = 0;
        let mut new_y = 0;
        for pin in pins {
            let old_top = pin.old_top as usize;
            let new_top = pin.new_top as usize;
            let row_count = pin.row_count as usize;
            alignment.add_by_dots(old_y..old_top, new_y..new_top);
            alignment.add_band(Some(old_top), Some(new_top), row_count);
            old_y = old_top + row_count;
            new_y = new_top + row_count;
        }
        alignment.add_by_dots(old_y..old.height() as usize, new_y..new.height() as usize);
        alignment
    }

    /// Every row of both pictures, from the top.
    pub fn pairs(&self) -> impl Iterator<Item = RowPair> {
        self.bands.iter().flat_map(|band| {
            (0..band.row_count).map(|step| RowPair {
                old: band.first.old.map(|y| y + step),
                new: band.first.new.map(|y| y + step),
            })
        })
    }

    /// The dots of the pair's old row. There are none if it has no old row.
    pub fn old_row(&self, pair: RowPair) -> &'a [u8] {
        pair.old.map_or(&[], |y| row(self.old, y as usize))
    }

    pub fn new_row(&self, pair: RowPair) -> &'a [u8] {
        pair.new.map_or(&[], |y| row(self.new, y as usize))
    }

    pub fn is_changed(&self, pair: RowPair) -> bool {
        pair.old.is_none() || pair.new.is_none() || self.old_row(pair) != self.new_row(pair)
    }

    fn add_by_dots(&mut self, old: Range<usize>, new: Range<usize>) {
        let mut segments = matching_rows(
            &checksums(self.old, old.clone()),
            &checksums(self.new, new.clone()),
        );
        widen_changes(&mut segments);
        for segment in segments {
            self.add_segment(
                old.start + segment.old.start..old.start + segment.old.end,
                new.start + segment.new.start..new.start + segment.new.end,
            );
        }
    }

    /// Pairs as many rows as the shorter range has: some from the top, and the rest from the
    /// bottom. The longer range's other rows lie between those, as inserted or removed.
    fn add_segment(&mut self, old: Range<usize>, new: Range<usize>) {
        let paired = old.len().min(new.len());
        let above = if old.len() < new.len() {
            best_split(self.old, old.clone(), self.new, new.clone())
        } else {
            best_split(self.new, new.clone(), self.old, old.clone())
        };
        let below = paired - above;
        self.add_band(Some(old.start), Some(new.start), above);
        self.add_band(Some(old.start + above), None, old.len() - paired);
        self.add_band(None, Some(new.start + above), new.len() - paired);
        self.add_band(Some(old.end - below), Some(new.end - below), below);
    }

    fn add_band(&mut self, old_top: Option<usize>, new_top: Option<usize>, row_count: usize) {
        if row_count > 0 {
            self.bands.push(Band {
                first: RowPair {
                    old: old_top.map(|y| y as u32),
                    new: new_top.map(|y| y as u32),
                },
                row_count: row_count as u32,
            });
        }
    }
}

/// A row without the white at its right end, so that rows of pictures of any width compare alike.
fn row(picture: &Picture, y: usize) -> &[u8] {
    let bytes = picture.row(y as u32);
    let bytes = &bytes[..bytes.len().min(WIDEST_DOTS as usize / 8)];
    let last_ink = bytes.iter().rposition(|&byte| byte != 0);
    &bytes[..last_ink.map_or(0, |index| index + 1)]
}

/// For each byte of two rows, the dots that only one of them has.
fn differing_dots<'a>(a: &'a [u8], b: &'a [u8]) -> impl Iterator<Item = u8> {
    let shared = a.len().min(b.len());
    let in_both = a.iter().zip(b).map(|(a, b)| a ^ b);
    in_both.chain(a[shared..].iter().chain(&b[shared..]).copied())
}

fn count_differing_dots(a: &[u8], b: &[u8]) -> i64 {
    let counts = differing_dots(a, b).map(|byte| i64::from(byte.count_ones()));
    counts.sum()
}

/// Checksums take little memory. Two rows that share one by chance are at worst paired badly.
fn checksums(picture: &Picture, rows: Range<usize>) -> Vec<u32> {
    rows.map(|y| crc32fast::hash(row(picture, y))).collect()
}

/// Divides the checksums of both pictures into runs that are the same, and runs that are not.
fn matching_rows(old_rows: &[u32], new_rows: &[u32]) -> Vec<Segment> {
    let found = segments(old_rows, new_rows);

    let mut kept = Vec::new();
    for (index, segment) in found.iter().enumerate() {
        let is_at_an_end = index == 0 || index == found.len() - 1;
        let distinct_rows = old_rows[segment.old.clone()].chunk_by(|a, b| a == b);
        let is_chance = !is_at_an_end && distinct_rows.count() < LEAST_DISTINCT_ROWS;
        let is_same = segment.is_same && !is_chance;
        append(&mut kept, segment.old.len(), segment.new.len(), is_same);
    }
    kept
}

/// Gives each change a few of the rows around it, so that an inserted line can be centred in its
/// white space.
fn widen_changes(segments: &mut [Segment]) {
    for index in 1..segments.len() {
        let (before, after) = segments.split_at_mut(index);
        let above = &mut before[index - 1];
        let below = &mut after[0];
        if above.is_same {
            let rows = MARGIN_ROWS.min(above.old.len());
            above.old.end -= rows;
            above.new.end -= rows;
        } else {
            // Half of the unchanged rows are left for the next change.
            let rows = MARGIN_ROWS.min(below.old.len() / 2);
            above.old.end += rows;
            above.new.end += rows;
        }
        below.old.start = above.old.end;
        below.new.start = above.new.end;
    }
}

/// How many of the shorter range's rows to pair from the top, for the fewest dots to differ. The
/// rest are paired from the bottom. If several numbers are as good, the middle one is chosen. The
/// diff picture opens a gap there, so white paper comes before all else.
fn best_split(
    short: &Picture,
    short_rows: Range<usize>,
    long: &Picture,
    long_rows: Range<usize>,
) -> usize {
    let extra_rows = long_rows.len() - short_rows.len();
    if extra_rows == 0 {
        return short_rows.len();
    }

    // Each step pairs one more row from the top, and so moves the unpaired rows down by one. All
    // the ink of an unpaired row counts as a difference.
    let mut costs = Vec::with_capacity(short_rows.len() + 1);
    let mut cost = 0;
    costs.push((tear(short, short_rows.start), cost));
    for (short_y, long_y) in short_rows.zip(long_rows) {
        let short_row = row(short, short_y);
        let upper = row(long, long_y);
        let lower = row(long, long_y + extra_rows);
        cost += count_differing_dots(short_row, upper) - count_differing_dots(upper, &[]);
        cost -= count_differing_dots(short_row, lower) - count_differing_dots(lower, &[]);
        costs.push((tear(short, short_y + 1), cost));
    }

    let least = costs.iter().copied().min().unwrap_or_default();
    let best = || (0..costs.len()).filter(|&split| costs[split] == least);
    best().nth(best().count() / 2).unwrap_or_default()
}

/// What a gap in a picture would part. The lesser is the better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Tear {
    #[default]
    Nothing,
    /// Ink that nearly touches, such as an `i` and its dot.
    Neighbours,
    Ink,
}

/// What a gap above row `y` would part.
fn tear(picture: &Picture, y: usize) -> Tear {
    const NEAR_ROWS: usize = 3;
    let has_ink = |y: usize| !row(picture, y).is_empty();
    let white_above = (0..y).rev().take(NEAR_ROWS).position(has_ink);
    let white_below = (y..picture.height() as usize)
        .take(NEAR_ROWS)
        .position(has_ink);
    match white_above
        .zip(white_below)
        .map(|(above, below)| above + below)
    {
        Some(0) => Tear::Ink,
        Some(..=NEAR_ROWS) => Tear::Neighbours,
        _ => Tear::Nothing,
    }
}
