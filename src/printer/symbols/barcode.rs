//! Drawing barcodes, with their human-readable text.

use std::ops::Range;

use crate::message::advice::{Advice, Topic};
use crate::paper::{Bitmap, Rect};
use crate::printer::layout::Block;
use crate::printer::text::{CharacterFormat, Glyphs};
use crate::printer::{Journal, Printer, SelectedFont};
use crate::receipt::diagnostic::Code;
use crate::receipt::placement::ModuleSize;
use crate::receipt::sheet::{Content, Item};
use crate::symbol::{Barcode, BarcodeDialect, BarcodeWarning, Symbology};
use crate::text::Typeface;

/// This keeps the text from touching the bars.
const TEXT_GAP_DOTS: u32 = 4;
const WORK_PER_BARCODE: u64 = 3_000;
const WORK_PER_DATA_BYTE: u64 = 300;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BarcodeStyle {
    pub narrow_dots: u32,
    pub wide_dots: u32,
    pub height_dots: u32,
    pub has_text_above: bool,
    pub has_text_below: bool,
    pub font: SelectedFont,
}

impl BarcodeStyle {
    fn rows_above_bars(&self) -> u32 {
        self.text_rows() * u32::from(self.has_text_above)
    }

    fn rows_below_bars(&self) -> u32 {
        self.text_rows() * u32::from(self.has_text_below)
    }

    fn text_rows(&self) -> u32 {
        self.font.cell.height() + TEXT_GAP_DOTS
    }
}

impl Printer {
    pub fn print_barcode(
        &mut self,
        symbology: Symbology,
        dialect: BarcodeDialect,
        data: &[u8],
        style: &BarcodeStyle,
    ) {
        self.journal
            .spend(WORK_PER_BARCODE + data.len() as u64 * WORK_PER_DATA_BYTE);
        let room_dots = self.room_dots();
        let Some(barcode) = encode(
            symbology,
            dialect,
            data,
            style,
            room_dots,
            &mut self.journal,
        ) else {
            // A barcode that prints at once takes its paper even if it cannot be printed.
            if !self.rules.barcodes_wait_in_line && !self.is_in_page_mode() {
                let rows = style.rows_above_bars() + style.height_dots + style.rows_below_bars();
                self.feed_dots(rows);
            }
            return;
        };
        let block = draw(
            barcode,
            style,
            self.typeface(),
            self.profile.spreads_barcode_text,
            room_dots,
            self.journal.source(),
        );
        self.journal.spend(block.ink.as_bytes().len() as u64 * 2);
        let height_dots = block.ink.height();
        if self.rules.barcodes_wait_in_line {
            self.line.add_block(block, height_dots);
        } else {
            let ascent_dots = height_dots - style.rows_below_bars();
            self.place_block(block, ascent_dots, self.settings.is_upside_down);
        }
    }
}

/// Encodes a barcode that must fit in `room_dots`, and reports whatever is wrong with it.
fn encode(
    symbology: Symbology,
    dialect: BarcodeDialect,
    data: &[u8],
    style: &BarcodeStyle,
    room_dots: u32,
    journal: &mut Journal,
) -> Option<Barcode> {
    let barcode = match Barcode::encode(symbology, dialect, data) {
        Ok(barcode) => barcode,
        Err(cause) => {
            journal.report(Code::SymbolData, cause.into());
            return None;
        }
    };
    let width_dots = barcode.width_dots(style.narrow_dots, style.wide_dots);
    if width_dots > room_dots {
        journal.report(
            Code::SymbolTooLarge,
            Advice::new(format!(
                "the {} barcode is {width_dots} dots wide but only {room_dots} fit, \
                 so it is not printed",
                symbology.title()
            ))
            .fix("use narrower bars or less data")
            .about(Topic::NarrowerBars),
        );
        return None;
    }
    for warning in &barcode.warnings {
        let (code, advice) = match warning {
            BarcodeWarning::WrongCheckDigit(advice) => (Code::CheckDigit, advice),
            BarcodeWarning::AsciiDigitsInSetC(advice) => (Code::DigitsInSetC, advice),
            BarcodeWarning::Other(advice) => (Code::SymbolData, advice),
        };
        journal.report(code, advice.clone());
    }
    Some(barcode)
}

