//! Masks and elements by the rules of format 1, which must never change: a mask hides its whole
//! match, and keeps the size and place of what it hides.

use std::ops::Range;

use regex::Regex;

use super::line::{SpelledCell, captions_of, cell_box, for_each_line, hide_cells, is_within};
use super::{MASKED_DATA, Usage};
use crate::config::Masks;
use crate::paper::Rect;
use crate::receipt::sheet::{Content, Item, Sheet};
use crate::snapshot::layout::{Element, ElementKind};

/// Hides what the masks match on a sheet that starts at row `top` of the job's picture, and adds
/// its items to `elements`. Returns the boxes of that picture which the patterns cover.
pub(in crate::snapshot) fn hide_and_list(
    sheet: &mut Sheet,
    top: u32,
    masks: &Masks,
    usage: &mut Usage,
    elements: &mut Vec<Element>,
) -> Vec<Rect> {
    let boxes = hide_text(sheet, top, masks, usage);
    let mut items: Vec<&Item> = sheet.items.iter().collect();
    items.sort_by_key(|item| (item.line, item.indent_dots));
    for item in items {
        let element = Element::of(item, top);
        // A picture is one element, however many bands it was sent in.
        if element.kind == ElementKind::Image
            && let Some(above) = elements.last_mut()
            && above.kind == ElementKind::Image
            && above.bounds.bottom() == element.bounds.y
            && above.bounds.x == element.bounds.x
            && above.bounds.width == element.bounds.width
        {
            above.bounds = above.bounds.union(element.bounds);
        } else {
            elements.push(element);
        }
    }
    boxes
}

/// Replaces the masked characters and symbol data, and returns the boxes to paint over.
fn hide_text(sheet: &mut Sheet, top: u32, masks: &Masks, usage: &mut Usage) -> Vec<Rect> {
    if masks.patterns.is_empty() && masks.rects.is_empty() {
        return Vec::new();
    }
    let mut matches = Matches::new(sheet.items.len());
    matches.search_lines(sheet, &masks.patterns, usage);
    matches.search_symbols(sheet, &masks.patterns, usage);

    let is_in_rect = |area: Rect| is_within(area.moved(0, top), &masks.rects);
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

    fn search_lines(&mut self, sheet: &Sheet, patterns: &[Regex], usage: &mut Usage) {
        for_each_line(sheet, |line| {
            for (number, pattern) in patterns.iter().enumerate() {
                for bytes in line.find(|start| find_from(pattern, &line.text, start)) {
                    usage.matched_patterns.insert(number);
                    self.add_cells(sheet, line.cells_in(bytes));
                }
            }
        });
    }

    /// Adds the cells of one match. Cells with only white between them share a box, so that a tab
    /// is masked just as spaces are.
    fn add_cells(&mut self, sheet: &Sheet, cells: &[SpelledCell]) {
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

    fn search_symbols(&mut self, sheet: &Sheet, patterns: &[Regex], usage: &mut Usage) {
        for (index, symbol) in sheet.items.iter().enumerate() {
            let Content::Symbol { data, .. } = &symbol.content else {
                continue;
            };
            let mut is_matched = false;
            for (number, pattern) in patterns.iter().enumerate() {
                if !find_from(pattern, data, 0).is_empty() {
                    usage.matched_patterns.insert(number);
                    is_matched = true;
                }
            }
            if is_matched {
                self.add_item(index, symbol);
                for caption in captions_of(sheet, index) {
                    self.add_item(caption, &sheet.items[caption]);
                }
            }
        }
    }

    fn add_item(&mut self, index: usize, item: &Item) {
        self.items[index].is_whole = true;
        self.boxes.push(item.bounds);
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
