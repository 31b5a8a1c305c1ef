//! Takes off what e-mail and logs put at the start of every line: `> `, a time, a level, a tag, or
//! some other prefix.

use std::collections::HashMap;
use std::ops::Range;

use super::excerpt::Excerpt;
use super::prefix::SharedPrefix;
use super::prose::{is_blank, is_reply, label, lines, skip, words};
use crate::input::named::Mark;

/// The most bytes of a date that may stand before a time.
const LONGEST_DATE: usize = 40;
/// The most words that may stand between a time and the message.
const MOST_FIELDS: usize = 8;
const LEVELS: &str = "V D I W E TRACE DEBUG INFO NOTICE WARN WARNING ERROR FINE LOG DBG INF";

/// The lines that one source wrote, without their margins. A log mixes the lines of many.
pub(super) struct Channel {
    pub excerpt: Excerpt,
    pub is_log: bool,
    /// Whether its tag says that these are the printer's answers.
    pub is_reply: bool,
}

struct Margin {
    length: usize,
    /// Which source wrote the line, if it is from a log.
    tag: Option<Vec<u8>>,
}

pub(super) fn has_margin(line: &[u8]) -> bool {
    margin(line).length > 0
}

/// Sorts the lines by their tags. One without a tag continues the line before it.
///
/// With a `prefix`, that is the only margin, and all lines stay in one channel.
pub(super) fn channels(text: &[u8], prefix: Option<&SharedPrefix>) -> Vec<Channel> {
    let mut sources = vec![LogSource::default()];
    let mut indexes = HashMap::new();
    let mut current = 0;
    for line in lines(text, 0) {
        let own_text = &text[line.clone()];
        let margin = match prefix {
            Some(SharedPrefix { bytes, range }) => {
                let has_prefix = range.contains(&line.start) && own_text.starts_with(bytes);
                let length = if has_prefix { bytes.len() } else { 0 };
                Margin { length, tag: None }
            }
            None => margin(own_text),
        };
        if let Some(tag) = margin.tag {
            current = *indexes.entry(tag).or_insert_with_key(|tag| {
                sources.push(LogSource {
                    tag: Some(tag.clone()),
                    lines: Vec::new(),
                });
                sources.len() - 1
            });
        }
        sources[current]
            .lines
            .push(line.start + margin.length..line.end);
    }
    sources
        .into_iter()
        .map(|source| source.into_channel(text))
        .collect()
}

#[derive(Default)]
struct LogSource {
    tag: Option<Vec<u8>>,
    lines: Vec<Range<usize>>,
}

impl LogSource {
    fn into_channel(mut self, text: &[u8]) -> Channel {
        // Some logs pad their margins. Spaces that every line has are not the dump's.
        let indent = |line: &Range<usize>| skip(&text[line.clone()], 0, is_blank);
        let common_indent = self.lines.iter().map(indent).min().unwrap_or(0);
        for line in &mut self.lines {
            line.start += common_indent;
        }
        Channel {
            excerpt: Excerpt::of(text, &self.lines),
            is_log: self.tag.is_some(),
            is_reply: self.tag.as_deref().is_some_and(is_reply),
        }
    }
}

fn margin(line: &[u8]) -> Margin {
    let mut length = 0;
    while line[length..].starts_with(b">") {
        length += if line[length..].starts_with(b"> ") {
            2
        } else {
            1
        };
    }
    let quoted_length = length;
    length += service_length(&line[length..]);
    let mut fields = &line[quoted_length..length];
    if let Some(start) = log_start(&line[length..]) {
        length += start;
        fields = &line[length..][..fields_length(&line[length..])];
        length += fields.len();
        length += usize::from(line.get(length).is_some_and(is_blank));
    }
    length += label_of_offset_length(&line[length..]);
    if length == quoted_length {
        return Margin { length, tag: None };
    }
    let names: Vec<&[u8]> = words(fields).filter(|word| !is_level(word)).collect();
    Margin {
        length,
        tag: Some(label(&names.join(&b' '))),
    }
}

/// The length of the name that Docker puts before each line of a service, as in `till_1  | `.
fn service_length(line: &[u8]) -> usize {
    let name_end = skip(line, 0, |byte| {
        byte.is_ascii_alphanumeric() || b"_-.".contains(byte)
    });
    let bar = skip(line, name_end, is_blank);
    let is_service = matches!(line[..name_end], [_, .., b'_' | b'-', b'0'..=b'9']);
    if is_service && line[bar..].starts_with(b"| ") {
        bar + 2
    } else {
        0
    }
}

/// The length of any words before the offset of a listing, which a listing itself never has.
fn label_of_offset_length(text: &[u8]) -> usize {
    let mut end = 0;
    for index in 0..MOST_FIELDS {
        let start = skip(text, end, is_blank);
        end = skip(text, start, |byte| !byte.is_ascii_whitespace());
        let word = &text[start..end];
        let digits = word.strip_suffix(b":").unwrap_or(word);
        let is_offset = matches!(digits.len(), 6..=8) && digits.starts_with(b"000");
        if index > 0 && is_offset && digits.iter().all(u8::is_ascii_hexdigit) {
            return start;
        }
        // A label starts with a word, where a line of data starts with a value.
        let is_value = index == 0 && word.iter().all(u8::is_ascii_hexdigit);
        if !may_be_field(word) || is_value {
            break;
        }
    }
    0
}

