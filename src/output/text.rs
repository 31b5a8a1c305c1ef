//! A receipt as plain text: a line for each printed line, and everything else in brackets.

use std::fmt::Write;

use crate::message::escape::controls;
use crate::paper::Rect;
use crate::receipt::Receipt;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Content, Item, Sheet, Text};

/// The dots that a column of text stands for, unless a line is all in a narrower font.
const COLUMN_DOTS: u32 = 12;

impl Receipt {
    /// The words on the paper, with gaps as spaces so that columns stay aligned.
    ///
    /// ```
    /// let receipt = tearoff::render(b"Tea\t2.40\n\x1bp\x00\x19\xfa", &tearoff::Options::new());
    /// assert_eq!(receipt.text(), "Tea     2.40\n[drawer pin 2]\n");
    /// ```
    pub fn text(&self) -> String {
        let mut text = String::new();
        let mut events = &self.events[..];
        for sheet in &self.sheets {
            write_sheet(&mut text, sheet, &mut events);
        }
        write_events(&mut text, &mut events, u64::MAX, u32::MAX);
        text
    }
}

/// Writes a sheet's lines, with its events in between. Those are taken off the front of `events`.
fn write_sheet(text: &mut String, sheet: &Sheet, events: &mut &[Event]) {
    let mut items: Vec<&Item> = sheet.items.iter().collect();
    items.sort_by_key(|item| item.line);
    let mut later_items = &items[..];
    let mut line = 0;
    while line < sheet.line_count || !later_items.is_empty() {
        write_events(text, events, sheet.index, line);
        let count = later_items.partition_point(|item| item.line <= line);
        let on_line = &later_items[..count];
        later_items = &later_items[count..];

        // A line that holds only pictures or symbols is not also listed as a blank line.
        let words = line_text(on_line, |_, _, _, _| ());
        if on_line.iter().all(|item| item.as_text().is_some()) || !words.is_empty() {
            _ = writeln!(text, "{words}");
        }
        for item in on_line {
            match &item.content {
                Content::Text(_) => {}
                Content::Symbol { symbology, data } => {
                    _ = writeln!(text, "[{} {}]", symbology.name(), controls(data));
                }
                Content::Image { is_band } => {
                    // The bands of one picture, each alone on its line, are listed as that picture.
                    let mut bounds = item.bounds;
                    while *is_band
                        && on_line.len() == 1
                        && let Some(band) = band_below(bounds, later_items)
                    {
                        bounds = bounds.union(band.bounds);
                        line = band.line;
                        later_items = &later_items[1..];
                    }
                    _ = writeln!(text, "[image {}x{}]", bounds.width, bounds.height);
                }
            }
        }
        line += 1;
    }
    write_events(text, events, sheet.index, u32::MAX);
    if let Some(cut) = sheet.cut {
        _ = writeln!(text, "[cut {}]", cut.name());
    }
}

/// The first of `items`, if it is a band that is alone on its line and continues `picture`.
fn band_below<'a>(picture: Rect, items: &[&'a Item]) -> Option<&'a Item> {
    let (&band, rest) = items.split_first()?;
    let is_band = matches!(band.content, Content::Image { is_band: true });
    let is_alone = rest.first().is_none_or(|other| other.line > band.line);
    let lines_up = band.bounds.x == picture.x
        && band.bounds.y == picture.bottom()
        && band.bounds.width == picture.width;
    (is_band && is_alone && lines_up).then_some(band)
}

/// Writes the events that happened before this line of this sheet was printed, and takes them off
/// the front of `events`.
fn write_events(text: &mut String, events: &mut &[Event], sheet: u64, line: u32) {
    let count = events.partition_point(|event| (event.sheet, event.line) <= (sheet, line));
    for event in &events[..count] {
        match event.kind {
            EventKind::Drawer { pin, .. } => _ = writeln!(text, "[drawer pin {pin}]"),
            EventKind::Beep { .. } => text.push_str("[beep]\n"),
            EventKind::Reply { .. } => {}
        }
    }
    *events = &events[count..];
}

/// A word, or the spaces between two words.
struct TextPiece<'a> {
    /// The index among the line's items of the one that it belongs to.
    item: usize,
    start_dots: u32,
    end_dots: u32,
    text: &'a str,
    columns: u32,
    is_enlarged: bool,
}

/// The text among the items of one line, with spaces for the gaps between them.
///
/// `trace` is called for each word and each run of spaces, with its position in the result in
/// bytes, the index of its item, its indent in dots, and its characters.
pub(crate) fn line_text(items: &[&Item], mut trace: impl FnMut(usize, usize, u32, &str)) -> String {
    let mut pieces = Vec::new();
    let mut widest_cell_dots = 1;
    for (index, item) in items.iter().enumerate() {
        if let Some(run) = item.as_text() {
            push_pieces(&mut pieces, index, item.indent_dots, run);
            widest_cell_dots = widest_cell_dots.max(run.cell_dots);
        }
    }
    let column_dots = widest_cell_dots.min(COLUMN_DOTS);

    // A later run may have been printed into the spaces of an earlier one. Then the spaces are
    // dropped, and the words are put in the order that they have on the paper.
    let is_overprinted = pieces
        .windows(2)
        .any(|pair| pair[1].start_dots < pair[0].end_dots);
    if is_overprinted {
        pieces.retain(|piece| !piece.text.starts_with(' '));
        pieces.sort_by_key(|piece| piece.start_dots);
    }

    let mut line = String::new();
    let mut column = 0;
    let mut end_dots = 0;
    let mut follows_enlarged = false;
    for piece in pieces {
        let has_gap = piece.start_dots > end_dots;
        // Enlarged text takes fewer columns here than on paper. A table's border after it is moved
        // back to its own column, so that it lines up with the rows above and below.
        let is_border =
            follows_enlarged && !piece.is_enlarged && piece.text.starts_with(['|', '│', '┃', '║']);
        if has_gap || is_border {
            let wanted_column = (piece.start_dots + column_dots / 2) / column_dots;
            let least_spaces = if has_gap && column > 0 { 1 } else { 0 };
            let spaces = wanted_column.saturating_sub(column).max(least_spaces);
            line.extend(std::iter::repeat_n(' ', spaces as usize));
            column += spaces;
        }
        trace(line.len(), piece.item, piece.start_dots, piece.text);
        line.push_str(piece.text);
        follows_enlarged |= piece.is_enlarged;
        column += piece.columns;
        end_dots = end_dots.max(piece.end_dots);
    }
    line.truncate(line.trim_end_matches(' ').len());
    line
}

/// Splits a run into its words and the spaces between them.
fn push_pieces<'a>(pieces: &mut Vec<TextPiece<'a>>, item: usize, indent_dots: u32, run: &'a Text) {
    let columns_per_cell = if run.cell_dots >= 2 * COLUMN_DOTS {
        2
    } else {
        1
    };
    let mut cells = run.cells().peekable();
    let mut rest = run.text.as_str();
    let mut start_dots = indent_dots;
    while let Some(first) = cells.next() {
        let is_space = first.starts_with(' ');
        let mut cell_count = 1;
        let mut byte_count = first.len();
        while let Some(cell) = cells.next_if(|cell| cell.starts_with(' ') == is_space) {
            cell_count += 1;
            byte_count += cell.len();
        }
        let end_dots = start_dots + cell_count * run.advance_dots;
        pieces.push(TextPiece {
            item,
            start_dots,
            end_dots,
            text: &rest[..byte_count],
            columns: cell_count * columns_per_cell,
            is_enlarged: run.style.width_factor > 1,
        });
        rest = &rest[byte_count..];
        start_dots = end_dots;
    }
}
