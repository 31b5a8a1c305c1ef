//! Finds what the masks cover, and hides it in the text. `picture` paints over it.

use std::ops::Range;

use regex::Regex;

use super::layout::{self, set_cells};
use crate::config::Masks;
use crate::output::line_text;
use crate::paper::Rect;
use crate::receipt::sheet::{Content, Item, Sheet};

const MASKED_CELL: &str = "▒";
const MASKED_DATA: &str = "▒▒▒▒";

/// Replaces the masked characters and symbol data of a sheet that starts at row `top` of the job's
/// picture. Returns the boxes of that picture which the patterns cover.
pub(super) fn hide_text(sheet: &mut Sheet, top: u32, masks: &Masks) -> Vec<Rect> {
    if masks.patterns.is_empty() && masks.rects.is_empty() {
        return Vec::new();
    }
    let mut matches = Matches::new(sheet.items.len());
    matches.search_lines(sheet, &masks.patterns);
    matches.search_symbols(sheet, &masks.patterns);

    let is_in_rect = |area: Rect| {
        let area = area.moved(0, top);
        let contains_area = |rect: &Rect| rect.intersection(area) == Some(area);
        masks.rects.iter().any(contains_area)
    };
    for (item, matched) in sheet.items.iter_mut().zip(&matches.items) {
        if let Content::Symbol { data, .. } = &mut item.content {
            if matched.is_whole || is_in_rect(item.bounds) {
                *data = MASKED_DATA.into();
            }
        } else {
            hide_cells(item, |item, index| {
                matched.has_cell(index) || cell_box(item, index).is_some_and(is_in_rect)
            });
        }
    }

    for area in &mut matches.boxes {
        *area = area.moved(0, top);
    }
    matches.boxes
}

/// What the patterns match on one sheet.
struct Matches {
    /// One for each of the sheet's items.
    items: Vec<MatchedItem>,
    /// The boxes to paint over, from the sheet's own top left corner.
    boxes: Vec<Rect>,
}

#[derive(Clone, Default)]
struct MatchedItem {
    /// Set for a symbol whose data matches, and for the digits printed with it.
    is_whole: bool,
    /// Whether each character cell matches. Those past the end do not.
    cells: Vec<bool>,
}

impl MatchedItem {
    fn add_cell(&mut self, index: u32) {
        let index = index as usize;
        if self.cells.len() <= index {
            self.cells.resize(index + 1, false);
        }
        self.cells[index] = true;
    }

    fn has_cell(&self, index: u32) -> bool {
        self.is_whole || self.cells.get(index as usize) == Some(&true)
    }
}

impl Matches {
    fn new(item_count: usize) -> Self {
        Self {
            items: vec![MatchedItem::default(); item_count],
            boxes: Vec::new(),
        }
    }

    /// Matches each line as the text output spells it, whatever its styles.
    fn search_lines(&mut self, sheet: &Sheet, patterns: &[Regex]) {
        let line_of = |&index: &usize| sheet.items[index].line;
        let mut item_indices: Vec<usize> = (0..sheet.items.len()).collect();
        item_indices.sort_by_key(line_of);

        for on_line in item_indices.chunk_by(|a, b| line_of(a) == line_of(b)) {
            let line = SpelledLine::new(sheet, on_line);
            for pattern in patterns {
                for bytes in find_in_line(pattern, &line.text) {
                    self.add_cells(sheet, line.cells_in(bytes));
                }
            }
        }
    }

    /// Adds the cells of one match. Cells with only white between them share a box, so that a tab
    /// is masked just as spaces are.
    fn add_cells(&mut self, sheet: &Sheet, cells: &[Cell]) {
        let first_box = self.boxes.len();
        for cell in cells {
            self.items[cell.item].add_cell(cell.index);
            let Some(area) = cell_box(&sheet.items[cell.item], cell.index) else {
                continue;
            };
            if let Some(last) = self.boxes[first_box..].last_mut()
                && let Some(gap) = gap_between(*last, area)
                && !sheet.bitmap.has_ink_in(gap)
            {
                *last = last.union(area);
            } else {
                self.boxes.push(area);
            }
        }
    }

    fn search_symbols(&mut self, sheet: &Sheet, patterns: &[Regex]) {
        for (index, symbol) in sheet.items.iter().enumerate() {
            let Content::Symbol { data, .. } = &symbol.content else {
                continue;
            };
            let is_matched = patterns
                .iter()
                .any(|pattern| !find_from(pattern, data, 0).is_empty());
            if !is_matched {
                continue;
            }
            self.add_item(index, symbol);

            // The digits of a barcode are the item before it, the item after it, or both.
            for neighbour in [index.wrapping_sub(1), index + 1] {
                if let Some(digits) = sheet.items.get(neighbour)
                    && digits.is_caption
                    && digits.offset == symbol.offset
                {
                    self.add_item(neighbour, digits);
                }
            }
        }
    }

    fn add_item(&mut self, index: usize, item: &Item) {
        self.items[index].is_whole = true;
        self.boxes.push(item.bounds);
    }
}

/// A printed line as text, and the cells on the paper that the text came from.
struct SpelledLine {
    text: String,
    /// In the order of the text.
    cells: Vec<Cell>,
}

/// One character cell of a line.
struct Cell {
    /// Which of the sheet's items it belongs to.
    item: usize,
    /// Its place in that item's run.
    index: u32,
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
                cells.push(Cell {
                    item: item_indices[position],
                    index,
                    bytes: start..start + cell.len(),
                });
                start += cell.len();
            }
        });
        Self { text, cells }
    }

    /// The cells that have any of these bytes of the text.
    fn cells_in(&self, bytes: Range<usize>) -> &[Cell] {
        let cells = &self.cells;
        let first = cells.partition_point(|cell| cell.bytes.end <= bytes.start);
        let end = cells.partition_point(|cell| cell.bytes.start < bytes.end);
        &cells[first..end]
    }
}

/// If nothing matches from the margin, the line is tried again from its first character, so that
/// `^` also finds centred text.
fn find_in_line(pattern: &Regex, line: &str) -> Vec<Range<usize>> {
    let found = find_from(pattern, line, 0);
    let indent = line.len() - line.trim_start_matches(' ').len();
    if found.is_empty() && indent > 0 {
        find_from(pattern, line, indent)
    } else {
        found
    }
}

/// The bytes of each match that is not empty, taking `start` for the beginning of the text.
fn find_from(pattern: &Regex, text: &str, start: usize) -> Vec<Range<usize>> {
    pattern
        .find_iter(&text[start..])
        .filter(|found| !found.is_empty())
        .map(|found| start + found.start()..start + found.end())
        .collect()
}

fn cell_box(item: &Item, index: u32) -> Option<Rect> {
    layout::cell_box(item.bounds, item.turn, index, item.as_text()?.advance_dots)
}

/// Replaces the characters of a text item for which `is_hidden` holds.
fn hide_cells(item: &mut Item, is_hidden: impl Fn(&Item, u32) -> bool) {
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

/// The space between two boxes that stand in one row or one column.
fn gap_between(a: Rect, b: Rect) -> Option<Rect> {
    if a.y == b.y && a.height == b.height {
        let left = a.right().min(b.right());
        let right = a.x.max(b.x);
        Some(Rect::new(left, a.y, right.saturating_sub(left), a.height))
    } else if a.x == b.x && a.width == b.width {
        let top = a.bottom().min(b.bottom());
        let bottom = a.y.max(b.y);
        Some(Rect::new(a.x, top, a.width, bottom.saturating_sub(top)))
    } else {
        None
    }
}
