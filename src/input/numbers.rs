//! Lists of bytes in hex or decimal, bare or dressed as an array in source code.

use super::decoded::Decoded;
use super::error::quote;
use super::lexer::{Lexer, Token, number};

/// Found in the code before an array of bytes, and not in receipts.
const TYPE_WORDS: [&[u8]; 6] = [b"Buffer", b"byte", b"Byte[", b"int8", b"Int8", b"char "];
const CASTS: [&[u8]; 5] = [
    b"byte)",
    b"char)",
    b"sbyte)",
    b"uint8_t)",
    b"unsigned char)",
];

/// How a number without `0x` is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Radix {
    Hex,
    Decimal,
}

pub(super) fn decode(text: &[u8], radix: Radix) -> Decoded {
    let mut reader = Reader {
        text,
        lexer: Lexer::new(text),
        radix,
        splits_at_semicolons: None,
        is_array: false,
        out: Decoded::default(),
    };
    let first_word = reader.lexer.clone().find(Token::is_word);
    let is_code = first_word.is_some_and(|word| !word.text[0].is_ascii_digit());
    if is_code && let Some(open) = reader.find_array() {
        let code = &text[..open.at];
        reader.is_array = TYPE_WORDS
            .iter()
            .any(|word| code.windows(word.len()).any(|part| part == *word));
        let mut next = Some(open);
        while next.is_some() && !reader.out.is_hopeless() {
            reader.read_list(next);
            // Further arrays look like the first; the arguments of a call are not one.
            next = std::iter::from_fn(|| reader.find_array()).find(|next| next.text == open.text);
        }
    } else {
        reader.lexer.seek(0);
        reader.is_array = Lexer::new(text)
            .next()
            .is_some_and(|token| matches!(token.text, b"[" | b"{"));
        reader.read_list(None);
    }
    reader.out
}

struct Reader<'a> {
    text: &'a [u8],
    lexer: Lexer<'a>,
    radix: Radix,
    /// Whether `;` parts values rather than starts a comment. The first one decides.
    splits_at_semicolons: Option<bool>,
    /// Whether the list has the brackets or the type of an array.
    is_array: bool,
    out: Decoded,
}

