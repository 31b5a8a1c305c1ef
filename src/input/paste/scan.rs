//! Goes through a text once, and marks out every piece that has the shape of a dump.

use std::collections::HashMap;
use std::ops::Range;

use super::bare::{Bare, Notation};
use super::lists::{
    array_end, damaged_line_end, listing_end, opens_with_command, values_end, word_end,
};
use super::prose::{LONG_WORD, ends_line, is_word, lines, skip};
use super::quotes::{Literal, PastedLink, added_code_end, opens_string};
use crate::input::{console, percent, strings};

/// The shape of a piece, which says how to read it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum PieceShape {
    /// Values with spaces or commas between them.
    Values,
    /// One word: base64, packed hex, or a single value.
    Word,
    Array,
    /// The `index: value` of a typed array.
    Entries,
    Listing,
    /// Strings with escapes, with their quotes.
    Strings,
    /// What is between quotes and has no escapes. It is searched in its turn.
    Quoted,
    /// The percent-encoded contents of a link or of one of its parameters.
    Link {
        is_base64: bool,
        prints: bool,
    },
    Bare(Notation),
}

pub(super) struct PastePiece {
    pub shape: PieceShape,
    /// The stretches of the text to read. There is at least one.
    pub parts: Vec<Range<usize>>,
    /// The piece with any quotes around it.
    pub whole: Range<usize>,
    pub line_start: usize,
}

pub(super) fn scan(text: &[u8], is_log: bool) -> Vec<PastePiece> {
    let mut scanner = Scanner {
        text,
        is_log,
        line_start: 0,
        bare_floor: 0,
        parameter_floor: 0,
        spells_line_feeds: HashMap::new(),
        pieces: Vec::new(),
    };
    let mut at = 0;
    while at < text.len() {
        let end = scanner.step(at).max(at + 1);
        if let Some(last_break) = memchr::memrchr(b'\n', &text[at..end]) {
            scanner.line_start = at + last_break + 1;
        }
        at = end;
    }
    scanner.pieces
}

struct Scanner<'a> {
    text: &'a [u8],
    is_log: bool,
    line_start: usize,
    /// A bare dump and a parameter are met in their middle, and reach back no further than these.
    /// Nothing is therefore gone over again and again.
    bare_floor: usize,
    parameter_floor: usize,
    spells_line_feeds: HashMap<Notation, bool>,
    pieces: Vec<PastePiece>,
}

