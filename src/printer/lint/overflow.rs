//! Finds lines that wrap although they were meant to fit.
//!
//! Prose may wrap. Columns, rules and lines that miss by a few characters were meant not to.

use crate::message::escape::{count, quote};
use crate::printer::Journal;
use crate::printer::layout::Line;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Item;

/// A line that runs over by no more than this many characters was surely meant to fit.
const NEAR_MISS_CHARACTERS: usize = 6;
/// This many equal spaces or punctuation marks in a row are padding or a rule.
const PADDING_CHARACTERS: usize = 4;

#[derive(Clone, Debug, Default)]
pub(in crate::printer) struct OverflowLint {
    /// The current line of the job, if it has run over the edge of the paper.
    wrap: Option<Wrap>,
}

#[derive(Clone, Debug)]
struct Wrap {
    /// Where in the job the first character lies that did not fit.
    offset: u64,
    /// The characters that did fit.
    first_part: String,
    has_wrapped_again: bool,
}

impl OverflowLint {
    /// Call this when `line` is full and the character at `offset` is about to start the next.
    pub fn note_wrap(&mut self, line: &Line, offset: u64) {
        match &mut self.wrap {
            Some(wrap) => wrap.has_wrapped_again = true,
            None => {
                self.wrap = Some(Wrap {
                    offset,
                    first_part: line.text(),
                    has_wrapped_again: false,
                });
            }
        }
    }

    pub fn forget_line(&mut self) {
        self.wrap = None;
    }

    /// Call this when the job ends a line. `line` holds the part after the last wrap.
    pub fn end_line(&mut self, line: &Line, journal: &mut Journal) {
        let Some(wrap) = self.wrap.take() else {
            return;
        };
        let rest = line.text();
        if wrap.has_wrapped_again || rest.is_empty() {
            return;
        }
        let fitted = wrap.first_part.chars().count();
        let over = rest.chars().count();
        let is_near_miss =
            over * 2 <= fitted && (over <= NEAR_MISS_CHARACTERS || has_padding(&wrap.first_part));

        // A total that is padded for the normal size but printed at double width takes exactly
        // two lines, and breaks inside its padding.
        let mut runs = line.items().iter().filter_map(Item::as_text);
        let is_enlarged = runs.any(|run| run.style.width_factor > 1);
        let breaks_in_padding =
            wrap.first_part.ends_with("  ") && rest.starts_with("  ") && !rest.ends_with(' ');
        let is_padded_for_normal_size = is_enlarged && breaks_in_padding && over == fitted;

        if is_near_miss || is_padded_for_normal_size {
            journal.report_at(
                Code::LineOverflow,
                wrap.offset,
                format_args!(
                    "the line is {} too long for the {fitted} that fit, so {} wraps; \
                     shorten it, or check --printer and --width",
                    count(over as u64, "character"),
                    quote(&rest)
                ),
            );
        }
    }
}

fn has_padding(text: &str) -> bool {
    let characters: Vec<char> = text.chars().collect();
    characters
        .chunk_by(|left, right| left == right)
        .any(|run| run.len() >= PADDING_CHARACTERS && !run[0].is_alphanumeric())
}
