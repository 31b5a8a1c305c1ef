//! What kind of text this is as a whole, and where its Markdown fences are.

use std::ops::Range;

use memchr::memmem;

use super::bare::Notation;
use super::margin::has_margin;
use super::prose::{is_sentence, is_word, lines, skip, words};
use super::scan::bytea_digits;
use crate::input::lexer::{Lexeme, Lexer};
use crate::input::strings;
use crate::options::form::InputForm;

pub(super) struct PasteLayout {
    /// Whether its lines start with the marks of a quotation or the fields of a log.
    pub has_margins: bool,
    pub is_json: bool,
    /// Whether it is a log with an object of JSON on each line.
    pub is_json_lines: bool,
    /// Whether it is source code and nothing else.
    pub is_code: bool,
    /// Whether it has no room for anything but one dump, provided that it decodes.
    pub is_only_data: bool,
}

impl PasteLayout {
    /// `form` is the one that the text has if it is all one dump.
    pub fn of(text: &[u8], form: InputForm) -> Self {
        let each_line = || lines(text, 0).map(|line| &text[line]);
        // The lines of a bare string are the job's own, also where they start with a time.
        let spells_command =
            |line: &&[u8]| (0..line.len()).any(|at| Notation::at(&line[at..]).is_some());
        let has_margins = each_line().any(has_margin)
            && each_line()
                .find(spells_command)
                .is_none_or(|line| has_margin(line) || is_sentence_with_escapes(line));
        let is_json = is_json(text);
        let is_plain = !has_margins && !is_json && !each_line().any(is_fence);

        let is_array_code = || {
            Lexer::new(text)
                .find(Lexeme::is_word)
                .is_some_and(|word| !is_hex(word.text))
        };
        let has_block_comment = || {
            memmem::find(text, b"/*")
                .or(memmem::find(text, b"\"\"\""))
                .is_some()
        };
        let has_code = match form {
            InputForm::Escaped => strings::starts_with_literal(text) && !has_bytea(text),
            InputForm::Hex | InputForm::Decimal => is_array_code(),
            _ => false,
        };
        let has_prose = || {
            each_line().any(|line| is_sentence(line) || has_apostrophe(line))
                && !has_block_comment()
        };
        let is_only_data = match form {
            InputForm::Hex | InputForm::Decimal => !has_code,
            InputForm::Base64 => !each_line().any(is_words),
            _ => form == InputForm::Hexdump,
        };
        Self {
            has_margins,
            is_json,
            is_json_lines: each_line()
                .take(2)
                .filter(|line| line.starts_with(b"{\""))
                .count()
                == 2,
            is_code: is_plain && has_code && !has_prose(),
            is_only_data: is_plain && is_only_data,
        }
    }
}

/// Whether the text is shaped like an object of JSON, or an array of objects.
pub(super) fn is_json(text: &[u8]) -> bool {
    let start = skip(text, 0, |byte| byte.is_ascii_whitespace() || *byte == b'[');
    let Some(inside) = text[start..].strip_prefix(b"{") else {
        return false;
    };
    matches!(inside.trim_ascii_start(), [b'"' | b'\'', ..])
}

fn is_hex(word: &[u8]) -> bool {
    word[0].is_ascii_digit() || word.iter().all(u8::is_ascii_hexdigit)
}

fn has_bytea(text: &[u8]) -> bool {
    memchr::memchr(b'\\', text).is_some_and(|at| bytea_digits(&text[at..]).is_some())
}

fn is_sentence_with_escapes(line: &[u8]) -> bool {
    words(line)
        .take(2)
        .filter(|word| is_word(word) || *word == b"I")
        .count()
        == 2
}

/// Whether a line outside any string or comment has a word such as `doesn't`.
fn has_apostrophe(line: &[u8]) -> bool {
    let code = line
        .split(|byte| b"\"#/".contains(byte))
        .next()
        .unwrap_or(line);
    // In Python's `b'text'`, only one letter stands before the quote.
    code.windows(4).any(|window| match window {
        [_, b'I', b'\'', b'a'..=b'z'] => true,
        [first, b'a'..=b'z', b'\'', b'a'..=b'z'] => first.is_ascii_alphabetic(),
        _ => false,
    })
}

/// Whether a line that is valid base64 is likelier to be words, such as `Thanks` or `any idea`.
fn is_words(line: &[u8]) -> bool {
    let is_long_word = |word: &[u8]| is_word(word) && word.len() > 4;
    words(line).any(is_long_word) || words(line).filter(|word| is_word(word)).count() >= 2
}

fn is_fence(line: &[u8]) -> bool {
    const LONGEST_LANGUAGE: usize = 12;
    let line = line.trim_ascii();
    let fences: [&[u8]; 3] = [b"````", b"```", b"~~~"];
    let Some(language) = fences.iter().find_map(|fence| line.strip_prefix(*fence)) else {
        return false;
    };
    let language = language.trim_ascii();
    language.len() <= LONGEST_LANGUAGE
        && language.first().is_none_or(u8::is_ascii_alphabetic)
        && language
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || b"+#-".contains(byte))
}

/// The lines between two fences, or between a fence and an end of the text.
pub(super) struct Region {
    pub range: Range<usize>,
    pub is_fenced: bool,
}

pub(super) fn regions(text: &[u8]) -> Vec<Region> {
    let mut regions = Vec::new();
    let mut start = 0;
    let mut is_fenced = false;
    for fence in lines(text, 0).filter(|line| is_fence(&text[line.clone()])) {
        regions.push(Region {
            range: start..fence.start,
            is_fenced,
        });
        start = fence.end;
        is_fenced = !is_fenced;
    }
    regions.push(Region {
        range: start..text.len(),
        is_fenced,
    });
    regions
}
