//! Scores one reading of some text.
//!
//! Scores are roughly twice the natural logarithm of how much likelier a thing is in real text than
//! in single-byte text misread as pairs. Each distinct run and character counts once, so a ruled
//! line proves nothing.

use std::collections::BTreeSet;

use super::vocabulary::Vocabulary;
use crate::text::coding::Coding;
use crate::text::decoder::{DecodedCharacter, MultibyteDecoder};

/// Two characters that form a word which is usual on receipts.
const WORD: i32 = 9;
/// A character in the language's [`Vocabulary`].
const COMMON: i32 = 3;
/// Any other character of the standard's first level.
const ORDINARY: i32 = -1;
/// A character beyond the first level.
const RARE: i32 = -5;
/// Bytes that make no character.
const MALFORMED: i32 = -8;

// UTF-8 has scores of its own, because other codings are seldom well-formed UTF-8 by chance.
const UTF8_OTHER: i32 = 4;
const UTF8_CJK: i32 = 10;
const UTF8_MALFORMED: i32 = -20;

/// The lowest score that one run can get. Real jobs have the odd line that is cut in the middle of
/// a character, and it must not outweigh all the others.
const WORST_RUN: i32 = -24;
/// The score from which a reading is taken as certain.
const CONCLUSIVE: i32 = 20;
/// A reading without any flaw needs less, because misread single-byte text soon leaves a byte over
/// or gives a rare character.
const CONCLUSIVE_IF_FLAWLESS: i32 = 12;
/// A flawless reading with this many distinct characters is worth telling the user of, even if few
/// of them are common.
const SUGGESTIVE_CHARACTERS: usize = 3;

/// What speaks for and against a coding.
#[derive(Default)]
pub(super) struct Evidence {
    pub(super) score: i32,
    /// The distinct characters that have been scored, in order.
    characters: Vec<char>,
    /// The distinct words that have been scored.
    words: Vec<[char; 2]>,
    common_count: usize,
    uncommon_count: usize,
    has_flaw: bool,
}

impl Evidence {
    pub(super) fn gather(coding: Coding, runs: &[&[u8]]) -> Self {
        let mut evidence = Self::default();
        let mut seen = BTreeSet::new();
        for (index, run) in runs.iter().enumerate() {
            if (coding != Coding::Jis && run.is_ascii()) || !seen.insert(run) {
                continue;
            }
            let mut pieces = Vec::with_capacity(run.len());
            let mut decoder = MultibyteDecoder::default();
            for &byte in *run {
                decoder.push(coding, byte, |piece| pieces.push(piece));
            }
            // Only the last run may stop in the middle of a character, as the rest is yet to come.
            if decoder.is_mid_character() && index + 1 < runs.len() {
                pieces.push(DecodedCharacter::Invalid { length: 1 });
            }
            let score: i32 = (0..pieces.len())
                .map(|at| evidence.judge(coding, &pieces, at))
                .sum();
            evidence.has_flaw |= pieces.iter().any(|&piece| is_flaw(coding, piece));
            evidence.score += score.max(WORST_RUN);
        }
        evidence
    }

    pub(super) fn has_characters(&self) -> bool {
        !self.characters.is_empty()
    }

    pub(super) fn has_words(&self) -> bool {
        !self.words.is_empty()
    }

    pub(super) fn is_conclusive(&self) -> bool {
        let enough = if self.has_flaw {
            CONCLUSIVE
        } else {
            CONCLUSIVE_IF_FLAWLESS
        };
        self.score >= enough && self.common_count > self.uncommon_count.max(1)
    }

    pub(super) fn is_suggestive(&self) -> bool {
        let reads_well =
            !self.has_flaw && self.score > 0 && self.characters.len() >= SUGGESTIVE_CHARACTERS;
        reads_well || self.has_words()
    }

