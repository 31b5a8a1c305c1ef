//! Joins the pieces that are one dump: its wrapped lines, or the writes that a log lists one by
//! one.

use std::collections::HashMap;

use super::lists::{initialises, is_value, opens_with_command};
use super::prose::{LONG_WORD, ends_line, is_reply, is_word, label, lines, words};
use super::scan::{PastePiece, PieceShape};

/// The most bytes before a piece that count as its label.
const LONGEST_LABEL: usize = 80;
/// The widths at which encoders wrap base64.
const WRAP_WIDTHS: [usize; 4] = [60, 64, 72, 76];

/// Pieces that are read as one.
pub(super) struct PieceGroup {
    pub piece: PastePiece,
    /// Whether it stands in a sentence, which may only be talking about a command.
    pub is_in_sentence: bool,
    pub is_reply: bool,
}

pub(super) fn join(text: &[u8], pieces: Vec<PastePiece>, is_log: bool) -> Vec<PieceGroup> {
    let mut groups: Vec<PieceGroup> = Vec::new();
    let mut by_label: HashMap<Vec<u8>, usize> = HashMap::new();
    let mut last_group: Option<usize> = None;
    let mut previous_end = 0;
    for piece in pieces {
        let whole = piece.whole.clone();
        let label_start = piece.line_start.max(previous_end).min(whole.start);
        let before = &text[label_start.max(whole.start.saturating_sub(LONGEST_LABEL))..whole.start];
        let gap = &text[previous_end.min(whole.start)..whole.start];
        // In JSON, a value's label is its own key.
        let own_words = before.rsplit(|byte| b"{,".contains(byte)).next();
        let name = label(own_words.unwrap_or(before));

        let is_below = name.is_empty() && is_line_break(gap);
        let earlier = match last_group {
            Some(index) if is_below => Some(index),
            // Outside a log, words between two dumps part them.
            _ if name.is_empty() && (!is_log || has_heading(gap)) => None,
            _ => by_label.get(&name).copied(),
        };
        let context = Context {
            text,
            is_log,
            is_below,
        };
        if let Some(index) =
            earlier.filter(|&index| context.continues(&groups[index].piece, &piece))
        {
            groups[index].piece.extend(piece);
            last_group = Some(index);
        } else if may_start_dump(text, &piece) {
            let has_job_label = !name.is_empty()
                && earlier.is_some_and(|index| {
                    opens_with_command(first_part(text, &groups[index].piece))
                });
            // The label stays with a dump when other things have the same one.
            let holder = by_label.entry(name.clone()).or_insert(groups.len());
            if opens_with_command(first_part(text, &piece)) || piece.shape == PieceShape::Strings {
                *holder = groups.len();
            }
            last_group = Some(groups.len());
            groups.push(PieceGroup {
                is_in_sentence: !has_job_label
                    && is_in_sentence(before, &text[whole.clone()], &text[whole.end..]),
                is_reply: is_reply(&name),
                piece,
            });
        } else {
            last_group = None;
        }
        previous_end = whole.end;
    }
    groups
}

fn first_part<'a>(text: &'a [u8], piece: &PastePiece) -> &'a [u8] {
    &text[piece.parts[0].clone()]
}

fn may_start_dump(text: &[u8], piece: &PastePiece) -> bool {
    let first = first_part(text, piece);
    piece.shape != PieceShape::Word || first.len() >= LONG_WORD || opens_with_command(first)
}

/// Whether there is a new line in the gap between two pieces, and no line of words.
fn is_line_break(gap: &[u8]) -> bool {
    gap.contains(&b'\n')
        && lines(gap, 0).skip(1).all(|line| {
            let line = gap[line].trim_ascii();
            ends_line(line) || line == b"b"
        })
}

/// Whether the last line in the gap introduces what follows, as `Received:` does.
fn has_heading(gap: &[u8]) -> bool {
    gap.trim_ascii_end().ends_with(b":")
}

