//! Where a dump starts and ends if it is text with its control bytes spelt out, and has no quotes
//! around it. Its own words look just like the words around it, so only whole lines and labels that
//! plainly are not the job's are left out.

use std::ops::Range;

use super::lists::initialises;
use super::prose::{LONG_WORD, is_sentence, label, lines, skip, words};
use crate::input::escapes::{byte_escape, character_escape};
use crate::input::evidence::{ESC, GS};
use crate::input::named::{self, Mark};
use crate::input::{percent, strings};
use crate::options::form::InputForm;

/// A way of spelling out a control byte.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Notation {
    Escapes,
    Names,
    Percent,
}

/// One byte that is spelt out.
struct Spelt {
    length: usize,
    /// Whether it is ESC or GS.
    leads_command: bool,
    is_line_feed: bool,
}

impl Notation {
    /// The notation of the command, or of the line feed at the end of a line, that `text` starts
    /// with.
    pub fn at(text: &[u8]) -> Option<Self> {
        let notation = match text.first()? {
            b'\\' => Self::Escapes,
            b'%' => Self::Percent,
            _ => Self::Names,
        };
        let spelt = notation.spelt_at(text)?;
        let rest = &text[spelt.length..];
        let ends_line = spelt.is_line_feed && matches!(rest, [] | [b'\r' | b'\n', ..]);
        // `[27] Coffee` is an item of a receipt, and `\etc` is a folder.
        let is_command = match notation {
            Self::Escapes => strings::starts_with_job_escape(text),
            _ => spelt.leads_command && (!rest.starts_with(b" ") || rest.starts_with(b" @")),
        };
        (is_command || ends_line).then_some(notation)
    }

    pub fn form(self) -> InputForm {
        match self {
            Self::Escapes => InputForm::Escaped,
            Self::Names => InputForm::Named,
            Self::Percent => InputForm::Percent,
        }
    }

    pub fn spells_line_feeds(self, text: &[u8]) -> bool {
        match self {
            Self::Escapes => strings::spells_line_feeds(text),
            Self::Names => named::spells_line_feeds(text),
            // An encoder leaves no line break as it is.
            Self::Percent => true,
        }
    }

    fn spelt_at(self, text: &[u8]) -> Option<Spelt> {
        let (code, length) = match self {
            Self::Names => {
                return Mark::at(text).map(|mark| Spelt {
                    length: mark.length,
                    leads_command: mark.leads_command(),
                    is_line_feed: mark.is_line_feed(),
                });
            }
            Self::Percent => (u32::from(percent::escape_at(text)?), 3),
            Self::Escapes => {
                let escape = strings::after_backslashes(text)?;
                let (code, length) = match byte_escape(escape) {
                    Some((byte, length)) => (u32::from(byte), length),
                    None => character_escape(escape).map(|(code, length)| (code.into(), length))?,
                };
                (code, text.len() - escape.len() + length)
            }
        };
        Some(Spelt {
            length,
            leads_command: matches!(u8::try_from(code), Ok(ESC | GS)),
            is_line_feed: code == u32::from(b'\n'),
        })
    }

    /// From the start of the first byte that a line spells out to the end of the last.
    fn span(self, line: &[u8]) -> Option<Range<usize>> {
        let first = (0..line.len()).find(|&at| self.spelt_at(&line[at..]).is_some())?;
        let last_end = |at| Some(at + self.spelt_at(&line[at..])?.length);
        Some(first..(first..line.len()).rev().find_map(last_end)?)
    }
}

/// What is known of a text in which one notation has been met.
pub(super) struct Bare<'a> {
    pub text: &'a [u8],
    pub notation: Notation,
    /// If it does, its line breaks are only layout. Otherwise every line may be one of the job's.
    pub spells_line_feeds: bool,
    pub is_log: bool,
}

