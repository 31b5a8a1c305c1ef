//! Lists a receipt's items as the elements of formats 2 and 3, where masked parts stand apart.

use std::collections::HashMap;
use std::ops::Range;

use super::line::hide_cells;
use super::matching::{HiddenItem, PatternSet, pattern_bit, search};
use super::pictures::{Membership, PictureCounter};
use super::{MASKED_CELL, Usage};
use crate::config::Masks;
use crate::receipt::sheet::{Content, Item, Sheet, Text};
use crate::snapshot::layout::{
    Element, ElementKind, Hiding, Layout, MaskedLine, PatternId, along, cell_box, has_inked_spaces,
    set_cells,
};
use crate::snapshot::version::Version;

pub(in crate::snapshot) struct LayoutBuilder<'a> {
    masks: &'a Masks,
    /// As much of the job as is known.
    job: &'a [u8],
    layout: Layout,
    most_elements: usize,
    pictures: PictureCounter,
    /// For each picture so far: the index of the element that holds its latest strip.
    picture_elements: Vec<usize>,
    /// One for each of the masks' patterns.
    pattern_ids: Vec<PatternId>,
    latest_part: PartPatterns,
}

/// The patterns that have matched a masked part of text, as far as it has been listed.
#[derive(Default)]
struct PartPatterns {
    first_element: usize,
    of_every_cell: PatternSet,
    of_any_cell: PatternSet,
}

/// The sheet that is being listed.
struct SheetView<'a> {
    sheet: &'a Sheet,
    /// The row of the job's picture at which it starts.
    top: u32,
    /// One for each item.
    hidden: &'a [HiddenItem],
    /// The picture of each item that is an image, by the item's index.
    memberships: &'a HashMap<usize, Membership>,
}

impl<'a> LayoutBuilder<'a> {
    pub fn new(masks: &'a Masks, job: &'a [u8], version: Version, most_elements: usize) -> Self {
        let patterns: Vec<String> = masks.patterns.iter().map(ToString::to_string).collect();
        Self {
            masks,
            job,
            most_elements,
            pictures: PictureCounter::new(version, !masks.images.is_empty()),
            picture_elements: Vec::new(),
            pattern_ids: patterns.iter().map(|text| PatternId::of(text)).collect(),
            latest_part: PartPatterns::default(),
            layout: Layout {
                patterns,
                ..Layout::default()
            },
        }
    }

    /// Lists a sheet that starts at row `top` of the job's picture, and replaces its masked
    /// characters and data, so that the receipt's text does not show them.
    ///
    /// Returns `None` as soon as there are too many elements.
    pub fn add_sheet(&mut self, sheet: &mut Sheet, top: u32, usage: &mut Usage) -> Option<()> {
        if self.layout.elements.len() + sheet.items.len() > self.most_elements {
            return None;
        }
        let hidden = search(sheet, top, self.masks, usage);
        let places = reading_places(sheet, &hidden);
        let mut order: Vec<usize> = (0..sheet.items.len()).collect();
        order.sort_by_key(|&index| places[index]);
        let lines = || order.chunk_by(|&a, &b| places[a].line == places[b].line);
        let view = SheetView {
            sheet,
            top,
            hidden: &hidden,
            memberships: &self.pictures.add_sheet(sheet, lines()),
        };
        for on_line in lines() {
            self.add_line(&view, on_line);
            if self.layout.elements.len() > self.most_elements {
                return None;
            }
        }

        for (item, hidden) in sheet.items.iter_mut().zip(hidden) {
            if let Content::Symbol { data, .. } = &mut item.content {
                if let Some(left) = hidden.data {
                    *data = left;
                }
            } else if hidden.masked_symbol.is_some() {
                hide_cells(item, |_, _| true);
            } else if hidden.has_hidden_cells() {
                hide_cells(item, |_, index| hidden.cell(index) != Hiding::Shown);
            }
        }
        Some(())
    }

    /// The layout, without its actions.
    pub fn finish(self, usage: &mut Usage) -> Layout {
        let bounds = |&index: &usize| self.layout.elements[index].bounds;
        usage.pictures = Some(self.picture_elements.iter().map(bounds).collect());
        self.layout
    }

