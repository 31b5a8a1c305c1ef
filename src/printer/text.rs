//! From text bytes to characters on the line.

use std::ops::Range;

use super::look::{Look, Shapes};
use super::state::Printer;
use crate::message::escape::{acts_on_layout, quote};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Style;
use crate::text::{Cell, Coding, Decoded, Glyph, NationalSet, is_thai_mark, is_wide};

/// More than any script stacks on one letter; the rest take cells of their own.
const MOST_MARKS: usize = 4;
/// Completes no character in any coding, and is never part of a run of text.
const NO_TRAIL: u8 = 0;

impl Printer {
    /// Prints a run of bytes from 0x20 up.
    pub fn print_text(&mut self, bytes: &[u8]) {
        let look = self.look(false);
        if let Some(coding) = self.coding() {
            return self.print_multibyte(coding, bytes);
        }
        let settings = &self.settings;
        let is_plain =
            !settings.uses_user_glyphs && settings.national_set == NationalSet::default();
        match str::from_utf8(bytes) {
            Ok(text)
                if is_plain && bytes.iter().fold(0, |highest, &byte| byte.max(highest)) < 0x7f =>
            {
                self.print_ascii(&look, text);
            }
            _ => {
                self.look_for_utf8(bytes);
                for (at, &byte) in bytes.iter().enumerate() {
                    self.print_byte(&look, byte, self.journal.source_of(at..at + 1));
                }
            }
        }
    }

    /// Called before a command, which breaks off a multi-byte character that has begun.
    pub fn end_text(&mut self) {
        if self.job.decoder.is_mid_character()
            && let Some(coding) = self.coding()
        {
            self.print_multibyte(coding, &[NO_TRAIL]);
        }
    }

    /// Prints text that the printer made up, all of it credited to the current command.
    pub fn print_own_text(&mut self, text: &str) {
        let look = self.look(false);
        for ch in text.chars() {
            self.print_char(&look, ch, None, self.journal.source.clone());
        }
    }

    fn look(&self, is_wide: bool) -> Look {
        self.settings
            .look(self.language, self.is_in_page_mode(), is_wide)
    }

    /// The common case, a lineful at a time.
    fn print_ascii(&mut self, look: &Look, text: &str) {
        let zero = self.settings.zero_shape();
        let mut start = 0;
        while start < text.len() && !self.journal.is_stopped() {
            let room = self.make_room(look, self.journal.source_of(start..start).start);
            let end = text.len().min(start + room as usize);
            let part = &text[start..end];
            self.put(
                look,
                part,
                Shapes::Ascii {
                    text: part.as_bytes(),
                    zero,
                },
                self.journal.source_of(start..end),
            );
            start = end;
        }
    }

    fn print_byte(&mut self, look: &Look, byte: u8, source: Range<u64>) {
        let settings = &self.settings;
        if let Some(number) = settings.missing_page.filter(|_| byte >= 0x80) {
            let message = format_args!(
                "tearoff lacks the characters of code page {number}, so boxes stand for them; check this text on real paper"
            );
            self.journal
                .report_at(Code::NotDrawn, source.start, message);
            return self.print_char(
                look,
                char::REPLACEMENT_CHARACTER,
                Some(look.cell.missing_glyph()),
                source,
            );
        }
        if byte >= 0x80 {
            let (ch, mark) = (
                settings.code_page.decode(byte),
                settings.code_page.decode_mark(byte),
            );
            self.print_char(look, ch, None, source.clone());
            if let Some(mark) = mark {
                self.stack(look, mark, source);
            }
            return;
        }
        let ch = settings.national_set.decode(byte);
        let glyph = match self
            .ram
            .glyph(look.cell, byte.into())
            .filter(|_| settings.uses_user_glyphs)
        {
            None if byte == b'0' => look.cell.glyph(settings.zero_shape().into()),
            user_glyph => user_glyph,
        };
        self.print_char(look, ch, glyph, source);
    }

    fn print_multibyte(&mut self, coding: Coding, bytes: &[u8]) {
        let (narrow, wide) = (self.look(false), self.look(true));
        let mut decoder = std::mem::take(&mut self.job.decoder);
        for (at, &byte) in bytes.iter().enumerate() {
            let last = self.journal.source_of(at..at + 1);
            let lead_bytes = |length: u8| {
                if self.journal.is_replaying {
                    0
                } else {
                    u64::from(length)
                }
            };
            let reach_back =
                [0, 1, 2, 3, 4].map(|length| last.start.saturating_sub(lead_bytes(length)));
            let source = |length: u8| reach_back[usize::from(length - 1).min(4)]..last.end;
            let mut held = usize::from(decoder.held_length());
            decoder.push(coding, byte, |decoded| match decoded {
                Decoded::Byte(NO_TRAIL) => {}
                Decoded::Byte(byte) => self.print_byte(&narrow, byte, last.clone()),
                Decoded::Char {
                    ch: '\u{feff}' | '\u{fe00}'..='\u{fe0f}',
                    ..
                } => {}
                Decoded::Char { ch, length, code } => {
                    self.note_coding(coding, source(length).start);
                    let look = if coding == Coding::Utf8 && !is_wide(ch)
                        || matches!(ch, '\u{ff61}'..='\u{ff9f}')
                    {
                        &narrow
                    } else {
                        &wide
                    };
                    let glyph = self
                        .ram
                        .glyph(Cell::W24H24, code)
                        .or_else(|| look.cell.regional_glyph(ch, coding));
                    self.print_char(
                        look,
                        if acts_on_layout(ch) { ' ' } else { ch },
                        glyph,
                        source(length),
                    );
                }
                Decoded::Unassigned { length, code } => match self.ram.glyph(Cell::W24H24, code) {
                    Some(glyph) => self.print_char(&wide, '〓', Some(glyph), source(length)),
                    None => {
                        self.report_invalid_text(coding, source(length).start, "prints a blank");
                        self.print_char(&wide, '\u{3000}', Some(Glyph::default()), source(length));
                    }
                },
                Decoded::Invalid { .. } => self.report_invalid_text(
                    coding,
                    reach_back[std::mem::take(&mut held)],
                    "is dropped",
                ),
            });
        }
        self.job.decoder = decoder;
    }

