//! Two pictures with their rows paired, cut down to what a reviewer needs, and the regions in which they differ.

use std::borrow::Cow;
use std::collections::BTreeMap;

use image::{GrayImage, Luma};
use imageproc::region_labelling::{Connectivity, connected_components};

use super::align::{RowPair, pair_rows};
use crate::paper::{Bitmap, Rect};

/// Rows kept on each side of a change, when the whole is too long to show.
const CONTEXT_ROWS: usize = 120;
const LONGEST_UNFOLDED_ROWS: usize = 1600;
const FOLD_ROWS: usize = 40;
/// These bound the memory that a diff picture takes.
const MOST_DOTS: usize = 4_000_000;
const WIDEST_DOTS: u32 = 4096;
/// Changed dots in neighbouring tiles belong to one region.
const TILE_DOTS: (u32, u32) = (24, 4);

/// What a row of the panels shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Row {
    Both,
    Removed,
    Added,
    /// Stands for this many rows that are left out.
    Fold(usize),
}

#[derive(Debug)]
pub(in crate::snapshot) struct Panels {
    /// Of one size, and white wherever a row belongs to the other alone.
    pub expected: Bitmap,
    pub actual: Bitmap,
    pub(super) rows: Vec<Row>,
    pub(super) regions: Vec<Rect>,
}

/// How two whole pictures differ, once their rows are paired.
#[derive(Debug, Default)]
pub(super) struct Tally {
    pub dots: u64,
    /// The first changed dot, as its column and its row in the new picture.
    pub first_dot: Option<(u32, u32)>,
}

impl Panels {
    pub(super) fn new(expected: &Bitmap, actual: &Bitmap) -> (Self, Tally) {
        let width = expected.width().max(actual.width()).clamp(1, WIDEST_DOTS);
        let [old, new] = [expected, actual].map(|picture| match picture.width() == width {
            true => Cow::Borrowed(picture),
            false => Cow::Owned(picture.cropped(Rect::new(0, 0, width, picture.height()))),
        });
        let pairs = pair_rows(&old, &new);
        let is_changed =
            |pair: &RowPair| !matches!(*pair, (Some(was), Some(is)) if old.row(was) == new.row(is));
        let shown = fold(
            &pairs,
            &pairs.iter().map(is_changed).collect::<Vec<_>>(),
            MOST_DOTS / width as usize,
        );
        let blank = Bitmap::new(width, shown.len().max(1) as u32);
        let mut panels = Self {
            expected: blank.clone(),
            actual: blank,
            rows: Vec::new(),
            regions: Vec::new(),
        };
        for ((row, (was, is)), y) in shown.into_iter().zip(0..) {
            was.into_iter()
                .for_each(|was| panels.expected.row_mut(y).copy_from_slice(old.row(was)));
            is.into_iter()
                .for_each(|is| panels.actual.row_mut(y).copy_from_slice(new.row(is)));
            panels.rows.push(row);
        }
        panels.regions = panels.find_regions();
        (panels, tally(&pairs, &old, &new))
    }

    fn find_regions(&self) -> Vec<Rect> {
        let (width, (across, down)) = (self.actual.width(), TILE_DOTS);
        let mut tiles: BTreeMap<(u32, u32), Rect> = BTreeMap::new();
        for (&row, y) in self.rows.iter().zip(0..) {
            let is_unpaired = matches!(row, Row::Removed | Row::Added);
            if is_unpaired || self.expected.row(y) != self.actual.row(y) {
                for x in (0..width).filter(|&x| {
                    is_unpaired || self.expected.is_ink(x, y) != self.actual.is_ink(x, y)
                }) {
                    let dot = Rect::new(x, y, 1, 1);
                    tiles
                        .entry((x / across, y / down))
                        .and_modify(|tile| *tile = tile.union(dot))
                        .or_insert(dot);
                }
            }
        }
        // The spare column keeps the map from being a single pixel, which cannot be labelled.
        let mut map = GrayImage::new(
            width.div_ceil(across) + 1,
            self.actual.height().div_ceil(down),
        );
        tiles
            .keys()
            .for_each(|&(x, y)| map.put_pixel(x, y, Luma([1])));
        let labels = connected_components(&map, Connectivity::Eight, Luma([0]));
        let mut regions = BTreeMap::new();
        for ((x, y), tile) in tiles {
            regions
                .entry(labels[(x, y)][0])
                .and_modify(|region: &mut Rect| *region = region.union(tile))
                .or_insert(tile);
        }
        regions.into_values().collect()
    }
}

/// Leaves out the unchanged parts of a long receipt, and whatever comes after `most_rows`.
fn fold(pairs: &[RowPair], is_changed: &[bool], most_rows: usize) -> Vec<(Row, RowPair)> {
    let paired = |&pair: &RowPair| match pair {
        (Some(_), Some(_)) => (Row::Both, pair),
        (Some(_), None) => (Row::Removed, pair),
        (None, _) => (Row::Added, pair),
    };
    let folded = |rows: usize| std::iter::repeat_n((Row::Fold(rows), (None, None)), FOLD_ROWS);
    let (mut shown, mut rest) = (Vec::new(), pairs);
    for run in is_changed.chunk_by(|a, b| a == b) {
        let folds = !run[0]
            && pairs.len() > LONGEST_UNFOLDED_ROWS.min(most_rows)
            && run.len() > 3 * CONTEXT_ROWS;
        let room = most_rows.saturating_sub(shown.len());
        if room < if folds { 3 * CONTEXT_ROWS } else { run.len() } {
            shown.extend(
                rest[..room]
                    .iter()
                    .map(paired)
                    .chain(folded(rest.len() - room)),
            );
            break;
        }
        let part = rest.split_off(..run.len()).unwrap_or_default();
        if folds {
            shown.extend(
                part[..CONTEXT_ROWS]
                    .iter()
                    .map(paired)
                    .chain(folded(part.len() - 2 * CONTEXT_ROWS)),
            );
        }
        shown.extend(
            part[if folds { part.len() - CONTEXT_ROWS } else { 0 }..]
                .iter()
                .map(paired),
        );
    }
    shown
}

fn tally(pairs: &[RowPair], old: &Bitmap, new: &Bitmap) -> Tally {
    let (blank, mut tally, mut y) = (vec![0; new.stride()], Tally::default(), 0);
    for &(was, is) in pairs {
        y = is.unwrap_or(y);
        let (before, after) = (
            was.map_or(&*blank, |was| old.row(was)),
            is.map_or(&*blank, |is| new.row(is)),
        );
        for (changed, byte) in before
            .iter()
            .zip(after)
            .map(|(a, b)| a ^ b)
            .zip(0..)
            .filter(|&(changed, _)| changed != 0)
        {
            tally.dots += u64::from(changed.count_ones());
            tally
                .first_dot
                .get_or_insert((byte * 8 + changed.leading_zeros(), y));
        }
    }
    tally
}
