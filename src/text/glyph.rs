//! The dots of one character.

/// Rows from the top of the cell. Bit 31 is the leftmost dot; bits outside the cell are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Glyph(pub [u32; 24]);
