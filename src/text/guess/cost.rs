//! The cost of a multi-byte reading in bits, so that it can be weighed against a code page.

use super::evidence::{is_accent_in_word, is_first_level};
use super::vocabulary::Vocabulary;
use crate::text::coding::Coding;
use crate::text::decoder::{DecodedCharacter, MultibyteDecoder};

const ASCII_BITS: i32 = 4;
/// The cost of the second character of a word that is usual on receipts.
const WORD_ENDING_BITS: i32 = 3;
const HALF_WIDTH_BITS: i32 = 6;
const COMMON_BITS: i32 = 9;
const ORDINARY_BITS: i32 = 13;
const RARE_BITS: i32 = 19;
const MALFORMED_BITS: i32 = 24;
/// What a character costs more in the middle of a Latin word.
const INTRUSION_BITS: i32 = 14;

/// How unlikely `word` is in `coding`. If it `is_cut_short`, it may end inside a character.
pub(crate) fn multibyte_bits(coding: Coding, word: &[u8], is_cut_short: bool) -> i32 {
    let mut pieces = Vec::with_capacity(word.len());
    let mut decoder = MultibyteDecoder::default();
    for &byte in word {
        decoder.push(coding, byte, |piece| pieces.push(piece));
    }
    if decoder.is_mid_character() && !is_cut_short {
        pieces.push(DecodedCharacter::Invalid { length: 1 });
    }
    let is_letter =
        |piece| matches!(piece, Some(DecodedCharacter::Byte(byte)) if byte.is_ascii_alphabetic());
    let mut bits = 0;
    for (index, &piece) in pieces.iter().enumerate() {
        let before = index.checked_sub(1).map(|at| pieces[at]);
        let after = pieces.get(index + 1).copied();
        bits += match piece {
            DecodedCharacter::Byte(byte) if byte.is_ascii() => ASCII_BITS,
            DecodedCharacter::Char { .. } if coding == Coding::Utf8 => ASCII_BITS,
            DecodedCharacter::Char { length: 1, .. } if is_letter(before) || is_letter(after) => {
                HALF_WIDTH_BITS + INTRUSION_BITS
            }
            DecodedCharacter::Char { ch, code, .. } if is_accent_in_word(code, before, after) => {
                character_bits(coding, ch, code, before) + INTRUSION_BITS
            }
            DecodedCharacter::Char { ch, code, .. } => character_bits(coding, ch, code, before),
            // The job may have defined a character of its own there.
            DecodedCharacter::Unassigned { .. } => RARE_BITS,
            _ => MALFORMED_BITS,
        };
    }
    bits
}

fn character_bits(coding: Coding, ch: char, code: u16, before: Option<DecodedCharacter>) -> i32 {
    let vocabulary = Vocabulary::of(coding);
    if let Some(DecodedCharacter::Char { ch: previous, .. }) = before {
        let is_rule = previous == ch && !ch.is_alphabetic();
        if is_rule || vocabulary.has_word([previous, ch]) {
            return WORD_ENDING_BITS;
        }
    }
    // Each set also has the letters of other scripts, and box characters, which a job may well use.
    let is_borrowed = matches!(ch, '\u{391}'..='\u{451}' | '\u{2500}'..='\u{25ff}' | 'ぁ'..='ヶ');
    if matches!(ch, '\u{ff61}'..='\u{ff9f}') {
        HALF_WIDTH_BITS
    } else if vocabulary.is_common(ch) {
        COMMON_BITS
    } else if is_borrowed || is_first_level(coding, code) {
        ORDINARY_BITS
    } else {
        RARE_BITS
    }
}