fn is_in_sentence(before: &[u8], piece: &[u8], after: &[u8]) -> bool {
    let follows_words = words(before).count() >= 2 && !has_heading(before);
    piece.starts_with(b"`") || follows_words || matches!(after, [b' ', b'a'..=b'z', ..])
}

/// Where a piece stands in relation to an earlier one with the same label.
struct Context<'a> {
    text: &'a [u8],
    is_log: bool,
    /// Whether it is on the next line, with nothing before it.
    is_below: bool,
}

impl Context<'_> {
    fn continues(&self, earlier: &PastePiece, next: &PastePiece) -> bool {
        let first = first_part(self.text, earlier);
        let added = first_part(self.text, next);
        let is_other_line = next.line_start >= earlier.whole.end;
        let gap = &self.text[earlier.whole.end..next.whole.start];
        let is_next_line =
            gap.len() <= 2 * LONGEST_LABEL && memchr::memchr_iter(b'\n', gap).nth(1).is_none();
        let is_next_write =
            is_other_line && (self.is_log || self.is_below || is_next_line || !initialises(added));
        match (earlier.shape, next.shape) {
            (PieceShape::Strings, PieceShape::Strings | PieceShape::Quoted) => {
                self.is_log || self.is_below || !initialises(added)
            }
            (PieceShape::Quoted, PieceShape::Quoted) => self.is_log && is_other_line,
            (PieceShape::Array, PieceShape::Array) => {
                is_next_write && (self.is_log || !self.is_json(next))
            }
            (PieceShape::Listing, PieceShape::Listing) => self.is_log,
            (PieceShape::Values, PieceShape::Values) => {
                is_next_write
                    && (first.len() >= LONG_WORD
                        || !initialises(added)
                        || opens_with_command(first))
            }
            (PieceShape::Values, PieceShape::Word) => {
                let width = first
                    .iter()
                    .take_while(|byte| byte.is_ascii_alphanumeric())
                    .count();
                let is_like_value = is_value(added) || added.iter().any(u8::is_ascii_digit);
                is_next_write && is_like_value && added.len() <= width + 1
            }
            (PieceShape::Word, PieceShape::Word) => {
                let is_new_job = initialises(added) && !opens_with_command(first);
                is_next_write && !is_new_job && self.continues_word(earlier, next)
            }
            _ => false,
        }
    }

    /// Whether an array is the value of a key, as one of several records would have it.
    fn is_json(&self, piece: &PastePiece) -> bool {
        let before = &self.text[piece.line_start..piece.whole.start];
        before.trim_ascii_end().ends_with(b"\":")
    }

    fn continues_word(&self, earlier: &PastePiece, next: &PastePiece) -> bool {
        let first = first_part(self.text, earlier);
        let added = first_part(self.text, next);
        let is_hex_digit = |byte: &u8| byte.is_ascii_hexdigit() || b"-:".contains(byte);
        if first.iter().take(LONG_WORD).all(is_hex_digit) {
            let digit_count = added.iter().filter(|byte| is_hex_digit(byte)).count();
            return digit_count + 1 >= added.len() && (added.len() > 3 || is_value(added));
        }
        // The last line of wrapped base64 may by chance be spelt like a short word.
        let last = earlier.parts.last().map_or(0, |part| part.len());
        let is_full =
            WRAP_WIDTHS.contains(&last) || (earlier.parts.len() > 1 && last == first.len());
        let gap = &self.text[earlier.whole.end..next.whole.start];
        let is_wrapped = is_full && self.is_below && gap.len() <= 2;
        let is_spelt_like_word = is_word(added) || added.eq_ignore_ascii_case(b"ok");
        is_wrapped || !is_spelt_like_word
    }
}

impl PastePiece {
    fn extend(&mut self, next: PastePiece) {
        self.whole.end = next.whole.end;
        // Among strings with escapes, one without any still needs its quotes.
        if self.shape == PieceShape::Strings {
            self.parts.push(next.whole);
        } else {
            self.parts.extend(next.parts);
        }
    }
}
