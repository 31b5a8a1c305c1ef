//! What a network printer needs in order to share one printer among many connections.

use super::Printer;
use crate::receipt::sheet::Item;

/// An item's text is on the heap, and this is a generous guess at its length.
const ITEM_BYTES: usize = size_of::<Item>() + 64;

impl Printer {
    /// Whether nothing is waiting that the end of a job would lose.
    pub fn is_at_rest(&self) -> bool {
        self.line.is_at_start()
            && !self.is_in_page_mode()
            && !self.images.has_planes()
            && !self.symbols.has_unused_data()
            && !self.coding.is_mid_character()
    }

    /// Roughly the memory that the job in hand takes, apart from what every printer needs.
    pub fn held_bytes(&self) -> usize {
        let row_bytes = self.roll.row_bytes();
        let page_rows = match self.page {
            Some(_) => self.profile.max_page_height_dots,
            None => 0,
        };
        (self.roll.held_rows() as usize + page_rows as usize) * row_bytes
            + self.held_items() * ITEM_BYTES
            + self.images.plane_bytes()
            + self.journal.diagnostic_bytes()
    }
}
