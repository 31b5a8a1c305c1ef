//! A receipt as JSON, in the format that `docs/output.md` describes.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::message::advice::{Advice, ClauseKind, Fix};
use crate::message::escape::{acts_on_layout, hex};
use crate::receipt::Receipt;
use crate::receipt::diagnostic::Diagnostic;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Content, Item, Style};

const VERSION: u32 = 1;

impl Receipt {
    /// Every item with its box and its offset in the job, then the events and the diagnostics.
    pub fn json(&self) -> String {
        let mut json = Vec::new();
        self.write_json(&mut json).expect("memory takes any write");
        String::from_utf8(json).expect("JSON is UTF-8")
    }

    /// Writes the JSON with one item, event or diagnostic on each line, so that the file can be
    /// read and compared as text.
    pub(crate) fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let printer = json!(self.printer);
        let language = self.language;
        let dpi = self.dpi;
        write!(
            out,
            r#"{{"version":{VERSION},"printer":{printer},"language":"{language}","dpi":{dpi},"#
        )?;
        write!(out, "\n\"sheets\":[")?;
        for (index, sheet) in self.sheets.iter().enumerate() {
            if index > 0 {
                write!(out, ",")?;
            }
            let width = sheet.bitmap.width();
            let height = sheet.bitmap.height();
            let cut = json!(sheet.cut.map(|cut| cut.name()));
            write!(
                out,
                "\n {{\"width\":{width},\"height\":{height},\"cut\":{cut},\"items\":"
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
        let separator = if index > 0 { "," } else { "" };
        write!(out, "{separator}\n  {}", terminal_safe(&value))?;
    }
    write!(out, "]")
}

/// The value as JSON that is safe to show. JSON allows C1 controls and direction overrides
/// unescaped, but a terminal would act on them, so they are escaped too.
pub(crate) fn terminal_safe(value: &Value) -> String {
    let json = value.to_string();
    if !json.contains(acts_on_layout) {
        return json;
    }
    let mut escaped = String::with_capacity(json.len());
    for ch in json.chars() {
        if acts_on_layout(ch) {
            escaped += &format!("\\u{:04x}", u32::from(ch));
        } else {
            escaped.push(ch);
        }
    }
    escaped
}

fn item_json(item: &Item) -> Value {
    let kind = match item.content {
        Content::Text(_) => "text",
        Content::Image { .. } => "image",
        Content::Symbol { .. } => "symbol",
    };
    let mut value = json!({
        "kind": kind,
        "x": item.bounds.x,
        "y": item.bounds.y,
        "width": item.bounds.width,
        "height": item.bounds.height,
        "offset": item.offset,
    });
    match &item.content {
        Content::Text(run) => {
            value["text"] = run.text.as_str().into();
            add_style(&mut value, run.style);
        }
        Content::Image { .. } => {}
        Content::Symbol { symbology, data } => {
            value["format"] = symbology.name().into();
            value["data"] = data.as_str().into();
        }
    }
    if item.color != 1 {
        value["color"] = item.color.into();
    }
    if item.rotation_degrees() != 0 {
        value["rotation"] = item.rotation_degrees().into();
    }
    value
}

/// Adds the font, and whatever else differs from plain text. Most text is plain, and stays short.
fn add_style(value: &mut Value, style: Style) {
    value["font"] = style.font.name().into();
    if style.bold {
        value["bold"] = true.into();
    }
    if style.reverse {
        value["reverse"] = true.into();
    }
    if style.sideways {
        value["sideways"] = true.into();
    }
    if style.underline_dots != 0 {
        value["underline"] = style.underline_dots.into();
    }
    if style.overline_dots != 0 {
        value["overline"] = style.overline_dots.into();
    }
    if style.width_factor != 1 {
        value["width_factor"] = style.width_factor.into();
    }
    if style.height_factor != 1 {
        value["height_factor"] = style.height_factor.into();
    }
}

fn event_json(event: &Event) -> Value {
    match &event.kind {
        EventKind::Drawer { pin, on_ms, off_ms } => json!({
            "kind": "drawer",
            "offset": event.offset,
            "pin": pin,
            "on_ms": on_ms,
            "off_ms": off_ms,
        }),
        EventKind::Beep {
            count,
            on_ms,
            off_ms,
        } => json!({
            "kind": "beep",
            "offset": event.offset,
            "count": count,
            "on_ms": on_ms,
            "off_ms": off_ms,
        }),
        EventKind::Reply { bytes } => json!({
            "kind": "reply",
            "offset": event.offset,
            "bytes": bytes,
            "hex": hex(bytes),
        }),
    }
}

pub(crate) fn diagnostic_json(diagnostic: &Diagnostic) -> Value {
    let mut value = json!({
        "severity": diagnostic.severity.name(),
        "code": diagnostic.code,
        "offset": diagnostic.offset,
        "message": diagnostic.message,
        "cause": diagnostic.cause(),
        "fixes": diagnostic.fixes().into_iter().map(fix_json).collect::<Value>(),
    });
    if let Some(parts) = parts_json(&diagnostic.advice) {
        value["parts"] = parts;
    }
    if diagnostic.repeats > 0 {
        value["repeats"] = diagnostic.repeats.into();
    }
    value
}

fn fix_json(fix: Fix) -> Value {
    match fix {
        Fix::SetOption { name, value } => json!({"kind": "option", "name": name, "value": value}),
        Fix::Send { bytes, offset } => json!({"kind": "send", "bytes": bytes, "offset": offset}),
        Fix::Remove { offset, length } => {
            json!({"kind": "remove", "offset": offset, "length": length})
        }
        Fix::SetParameter { least, most } => {
            json!({"kind": "parameter", "least": least, "most": most})
        }
        Fix::SetLength { data_bytes } => json!({"kind": "length", "data_bytes": data_bytes}),
        Fix::Encode { encoding } => json!({"kind": "encode", "encoding": encoding}),
        Fix::SetAttribute { name, value } => {
            json!({"kind": "attribute", "name": name, "value": value})
        }
        Fix::Other { text } => json!({"kind": "other", "text": text}),
    }
}

/// The message cut at each option that it names, for a front end to spell those in its own way.
fn parts_json(advice: &Advice) -> Option<Value> {
    let mut parts = Vec::new();
    let mut words = String::new();
    for clause in &advice.clauses {
        words += &clause.words;
        if let ClauseKind::Option(option) = &clause.kind {
            parts.push(std::mem::take(&mut words).into());
            parts
                .push(json!({"name": option.name, "value": option.value, "verb": option.has_verb}));
        }
    }
    if parts.is_empty() {
        return None;
    }
    parts.push(words.into());
    Some(Value::Array(parts))
}