impl Scanner<'_> {
    /// Takes whatever starts at `at`, and returns where to go on.
    fn step(&mut self, at: usize) -> usize {
        let text = self.text;
        if at == self.line_start
            && !self.is_below_groups_of_four(at)
            && let Some(end) = listing_end(text, at)
        {
            return self.add(PieceShape::Listing, at..end);
        }
        if text[at].is_ascii_whitespace() {
            return at + 1;
        }
        if let Some(length) = console::entries_length(&text[at..]) {
            return self.add(PieceShape::Entries, at..at + length);
        }
        let end = match text[at] {
            b'"' | b'\'' | b'`' => self.strings(at),
            b'\\' => self
                .bytea(at)
                .or_else(|| self.bare(at))
                .or_else(|| self.path(at)),
            b'%' => self.parameter(at).or_else(|| self.bare(at)),
            byte if byte.is_ascii_alphanumeric() => {
                let end = self.path(at).or_else(|| self.link(at));
                end.or_else(|| Some(self.values(at)))
            }
            // Base64 may start with a sign where it was wrapped, and a black picture is all
            // slashes.
            b'+' | b'/' | b'_' if text[..at].last().is_none_or(u8::is_ascii_whitespace) => {
                Some(self.values(at))
            }
            _ => self.bare(at).or_else(|| self.array(at)),
        };
        end.unwrap_or(at + 1)
    }

    /// Adds a piece of one part, and returns its end.
    fn add(&mut self, shape: PieceShape, range: Range<usize>) -> usize {
        self.add_parts(shape, vec![range.clone()], range)
    }

    fn add_parts(
        &mut self,
        shape: PieceShape,
        parts: Vec<Range<usize>>,
        whole: Range<usize>,
    ) -> usize {
        // A piece that reaches back takes in what was found there.
        while self
            .pieces
            .pop_if(|piece| piece.whole.end > whole.start)
            .is_some()
        {}
        let end = whole.end;
        self.pieces.push(PastePiece {
            shape,
            parts,
            line_start: self.line_start.min(whole.start),
            whole,
        });
        end
    }

    fn strings(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        if !opens_string(&text[..at]) {
            return None;
        }
        let first = Literal::at(text, at)?;
        let contents = &text[first.contents.clone()];
        if !first.is_closed && !strings::contains_job_escape(contents) {
            return None;
        }
        let is_path = contents.get(1) == Some(&b':') && strings::is_windows_path(contents);
        if is_path || (first.is_closed && first.is_key(text)) {
            return Some(first.whole.end);
        }
        // In Markdown, backticks hold the dump as it is.
        if text[at] == b'`' || bytea_digits(contents).is_some() {
            return Some(self.add_parts(PieceShape::Quoted, vec![first.contents], first.whole));
        }
        let literals: Vec<Literal> =
            std::iter::successors(Some(first), |literal| literal.next(text)).collect();
        let end = literals.last()?.whole.end;
        if text[at..end].contains(&b'\\') {
            return Some(self.add(
                PieceShape::Strings,
                at..added_code_end(text, end).unwrap_or(end),
            ));
        }
        let parts = literals
            .into_iter()
            .map(|literal| literal.contents)
            .collect();
        Some(self.add_parts(PieceShape::Quoted, parts, at..end))
    }

    fn bytea(&mut self, at: usize) -> Option<usize> {
        let digits = bytea_digits(&self.text[at..])?;
        let digits = at + digits.start..at + digits.end;
        Some(self.add_parts(PieceShape::Word, vec![digits.clone()], at..digits.end))
    }

    /// Passes over a Windows path, whose backslashes are not escapes.
    fn path(&self, at: usize) -> Option<usize> {
        let is_path = strings::is_windows_path(&self.text[at..]);
        is_path.then(|| skip(self.text, at, |byte| !byte.is_ascii_whitespace()))
    }

    fn link(&mut self, at: usize) -> Option<usize> {
        let PastedLink {
            payload,
            is_base64,
            prints,
        } = PastedLink::at(self.text, at)?;
        let end = payload.end;
        Some(self.add_parts(
            PieceShape::Link { is_base64, prints },
            vec![payload],
            at..end,
        ))
    }

    /// Takes the value of `key=value` in a link or a form, if the escape at `at` is in one.
    fn parameter(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        percent::escape_at(&text[at..])?;
        let is_in_value = |byte: &u8| !byte.is_ascii_whitespace() && !b"&\"<>".contains(byte);
        let floor = std::mem::replace(&mut self.parameter_floor, at);
        let length = text[floor..at]
            .iter()
            .rev()
            .take_while(|byte| is_in_value(byte))
            .count();
        let sign = at - length
            + text[at - length..at]
                .iter()
                .position(|&byte| byte == b'=')?;
        if !text[..sign].last()?.is_ascii_alphanumeric() {
            return None;
        }
        let end = skip(text, at, is_in_value);
        self.parameter_floor = end;
        // With spaces in it, this is no link, but text that has only its control bytes encoded.
        let next_word = &text[skip(text, end, |&byte| byte == b' ')..];
        let next_word = &next_word[..skip(next_word, 0, |byte| !byte.is_ascii_whitespace())];
        if text[end..].starts_with(b" ") && percent::spells_line_feeds(next_word) {
            self.parameter_floor = at;
            return self.bare(at).or(Some(end));
        }
        let shape = PieceShape::Link {
            is_base64: false,
            prints: false,
        };
        Some(self.add(shape, sign + 1..end))
    }

    fn bare(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let notation = Notation::at(&text[at..])?;
        let known = self.spells_line_feeds.entry(notation);
        let bare = Bare {
            text,
            notation,
            spells_line_feeds: *known.or_insert_with(|| notation.spells_line_feeds(text)),
            is_log: self.is_log,
        };
        let parts = bare.parts(self.bare_floor, self.line_start, at);
        self.bare_floor = match (parts.first(), parts.last()) {
            (Some(first), Some(last)) => {
                let whole = first.start..last.end;
                self.add_parts(PieceShape::Bare(notation), parts, whole)
            }
            _ => lines(text, at).next()?.end,
        };
        Some(self.bare_floor)
    }

    fn array(&mut self, at: usize) -> Option<usize> {
        let end = array_end(self.text, at)?;
        let start = console::heading(&self.text[..at]).map_or(at, |heading| heading.start);
        // One number in brackets is a size or an index, unless it is all that the line has left.
        let has_several = self.text[at..end].iter().any(|byte| b", \n".contains(byte));
        if !has_several && (self.text[at] != b'[' || !ends_line(&self.text[end..])) {
            return Some(end);
        }
        Some(self.add(PieceShape::Array, start..end))
    }

    fn values(&mut self, at: usize) -> usize {
        let text = self.text;
        let mut end = word_end(text, at);
        if text[at..end].iter().all(u8::is_ascii_digit) && follows_name_of_count(&text[..at]) {
            return end;
        }
        if let Some(end) = values_end(text, at) {
            return self.add(PieceShape::Values, at..end);
        }
        if self
            .piece_above(at)
            .is_some_and(|piece| piece.shape == PieceShape::Word)
        {
            end = damaged_line_end(text, at).unwrap_or(end);
        }
        let word = &text[at..end];
        let starts_line_with_byte =
            at == self.line_start && matches!(word, [b'0', _] | [b'1'..=b'9', b'a'..=b'f']);
        let is_last = ends_line(&text[end..]) && !(is_word(word) && word.len() > 4);
        if word.len() >= LONG_WORD || opens_with_command(word) || is_last || starts_line_with_byte {
            self.add(PieceShape::Word, at..end);
        }
        end
    }

    /// The piece that ends the line before the one that starts at `at`.
    fn piece_above(&self, at: usize) -> Option<&PastePiece> {
        let piece = self.pieces.last()?;
        let gap = &self.text[piece.whole.end..at];
        matches!(gap, [b'\n'] | [b'\r' | b' ', b'\n']).then_some(piece)
    }

    /// Whether the line above is hex such as `1b40 4869`, so that `0000` is more of it, and no
    /// offset.
    fn is_below_groups_of_four(&self, at: usize) -> bool {
        self.piece_above(at).is_some_and(|piece| {
            let start = piece.whole.start;
            piece.shape == PieceShape::Values
                && skip(self.text, start, u8::is_ascii_hexdigit) == start + 4
        })
    }
}

