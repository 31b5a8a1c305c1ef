//! Printing text whose characters may take several bytes.

use std::ops::Range;

use super::coding::{WORK_PER_SAMPLED_BYTE, hinted_set};
use super::format::{CharacterFormat, CharacterWidth};
use crate::message::advice::Advice;
use crate::message::escape::acts_on_layout;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;
use crate::text::{
    Cell, Coding, DecodedCharacter, Glyph, Multibyte, is_wide, reads_better_than_japanese,
};

/// This byte completes no character in any coding, and is never part of a run of text.
const TERMINATOR: u8 = 0;
/// In text output, this stands for a character that the job has defined. Printers call it "geta".
const USER_CHARACTER: char = '〓';
const IDEOGRAPHIC_SPACE: char = '\u{3000}';

impl Printer {
    /// Whether the model, or the job's national character set, is Japanese.
    pub fn is_japanese(&self) -> bool {
        hinted_set(&self.settings, &self.profile) == Some(Multibyte::ShiftJis)
    }

    /// Whether `text` cannot be printed before [`Self::infer_coding`] has seen what follows it.
    pub fn wants_text_sample(&self, text: &[u8]) -> bool {
        if self.settings.text_mode.possible_coding.is_some() && !text.is_ascii() {
            return true;
        }
        let offset = self.journal.source().start;
        self.coding
            .wants_sample(text, offset, &self.settings, &self.profile)
    }

    /// Settles the coding from the `runs` of text in the next `sampled_bytes` of the job.
    pub fn infer_coding(&mut self, runs: &[&[u8]], sampled_bytes: usize) {
        if self.confirm_possible_coding(runs, sampled_bytes) {
            return;
        }
        self.coding.infer(
            runs,
            sampled_bytes,
            &self.settings,
            &self.profile,
            &mut self.journal,
        );
    }

    /// Decides whether the last `FS C` was Sunmi's or Epson's.
    ///
    /// Returns whether that settles the coding.
    fn confirm_possible_coding(&mut self, runs: &[&[u8]], sampled_bytes: usize) -> bool {
        let mode = &mut self.settings.text_mode;
        let Some(possible) = mode.possible_coding.take() else {
            return false;
        };
        let is_japanese_model = self.profile.multibyte == Some(Multibyte::ShiftJis);
        let is_sunmi = *self.coding.is_for_sunmi.get_or_insert_with(|| {
            self.journal
                .spend(sampled_bytes as u64 * WORK_PER_SAMPLED_BYTE);
            !is_japanese_model && reads_better_than_japanese(possible, runs)
        });
        if is_sunmi {
            mode.coding = Some(possible);
            mode.is_multibyte.get_or_insert(true);
        }
        is_sunmi || mode.is_shift_jis == Some(true)
    }

    /// Forgets the coding that was inferred from the text so far.
    pub fn forget_inferred_coding(&mut self) {
        self.coding.forget_inference();
    }

    /// Call this before each command, because a command breaks off a half-sent character.
    pub fn end_text(&mut self) {
        if self.coding.is_mid_character()
            && let Some(coding) = self.coding.current(&self.settings, &self.profile)
        {
            self.print_multibyte(coding, &[TERMINATOR]);
        }
    }

    pub(super) fn print_multibyte(&mut self, coding: Coding, bytes: &[u8]) {
        let narrow = self.character_format(CharacterWidth::Narrow);
        let wide = self.character_format(CharacterWidth::Wide);
        let mut decoder = std::mem::take(&mut self.coding.decoder);
        for (index, &byte) in bytes.iter().enumerate() {
            let mut held_bytes = decoder.held_length();
            decoder.push(coding, byte, |decoded| match decoded {
                DecodedCharacter::Byte(TERMINATOR) => {}
                DecodedCharacter::Byte(byte) => {
                    self.print_byte(&narrow, byte, self.source_ending(index, 1))
                }
                DecodedCharacter::Char { ch, .. } if is_invisible(ch) => {}
                DecodedCharacter::Char { ch, length, code } => {
                    let format = if is_narrow(ch, coding) {
                        &narrow
                    } else {
                        &wide
                    };
                    self.print_decoded(format, coding, ch, code, self.source_ending(index, length));
                }
                DecodedCharacter::Unassigned { length, code } => {
                    self.print_unassigned(&wide, coding, code, self.source_ending(index, length));
                }
                DecodedCharacter::Invalid { .. } => {
                    // The fault begins with the bytes that were held, the first time they fail.
                    let length = std::mem::take(&mut held_bytes) + 1;
                    let offset = self.source_ending(index, length).start;
                    self.report_invalid_text(coding, offset, "is dropped");
                }
            });
        }
        self.coding.decoder = decoder;
    }

    /// Where in the job the `length` bytes lie that end with byte `index` of the current run.
    fn source_ending(&self, index: usize, length: u8) -> Range<u64> {
        let last = self.journal.source_of(index..index + 1);
        if self.journal.is_replaying_macro() {
            return last;
        }
        last.start.saturating_sub(u64::from(length - 1))..last.end
    }

    fn print_decoded(
        &mut self,
        format: &CharacterFormat,
        coding: Coding,
        character: char,
        code: u16,
        source: Range<u64>,
    ) {
        self.coding.report_assumption(
            coding,
            source.start,
            &self.settings,
            &self.profile,
            &mut self.journal,
        );
        let user_glyph = self.glyphs.user_glyph(Cell::W24H24, code);
        let glyph = user_glyph.or_else(|| {
            format
                .typeface
                .regional_glyph(format.cell, character, coding)
        });
        // A control character must not reach the text output, where a terminal would obey it.
        let safe = if acts_on_layout(character) {
            ' '
        } else {
            character
        };
        self.print_character(format, safe, glyph, source);
    }

    /// Prints a well-formed code that has no character, unless the job has defined one for it.
    fn print_unassigned(
        &mut self,
        format: &CharacterFormat,
        coding: Coding,
        code: u16,
        source: Range<u64>,
    ) {
        if let Some(glyph) = self.glyphs.user_glyph(Cell::W24H24, code) {
            self.print_character(format, USER_CHARACTER, Some(glyph), source);
        } else {
            self.report_invalid_text(coding, source.start, "prints a blank");
            self.print_character(format, IDEOGRAPHIC_SPACE, Some(Glyph::default()), source);
        }
    }

    fn report_invalid_text(&mut self, coding: Coding, offset: u64, outcome: &str) {
        self.journal.report_at(
            Code::InvalidText,
            offset,
            Advice::new(format!(
                "this is no character in {} and {outcome}",
                coding.name()
            ))
            .fix("check the text's encoding, and that no byte is missing before it"),
        );
    }
}

/// The byte order mark and the variation selectors take no cell.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{feff}' | '\u{fe00}'..='\u{fe0f}')
}

/// In the older codings every multi-byte character is wide, except for half-width katakana.
fn is_narrow(character: char, coding: Coding) -> bool {
    let is_half_width_katakana = matches!(character, '\u{ff61}'..='\u{ff9f}');
    is_half_width_katakana || coding == Coding::Utf8 && !is_wide(character)
}
