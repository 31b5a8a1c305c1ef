//! A snapshot's `.txt` file: the receipt's text, then a record of the rest. `docs/snapshots.md`
//! defines the format.

use std::fmt::{self, Write};

use serde_json::Value;

use super::capture::Record;
use super::layout::{Action, ActionKind, DrawerKick, Element, ElementKind, Layout, set_cells};
use crate::message::escape::{controls, quote};
use crate::output::terminal_safe;
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::{Font, Style, Text};

const VERSION: u32 = 1;
/// The line that starts the record, up to the version.
const HEADING: &str = "--- tearoff snapshot, format ";
const USUAL_ADVANCE_DOTS: u32 = 12;
/// Far beyond any paper, and small enough that sums of positions cannot overflow.
const LARGEST_NUMBER: u32 = 1 << 30;

/// What a snapshot is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Dump,
    /// A test in Rust or Python. No dump lies beside such a snapshot.
    Code,
}

/// A parsed `.txt` file.
#[derive(Debug)]
pub(super) struct TextFile {
    pub record: Record,
    pub origin: Origin,
    /// A job that feeds no paper has no picture.
    pub has_paper: bool,
}

pub(super) fn write(record: &Record, origin: Origin, has_paper: bool) -> String {
    let mut file = String::new();
    write_to(&mut file, record, origin, has_paper).expect("a string takes any write");
    file
}

fn write_to(file: &mut String, record: &Record, origin: Origin, has_paper: bool) -> fmt::Result {
    writeln!(file, "{}", record.text)?;
    writeln!(file, "{HEADING}{VERSION} ---")?;
    writeln!(file, "printer {} {}", record.dpi, json(&*record.printer))?;
    match origin {
        Origin::Dump => writeln!(file, "from dump")?,
        Origin::Code => writeln!(file, "from code")?,
    }
    if !has_paper {
        writeln!(file, "no-paper")?;
    }

    let mut previous_y = 0;
    for element in &record.layout.elements {
        write_element(file, element, previous_y)?;
        previous_y = element.bounds.y;
    }
    for action in &record.layout.actions {
        match &action.kind {
            ActionKind::Cut { name, rows } => writeln!(file, "cut {name} {rows}")?,
            ActionKind::Drawer(kick) => {
                writeln!(file, "drawer {} {} {}", kick.pin, kick.on_ms, kick.off_ms)?;
            }
        }
    }
    Ok(())
}

fn write_element(file: &mut String, element: &Element, previous_y: u32) -> fmt::Result {
    // Each row is counted from the element before, so that inserting a line into a receipt changes
    // only one other entry.
    let bounds = element.bounds;
    let down = i64::from(bounds.y) - i64::from(previous_y);
    let mut place = format!("{} {down:+} {}x{}", bounds.x, bounds.width, bounds.height);
    if element.turn != Turn::None {
        write!(place, " turn={}", element.turn.degrees_clockwise())?;
    }

    match &element.kind {
        ElementKind::Text(run) => {
            write!(file, "text {place}")?;
            write_style(file, &run.style, run.advance_dots)?;
            if run.marks.is_empty() {
                writeln!(file, " {}", json(&*run.text))
            } else {
                writeln!(file, " {}", json(Vec::from_iter(run.cells())))
            }
        }
        ElementKind::Image => writeln!(file, "image {place}"),
        ElementKind::Symbol { format, data } => {
            writeln!(file, "symbol {place} {}", json([&**format, data]))
        }
    }
}

/// Writes a word for each way in which the style is not the plain one.
fn write_style(file: &mut String, style: &Style, advance_dots: u32) -> fmt::Result {
    if style.font != Font::A {
        write!(file, " font={}", style.font.name())?;
    }
    if style.width_factor != 1 || style.height_factor != 1 {
        write!(file, " size={}x{}", style.width_factor, style.height_factor)?;
    }
    if advance_dots != USUAL_ADVANCE_DOTS {
        write!(file, " pitch={advance_dots}")?;
    }
    if style.bold {
        write!(file, " bold")?;
    }
    if style.underline_dots > 0 {
        write!(file, " underline={}", style.underline_dots)?;
    }
    if style.overline_dots > 0 {
        write!(file, " overline={}", style.overline_dots)?;
    }
    if style.reverse {
        write!(file, " reverse")?;
    }
    if style.sideways {
        write!(file, " sideways")?;
    }
    Ok(())
}

fn json(value: impl Into<Value>) -> String {
    terminal_safe(&value.into())
}

/// Whether the file is a snapshot of any version, damaged or not.
pub(super) fn has_heading(bytes: &[u8]) -> bool {
    find_heading(&String::from_utf8_lossy(bytes)).is_some()
}

/// The byte at which the record starts. A receipt may print a heading too, so it is the last one.
fn find_heading(file: &str) -> Option<usize> {
    file.rmatch_indices(HEADING)
        .map(|(position, _)| position)
        .find(|&position| position == 0 || file[..position].ends_with('\n'))
}

/// The lines of `text`, without what an editor or a Windows checkout may have left at their ends.
fn trimmed_lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(|line| line.trim_end_matches([' ', '\r']))
}

