//! Writes a snapshot's `.txt` file.

use std::fmt::{self, Write};

use serde_json::Value;

use super::entries::{
    FileFacts, HEADING, JUSTIFICATIONS, PendingFacts, SnapshotOrigin, USUAL_ADVANCE_DOTS,
};
use crate::message::escape::hex;
use crate::output::terminal_safe;
use crate::paper::Turn;
use crate::receipt::sheet::{Font, Style};
use crate::snapshot::capture::Record;
use crate::snapshot::layout::{ActionKind, Element, ElementKind, Hiding, Layout, MaskedLine};
use crate::snapshot::version::Version;

const UNDECODED_BYTES_PER_LINE: usize = 32;

pub(in crate::snapshot) fn write(record: &Record, facts: &FileFacts) -> String {
    let mut file = String::new();
    write_to(&mut file, record, facts).expect("a string takes any write");
    file
}

fn write_to(file: &mut String, record: &Record, facts: &FileFacts) -> fmt::Result {
    writeln!(file, "{}", record.text)?;
    writeln!(file, "{HEADING}{} ---", record.version as u32)?;
    writeln!(file, "printer {} {}", record.dpi, json(&*record.printer))?;
    if record.version != Version::One {
        writeln!(file, "typeface {}", record.typeface)?;
    }
    match facts.origin {
        SnapshotOrigin::Dump => writeln!(file, "from dump")?,
        SnapshotOrigin::Code => writeln!(file, "from code")?,
    }
    if let Some(form) = record.input {
        writeln!(file, "input {form}")?;
    }
    if !facts.has_paper {
        writeln!(file, "no-paper")?;
    }
    if facts.has_red {
        writeln!(file, "two-colour")?;
    }
    write_layout(file, &record.layout)?;
    write_pending_facts(file, &facts.pending)
}

fn write_layout(file: &mut String, layout: &Layout) -> fmt::Result {
    let mut masked_lines = layout.masked_lines.iter().peekable();
    let mut previous_y = 0;
    for (index, element) in layout.elements.iter().enumerate() {
        if let Some(line) = masked_lines.next_if(|line| line.elements.start == index) {
            write_masked_line(file, line)?;
        }
        write_element(file, element, previous_y)?;
        previous_y = element.bounds.y;
    }
    for bytes in layout.undecoded_bytes.chunks(UNDECODED_BYTES_PER_LINE) {
        writeln!(file, "undecoded {}", hex(bytes))?;
    }
    for action in &layout.actions {
        match &action.kind {
            ActionKind::Cut { name, rows } => writeln!(file, "cut {name} {rows}")?,
            ActionKind::EmptyCuts { name, count } => writeln!(file, "empty-cut {name} {count}")?,
            ActionKind::Drawer(kick) => {
                writeln!(file, "drawer {} {} {}", kick.pin, kick.on_ms, kick.off_ms)?;
            }
        }
    }
    Ok(())
}

fn write_pending_facts(file: &mut String, pending: &PendingFacts) -> fmt::Result {
    if let Some(dump) = &pending.dump {
        let ending = json(&*dump.ending);
        writeln!(
            file,
            "dump {} {:08x} {ending}",
            dump.length_bytes, dump.checksum
        )?;
    }
    for change in &pending.changes {
        writeln!(file, "change {}", json(&**change))?;
    }
    for note in &pending.notes {
        writeln!(file, "note {}", json(&**note))?;
    }
    Ok(())
}

fn write_masked_line(file: &mut String, line: &MaskedLine) -> fmt::Result {
    let (name, _) = JUSTIFICATIONS
        .iter()
        .find(|(_, justification)| *justification == line.justification)
        .expect("every justification has a name");
    write!(
        file,
        "line {name} {} {} {} {}",
        line.anchor_dots,
        line.indent_dots,
        line.extent_dots,
        line.elements.len()
    )?;
    if let Some(dots) = line.room_dots {
        write!(file, " room={dots}")?;
    }
    if let Some(dots) = line.feed_dots {
        write!(file, " feed={dots}")?;
    }
    writeln!(file)
}

fn write_element(file: &mut String, element: &Element, previous_y: u32) -> fmt::Result {
    let kind = match element.kind {
        ElementKind::Text(_) => "text",
        ElementKind::Image => "image",
        ElementKind::Symbol { .. } => "symbol",
    };
    // Each row is counted from the element before, so that inserting a line into a receipt changes
    // only one other entry.
    let bounds = element.bounds;
    let down = i64::from(bounds.y) - i64::from(previous_y);
    write!(
        file,
        "{kind} {} {down:+} {}x{}",
        bounds.x, bounds.width, bounds.height
    )?;
    write_attributes(file, element)?;

    match &element.kind {
        ElementKind::Text(run) => {
            write_style(file, &run.style, run.advance_dots)?;
            if element.is_masked() && run.cell_dots != run.advance_dots {
                write!(file, " cell={}", run.cell_dots)?;
            }
            if run.marks.is_empty() {
                writeln!(file, " {}", json(&*run.text))
            } else {
                writeln!(file, " {}", json(Vec::from_iter(run.cells())))
            }
        }
        ElementKind::Image => writeln!(file),
        ElementKind::Symbol { format, data } => {
            if element.is_masked() {
                let module = element.module;
                write!(file, " module={}x{}", module.width_dots, module.height_dots)?;
                if module.wide_dots > 0 {
                    write!(file, " wide={}", module.wide_dots)?;
                }
                if let Some(coding) = &element.coding {
                    write!(file, " coding={coding}")?;
                }
            }
            writeln!(file, " {}", json([&**format, data]))
        }
    }
}

/// Writes the words that any kind of element may have.
fn write_attributes(file: &mut String, element: &Element) -> fmt::Result {
    if element.turn != Turn::None {
        write!(file, " turn={}", element.turn.degrees_clockwise())?;
    }
    if element.is_red {
        write!(file, " red")?;
    }
    match element.hiding {
        Hiding::Shown => {}
        Hiding::Masked => write!(file, " masked")?,
        Hiding::Joined => write!(file, " joined")?,
        Hiding::Covered => write!(file, " covered")?,
    }
    for (index, pattern) in element.hidden_by.iter().enumerate() {
        let lead = if index == 0 { " by=" } else { "," };
        write!(file, "{lead}{:08x}", pattern.0)?;
    }
    if element.is_at_column {
        write!(file, " column")?;
    }
    if element.is_caption {
        write!(file, " caption")?;
    }
    Ok(())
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