impl Bare<'_> {
    /// The parts of the dump that has a control byte at `anchor`, on the line that starts at
    /// `line_start`. None starts before `floor`. There are none if the line only talks about the
    /// byte.
    pub fn parts(&self, floor: usize, line_start: usize, anchor: usize) -> Vec<Range<usize>> {
        let text = self.text;
        let line_start = line_start.max(floor);
        let line_end = lines(text, anchor).next().map_or(anchor, |line| line.end);
        if self.is_remark(&text[line_start..line_end]) {
            return Vec::new();
        }
        let initialises = initialises(&text[anchor..]);
        let before = &text[line_start..anchor];
        let may_be_label = match before {
            _ if line_start == 0 && before.trim_ascii().is_empty() => false,
            // This is Markdown's indented code.
            b"    " | b"\t" if self.spells_line_feeds => true,
            [.., b':', b' '] if self.is_log => true,
            [.., b' ' | b'\t' | b':' | b'=' | b'>' | b']'] => initialises,
            _ => false,
        };
        if may_be_label && self.notation.span(before).is_none() {
            return self.labelled_lines(before, anchor..line_end);
        }
        let start = self.first_line_start(floor, line_start..line_end, initialises);
        let end = if self.spells_line_feeds {
            self.last_spelt_line_end(line_start..line_end)
        } else {
            self.last_plain_line_end(line_end, start > floor)
        };
        std::iter::once(start..end).collect()
    }

    /// Whether this is a sentence that mentions a command.
    fn is_remark(&self, line: &[u8]) -> bool {
        let Some(span) = self.notation.span(line) else {
            return false;
        };
        self.spells_line_feeds
            && line[..span.start].ends_with(b" ")
            && words(&line[..span.start]).count() >= 2
            && matches!(
                line.trim_ascii_end(),
                [.., b'.' | b':' | b'?' | b'!' | b',']
            )
            && !self.notation.spells_line_feeds(line)
    }

    fn span(&self, line: &[u8]) -> Option<Range<usize>> {
        self.notation.span(line).filter(|_| !self.is_remark(line))
    }

    fn first_line_start(&self, floor: usize, line: Range<usize>, initialises: bool) -> usize {
        let above = &self.text[floor..line.start];
        let mut lines_above = above.split_inclusive(|&byte| byte == b'\n').rev();
        if !self.spells_line_feeds {
            let nearest = lines_above.find(|line| !line.trim_ascii().is_empty());
            let is_introduced = initialises && nearest.is_some_and(is_sentence);
            return if is_introduced { line.start } else { floor };
        }
        // A line without a control byte is the dump's only if the dump was wrapped after it.
        let is_own = |earlier: &&[u8]| {
            let is_wrapped = earlier.len() >= line.len().max(LONG_WORD) && !is_sentence(earlier);
            self.span(earlier).is_some() || (is_wrapped && !initialises)
        };
        line.start
            - lines_above
                .take_while(is_own)
                .map(<[u8]>::len)
                .sum::<usize>()
    }

    /// Where a dump ends whose line feeds are spelt out.
    fn last_spelt_line_end(&self, first: Range<usize>) -> usize {
        let mut last = first.clone();
        let mut is_introduced = false;
        for line in lines(self.text, first.end) {
            let text = &self.text[line.clone()];
            match self.span(text) {
                Some(span) => {
                    let has_label = text[..span.start].ends_with(b": ");
                    if (is_introduced || has_label) && initialises(&text[span.start..]) {
                        break;
                    }
                    last = line;
                    is_introduced = false;
                }
                None => is_introduced |= is_sentence(text) || words(text).count() >= 2,
            }
        }
        // A line that stops in the middle of the job's text goes on in the next.
        let text = self.text[last.clone()].trim_ascii_end();
        let tail_length = self.span(text).map_or(0, |span| text.len() - span.end);
        let is_wrapped = tail_length > 2 || (last != first && last.len() == first.len());
        match lines(self.text, last.end).next() {
            Some(next) if is_wrapped && !is_sentence(&self.text[next.clone()]) => {
                let starts_another = self.span(&self.text[next.clone()]).is_some();
                if starts_another { last.end } else { next.end }
            }
            _ => last.end,
        }
    }

    /// Where a dump ends whose line breaks print. If a sentence introduced it, then a sentence
    /// after an empty line is the writer's again, unless the job has commands after it.
    fn last_plain_line_end(&self, start: usize, is_introduced: bool) -> usize {
        let mut end = None;
        let mut gap_start = None;
        for line in lines(self.text, start).filter(|_| is_introduced) {
            let text = &self.text[line.clone()];
            if text.trim_ascii().is_empty() {
                gap_start.get_or_insert(line.start);
                continue;
            }
            if self.span(text).is_some() {
                end = None;
            } else if is_sentence(text) {
                end = end.or(gap_start);
            }
            gap_start = None;
        }
        end.unwrap_or(self.text.len())
    }

    /// The dump on a line that starts with `prefix`, and on the following lines that start alike.
    fn labelled_lines(&self, prefix: &[u8], first: Range<usize>) -> Vec<Range<usize>> {
        let mut parts = vec![first.clone()];
        let name = label(prefix);
        for line in lines(self.text, first.end) {
            let text = &self.text[line.clone()];
            let span = self.span(text);
            let is_empty = text.trim_ascii().is_empty();
            match prefix_length(text, prefix) {
                Some(length) if !name.is_empty() || span.is_some() => {
                    parts.push(line.start + length..line.end);
                }
                _ if span
                    .as_ref()
                    .is_some_and(|span| text[..span.start].ends_with(b": ")) =>
                {
                    break;
                }
                _ if span.is_none() && self.is_log => {}
                _ if span.is_some() || (!self.spells_line_feeds && !is_empty) => parts.push(line),
                _ => break,
            }
        }
        // Text that no line feed follows would not print, so it is one of the log's own messages.
        let is_message =
            |part: &mut Range<usize>| self.notation.span(&self.text[part.clone()]).is_none();
        while self.spells_line_feeds && parts.pop_if(is_message).is_some() {}
        // A line that starts with the writer's words may end with them too.
        if let [line] = &mut parts[..]
            && self.spells_line_feeds
            && let Some(span) = self.notation.span(&self.text[line.clone()])
        {
            let tail_start = line.start + span.end;
            line.end = skip(self.text, tail_start, |byte| !byte.is_ascii_whitespace());
        }
        parts
    }
}

/// How much of `line` is the same as `prefix` but for its numbers, if all of `prefix` is there.
fn prefix_length(line: &[u8], prefix: &[u8]) -> Option<usize> {
    let mut at = 0;
    let mut prefix_at = 0;
    while let Some(expected) = prefix.get(prefix_at) {
        if expected.is_ascii_digit() && line.get(at)?.is_ascii_digit() {
            at = skip(line, at, u8::is_ascii_digit);
            prefix_at = skip(prefix, prefix_at, u8::is_ascii_digit);
        } else if line.get(at)? == expected {
            at += 1;
            prefix_at += 1;
        } else {
            return None;
        }
    }
    Some(at)
}
