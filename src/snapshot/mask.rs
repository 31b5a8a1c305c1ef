//! Hides what changes from one print to the next, in the picture and in the text.

use std::collections::BTreeSet;
use std::ops::Range;

use regex::Regex;

use super::layout::{join_cells, span};
use crate::message::error::SetupError;
use crate::message::escape::{controls, quote};
use crate::output::line_text;
use crate::paper::{Bitmap, Rect};
use crate::receipt::sheet::{Content, Item, Sheet};

const MASKED_CELL: &str = "▒";
const MASKED_DATA: &str = "▒▒▒▒";
const HATCH_PERIOD_DOTS: u32 = 6;

#[derive(Clone, Debug, Default)]
pub(crate) struct Masks {
    pub patterns: Vec<Regex>,
    /// Boxes in the picture of the whole job.
    pub rects: Vec<Rect>,
}

pub(crate) fn parse_pattern(pattern: &str) -> Result<Regex, SetupError> {
    Regex::new(pattern).map_err(|cause| {
        let cause = cause.to_string();
        let reason = controls(
            cause
                .lines()
                .last()
                .unwrap_or_default()
                .trim_start_matches("error: "),
        );
        SetupError::new(format!(
            "the mask {} is not a regular expression: {reason}",
            quote(pattern)
        ))
    })
}

/// Reads `X,Y,WIDTH,HEIGHT`.
pub(crate) fn parse_rect(text: &str) -> Result<Rect, SetupError> {
    let numbers: Result<Vec<u32>, _> = text
        .split([',', 'x'])
        .map(|number| number.trim().parse())
        .collect();
    match numbers.as_deref() {
        Ok(&[x, y, width, height]) if width > 0 && height > 0 => Ok(Rect::new(x, y, width, height)),
        _ => Err(SetupError::new(format!(
            "{} is not a rectangle; give X,Y,WIDTH,HEIGHT in dots, such as 0,120,576,30",
            quote(text)
        ))),
    }
}

/// One character cell of a line.
struct Cell {
    item: usize,
    /// Its place in that item's run.
    index: u32,
    /// Its bytes in the line's text.
    bytes: Range<usize>,
}

impl Masks {
    pub fn extend(&mut self, more: &Masks) {
        self.patterns.extend_from_slice(&more.patterns);
        self.rects.extend_from_slice(&more.rects);
    }

    /// Replaces the masked characters and data of a sheet that starts at row `top` of the picture.
    /// Returns the boxes of the picture that the patterns cover.
    pub(super) fn redact(&self, sheet: &mut Sheet, top: u32) -> Vec<Rect> {
        if self.patterns.is_empty() && self.rects.is_empty() {
            return Vec::new();
        }
        // Pairs of an item and a cell in it.
        let mut hidden = BTreeSet::new();
        let mut boxes = self.match_lines(sheet, &mut hidden);
        let is_in_rect = |area: Rect| {
            let area = area.moved(0, top);
            self.rects
                .iter()
                .any(|rect| rect.intersection(area) == Some(area))
        };
        for at in 0..sheet.items.len() {
            let Item {
                content: Content::Symbol { data, .. },
                bounds,
                offset,
                ..
            } = &mut sheet.items[at]
            else {
                continue;
            };
            let is_matched = self
                .patterns
                .iter()
                .any(|pattern| !matches_from(pattern, data, 0).is_empty());
            if is_matched || is_in_rect(*bounds) {
                *data = MASKED_DATA.into();
            }
            if is_matched {
                boxes.push(*bounds);
                let offset = *offset;
                for beside in [at.wrapping_sub(1), at + 1] {
                    if let Some(digits) = sheet
                        .items
                        .get(beside)
                        .filter(|item| item.is_caption && item.offset == offset)
                    {
                        boxes.push(digits.bounds);
                        hidden.extend((0..cell_count(digits)).map(|index| (beside, index)));
                    }
                }
            }
        }
        for (at, item) in sheet.items.iter_mut().enumerate() {
            let is_hidden = |item: &Item, index| {
                hidden.contains(&(at, index)) || cell_box(item, index).is_some_and(is_in_rect)
            };
            if (0..cell_count(item)).any(|index| is_hidden(item, index)) {
                let flags: Vec<bool> = (0..cell_count(item))
                    .map(|index| is_hidden(item, index))
                    .collect();
                replace_cells(item, &flags);
            }
        }
        boxes.into_iter().map(|area| area.moved(0, top)).collect()
    }

