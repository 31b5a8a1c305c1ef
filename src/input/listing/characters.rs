//! The lines of `od -c` and `hexdump -c`, which show each byte as a character in a column of its
//! own.

use super::line::ListingLine;
use crate::input::escapes::byte_escape;
use crate::input::lexer::number;

pub(super) const BYTES_PER_LINE: usize = 16;
const CELL_COLUMNS: usize = 4;

/// Whether the line has a character or an escape, where other listings have only numbers.
pub(super) fn shows_characters(line: ListingLine) -> bool {
    let is_cell = |(_, group): (usize, &[u8])| byte_of(group).is_some();
    let is_character = |(_, group): (usize, &[u8])| group.len() < 3;
    // This is `ESC @`, which tells even in a line that has lost its spacing.
    let initialises = line
        .groups()
        .map(|(_, group)| group)
        .take(2)
        .eq([&b"033"[..], b"@"]);
    let is_characters = line.groups().all(is_cell) && line.groups().any(is_character);
    line.offset.len() >= 6 && (initialises || is_characters)
}

/// Appends the bytes of a line, but for any spaces at its end, which cannot be seen. The error is
/// the position in the line's body of something that is not a cell.
pub(super) fn push_cells(bytes: &mut Vec<u8>, line: ListingLine) -> Result<(), usize> {
    let start = bytes.len();
    // BSD's `od` leaves one more space after the offset than GNU's.
    let mut indent = None;
    for (column, group) in line.groups() {
        let end = column + group.len();
        let indent = *indent.get_or_insert(end % CELL_COLUMNS);
        let cell_count = end / CELL_COLUMNS;
        let is_aligned = indent <= 1 && end % CELL_COLUMNS == indent;
        let is_next = cell_count > bytes.len() - start;
        let byte = byte_of(group).filter(|_| is_aligned && is_next);
        let byte = byte.ok_or(column)?;
        // An empty cell is a space.
        bytes.resize(start + cell_count - 1, b' ');
        bytes.push(byte);
    }
    Ok(())
}

fn byte_of(cell: &[u8]) -> Option<u8> {
    match cell {
        [character] => Some(*character),
        [b'\\', escape @ ..] if escape.len() == 1 => byte_escape(escape).map(|(byte, _)| byte),
        [_, _, _] => u8::try_from(number(cell, 8)?).ok(),
        _ => None,
    }
}
