//! A receipt as a PDF: a page for each sheet, with its dots as a picture and invisible text on top.

mod fonts;

use std::io::{self, Write};

use pdf_writer::types::{Predictor, TextRenderingMode};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Ref, Str, TextStr};

use super::picture::no_paper;
use super::text_layer::{PlacedText, placed_text};
use crate::paper::{Bitmap, Turn};
use crate::png::{RED, compress_rows};
use crate::receipt::Receipt;
use crate::receipt::sheet::Sheet;
use fonts::{GLYPH_WIDTH_SHARE, InvisibleFonts, font_name};

const POINTS_PER_INCH: f32 = 72.0;
/// Viewers refuse very tall pictures, so a long sheet is made of several.
const PICTURE_ROWS: u32 = 16_384;

/// Viewers round edges outwards to whole pixels. Pictures and pages are this much smaller than they
/// should be, so that at the printer's resolution each dot is still exactly one pixel.
const INSET_DOTS: f32 = 0.02;

impl Receipt {
    /// The job as a PDF with a page for each sheet, at the paper's true size. Its text can be
    /// searched and copied. `None` if the job fed no paper.
    ///
    /// ```
    /// let pdf = tearoff::render(b"Hello\n", &tearoff::Options::new()).pdf();
    /// assert!(pdf.unwrap().starts_with(b"%PDF"));
    /// ```
    pub fn pdf(&self) -> Option<Vec<u8>> {
        if self.sheets.is_empty() {
            return None;
        }
        let mut document = PdfDocument::new();
        let pages: Vec<Ref> = self
            .sheets
            .iter()
            .map(|sheet| document.add_page(sheet))
            .collect();
        Some(document.finish(&pages))
    }

    pub(crate) fn write_pdf(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(&self.pdf().ok_or_else(no_paper)?)
    }
}

struct PdfDocument {
    pdf: Pdf,
    next_id: Ref,
    page_tree: Ref,
    /// Every page refers to this one list, which is written last.
    font_list: Ref,
    fonts: InvisibleFonts,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layer {
    /// This is all the ink, on white.
    Ink,
    /// This is a stencil, through which red is painted over some of the ink.
    Red,
}

impl PdfDocument {
    fn new() -> Self {
        let mut pdf = Pdf::new();
        let mut next_id = Ref::new(1);
        // This comes first, because tearoff knows its own files by how they begin.
        pdf.document_info(next_id.bump())
            .producer(TextStr("tearoff"));
        Self {
            pdf,
            page_tree: next_id.bump(),
            font_list: next_id.bump(),
            next_id,
            fonts: InvisibleFonts::default(),
        }
    }

    fn add_page(&mut self, sheet: &Sheet) -> Ref {
        let points_per_dot = POINTS_PER_INCH / sheet.dpi as f32;
        let margin_dots = sheet.side_margin_dots as f32;
        let in_points = |dots: f32| (dots - INSET_DOTS / 2.0) * points_per_dot;
        let width_points = in_points(sheet.bitmap.width() as f32 + 2.0 * margin_dots);
        let height_points = in_points(sheet.bitmap.height() as f32);

        // From here on the unit is a dot, and the origin is the bottom left corner of the dots.
        let mut content = Content::new();
        content.transform([
            points_per_dot,
            0.0,
            0.0,
            points_per_dot,
            margin_dots * points_per_dot,
            0.0,
        ]);
        let mut pictures = self.draw(&mut content, &sheet.bitmap, Layer::Ink);
        if let Some(red) = &sheet.red {
            let [r, g, b] = RED.map(|level| f32::from(level) / 255.0);
            content.set_fill_rgb(r, g, b);
            pictures.extend(self.draw(&mut content, red, Layer::Red));
        }
        content
            .begin_text()
            .set_text_rendering_mode(TextRenderingMode::Invisible);
        for run in placed_text(sheet) {
            self.write_text(&mut content, &run, sheet.bitmap.height());
        }
        content.end_text();

        let content_id = self.next_id.bump();
        self.pdf.stream(content_id, &content.finish());
        let page_id = self.next_id.bump();
        let mut page = self.pdf.page(page_id);
        page.parent(self.page_tree)
            .media_box(pdf_writer::Rect::new(0.0, 0.0, width_points, height_points))
            .contents(content_id);
        let mut resources = page.resources();
        resources.pair(Name(b"Font"), self.font_list);
        let mut named_pictures = resources.x_objects();
        for picture in pictures {
            named_pictures.pair(Name(picture_name(picture).as_bytes()), picture);
        }
        page_id
    }