/// The digits of a value of Postgres's `bytea`, `\x1b40…`, if the text starts with one.
pub(super) fn bytea_digits(text: &[u8]) -> Option<Range<usize>> {
    // With fewer digits, this is likelier to be one escape and then text.
    const LEAST_DIGITS: usize = 8;
    let digits = strings::after_backslashes(text)?.strip_prefix(b"x")?;
    let length = skip(digits, 0, u8::is_ascii_alphanumeric);
    let is_hex = skip(digits, 0, u8::is_ascii_hexdigit) >= LEAST_DIGITS;
    let next_word = &digits[skip(digits, length, |&byte| byte == b' ')..];
    let mut next_word = next_word
        .iter()
        .take_while(|byte| !byte.is_ascii_whitespace());
    let start = text.len() - digits.len();
    (is_hex && !next_word.any(|&byte| byte == b'\\')).then_some(start..start + length)
}

/// Whether the number after `before` is a length or the like, and so not the first byte of a dump.
fn follows_name_of_count(before: &[u8]) -> bool {
    let names: [&[u8]; 4] = [b"len", b"length", b"size", b"count"];
    match before {
        [name @ .., b':', b' '] | [name @ .., b'=' | b' ' | b':'] => {
            names.iter().any(|known| name.ends_with(known))
        }
        _ => false,
    }
}
