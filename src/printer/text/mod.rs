//! From the bytes of a run of text to characters on the line.

mod coding;
mod format;
mod glyph_source;
mod multibyte;
mod self_test;

pub(super) use coding::CodingDetector;
pub(super) use format::{CharacterFormat, Glyphs};
pub(crate) use glyph_source::GlyphSource;
pub(crate) use self_test::TestPattern;

use std::ops::Range;

use super::Printer;
use crate::message::advice::Advice;
use crate::profile::page_owners;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Item;
use crate::text::{Glyph, NationalSet, is_thai_mark};
use format::CharacterWidth;

/// No script stacks more marks than this on one letter. Further marks take cells of their own.
const MOST_MARKS: usize = 4;
const DEL: u8 = 0x7f;

impl Printer {
    /// Prints a run of bytes, none of which is below 0x20.
    pub fn print_text(&mut self, bytes: &[u8]) {
        if let Some(coding) = self.coding.current(&self.settings, &self.profile) {
            if !bytes.is_ascii() {
                self.check_text(bytes, Some(coding));
            }
            self.print_multibyte(coding, bytes);
            return;
        }
        let format = self.character_format(CharacterWidth::Narrow);
        let has_standard_ascii =
            !self.settings.uses_user_glyphs && self.settings.national_set == NationalSet::default();
        // A fold has no early exit, which lets the compiler use vector instructions.
        let highest_byte = bytes.iter().fold(0, |highest, &byte| byte.max(highest));
        if has_standard_ascii
            && highest_byte < DEL
            && let Ok(text) = str::from_utf8(bytes)
        {
            self.print_ascii(&format, text, 0);
            return;
        }
        if !highest_byte.is_ascii() {
            self.check_text(bytes, None);
        }
        let is_plain = |byte: u8| has_standard_ascii && byte < DEL;
        let mut index = 0;
        for stretch in bytes.chunk_by(|&one, &next| is_plain(one) && is_plain(next)) {
            match str::from_utf8(stretch) {
                Ok(text) if is_plain(stretch[0]) => self.print_ascii(&format, text, index),
                _ => self.print_byte(
                    &format,
                    stretch[0],
                    self.journal.source_of(index..index + 1),
                ),
            }
            index += stretch.len();
        }
    }

    /// Prints text that the printer made up. All of it is credited to the current command.
    pub fn print_own_text(&mut self, text: &str) {
        let format = self.character_format(CharacterWidth::Narrow);
        for character in text.chars() {
            self.print_character(&format, character, None, self.journal.source());
        }
    }

    /// The dots that a single-byte character takes now, which is the unit of tab stops.
    pub fn character_pitch_dots(&self) -> u32 {
        self.character_format(CharacterWidth::Narrow).advance_dots()
    }

    fn character_format(&self, width: CharacterWidth) -> CharacterFormat {
        CharacterFormat::new(&self.settings, self.rules, self.is_in_page_mode(), width)
    }

    /// Prints printable ASCII a whole line at a time, since that is what most jobs consist of.
    ///
    /// `skipped_bytes` of the current run come before `text`.
    fn print_ascii(&mut self, format: &CharacterFormat, text: &str, skipped_bytes: usize) {
        let zero = self.settings.zero_shape();
        let mut start = 0;
        while start < text.len() && !self.journal.is_stopped() {
            let start_in_run = skipped_bytes + start;
            let offset = self.journal.source_of(start_in_run..start_in_run).start;
            let room = self.make_room(format, offset);
            let end = text.len().min(start + room as usize);
            let part = &text[start..end];
            let glyphs = Glyphs::Ascii {
                text: part.as_bytes(),
                zero,
            };
            let source = self.journal.source_of(start_in_run..skipped_bytes + end);
            self.add_to_line(format, part, glyphs, source);
            start = end;
        }
    }

    /// Prints the character that one byte stands for.
    fn print_byte(&mut self, format: &CharacterFormat, byte: u8, source: Range<u64>) {
        if byte.is_ascii() {
            let character = self.settings.national_set.decode(byte);
            let mut glyph = None;
            if self.settings.uses_user_glyphs {
                glyph = self.glyphs.user_glyph(format.cell, byte.into());
            }
            if glyph.is_none() && byte == b'0' {
                glyph = Some(
                    format
                        .typeface
                        .ascii_glyph(format.cell, self.settings.zero_shape()),
                );
            }
            self.print_character(format, character, glyph, source);
        } else if let Some(number) = self.settings.missing_page {
            self.report_missing_page(number, source.start);
            let glyph = Some(format.cell.missing_glyph());
            self.print_character(format, char::REPLACEMENT_CHARACTER, glyph, source);
        } else {
            let page = self.settings.code_page;
            let character = page.decode(byte);
            let mut glyph = None;
            if character == char::REPLACEMENT_CHARACTER {
                self.report_unknown_glyph(source.start);
                glyph = Some(format.cell.missing_glyph());
            }
            self.print_character(format, character, glyph, source.clone());
            // Some Thai pages have single bytes for two marks that are stacked together.
            if let Some(mark) = page.decode_mark(byte) {
                self.stack_mark(format, mark, source);
            }
        }
    }