/// Where the fields start, if the line is from a log: after its time, or at once if it has none.
fn log_start(line: &[u8]) -> Option<usize> {
    if let Some(end) = time_end(line).or_else(|| seconds_end(line)) {
        let end = skip(line, end, |byte| b"]):".contains(byte));
        return line.get(end).is_some_and(is_blank).then_some(end);
    }
    let is_logcat = matches!(line, [b'V' | b'D' | b'I' | b'W' | b'E', b'/', ..]);
    let first_word = line.split(|byte| b" :".contains(byte)).next()?;
    let has_level = first_word.len() > 2 && is_level(first_word);
    let has_tag = matches!(
        first_word,
        [b'[', b'A'..=b'Z' | b'a'..=b'z', _, _, _, .., b']']
    );
    (((is_logcat || has_tag) && fields_length(line) > 0) || has_level).then_some(0)
}

/// The end of a time such as `10:22:01.123+01:00`, if nothing but a date stands before it.
fn time_end(line: &[u8]) -> Option<usize> {
    let is_time = |window: &[u8]| {
        matches!(window, [hour, b':', b'0'..=b'5', minute, b':', b'0'..=b'5', second]
            if [hour, minute, second].iter().all(|digit| digit.is_ascii_digit()))
    };
    let start = line.windows(7).take(LONGEST_DATE).position(is_time)?;
    let date = &line[..start];
    // The last number before the colon is the hour's first digit, which may touch the date.
    let is_date = words(date).count() <= 5
        && !date.ends_with(b":")
        && words(date).all(|word| match word {
            [b'0'..=b'9', b'a'..=b'f' | b'A'..=b'F', ..] => false,
            _ => word
                .iter()
                .all(|byte| byte.is_ascii_alphanumeric() || b"[]-/.,".contains(byte)),
        });
    let end = skip(line, start, |byte| {
        byte.is_ascii_digit() || b":.,+-Z".contains(byte)
    });
    // More colons than a time and its zone have make this a list of bytes.
    let colon_count = line[start..end]
        .iter()
        .filter(|&&byte| byte == b':')
        .count();
    (is_date && colon_count <= 3).then_some(end)
}

/// The end of a count of seconds such as `[  12.345678]`.
fn seconds_end(line: &[u8]) -> Option<usize> {
    let start = skip(line, 0, |byte| b"[ ".contains(byte));
    let point = skip(line, start, u8::is_ascii_digit);
    line[point..].strip_prefix(b".")?;
    let end = skip(line, point + 1, u8::is_ascii_digit);
    (point > start && end - point > 3).then_some(end)
}

/// The length of the process numbers, level, thread and tag before the message.
///
/// A plain word counts only if a level or a tag follows it, because it may be the message's first.
fn fields_length(text: &[u8]) -> usize {
    let mut length = 0;
    let mut end = 0;
    let mut has_level = false;
    let mut has_doubtful_word = false;
    for _ in 0..MOST_FIELDS {
        let start = skip(text, end, is_blank);
        end = skip(text, start, |byte| !byte.is_ascii_whitespace());
        let word = &text[start..end];
        if !may_be_field(word) {
            break;
        }
        if word.ends_with(b":") {
            return end;
        }
        let is_bracketed = matches!(word, [b'[', .., b']'] | [b'(', .., b')']);
        let is_divider = matches!(word, b"-" | b"--" | b"---" | b"|" | b"->" | b"AM" | b"PM");
        if is_level(word) && !has_level {
            has_level = true;
            has_doubtful_word = false;
            length = end;
        } else if (is_bracketed || is_divider) && !has_doubtful_word {
            length = end;
        } else if !is_qualified_name(word) {
            let is_padded_tag = text[skip(text, end, is_blank)..].starts_with(b":");
            if has_level && !is_padded_tag {
                break;
            }
            has_doubtful_word = true;
        }
    }
    length
}

fn is_level(word: &[u8]) -> bool {
    let start = skip(word, 0, |&byte| byte == b'[');
    let end = skip(word, start, u8::is_ascii_alphabetic);
    let name = &word[start..end];
    let is_known =
        |level: &[u8]| level == name || (name.len() > 1 && level.eq_ignore_ascii_case(name));
    word[end..].iter().all(|byte| b"]:".contains(byte)) && words(LEVELS.as_bytes()).any(is_known)
}

/// Whether this names a logger, as `com.example.Printer` does.
fn is_qualified_name(word: &[u8]) -> bool {
    word.windows(2)
        .any(|pair| pair[0] == b'.' && pair[1].is_ascii_alphabetic())
}

/// Whether a word could be a field of a log, and is not the start of a dump.
fn may_be_field(word: &[u8]) -> bool {
    const LONGEST_FIELD: usize = 64;
    let digits = word.strip_suffix(b":").unwrap_or(word);
    let digits = digits.strip_prefix(b"0x").unwrap_or(digits);
    let is_hex = !digits.is_empty() && digits.iter().all(u8::is_ascii_hexdigit);
    let is_offset = is_hex && digits.len() >= 4 && digits.starts_with(b"00");
    let is_byte = is_hex && digits.len() == 2 && !digits.iter().all(u8::is_ascii_digit);
    let is_index = word.len() > 1 && word.ends_with(b":") && digits.iter().all(u8::is_ascii_digit);
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"[]()-_./:|+>".contains(byte);
    (1..=LONGEST_FIELD).contains(&word.len())
        && !is_offset
        && !is_byte
        && !is_index
        && word.iter().all(is_plain)
        && !Mark::at(word).is_some_and(|mark| mark.is_name() || mark.length < word.len())
}
