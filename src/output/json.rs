//! A receipt as JSON, in the format that `docs/output.md` describes.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::message::escape::hex;
use crate::receipt::Receipt;
use crate::receipt::diagnostic::Diagnostic;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Content, Item};

const VERSION: u32 = 1;

impl Receipt {
    /// Every item with its box and its offset in the job, then the events and the diagnostics.
    pub fn json(&self) -> String {
        let mut json = Vec::new();
        self.write_json(&mut json).expect("memory takes any write");
        String::from_utf8(json).expect("JSON is UTF-8")
    }

    /// One item, event or diagnostic a line, so that the file can be read and compared as text.
    pub(crate) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (printer, language, dpi) = (json!(self.printer), self.language, self.dpi);
        write!(
            out,
            r#"{{"version":{VERSION},"printer":{printer},"language":"{language}","dpi":{dpi},"#
        )?;
        write!(out, "\n\"sheets\":[")?;
        for (index, sheet) in self.sheets.iter().enumerate() {
            let (width, height, cut) = (
                sheet.bitmap.width(),
                sheet.bitmap.height(),
                json!(sheet.cut.map(|cut| cut.name())),
            );
            write!(
                out,
                "{}\n {{\"width\":{width},\"height\":{height},\"cut\":{cut},\"items\":",
                if index > 0 { "," } else { "" }
            )?;
            write_list(out, sheet.items.iter().map(item_json))?;
            write!(out, "}}")?;
        }
        write!(out, "],\n\"events\":")?;
        write_list(out, self.events.iter().map(event_json))?;
        write!(out, ",\n\"diagnostics\":")?;
        write_list(out, self.diagnostics.iter().map(diagnostic_json))?;
        writeln!(out, "}}")
    }
}

fn write_list(out: &mut dyn Write, values: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, "[")?;
    for (index, value) in values.enumerate() {
        write!(
            out,
            "{}\n  {}",
            if index > 0 { "," } else { "" },
            terminal_safe(&value)
        )?;
    }
    write!(out, "]")
}

/// JSON may hold C1 controls and direction overrides as they are, but a terminal would act on them.
pub(crate) fn terminal_safe(value: &Value) -> String {
    let json = value.to_string();
    if !json.contains(crate::message::escape::acts_on_layout) {
        return json;
    }
    let spelled = |ch: char| {
        if crate::message::escape::acts_on_layout(ch) {
            format!("\\u{:04x}", u32::from(ch))
        } else {
            ch.into()
        }
    };
    json.chars().map(spelled).collect()
}

fn item_json(item: &Item) -> Value {
    let bounds = item.bounds;
    let mut value = json!({"kind": "", "x": bounds.x, "y": bounds.y, "width": bounds.width, "height": bounds.height, "offset": item.offset});
    let mut set = |key: &str, setting: Value| value[key] = setting;
    match &item.content {
        Content::Text(run) => {
            let style = run.style;
            set("kind", "text".into());
            set("text", run.text.as_str().into());
            set("font", style.font.name().into());
            // Plain text, which most is, stays short.
            let flags = [
                ("bold", style.bold),
                ("reverse", style.reverse),
                ("sideways", style.sideways),
            ];
            flags
                .into_iter()
                .filter(|&(_, is_on)| is_on)
                .for_each(|(key, _)| set(key, true.into()));
            let numbers = [
                ("underline", style.underline_dots, 0),
                ("overline", style.overline_dots, 0),
                ("width_factor", style.width_factor, 1),
                ("height_factor", style.height_factor, 1),
            ];
            numbers
                .into_iter()
                .filter(|&(_, number, plain)| number != plain)
                .for_each(|(key, number, _)| set(key, number.into()));
        }
        Content::Image { .. } => set("kind", "image".into()),
        Content::Symbol { symbology, data } => {
            set("kind", "symbol".into());
            set("format", symbology.name().into());
            set("data", data.as_str().into());
        }
    }
    if item.rotation_degrees() != 0 {
        set("rotation", item.rotation_degrees().into());
    }
    value
}

fn event_json(Event { kind, offset, .. }: &Event) -> Value {
    match kind {
        EventKind::Drawer { pin, on_ms, off_ms } => {
            json!({"kind": "drawer", "offset": offset, "pin": pin, "on_ms": on_ms, "off_ms": off_ms})
        }
        EventKind::Beep {
            count,
            on_ms,
            off_ms,
        } => {
            json!({"kind": "beep", "offset": offset, "count": count, "on_ms": on_ms, "off_ms": off_ms})
        }
        EventKind::Reply { bytes } => {
            json!({"kind": "reply", "offset": offset, "bytes": bytes, "hex": hex(bytes)})
        }
    }
}

pub(crate) fn diagnostic_json(
    Diagnostic {
        severity,
        code,
        offset,
        message,
        repeats,
    }: &Diagnostic,
) -> Value {
    let mut value =
        json!({"severity": severity.name(), "code": code, "offset": offset, "message": message});
    if *repeats > 0 {
        value["repeats"] = (*repeats).into();
    }
    value
}