    /// `on_line` has the indices of the line's items, in the order of reading.
    fn add_line(&mut self, view: &SheetView<'_>, on_line: &[usize]) {
        let first = self.layout.elements.len();
        let mut previous_symbol = None;
        for &index in on_line {
            let item = &view.sheet.items[index];
            let hidden = &view.hidden[index];
            let mut element = Element::of(item, view.top);
            element.is_red = item.color == 2;
            element.is_at_column = item.is_at_column;

            if let Some(symbol) = hidden.masked_symbol {
                element.hiding = if hidden.masked_symbol == previous_symbol {
                    Hiding::Joined
                } else {
                    Hiding::Masked
                };
                element.is_at_column &= element.hiding == Hiding::Masked;
                element.is_caption = item.is_caption;
                element.module = item.module;
                element.coding.clone_from(&item.coding);
                if element.hiding == Hiding::Masked {
                    element.hidden_by = self.ids_of(view.hidden[symbol].symbol_patterns);
                }
            } else if hidden.data.is_some() {
                element.hiding = Hiding::Covered;
            }
            previous_symbol = hidden.masked_symbol;

            match &mut element.kind {
                ElementKind::Image => self.add_strip(element, view.memberships[&index]),
                ElementKind::Symbol { data, .. } => {
                    if let Some(left) = &hidden.data {
                        data.clone_from(left);
                    }
                    self.layout.elements.push(element);
                }
                ElementKind::Text(run) if element.is_caption => {
                    let cell_count = run.cells().count();
                    set_cells(run, &vec![MASKED_CELL; cell_count]);
                    self.layout.elements.push(element);
                }
                ElementKind::Text(_) => self.add_text(element, hidden, first),
            }
        }
        self.end_line(view, &view.sheet.items[on_line[0]], first);
    }

    /// Records the line that starts at the element `first`, if it has a masked part.
    fn end_line(&mut self, view: &SheetView<'_>, first_item: &Item, first: usize) {
        let elements = &mut self.layout.elements[first..];
        if !elements.iter().any(Element::is_masked) {
            for element in elements {
                element.is_at_column = false;
            }
            return;
        }
        elements[0].is_at_column = false;

        let placement = first_item.placement;
        let bounds = elements[0].bounds;
        let from_edge_dots = match first_item.rotation_degrees() {
            0 => bounds.x,
            180 => view.sheet.bitmap.width().saturating_sub(bounds.right()),
            _ => first_item.indent_dots,
        };
        let indent_dots = from_edge_dots.saturating_sub(placement.start_dots);
        let mut room_dots = placement.room_dots;
        if placement.is_on_page {
            // The indent of such a line may count from the edge of the paper, outside its area.
            room_dots += indent_dots.saturating_sub(first_item.indent_dots);
        }
        self.layout.masked_lines.push(MaskedLine {
            elements: first..self.layout.elements.len(),
            justification: (!placement.is_on_page).then_some(placement.justification),
            anchor_dots: placement.anchor_dots,
            indent_dots,
            extent_dots: placement.extent_dots,
            room_dots: Some(room_dots),
            feed_dots: Some(placement.feed_dots),
        });
    }

    fn add_strip(&mut self, mut element: Element, picture: Membership) {
        if self.masks.images.contains(&(picture.index as u32 + 1)) {
            element.hiding = Hiding::Masked;
            element.first_picture_rows = picture.first_picture_rows;
        }
        let next_index = self.layout.elements.len();
        if let Some(index) = self.picture_elements.get_mut(picture.index) {
            let earlier = &mut self.layout.elements[*index];
            if earlier.is_red == element.is_red || element.is_masked() {
                earlier.bounds = earlier.bounds.union(element.bounds);
                return;
            }
            *index = next_index;
        } else {
            self.picture_elements.push(next_index);
        }
        self.layout.elements.push(element);
    }

    /// Adds a run of text, as an element for each stretch that is hidden in its own way.
    /// `line_start` is the index of the line's first element.
    fn add_text(&mut self, whole: Element, hidden: &HiddenItem, line_start: usize) {
        let Some(run) = whole.as_text() else {
            return;
        };
        self.note_undecoded(&whole, run, hidden);
        if !hidden.has_hidden_cells() {
            self.layout.elements.push(whole);
            return;
        }

        let cells: Vec<&str> = run.cells().collect();
        let indices: Vec<u32> = (0..cells.len() as u32).collect();
        let is_masked = |index| matches!(hidden.cell(index), Hiding::Masked | Hiding::Joined);
        let is_alike =
            |&a: &u32, &b: &u32| hidden.cell(a) == hidden.cell(b) || (is_masked(a) && is_masked(b));
        for stretch in indices.chunk_by(is_alike) {
            let range = stretch[0]..stretch[0] + stretch.len() as u32;
            let Some(mut piece) = piece_of(&whole, &cells, range, hidden.cell(stretch[0])) else {
                break;
            };
            if piece.is_masked() {
                piece.hiding = joining(self.layout.elements[line_start..].last(), &piece);
                let patterns = stretch.iter().map(|&index| hidden.patterns_of_cell(index));
                self.add_masked_text(piece, patterns);
            } else {
                self.layout.elements.push(piece);
            }
        }
    }

