//! Text with its control bytes named in brackets, as serial monitors and manuals show them:
//! `<ESC>@`, `[ESC]a[01]`, `{GS}V{0}`, or with Unicode's pictures of them, `␛@`.

use super::decoded::DecodedBytes;
use super::error::quote;
use super::evidence::{ESC, GS};
use super::lexer::number;

/// The names of the bytes from 0 to 32.
const NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI \
                     DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP";
/// The longest that a name or number can be, which is `0x1B`.
const LONGEST_WORD: usize = 4;
/// Stands for the opening bracket of one of Unicode's pictures, which has none.
const PICTURE: u8 = 0xe2;
const FORM_FEED: u8 = 0x0c;

/// A byte that is written as a name or a number.
#[derive(Clone, Copy)]
pub(super) struct Mark<'a> {
    /// The length of the whole mark, with its brackets.
    pub length: usize,
    bracket: u8,
    word: &'a [u8],
    value: Value,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Value {
    Name(u8),
    Number(u8),
    /// Two digits from 10 to 99, which only the rest of the dump shows to be hex or decimal.
    Digits,
}

impl<'a> Mark<'a> {
    /// The mark that `text` starts with, if it starts with one.
    pub fn at(text: &'a [u8]) -> Option<Self> {
        let close = match *text {
            [b'<', ..] => b'>',
            [b'[', ..] => b']',
            [b'{', ..] => b'}',
            [PICTURE, 0x90, last @ 0x80..=0xa0, ..] => {
                return Some(Self {
                    length: 3,
                    bracket: PICTURE,
                    word: b"",
                    value: Value::Name(last - 0x80),
                });
            }
            _ => return None,
        };
        let mut inside = text[1..].iter().take(LONGEST_WORD + 1);
        let word = &text[1..][..inside.position(|&byte| byte == close)?];
        Some(Self {
            length: word.len() + 2,
            bracket: text[0],
            word,
            value: value_of(word)?,
        })
    }

    /// Whether it is ESC or GS, with which nearly every command starts.
    pub fn leads_command(self) -> bool {
        matches!(self.value, Value::Name(ESC | GS) | Value::Number(ESC | GS)) || self.word == b"27"
    }

    pub fn is_line_feed(self) -> bool {
        matches!(self.value, Value::Name(b'\n') | Value::Number(b'\n'))
    }

    pub fn is_name(self) -> bool {
        matches!(self.value, Value::Name(_))
    }

    /// Whether it is written like `model`. Beside `<ESC>`, both `[12]` and `<em>` are only text.
    fn is_in_style_of(self, model: Self) -> bool {
        let is_lowercase = |mark: Self| mark.word.iter().any(u8::is_ascii_lowercase);
        let has_other_case = self.is_name() && is_lowercase(self) && !is_lowercase(model);
        self.bracket == model.bracket && !has_other_case
    }
}

fn value_of(word: &[u8]) -> Option<Value> {
    let byte = |digits, radix| Some(Value::Number(u8::try_from(number(digits, radix)?).ok()?));
    let is_word = |name: &str| name.as_bytes().eq_ignore_ascii_case(word);
    if let Some(index) = NAMES.split(' ').position(is_word) {
        return Some(Value::Name(index as u8));
    }
    match word {
        _ if is_word("NULL") => Some(Value::Name(0)),
        _ if is_word("TAB") => Some(Value::Name(b'\t')),
        _ if is_word("DEL") => Some(Value::Name(0x7f)),
        [b'0', b'x' | b'X', digits @ ..] => byte(digits, 16),
        [b'x' | b'$', digits @ ..] | [digits @ .., b'h' | b'H'] if digits.len() == 2 => {
            byte(digits, 16)
        }
        [b'1'..=b'9', b'0'..=b'9'] => Some(Value::Digits),
        [_, _] => byte(word, 16),
        _ => byte(word, 10),
    }
}

/// Every mark of the text, with its offset.
fn marks(text: &[u8]) -> impl Iterator<Item = (usize, Mark<'_>)> {
    (0..text.len()).filter_map(|at| Some((at, Mark::at(&text[at..])?)))
}

