//! `tearoff review`: shows each pending snapshot, and takes a key for what to do with it.

use std::io::{self, ErrorKind, IsTerminal};
use std::path::PathBuf;

use console::{Key, Term, measure_text_width, style};

use super::accept::{NOTHING_PENDING, PendingList, accept, reject};
use super::console::{ExitStatus, error_line, print_text};
use super::input::without_dot;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::suite::Pending;

const EXAMPLES: &str = "\
Keys:
  a               accept the new receipt as the snapshot
  r               reject it, and remove its pending files
  s               skip it, and leave it pending
  Space, arrows   scroll
  q, Esc          quit, and leave the rest pending

Examples:
  tearoff review             go through every change in this folder and below
  tearoff review receipts/   go through those in receipts/";
/// The rows that the title and the keys take.
const FRAME_ROWS: usize = 3;

/// Step through the receipts that failed their tests, and accept or reject each change
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Review {
    /// Folders, dumps, or pending files such as snapshots/sale.new.png
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Decision {
    Accept,
    Reject,
    Skip,
    Quit,
}

impl Review {
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let PendingList {
            snapshots,
            mut status,
        } = PendingList::find(&self.paths);
        if snapshots.is_empty() {
            if status == ExitStatus::Done {
                print_text(NOTHING_PENDING)?;
            }
            return Ok(status);
        }
        let terminal = Term::buffered_stdout();
        if !terminal.is_term() || !io::stdin().is_terminal() {
            return Err(SetupError::invalid_option(
                "review needs a terminal; in a script, use `tearoff accept` or `tearoff \
                 reject`",
            ));
        }

        let mut log = String::new();
        let mut accepted_count = 0;
        let mut rejected_count = 0;
        for (index, pending) in snapshots.iter().enumerate() {
            let name = escape::path(&without_dot(&pending.path()));
            let title = format!("{} of {}: {name}", index + 1, snapshots.len());
            let (result, count) = match ask(&terminal, &title, pending) {
                Ok(Decision::Accept) => (accept(pending), &mut accepted_count),
                Ok(Decision::Reject) => (reject(pending), &mut rejected_count),
                Ok(Decision::Skip) => continue,
                Ok(Decision::Quit) => break,
                Err(cause) => {
                    log += &error_line(format_args!("cannot use the terminal: {cause}"));
                    status = ExitStatus::Failed;
                    break;
                }
            };
            match result {
                Ok(lines) => {
                    log += &lines;
                    *count += 1;
                }
                Err(cause) => {
                    log += &error_line(cause);
                    status = ExitStatus::Failed;
                }
            }
        }

        let left_count = snapshots.len() - accepted_count - rejected_count;
        _ = terminal.clear_screen().and_then(|()| terminal.flush());
        print_text(&format!(
            "{log}{accepted_count} accepted, {rejected_count} rejected, {left_count} \
             still pending\n"
        ))?;
        Ok(status)
    }
}

/// Shows one snapshot until a key decides on it.
fn ask(terminal: &Term, title: &str, pending: &Pending) -> io::Result<Decision> {
    let changes = pending.changes();
    let can_accept = changes.is_ok();
    let mut sentences = changes.unwrap_or_else(|cause| vec![cause.to_string()]);
    if let Some(path) = pending.diff_picture() {
        sentences.push(format!("See {}", escape::path(&without_dot(&path))));
    }
    let preview = pending.preview();

    let mut first_row = 0;
    loop {
        // The size is asked for each time, since the window may have been resized.
        let (rows, columns) = terminal.size();
        let room_rows = usize::from(rows).saturating_sub(FRAME_ROWS).max(1);
        let mut body: Vec<String> = sentences
            .iter()
            .flat_map(|line| wrapped(line, columns.into()))
            .collect();
        if let Some(preview) = &preview {
            body.push(String::new());
            body.extend(preview.lines(columns.into()).into_iter().map(coloured));
        }
        first_row = body.len().saturating_sub(room_rows).min(first_row);
        let shown = &body[first_row..body.len().min(first_row + room_rows)];

        terminal.clear_screen()?;
        let title = console::truncate_str(title, columns.into(), "…");
        terminal.write_line(&style(title).bold().to_string())?;
        for line in shown {
            terminal.write_line(line)?;
        }
        terminal.write_line("")?;
        terminal.write_str(&key_help(can_accept, body.len() - first_row - shown.len()))?;
        terminal.flush()?;

        match terminal.read_key_raw() {
            Ok(Key::Char('a' | 'A')) if can_accept => return Ok(Decision::Accept),
            Ok(Key::Char('r' | 'R')) => return Ok(Decision::Reject),
            Ok(Key::Char('s' | 'S')) => return Ok(Decision::Skip),
            Ok(Key::Char('q' | 'Q' | '\x04') | Key::Escape | Key::CtrlC) => {
                return Ok(Decision::Quit);
            }
            Ok(Key::ArrowDown | Key::Char('j')) => first_row += 1,
            Ok(Key::ArrowUp | Key::Char('k')) => first_row = first_row.saturating_sub(1),
            Ok(Key::PageDown | Key::Char(' ')) => first_row += room_rows,
            Ok(Key::PageUp | Key::Char('b')) => first_row = first_row.saturating_sub(room_rows),
            Ok(_) => {}
            Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
            Err(cause) => return Err(cause),
        }
    }
}

fn key_help(can_accept: bool, rows_below: usize) -> String {
    let key = |name: &str, meaning: &str| format!("{} {meaning}  ", style(name).bold().cyan());
    let mut help = String::new();
    if can_accept {
        help += &key("a", "accept");
    }
    help += &key("r", "reject");
    help += &key("s", "skip");
    help += &key("q", "quit");
    if rows_below > 0 {
        help += &key("space", &escape::count(rows_below as u64, "more row"));
    }
    help
}

/// Colours a line of the picture as a unified diff would be.
fn coloured(line: String) -> String {
    if line.starts_with('-') {
        style(line).red().to_string()
    } else {
        style(line).green().to_string()
    }
}

/// Breaks a line between words, so that the rows on the screen can be counted.
fn wrapped(line: &str, columns: usize) -> Vec<String> {
    const INDENT: &str = "  ";
    let mut rows = Vec::new();
    let mut row = String::new();
    for word in line.split_inclusive(' ') {
        if !row.is_empty() && measure_text_width(&row) + measure_text_width(word) > columns {
            rows.push(std::mem::replace(&mut row, INDENT.into()));
        }
        row += word;
    }
    rows.push(row);
    rows
}
