//! Words and punctuation of source code in no particular language.

/// A word, or one other character.
#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) at: usize,
    pub(super) text: &'a [u8],
}

impl Token<'_> {
    pub(super) fn is_word(&self) -> bool {
        is_word_byte(self.text[0])
    }

    pub(super) fn end(&self) -> usize {
        self.at + self.text.len()
    }
}

/// Passes over white space and `#`, `//` and `/* */` comments.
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

    /// Returns what it skipped.
    pub(super) fn skip_line(&mut self) -> &'a [u8] {
        let line = self
            .rest()
            .split(|byte| matches!(byte, b'\n' | b'\r'))
            .next()
            .unwrap_or_default();
        self.at += line.len();
        line
    }

    /// Passes over `expected` if it comes next, with nothing before it.
    pub(super) fn eat(&mut self, expected: &[u8]) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let (at, rest) = (self.at, self.rest());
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
                        // An open comment is a token, for the caller to refuse.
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
                [byte, ..] if is_word_byte(*byte) => {
                    rest.iter().take_while(|byte| is_word_byte(**byte)).count()
                }
                [byte, ..] => (byte.leading_ones() as usize).clamp(1, rest.len()),
            };
            self.at += length;
            return Some(Token {
                at,
                text: &rest[..length],
            });
        }
    }
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The value of `digits`, if they are all digits and it fits.
pub(super) fn number(digits: &[u8], radix: u32) -> Option<u64> {
    let add = |sum: u64, digit: &u8| {
        sum.checked_mul(radix.into())?
            .checked_add(char::from(*digit).to_digit(radix)?.into())
    };
    digits
        .iter()
        .try_fold(0, add)
        .filter(|_| !digits.is_empty())
}
