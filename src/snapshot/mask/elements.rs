//! Lists a receipt's items as the elements of format 2, in which each masked part stands apart.

use std::ops::Range;

use super::line::hide_cells;
use super::matching::{HiddenItem, search};
use super::pictures::{Band, Pictures};
use super::{MASKED_CELL, Usage};
use crate::config::Masks;
use crate::receipt::sheet::{Content, Item, Sheet, Text};
use crate::snapshot::layout::{
    Element, ElementKind, Hiding, Layout, MaskedLine, along, cell_box, has_inked_spaces, set_cells,
};

pub(in crate::snapshot) struct LayoutBuilder<'a> {
    masks: &'a Masks,
    /// As much of the job as is known.
    job: &'a [u8],
    layout: Layout,
    most_elements: usize,
    pictures: Pictures,
}

/// The sheet that is being listed.
struct SheetView<'a> {
    sheet: &'a Sheet,
    /// The row of the job's picture at which it starts.
    top: u32,
    /// One for each item.
    hidden: &'a [HiddenItem],
}

impl<'a> LayoutBuilder<'a> {
    pub fn new(masks: &'a Masks, job: &'a [u8], most_elements: usize) -> Self {
        Self {
            masks,
            job,
            layout: Layout::default(),
            most_elements,
            pictures: Pictures::default(),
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
        let view = SheetView {
            sheet,
            top,
            hidden: &hidden,
        };
        let places = reading_places(&view);
        let mut order: Vec<usize> = (0..sheet.items.len()).collect();
        order.sort_by_key(|&index| places[index]);
        for on_line in order.chunk_by(|&a, &b| places[a].line == places[b].line) {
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
        usage.picture_count = Some(self.pictures.count());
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

            if hidden.masked_symbol.is_some() {
                element.hiding = if hidden.masked_symbol == previous_symbol {
                    Hiding::Joined
                } else {
                    Hiding::Masked
                };
                element.is_at_column &= element.hiding == Hiding::Masked;
                element.is_caption = item.is_caption;
                element.module = item.module;
            } else if hidden.data.is_some() {
                element.hiding = Hiding::Covered;
            }
            previous_symbol = hidden.masked_symbol;

            match &mut element.kind {
                ElementKind::Image => {
                    self.add_band(element, Band::new(item, view.top, on_line.len() == 1));
                }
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
        self.layout.masked_lines.push(MaskedLine {
            elements: first..self.layout.elements.len(),
            justification: (!placement.is_on_page).then_some(placement.justification),
            anchor_dots: placement.anchor_dots,
            indent_dots: from_edge_dots.saturating_sub(placement.start_dots),
            extent_dots: placement.extent_dots,
        });
    }

    fn add_band(&mut self, mut element: Element, band: Band) {
        let picture = self.pictures.add(band);
        if self.masks.images.contains(&(picture.number as u32)) {
            element.hiding = Hiding::Masked;
        }
        if let Some(index) = picture.earlier_element {
            let earlier = &mut self.layout.elements[index];
            if earlier.is_red == element.is_red || element.is_masked() {
                earlier.bounds = earlier.bounds.union(element.bounds);
                return;
            }
        }
        self.pictures
            .set_element(picture.number, self.layout.elements.len());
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
            }
            self.layout.elements.push(piece);
        }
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
fn reading_places(view: &SheetView<'_>) -> Vec<ReadingPlace> {
    let place_of = |item: &Item| ReadingPlace {
        line: item.line,
        along_dots: along(item.bounds, item.turn).start,
    };
    let mut places: Vec<ReadingPlace> = view.sheet.items.iter().map(place_of).collect();
    for index in 1..places.len() {
        let symbol = view.hidden[index].masked_symbol;
        if symbol.is_some() && symbol == view.hidden[index - 1].masked_symbol {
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
