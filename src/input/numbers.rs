//! Lists of bytes in hex or decimal, bare or dressed as an array in source code.

use memchr::memmem;

use super::console;
use super::decoded::DecodedBytes;
use super::error::quote;
use super::lexer::{Lexeme, Lexer, number};

/// Words that are found in the code before an array of bytes, and not on receipts.
const TYPE_WORDS: [&[u8]; 6] = [b"Buffer", b"byte", b"Byte[", b"int8", b"Int8", b"char "];
/// The casts that may stand before a value, each without its opening parenthesis.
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

pub(super) fn decode(text: &[u8], radix: Radix) -> DecodedBytes {
    let mut reader = NumberReader {
        text,
        lexer: Lexer::new(text),
        radix,
        splits_at_semicolons: None,
        is_array: false,
        out: DecodedBytes::default(),
    };
    if !starts_with_value(text)
        && let Some(open) = reader.find_array()
    {
        let line_start = memchr::memrchr(b'\n', text[..open.at].trim_ascii_end());
        let code = &text[line_start.unwrap_or(0)..open.at];
        reader.is_array = TYPE_WORDS
            .iter()
            .any(|word| memmem::find(code, word).is_some());
        reader.read_arrays(open);
    } else {
        reader.lexer.seek(0);
        reader.is_array = Lexer::new(text)
            .next()
            .is_some_and(|token| matches!(token.text, b"[" | b"{"));
        reader.read_list(None);
    }
    // A receipt packs its codes, or groups their digits in fours.
    let is_bytewise = Lexer::new(text).find(Lexeme::is_word).is_some_and(|word| {
        word.text.len() == 2 && matches!(text[word.end()..], [b' ' | b',', ..])
    });
    reader.out.is_marked |= radix == Radix::Hex && is_bytewise && reader.out.needs_hex_letters();
    reader.out
}

/// Whether the first word is a number, and so not code.
pub(super) fn starts_with_value(text: &[u8]) -> bool {
    let first_word = Lexer::new(text).find(Lexeme::is_word);
    first_word.is_none_or(|word| word.text[0].is_ascii_digit())
}

struct NumberReader<'a> {
    text: &'a [u8],
    lexer: Lexer<'a>,
    radix: Radix,
    /// Whether `;` separates values rather than starting a comment. The first `;` decides for all.
    splits_at_semicolons: Option<bool>,
    /// Whether the list has the brackets or the type of an array.
    is_array: bool,
    out: DecodedBytes,
}

impl<'a> NumberReader<'a> {
    /// Reads the array that `first` opens, and then each later one with the same kind of bracket.
    /// Another kind is likelier to hold the arguments of a call.
    fn read_arrays(&mut self, first: Lexeme<'a>) {
        self.read_array(first);
        while let Some(open) = self.find_array() {
            if open.text != first.text {
                continue;
            }
            if self.out.has_too_many_faults() {
                break;
            }
            self.read_array(open);
        }
    }

    /// Reads one array, which must have as many bytes as any heading before it says.
    fn read_array(&mut self, open: Lexeme<'a>) {
        let start = self.out.bytes.len();
        self.read_list(Some(open));
        let count = (self.out.bytes.len() - start) as u64;
        if let Some(heading) = console::heading(&self.text[..open.at])
            && heading.byte_count > count
            && self.out.fault_count == 0
        {
            self.out.fault(heading.start, || {
                let expected = heading.byte_count;
                format!(
                    "the dump was cut short to {count} of its {expected} bytes; {}",
                    console::PRINT_ALL
                )
            });
        }
    }

