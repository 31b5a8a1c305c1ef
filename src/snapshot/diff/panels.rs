//! Two pictures with their rows paired and cut down to what a reviewer needs, and the regions in
//! which they differ.

use std::collections::BTreeMap;

use image::{GrayImage, Luma};
use imageproc::region_labelling::{Connectivity, connected_components};

use super::align::{Alignment, RowPair, WIDEST_DOTS};
use crate::paper::{Bitmap, Rect};

/// A receipt up to this long is shown whole. In a longer one, unchanged parts are folded away.
const LONGEST_UNFOLDED_ROWS: usize = 1600;
/// The rows that are kept on each side of a fold.
const CONTEXT_ROWS: usize = 120;
/// An unchanged part must be longer than this to be worth folding.
const FOLDABLE_ROWS: usize = 3 * CONTEXT_ROWS;
/// The height of the gap that stands for a fold.
const FOLD_GAP_ROWS: usize = 40;
/// The size of a panel, which bounds the memory that a diff picture takes.
const MOST_DOTS: u32 = 4_000_000;
/// A column of the diff picture is at least this wide, to make room for the legend.
pub(super) const NARROWEST_COLUMN_DOTS: u32 = 300;
/// Changed dots belong to one region if they lie in neighbouring tiles of this size.
const TILE_WIDTH_DOTS: u32 = 24;
const TILE_HEIGHT_DOTS: u32 = 4;

/// What a row of the panels shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowKind {
    /// A row that both receipts have, though its dots may differ.
    Paired,
    Removed,
    Added,
    /// Part of the gap that stands for rows which are left out.
    Fold {
        hidden_rows: usize,
    },
}

#[derive(Debug)]
pub(in crate::snapshot) struct Panels {
    /// The two pictures have the same size. Each is white in the rows that only the other has.
    pub expected: Bitmap,
    pub actual: Bitmap,
    pub(super) rows: Vec<RowKind>,
    /// A box round each cluster of changed dots.
    pub(super) regions: Vec<Rect>,
}

impl Panels {
    /// `width_dots` is that of the wider picture.
    pub(super) fn new(alignment: &Alignment<'_>, width_dots: u32) -> Self {
        let width = width_dots.clamp(1, WIDEST_DOTS);
        let most_rows = MOST_DOTS / width.max(NARROWEST_COLUMN_DOTS);
        let shown = choose_rows(alignment, most_rows as usize);

        let blank = Bitmap::new(width, shown.len().max(1) as u32);
        let mut panels = Self {
            expected: blank.clone(),
            actual: blank,
            rows: Vec::new(),
            regions: Vec::new(),
        };
        for (y, row) in (0..).zip(shown) {
            let old = alignment.old_row(row.pair);
            let new = alignment.new_row(row.pair);
            panels.expected.row_mut(y)[..old.len()].copy_from_slice(old);
            panels.actual.row_mut(y)[..new.len()].copy_from_slice(new);
            panels.rows.push(row.kind);
        }
        panels.regions = panels.find_regions();
        panels
    }

    fn find_regions(&self) -> Vec<Rect> {
        let tiles = self.changed_tiles();
        // The spare column keeps the map from being a single pixel, which cannot be labelled.
        let mut map = GrayImage::new(
            self.actual.width().div_ceil(TILE_WIDTH_DOTS) + 1,
            self.actual.height().div_ceil(TILE_HEIGHT_DOTS),
        );
        for &(column, row) in tiles.keys() {
            map.put_pixel(column, row, Luma([1]));
        }

        let labels = connected_components(&map, Connectivity::Eight, Luma([0]));
        let mut regions: BTreeMap<u32, Rect> = BTreeMap::new();
        for (position, changed) in tiles {
            let Luma([label]) = labels[position];
            let region = regions.entry(label).or_insert(changed);
            *region = region.union(changed);
        }
        regions.into_values().collect()
    }

    /// The box round the changed dots of each tile that has any, by the tile's column and row.
    fn changed_tiles(&self) -> BTreeMap<(u32, u32), Rect> {
        let mut tiles: BTreeMap<(u32, u32), Rect> = BTreeMap::new();
        for (y, &kind) in (0..).zip(&self.rows) {
            let is_unpaired = matches!(kind, RowKind::Removed | RowKind::Added);
            if !is_unpaired && self.expected.row(y) == self.actual.row(y) {
                continue;
            }
            for x in 0..self.actual.width() {
                if is_unpaired || self.expected.is_ink(x, y) != self.actual.is_ink(x, y) {
                    let dot = Rect::new(x, y, 1, 1);
                    let position = (x / TILE_WIDTH_DOTS, y / TILE_HEIGHT_DOTS);
                    let changed = tiles.entry(position).or_insert(dot);
                    *changed = changed.union(dot);
                }
            }
        }
        tiles
    }
}

/// A row of the panels, and the rows of the receipts that it is copied from.
#[derive(Clone, Copy)]
struct ShownRow {
    kind: RowKind,
    pair: RowPair,
}

impl ShownRow {
    fn new(pair: RowPair) -> Self {
        let kind = match (pair.old, pair.new) {
            (Some(_), Some(_)) => RowKind::Paired,
            (Some(_), None) => RowKind::Removed,
            (None, _) => RowKind::Added,
        };
        Self { kind, pair }
    }

    fn fold_gap(hidden_rows: usize) -> [Self; FOLD_GAP_ROWS] {
        let row = Self {
            kind: RowKind::Fold { hidden_rows },
            pair: RowPair {
                old: None,
                new: None,
            },
        };
        [row; FOLD_GAP_ROWS]
    }
}

/// Leaves out the unchanged parts of a long receipt, and whatever comes after `most_rows`.
fn choose_rows(alignment: &Alignment<'_>, most_rows: usize) -> Vec<ShownRow> {
    let is_changed: Vec<bool> = alignment
        .pairs()
        .map(|pair| alignment.is_changed(pair))
        .collect();
    let is_long = is_changed.len() > LONGEST_UNFOLDED_ROWS.min(most_rows);

    let mut shown = Vec::new();
    let mut rows = alignment.pairs().map(ShownRow::new);
    let mut remaining_rows = is_changed.len();
    for run in is_changed.chunk_by(|a, b| a == b) {
        let is_folded = is_long && !run[0] && run.len() > FOLDABLE_ROWS;
        let needed_rows = if is_folded { FOLDABLE_ROWS } else { run.len() };
        let room = most_rows.saturating_sub(shown.len());
        if room < needed_rows {
            shown.extend(rows.take(room));
            shown.extend(ShownRow::fold_gap(remaining_rows - room));
            break;
        }

        if is_folded {
            let hidden_rows = run.len() - 2 * CONTEXT_ROWS;
            shown.extend(rows.by_ref().take(CONTEXT_ROWS));
            shown.extend(ShownRow::fold_gap(hidden_rows));
            shown.extend(rows.by_ref().skip(hidden_rows).take(CONTEXT_ROWS));
        } else {
            shown.extend(rows.by_ref().take(run.len()));
        }
        remaining_rows -= run.len();
    }
    shown
}
