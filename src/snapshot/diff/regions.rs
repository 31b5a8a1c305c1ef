//! Groups the dots that differ between two panels into boxes.

use crate::paper::{Bitmap, Rect};

/// Changed dots belong to one region if they lie in neighbouring tiles of this size.
const TILE_WIDTH_DOTS: u32 = 24;
const TILE_HEIGHT_DOTS: u32 = 4;

/// A box round each cluster of changed dots. The bitmaps have the same size. A row for which
/// `is_unpaired` holds counts as changed from edge to edge.
pub(super) fn changed_regions(
    old: &Bitmap,
    new: &Bitmap,
    is_unpaired: impl Fn(u32) -> bool,
) -> Vec<Rect> {
    let columns = new.width().div_ceil(TILE_WIDTH_DOTS) as usize;
    let rows = new.height().div_ceil(TILE_HEIGHT_DOTS) as usize;
    let mut tiles = changed_tiles(old, new, is_unpaired, columns, rows);

    // Each region is flooded from its first tile, and every tile is emptied when it is reached.
    let mut regions = Vec::new();
    for first in 0..tiles.len() {
        let Some(mut region) = tiles[first].take() else {
            continue;
        };
        let mut reached = vec![first];
        while let Some(index) = reached.pop() {
            let row = index / columns;
            let column = index % columns;
            for near_row in row.saturating_sub(1)..rows.min(row + 2) {
                for near_column in column.saturating_sub(1)..columns.min(column + 2) {
                    let neighbour = near_row * columns + near_column;
                    if let Some(changed) = tiles[neighbour].take() {
                        region = region.union(changed);
                        reached.push(neighbour);
                    }
                }
            }
        }
        regions.push(region);
    }
    regions
}

/// For each tile, row by row: the box round its changed dots, if it has any.
fn changed_tiles(
    old: &Bitmap,
    new: &Bitmap,
    is_unpaired: impl Fn(u32) -> bool,
    columns: usize,
    rows: usize,
) -> Vec<Option<Rect>> {
    let mut tiles: Vec<Option<Rect>> = vec![None; columns * rows];
    for y in 0..new.height() {
        let is_unpaired = is_unpaired(y);
        let row_start = (y / TILE_HEIGHT_DOTS) as usize * columns;
        for (left, (old, new_byte)) in (0..).step_by(8).zip(old.row(y).iter().zip(new.row(y))) {
            let dots = if is_unpaired { 0xff } else { old ^ new_byte };
            if dots == 0 {
                continue;
            }
            let x = left + dots.leading_zeros();
            let right = new.width().min(left + 8 - dots.trailing_zeros());
            let changed = Rect::new(x, y, right - x, 1);
            let tile = &mut tiles[row_start + (left / TILE_WIDTH_DOTS) as usize];
            *tile = Some(tile.map_or(changed, |all| all.union(changed)));
        }
    }
    tiles
}
