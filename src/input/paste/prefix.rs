//! Words that start line after line, such as `flutter:` or `app[web.1]:`, in a log that has no
//! times or levels to be known by.

use std::ops::Range;

use super::excerpt::Excerpt;
use super::finding::Finding;
use super::prose::{is_blank, is_reply, label, lines, skip};
use crate::input::detect::decode_text;
use crate::input::evidence::INITIALISE;

/// Two lines may start alike by chance.
const LEAST_LINES: usize = 3;
const MOST_WORDS: usize = 4;
/// A longer word may be a line of base64.
const LONGEST_WORD: usize = 24;

/// The text with spaces in place of the prefix of one run of lines, so that no offset changes.
///
/// That is the run around the offset `within`, or else the longest. Other runs keep their prefixes,
/// since they come from other sources and must not be joined to it.
pub(super) fn without_prefix(text: &[u8], within: Option<usize>) -> Option<Vec<u8>> {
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
    if is_reply(&label(prefix)) {
        return None;
    }
    let mut blanked = text.to_vec();
    for line in run {
        blanked[line.start..][..prefix.len()].fill(b' ');
    }
    Some(blanked)
}

/// The `job` decoded again, if every line of it starts with the text that precedes its `ESC @`.
///
/// Where bytes are spelt out among text, a prefix or an indent passes for text to print. But a
/// till would hardly send text just before the command that drops it.
pub(super) fn without_printed_prefix(text: &[u8], job: &Finding) -> Option<Finding> {
    let bytes = &job.decoded.bytes;
    let (prefix, rest) = bytes.split_at(skip(bytes, 0, |&byte| byte >= b' '));
    if !job.form.is_spelt() || prefix.is_empty() || !rest.starts_with(INITIALISE) {
        return None;
    }
    let mut bare_lines = Vec::new();
    let mut prefix_count = 0;
    for line in lines(text.get(..job.range.end)?, job.range.start) {
        if text[line.clone()].starts_with(prefix) {
            prefix_count += 1;
            bare_lines.push(line.start + prefix.len()..line.end);
        } else if text[line.clone()].trim_ascii().is_empty() {
            bare_lines.push(line);
        } else {
            return None;
        }
    }
    if prefix_count < 2 {
        return None;
    }
    let excerpt = Excerpt::of(text, &bare_lines);
    let decoded = decode_text(&excerpt.text, job.form, excerpt.text.len())?;
    let mut bare_job = Finding::whole(&excerpt.text, job.form, decoded);
    bare_job.relocate(|offset| excerpt.source_offset(offset));
    (bare_job.rank == job.rank).then_some(bare_job)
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
