//! Strings with backslash escapes: bare, or as the literals of C, Python, JavaScript, JSON, PHP or
//! a shell.

use super::decoded::Decoded;
use super::error::quote;
use super::escapes::{byte_escape, character_escape};
use super::lexer::{Lexer, Token};

/// What follows a backslash where a job has a command or a line feed.
const TELLING_ESCAPES: [&[u8]; 15] = [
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

/// Whether the backslashes of a text are escapes, rather than part of a Windows path or a drawing.
pub(super) fn has_telling_escapes(text: &[u8]) -> bool {
    let text = text.trim_ascii();
    let is_telling = |escape: &[u8]| {
        let is_command_with_number = matches!(escape, [b'e', _, b'\\', b'x' | b'0' | b'1', ..]);
        is_command_with_number
            || TELLING_ESCAPES.iter().any(|start| {
                escape
                    .get(..start.len())
                    .is_some_and(|e| e.eq_ignore_ascii_case(start))
            })
    };
    let is_path = |word: &[u8]| matches!(word, [b'A'..=b'Z', b':', b'\\', ..] | [b'\\', b'\\', ..]);
    let mut words = text
        .split(u8::is_ascii_whitespace)
        .filter(|word| !is_path(word));
    match text {
        [b'b', open @ (b'\'' | b'"'), .., close] if open == close => true,
        [b'\\', b'x', b'0'..=b'9', ..] | [b'\\', b'u', b'0', b'0', ..] => true,
        [.., b'\\', b'n'] | [b'"', .., b'\\', b'n', b'"'] | [b'\'', .., b'\\', b'n', b'\''] => {
            !text
                .split(u8::is_ascii_whitespace)
                .next_back()
                .is_some_and(is_path)
        }
        _ => words
            .any(|word| (0..word.len()).any(|at| word[at] == b'\\' && is_telling(&word[at + 1..]))),
    }
}

pub(super) fn decode(text: &[u8]) -> Decoded {
    // JSON can only hold characters, so a job in it has one for each byte, unless some are too
    // large for that.
    let has = |part: &[u8]| {
        text.windows(part.len())
            .any(|window| window.eq_ignore_ascii_case(part))
    };
    let is_quoted = starts_with_literal(text);
    let mut reader = Reader {
        text,
        narrows: has(b"\\u00") || has(b"\\u{"),
        is_wide: false,
        out: Decoded::default(),
    };
    // Where line feeds are spelt out, the line breaks are only layout.
    let keeps_breaks = !(has(b"\\n") || has(b"\\x0a") || has(b"\\u000a") || has(b"\\012"));
    loop {
        if is_quoted {
            reader.read_code();
        } else {
            reader.read_string(0, b"", keeps_breaks);
        }
        if !(reader.narrows && reader.is_wide) {
            return reader.out;
        }
        (reader.narrows, reader.out) = (false, Decoded::default());
    }
}

/// Whether a quote opens a literal before any escape, rather than being part of a bare string.
fn starts_with_literal(text: &[u8]) -> bool {
    let mut previous: Option<Token> = None;
    for token in Lexer::new(text) {
        match token.text {
            b"\\" => return false,
            b"\"" | b"'" | b"`" => {
                let leads_in: [&[u8]; 14] = [
                    b"b", b"B", b"u", b"=", b"(", b"[", b"{", b",", b"$", b"printf", b"echo", b"e",
                    b"ne", b"en",
                ];
                let is_object = text.trim_ascii_start().starts_with(b"{");
                return is_object
                    || previous.is_none_or(|previous| leads_in.contains(&previous.text));
            }
            _ => previous = Some(token),
        }
    }
    false
}

struct Reader<'a> {
    text: &'a [u8],
    /// Whether characters up to U+00FF stand for one byte each, rather than for their UTF-8.
    narrows: bool,
    /// Whether a character above U+00FF was seen.
    is_wide: bool,
    out: Decoded,
}

impl Reader<'_> {
    /// Joins the literals in a piece of code.
    fn read_code(&mut self) {
        let mut lexer = Lexer::new(self.text);
        let mut previous: &[u8] = b"";
        // Whether the code since the last literal could add to the job, as `+ name` does.
        let mut joins = false;
        while !self.out.is_hopeless()
            && let Some(token) = lexer.next()
        {
            match token.text {
                b"\"" | b"'" | b"`" => {
                    let triple = [token.text[0]; 3];
                    let close = if self.text[token.at..].starts_with(&triple) { &triple } else { token.text };
                    let start = self.out.bytes.len();
                    let end = self.read_string(token.at + close.len(), close, true);
                    lexer.seek(end);
                    let is_plain = !self.text[token.at..end].contains(&b'\\');
                    let is_field = previous == b":" || lexer.rest().trim_ascii_start().starts_with(b":");
                    let is_encoding =
                        matches!(previous, b"," | b"(") && ENCODING_NAMES.contains(&&self.out.bytes[start..]);
                    if is_plain && (is_field || is_encoding) && self.out.fault_count == 0 {
                        self.out.bytes.truncate(start);
                    }
                    joins = false;
                }
                // Where a shell sends it.
                b"|" | b">" => drop(lexer.skip_line()),
                b"+" => joins = !lexer.rest().starts_with(b"="),
                b"*" | b"%" => joins = matches!(previous, b"\"" | b"'"),
                b"." => joins = lexer.rest().starts_with(b" ") || lexer.rest().starts_with(b"$"),
                b"b" | b"B" | b"u" if matches!(lexer.rest(), [b'"' | b'\'', ..]) => {}
                _ if token.is_word() && (joins || previous == b"\\") => self.out.fault(token.at, || {
                    format!(
                        "{} is code, not part of a string; put the bytes that it stands for in the quotes",
                        quote(token.text)
                    )
                }),
                _ => {}
            }
            previous = token.text;
        }
    }

    /// Reads from `start` through `close`, or to the end if that is empty. Returns where it
    /// stopped.
    fn read_string(&mut self, start: usize, close: &[u8], keeps_breaks: bool) -> usize {
        let mut at = start;
        while at < self.text.len() && !self.out.is_hopeless() {
            let rest = &self.text[at..];
            at += match rest {
                _ if !close.is_empty() && rest.starts_with(close) => return at + close.len(),
                [b'\\', ..] => self.read_escape(at),
                [b'\r', b'\n', ..] => 1,
                [b'\r' | b'\n', ..] => {
                    self.out.bytes.extend(keeps_breaks.then_some(b'\n'));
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

    fn read_character(&mut self, rest: &[u8]) -> usize {
        let length = (rest[0].leading_ones() as usize).clamp(1, rest.len());
        if let Some(character) = str::from_utf8(&rest[..length])
            .ok()
            .and_then(|text| text.chars().next())
        {
            self.push_character(character);
            return length;
        }
        self.out.bytes.push(rest[0]);
        1
    }

    fn push_character(&mut self, character: char) {
        self.is_wide |= character > '\u{ff}';
        match u8::try_from(character) {
            Ok(byte) if self.narrows || byte.is_ascii() => self.out.bytes.push(byte),
            _ => self
                .out
                .bytes
                .extend(character.encode_utf8(&mut [0; 4]).bytes()),
        }
    }

    /// Returns the length of the escape.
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
