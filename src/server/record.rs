//! A job in every form that is served. These take far less memory than its bitmaps.

use std::time::{SystemTime, UNIX_EPOCH};

use hyper::body::Bytes;
use serde_json::{Value, json};

use super::printout::Printout;
use crate::emulator::Entry;
use crate::message::escape::{controls, hex};
use crate::output::CUT_MARK_ROWS;
use crate::receipt::diagnostic::Severity;

const TITLE_CHARS: usize = 60;

#[derive(Clone, Debug)]
pub(super) struct Record {
    pub summary: Summary,
    pub bytes: Bytes,
    /// `None` if the job fed no paper.
    pub png: Option<Bytes>,
    pub text: Bytes,
    pub json: Bytes,
    /// What the page needs besides `json`.
    pub listing: Bytes,
}

#[derive(Clone, Debug)]
pub(super) struct Summary {
    /// The job gets its id when it enters the history.
    pub id: Option<u64>,
    /// The client's address, or the name of an upload.
    pub source: String,
    pub title: String,
    time_ms: u64,
    byte_count: usize,
    pub sheet_count: usize,
    warning_count: u64,
    pub file: Option<String>,
    pub save_error: Option<String>,
}

impl Record {
    pub fn new(source: String, bytes: Vec<u8>, printout: &Printout) -> Self {
        let receipt = &printout.receipt;
        let text = receipt.text();
        let warnings = receipt
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity >= Severity::Warning);
        let summary = Summary {
            id: None,
            source,
            title: title(&text),
            time_ms: now_ms(),
            byte_count: bytes.len(),
            sheet_count: receipt.sheets.len(),
            warning_count: warnings.map(|diagnostic| 1 + diagnostic.repeats).sum(),
            file: None,
            save_error: None,
        };
        // Boxing frees the spare capacity, which would otherwise stay for as long as the job.
        let kept = |bytes: Vec<u8>| Bytes::from(bytes.into_boxed_slice());
        Self {
            summary,
            bytes: kept(bytes),
            png: receipt.png().map(kept),
            text: kept(text.into()),
            json: kept(receipt.json().into()),
            listing: kept(listing(printout).into()),
        }
    }

    pub fn memory_bytes(&self) -> usize {
        [&self.bytes, &self.text, &self.json, &self.listing]
            .into_iter()
            .chain(&self.png)
            .map(Bytes::len)
            .sum()
    }
}

impl Summary {
    pub fn to_json(&self) -> Value {
        json!({
            "id": self.id, "time_ms": self.time_ms, "source": self.source, "title": self.title,
            "bytes": self.byte_count, "sheets": self.sheet_count, "warnings": self.warning_count,
            "file": self.file, "save_error": self.save_error,
        })
    }
}

/// Milliseconds since 1970.
pub(super) fn now_ms() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |since| since.as_millis() as u64)
}

/// The first line with words on it, or else the first image or event.
fn title(text: &str) -> String {
    let lines = || {
        text.lines()
            .filter(|line| line.contains(char::is_alphanumeric))
    };
    let line = lines()
        .find(|line| !line.starts_with('['))
        .or_else(|| lines().next())
        .unwrap_or_default();
    controls(&line.split_whitespace().collect::<Vec<_>>().join(" "))
        .chars()
        .take(TITLE_CHARS)
        .collect()
}

fn listing(printout: &Printout) -> String {
    let row =
        |Entry {
             offset,
             length,
             head,
             mnemonic,
             meaning,
         }: &Entry| { json!([offset, length, hex(head), mnemonic, meaning]).to_string() };
    let commands = printout
        .commands
        .iter()
        .map(row)
        .collect::<Vec<_>>()
        .join(",");
    let items = printout
        .receipt
        .sheets
        .iter()
        .flat_map(|sheet| &sheet.items);
    let item_ends: Value = items.map(|item| item.end_offset).collect();
    let unlisted = printout.unlisted_commands;
    format!(
        r#"{{"gap":{CUT_MARK_ROWS},"item_ends":{item_ends},"unlisted":{unlisted},"commands":[{commands}]}}"#
    )
}
