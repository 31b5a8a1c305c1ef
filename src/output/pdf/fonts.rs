//! Fonts whose glyphs draw nothing, and only say which characters they stand for.
//!
//! They need no font file, and so serve any script. Each has 256 codes, which are handed out as the
//! characters of the receipt turn up.

use std::collections::BTreeMap;

use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Name, Pdf, Rect, Ref, Str};

use crate::output::text_layer::DESCENT_SHARE;

/// The width of every glyph, as a part of the font's size. Poppler guesses at the size of such a
/// font on the assumption that it is a half.
pub(super) const GLYPH_WIDTH_SHARE: f32 = 0.5;
const UNITS_PER_EM: f32 = 1000.0;
const CODES_PER_FONT: usize = 256;
const BLANK_GLYPH: Name<'_> = Name(b"blank");

#[derive(Clone, Copy, Debug)]
pub(super) struct PdfGlyph {
    pub font: usize,
    pub code: u8,
}

#[derive(Debug, Default)]
pub(super) struct InvisibleFonts {
    /// What each glyph stands for: a character, with any marks on it.
    cells: Vec<String>,
    indices: BTreeMap<String, usize>,
}

pub(super) fn font_name(font: usize) -> String {
    format!("F{font}")
}

impl InvisibleFonts {
    pub fn glyph(&mut self, cell: &str) -> PdfGlyph {
        let index = match self.indices.get(cell) {
            Some(&index) => index,
            None => {
                self.indices.insert(cell.to_owned(), self.cells.len());
                self.cells.push(cell.to_owned());
                self.cells.len() - 1
            }
        };
        PdfGlyph {
            font: index / CODES_PER_FONT,
            code: (index % CODES_PER_FONT) as u8,
        }
    }

    /// Writes the fonts, and under `list_id` the list of them by name.
    pub fn write(&self, pdf: &mut Pdf, list_id: Ref, next_id: &mut Ref) {
        let width = GLYPH_WIDTH_SHARE * UNITS_PER_EM;
        let bottom = -DESCENT_SHARE * UNITS_PER_EM;
        let top = bottom + UNITS_PER_EM;
        let blank_id = next_id.bump();
        let mut blank = Content::new();
        blank.start_shape_glyph(width, 0.0, bottom, width, top);
        pdf.stream(blank_id, &blank.finish());

        let mut font_ids = Vec::new();
        for cells in self.cells.chunks(CODES_PER_FONT) {
            let characters_id = next_id.bump();
            pdf.stream(characters_id, &character_map(cells));
            let font_id = next_id.bump();
            font_ids.push(font_id);
            let mut font = pdf.type3_font(font_id);
            font.bbox(Rect::new(0.0, bottom, width, top))
                .matrix([1.0 / UNITS_PER_EM, 0.0, 0.0, 1.0 / UNITS_PER_EM, 0.0, 0.0])
                .first_char(0)
                .last_char((cells.len() - 1) as u8)
                .widths(cells.iter().map(|_| width))
                .to_unicode(characters_id);
            font.char_procs().pair(BLANK_GLYPH, blank_id);
            let names = cells.iter().map(|_| BLANK_GLYPH);
            font.encoding_custom().differences().consecutive(0, names);
        }

        let mut list = pdf.indirect(list_id).dict();
        for (font, id) in font_ids.into_iter().enumerate() {
            list.pair(Name(font_name(font).as_bytes()), id);
        }
    }
}

/// The table that tells a viewer which characters each code stands for.
fn character_map(cells: &[String]) -> Vec<u8> {
    let system = SystemInfo {
        registry: Str(b"Adobe"),
        ordering: Str(b"Identity"),
        supplement: 0,
    };
    let mut map = UnicodeCmap::<u8>::new(Name(b"Custom"), system);
    for (cell, code) in cells.iter().zip(0..=u8::MAX) {
        map.pair_with_multiple(code, cell.chars());
    }
    map.finish().into_vec()
}