/// Draws the bars and their text, each centred on the wider of the two.
fn draw(
    barcode: Barcode,
    style: &BarcodeStyle,
    typeface: Typeface,
    spreads_text: bool,
    room_dots: u32,
    source: Range<u64>,
) -> Block {
    let least_rows = barcode.min_height_modules * style.narrow_dots;
    let bars = barcode
        .bars(style.narrow_dots, style.wide_dots)
        .scaled(1, style.height_dots.max(least_rows));

    let format = CharacterFormat::plain(typeface, style.font);
    let mut text = String::new();
    if style.has_text_above || style.has_text_below {
        let fitting = room_dots / format.advance_dots();
        text.extend(barcode.hri.chars().take(fitting as usize));
    }
    let text_dots = text.chars().count() as u32 * format.advance_dots();

    let width = bars.width().max(text_dots);
    let height = style.rows_above_bars() + bars.height() + style.rows_below_bars();
    let mut ink = Bitmap::new(width, height);
    let bars_left = (width - bars.width()) / 2;
    let bars_place = bars.bounds().moved(bars_left, style.rows_above_bars());
    ink.draw(&bars, bars_place.x, bars_place.y);

    let count = text.chars().count() as u32;
    let cell_dots = format.advance_dots();
    let spread = spreads_text
        .then(|| {
            spread_text(
                barcode.symbology,
                count,
                cell_dots,
                bars_place,
                style.narrow_dots,
            )
        })
        .flatten();
    let lefts = spread.unwrap_or_else(|| {
        let first_left = (width - text_dots) / 2;
        (0..count)
            .map(|index| first_left + index * cell_dots)
            .collect()
    });
    let mut draw_text = |top: u32| {
        let mut place = Rect::new(lefts[0], top, 0, format.height_dots());
        for (character, &left) in text.chars().zip(&lefts) {
            let glyph = typeface.glyph(format.cell, character).unwrap_or_default();
            format.draw(&mut ink, left, top, Glyphs::One(&glyph));
            place.width = left + cell_dots - place.x;
        }
        Item {
            is_caption: true,
            ..format.item(&text, place, source.clone())
        }
    };
    let mut items = Vec::new();
    if style.has_text_above && !text.is_empty() {
        items.push(draw_text(0));
    }
    let symbol = Content::Symbol {
        symbology: barcode.symbology,
        data: barcode.data,
    };
    let module = ModuleSize {
        width_dots: style.narrow_dots,
        height_dots: bars_place.height,
        wide_dots: style.wide_dots,
    };
    items.push(Item {
        module,
        ..Item::new(symbol, bars_place, source.clone())
    });
    if style.has_text_below && !text.is_empty() {
        items.push(draw_text(bars_place.bottom() + TEXT_GAP_DOTS));
    }
    for (item, line) in items.iter_mut().zip(0..) {
        item.line = line;
    }
    Block {
        ink,
        red: None,
        items,
    }
}

/// Where each of `count` characters starts, on a printer that spreads them along the `bars`.
///
/// This is `None` if the text is simply centred, as it is when it would not fit otherwise.
fn spread_text(
    symbology: Symbology,
    count: u32,
    cell_dots: u32,
    bars: Rect,
    module_dots: u32,
) -> Option<Vec<u32>> {
    const END_GUARD_MODULES: u32 = 3;
    const CENTRE_GUARD_MODULES: u32 = 5;
    const DIGIT_MODULES: u32 = 7;
    match symbology {
        Symbology::Code39 | Symbology::Codabar | Symbology::Code93 | Symbology::Code128 => {
            let centre = |index: u32| bars.x + bars.width * (index + 1) / (count + 1);
            let fits = bars.width / (count + 1) >= cell_dots;
            fits.then(|| {
                (0..count)
                    .map(|index| centre(index) - cell_dots / 2)
                    .collect()
            })
        }
        // Each half of the digits is centred under the bars that encode it.
        Symbology::UpcA | Symbology::Ean8 if count >= 2 => {
            let group = count / 2;
            let half_dots = group * DIGIT_MODULES * module_dots;
            let spare_dots = half_dots.checked_sub(group * cell_dots)?;
            let first_left = bars.x + END_GUARD_MODULES * module_dots + spare_dots / 2;
            let group_pitch = half_dots + CENTRE_GUARD_MODULES * module_dots;
            let left = |index| first_left + index / group * group_pitch + index % group * cell_dots;
            Some((0..count).map(left).collect())
        }
        _ => None,
    }
}
