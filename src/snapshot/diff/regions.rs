//! Groups what has changed in two panels into regions.

use image::{GrayImage, Luma};
use imageproc::region_labelling::{Connectivity, connected_components};

use crate::paper::{Bitmap, Rect};

/// Changes belong to one region if they lie in neighbouring tiles of this size. Labelling tiles,
/// rather than dots, also keeps the labels smaller than the panels themselves.
const TILE_WIDTH_DOTS: u32 = 24;
const TILE_HEIGHT_DOTS: u32 = 4;

/// A box round each cluster of changed dots. The bitmaps have the same size. The `areas` lie within
/// them, and count as changed in every dot.
pub(super) fn changed_regions(old: &Bitmap, new: &Bitmap, areas: &[Rect]) -> Vec<Rect> {
    let mut tiles = Tiles::new(new.bounds());
    for &area in areas {
        tiles.add(area);
    }
    for y in (0..new.height()).filter(|&y| old.row(y) != new.row(y)) {
        for (left, (old_byte, new_byte)) in (0..).step_by(8).zip(old.row(y).iter().zip(new.row(y)))
        {
            let dots = old_byte ^ new_byte;
            if dots != 0 {
                let x = left + dots.leading_zeros();
                let right = left + 8 - dots.trailing_zeros();
                tiles.add(Rect::new(x, y, right - x, 1));
            }
        }
    }
    tiles.regions()
}

struct Tiles {
    columns: u32,
    rows: u32,
    /// For each tile, row by row: the box round its changes, if it has any.
    changes: Vec<Option<Rect>>,
}

impl Tiles {
    fn new(panel: Rect) -> Self {
        // The spare column is there because `connected_components` panics on a single pixel.
        let columns = panel.width.div_ceil(TILE_WIDTH_DOTS) + 1;
        let rows = panel.height.div_ceil(TILE_HEIGHT_DOTS);
        Self {
            columns,
            rows,
            changes: vec![None; (columns * rows) as usize],
        }
    }

    fn add(&mut self, area: Rect) {
        for row in area.y / TILE_HEIGHT_DOTS..area.bottom().div_ceil(TILE_HEIGHT_DOTS) {
            for column in area.x / TILE_WIDTH_DOTS..area.right().div_ceil(TILE_WIDTH_DOTS) {
                include(
                    &mut self.changes[(row * self.columns + column) as usize],
                    area,
                );
            }
        }
    }

    fn regions(&self) -> Vec<Rect> {
        let is_changed = GrayImage::from_fn(self.columns, self.rows, |column, row| {
            let change = self.changes[(row * self.columns + column) as usize];
            Luma([change.is_some().into()])
        });
        let labels = connected_components(&is_changed, Connectivity::Eight, Luma([0]));

        let last_label = labels.iter().copied().max().unwrap_or(0);
        let mut regions = vec![None; last_label as usize + 1];
        for (&label, change) in labels.iter().zip(&self.changes) {
            if let Some(change) = *change {
                include(&mut regions[label as usize], change);
            }
        }
        regions.into_iter().flatten().collect()
    }
}

fn include(all: &mut Option<Rect>, area: Rect) {
    *all = Some(all.map_or(area, |all| all.union(area)));
}
