//! Handing out the rows that no later command can change, before their sheet is cut.
//!
//! A long job then stays in the same small piece of memory, and its picture can be compressed while
//! the rest is still being printed.

use super::Roll;
use crate::printer::Printer;
use crate::printer::lint::StripeLint;

/// Takes packed rows, with the index of the sheet that they belong to.
pub(crate) type RowTaker<'a> = dyn FnMut(u64, &[u8]) + 'a;

impl Printer {
    /// Gives `take` the sheets that are cut, and the settled rows of the one being printed.
    ///
    /// Their items are dropped, but all of it still counts against the limits. The next sheet to be
    /// taken in the usual way lacks the rows that were handed over.
    pub fn hand_over_settled_rows(&mut self, take: &mut RowTaker<'_>) {
        // One red dot would change how every earlier row is written.
        if self.roll.red.is_some() {
            return;
        }
        for sheet in self.roll.finished.drain(..) {
            take(sheet.index, sheet.bitmap.as_bytes());
        }
        let first_unsettled_row = self
            .first_row_within_reach_of_blade()
            .min(StripeLint::first_row_needed(self.roll.items()));
        self.roll.hand_over_rows_above(first_unsettled_row, take);
    }
}

impl Roll {
    fn hand_over_rows_above(&mut self, row: u32, take: &mut RowTaker<'_>) {
        let rows = row.saturating_sub(self.handed_rows);
        if rows == 0 || !self.is_sure_to_be_a_sheet(rows) {
            return;
        }
        let byte_count = rows as usize * self.row_bytes();
        take(self.sheet_count, &self.ink.as_bytes()[..byte_count]);
        self.ink.remove_top_rows(rows);
        self.handed_rows = row;
        self.has_printed_ink = true;

        // The search for stripes looks at the last two items.
        let earlier_items = &self.items[..self.items.len().saturating_sub(2)];
        let items_above = earlier_items
            .iter()
            .take_while(|item| item.bounds.bottom() < row)
            .count();
        self.items.drain(..items_above);
        self.finished_items += items_above;
    }

    /// Paper that is never cut is a sheet only if it has ink, so blank `rows` at its top must wait.
    fn is_sure_to_be_a_sheet(&mut self, rows: u32) -> bool {
        if self.handed_rows > 0 || self.ink.has_ink_in_rows(self.blank_rows, rows) {
            return true;
        }
        self.blank_rows = self.blank_rows.max(rows);
        false
    }
}
