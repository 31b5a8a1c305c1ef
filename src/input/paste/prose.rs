//! Lines and words, and the signs that they were written by a person.

use std::ops::Range;

/// A word shorter than this is a dump only if it starts like one, or continues one.
pub(super) const LONG_WORD: usize = 16;

pub(super) use crate::input::lexer::skip;

/// Each line from `start` on, with its line feed.
pub(super) fn lines(text: &[u8], start: usize) -> impl Iterator<Item = Range<usize>> {
    let mut end = start;
    text[start..]
        .split_inclusive(|&byte| byte == b'\n')
        .map(move |line| {
            end += line.len();
            end - line.len()..end
        })
}

pub(super) fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}

/// Whether this is spelt like a word of a language, such as `Thanks,`, rather than like data.
pub(super) fn is_word(word: &[u8]) -> bool {
    let letters = match word {
        [letters @ .., b',' | b'.' | b'!' | b'?' | b':'] => letters,
        _ => word,
    };
    match letters {
        [first, rest @ ..] if !rest.is_empty() => {
            first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_lowercase)
        }
        _ => false,
    }
}

/// Whether the line is a sentence, or introduces what follows. A line of code is neither.
pub(super) fn is_sentence(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    matches!(
        line,
        [b'A'..=b'Z' | 0x80.., .., b'.' | b':' | b'?' | b'!' | b',']
    ) && !line.iter().any(|byte| b"=;{\\".contains(byte))
        && words(line).any(is_word)
}

/// Whether nothing but punctuation or a comment is left on the line.
pub(super) fn ends_line(rest: &[u8]) -> bool {
    let start = skip(rest, 0, |byte| b" \t,.".contains(byte));
    matches!(
        rest[start..],
        [] | [b'\r' | b'\n' | b'#' | b';', ..] | [b'/', b'/' | b'*', ..]
    )
}

/// Whether what follows a dump says that there was more of it.
pub(super) fn says_cut_short(rest: &[u8]) -> bool {
    let on_line = &rest[skip(rest, 0, |byte| b" \t,[(<".contains(byte))..];
    if after_ellipsis(on_line).is_some() || on_line.starts_with(b"truncated") {
        return true;
    }
    // On the next line an ellipsis may also carry a sentence on.
    let below = &on_line[skip(on_line, 0, |byte| b" \t\r\n[(<".contains(byte))..];
    after_ellipsis(below).is_some_and(|after| {
        let next = after.get(skip(after, 0, is_blank));
        !next.is_some_and(u8::is_ascii_alphabetic)
    })
}

fn after_ellipsis(text: &[u8]) -> Option<&[u8]> {
    text.strip_prefix(b"...")
        .or_else(|| text.strip_prefix("…".as_bytes()))
}

/// What the words before a dump call it, without the counts and times that change from line to
/// line.
pub(super) fn label(before: &[u8]) -> Vec<u8> {
    let mut label = Vec::new();
    for word in before.split(|byte| !byte.is_ascii_alphanumeric() && !b"<>".contains(byte)) {
        if !word.iter().any(u8::is_ascii_digit) && !word.is_empty() {
            // One write of a log says "1 byte", and the next "2 bytes".
            label.extend(word.strip_suffix(b"s").unwrap_or(word).to_ascii_lowercase());
            label.push(b' ');
        }
    }
    label
}

/// Whether a [`label`] says that the bytes came from the printer.
pub(super) fn is_reply(label: &[u8]) -> bool {
    const REPLIES: &str = "rx recv received read reply response statu < <<";
    words(label).any(|word| words(REPLIES.as_bytes()).any(|reply| reply == word))
}
