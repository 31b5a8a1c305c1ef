//! The parts of two receipts that the sentences so far speak of.

use std::collections::BTreeMap;

use crate::paper::Rect;

#[derive(Debug, Default)]
pub(super) struct Coverage {
    pub old: Covered,
    pub new: Covered,
}

/// What the sentences speak of in one picture.
#[derive(Debug, Default)]
pub(super) struct Covered {
    /// What the diff picture boxes whole, whether or not its dots show a change.
    marks: Vec<Rect>,
    /// The end of each run of covered rows, by its start. No two overlap.
    rows: BTreeMap<u32, u32>,
}

impl Covered {
    pub fn mark(&mut self, bounds: Rect) {
        self.marks.push(bounds);
        self.add_rows(bounds);
    }

    pub fn marks(&self) -> &[Rect] {
        &self.marks
    }

    pub fn add_rows(&mut self, bounds: Rect) {
        let mut top = bounds.y;
        let mut bottom = bounds.bottom();
        while let Some((start, end)) = self.last_run_in(top, bottom) {
            self.rows.remove(&start);
            top = top.min(start);
            bottom = bottom.max(end);
        }
        if top < bottom {
            self.rows.insert(top, bottom);
        }
    }

    pub fn has_row(&self, y: u32) -> bool {
        self.last_run_in(y, y + 1).is_some()
    }

    pub fn has_a_row_of(&self, bounds: Rect) -> bool {
        self.last_run_in(bounds.y, bounds.bottom()).is_some()
    }

    fn last_run_in(&self, top: u32, bottom: u32) -> Option<(u32, u32)> {
        let (&start, &end) = self.rows.range(..bottom).next_back()?;
        (end > top).then_some((start, end))
    }
}
