//! A snapshot's `.txt` file: the receipt's text, then a record of the rest. `docs/snapshots.md` defines it.

use std::fmt::Write;

use serde_json::Value;

use super::capture::Record;
use super::layout::{Action, Element, Kind, Layout, join_cells};
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::{Font, Style, Text};

const VERSION: u32 = 1;
const HEADING: &str = "--- tearoff snapshot, format ";
const USUAL_ADVANCE_DOTS: u32 = 12;
/// Far beyond any paper, and small enough for sums of positions to be safe.
const LARGEST_NUMBER: u32 = 1 << 30;

/// What a snapshot is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Dump,
    /// A test in Rust or Python, so that no dump lies beside it.
    Code,
}

#[derive(Debug)]
pub(super) struct TextFile {
    pub record: Record,
    pub origin: Origin,
    /// A job that feeds no paper has no picture.
    pub has_paper: bool,
}

pub(super) fn write(record: &Record, origin: Origin, has_paper: bool) -> String {
    let (printer, origin) = (
        json(&*record.printer),
        if origin == Origin::Code {
            "code"
        } else {
            "dump"
        },
    );
    let mut file = format!(
        "{}\n{HEADING}{VERSION} ---\nprinter {} {printer}\nfrom {origin}\n",
        record.text, record.dpi
    );
    if !has_paper {
        file.push_str("no-paper\n");
    }
    let mut last_y = 0;
    for Element {
        kind, bounds, turn, ..
    } in &record.layout.elements
    {
        // Rows are relative, so that an inserted line changes only its neighbour's entry.
        let down = i64::from(bounds.y) - i64::from(std::mem::replace(&mut last_y, bounds.y));
        let mut place = format!("{} {down:+} {}x{}", bounds.x, bounds.width, bounds.height);
        if *turn != Turn::None {
            _ = write!(place, " turn={}", turn.degrees_clockwise());
        }
        _ = match kind {
            Kind::Text(run) => {
                let cells = if run.marks.is_empty() {
                    json(&*run.text)
                } else {
                    json(Vec::from_iter(run.cells()))
                };
                writeln!(
                    file,
                    "text {place}{} {cells}",
                    style_words(&run.style, run.advance_dots)
                )
            }
            Kind::Image => writeln!(file, "image {place}"),
            Kind::Symbol { format, data } => {
                writeln!(file, "symbol {place} {}", json([&**format, data]))
            }
        };
    }
    for (action, _) in &record.layout.actions {
        _ = match action {
            Action::Cut { kind, rows } => writeln!(file, "cut {kind} {rows}"),
            Action::Drawer { pin, on_ms, off_ms } => {
                writeln!(file, "drawer {pin} {on_ms} {off_ms}")
            }
        };
    }
    file
}

fn json(value: impl Into<Value>) -> String {
    crate::output::terminal_safe(&value.into())
}

fn style_words(style: &Style, advance_dots: u32) -> String {
    let words = [
        (style.font != Font::A).then(|| format!(" font={}", style.font.name())),
        ((style.width_factor, style.height_factor) != (1, 1))
            .then(|| format!(" size={}x{}", style.width_factor, style.height_factor)),
        (advance_dots != USUAL_ADVANCE_DOTS).then(|| format!(" pitch={advance_dots}")),
        style.bold.then(|| " bold".into()),
        (style.underline_dots > 0).then(|| format!(" underline={}", style.underline_dots)),
        (style.overline_dots > 0).then(|| format!(" overline={}", style.overline_dots)),
        style.reverse.then(|| " reverse".into()),
        style.sideways.then(|| " sideways".into()),
    ];
    words.into_iter().flatten().collect()
}

/// The error completes "the snapshot ...".
pub(super) fn parse(bytes: &[u8]) -> Result<TextFile, String> {
    let file = String::from_utf8_lossy(bytes);
    let lines: Vec<&str> = file
        .trim_start_matches('\u{feff}')
        .lines()
        .map(|line| line.trim_end_matches([' ', '\r']))
        .collect();
    // The last one, since a receipt may print anything.
    let heading = lines.iter().rposition(|line| line.starts_with(HEADING));
    let heading =
        heading.ok_or_else(|| format!("is damaged: it has no line \"{HEADING}{VERSION} ---\""))?;
    let version = lines[heading][HEADING.len()..].trim_end_matches([' ', '-']);
    if version.parse() != Ok(VERSION) {
        let version = crate::message::escape::controls(version);
        return Err(format!(
            "is in format version {version}, but this tearoff reads version {VERSION}; upgrade tearoff"
        ));
    }
    let text = lines[..heading]
        .strip_suffix(&[""])
        .unwrap_or(&lines[..heading])
        .iter()
        .flat_map(|&line| [line, "\n"]);
    let record = Record {
        text: text.collect(),
        printer: String::new(),
        dpi: 0,
        layout: Layout::default(),
    };
    let mut parsed = TextFile {
        record,
        origin: Origin::Dump,
        has_paper: true,
    };
    for (line, number) in lines
        .iter()
        .zip(1..)
        .skip(heading + 1)
        .filter(|(line, _)| !line.is_empty())
    {
        let unreadable = || {
            format!(
                "is damaged: line {number} cannot be read: {}",
                crate::message::escape::quote(line)
            )
        };
        parse_entry(line, &mut parsed).ok_or_else(unreadable)?;
    }
    if parsed.record.dpi == 0 {
        return Err("is damaged: it names no printer".into());
    }
    Ok(parsed)
}

