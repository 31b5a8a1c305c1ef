//! Where glyphs come from: the job's own definitions, the built-in fonts, or the user's font.

use std::collections::BTreeMap;

use super::CharacterFormat;
use crate::message::advice::Advice;
use crate::message::escape::quote;
use crate::options::Options;
use crate::paper::{Bitmap, Rect};
use crate::printer::Journal;
use crate::receipt::diagnostic::Code;
use crate::text::{Cell, FallbackFont, Glyph};

const WORK_PER_FALLBACK_GLYPH: u64 = 20_000;

#[derive(Clone, Debug)]
pub(crate) struct GlyphSource {
    /// The characters that the job has defined, by their code.
    user_glyphs: BTreeMap<GlyphKey<u16>, Glyph>,
    fallback_font: Option<FallbackFont>,
    /// What the fallback font has been asked for, because drawing an outline is slow.
    fallback_cache: BTreeMap<GlyphKey<char>, Option<Glyph>>,
}

/// Each size of cell has its own glyph for a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct GlyphKey<Character> {
    width_dots: u32,
    height_dots: u32,
    character: Character,
}

impl<Character> GlyphKey<Character> {
    fn new(cell: Cell, character: Character) -> Self {
        Self {
            width_dots: cell.width(),
            height_dots: cell.height(),
            character,
        }
    }
}

impl GlyphSource {
    pub(in crate::printer) fn new(options: &Options) -> Self {
        Self {
            user_glyphs: BTreeMap::new(),
            fallback_font: options.fallback_font.clone(),
            fallback_cache: BTreeMap::new(),
        }
    }

    /// Defines a character of the job's own. Dots outside the cell are dropped.
    pub fn define(&mut self, cell: Cell, code: u16, dots: &Bitmap) {
        let dots = dots.cropped(Rect::new(0, 0, cell.width(), cell.height()));
        let mut glyph = Glyph::default();
        for (row, y) in glyph.0.iter_mut().zip(0..cell.height()) {
            let mut bytes = [0; 4];
            bytes[..dots.stride()].copy_from_slice(dots.row(y));
            *row = u32::from_be_bytes(bytes);
        }
        self.user_glyphs.insert(GlyphKey::new(cell, code), glyph);
    }

    pub fn forget(&mut self, cell: Cell, code: u16) {
        self.user_glyphs.remove(&GlyphKey::new(cell, code));
    }

    /// Forgets every character that the job has defined.
    pub fn forget_all(&mut self) {
        self.user_glyphs.clear();
    }

    pub(super) fn user_glyph(&self, cell: Cell, code: u16) -> Option<Glyph> {
        self.user_glyphs.get(&GlyphKey::new(cell, code)).copied()
    }

    /// The glyph for the character at `offset`. If no font has one, reports that and gives a box.
    pub(super) fn font_glyph(
        &mut self,
        format: &CharacterFormat,
        character: char,
        offset: u64,
        journal: &mut Journal,
    ) -> Glyph {
        let built_in = format.typeface.glyph(format.cell, character);
        if let Some(glyph) = built_in.or_else(|| self.fallback_glyph(format, character, journal)) {
            return glyph;
        }
        journal.report_at(
            Code::MissingGlyph,
            offset,
            Advice::new(format!(
                "no font has {} (U+{:04X}), so a box stands for it",
                quote(&character.to_string()),
                u32::from(character)
            ))
            .give("; ", "fallback_font")
            .link(" a font that does"),
        );
        format.cell.missing_glyph()
    }

    fn fallback_glyph(
        &mut self,
        format: &CharacterFormat,
        character: char,
        journal: &mut Journal,
    ) -> Option<Glyph> {
        let font = self.fallback_font.as_ref()?;
        let cached = self
            .fallback_cache
            .entry(GlyphKey::new(format.cell, character));
        *cached.or_insert_with(|| {
            journal.spend(WORK_PER_FALLBACK_GLYPH);
            font.glyph(format.typeface, format.cell, character)
        })
    }
}