    /// The score of `pieces[at]`, given its neighbours.
    fn judge(&mut self, coding: Coding, pieces: &[DecodedCharacter], at: usize) -> i32 {
        let before = at.checked_sub(1).map(|index| pieces[index]);
        let after = pieces.get(at + 1).copied();
        let (ch, code) = match pieces[at] {
            DecodedCharacter::Byte(byte) if byte.is_ascii() => return 0,
            DecodedCharacter::Char { ch, .. } if coding == Coding::Utf8 => {
                return self.judge_utf8(ch);
            }
            _ if coding == Coding::Utf8 => return UTF8_MALFORMED,
            DecodedCharacter::Char { ch, code, .. } => (ch, code),
            // A ruled line repeats the same fault, which counts only once.
            piece if before == Some(piece) => return 0,
            _ => return MALFORMED,
        };
        let vocabulary = Vocabulary::of(coding);
        let word_score = match before {
            Some(DecodedCharacter::Char { ch: first, .. }) => {
                self.judge_word(vocabulary, [first, ch])
            }
            _ => 0,
        };
        let is_new = self.record_character(ch);
        if !is_new || is_neutral(ch, code) {
            return word_score;
        }
        if is_accent_in_word(code, before, after) {
            self.uncommon_count += 1;
            return RARE;
        }
        if vocabulary.is_common(ch) {
            self.common_count += 1;
            return word_score + COMMON;
        }
        self.uncommon_count += 1;
        if is_first_level(coding, code) {
            word_score + ORDINARY
        } else {
            word_score + RARE
        }
    }

    fn judge_utf8(&mut self, ch: char) -> i32 {
        let is_everyday_cjk =
            matches!(ch, '、'..='ヿ' | '一'..='\u{9FFF}' | '가'..='힣' | '！'..='￦');
        if self.record_character(ch) && is_everyday_cjk {
            self.common_count += 1;
            return UTF8_CJK;
        }
        UTF8_OTHER
    }

    fn judge_word(&mut self, vocabulary: Vocabulary, word: [char; 2]) -> i32 {
        if self.words.contains(&word) || !vocabulary.has_word(word) {
            return 0;
        }
        self.words.push(word);
        WORD
    }

    /// Remembers `ch`, and returns whether this is the first time it is seen.
    fn record_character(&mut self, ch: char) -> bool {
        match self.characters.binary_search(&ch) {
            Ok(_) => false,
            Err(index) => {
                self.characters.insert(index, ch);
                true
            }
        }
    }
}

/// Whether a piece is likelier to come from misread single-byte text than from everyday multi-byte
/// text.
fn is_flaw(coding: Coding, piece: DecodedCharacter) -> bool {
    match piece {
        DecodedCharacter::Byte(byte) => !byte.is_ascii(),
        DecodedCharacter::Char { ch, code, .. } => {
            coding == Coding::Utf8 || is_neutral(ch, code) || !is_first_level(coding, code)
        }
        _ => true,
    }
}

/// Whether a character says nothing either way, because single-byte text gives it just as easily: a
/// box-drawing character, a doubled byte as in a ruled line, or half-width katakana.
fn is_neutral(ch: char, code: u16) -> bool {
    let [lead, trail] = code.to_be_bytes();
    (code != 0 && lead == trail) || matches!(ch, '\u{2500}'..='\u{259F}' | '\u{FF61}'..='\u{FF9F}')
}

/// Whether a pair is better explained as an accented letter and the next letter of a Latin word.
pub(super) fn is_accent_in_word(
    code: u16,
    before: Option<DecodedCharacter>,
    after: Option<DecodedCharacter>,
) -> bool {
    let is_letter =
        |piece| matches!(piece, Some(DecodedCharacter::Byte(byte)) if byte.is_ascii_alphabetic());
    let [_, trail] = code.to_be_bytes();
    (is_letter(before) && is_letter(after))
        || (trail.is_ascii_alphabetic() && (is_letter(before) || is_letter(after)))
}

/// Whether a code is among the symbols or the few thousand everyday characters that each standard
/// lists first.
pub(super) fn is_first_level(coding: Coding, code: u16) -> bool {
    let [lead, trail] = code.to_be_bytes();
    match coding {
        Coding::Gb18030 => matches!(lead, 0xA1..=0xA3 | 0xB0..=0xD7) && trail >= 0xA1,
        Coding::Big5 => matches!(code, 0xA140..=0xA2FE | 0xA440..=0xC67E),
        Coding::ShiftJis => matches!(code, 0x8140..=0x8396 | 0x8740..=0x9872),
        Coding::Jis | Coding::EucJp => matches!(lead & 0x7F, 0x21..=0x25 | 0x2D | 0x30..=0x4F),
        Coding::EucKr => matches!(lead, 0xA1..=0xA3 | 0xB0..=0xC8),
        Coding::Utf8 => true,
    }
}
