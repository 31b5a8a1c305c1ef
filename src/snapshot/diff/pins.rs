//! Ties the rows of two pictures together at the lines that both have.

use super::align::Pin;
use super::coverage::Coverage;
use super::word_change::PicturePair;
use crate::paper::Rect;

/// `boxes` are those of each such line in the old and the new picture, in the order of reading.
pub(super) fn pins(
    boxes: impl Iterator<Item = (Rect, Rect)>,
    pictures: PicturePair<'_>,
    coverage: &mut Coverage,
) -> Vec<Pin> {
    let mut pins: Vec<Pin> = Vec::new();
    for (old, new) in boxes {
        let is_on_paper =
            old.bottom() <= pictures.old.height() && new.bottom() <= pictures.new.height();
        if old.height != new.height || !is_on_paper {
            continue;
        }
        let pin = Pin {
            old_top: old.y,
            new_top: new.y,
            row_count: new.height,
        };
        let Some(last) = pins.last_mut().filter(|last| !pin.lies_below(last)) else {
            pins.push(pin);
            continue;
        };
        if pin.shift_rows() == last.shift_rows() {
            last.row_count = last
                .row_count
                .max(new.bottom().saturating_sub(last.new_top));
        } else {
            // On a page, one of two lines side by side has moved, which a sentence has told. No
            // pairing of rows suits both, so the dots that differ mean nothing more.
            coverage.old.add_rows(old.union(last.old_rows()));
            coverage.new.add_rows(new.union(last.new_rows()));
            pins.pop();
        }
    }
    pins
}

impl Pin {
    fn old_rows(&self) -> Rect {
        Rect::new(0, self.old_top, 1, self.row_count)
    }

    fn new_rows(&self) -> Rect {
        Rect::new(0, self.new_top, 1, self.row_count)
    }

    fn lies_below(&self, other: &Pin) -> bool {
        self.old_top >= other.old_rows().bottom() && self.new_top >= other.new_rows().bottom()
    }

    fn shift_rows(&self) -> i64 {
        i64::from(self.new_top) - i64::from(self.old_top)
    }
}
