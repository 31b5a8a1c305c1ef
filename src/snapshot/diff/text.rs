//! The unified diff of two receipts' texts.

use std::collections::HashMap;
use std::fmt::Write;

use similar::TextDiff;

use super::sequence::count_equal;
use crate::message::escape::{acts_on_layout, controls, count};
use crate::snapshot::mask::MASKED_CELL;

const MOST_SHOWN_LINES: usize = 200;
/// Only overprinting makes a line this long. The data of the largest symbol is shorter.
const LONGEST_SHOWN_CHARS: usize = 10_000;
/// A longer text is compared only in part, from its first change on.
const MOST_COMPARED_LINES: usize = 50_000;
const MOST_COMPARED_BYTES: usize = 8 << 20;
/// The unchanged lines that a unified diff shows before a change.
const CONTEXT_LINES: usize = 3;

/// Empty if the texts are the same.
pub(super) fn text_diff(old: &str, new: &str) -> String {
    if old == new {
        return String::new();
    }
    if comparable_part(old).len() == old.len() && comparable_part(new).len() == new.len() {
        return unified_diff(old, new);
    }

    let skipped_lines = count_equal(lines(old), lines(new)).saturating_sub(CONTEXT_LINES);
    let start: usize = lines(old).take(skipped_lines).map(str::len).sum();
    let diff = unified_diff(
        comparable_part(&old[start..]),
        comparable_part(&new[start..]),
    );
    let first_line = skipped_lines + 1;
    format!(
        "(the text is very long; this compares a part that starts at line \
         {first_line})\n{diff}"
    )
}

/// The text `old`, with each masked line spelled as in `new` if the two differ only in lengths.
pub(super) fn with_masks_as_in(old: &str, new: &str) -> String {
    let masked = |text| lines(text).filter(|line| line.contains(MASKED_CELL));
    let mut spellings: HashMap<String, Vec<&str>> = HashMap::new();
    for line in masked(new) {
        spellings
            .entry(without_lengths(line))
            .or_default()
            .push(line);
    }
    for alike in spellings.values_mut() {
        alike.reverse();
    }

    let mut respelled = String::with_capacity(old.len());
    for line in lines(old) {
        let mut spelling = None;
        if line.contains(MASKED_CELL) {
            spelling = spellings.get_mut(&without_lengths(line)).and_then(Vec::pop);
        }
        respelled += spelling.unwrap_or(line);
    }
    respelled
}

/// A line without its spaces, and with each run of masked cells or of a leader as one character.
fn without_lengths(line: &str) -> String {
    let mut characters: Vec<char> = line.chars().collect();
    characters.dedup_by(|a, b| a == b && !a.is_alphanumeric());
    characters.into_iter().filter(|&ch| ch != ' ').collect()
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive('\n')
}

/// As much of the start of `text` as can be compared within the bounds.
fn comparable_part(text: &str) -> &str {
    let text = &text[..text.floor_char_boundary(MOST_COMPARED_BYTES)];
    let length: usize = lines(text).take(MOST_COMPARED_LINES).map(str::len).sum();
    &text[..length]
}

fn unified_diff(old: &str, new: &str) -> String {
    let diff = TextDiff::from_lines(old, new);
    let unified = diff.unified_diff().header("expected", "actual").to_string();

    let mut shown = String::new();
    let mut lines = unified.lines();
    for line in lines.by_ref().take(MOST_SHOWN_LINES) {
        _ = writeln!(shown, "{}", safe_to_show(line));
    }
    let further_lines = lines.count() as u64;
    if further_lines > 0 {
        _ = writeln!(shown, "(and {})", count(further_lines, "more line"));
    }
    shown
}

fn safe_to_show(line: &str) -> String {
    let line = match line.char_indices().nth(LONGEST_SHOWN_CHARS) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line.to_owned(),
    };
    if line.contains(acts_on_layout) {
        controls(&line)
    } else {
        line
    }
}
