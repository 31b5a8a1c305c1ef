//! Finds lines that wrap although they were meant to fit.
//!
//! Prose may wrap. Columns, rules and lines that miss by a few characters were meant not to.

use crate::message::advice::Advice;
use crate::message::escape::{count, quote};
use crate::printer::Journal;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Item;

/// A line that runs over by no more than this many characters was surely meant to fit.
const NEAR_MISS_CHARACTERS: usize = 6;
/// This many equal spaces or punctuation marks in a row are padding or a rule.
const PADDING_CHARACTERS: usize = 4;
/// Nobody pads a line to this length, so a longer one is not kept.
const LONGEST_PADDED_LINE_BYTES: usize = 512;

#[derive(Clone, Debug, Default)]
pub(in crate::printer) struct OverflowLint {
    /// The current line of the job, if it has run over the edge of the paper.
    wrap: Option<Wrap>,
}

#[derive(Clone, Debug)]
struct Wrap {
    /// Where in the job the first character lies that did not fit.
    offset: u64,
    /// The width of that character.
    advance_dots: u32,
    /// The characters that did fit.
    first_part: String,
    /// How many places they take, counting those that a tab or a move passed over.
    fitted: usize,
    /// The characters of the full lines between the first and the last.
    middle_part: String,
    has_wrapped_again: bool,
}

impl OverflowLint {
    /// Call this when `line` is full up to `end_dots`, and the character at `offset` starts the next.
    pub fn note_wrap(&mut self, line: &[Item], end_dots: u32, advance_dots: u32, offset: u64) {
        match &mut self.wrap {
            Some(wrap) if wrap.middle_part.len() > LONGEST_PADDED_LINE_BYTES => {}
            Some(wrap) => {
                wrap.has_wrapped_again = true;
                wrap.middle_part.push_str(&Item::text_of(line));
            }
            None => {
                self.wrap = Some(Wrap {
                    offset,
                    advance_dots,
                    first_part: Item::text_of(line),
                    fitted: places(line, end_dots, advance_dots),
                    middle_part: String::new(),
                    has_wrapped_again: false,
                });
            }
        }
    }

    pub fn forget_line(&mut self) {
        self.wrap = None;
    }

    /// Call this when the job ends a line. `line` holds the part after the last wrap.
    pub fn end_line(&mut self, line: &[Item], journal: &mut Journal) {
        let Some(wrap) = self.wrap.take() else {
            return;
        };
        let last_part = Item::text_of(line);
        if last_part.is_empty() || wrap.middle_part.len() > LONGEST_PADDED_LINE_BYTES {
            return;
        }
        let end_dots = line.last().map_or(0, |item| item.bounds.right());
        let over = wrap.middle_part.chars().count() + places(line, end_dots, wrap.advance_dots);
        let rest = format!("{}{last_part}", wrap.middle_part);
        let mut runs = line.iter().filter_map(Item::as_text);
        let is_enlarged = runs.any(|run| run.style.width_factor > 1);

        if wrap.is_near_miss(over) || wrap.is_padded_too_far(&rest, over, is_enlarged) {
            let shown = match rest.trim_start() {
                "" => &rest,
                text => text,
            };
            journal.report_at(
                Code::LineOverflow,
                wrap.offset,
                Advice::new(format!(
                    "the line is {} too long for the {} that fit, so {} wraps",
                    count(over as u64, "character"),
                    wrap.fitted,
                    quote(shown)
                ))
                .fix("shorten it")
                .option(", or check ", "printer")
                .option(" and ", "width"),
            );
        }
    }
}

impl Wrap {
    fn is_near_miss(&self, over: usize) -> bool {
        !self.has_wrapped_again
            && over * 2 <= self.fitted
            && (over <= NEAR_MISS_CHARACTERS || has_padding(&self.first_part))
    }

    /// Whether this is a label and an amount, with so many spaces between them that they part.
    ///
    /// That happens to a total which is padded for the normal size but printed at double width.
    fn is_padded_too_far(&self, rest: &str, over: usize, is_enlarged: bool) -> bool {
        let whole = format!("{}{rest}", self.first_part);
        let padding = " ".repeat(PADDING_CHARACTERS);
        let Some((_label, amount)) = whole.trim_start().split_once(&padding) else {
            return false;
        };
        let breaks_in_padding = self.first_part.ends_with("  ") && rest.starts_with("  ");
        // Some clients pad each row to the full width, and send no line feeds between the rows.
        let fills_its_rows = over.is_multiple_of(self.fitted.max(1));
        let amount_words = amount.split_whitespace().count();
        let ends_in_amount = amount_words <= 2 && amount.contains(char::is_numeric);
        if rest.ends_with(' ') {
            return false;
        }
        if is_enlarged {
            return breaks_in_padding || ends_in_amount && !fills_its_rows;
        }
        breaks_in_padding && ends_in_amount && !fills_its_rows
    }
}

/// The characters on `line`, and those that the gaps before `end_dots` have room for.
fn places(line: &[Item], end_dots: u32, advance_dots: u32) -> usize {
    let mut characters = 0;
    let mut gap_dots = end_dots;
    for item in line {
        if let Some(run) = item.as_text() {
            characters += run.text.chars().count() - run.marks.len();
        }
        gap_dots = gap_dots.saturating_sub(item.bounds.width);
    }
    characters + (gap_dots / advance_dots) as usize
}

fn has_padding(text: &str) -> bool {
    let characters: Vec<char> = text.chars().collect();
    characters
        .chunk_by(|left, right| left == right)
        .any(|run| run.len() >= PADDING_CHARACTERS && !run[0].is_alphanumeric())
}
