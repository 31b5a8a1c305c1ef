//! Finds what starts line after line in a log that has no times or levels to be known by, such as
//! `flutter:` or `app[web.1]:`. `margin` takes it off, as it does any other.

use std::ops::Range;

use super::finding::Finding;
use super::prose::{is_blank, is_reply, label, lines, skip};
use crate::input::evidence::INITIALISE;

/// Two lines may start alike by chance.
const LEAST_LINES: usize = 3;
const MOST_WORDS: usize = 4;
/// A longer word may be a line of base64.
const LONGEST_WORD: usize = 24;

/// Bytes that start some lines of a text.
pub(super) struct SharedPrefix {
    pub bytes: Vec<u8>,
    /// The part of the text that those lines lie in.
    pub range: Range<usize>,
}

/// The words that start one run of lines: that around the offset `within`, or else the longest.
///
/// Other runs keep theirs, since they come from other sources and must not be joined to it.
pub(super) fn shared_words(text: &[u8], within: Option<usize>) -> Option<SharedPrefix> {
    let all_lines: Vec<Range<usize>> = lines(text, 0).collect();
    let words_of = |line: &Range<usize>| leading_words(&text[line.clone()]);
    let is_wanted = |run: &&[Range<usize>]| {
        run.len() >= LEAST_LINES
            && words_of(&run[0]).next().is_some()
            && within.is_none_or(|offset| run.iter().any(|line| line.contains(&offset)))
    };
    let run = all_lines
        .chunk_by(|one, next| words_of(one).next() == words_of(next).next())
        .filter(is_wanted)
        .max_by_key(|run| run.len())?;

    let is_shared = |prefix: &&[u8]| {
        run.iter()
            .all(|line| words_of(line).any(|own| own == *prefix))
    };
    let prefix = words_of(&run[0]).take_while(is_shared).last()?;
    (!is_reply(&label(prefix))).then(|| SharedPrefix {
        bytes: prefix.to_vec(),
        range: run[0].start..run[run.len() - 1].end,
    })
}

/// The text that precedes the job's `ESC @`, if every line of the job starts with it.
///
/// Where bytes are spelt out among text, a prefix or an indent passes for text to print. But a
/// till would hardly send text just before the command that drops it.
pub(super) fn printed_prefix(text: &[u8], job: &Finding) -> Option<SharedPrefix> {
    let bytes = &job.decoded.bytes;
    let (prefix, rest) = bytes.split_at(skip(bytes, 0, |&byte| byte >= b' '));
    if !job.form.is_spelt() || prefix.is_empty() || !rest.starts_with(INITIALISE) {
        return None;
    }
    let own_lines: Vec<&[u8]> = lines(text.get(..job.range.end)?, job.range.start)
        .map(|line| &text[line])
        .filter(|line| !line.trim_ascii().is_empty())
        .collect();
    let is_shared = own_lines.len() > 1 && own_lines.iter().all(|line| line.starts_with(prefix));
    // A second copy of the job would pass for another job if it kept its prefix.
    is_shared.then(|| SharedPrefix {
        bytes: prefix.to_vec(),
        range: 0..text.len(),
    })
}

/// The line up to the end of its first word, then of its second, for as long as none can be data.
fn leading_words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut end = 0;
    let next = move || {
        let start = skip(line, end, is_blank);
        end = skip(line, start, |byte| !byte.is_ascii_whitespace());
        is_no_data(&line[start..end]).then(|| &line[..end])
    };
    std::iter::from_fn(next).take(MOST_WORDS)
}

fn is_no_data(word: &[u8]) -> bool {
    let is_number = word.first().is_some_and(u8::is_ascii_digit);
    let is_hex = word.len() > 1 && word.iter().all(u8::is_ascii_hexdigit);
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"[]()_.:|/#+".contains(byte);
    (1..=LONGEST_WORD).contains(&word.len()) && !is_number && !is_hex && word.iter().all(is_plain)
}
