//! The settings of barcodes, and the 2D symbols that clones print with commands of their own.

use super::command::BarcodeCommand;
use crate::printer::{BarcodeStyle, Printer, SelectedFont, SymbolKind, SymbolSetting};
use crate::profile::Profile;
use crate::receipt::sheet::Font;
use crate::symbol::Pdf417Correction;

const NARROWEST_BAR_DOTS: u8 = 2;
/// The wide element of a two-width barcode, for each narrow element from the narrowest up.
const WIDE_BAR_DOTS: [u32; 5] = [5, 8, 10, 13, 16];

#[derive(Clone, Debug)]
pub(super) struct BarcodeModes {
    style: BarcodeStyle,
    /// How far a clone moves right before each barcode.
    offset_dots: u8,
    /// What a clone's `ESC Z` prints.
    chosen_symbol: SymbolKind,
}

impl BarcodeModes {
    pub fn new(profile: &Profile) -> Self {
        Self {
            style: BarcodeStyle {
                narrow_dots: 3,
                wide_dots: 8,
                height_dots: 162,
                has_text_above: false,
                has_text_below: false,
                font: SelectedFont::of(Font::A, profile),
            },
            offset_dots: 0,
            chosen_symbol: SymbolKind::Qr,
        }
    }

    pub fn run(&mut self, printer: &mut Printer, command: BarcodeCommand<'_>) {
        let style = &mut self.style;
        match command {
            BarcodeCommand::Print(symbology, rules, data) => {
                if self.offset_dots > 0 {
                    printer.move_by(self.offset_dots.into());
                }
                printer.print_barcode(symbology, rules, data, style);
            }
            BarcodeCommand::Height(dots) => style.height_dots = dots.into(),
            BarcodeCommand::Width(dots) => {
                style.narrow_dots = dots.into();
                style.wide_dots = WIDE_BAR_DOTS[usize::from(dots - NARROWEST_BAR_DOTS)];
            }
            BarcodeCommand::TextPosition { is_above, is_below } => {
                style.has_text_above = is_above;
                style.has_text_below = is_below;
            }
            BarcodeCommand::TextFont(font) => {
                style.font = SelectedFont::of(font, printer.profile())
            }
            BarcodeCommand::Offset(dots) => self.offset_dots = dots,
            BarcodeCommand::PrintSymbol(kind, settings, data) => {
                printer.print_symbol_once(kind, &settings, data);
            }
            BarcodeCommand::ChooseSymbol(kind) => self.chosen_symbol = kind,
            BarcodeCommand::PrintChosenSymbol {
                size,
                correction,
                module_dots,
                data,
            } => {
                let kind = self.chosen_symbol;
                let modules = SymbolSetting::ModuleDots(kind, module_dots);
                let settings = if kind == SymbolKind::Qr {
                    let level = SymbolSetting::qr_level(correction);
                    [SymbolSetting::QrVersion(size), level, modules]
                } else {
                    let columns = SymbolSetting::Pdf417Columns(size.min(30));
                    let level = Pdf417Correction::Level(correction.min(8));
                    [columns, SymbolSetting::Pdf417Correction(level), modules]
                };
                printer.print_symbol_once(kind, &settings, data);
            }
        }
    }
}
