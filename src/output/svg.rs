//! A receipt as an SVG: its dots as shapes, with invisible text on top.

use std::io::{self, BufWriter, Write};

use super::picture::{CUT_MARK_ROWS, cut_mark, no_paper};
use super::text_layer::{PlacedText, placed_text};
use crate::message::escape;
use crate::paper::{Bitmap, Turn};
use crate::png::RED;
use crate::receipt::Receipt;
use crate::receipt::sheet::Sheet;

const MM_PER_INCH: f64 = 25.4;
/// XML parsers limit the length of an attribute, so the dots are divided among many paths.
const ROWS_PER_PATH: u32 = 256;
/// The characters already stand in the order in which they are seen, even in Hebrew and Arabic.
const TEXT_STYLE: &str = "white-space:pre;unicode-bidi:bidi-override";

impl Receipt {
    /// The job as an SVG at the paper's true size, with a dashed mark between sheets. Its text can
    /// be searched and copied. `None` if the job fed no paper.
    ///
    /// ```
    /// let svg = tearoff::render(b"Fish & chips\n", &tearoff::Options::new()).svg();
    /// assert!(svg.unwrap().contains(">Fish &amp; chips</text>"));
    /// ```
    pub fn svg(&self) -> Option<String> {
        let mut svg = Vec::new();
        self.write_svg(&mut svg).ok()?;
        String::from_utf8(svg).ok()
    }

    pub(crate) fn write_svg(&self, out: &mut dyn Write) -> io::Result<()> {
        let first = self.sheets.first().ok_or_else(no_paper)?;
        let margin_dots = self.side_margin_dots;
        let width_dots = first.bitmap.width() + 2 * margin_dots;
        let rows_with_mark = |sheet: &Sheet| u64::from(sheet.bitmap.height() + CUT_MARK_ROWS);
        let height_dots =
            self.sheets.iter().map(rows_with_mark).sum::<u64>() - u64::from(CUT_MARK_ROWS);
        let mm_per_dot = MM_PER_INCH / f64::from(self.dpi);
        let width_mm = f64::from(width_dots) * mm_per_dot;
        let height_mm = height_dots as f64 * mm_per_dot;

        let out = &mut BufWriter::new(out);
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" data-generator=\"tearoff\" \
             width=\"{width_mm:.3}mm\" height=\"{height_mm:.3}mm\" \
             viewBox=\"0 0 {width_dots} {height_dots}\" font-family=\"monospace\">\n\
             <rect width=\"{width_dots}\" height=\"{height_dots}\" fill=\"#fff\"/>"
        )?;
        let mark = cut_mark(width_dots);
        let mut top = 0;
        for sheet in &self.sheets {
            if top > 0 {
                let mark_top = top - u64::from(CUT_MARK_ROWS);
                writeln!(out, r#"<g transform="translate(0 {mark_top})">"#)?;
                write_dots(out, &mark, "#000")?;
                writeln!(out, "</g>")?;
            }
            writeln!(out, r#"<g transform="translate({margin_dots} {top})">"#)?;
            write_sheet(out, sheet)?;
            writeln!(out, "</g>")?;
            top += rows_with_mark(sheet);
        }
        writeln!(out, "</svg>")?;
        out.flush()
    }
}

fn write_sheet(out: &mut impl Write, sheet: &Sheet) -> io::Result<()> {
    write_dots(out, &sheet.bitmap, "#000")?;
    if let Some(red) = &sheet.red {
        let [r, g, b] = RED;
        write_dots(out, red, &format!("#{r:02x}{g:02x}{b:02x}"))?;
    }
    for run in placed_text(sheet) {
        write_text(out, &run)?;
    }
    Ok(())
}

fn write_dots(out: &mut impl Write, dots: &Bitmap, color: &str) -> io::Result<()> {
    for top in (0..dots.height()).step_by(ROWS_PER_PATH as usize) {
        // Each path overlaps the next by a row, so that no hairline shows between them.
        let bottom = (top + ROWS_PER_PATH + 1).min(dots.height());
        if !dots.has_ink_in_rows(top, bottom) {
            continue;
        }
        write!(out, r#"<path fill="{color}" d=""#)?;
        for y in (top..bottom).filter(|&y| dots.has_ink_in_rows(y, y + 1)) {
            write!(out, "M0 {y}")?;
            let mut last_left = 0;
            for run in dots.runs_in_row(y) {
                let length = run.len();
                write!(out, "m{} 0h{length}v1h-{length}z", run.start - last_left)?;
                last_left = run.start;
            }
        }
        writeln!(out, r#""/>"#)?;
    }
    Ok(())
}

fn write_text(out: &mut impl Write, run: &PlacedText<'_>) -> io::Result<()> {
    let PlacedText {
        x,
        y,
        length_dots,
        height_dots,
        ..
    } = run;
    write!(
        out,
        "<text x=\"{x}\" y=\"{y:.1}\" font-size=\"{height_dots}\" textLength=\"{length_dots}\" \
         lengthAdjust=\"spacingAndGlyphs\" fill-opacity=\"0\" style=\"{TEXT_STYLE}\""
    )?;
    if run.turn != Turn::None {
        let degrees = run.turn.degrees_clockwise();
        write!(out, r#" transform="rotate({degrees} {x} {y:.1})""#)?;
    }
    writeln!(out, ">{}</text>", escape::markup(&run.text.text))
}