    /// Matches each line as the text output spells it, whatever its styles.
    fn match_lines(&self, sheet: &Sheet, hidden: &mut BTreeSet<(usize, u32)>) -> Vec<Rect> {
        let mut order: Vec<usize> = (0..sheet.items.len()).collect();
        order.sort_by_key(|&at| sheet.items[at].line);
        let mut boxes = Vec::new();
        for on_line in order.chunk_by(|&a, &b| sheet.items[a].line == sheet.items[b].line) {
            let (text, cells) = spell_line(sheet, on_line);
            for bytes in self
                .patterns
                .iter()
                .flat_map(|pattern| matches_in_line(pattern, &text))
            {
                let first = cells.partition_point(|cell| cell.bytes.end <= bytes.start);
                let matched =
                    &cells[first..cells.partition_point(|cell| cell.bytes.start < bytes.end)];
                hidden.extend(matched.iter().map(|cell| (cell.item, cell.index)));
                let cell_boxes = matched
                    .iter()
                    .filter_map(|cell| cell_box(&sheet.items[cell.item], cell.index));
                boxes.extend(join(cell_boxes, &sheet.bitmap));
            }
        }
        boxes
    }
}

/// A line starts at the margin or else at its first character, so that `^` finds centred text too.
fn matches_in_line(pattern: &Regex, line: &str) -> Vec<Range<usize>> {
    let (found, indent) = (
        matches_from(pattern, line, 0),
        line.len() - line.trim_start_matches(' ').len(),
    );
    if found.is_empty() && indent > 0 {
        matches_from(pattern, line, indent)
    } else {
        found
    }
}

fn matches_from(pattern: &Regex, text: &str, start: usize) -> Vec<Range<usize>> {
    let found = pattern
        .find_iter(&text[start..])
        .filter(|found| !found.is_empty());
    found
        .map(|found| start + found.start()..start + found.end())
        .collect()
}

fn spell_line(sheet: &Sheet, on_line: &[usize]) -> (String, Vec<Cell>) {
    let items: Vec<&Item> = on_line.iter().map(|&at| &sheet.items[at]).collect();
    let runs: Vec<Vec<&str>> = items
        .iter()
        .map(|item| item.as_text().iter().flat_map(|run| run.cells()).collect())
        .collect();
    let mut cells = Vec::new();
    let text = line_text(&items, |mut start, at, indent_dots, piece| {
        let advance_dots = items[at].as_text().map_or(1, |run| run.advance_dots);
        let (first, end) = (
            (indent_dots - items[at].indent_dots) / advance_dots,
            start + piece.len(),
        );
        for (index, cell) in (first..).zip(&runs[at][first as usize..]) {
            if start >= end {
                break;
            }
            cells.push(Cell {
                item: on_line[at],
                index,
                bytes: start..start + cell.len(),
            });
            start += cell.len();
        }
    });
    (text, cells)
}

fn cell_count(item: &Item) -> u32 {
    item.as_text().map_or(0, |run| run.cells().count() as u32)
}

fn cell_box(item: &Item, index: u32) -> Option<Rect> {
    let advance_dots = item.as_text()?.advance_dots;
    span(item.bounds, item.turn, index * advance_dots, advance_dots)
}

fn replace_cells(item: &mut Item, is_hidden: &[bool]) {
    let Content::Text(run) = &mut item.content else {
        return;
    };
    let cells = run
        .cells()
        .zip(is_hidden)
        .map(|(cell, &is_hidden)| if is_hidden { MASKED_CELL } else { cell });
    (run.text, run.marks) = join_cells(cells);
}

/// Joins the cells of one match that stand in a row with only white between them, so that a tab is masked as spaces are.
fn join(cells: impl Iterator<Item = Rect>, ink: &Bitmap) -> Vec<Rect> {
    let between = |a: Rect, b: Rect| {
        let (left, right) = (a.right().min(b.right()), a.x.max(b.x));
        let (top, bottom) = (a.bottom().min(b.bottom()), a.y.max(b.y));
        let beside = || Rect::new(left, a.y, right.saturating_sub(left), a.height);
        let below = || Rect::new(a.x, top, a.width, bottom.saturating_sub(top));
        ((a.y, a.height) == (b.y, b.height))
            .then(beside)
            .or_else(|| ((a.x, a.width) == (b.x, b.width)).then(below))
    };
    let mut joined: Vec<Rect> = Vec::new();
    for cell in cells {
        match joined.last_mut() {
            Some(last) if between(*last, cell).is_some_and(|gap| !ink.has_ink_in(gap)) => {
                *last = last.union(cell)
            }
            _ => joined.push(cell),
        }
    }
    joined
}

/// Replaces a part of the picture with a hatched box. Stored snapshots hold this pattern, so it never changes.
pub(super) fn paint(picture: &mut Bitmap, area: Rect) {
    let Some(Rect {
        x,
        y,
        width,
        height,
        ..
    }) = area.intersection(picture.bounds())
    else {
        return;
    };
    let is_ink = |x, y| {
        x == 0 || y == 0 || x == width - 1 || y == height - 1 || (x + y) % HATCH_PERIOD_DOTS == 0
    };
    picture.clear(area);
    picture.draw(&Bitmap::from_fn(width, height, is_ink), x, y);
}
