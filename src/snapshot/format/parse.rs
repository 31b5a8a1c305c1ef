//! Reads a snapshot's `.txt` file, in any version of the format.

use super::entries::{
    DumpDigest, FileFacts, HEADING, JUSTIFICATIONS, PendingFacts, SnapshotOrigin, TextFile,
    USUAL_ADVANCE_DOTS,
};
use crate::message::escape::{controls, quote};
use crate::paper::{Rect, Turn};
use crate::receipt::sheet::{Font, Style, Text};
use crate::snapshot::capture::Record;
use crate::snapshot::layout::{
    ActionKind, DrawerKick, Element, ElementKind, Hiding, InklessAction, Layout, MaskedLine,
    PatternId, set_cells,
};
use crate::snapshot::version::Version;
use crate::text::Typeface;

/// Far beyond any paper, and small enough that sums of positions cannot overflow.
const LARGEST_NUMBER: u32 = 1 << 30;

/// Whether the file is a snapshot of any version, damaged or not.
pub(in crate::snapshot) fn has_heading(bytes: &[u8]) -> bool {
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
pub(in crate::snapshot) fn parse(bytes: &[u8]) -> Result<TextFile, String> {
    let file = String::from_utf8_lossy(bytes);
    let file = file.trim_start_matches('\u{feff}');
    let Some(record_start) = find_heading(file) else {
        return Err(format!("is damaged: it has no line \"{HEADING}3 ---\""));
    };
    let (text, record) = file.split_at(record_start);

    let mut entries = trimmed_lines(&record[HEADING.len()..]);
    let version = entries.next().unwrap_or_default();
    let version = version.trim_end_matches([' ', '-']);
    let version = match version {
        "1" => Version::One,
        "2" => Version::Two,
        "3" => Version::Three,
        later => {
            return Err(format!(
                "is in format version {}, but this tearoff reads versions 1 to 3; \
                 upgrade tearoff",
                controls(later)
            ));
        }
    };

    let mut parsed = TextFile {
        record: Record {
            version,
            text: parse_text(text),
            printer: String::new(),
            dpi: 0,
            // Format 1 names none, as there was only this one.
            typeface: Typeface::Classic,
            input: None,
            layout: Layout::default(),
        },
        facts: FileFacts {
            origin: SnapshotOrigin::Dump,
            has_paper: true,
            has_red: false,
            pending: PendingFacts::default(),
        },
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
    let layout = &parsed.record.layout;
    if layout
        .masked_lines
        .last()
        .is_some_and(|line| line.elements.end > layout.elements.len())
    {
        return Err("is damaged: its last masked line is incomplete".into());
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
        ["from", "dump"] => file.facts.origin = SnapshotOrigin::Dump,
        ["from", "code"] => file.facts.origin = SnapshotOrigin::Code,
        ["no-paper"] => file.facts.has_paper = false,
        ["two-colour"] => file.facts.has_red = true,
        ["typeface", name] => file.record.typeface = name.parse().ok()?,
        ["input", name] => file.record.input = Some(name.parse().ok()?),
        ["dump", length, checksum] => {
            file.facts.pending.dump = Some(DumpDigest {
                ending: serde_json::from_str(json).ok()?,
                length_bytes: length.parse().ok()?,
                checksum: u32::from_str_radix(checksum, 16).ok()?,
            });
        }
        ["change"] => file
            .facts
            .pending
            .changes
            .push(serde_json::from_str(json).ok()?),
        ["note"] => file
            .facts
            .pending
            .notes
            .push(serde_json::from_str(json).ok()?),
        ["undecoded", ref bytes @ ..] => {
            for digits in bytes {
                layout
                    .undecoded_bytes
                    .push(u8::from_str_radix(digits, 16).ok()?);
            }
        }
        ["line", ref words @ ..] => layout.masked_lines.push(parse_masked_line(words, layout)?),
        ["empty-cut", name, count] => {
            let kind = ActionKind::EmptyCuts {
                name: name.into(),
                count: count.parse().ok()?,
            };
            layout.actions.push(InklessAction { kind, offset: None });
        }
        ["cut", name, rows] => {
            let kind = ActionKind::Cut {
                name: name.into(),
                rows: parse_number(rows)?,
            };
            layout.actions.push(InklessAction { kind, offset: None });
        }
        ["drawer", pin, on_ms, off_ms] => {
            let kind = ActionKind::Drawer(DrawerKick {
                pin: parse_number(pin)?,
                on_ms: parse_number(on_ms)?,
                off_ms: parse_number(off_ms)?,
            });
            layout.actions.push(InklessAction { kind, offset: None });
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

/// A line that starts at the next element of `layout`.
fn parse_masked_line(words: &[&str], layout: &Layout) -> Option<MaskedLine> {
    let (&[name, anchor, indent, extent, count], attributes) = words.split_first_chunk()?;
    let first = layout.elements.len();
    let count = parse_number(count)? as usize;
    let overlaps = layout
        .masked_lines
        .last()
        .is_some_and(|last| last.elements.end > first);
    if count == 0 || overlaps {
        return None;
    }
    let &(_, justification) = JUSTIFICATIONS.iter().find(|(known, _)| *known == name)?;
    let mut line = MaskedLine {
        elements: first..first + count,
        justification,
        anchor_dots: parse_number(anchor)?,
        indent_dots: parse_number(indent)?,
        extent_dots: parse_number(extent)?,
        room_dots: None,
        feed_dots: None,
    };
    for attribute in attributes {
        match attribute.split_once('=')? {
            ("room", dots) => line.room_dots = Some(parse_number(dots)?),
            ("feed", dots) => line.feed_dots = Some(parse_number(dots)?),
            _ => return None,
        }
    }
    Some(line)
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
    let mut element = Element::new(ElementKind::Image, bounds);
    let mut cell_dots = None;
    let mut advance_dots = USUAL_ADVANCE_DOTS;
    for &attribute in attributes {
        match attribute.split_once('=').unwrap_or((attribute, "")) {
            ("turn", "90") => element.turn = Turn::Clockwise,
            ("turn", "180") => element.turn = Turn::Half,
            ("turn", "270") => element.turn = Turn::Anticlockwise,
            ("red", "") => element.is_red = true,
            ("masked", "") => element.hiding = Hiding::Masked,
            ("joined", "") => element.hiding = Hiding::Joined,
            ("covered", "") => element.hiding = Hiding::Covered,
            ("column", "") => element.is_at_column = true,
            ("caption", "") => element.is_caption = true,
            ("module", size) => {
                let (width, height) = size.split_once('x')?;
                element.module.width_dots = parse_number(width)?;
                element.module.height_dots = parse_number(height)?;
            }
            ("wide", dots) => element.module.wide_dots = parse_number(dots)?,
            ("coding", names) => element.coding = Some(names.into()),
            ("by", checksums) => {
                for digits in checksums.split(',') {
                    let checksum = u32::from_str_radix(digits, 16).ok()?;
                    element.hidden_by.push(PatternId(checksum));
                }
            }
            ("cell", dots) => cell_dots = Some(parse_number(dots)?),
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

    element.kind = match kind {
        "text" => {
            let mut run = parse_run(json, style, advance_dots)?;
            run.cell_dots = cell_dots.unwrap_or(advance_dots);
            ElementKind::Text(run)
        }
        "image" => ElementKind::Image,
        "symbol" => {
            let (format, data) = serde_json::from_str(json).ok()?;
            ElementKind::Symbol { format, data }
        }
        _ => return None,
    };
    Some(element)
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
