//! Strings with backslash escapes: bare, or as the literals of C, Python, JavaScript, JSON, PHP or
//! a shell.

use super::decoded::DecodedBytes;
use super::error::quote;
use super::escapes::{byte_escape, character_escape};
use super::lexer::{Lexeme, Lexer, contains_ignoring_case, first_character, skip};

/// What follows a backslash where a job has a command or a line feed.
const JOB_ESCAPES: [&[u8]; 15] = [
    b"x1b", b"x1d", b"x1c", b"x10\\", b"x0a", b"u001b", b"u001d", b"u001c", b"u{1b}", b"u{1d}",
    b"033", b"035", b"33@", b"e@", b"e!",
];
/// Second arguments that say how a string becomes bytes.
const ENCODING_NAMES: [&[u8]; 7] = [
    b"binary",
    b"latin1",
    b"latin-1",
    b"ascii",
    b"utf8",
    b"utf-8",
    b"iso-8859-1",
];

/// What may stand just before the opening quote of a literal: a prefix, punctuation, a shell
/// command or its flags.
const BEFORE_LITERAL: [&[u8]; 14] = [
    b"b", b"B", b"u", b"=", b"(", b"[", b"{", b",", b"$", b"printf", b"echo", b"e", b"ne", b"en",
];

/// Whether the backslashes of a text may be escapes, and are not part of a Windows path.
pub(super) fn has_job_escapes(text: &[u8]) -> bool {
    let mut words = text.split(u8::is_ascii_whitespace);
    is_program_output(text) || words.any(|word| !is_windows_path(word) && contains_job_escape(word))
}

/// Whether the text is a string from its very start, and not a receipt with a backslash in it.
pub(super) fn is_all_string(text: &[u8]) -> bool {
    let before = &text[..skip(text, 0, |&byte| byte != b'\\')];
    let is_bare_line = !text.trim_ascii().contains(&b'\n') && !before.contains(&b':');
    before.is_empty() || is_bare_line || starts_with_literal(text) || is_program_output(text)
}

/// Whether the text is Python's `b'...'`, starts with a byte in hex, or ends each line with `\n`.
fn is_program_output(text: &[u8]) -> bool {
    let ends_with_line_feed = |line: &[u8]| {
        let mut words = line.trim_ascii().rsplit(|byte| b" \"'".contains(byte));
        let last = words.find(|word| !word.is_empty()).unwrap_or_default();
        last.ends_with(b"\\n") && !is_windows_path(last)
    };
    match text.trim_ascii() {
        [b'b', open @ (b'\'' | b'"'), .., close] => open == close,
        [b'\\', b'x', b'0'..=b'9', ..] | [b'\\', b'u', b'0', b'0', ..] => true,
        text => text.split(|&byte| byte == b'\n').all(ends_with_line_feed),
    }
}

