//! What it takes to make the picture of a job while it is still printing.

use super::Emulator;
use super::stream::InputState;
use crate::printer::RowTaker;

/// This much text prints about as many rows as stay in the processor's cache.
const PIECE_BYTES: usize = 2048;

impl Emulator {
    /// Like [`Self::feed`], but calls `after_piece` whenever a little more has been carried out.
    pub(crate) fn feed_in_pieces(&mut self, bytes: &[u8], after_piece: &mut dyn FnMut(&mut Self)) {
        for piece in bytes.chunks(PIECE_BYTES) {
            self.push_with(piece, InputState::Flowing, &mut |emulator, held| {
                emulator.feed_in_pieces(held, after_piece);
            });
            after_piece(self);
        }
    }

    pub(crate) fn width_dots(&self) -> u32 {
        self.printer.profile().width_dots
    }

    /// The rows of the sheets that have not been taken, and of the one being printed.
    pub(crate) fn held_rows(&self) -> u64 {
        self.printer.held_rows()
    }

    /// Gives `take` the rows that no later command can change, and forgets them and their items.
    pub(crate) fn hand_over_settled_rows(&mut self, take: &mut RowTaker<'_>) {
        if !self.port.star.turns_pages_over() {
            self.printer.hand_over_settled_rows(take);
        }
    }
}
