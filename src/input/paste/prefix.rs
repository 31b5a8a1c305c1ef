//! Words that start line after line, such as `flutter:` or `app[web.1]:`, in a log that has no
//! times or levels to be known by.

use std::ops::Range;

use super::prose::{is_blank, is_reply, label, lines, skip};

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
