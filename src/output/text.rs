//! A receipt as plain text: a line for each printed line, and everything else in brackets.

use std::fmt::Write;

use crate::message::escape::controls;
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
        write_events(&mut text, &mut events, (u64::MAX, u32::MAX));
        text
    }
}

fn write_sheet(text: &mut String, sheet: &Sheet, events: &mut &[Event]) {
    let mut items: Vec<&Item> = sheet.items.iter().collect();
    items.sort_by_key(|item| item.line);
    let mut items = &items[..];
    let mut line = 0;
    while line < sheet.line_count || !items.is_empty() {
        write_events(text, events, (sheet.index, line));
        let on_line = items
            .split_off(..items.partition_point(|item| item.line <= line))
            .unwrap_or_default();
        let words = line_text(on_line, |_, _, _, _| ());
        if on_line.iter().all(|item| item.as_text().is_some()) || !words.is_empty() {
            _ = writeln!(text, "{words}");
        }
        for item in on_line {
            match &item.content {
                Content::Text(_) => {}
                Content::Symbol { symbology, data } => {
                    _ = writeln!(text, "[{} {}]", symbology.name(), controls(data))
                }
                Content::Image { is_band } => {
                    let mut bounds = item.bounds;
                    // The bands of one picture, each alone on its line, are listed as that picture.
                    while let [next, after @ ..] = items
                        && *is_band
                        && on_line.len() == 1
                        && next.content == item.content
                        && (next.bounds.x, next.bounds.y, next.bounds.width)
                            == (bounds.x, bounds.bottom(), bounds.width)
                        && after.first().is_none_or(|other| other.line > next.line)
                    {
                        (bounds, line, items) = (bounds.union(next.bounds), next.line, after);
                    }
                    _ = writeln!(text, "[image {}x{}]", bounds.width, bounds.height);
                }
            }
        }
        line += 1;
    }
    write_events(text, events, (sheet.index, u32::MAX));
    if let Some(cut) = sheet.cut {
        _ = writeln!(text, "[cut {}]", cut.name());
    }
}

/// Writes the events that happened before a sheet's line was printed.
fn write_events(text: &mut String, events: &mut &[Event], before: (u64, u32)) {
    for event in events
        .split_off(..events.partition_point(|event| (event.sheet, event.line) <= before))
        .unwrap_or_default()
    {
        match event.kind {
            EventKind::Drawer { pin, .. } => _ = writeln!(text, "[drawer pin {pin}]"),
            EventKind::Beep { .. } => text.push_str("[beep]\n"),
            EventKind::Reply { .. } => {}
        }
    }
}

/// Characters side by side.
struct Piece<'a> {
    /// Which of the line's items they belong to.
    item: usize,
    start_dots: u32,
    end_dots: u32,
    text: &'a str,
    columns: u32,
    is_enlarged: bool,
}

/// The text among the items of one line.
///
/// `trace` is told of each piece: its byte in the result, its item, its indent in dots, and its characters.
pub(crate) fn line_text(items: &[&Item], mut trace: impl FnMut(usize, usize, u32, &str)) -> String {
    let runs = || {
        items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((index, item.indent_dots, item.as_text()?)))
    };
    let column_dots = runs()
        .map(|(.., run)| run.cell_dots)
        .max()
        .unwrap_or(0)
        .clamp(1, COLUMN_DOTS);
    // Words, not runs: a later run may have been printed into the spaces of an earlier one.
    let mut pieces: Vec<Piece<'_>> = runs()
        .flat_map(|(item, indent_dots, run)| pieces(item, indent_dots, run))
        .collect();
    let is_overprinted = pieces
        .windows(2)
        .any(|pair| pair[1].start_dots < pair[0].end_dots);
    if is_overprinted {
        pieces.retain(|piece| !piece.text.starts_with(' '));
        pieces.sort_by_key(|piece| piece.start_dots);
    }
    let (mut line, mut column, mut end_dots, mut follows_enlarged) = (String::new(), 0, 0, false);
    for piece in pieces {
        let has_gap = piece.start_dots > end_dots;
        // Enlarged text takes fewer columns than on paper, which would pull a table's border after it out of line.
        let is_border =
            follows_enlarged && !piece.is_enlarged && piece.text.starts_with(['|', '│', '┃', '║']);
        if has_gap || is_border {
            let wanted = (piece.start_dots + column_dots / 2) / column_dots;
            let spaces = wanted
                .saturating_sub(column)
                .max(u32::from(has_gap && column > 0));
            line.extend(std::iter::repeat_n(' ', spaces as usize));
            column += spaces;
        }
        trace(line.len(), piece.item, piece.start_dots, piece.text);
        line.push_str(piece.text);
        follows_enlarged |= piece.is_enlarged;
        (column, end_dots) = (column + piece.columns, end_dots.max(piece.end_dots));
    }
    line.truncate(line.trim_end_matches(' ').len());
    line
}

/// A run as its words and the spaces between them.
fn pieces(item: usize, indent_dots: u32, run: &Text) -> Vec<Piece<'_>> {
    let mut pieces: Vec<Piece<'_>> = Vec::new();
    let (mut start, mut end) = (0, 0);
    for (cell, start_dots) in run
        .cells()
        .zip((indent_dots..).step_by(run.advance_dots as usize))
    {
        if pieces
            .last()
            .is_none_or(|piece| piece.text.starts_with(' ') != cell.starts_with(' '))
        {
            start = end;
            let is_enlarged = run.style.width_factor > 1;
            pieces.push(Piece {
                item,
                start_dots,
                end_dots: start_dots,
                text: "",
                columns: 0,
                is_enlarged,
            });
        }
        end += cell.len();
        let piece = pieces.last_mut().expect("just pushed");
        (piece.text, piece.end_dots) = (&run.text[start..end], start_dots + run.advance_dots);
        piece.columns += if run.cell_dots >= 2 * COLUMN_DOTS {
            2
        } else {
            1
        };
    }
    pieces
}
