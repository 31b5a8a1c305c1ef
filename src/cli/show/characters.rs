//! Draws the paper in characters, for terminals that show no pictures.
//!
//! Letters made of blocks would be unreadable at a terminal's width. So text is shown as text, and
//! only images and symbols are made of blocks.

use std::io::{self, Write};

use crate::output::line_text;
use crate::paper::{Bitmap, Rect};
use crate::receipt::Receipt;
use crate::receipt::placement::Justification;
use crate::receipt::sheet::{Content, Item, Sheet};
use crate::text::{is_thai_mark, is_wide};

/// A terminal's cell stands for a cell of font A.
const COLUMN_DOTS: u32 = 12;
const ROW_DOTS: u32 = 24;
/// The characters for the quarters of a cell. From the lowest bit, those are the top left, top
/// right, bottom left and bottom right.
const QUARTERS: [char; 16] = [
    ' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█',
];
/// These are the codes for plain black on white, from the fixed part of the terminal's palette.
const PAPER_STYLE: &str = "0;38;5;16;48;5;231";
const RED_STYLE: &str = ";38;5;160";

/// One line of the terminal.
#[derive(Default)]
struct TerminalRow {
    text: String,
    /// From these places in `text` on, these codes are added to [`PAPER_STYLE`].
    styles: Vec<(usize, String)>,
    indent_columns: usize,
    is_centred: bool,
    /// Where in `text` to add spaces, so that a line still reaches the paper's edge.
    gap_position: Option<usize>,
}

pub(super) fn write(receipt: &Receipt, has_colors: bool, out: &mut dyn Write) -> io::Result<()> {
    for sheet in &receipt.sheets {
        let rows = sheet_rows(sheet);
        // The small font has more columns than font A, and then the paper is drawn that wide.
        let paper_columns = sheet.bitmap.width().div_ceil(COLUMN_DOTS) as usize;
        let columns = rows
            .iter()
            .map(TerminalRow::columns)
            .fold(paper_columns, usize::max);
        writeln!(out, "┌{}┐", "─".repeat(columns + 2))?;
        for mut row in rows {
            row.widen_gap(columns);
            row.write(columns, has_colors, out)?;
        }
        let edge = if sheet.cut.is_some() { "─" } else { "╌" };
        writeln!(out, "└{}┘", edge.repeat(columns + 2))?;
    }
    Ok(())
}

fn sheet_rows(sheet: &Sheet) -> Vec<TerminalRow> {
    let mut items: Vec<&Item> = sheet.items.iter().collect();
    items.sort_by_key(|item| item.line);
    let mut rows = Vec::new();
    let mut next_line = 0;
    for on_line in items.chunk_by(|left, right| left.line == right.line) {
        rows.extend((next_line..on_line[0].line).map(|_| TerminalRow::default()));
        next_line = on_line[0].line + 1;
        for item in on_line.iter().filter(|item| item.as_text().is_none()) {
            rows.extend(block_rows(sheet, item));
        }
        if on_line.iter().any(|item| item.as_text().is_some()) {
            rows.push(text_row(sheet, on_line));
        }
    }
    rows.extend((next_line..sheet.line_count).map(|_| TerminalRow::default()));
    rows
}

fn text_row(sheet: &Sheet, items: &[&Item]) -> TerminalRow {
    let mut styles = Vec::new();
    let mut text = line_text(items, |position, index, _, piece| {
        styles.push((position, style_codes(sheet, items[index])));
        styles.push((position + piece.len(), String::new()));
    });
    // Enlarged text takes fewer columns here than on paper, so it has to be centred again.
    let is_centred = items[0].placement.justification == Justification::Centre;
    if is_centred {
        let indent = text.len() - text.trim_start_matches(' ').len();
        text.drain(..indent);
        for (position, _) in &mut styles {
            *position = position.saturating_sub(indent);
        }
    }
    styles.retain(|&(position, _)| position <= text.len());
    let reaches_edge = |item: &&Item| {
        let ends_in_ink = item.as_text().is_some_and(|run| !run.text.ends_with(' '));
        ends_in_ink && item.bounds.right() + COLUMN_DOTS > sheet.bitmap.width()
    };
    let gap_position = text
        .rfind("  ")
        .filter(|_| !is_centred && items.iter().any(reaches_edge));
    TerminalRow {
        text,
        styles,
        indent_columns: 0,
        is_centred,
        gap_position,
    }
}