pub(super) fn spells_line_feeds(text: &[u8]) -> bool {
    marks(text).any(|(_, mark)| mark.is_line_feed())
}

pub(super) fn decode(text: &[u8]) -> DecodedBytes {
    let first_command = marks(text).find(|(_, mark)| mark.leads_command());
    let model = first_command.or_else(|| marks(text).next());
    let own_marks = || {
        marks(text).filter(|(_, mark)| model.is_some_and(|(_, model)| mark.is_in_style_of(model)))
    };
    let mut reader = NamedBytesReader {
        text,
        radix: radix_of(own_marks().map(|(_, mark)| mark)),
        names_controls: model.is_some_and(|(_, model)| model.is_name()),
        keeps_breaks: true,
        out: DecodedBytes::default(),
    };
    // Where line feeds are spelt out, the line breaks of the text are only layout.
    reader.keeps_breaks = !own_marks().any(|(_, mark)| reader.byte_of(mark) == Ok(b'\n'));
    reader.out.has_plain_line_breaks = reader.keeps_breaks;
    let is_before_space = |at: usize, mark: Mark| text.get(at + mark.length) == Some(&b' ');
    if let Some((at, mark)) = first_command
        && own_marks().all(|(at, mark)| !mark.leads_command() || is_before_space(at, mark))
    {
        reader.out.fault(at + mark.length, || {
            "the spaces here may be bytes or only layout; remove those that are not bytes".into()
        });
    }
    let mut end = 0;
    for (at, mark) in own_marks() {
        reader.read_text(&text[end..at]);
        reader.read_mark(at, mark);
        end = at + mark.length;
    }
    reader.read_text(&text[end..]);
    reader.out
}

/// The base of the dump's numbers, if they show it: `<01>` and `<1B>` are hex, and `<1>` and
/// `<128>` decimal.
fn radix_of<'a>(marks: impl Iterator<Item = Mark<'a>>) -> Option<u32> {
    let mut has_hex = false;
    let mut has_decimal = false;
    for mark in marks.filter(|mark| !mark.is_name()) {
        match mark.word {
            [b'1'..=b'9', b'0'..=b'9'] => {}
            [_, _] => has_hex = true,
            word => has_decimal |= word.iter().all(u8::is_ascii_digit),
        }
    }
    match (has_hex, has_decimal) {
        (true, false) => Some(16),
        (false, true) => Some(10),
        _ => None,
    }
}

struct NamedBytesReader<'a> {
    text: &'a [u8],
    radix: Option<u32>,
    /// Whether ESC is written by its name, rather than as a number.
    names_controls: bool,
    keeps_breaks: bool,
    out: DecodedBytes,
}

impl NamedBytesReader<'_> {
    fn read_text(&mut self, text: &[u8]) {
        let is_kept = |byte: &&u8| **byte != b'\r' && (**byte != b'\n' || self.keeps_breaks);
        self.out.bytes.extend(text.iter().filter(is_kept));
    }

    fn read_mark(&mut self, at: usize, mark: Mark) {
        match self.byte_of(mark) {
            Ok(byte) => self.out.bytes.push(byte),
            Err(meanings) => self.out.fault(at, || {
                let shown = quote(&self.text[at..at + mark.length]);
                format!("{shown} may be {meanings}; write its value in hex, after `0x`")
            }),
        }
    }

    /// The error gives the two things that the mark may mean.
    fn byte_of(&self, mark: Mark) -> Result<u8, &'static str> {
        match mark.value {
            Value::Name(FORM_FEED) if !self.names_controls => Ok(0xff),
            Value::Name(FORM_FEED) if self.radix == Some(16) => Err("a form feed or 255"),
            Value::Name(byte) | Value::Number(byte) => Ok(byte),
            Value::Digits => {
                let value = self.radix.and_then(|radix| number(mark.word, radix));
                value.map(|value| value as u8).ok_or("hex or decimal")
            }
        }
    }
}