    /// Draws `dots` over the whole printable area, and returns the pictures that it is made of.
    fn draw(&mut self, content: &mut Content, dots: &Bitmap, layer: Layer) -> Vec<Ref> {
        let mut pictures = Vec::new();
        for (part, index) in dots
            .as_bytes()
            .chunks(dots.stride() * PICTURE_ROWS as usize)
            .zip(0..)
        {
            let rows = (part.len() / dots.stride()) as u32;
            let id = self.next_id.bump();
            let compressed = compress_rows(part, dots.stride());
            let mut picture = self.pdf.image_xobject(id, &compressed);
            picture
                .width(dots.width() as i32)
                .height(rows as i32)
                .bits_per_component(1);
            match layer {
                Layer::Ink => picture.color_space().device_gray(),
                Layer::Red => _ = picture.image_mask(true),
            }
            picture.filter(Filter::FlateDecode);
            picture
                .decode_parms()
                .predictor(Predictor::PngOptimum)
                .bits_per_component(1)
                .columns(dots.width() as i32);
            picture.finish();

            let rows_below = dots.height() - index * PICTURE_ROWS - rows;
            let width = dots.width() as f32 - 2.0 * INSET_DOTS;
            let height = rows as f32 - 2.0 * INSET_DOTS;
            content
                .save_state()
                .transform([
                    width,
                    0.0,
                    0.0,
                    height,
                    INSET_DOTS,
                    rows_below as f32 + INSET_DOTS,
                ])
                .x_object(Name(picture_name(id).as_bytes()))
                .restore_state();
            pictures.push(id);
        }
        pictures
    }

    fn write_text(&mut self, content: &mut Content, run: &PlacedText<'_>, sheet_rows: u32) {
        let glyphs: Vec<_> = run
            .text
            .cells()
            .map(|cell| self.fonts.glyph(cell))
            .collect();
        // The font is as large as the run is tall, and is stretched to the width of its cells.
        let cell_dots = run.length_dots / glyphs.len() as f32;
        let stretch = cell_dots / (GLYPH_WIDTH_SHARE * run.height_dots);
        let [a, b, c, d] = match run.turn {
            Turn::None => [stretch, 0.0, 0.0, 1.0],
            Turn::Clockwise => [0.0, -stretch, 1.0, 0.0],
            Turn::Half => [-stretch, 0.0, 0.0, -1.0],
            Turn::Anticlockwise => [0.0, stretch, -1.0, 0.0],
        };
        content.set_text_matrix([a, b, c, d, run.x, sheet_rows as f32 - run.y]);
        for part in glyphs.chunk_by(|left, right| left.font == right.font) {
            let codes: Vec<u8> = part.iter().map(|glyph| glyph.code).collect();
            content.set_font(Name(font_name(part[0].font).as_bytes()), run.height_dots);
            content.show(Str(&codes));
        }
    }

    fn finish(mut self, pages: &[Ref]) -> Vec<u8> {
        self.fonts
            .write(&mut self.pdf, self.font_list, &mut self.next_id);
        self.pdf
            .pages(self.page_tree)
            .kids(pages.iter().copied())
            .count(pages.len() as i32);
        self.pdf.catalog(self.next_id.bump()).pages(self.page_tree);
        self.pdf.finish()
    }
}

fn picture_name(id: Ref) -> String {
    format!("P{}", id.get())
}
