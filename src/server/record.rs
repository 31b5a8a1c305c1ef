//! A job in every form that is served. These take far less memory than its bitmaps.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use hyper::body::Bytes;
use serde_json::{Value, json};

use super::packed::PackedReceipt;
use super::printout::Printout;
use crate::emulator::ListingEntry;
use crate::message::escape::{controls, hex};
use crate::options::form::InputForm;
use crate::output::CUT_MARK_ROWS;
use crate::receipt::diagnostic::Severity;

const TITLE_CHARS: usize = 60;
/// The page tells jobs apart by this many lines from each end of their text.
const OUTER_LINES: usize = 30;

#[derive(Clone, Debug)]
pub(super) struct JobRecord {
    pub summary: Summary,
    pub bytes: Bytes,
    /// `None` if the job fed no paper.
    pub png: Option<Bytes>,
    pub text: Bytes,
    pub json: Bytes,
    /// What the page needs besides `json`.
    pub listing: Bytes,
    pub paper: Arc<PackedReceipt>,
    pub origin: OriginalDump,
}

/// The job as it reached the server, from which it can be drawn again.
#[derive(Clone, Debug)]
pub(super) struct OriginalDump {
    pub dump: Bytes,
    pub form: InputForm,
}

#[derive(Clone, Debug)]
pub(super) struct Summary {
    /// This is also the number of its saved files. An unfinished job has none.
    pub id: Option<u64>,
    /// The client's address, or the name of an upload.
    pub source: String,
    pub title: String,
    outer_lines: Vec<String>,
    time_ms: u64,
    byte_count: usize,
    pub sheet_count: usize,
    warning_count: u64,
    pub file: Option<String>,
    pub save_error: Option<String>,
}

impl JobRecord {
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
            outer_lines: outer_lines(&text),
            time_ms: now_ms(),
            byte_count: bytes.len(),
            sheet_count: receipt.sheets.len(),
            warning_count: warnings.map(|diagnostic| 1 + diagnostic.repeats).sum(),
            file: None,
            save_error: None,
        };
        // Boxing frees the spare capacity, which would otherwise stay for as long as the job.
        let kept = |bytes: Vec<u8>| Bytes::from(bytes.into_boxed_slice());
        let bytes = kept(bytes);
        Self {
            summary,
            origin: OriginalDump {
                dump: bytes.clone(),
                form: InputForm::Raw,
            },
            bytes,
            paper: Arc::new(PackedReceipt::new(receipt)),
            png: receipt.png().map(kept),
            text: kept(text.into()),
            json: kept(receipt.json().into()),
            listing: kept(listing(printout).into()),
        }
    }

    /// Says that the job's bytes were read from this dump.
    pub fn set_origin(&mut self, dump: Bytes, form: InputForm) {
        if dump != self.bytes {
            self.origin.dump = dump;
        }
        self.origin.form = form;
    }

    pub fn memory_bytes(&self) -> usize {
        let mut files = vec![&self.bytes, &self.text, &self.json, &self.listing];
        files.extend(&self.png);
        if self.origin.dump.as_ptr() != self.bytes.as_ptr() {
            files.push(&self.origin.dump);
        }
        files.into_iter().map(Bytes::len).sum::<usize>() + self.paper.memory_bytes()
    }
}

impl Summary {
    pub fn to_json(&self) -> Value {
        json!({
            "id": self.id,
            "time_ms": self.time_ms,
            "source": self.source,
            "title": self.title,
            "bytes": self.byte_count,
            "sheets": self.sheet_count,
            "warnings": self.warning_count,
            "file": self.file,
            "save_error": self.save_error,
        })
    }

    /// The `JobSummary` of the page's `backend.d.ts`.
    pub fn to_page_json(&self) -> Value {
        json!({
            "id": self.id,
            "timeMs": self.time_ms,
            "lines": self.outer_lines,
            "sheetCount": self.sheet_count,
            "warningCount": self.warning_count,
            "saveError": self.save_error,
        })
    }

    /// Makes this the summary of another drawing of the job `original`.
    pub fn stand_for(&mut self, original: Summary) {
        self.id = original.id;
        self.time_ms = original.time_ms;
        self.file = original.file;
        self.save_error = original.save_error;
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
    let first_text = worded_lines(text).find(|line| !line.starts_with('['));
    let line = first_text.or_else(|| worded_lines(text).next());
    as_title(line.unwrap_or_default())
}

/// The first and last lines with words on them, where a receipt has its number, time and total.
fn outer_lines(text: &str) -> Vec<String> {
    let mut lines = worded_lines(text);
    let mut outer: Vec<&str> = lines.by_ref().take(OUTER_LINES).collect();
    let last: Vec<&str> = lines.rev().take(OUTER_LINES).collect();
    outer.extend(last.into_iter().rev());
    outer.into_iter().map(as_title).collect()
}

fn worded_lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.lines()
        .filter(|line| line.contains(char::is_alphanumeric))
}

fn as_title(line: &str) -> String {
    let words: Vec<&str> = line.split_whitespace().collect();
    controls(&words.join(" "))
        .chars()
        .take(TITLE_CHARS)
        .collect()
}

/// The `Listing` of the page's `server.js`.
fn listing(printout: &Printout) -> String {
    let row = |entry: &ListingEntry| {
        let head = hex(&entry.head);
        json!([
            entry.offset,
            entry.length,
            head,
            entry.mnemonic,
            entry.meaning
        ])
        .to_string()
    };
    // Each row becomes text at once, as a tree of them all would take many times the memory.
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
        r#"{{"gap":{CUT_MARK_ROWS},"item_ends":{item_ends},"unlisted":{unlisted},
        "commands":[{commands}]}}"#
    )
}