    fn report_invalid_text(&mut self, coding: Coding, offset: u64, outcome: &str) {
        self.journal.report_at(
            Code::InvalidText,
            offset,
            format_args!("this is no character in {} and {outcome}; check the text's encoding, and that no byte is missing before it", coding.name()),
        );
    }

    /// Prints one character, with its own glyph unless another is given.
    fn print_char(&mut self, look: &Look, ch: char, glyph: Option<Glyph>, source: Range<u64>) {
        if self.settings.stacks_thai_marks
            && is_thai_mark(ch)
            && self.stack(look, ch, source.clone())
        {
            return;
        }
        let glyph = glyph.unwrap_or_else(|| self.glyph(look.cell, ch, source.start));
        let mut look = *look;
        if self.language == Language::Star && matches!(ch, '\u{2500}'..='\u{259f}') {
            // Star leaves block graphics plain, so that rules join whatever the text's style.
            look.style = Style {
                bold: false,
                underline_dots: 0,
                overline_dots: 0,
                reverse: false,
                ..look.style
            };
        }
        self.make_room(&look, source.start);
        self.put(
            &look,
            ch.encode_utf8(&mut [0; 4]),
            Shapes::One(&glyph),
            source,
        );
    }

    /// Prints a mark over the last character, if there is one.
    fn stack(&mut self, look: &Look, mark: char, source: Range<u64>) -> bool {
        let last_cell = self
            .line
            .items()
            .last()
            .and_then(|item| item.as_text())
            .map(|run| run.text.chars().rev());
        if last_cell.is_none_or(|chars| {
            chars
                .take_while(|&ch| is_thai_mark(ch))
                .nth(MOST_MARKS)
                .is_some()
        }) {
            return false;
        }
        let glyph = self.glyph(look.cell, mark, source.start);
        self.journal
            .spend(u64::from(look.advance_dots() * look.height_dots()));
        let is_stacked = self.line.add_mark(mark, glyph, source);
        if let Some(decoded) = self.journal.decoded.as_mut().filter(|_| is_stacked) {
            decoded.push(mark);
        }
        is_stacked
    }

    fn glyph(&mut self, cell: Cell, ch: char, offset: u64) -> Glyph {
        cell.glyph(ch).or_else(|| self.fallback_glyph(cell, ch)).unwrap_or_else(|| {
            self.journal.report_at(
                Code::MissingGlyph,
                offset,
                format_args!(
                    "no font has {} (U+{:04X}), so a box stands for it; give --fallback-font a font that does",
                    quote(&ch.to_string()),
                    u32::from(ch)
                ),
            );
            cell.missing_glyph()
        })
    }

    fn fallback_glyph(&mut self, cell: Cell, ch: char) -> Option<Glyph> {
        let font = self.fittings.fallback_font.as_ref()?;
        *self
            .fittings
            .fallback_glyphs
            .entry((cell.width(), cell.height(), ch))
            .or_insert_with(|| {
                self.journal.spend(20_000);
                font.glyph(cell, ch)
            })
    }

    /// Starts a new line if this one is full. Returns how many characters it has room for, at least one.
    fn make_room(&mut self, look: &Look, offset: u64) -> u32 {
        let advance_dots = look.advance_dots();
        if self.line.x() + advance_dots > self.area().width_dots
            && (self.line.x() > 0 || !self.line.is_empty())
        {
            self.remember_wrap(offset);
            let steps = self.spacing().line_steps;
            self.print_line(steps, 1);
        }
        self.widen_area_to(advance_dots);
        (self.area().width_dots.saturating_sub(self.line.x()) / advance_dots).max(1)
    }

    fn put(&mut self, look: &Look, text: &str, shapes: Shapes<'_>, source: Range<u64>) {
        let work = self.line.add_text(look, text, shapes, source);
        self.journal.spend(work);
        if let Some(decoded) = &mut self.journal.decoded {
            decoded.push_str(text);
        }
    }
}
