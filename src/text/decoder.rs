//! Gathers bytes into multi-byte characters. Like a printer, it takes one byte at a time and
//! decides from the byte ranges alone where a character ends.

use encoding_rs::{BIG5, DecoderResult, EUC_JP, EUC_KR, Encoding, GB18030, SHIFT_JIS};

use super::coding::Coding;

/// What one or more bytes turned out to be. `length` counts those bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecodedCharacter {
    /// ASCII, or a high byte that starts no character and so belongs to the code page.
    Byte(u8),
    /// A character. For a two-byte character, `code` is its two bytes, which a job uses to redefine
    /// its glyph. For any other it is 0.
    Char { ch: char, length: u8, code: u16 },
    /// A well-formed code with no character, such as one in a user-defined area.
    Unassigned { length: u8, code: u16 },
    /// Bytes that are dropped because the next byte cannot continue them. That next byte is not
    /// lost: it is decoded as the start of something new.
    Invalid { length: u8 },
}

/// Holds a half-received character between bytes.
#[derive(Clone, Debug, Default)]
pub(crate) struct MultibyteDecoder {
    bytes: [u8; 4],
    length: u8,
}

/// How far a sequence of bytes is from being a character.
enum Completeness {
    Partial,
    Complete,
    Malformed,
}

impl MultibyteDecoder {
    /// Takes the next byte, and calls `emit` with whatever that byte completes.
    pub(crate) fn push(
        &mut self,
        coding: Coding,
        byte: u8,
        mut emit: impl FnMut(DecodedCharacter),
    ) {
        self.advance(coding, byte, &mut emit);
    }

    pub(crate) fn is_mid_character(&self) -> bool {
        self.length > 0
    }

    /// How many bytes of an unfinished character have arrived.
    pub(crate) fn held_length(&self) -> u8 {
        self.length
    }

    pub(crate) fn reset(&mut self) {
        self.length = 0;
    }

    fn advance(&mut self, coding: Coding, byte: u8, emit: &mut impl FnMut(DecodedCharacter)) {
        let held = std::mem::take(&mut self.length);
        self.bytes[usize::from(held)] = byte;
        let bytes = self.bytes;
        let sequence = &bytes[..=usize::from(held)];
        match completeness(coding, sequence) {
            Completeness::Partial => self.length = held + 1,
            Completeness::Complete => emit(look_up(coding, sequence)),
            Completeness::Malformed if held == 0 && coding == Coding::Utf8 && !byte.is_ascii() => {
                emit(DecodedCharacter::Invalid { length: 1 });
            }
            Completeness::Malformed if held == 0 => emit(DecodedCharacter::Byte(byte)),
            Completeness::Malformed => {
                // The second byte of a four-byte GB18030 code is an ASCII digit, which must not be
                // lost.
                let dropped = if coding == Coding::Gb18030 { 1 } else { held };
                emit(DecodedCharacter::Invalid { length: dropped });
                for &byte in &sequence[usize::from(dropped)..] {
                    self.advance(coding, byte, emit);
                }
            }
        }
    }
}

/// Judges the bytes of one character so far. Only the newest byte needs checking, since the others
/// were judged as they came. No character is longer than four bytes.
fn completeness(coding: Coding, bytes: &[u8]) -> Completeness {
    use Coding::{Big5, EucJp, EucKr, Gb18030, Jis, ShiftJis, Utf8};
    match (coding, bytes) {
        (
            Gb18030,
            [0x81..=0xFE] | [0x81..=0xFE, b'0'..=b'9'] | [0x81..=0xFE, b'0'..=b'9', 0x81..=0xFE],
        )
        | (Big5 | EucKr | EucJp, [0xA1..=0xFE])
        | (EucJp, [0x8E | 0x8F] | [0x8F, 0xA1..=0xFE])
        | (ShiftJis, [0x81..=0x9F | 0xE0..=0xFC])
        | (Jis, [0x21..=0x7E]) => Completeness::Partial,
        (Gb18030, [_, 0x40..=0x7E | 0x80..=0xFE] | [_, _, _, b'0'..=b'9'])
        | (Big5, [_, 0x40..=0x7E | 0xA1..=0xFE])
        | (EucKr | EucJp, [_, 0xA1..=0xFE])
        | (EucJp, [_, _, 0xA1..=0xFE])
        | (ShiftJis, [0xA1..=0xDF] | [_, 0x40..=0x7E | 0x80..=0xFC])
        | (Jis, [_, 0x21..=0x7E]) => Completeness::Complete,
        (Utf8, [0x80..=0xFF, ..]) => match str::from_utf8(bytes) {
            Ok(_) => Completeness::Complete,
            Err(error) if error.error_len().is_none() => Completeness::Partial,
            Err(_) => Completeness::Malformed,
        },
        _ => Completeness::Malformed,
    }
}

fn look_up(coding: Coding, bytes: &[u8]) -> DecodedCharacter {
    let length = bytes.len() as u8;
    let code = match bytes {
        &[lead, trail] if coding != Coding::Utf8 => u16::from_be_bytes([lead, trail]),
        _ => 0,
    };
    let ch = match coding {
        Coding::Gb18030 => decode_one(GB18030, bytes),
        Coding::Big5 => decode_one(BIG5, bytes),
        Coding::ShiftJis => decode_one(SHIFT_JIS, bytes),
        // EUC-JP is JIS with the high bit of both bytes set.
        Coding::Jis => decode_one(EUC_JP, &(code | 0x8080).to_be_bytes()),
        Coding::EucJp => decode_one(EUC_JP, bytes),
        Coding::EucKr => decode_one(EUC_KR, bytes),
        Coding::Utf8 => str::from_utf8(bytes)
            .ok()
            .and_then(|text| text.chars().next()),
    };
    match ch {
        // C1 controls and the private use area have no glyphs.
        None | Some('\u{80}'..='\u{9F}' | '\u{E000}'..='\u{F8FF}') => {
            DecodedCharacter::Unassigned { length, code }
        }
        Some(ch) => DecodedCharacter::Char { ch, length, code },
    }
}

/// The character that `bytes` stand for in `encoding`, if any.
fn decode_one(encoding: &'static Encoding, bytes: &[u8]) -> Option<char> {
    let mut units = [0; 8];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (result, _, written) = decoder.decode_to_utf16_without_replacement(bytes, &mut units, true);
    if result != DecoderResult::InputEmpty {
        return None;
    }
    let mut characters = char::decode_utf16(units[..written].iter().copied());
    characters.next()?.ok()
}