    /// A part belongs to the patterns that match all of it, so a date is not also a number. If
    /// there are none, it belongs to all that match some of it.
    fn add_masked_text(&mut self, piece: Element, cells: impl Iterator<Item = PatternSet>) {
        let part = &mut self.latest_part;
        if piece.hiding == Hiding::Masked {
            *part = PartPatterns {
                first_element: self.layout.elements.len(),
                of_every_cell: PatternSet::MAX,
                of_any_cell: 0,
            };
        }
        for patterns in cells {
            part.of_every_cell &= patterns;
            part.of_any_cell |= patterns;
        }
        let owners = match part.of_every_cell {
            0 => part.of_any_cell,
            patterns => patterns,
        };
        let first = part.first_element;
        self.layout.elements.push(piece);
        self.layout.elements[first].hidden_by = self.ids_of(owners);
    }

    fn ids_of(&self, patterns: PatternSet) -> Vec<PatternId> {
        let ids = self.pattern_ids.iter().enumerate();
        ids.filter(|&(index, _)| patterns & pattern_bit(index) != 0)
            .map(|(_, &id)| id)
            .collect()
    }

    /// Keeps the bytes of a run that shows boxes for characters that tearoff could not decode,
    /// since neither the dots nor the text would show a change in them.
    fn note_undecoded(&mut self, element: &Element, run: &Text, hidden: &HiddenItem) {
        if !run.text.contains(char::REPLACEMENT_CHARACTER) {
            return;
        }
        let Some(source) = &element.source else {
            return;
        };
        let (Ok(start), Ok(end)) = (usize::try_from(source.start), usize::try_from(source.end))
        else {
            return;
        };
        let bytes = self.job.get(start..end).unwrap_or_default();
        let is_shown = |index| hidden.cell(index) == Hiding::Shown;
        let kept = &mut self.layout.undecoded_bytes;
        if bytes.len() == run.cells().count() {
            let shown = bytes.iter().zip(0..).filter(|&(_, index)| is_shown(index));
            kept.extend(shown.map(|(byte, _)| byte).filter(|byte| !byte.is_ascii()));
        } else if run
            .cells()
            .zip(0..)
            .all(|(cell, index)| cell.is_ascii() || is_shown(index))
        {
            kept.extend(bytes.iter().filter(|byte| !byte.is_ascii()));
        }
    }
}

/// Where an item comes in the order of reading.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ReadingPlace {
    line: u32,
    along_dots: i64,
}

/// One for each item. A masked barcode and its digits share a place, so that they stay together.
fn reading_places(sheet: &Sheet, hidden: &[HiddenItem]) -> Vec<ReadingPlace> {
    let place_of = |item: &Item| ReadingPlace {
        line: item.line,
        along_dots: along(item.bounds, item.turn).start,
    };
    let mut places: Vec<ReadingPlace> = sheet.items.iter().map(place_of).collect();
    for index in 1..places.len() {
        let symbol = hidden[index].masked_symbol;
        if symbol.is_some() && symbol == hidden[index - 1].masked_symbol {
            places[index] = places[index - 1];
        }
    }
    places
}

/// The cells in `range` of a run, as an element. `None` if the run was clipped before them.
fn piece_of(whole: &Element, cells: &[&str], range: Range<u32>, hiding: Hiding) -> Option<Element> {
    let run = whole.as_text()?;
    let box_of = |index| cell_box(whole.bounds, whole.turn, index, run.advance_dots);
    let bounds = box_of(range.start)?.union(range.clone().rev().find_map(box_of)?);

    let own_cells = &cells[range.start as usize..range.end as usize];
    // Bare spaces stay spaces, which tells a comparison that their style does not matter.
    let is_bare = !has_inked_spaces(run) && own_cells.iter().all(|&cell| cell == " ");
    let mut text = run.clone();
    if hiding == Hiding::Shown || is_bare {
        set_cells(&mut text, own_cells);
    } else {
        set_cells(&mut text, &vec![MASKED_CELL; own_cells.len()]);
    }

    let mut source = whole.source.clone()?;
    if source.end - source.start == cells.len() as u64 {
        source = source.start + u64::from(range.start)..source.start + u64::from(range.end);
    }
    Some(Element {
        turn: whole.turn,
        is_red: whole.is_red,
        hiding,
        is_at_column: whole.is_at_column && range.start == 0,
        source: Some(source),
        ..Element::new(ElementKind::Text(text), bounds)
    })
}

/// Whether a masked piece of text continues the element before it on its line. Matches that touch
/// are one part, so that `\d` hides a number just as `\d+` does.
fn joining(previous: Option<&Element>, piece: &Element) -> Hiding {
    let Some(previous) = previous else {
        return Hiding::Masked;
    };
    if !previous.is_masked() || previous.as_text().is_none() || previous.is_caption {
        return Hiding::Masked;
    }
    let gap_dots = along(piece.bounds, piece.turn).start - along(previous.bounds, piece.turn).end;
    let touches = gap_dots == 0 && !piece.is_at_column;
    if touches || (gap_dots >= 0 && piece.hiding == Hiding::Joined) {
        Hiding::Joined
    } else {
        Hiding::Masked
    }
}