    /// Skips code up to the next list of values, and returns its opening bracket.
    fn find_array(&mut self) -> Option<Lexeme<'a>> {
        while let Some(token) = self.lexer.next() {
            // Node prints a buffer as `<Buffer 1b 40>`, always in hex.
            if token.text == b"<" && self.lexer.eat(b"Buffer ") {
                if self.radix != Radix::Hex {
                    return None;
                }
                self.out.is_marked = true;
                return Some(token);
            }
            if matches!(token.text, b"[" | b"{" | b"(") && self.opens_values(token) {
                return Some(token);
            }
        }
        None
    }

    /// Whether values follow the bracket that was just read. A size, as in `data[12]`, is not one.
    fn opens_values(&self, open: Lexeme) -> bool {
        let mut ahead = self.lexer.clone();
        if ahead.clone().next().is_some_and(|token| token.text == b"(") {
            ahead.next();
            if !skip_cast(&mut ahead) {
                return false;
            }
        }
        let mut ahead = ahead.skip_while(|token| matches!(token.text, b"-" | b"\"" | b"'" | b"&"));
        let (Some(first), Some(second)) = (ahead.next(), ahead.next()) else {
            return false;
        };
        let is_number = first.text[0].is_ascii_digit() || hex_digits(first.text).is_some();
        let follows_name = self.text[..open.at]
            .last()
            .is_some_and(u8::is_ascii_alphanumeric);
        let is_size = second.text == b")" || (second.text == b"]" && follows_name);
        // A list such as `{ESC, 0x40}` counts too, so that its first name is reported as a fault.
        let is_named_constant = first.is_word() && second.text == b"," && open.text != b"(";
        (is_number && !is_size) || is_named_constant
    }

    /// Reads values up to the bracket that closes `open`, or to the end of the text if there is
    /// none.
    fn read_list(&mut self, open: Option<Lexeme<'a>>) {
        let mut outermost = open;
        let mut depth = if open.is_some() { 1 } else { 0 };
        while !self.out.has_too_many_faults()
            && let Some(token) = self.lexer.next()
        {
            match token.text {
                // Chrome goes on with the array's properties, up to the closing bracket.
                b"buffer" if self.is_array && self.lexer.eat(b":") => {
                    let rest = self.lexer.rest();
                    self.lexer
                        .eat(&rest[..memchr::memchr(b']', rest).unwrap_or(rest.len())]);
                }
                _ if token.is_word() => self.read_word(token),
                b"(" if skip_cast(&mut self.lexer) => {}
                b"[" | b"{" | b"(" | b"<" => {
                    if depth == 0 {
                        outermost = Some(token);
                    }
                    depth += 1;
                }
                b"]" | b"}" | b")" | b">" if depth > 0 => {
                    depth -= 1;
                    if depth == 0 && open.is_some() {
                        return;
                    }
                }
                b"," => {
                    self.skip_encoding_name();
                    self.out.is_marked |=
                        self.is_array && depth > 0 && self.radix == Radix::Decimal;
                }
                b";" => self.read_semicolon(),
                b"'" if self.radix == Radix::Decimal && self.read_character() => {}
                b"-" | b"\"" | b"'" | b"&" => {}
                b":" | b"$" | b"%" | b"+" if self.radix == Radix::Hex => {}
                b"." if self.lexer.eat(b"toByte()") => {}
                // A language that has only floating-point numbers writes 27 as `27.0`.
                b"." if self.is_array
                    && matches!(
                        self.lexer.rest(),
                        [b'0', b',' | b']' | b' ' | b'\r' | b'\n', ..]
                    ) =>
                {
                    self.lexer.eat(b"0");
                }
                b"." if self.lexer.eat(b"..") => self.report_ellipsis(token),
                _ if token.text == "…".as_bytes() => self.report_ellipsis(token),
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

    /// Skips the second argument of Node's `Buffer.from('1b40', 'hex')`.
    fn skip_encoding_name(&mut self) {
        for name in [" 'hex'", "'hex'", " \"hex\"", "\"hex\""] {
            if self.lexer.eat(name.as_bytes()) {
                break;
            }
        }
    }

    fn report_ellipsis(&mut self, token: Lexeme) {
        self.lexer.skip_line();
        self.out.fault(token.at, || {
            format!("the dump was cut short with `...`; {}", console::PRINT_ALL)
        });
    }

    fn read_semicolon(&mut self) {
        let is_separator = *self.splits_at_semicolons.get_or_insert_with(|| {
            // It separates values if the rest of its line is values, rather than the words of a
            // comment.
            let line = self.lexer.clone().skip_line();
            let has_only_values = line
                .iter()
                .all(|byte| byte.is_ascii_hexdigit() || b"xX-; ".contains(byte));
            has_only_values
                && line.iter().any(u8::is_ascii_digit)
                && (line.contains(&b';') || !line.contains(&b' '))
        });
        if !is_separator {
            self.lexer.skip_line();
        }
    }

    /// Reads the rest of a literal such as `'@'` or `'\n'` after its opening quote, and returns
    /// whether it was one.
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

    fn read_word(&mut self, token: Lexeme) {
        // Rust code gives the type after the first value, as in `27u8` or `0x1b_u8`.
        let word = match token.text {
            [value @ .., b'_', b'u', b'8'] | [value @ .., b'u', b'8'] => value,
            word => word,
        };
        match (hex_digits(word), self.radix) {
            (Some(digits), _) => {
                self.out.is_marked |= word.starts_with(b"0") && digits.len() <= 2;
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

    /// Reads `digits`, which are part of `token`, as two hex digits for each byte.
    fn read_pairs(&mut self, token: Lexeme, digits: &[u8]) {
        let mut read = 0;
        for pair in digits.as_chunks::<2>().0 {
            let Some(value) = number(pair, 16) else {
                break;
            };
            self.out.bytes.push(value as u8);
            read += 2;
        }
        let unread = &digits[read..];
        if unread.is_empty() {
            return;
        }
        let prefix_length = if token.text.starts_with(digits) {
            0
        } else {
            token.text.len() - digits.len()
        };
        let unread_at = token.at + prefix_length + read;
        match unread.iter().position(|digit| !digit.is_ascii_hexdigit()) {
            Some(index) => self.out.fault(unread_at + index, || {
                let shown = quote(&unread[index..=index]);
                format!("{shown} is not a hex digit; correct it, or start a comment with `#`")
            }),
            None => self.out.fault(unread_at, || {
                let shown = quote(token.text);
                format!("{shown} has an odd number of hex digits; write two for each byte")
            }),
        }
    }

    /// Adds one value, which is negative if a minus sign precedes `token`, as Java's bytes can be.
    fn read_signed(&mut self, token: Lexeme, magnitude: Option<u64>) {
        // In `27-64` the dash separates two values.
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
