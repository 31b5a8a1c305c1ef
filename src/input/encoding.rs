//! Text encodings that a dump was saved in, and undoing what they did to raw bytes.

use std::borrow::Cow;

use super::decoded::{DecodedBytes, DecodedJob};
use crate::options::form::InputForm;

const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";
/// UTF-16 without a byte order mark is judged by this many units.
const SAMPLE_UNITS: usize = 256;
/// Bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
/// Bytes from 0x80 in the code page of the Windows console.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Encoding {
    /// Raw bytes, or text in UTF-8 or a code page.
    Bytes,
    Utf8WithBom,
    Utf16 {
        big_endian: bool,
    },
}

impl Encoding {
    pub(super) fn of(head: &[u8]) -> Self {
        match head {
            _ if head.starts_with(UTF8_BOM) => Self::Utf8WithBom,
            [0xff, 0xfe, ..] => Self::Utf16 { big_endian: false },
            [0xfe, 0xff, ..] => Self::Utf16 { big_endian: true },
            [1..=127, 0, 1..=127, 0, ..] if is_mostly_ascii(head, false) => {
                Self::Utf16 { big_endian: false }
            }
            [0, 1..=127, 0, 1..=127, ..] if is_mostly_ascii(head, true) => {
                Self::Utf16 { big_endian: true }
            }
            _ => Self::Bytes,
        }
    }

    pub(super) fn is_utf16(self) -> bool {
        matches!(self, Self::Utf16 { .. })
    }

    /// The dump without its byte order mark, and in UTF-8 if it was in UTF-16.
    pub(super) fn to_text(self, dump: &[u8]) -> Cow<'_, [u8]> {
        match self {
            Self::Bytes => Cow::Borrowed(dump),
            Self::Utf8WithBom => Cow::Borrowed(&dump[UTF8_BOM.len()..]),
            Self::Utf16 { big_endian } => {
                let mut units = units(dump, big_endian).peekable();
                // Drop the byte order mark.
                units.next_if_eq(&0xfeff);
                let text: String = char::decode_utf16(units)
                    .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
                    .collect();
                let mut text = text.into_bytes();
                // An odd byte at the end is half a character, or a line feed that a tool added.
                if let (_, &[odd_byte @ 1..=0xff]) = dump.as_chunks::<2>() {
                    text.push(odd_byte);
                }
                Cow::Owned(text)
            }
        }
    }
}

fn units(dump: &[u8], big_endian: bool) -> impl ExactSizeIterator<Item = u16> {
    dump.as_chunks().0.iter().map(move |&pair| {
        if big_endian {
            u16::from_be_bytes(pair)
        } else {
            u16::from_le_bytes(pair)
        }
    })
}

fn is_mostly_ascii(head: &[u8], big_endian: bool) -> bool {
    let sample = units(head, big_endian).take(SAMPLE_UNITS);
    let count = sample.len();
    let ascii_count = sample.filter(|unit| (1..128).contains(unit)).count();
    count >= 4 && 2 * ascii_count > count
}

/// Turns each character back into the Latin-1 or Windows-1252 byte that it came from.
pub(super) fn undo_reencoding(text: &[u8]) -> DecodedBytes {
    const ADVICE: &str =
        "so the dump is not the result of such a conversion; try it without --input";
    let mut decoded = DecodedBytes::default();
    let mut at = 0;
    for chunk in text.utf8_chunks() {
        for (offset, character) in chunk.valid().char_indices() {
            match windows_byte(character) {
                Some(byte) => decoded.bytes.push(byte),
                None => decoded.fault(at + offset, || {
                    format!(
                        "U+{:04X} is not in Windows-1252, {ADVICE}",
                        character as u32
                    )
                }),
            }
        }
        at += chunk.valid().len();
        if let [byte, ..] = chunk.invalid() {
            decoded.fault(at, || format!("byte {byte:#04x} is not UTF-8, {ADVICE}"));
            break;
        }
    }
    decoded
}

/// Recovers a raw job that was saved with PowerShell's `>`. That reads the bytes as lines of text
/// in a code page, and writes them in UTF-16 with CRLF. `text` is that file, converted to UTF-8.
pub(super) fn undo_redirection(text: &[u8]) -> DecodedJob {
    let mut text = String::from_utf8_lossy(text);
    if text.matches('\n').count() == text.matches("\r\n").count() {
        text = text.replace("\r\n", "\n").into();
    }
    let (bytes, code_page) = if let Some(job) = text.chars().map(windows_byte).collect() {
        (job, "Windows-1252")
    } else if let Some(job) = text.chars().map(console_byte).collect() {
        (job, "code page 437")
    } else {
        (text.into_owned().into_bytes(), "UTF-8")
    };
    let read_as =
        format!("a raw job in {code_page} that was saved as UTF-16, which can damage pictures");
    DecodedJob {
        bytes,
        form: InputForm::Raw,
        read_as,
    }
}

fn windows_byte(character: char) -> Option<u8> {
    u8::try_from(character)
        .ok()
        .or_else(|| high_byte(WINDOWS_1252, character))
}

fn console_byte(character: char) -> Option<u8> {
    if character.is_ascii() {
        Some(character as u8)
    } else {
        high_byte(CP437, character)
    }
}

/// The byte for `character`, given a table of the characters from 0x80 on.
fn high_byte(table: &str, character: char) -> Option<u8> {
    let index = table.chars().position(|entry| entry == character)?;
    Some(0x80 + index as u8)
}
