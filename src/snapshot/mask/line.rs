//! A sheet's lines as the patterns see them, and the way back from their text to the paper.

use std::ops::Range;

use super::MASKED_CELL;
use crate::output::line_text;
use crate::paper::Rect;
use crate::receipt::sheet::{Content, Item, Sheet};
use crate::snapshot::layout::{self, set_cells};

/// Calls `search` with each line as the text output spells it, whatever its styles.
pub(super) fn for_each_line(sheet: &Sheet, mut search: impl FnMut(&SpelledLine)) {
    let line_of = |&index: &usize| sheet.items[index].line;
    let mut item_indices: Vec<usize> = (0..sheet.items.len()).collect();
    item_indices.sort_by_key(line_of);
    for on_line in item_indices.chunk_by(|a, b| line_of(a) == line_of(b)) {
        search(&SpelledLine::new(sheet, on_line));
    }
}

/// A printed line as text, and the cells on the paper that the text came from.
pub(super) struct SpelledLine {
    pub text: String,
    /// In the order of the text.
    cells: Vec<SpelledCell>,
}

/// One character cell of a line.
pub(super) struct SpelledCell {
    /// Which of the sheet's items it belongs to.
    pub item: usize,
    /// Its place in that item's run.
    pub index: u32,
    /// Its bytes in the line's text.
    bytes: Range<usize>,
}

impl SpelledLine {
    /// `item_indices` picks the items of one line from the sheet.
    fn new(sheet: &Sheet, item_indices: &[usize]) -> Self {
        let items: Vec<&Item> = item_indices
            .iter()
            .map(|&index| &sheet.items[index])
            .collect();
        let mut cells = Vec::new();
        let text = line_text(&items, |piece_start, position, indent_dots, piece| {
            let item = items[position];
            let Some(run) = item.as_text() else {
                return;
            };
            let first_index = (indent_dots - item.indent_dots) / run.advance_dots;
            let mut start = piece_start;
            for (index, cell) in (0..).zip(run.cells()).skip(first_index as usize) {
                if start >= piece_start + piece.len() {
                    break;
                }
                cells.push(SpelledCell {
                    item: item_indices[position],
                    index,
                    bytes: start..start + cell.len(),
                });
                start += cell.len();
            }
        });
        Self { text, cells }
    }

    /// What `find_from` finds from the margin. If that is nothing, the line is tried again from its
    /// first character, so that `^` also finds centred text.
    pub fn find<T>(&self, find_from: impl Fn(usize) -> Vec<T>) -> Vec<T> {
        let found = find_from(0);
        let indent = self.text.len() - self.text.trim_start_matches(' ').len();
        if found.is_empty() && indent > 0 {
            find_from(indent)
        } else {
            found
        }
    }

    /// The cells that have any of these bytes of the text.
    pub fn cells_in(&self, bytes: Range<usize>) -> &[SpelledCell] {
        let cells = &self.cells;
        let first = cells.partition_point(|cell| cell.bytes.end <= bytes.start);
        let end = cells.partition_point(|cell| cell.bytes.start < bytes.end);
        &cells[first..end]
    }
}

pub(super) fn cell_box(item: &Item, index: u32) -> Option<Rect> {
    layout::cell_box(item.bounds, item.turn, index, item.as_text()?.advance_dots)
}

/// Replaces the characters of a text item for which `is_hidden` holds.
pub(super) fn hide_cells(item: &mut Item, is_hidden: impl Fn(&Item, u32) -> bool) {
    let Some(run) = item.as_text() else {
        return;
    };
    let cell_count = run.cells().count() as u32;
    if !(0..cell_count).any(|index| is_hidden(item, index)) {
        return;
    }
    let mut cells: Vec<&str> = run.cells().collect();
    for (index, cell) in (0..).zip(&mut cells) {
        if is_hidden(item, index) {
            *cell = MASKED_CELL;
        }
    }
    let mut masked = run.clone();
    set_cells(&mut masked, &cells);
    item.content = Content::Text(masked);
}

/// Whether `area` lies wholly within one of `rects`.
pub(super) fn is_within(area: Rect, rects: &[Rect]) -> bool {
    rects
        .iter()
        .any(|rect| rect.intersection(area) == Some(area))
}

/// The indices of the items that hold the printed digits of the barcode at `index`.
pub(super) fn captions_of(sheet: &Sheet, index: usize) -> Vec<usize> {
    let offset = sheet.items[index].offset;
    let is_its_caption = |&other: &usize| {
        let item = &sheet.items[other];
        item.is_caption && item.offset == offset
    };
    let before = (0..index).rev().take_while(is_its_caption);
    let after = (index + 1..sheet.items.len()).take_while(is_its_caption);
    let mut captions: Vec<usize> = before.chain(after).collect();
    captions.sort_unstable();
    captions
}
