//! Two pictures with their rows paired and cut down to what a reviewer needs, and the regions in
//! which they differ.

use std::collections::BTreeSet;

use super::align::{Alignment, RowPair, WIDEST_DOTS};
use super::coverage::Coverage;
use super::outlines::Outline;
use super::regions::changed_regions;
use crate::paper::{Bitmap, Rect};
use crate::snapshot::capture::Capture;
use crate::snapshot::picture::Picture;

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
    /// The two have the same size. Each is white in the rows that only the other has.
    pub expected: Panel,
    pub actual: Panel,
    pub(super) rows: Vec<RowKind>,
    /// Each change, and the box that is drawn round it.
    pub(super) regions: Vec<(Rect, Outline)>,
}

/// What is shown of one receipt.
#[derive(Debug)]
pub(in crate::snapshot) struct Panel {
    pub ink: Bitmap,
    /// The part of the ink that is red, if any is.
    pub red: Option<Bitmap>,
}

impl Panel {
    /// `rows` has the row of the capture that each row of the panel shows, if any.
    fn new(capture: &Capture, width: u32, rows: &[Option<u32>]) -> Self {
        let copy = |picture: &Picture| {
            let mut bitmap = Bitmap::new(width, rows.len().max(1) as u32);
            let length = bitmap.stride().min(picture.width().div_ceil(8) as usize);
            for (y, row) in (0..).zip(rows) {
                if let Some(row) = *row {
                    bitmap.row_mut(y)[..length].copy_from_slice(&picture.row(row)[..length]);
                }
            }
            bitmap
        };
        Self {
            ink: copy(&capture.picture),
            red: capture.red.as_ref().map(copy),
        }
    }
}

impl Panels {
    pub(super) fn new(
        alignment: &Alignment<'_>,
        expected: &Capture,
        actual: &Capture,
        coverage: &Coverage,
    ) -> Self {
        let width = expected
            .picture
            .width()
            .max(actual.picture.width())
            .clamp(1, WIDEST_DOTS);
        let most_rows = MOST_DOTS / width.max(NARROWEST_COLUMN_DOTS);
        let shown = choose_rows(alignment, coverage.new.marks(), most_rows as usize);
        let old_rows: Vec<Option<u32>> = shown.iter().map(|row| row.pair.old).collect();
        let new_rows: Vec<Option<u32>> = shown.iter().map(|row| row.pair.new).collect();

        let expected = Panel::new(expected, width, &old_rows);
        let actual = Panel::new(actual, width, &new_rows);
        let rows: Vec<RowKind> = shown.iter().map(|row| row.kind).collect();
        let mut areas: Vec<Rect> = (0..)
            .zip(&rows)
            .filter(|(_, kind)| matches!(kind, RowKind::Removed | RowKind::Added))
            .map(|(y, _)| Rect::new(0, y, width, 1))
            .collect();
        areas.extend(areas_of(coverage.old.marks(), &old_rows, width));
        areas.extend(areas_of(coverage.new.marks(), &new_rows, width));
        let inks = [&expected.ink, &actual.ink];
        let regions = changed_regions(&expected.ink, &actual.ink, &areas)
            .into_iter()
            .map(|region| (region, Outline::round(region, inks)))
            .collect();
        Self {
            expected,
            actual,
            rows,
            regions,
        }
    }
}

/// Where the boxes of a picture lie in a panel that shows these `rows` of it, as far as it does.
fn areas_of(marks: &[Rect], rows: &[Option<u32>], width: u32) -> Vec<Rect> {
    let shown: Vec<(u32, u32)> = (0..)
        .zip(rows)
        .filter_map(|(panel_y, &picture_y)| Some((panel_y, picture_y?)))
        .collect();
    let area_of = |mark: &Rect| {
        let start = shown.partition_point(|&(_, picture_y)| picture_y < mark.y);
        let end = shown.partition_point(|&(_, picture_y)| picture_y < mark.bottom());
        let (top, _) = *shown[start..end].first()?;
        let (last, _) = *shown[start..end].last()?;
        let area = Rect::new(mark.x, top, mark.width, last + 1 - top);
        area.intersection(Rect::new(0, 0, width, rows.len() as u32))
    };
    marks.iter().filter_map(area_of).collect()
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
fn choose_rows(alignment: &Alignment<'_>, marks: &[Rect], most_rows: usize) -> Vec<ShownRow> {
    let marked_rows: BTreeSet<u32> = marks.iter().map(|mark| mark.y).collect();
    let is_marked = |pair: RowPair| pair.new.is_some_and(|y| marked_rows.contains(&y));
    let is_changed: Vec<bool> = alignment
        .pairs()
        .map(|pair| alignment.is_changed(pair) || is_marked(pair))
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