fn parse_entry(line: &str, file: &mut TextFile) -> Option<()> {
    let (words, value) = line.split_at(line.find(['"', '[']).unwrap_or(line.len()));
    let words: Vec<&str> = words.split_whitespace().collect();
    let Record {
        printer,
        dpi,
        layout,
        ..
    } = &mut file.record;
    match words[..] {
        ["printer", resolution] => {
            (*dpi, *printer) = (number(resolution)?, serde_json::from_str(value).ok()?)
        }
        ["from", "dump"] => file.origin = Origin::Dump,
        ["from", "code"] => file.origin = Origin::Code,
        ["no-paper"] => file.has_paper = false,
        ["cut", kind, rows] => layout.actions.push((
            Action::Cut {
                kind: kind.into(),
                rows: number(rows)?,
            },
            None,
        )),
        ["drawer", pin, on, off] => {
            layout.actions.push((
                Action::Drawer {
                    pin: number(pin)?,
                    on_ms: number(on)?,
                    off_ms: number(off)?,
                },
                None,
            ));
        }
        [kind, x, down, size, ref attributes @ ..] => {
            let last_y = layout.elements.last().map_or(0, |last| last.bounds.y);
            let y = last_y
                .checked_add_signed(down.parse().ok()?)
                .filter(|&y| y <= LARGEST_NUMBER)?;
            let (width, height) = size.split_once('x')?;
            let bounds = Rect::new(number(x)?, y, number(width)?, number(height)?);
            layout
                .elements
                .push(parse_element(kind, bounds, attributes, value)?);
        }
        _ => return None,
    }
    Some(())
}

fn parse_element(kind: &str, bounds: Rect, attributes: &[&str], value: &str) -> Option<Element> {
    let (mut style, mut turn, mut advance_dots) =
        (Style::default(), Turn::None, USUAL_ADVANCE_DOTS);
    for &attribute in attributes {
        match attribute.split_once('=').unwrap_or((attribute, "")) {
            ("turn", "90") => turn = Turn::Clockwise,
            ("turn", "180") => turn = Turn::Half,
            ("turn", "270") => turn = Turn::Anticlockwise,
            ("font", "B") => style.font = Font::B,
            ("font", "C") => style.font = Font::C,
            ("size", factors) => {
                let (across, down) = factors.split_once('x')?;
                (style.width_factor, style.height_factor) =
                    (across.parse().ok()?, down.parse().ok()?);
            }
            ("pitch", dots) => advance_dots = number(dots)?,
            ("bold", "") => style.bold = true,
            ("underline", dots) => style.underline_dots = dots.parse().ok()?,
            ("overline", dots) => style.overline_dots = dots.parse().ok()?,
            ("reverse", "") => style.reverse = true,
            ("sideways", "") => style.sideways = true,
            _ => return None,
        }
    }
    let kind = match kind {
        "text" => {
            let (text, marks) = match value.starts_with('[') {
                true => join_cells(
                    serde_json::from_str::<Vec<String>>(value)
                        .ok()?
                        .iter()
                        .map(String::as_str),
                ),
                false => (serde_json::from_str(value).ok()?, Vec::new()),
            };
            Kind::Text(Text {
                text,
                style,
                advance_dots,
                cell_dots: advance_dots,
                marks,
            })
        }
        "image" => Kind::Image,
        "symbol" => serde_json::from_str(value)
            .ok()
            .map(|(format, data)| Kind::Symbol { format, data })?,
        _ => return None,
    };
    Some(Element {
        kind,
        bounds,
        turn,
        source: None,
    })
}

fn number(word: &str) -> Option<u32> {
    word.parse().ok().filter(|&number| number <= LARGEST_NUMBER)
}
