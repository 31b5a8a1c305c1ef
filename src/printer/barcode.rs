//! Drawing barcodes, with their human-readable line.

use super::line::{Block, text_item};
use super::look::{Look, Shapes};
use super::state::Printer;
use crate::paper::{Bitmap, Rect};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::{Content, Font, Item, Style};
use crate::symbol::{Barcode, Concern, Rules, Symbology};
use crate::text::Cell;

/// Keeps the digits from touching the bars.
const TEXT_GAP_DOTS: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BarcodeStyle {
    pub narrow_dots: u32,
    pub wide_dots: u32,
    pub height_dots: u32,
    pub has_text_above: bool,
    pub has_text_below: bool,
    pub font: (Font, Cell),
}

impl BarcodeStyle {
    /// The rows that the text takes above the bars, and below them.
    fn text_rows(&self) -> (u32, u32) {
        let rows = self.font.1.height() + TEXT_GAP_DOTS;
        (
            rows * u32::from(self.has_text_above),
            rows * u32::from(self.has_text_below),
        )
    }
}

impl Printer {
    /// ESC/POS prints it at once; Star puts it in the line, like a tall character.
    pub fn print_barcode(
        &mut self,
        symbology: Symbology,
        rules: Rules,
        data: &[u8],
        style: &BarcodeStyle,
    ) {
        self.journal.spend(3_000 + data.len() as u64 * 300);
        let (above, below) = style.text_rows();
        match (
            self.barcode_block(symbology, rules, data, style),
            self.language,
        ) {
            (Some(block), Language::Star) => {
                let ascent = block.ink.height();
                self.line.add_block(block, ascent);
            }
            (Some(block), _) => {
                let ascent = block.ink.height() - below;
                self.place_block(block, ascent, true);
            }
            (None, Language::EscPos) if !self.is_in_page_mode() => {
                self.feed_dots(above + style.height_dots + below);
            }
            (None, _) => {}
        }
    }

    /// Reports why, if there is nothing to print.
    fn barcode_block(
        &mut self,
        symbology: Symbology,
        rules: Rules,
        data: &[u8],
        style: &BarcodeStyle,
    ) -> Option<Block> {
        let barcode = Barcode::encode(symbology, rules, data)
            .map_err(|cause| self.journal.report(Code::SymbolData, cause))
            .ok()?;
        let (width_dots, room_dots) = (
            barcode.width_dots(style.narrow_dots, style.wide_dots),
            self.room_dots(),
        );
        if width_dots > room_dots {
            self.journal.report(
                Code::SymbolTooLarge,
                format_args!("the {} barcode is {width_dots} dots wide but only {room_dots} fit, so it is not printed; use narrower bars or less data", symbology.title()),
            );
            return None;
        }
        for concern in &barcode.concerns {
            match concern {
                Concern::WrongCheckDigit(message) => self.journal.report(Code::CheckDigit, message),
                Concern::AsciiDigitsInSetC(message) => {
                    self.journal.report(Code::DigitsInSetC, message)
                }
                Concern::Other(message) => self.journal.report(Code::SymbolData, message),
            }
        }
        let block = self.draw_barcode(barcode, style);
        self.journal.spend(block.ink.as_bytes().len() as u64 * 2);
        Some(block)
    }

    fn draw_barcode(&self, barcode: Barcode, style: &BarcodeStyle) -> Block {
        let bar_rows = style
            .height_dots
            .max(barcode.min_height_modules * style.narrow_dots);
        let bars = barcode
            .bars(style.narrow_dots, style.wide_dots)
            .scaled(1, bar_rows);
        let (above, below) = style.text_rows();
        let look = Look::plain(
            style.font.1,
            Style {
                font: style.font.0,
                ..Style::default()
            },
        );
        let fitting = if above + below > 0 {
            self.room_dots() / look.advance_dots()
        } else {
            0
        };
        let text: String = barcode.hri.chars().take(fitting as usize).collect();
        let count = text.chars().count() as u32;
        let text_dots = count * look.advance_dots();

        let mut ink = Bitmap::new(bars.width().max(text_dots), above + bar_rows + below);
        let (source, bars_place) = (
            &self.journal.source,
            bars.bounds().moved((ink.width() - bars.width()) / 2, above),
        );
        ink.draw(&bars, bars_place.x, bars_place.y);
        let symbol = Content::Symbol {
            symbology: barcode.symbology,
            data: barcode.data,
        };
        let mut items = vec![Item::new(symbol, bars_place, source.clone())];
        for (rows, top, index) in [
            (below, bars_place.bottom() + TEXT_GAP_DOTS, 1),
            (above, 0, 0),
        ] {
            if rows > 0 && count > 0 {
                let place = Rect::new(
                    (ink.width() - text_dots) / 2,
                    top,
                    text_dots,
                    look.height_dots(),
                );
                for (ch, x) in text
                    .chars()
                    .zip((place.x..).step_by(look.advance_dots() as usize))
                {
                    look.draw(
                        &mut ink,
                        x,
                        top,
                        Shapes::One(&look.cell.glyph(ch).unwrap_or_default()),
                    );
                }
                items.insert(
                    index,
                    Item {
                        is_caption: true,
                        ..text_item(&look, &text, place, source.clone())
                    },
                );
            }
        }
        for (item, line) in items.iter_mut().zip(0..) {
            item.line = line;
        }
        Block { ink, items }
    }
}