pub(super) fn is_windows_path(word: &[u8]) -> bool {
    matches!(word, [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\', ..] | [b'\\', b'\\', ..])
}

/// Whether the text has the escape of a command or a line feed, as a job would write it.
pub(super) fn contains_job_escape(text: &[u8]) -> bool {
    memchr::memchr_iter(b'\\', text).any(|at| starts_with_job_escape(&text[at..]))
}

pub(super) fn starts_with_job_escape(text: &[u8]) -> bool {
    let Some(escape) = after_backslashes(text) else {
        return false;
    };
    // This is `\e`, any letter, and then a parameter that is an escape too.
    let is_command_with_number = matches!(escape, [b'e', _, b'\\', b'x' | b'0' | b'1', ..]);
    let starts_with = |known: &&[u8]| {
        escape
            .get(..known.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(known))
    };
    is_command_with_number || JOB_ESCAPES.iter().any(starts_with)
}

/// What follows the backslash that `text` starts with. Each time that a string is quoted in
/// another, its backslashes are doubled.
pub(super) fn after_backslashes(text: &[u8]) -> Option<&[u8]> {
    const MOST_BACKSLASHES: usize = 8;
    let backslashes = text.iter().take(MOST_BACKSLASHES);
    let count = backslashes.take_while(|&&byte| byte == b'\\').count();
    (count > 0).then(|| &text[count..])
}

pub(super) fn spells_line_feeds(text: &[u8]) -> bool {
    let spellings: [&[u8]; 4] = [b"\\n", b"\\x0a", b"\\u000a", b"\\012"];
    spellings
        .iter()
        .any(|spelling| contains_ignoring_case(text, spelling))
}

pub(super) fn decode(text: &[u8]) -> DecodedBytes {
    let has = |part: &[u8]| contains_ignoring_case(text, part);
    let is_quoted = starts_with_literal(text);
    // Where line feeds are spelt out, the line breaks of a bare string are only layout.
    let keeps_breaks = !spells_line_feeds(text);
    let read = |is_latin1| {
        let mut reader = StringReader {
            text,
            is_latin1,
            has_wide_character: false,
            out: DecodedBytes::default(),
        };
        if is_quoted {
            reader.read_code();
        } else {
            reader.read_string(0, b"", keeps_breaks);
        }
        reader.out.has_plain_line_breaks = keeps_breaks;
        reader.out.is_marked = has(b"\\x1b") || has(b"\\u001b") || is_program_output(text);
        reader
    };
    // JSON can only hold characters, so a job in it usually has one character for each byte. If a
    // character turns out to be too large for that, the string is text after all, and is read
    // again.
    if has(b"\\u00") || has(b"\\u{") {
        let reader = read(true);
        if !reader.has_wide_character {
            return reader.out;
        }
    }
    read(false).out
}

/// Whether a quote opens a literal before any escape, rather than being part of a bare string.
pub(super) fn starts_with_literal(text: &[u8]) -> bool {
    let mut previous: Option<Lexeme> = None;
    for token in Lexer::new(text) {
        match token.text {
            b"\\" => return false,
            b"\"" | b"'" | b"`" => {
                let is_object = text.trim_ascii_start().starts_with(b"{");
                return is_object
                    || previous.is_none_or(|previous| BEFORE_LITERAL.contains(&previous.text));
            }
            _ => previous = Some(token),
        }
    }
    false
}

struct StringReader<'a> {
    text: &'a [u8],
    /// Whether characters up to U+00FF stand for one byte each, rather than for their UTF-8.
    is_latin1: bool,
    /// Whether a character above U+00FF was seen.
    has_wide_character: bool,
    out: DecodedBytes,
}

impl StringReader<'_> {
    /// Joins the literals in a piece of code.
    fn read_code(&mut self) {
        let mut lexer = Lexer::new(self.text);
        let mut previous: &[u8] = b"";
        // Whether the code since the last literal could add to the job, as `+ name` does.
        let mut is_joining = false;
        while !self.out.has_too_many_faults()
            && let Some(token) = lexer.next()
        {
            match token.text {
                b"\"" | b"'" | b"`" => {
                    self.read_literal(&mut lexer, token, previous);
                    is_joining = false;
                }
                // The rest of a shell's line says where the bytes go.
                b"|" | b">" => {
                    lexer.skip_line();
                }
                b"+" => is_joining = !lexer.rest().starts_with(b"="),
                b"*" | b"%" => is_joining = matches!(previous, b"\"" | b"'"),
                b"." => {
                    is_joining = lexer.rest().starts_with(b" ") || lexer.rest().starts_with(b"$")
                }
                b"b" | b"B" | b"u" if matches!(lexer.rest(), [b'"' | b'\'', ..]) => {}
                _ if token.is_word() && (is_joining || previous == b"\\") => {
                    self.out.fault(token.at, || {
                        format!(
                            "{} is code, not part of a string; \
                             put the bytes that it stands for in the quotes",
                            quote(token.text)
                        )
                    });
                }
                _ => {}
            }
            previous = token.text;
        }
    }

    /// Reads the literal that the quote `open` starts, and moves `lexer` past it. `previous` is the
    /// token before the quote.
    fn read_literal(&mut self, lexer: &mut Lexer, open: Lexeme, previous: &[u8]) {
        let triple = [open.text[0]; 3];
        let is_triple = self.text[open.at..].starts_with(&triple);
        let close = if is_triple { &triple } else { open.text };
        let start = self.out.bytes.len();
        let end = self.read_string(open.at + close.len(), close, true);
        lexer.seek(end);

        // The keys and plain values of an object, and the name of an encoding, are not part of the
        // job.
        let has_escapes = self.text[open.at..end].contains(&b'\\');
        let is_field = previous == b":" || lexer.rest().trim_ascii_start().starts_with(b":");
        let is_encoding =
            matches!(previous, b"," | b"(") && ENCODING_NAMES.contains(&&self.out.bytes[start..]);
        if !has_escapes && (is_field || is_encoding) && self.out.fault_count == 0 {
            self.out.bytes.truncate(start);
        }
    }

    /// Reads from `start` through `close`, or to the end if that is empty. Returns where it
    /// stopped.
    fn read_string(&mut self, start: usize, close: &[u8], keeps_breaks: bool) -> usize {
        let mut at = start;
        while at < self.text.len() && !self.out.has_too_many_faults() {
            let rest = &self.text[at..];
            at += match rest {
                _ if !close.is_empty() && rest.starts_with(close) => return at + close.len(),
                [b'\\', ..] => self.read_escape(at),
                [b'\r', b'\n', ..] => 1,
                [b'\r' | b'\n', ..] => {
                    if keeps_breaks {
                        self.out.bytes.push(b'\n');
                    }
                    1
                }
                _ => self.read_character(rest),
            };
        }
        if !close.is_empty() {
            self.out.fault(start - close.len(), || {
                "this string is never closed; copy the whole dump".into()
            });
        }
        at
    }

    /// Reads one character that is not an escape, and returns its length. A byte that is not UTF-8
    /// stands for itself.
    fn read_character(&mut self, rest: &[u8]) -> usize {
        if let Ok(text) = str::from_utf8(first_character(rest))
            && let Some(character) = text.chars().next()
        {
            self.push_character(character);
            return text.len();
        }
        self.out.bytes.push(rest[0]);
        1
    }

    fn push_character(&mut self, character: char) {
        self.has_wide_character |= character > '\u{ff}';
        match u8::try_from(character) {
            Ok(byte) if self.is_latin1 || byte.is_ascii() => self.out.bytes.push(byte),
            _ => self
                .out
                .bytes
                .extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }

    /// Reads the escape whose backslash is at `at`, and returns its length.
    fn read_escape(&mut self, at: usize) -> usize {
        let escape = &self.text[at + 1..];
        if let Some((byte, length)) = byte_escape(escape) {
            self.out.bytes.push(byte);
            return 1 + length;
        }
        if let Some((character, length)) = character_escape(escape) {
            self.push_character(character);
            return 1 + length;
        }
        let (length, advice) = match escape {
            // A backslash before a line break continues the string on the next line.
            [b'\r', b'\n', ..] => return 3,
            [b'\n', ..] => return 2,
            [b'x', ..] => (3, "write two hex digits after `\\x`"),
            [b'u', ..] => (5, "write the four hex digits of a character after `\\u`"),
            [b'0'..=b'7', ..] => (3, "octal escapes end at `\\377`"),
            _ => (1, "write a backslash as `\\\\`"),
        };
        let shown = &self.text[at..][..1 + escape.len().min(length)];
        self.out.fault(at, || {
            format!("{} is not a valid escape; {advice}", quote(shown))
        });
        1
    }
}