impl<'a> Reader<'a> {
    /// Passes over code up to the bracket of the next list of values, which `data[12]` is not.
    fn find_array(&mut self) -> Option<Token<'a>> {
        while let Some(open) = self.lexer.next() {
            if open.text == b"<" && self.lexer.eat(b"Buffer ") {
                self.out.is_marked |= self.radix == Radix::Hex;
                return Some(open).filter(|_| self.radix == Radix::Hex);
            }
            if !matches!(open.text, b"[" | b"{" | b"(") {
                continue;
            }
            let mut ahead = self.lexer.clone();
            if ahead.clone().next().is_some_and(|token| token.text == b"(") {
                ahead.next();
                if !skip_cast(&mut ahead) {
                    continue;
                }
            }
            let mut ahead =
                ahead.skip_while(|token| matches!(token.text, b"-" | b"\"" | b"'" | b"&"));
            let (Some(value), Some(after)) = (ahead.next(), ahead.next()) else {
                continue;
            };
            let is_value = value.text[0].is_ascii_digit() || hex_digits(value.text).is_some();
            let is_constant = value.is_word() && after.text == b"," && open.text != b"(";
            let follows_name = self.text[..open.at]
                .last()
                .is_some_and(u8::is_ascii_alphanumeric);
            let is_size = after.text == b")" || after.text == b"]" && follows_name;
            if is_value && !is_size || is_constant {
                return Some(open);
            }
        }
        None
    }

    /// Reads to the bracket that closes `open`, or without one to the end.
    fn read_list(&mut self, open: Option<Token<'a>>) {
        let (mut outermost, mut depth) = (open, usize::from(open.is_some()));
        while !self.out.is_hopeless()
            && let Some(token) = self.lexer.next()
        {
            match token.text {
                _ if token.is_word() => self.read_word(token),
                b"(" if skip_cast(&mut self.lexer) => {}
                b"[" | b"{" | b"(" | b"<" => {
                    outermost = outermost.filter(|_| depth > 0).or(Some(token));
                    depth += 1;
                }
                b"]" | b"}" | b")" | b">" if depth > 0 => {
                    depth -= 1;
                    if depth == 0 && open.is_some() {
                        return;
                    }
                }
                b"," => {
                    // Node names the encoding after a string of hex.
                    let _ = [&b" 'hex'"[..], b"'hex'", b" \"hex\"", b"\"hex\""]
                        .iter()
                        .any(|name| self.lexer.eat(name));
                    self.out.is_marked |=
                        self.is_array && depth > 0 && self.radix == Radix::Decimal;
                }
                b";" => self.read_semicolon(),
                b"'" if self.radix == Radix::Decimal && self.read_character() => {}
                b"-" | b"\"" | b"'" | b"&" => {}
                b":" | b"$" | b"%" | b"+" if self.radix == Radix::Hex => {}
                b"." if self.lexer.eat(b"toByte()") => {}
                // A language with only floating-point numbers wrote it.
                b"." if self.is_array
                    && matches!(
                        self.lexer.rest(),
                        [b'0', b',' | b']' | b' ' | b'\r' | b'\n', ..]
                    ) =>
                {
                    self.lexer.eat(b"0");
                }
                b"." if self.lexer.eat(b"..") => self.cut_short(token),
                _ if token.text == "…".as_bytes() => self.cut_short(token),
                [b'/', b'*', ..] => self.out.fault(token.at, || {
                    "this comment never ends; close it with `*/`".into()
                }),
                _ => self.out.fault(token.at, || {
                    format!("{} is not part of a byte; remove it", quote(token.text))
                }),
            }
        }
        if let Some(open) = outermost.filter(|_| depth > 0) {
            self.out.fault(open.at, || {
                format!(
                    "this {} is never closed; copy the whole dump",
                    quote(open.text)
                )
            });
        }
    }

    fn cut_short(&mut self, token: Token) {
        self.lexer.skip_line();
        let advice = "print all of it, in Node with `buffer.toString('hex')`";
        self.out.fault(token.at, || {
            format!("the dump was cut short with `...`; {advice}")
        });
    }

    fn read_semicolon(&mut self) {
        let ahead = self.lexer.clone();
        let splits = *self.splits_at_semicolons.get_or_insert_with(|| {
            let line = { ahead }.skip_line();
            let has_only_values = line
                .iter()
                .all(|byte| byte.is_ascii_hexdigit() || b"xX-; ".contains(byte));
            has_only_values
                && line.iter().any(u8::is_ascii_digit)
                && (line.contains(&b';') || !line.contains(&b' '))
        });
        if !splits {
            self.lexer.skip_line();
        }
    }

    /// The rest of a literal such as `'@'` or `'\n'`.
    fn read_character(&mut self) -> bool {
        let (byte, length) = match *self.lexer.rest() {
            [b'\\', b'n', b'\'', ..] => (b'\n', 3),
            [b'\\', b'r', b'\'', ..] => (b'\r', 3),
            [b'\\', b't', b'\'', ..] => (b'\t', 3),
            [b'\\', b'0', b'\'', ..] => (0, 3),
            [b'\\', byte @ (b'\\' | b'\''), b'\'', ..] => (byte, 3),
            [byte, b'\'', ..] => (byte, 2),
            _ => return false,
        };
        self.out.bytes.push(byte);
        self.lexer.eat(&self.lexer.rest()[..length])
    }

    fn read_word(&mut self, token: Token) {
        // Rust writes a type after the first value.
        let word = token
            .text
            .strip_suffix(b"_u8")
            .or(token.text.strip_suffix(b"u8"))
            .unwrap_or(token.text);
        match (hex_digits(word), self.radix) {
            (Some(digits), _) => {
                self.out.is_marked |= word[0] == b'0' && word[1] | 0x20 == b'x';
                match number(digits, 16) {
                    value if self.radix == Radix::Decimal && digits.len() <= 2 => {
                        self.read_signed(token, value)
                    }
                    Some(value) if digits.len() == 1 => self.out.bytes.push(value as u8),
                    _ => self.read_pairs(token, digits),
                }
            }
            (None, Radix::Hex) => self.read_pairs(token, word),
            (None, Radix::Decimal) => self.read_signed(token, number(word, 10)),
        }
    }

    fn read_pairs(&mut self, token: Token, digits: &[u8]) {
        let pairs = digits
            .as_chunks::<2>()
            .0
            .iter()
            .map_while(|pair| number(pair, 16));
        let before = self.out.bytes.len();
        self.out.bytes.extend(pairs.map(|value| value as u8));
        let read = 2 * (self.out.bytes.len() - before);
        if read == digits.len() {
            return;
        }
        let start = token.at
            + if token.text.starts_with(digits) {
                0
            } else {
                token.text.len() - digits.len()
            };
        match digits[read..]
            .iter()
            .position(|digit| !digit.is_ascii_hexdigit())
        {
            Some(offset) => self.out.fault(start + read + offset, || {
                format!(
                    "{} is not a hex digit; correct it, or start a comment with `#`",
                    quote(&digits[read + offset..][..1])
                )
            }),
            None => self.out.fault(start + read, || {
                format!(
                    "{} has an odd number of hex digits; write two for each byte",
                    quote(token.text)
                )
            }),
        }
    }

    fn read_signed(&mut self, token: Token, magnitude: Option<u64>) {
        // In `27-64` the dash parts two values.
        let is_negative = match self.text[..token.at] {
            [.., before, b'-'] => !before.is_ascii_alphanumeric(),
            [.., last] => last == b'-',
            [] => false,
        };
        let at = token.at - usize::from(is_negative);
        let shown = || quote(&self.text[at..token.end()]);
        match magnitude {
            Some(value @ ..=128) if is_negative => {
                self.out.bytes.push((value as u8).wrapping_neg())
            }
            Some(value @ ..=255) if !is_negative => self.out.bytes.push(value as u8),
            Some(_) => self.out.fault(at, || {
                format!(
                    "{} does not fit in a byte; values run from -128 to 255",
                    shown()
                )
            }),
            None => self.out.fault(at, || {
                format!("{} is not a number; write the value of the byte", shown())
            }),
        }
    }
}

/// The digits of a word that says it is hex: `0x1b`, `1Bh`, or Basic's `&H1B`.
fn hex_digits(word: &[u8]) -> Option<&[u8]> {
    match word {
        [b'0', b'x' | b'X', digits @ ..] if !digits.is_empty() => Some(digits),
        [b'H', digits @ ..] | [digits @ .., b'h' | b'H'] if digits.len() == 2 => {
            number(digits, 16).map(|_| digits)
        }
        _ => None,
    }
}

/// After an opening parenthesis, passes over the rest of a cast.
fn skip_cast(lexer: &mut Lexer) -> bool {
    CASTS.iter().any(|cast| lexer.eat(cast))
}