/// An error is the rest of a sentence that starts with the file's name.
pub(super) fn parse(bytes: &[u8]) -> Result<TextFile, String> {
    let file = String::from_utf8_lossy(bytes);
    let file = file.trim_start_matches('\u{feff}');
    let Some(record_start) = find_heading(file) else {
        return Err(format!(
            "is damaged: it has no line \"{HEADING}{VERSION} ---\""
        ));
    };
    let (text, record) = file.split_at(record_start);

    let mut entries = trimmed_lines(&record[HEADING.len()..]);
    let version = entries.next().unwrap_or_default();
    let version = version.trim_end_matches([' ', '-']);
    if version.parse() != Ok(VERSION) {
        return Err(format!(
            "is in format version {}, but this tearoff reads version {VERSION}; upgrade tearoff",
            controls(version)
        ));
    }

    let mut parsed = TextFile {
        record: Record {
            text: parse_text(text),
            printer: String::new(),
            dpi: 0,
            layout: Layout::default(),
        },
        origin: Origin::Dump,
        has_paper: true,
    };
    let heading_line_number = text.lines().count() + 1;
    for (line, number) in entries.zip(heading_line_number + 1..) {
        if !line.is_empty() && parse_entry(line, &mut parsed).is_none() {
            let line = quote(line);
            return Err(format!("is damaged: line {number} cannot be read: {line}"));
        }
    }
    if parsed.record.dpi == 0 {
        return Err("is damaged: it names no printer".into());
    }
    Ok(parsed)
}

/// The receipt's text, without the empty line that parts it from the record.
fn parse_text(part: &str) -> String {
    let mut text = String::with_capacity(part.len());
    for line in trimmed_lines(part) {
        text.push_str(line);
        text.push('\n');
    }
    if text == "\n" || text.ends_with("\n\n") {
        text.pop();
    }
    text
}

/// Adds one line of the record to `file`. Returns `None` if the line makes no sense.
fn parse_entry(line: &str, file: &mut TextFile) -> Option<()> {
    // An entry is some words, and then perhaps a JSON string or list.
    let (words, json) = line.split_at(line.find(['"', '[']).unwrap_or(line.len()));
    let words: Vec<&str> = words.split_whitespace().collect();
    let layout = &mut file.record.layout;
    match words[..] {
        ["printer", dpi] => {
            file.record.dpi = parse_number(dpi)?;
            file.record.printer = serde_json::from_str(json).ok()?;
        }
        ["from", "dump"] => file.origin = Origin::Dump,
        ["from", "code"] => file.origin = Origin::Code,
        ["no-paper"] => file.has_paper = false,
        ["cut", name, rows] => {
            let kind = ActionKind::Cut {
                name: name.into(),
                rows: parse_number(rows)?,
            };
            layout.actions.push(Action { kind, offset: None });
        }
        ["drawer", pin, on_ms, off_ms] => {
            let kind = ActionKind::Drawer(DrawerKick {
                pin: parse_number(pin)?,
                on_ms: parse_number(on_ms)?,
                off_ms: parse_number(off_ms)?,
            });
            layout.actions.push(Action { kind, offset: None });
        }
        [kind, x, down, size, ref attributes @ ..] => {
            let previous_y = layout.elements.last().map_or(0, |last| last.bounds.y);
            let bounds = parse_bounds(x, down, size, previous_y)?;
            let element = parse_element(kind, bounds, attributes, json)?;
            layout.elements.push(element);
        }
        _ => return None,
    }
    Some(())
}

fn parse_bounds(x: &str, down: &str, size: &str, previous_y: u32) -> Option<Rect> {
    let x = parse_number(x)?;
    let y = previous_y.checked_add_signed(down.parse().ok()?)?;
    let (width, height) = size.split_once('x')?;
    let bounds = Rect::new(x, y, parse_number(width)?, parse_number(height)?);
    (y <= LARGEST_NUMBER).then_some(bounds)
}

fn parse_element(kind: &str, bounds: Rect, attributes: &[&str], json: &str) -> Option<Element> {
    let mut style = Style::default();
    let mut turn = Turn::None;
    let mut advance_dots = USUAL_ADVANCE_DOTS;
    for &attribute in attributes {
        match attribute.split_once('=').unwrap_or((attribute, "")) {
            ("turn", "90") => turn = Turn::Clockwise,
            ("turn", "180") => turn = Turn::Half,
            ("turn", "270") => turn = Turn::Anticlockwise,
            ("font", "B") => style.font = Font::B,
            ("font", "C") => style.font = Font::C,
            ("size", factors) => {
                let (width_factor, height_factor) = factors.split_once('x')?;
                style.width_factor = width_factor.parse().ok()?;
                style.height_factor = height_factor.parse().ok()?;
            }
            ("pitch", dots) => advance_dots = parse_number(dots)?,
            ("bold", "") => style.bold = true,
            ("underline", dots) => style.underline_dots = dots.parse().ok()?,
            ("overline", dots) => style.overline_dots = dots.parse().ok()?,
            ("reverse", "") => style.reverse = true,
            ("sideways", "") => style.sideways = true,
            _ => return None,
        }
    }

    let kind = match kind {
        "text" => ElementKind::Text(parse_run(json, style, advance_dots)?),
        "image" => ElementKind::Image,
        "symbol" => {
            let (format, data) = serde_json::from_str(json).ok()?;
            ElementKind::Symbol { format, data }
        }
        _ => return None,
    };
    Some(Element {
        kind,
        bounds,
        turn,
        source: None,
    })
}

/// `json` is a string, or a list with a string for each cell if marks are stacked on some.
fn parse_run(json: &str, style: Style, advance_dots: u32) -> Option<Text> {
    let mut run = Text {
        text: String::new(),
        style,
        advance_dots,
        cell_dots: advance_dots,
        marks: Vec::new(),
    };
    if json.starts_with('[') {
        let cells: Vec<String> = serde_json::from_str(json).ok()?;
        set_cells(&mut run, &cells);
    } else {
        run.text = serde_json::from_str(json).ok()?;
    }
    Some(run)
}

fn parse_number(word: &str) -> Option<u32> {
    word.parse().ok().filter(|&number| number <= LARGEST_NUMBER)
}
