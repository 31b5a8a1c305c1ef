//! Decides, by the rules of formats 2 and 3, which characters and symbols of a sheet are hidden.

use std::ops::Range;

use regex::Regex;

use super::line::{captions_of, cell_box, for_each_line, is_within};
use super::{MASKED_DATA, Usage};
use crate::config::Masks;
use crate::receipt::sheet::{Content, Sheet};
use crate::snapshot::layout::Hiding;

/// What is hidden of one item.
#[derive(Clone, Default)]
pub(super) struct HiddenItem {
    /// One for each character cell. Those past the end are shown.
    cells: Vec<Hiding>,
    /// The patterns that matched each of those cells.
    cell_patterns: Vec<PatternSet>,
    /// For a masked symbol: the patterns that matched its data or its digits.
    pub symbol_patterns: PatternSet,
    /// For a hidden symbol: what is left of its data.
    pub data: Option<String>,
    /// For a masked symbol and its printed digits: the index of the symbol.
    pub masked_symbol: Option<usize>,
}

/// A bit for each pattern, by its index. Patterns past the 64th hide as the others do, but are not
/// told apart.
pub(super) type PatternSet = u64;

pub(super) fn pattern_bit(index: usize) -> PatternSet {
    if index < 64 { 1 << index } else { 0 }
}

impl HiddenItem {
    pub fn patterns_of_cell(&self, index: u32) -> PatternSet {
        self.cell_patterns.get(index as usize).copied().unwrap_or(0)
    }

    pub fn cell(&self, index: u32) -> Hiding {
        self.cells.get(index as usize).copied().unwrap_or_default()
    }

    pub fn has_hidden_cells(&self) -> bool {
        !self.cells.is_empty()
    }

    fn set_cell(&mut self, index: u32, hiding: Hiding, patterns: PatternSet) {
        let index = index as usize;
        if self.cells.len() <= index {
            self.cells.resize(index + 1, Hiding::Shown);
            self.cell_patterns.resize(index + 1, 0);
        }
        self.cell_patterns[index] |= patterns;
        // Where two matches overlap, the second does not break the first in two.
        if !(self.cells[index] == Hiding::Joined && hiding == Hiding::Masked) {
            self.cells[index] = hiding;
        }
    }
}

/// One entry for each item of a sheet that starts at row `top` of the job's picture.
pub(super) fn search(sheet: &Sheet, top: u32, masks: &Masks, usage: &mut Usage) -> Vec<HiddenItem> {
    let mut hidden = vec![HiddenItem::default(); sheet.items.len()];
    if !masks.patterns.is_empty() {
        search_lines(sheet, &masks.patterns, usage, &mut hidden);
        search_symbols(sheet, &masks.patterns, usage, &mut hidden);
    }
    if !masks.rects.is_empty() {
        cover(sheet, top, masks, &mut hidden);
    }
    hidden
}

fn search_lines(sheet: &Sheet, patterns: &[Regex], usage: &mut Usage, hidden: &mut [HiddenItem]) {
    for_each_line(sheet, |line| {
        for (number, pattern) in patterns.iter().enumerate() {
            for found in line.find(|start| find_from(pattern, &line.text, start)) {
                usage.matched_patterns.insert(number);
                if found.bytes.is_empty() {
                    continue;
                }
                let mut hiding = Hiding::Masked;
                for cell in line.cells_in(found.bytes) {
                    hidden[cell.item].set_cell(cell.index, hiding, pattern_bit(number));
                    hiding = Hiding::Joined;
                }
            }
        }
    });
}

fn search_symbols(sheet: &Sheet, patterns: &[Regex], usage: &mut Usage, hidden: &mut [HiddenItem]) {
    for (index, symbol) in sheet.items.iter().enumerate() {
        let Content::Symbol { symbology, data } = &symbol.content else {
            continue;
        };
        let format = symbology.name();
        let captions = captions_of(sheet, index);
        let mut matched = 0;
        let mut left = hide_in_data(data, format, patterns, usage, &mut matched);

        // The bars say what the digits do, so a mask that finds only the digits hides both.
        if left.is_none()
            && captions
                .iter()
                .any(|&caption| hidden[caption].has_hidden_cells())
        {
            let line = sheet.items[captions[0]].line;
            let items = captions.iter().map(|&caption| &sheet.items[caption]);
            let runs = items
                .filter(|item| item.line == line)
                .filter_map(|item| item.as_text());
            let digits: String = runs.map(|run| run.text.as_str()).collect();
            left = hide_in_data(&digits, format, patterns, usage, &mut matched);
            left.get_or_insert_with(|| MASKED_DATA.into());
        }
        if left.is_some() {
            hidden[index].data = left;
            hidden[index].symbol_patterns = matched;
            hidden[index].masked_symbol = Some(index);
            for caption in captions {
                hidden[caption].masked_symbol = Some(index);
            }
        }
    }
}

