//! Splits source code, in no particular language, into words and punctuation.

/// A word, or one other character.
#[derive(Clone, Copy)]
pub(super) struct Lexeme<'a> {
    pub(super) at: usize,
    pub(super) text: &'a [u8],
}

impl Lexeme<'_> {
    pub(super) fn is_word(&self) -> bool {
        is_word_byte(self.text[0])
    }

    pub(super) fn end(&self) -> usize {
        self.at + self.text.len()
    }
}

/// An iterator over the tokens of a text. It skips white space and `#`, `//` and `/* */` comments.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// The text after the last token.
    pub(super) fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub(super) fn seek(&mut self, at: usize) {
        self.at = at.min(self.text.len());
    }

    /// Skips to the end of the line, and returns what it skipped.
    pub(super) fn skip_line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips `expected` if the very next bytes are that, and returns whether they were.
    pub(super) fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        if found {
            self.at += expected.len();
        }
        found
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        loop {
            let at = self.at;
            let rest = self.rest();
            let length = match rest {
                [] => return None,
                [b'#', ..] | [b'/', b'/', ..] => {
                    self.skip_line();
                    continue;
                }
                [b'/', b'*', comment @ ..] => {
                    match comment.windows(2).position(|pair| pair == b"*/") {
                        Some(length) => {
                            self.at += length + 4;
                            continue;
                        }
                        // A comment that never ends becomes a token, so that the caller can report
                        // it.
                        None => rest.len(),
                    }
                }
                // Web pages put no-break spaces in what is copied from them.
                [0xc2, 0xa0, ..] => {
                    self.at += 2;
                    continue;
                }
                [byte, ..] if byte.is_ascii_whitespace() => {
                    self.at += 1;
                    continue;
                }
                [byte, ..] if is_word_byte(*byte) => skip(rest, 0, |&byte| is_word_byte(byte)),
                _ => first_character(rest).len(),
            };
            self.at += length;
            return Some(Lexeme {
                at,
                text: &rest[..length],
            });
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The bytes of the first character of `text`, which must not be empty. Only the first byte is
/// looked at, so they may not be valid UTF-8.
pub(super) fn first_character(text: &[u8]) -> &[u8] {
    let length = text[0].leading_ones() as usize;
    &text[..length.clamp(1, text.len())]
}

/// The value of `digits`, if there are any, they are all digits, and it fits.
pub(super) fn number(digits: &[u8], radix: u32) -> Option<u64> {
    if digits.is_empty() {
        return None;
    }
    let mut value: u64 = 0;
    for &digit in digits {
        let digit = char::from(digit).to_digit(radix)?;
        value = value.checked_mul(radix.into())?.checked_add(digit.into())?;
    }
    Some(value)
}

pub(super) fn contains_ignoring_case(text: &[u8], part: &[u8]) -> bool {
    text.windows(part.len())
        .any(|window| window.eq_ignore_ascii_case(part))
}

/// The offset of the first byte from `start` on that is not skipped.
pub(super) fn skip(text: &[u8], start: usize, is_skipped: impl Fn(&u8) -> bool) -> usize {
    let length = text[start..].iter().position(|byte| !is_skipped(byte));
    length.map_or(text.len(), |length| start + length)
}