fn style_codes(sheet: &Sheet, item: &Item) -> String {
    let mut codes = String::new();
    if item.color == 2 && sheet.red.is_some() {
        codes += RED_STYLE;
    }
    if let Some(run) = item.as_text() {
        let style = run.style;
        if style.bold || style.width_factor > 1 || style.height_factor > 1 {
            codes += ";1";
        }
        if style.underline_dots > 0 {
            codes += ";4";
        }
        if style.reverse {
            codes += ";7";
        }
    }
    codes
}

/// An image or symbol in block characters.
fn block_rows(sheet: &Sheet, item: &Item) -> impl Iterator<Item = TerminalRow> {
    let bounds = item.bounds;
    let module = item.module;
    let paper_columns = sheet.bitmap.width() / COLUMN_DOTS;
    // A symbol that fits with a column for each module is drawn so, and can then be scanned.
    let is_scannable = matches!(item.content, Content::Symbol { .. })
        && module.wide_dots == 0
        && module.width_dots == module.height_dots
        && bounds.width <= paper_columns * module.width_dots;
    let (column_dots, row_dots) = if is_scannable {
        (module.width_dots, 2 * module.height_dots)
    } else {
        (COLUMN_DOTS, ROW_DOTS)
    };
    let is_centred = item.placement.justification == Justification::Centre;
    let columns = bounds.width.div_ceil(column_dots);
    let centre_column = (bounds.x + bounds.width / 2) / COLUMN_DOTS;
    let indent_columns = centre_column
        .saturating_sub(columns / 2)
        .min(paper_columns.saturating_sub(columns));

    (bounds.y..bounds.bottom())
        .step_by(row_dots as usize)
        .map(move |top| {
            let lefts = (bounds.x..bounds.right()).step_by(column_dots as usize);
            let cell = |left| {
                block(
                    &sheet.bitmap,
                    Rect::new(left, top, column_dots, row_dots),
                    bounds,
                )
            };
            TerminalRow {
                text: lefts.map(cell).collect(),
                styles: vec![(0, style_codes(sheet, item))],
                indent_columns: if is_centred {
                    0
                } else {
                    indent_columns as usize
                },
                is_centred,
                gap_position: None,
            }
        })
}

/// The character that is most like the dots of `cell`, of which only those within `bounds` count.
fn block(dots: &Bitmap, cell: Rect, bounds: Rect) -> char {
    let width = cell.width.div_ceil(2);
    let height = cell.height / 2;
    let mut quarters = 0;
    for quarter in 0..4 {
        let left = cell.x + quarter % 2 * (cell.width - width);
        let top = cell.y + quarter / 2 * height;
        let Some(part) = Rect::new(left, top, width, height).intersection(bounds) else {
            continue;
        };
        let inked_in_row = |y| {
            (part.x..part.right())
                .filter(|&x| dots.is_ink(x, y))
                .count()
        };
        let inked: usize = (part.y..part.bottom()).map(inked_in_row).sum();
        // Less than half is enough, or thin lines would vanish.
        if inked * 5 >= (part.width * part.height) as usize * 2 {
            quarters |= 1 << quarter;
        }
    }
    QUARTERS[quarters]
}

impl TerminalRow {
    fn columns(&self) -> usize {
        let width = |character| match character {
            _ if is_thai_mark(character) => 0,
            _ if is_wide(character) => 2,
            _ => 1,
        };
        self.indent_columns + self.text.chars().map(width).sum::<usize>()
    }

    fn widen_gap(&mut self, paper_columns: usize) {
        let Some(gap_position) = self.gap_position else {
            return;
        };
        let spare_columns = paper_columns - self.columns();
        self.text
            .insert_str(gap_position, &" ".repeat(spare_columns));
        for (position, _) in &mut self.styles {
            if *position > gap_position {
                *position += spare_columns;
            }
        }
    }

    fn write(&self, paper_columns: usize, has_colors: bool, out: &mut dyn Write) -> io::Result<()> {
        let spare_columns = paper_columns - self.columns();
        let centring_columns = if self.is_centred {
            spare_columns / 2
        } else {
            0
        };
        let before = " ".repeat(1 + self.indent_columns + centring_columns);
        let after = " ".repeat(1 + spare_columns - centring_columns);
        if !has_colors {
            return writeln!(out, "│{before}{}{after}│", self.text);
        }
        write!(out, "│\x1b[{PAPER_STYLE}m{before}")?;
        let mut written = 0;
        for (position, codes) in &self.styles {
            write!(
                out,
                "{}\x1b[{PAPER_STYLE}{codes}m",
                &self.text[written..*position]
            )?;
            written = *position;
        }
        writeln!(
            out,
            "{}\x1b[{PAPER_STYLE}m{after}\x1b[0m│",
            &self.text[written..]
        )
    }
}