    #[cold]
    fn report_unknown_glyph(&mut self, offset: u64) {
        self.journal.report_at(
            Code::NotDrawn,
            offset,
            Advice::new(format!(
                "this byte has a glyph in {} that tearoff lacks, so a box stands for it",
                self.settings.code_page.name()
            ))
            .fix("check this text on real paper"),
        );
    }

    #[cold]
    fn report_missing_page(&mut self, number: u8, offset: u64) {
        let mut advice = Advice::new(format!(
            "tearoff lacks the characters of code page {number}, so boxes stand for them"
        ))
        .fix("check this text on real paper");
        if let Some(owners) = page_owners(number, self.language()) {
            advice = advice
                .option(", or choose your printer with ", "printer")
                .link(format!(": {}", owners.clause));
        }
        self.journal.report_at(Code::NotDrawn, offset, advice);
    }

    /// Prints one character, with the font's glyph for it unless another `glyph` is given.
    fn print_character(
        &mut self,
        format: &CharacterFormat,
        character: char,
        glyph: Option<Glyph>,
        source: Range<u64>,
    ) {
        let is_mark = self.settings.stacks_thai_marks && is_thai_mark(character);
        if is_mark && self.stack_mark(format, character, source.clone()) {
            return;
        }
        let glyph = glyph.unwrap_or_else(|| {
            self.glyphs
                .font_glyph(format, character, source.start, &mut self.journal)
        });
        let mut format = *format;
        let is_box_character = matches!(character, '\u{2500}'..='\u{259f}');
        if is_box_character && self.rules.keeps_box_characters_plain {
            format.style.bold = false;
            format.style.underline_dots = 0;
            format.style.overline_dots = 0;
            format.style.reverse = false;
        }
        self.make_room(&format, source.start);
        let mut buffer = [0; 4];
        let text = character.encode_utf8(&mut buffer);
        self.add_to_line(&format, text, Glyphs::One(&glyph), source);
    }

    /// Prints a mark over the last character. Returns `false` if no character can take it.
    fn stack_mark(&mut self, format: &CharacterFormat, mark: char, source: Range<u64>) -> bool {
        let Some(run) = self.line.items().last().and_then(Item::as_text) else {
            return false;
        };
        let from_end = run.text.chars().rev();
        let mut stacked = from_end.take_while(|&character| is_thai_mark(character));
        if stacked.nth(MOST_MARKS).is_some() {
            return false;
        }
        let glyph = self
            .glyphs
            .font_glyph(format, mark, source.start, &mut self.journal);
        let cell_dots = format.advance_dots() * format.height_dots();
        self.journal.spend(cell_dots.into());
        let is_stacked = self.line.add_mark(mark, glyph, source);
        if is_stacked {
            self.journal.capture_text(mark.encode_utf8(&mut [0; 4]));
        }
        is_stacked
    }

    /// Starts a new line if the character at `offset` does not fit on this one.
    ///
    /// Returns how many characters the line has room for, which is at least one.
    fn make_room(&mut self, format: &CharacterFormat, offset: u64) -> u32 {
        let advance_dots = format.advance_dots();
        let has_begun = self.line.position_dots() > 0 || !self.line.is_empty();
        if has_begun && advance_dots > self.room_dots() {
            let end_dots = self.line.position_dots();
            self.overflow_lint
                .note_wrap(self.line.items(), end_dots, advance_dots, offset);
            let steps = self.spacing_mut().line_steps;
            self.print_line(steps, 1);
        }
        self.widen_area_to(advance_dots);
        (self.room_dots() / advance_dots).max(1)
    }

    fn add_to_line(
        &mut self,
        format: &CharacterFormat,
        text: &str,
        glyphs: Glyphs<'_>,
        source: Range<u64>,
    ) {
        let work = self.line.add_text(format, text, glyphs, source);
        self.journal.spend(work);
        self.journal.capture_text(text);
    }
}