/// What is left of a symbol's data, or `None` if no pattern matches it. The patterns that do are
/// added to `matched`.
fn hide_in_data(
    data: &str,
    format: &'static str,
    patterns: &[Regex],
    usage: &mut Usage,
    matched: &mut PatternSet,
) -> Option<String> {
    let mut narrowed = Vec::new();
    let mut plain = Vec::new();
    for (number, pattern) in patterns.iter().enumerate() {
        for found in find_from(pattern, data, 0) {
            usage.matched_patterns.insert(number);
            *matched |= pattern_bit(number);
            if found.is_narrowed {
                narrowed.push(found.bytes);
            } else {
                plain.push((number, found.bytes));
            }
        }
    }
    let narrowed = merged(narrowed);

    // A match that a `hide` group has dealt with does not hide the whole symbol. Otherwise the mask
    // for a time in the text would undo the one that narrows the same time in the symbol.
    plain.retain(|(_, bytes)| {
        let candidate = narrowed.partition_point(|part| part.end < bytes.end);
        narrowed
            .get(candidate)
            .is_none_or(|part| part.start > bytes.start)
    });
    if !plain.is_empty() {
        if plain.iter().all(|(_, bytes)| bytes.len() < data.len()) {
            let numbers = plain.iter().map(|&(number, _)| (number, format));
            usage.widened_patterns.extend(numbers);
        }
        return Some(MASKED_DATA.into());
    }
    if narrowed.is_empty() {
        return None;
    }

    let mut left = String::new();
    let mut shown_from = 0;
    for part in narrowed {
        left += &data[shown_from..part.start];
        left += MASKED_DATA;
        shown_from = part.end;
    }
    Some(left + &data[shown_from..])
}

/// Sorts ranges, and joins those that touch.
fn merged(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_by_key(|range| range.start);
    let mut joined: Vec<Range<usize>> = Vec::new();
    for range in ranges {
        match joined.last_mut() {
            Some(last) if range.start <= last.end => last.end = last.end.max(range.end),
            _ => joined.push(range),
        }
    }
    joined
}

/// Hides the characters and symbols that lie wholly within a rectangle, whatever else hid them.
fn cover(sheet: &Sheet, top: u32, masks: &Masks, hidden: &mut [HiddenItem]) {
    for (item, hidden) in sheet.items.iter().zip(hidden) {
        if matches!(item.content, Content::Symbol { .. }) {
            if is_within(item.bounds.moved(0, top), &masks.rects) {
                hidden.data = Some(MASKED_DATA.into());
                hidden.masked_symbol = None;
            }
            continue;
        }
        for index in 0.. {
            let Some(cell) = cell_box(item, index) else {
                break;
            };
            if is_within(cell.moved(0, top), &masks.rects) {
                hidden.set_cell(index, Hiding::Covered, 0);
                hidden.masked_symbol = None;
            }
        }
    }
}

/// A part of a text that a pattern hides.
struct HiddenMatch {
    bytes: Range<usize>,
    /// Whether it is a `hide` group, and not the whole match.
    is_narrowed: bool,
}

/// What a pattern hides, taking `start` for the beginning of the text.
fn find_from(pattern: &Regex, text: &str, start: usize) -> Vec<HiddenMatch> {
    let found = |part: regex::Match<'_>, is_narrowed| HiddenMatch {
        bytes: start + part.start()..start + part.end(),
        is_narrowed,
    };
    let hide_groups = || {
        pattern
            .capture_names()
            .flatten()
            .filter(|name| is_hide_group(name))
    };
    if hide_groups().next().is_none() {
        let matches = pattern
            .find_iter(&text[start..])
            .filter(|part| !part.is_empty());
        return matches.map(|part| found(part, false)).collect();
    }

    let mut parts = Vec::new();
    for groups in pattern.captures_iter(&text[start..]) {
        if !groups[0].is_empty() {
            let narrowed = hide_groups().filter_map(|name| groups.name(name));
            parts.extend(narrowed.map(|part| found(part, true)));
        }
    }
    parts
}

/// A name can be used only once in a pattern, so `hide2` and the like count too.
fn is_hide_group(name: &str) -> bool {
    name.trim_end_matches(|ch: char| ch.is_ascii_digit()) == "hide"
}
