//! Barcodes and 2D symbols on the paper. The module `crate::symbol` works out their patterns.

mod barcode;
mod store;

pub(crate) use barcode::BarcodeStyle;
pub(super) use store::SymbolStore;

use super::layout::{Block, Page};
use super::{Printer, QrModel, Scale, SymbolKind, SymbolSetting};
use crate::message::advice::{Advice, Topic};
use crate::receipt::diagnostic::Code;
use crate::receipt::placement::ModuleSize;
use crate::receipt::sheet::Content;
use crate::symbol::data_as_text;
use store::SymbolRequest;

const WORK_PER_READABLE_BYTE: u64 = 20;

/// The size that a stored 2D symbol would have on the paper.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct SymbolSize {
    pub width_dots: u32,
    pub height_dots: u32,
    /// Whether the print area has room for it.
    pub fits: bool,
}

/// The size of the largest symbol that can print now.
#[derive(Clone, Copy, Debug)]
struct SymbolRoom {
    width_dots: u32,
    height_dots: u32,
}

impl Printer {
    /// Measures the stored symbol. If there is none, its size is zero and it does not fit.
    pub fn measure_symbol(&mut self, kind: SymbolKind) -> SymbolSize {
        self.symbols.mark_used();
        let room = self.symbol_room(kind);
        let request = self.symbol_request(kind, room);
        let scale = request.settings.scale(kind);
        let Ok(modules) = self.symbols.modules(request, self.rules, &mut self.journal) else {
            return SymbolSize::default();
        };
        let width_dots = modules.width() * scale.across;
        let height_dots = modules.height() * scale.down;
        SymbolSize {
            width_dots,
            height_dots,
            fits: width_dots <= room.width_dots && height_dots <= room.height_dots,
        }
    }

    pub(super) fn print_symbol(&mut self, kind: SymbolKind) {
        // Real printers print a symbol whose length was too short, with the rest of its data as
        // text. So text that came after the data does not make them drop it.
        if let Some(first) = self.line.items().first()
            && self.symbols.was_stored_before(first.offset)
            && !self.is_in_page_mode()
        {
            self.flush_line();
        }
        self.symbols.mark_used();
        if !self.require_empty_line("a 2D symbol") {
            return;
        }
        let room = self.symbol_room(kind);
        let request = self.symbol_request(kind, room);
        let modules = match self.symbols.modules(request, self.rules, &mut self.journal) {
            Ok(modules) => modules.clone(),
            Err(cause) => {
                self.journal.report(Code::SymbolData, cause.clone());
                return;
            }
        };
        let symbology = request.settings.symbology(kind);
        let Scale { across, down } = request.settings.scale(kind);
        let width_dots = modules.width() * across;
        let height_dots = modules.height() * down;
        for (dots, room_dots, direction) in [
            (width_dots, room.width_dots, "wide"),
            (height_dots, room.height_dots, "tall"),
        ] {
            if dots > room_dots {
                self.journal.report(
                    Code::SymbolTooLarge,
                    Advice::new(format!(
                        "the {} symbol is {dots} dots {direction} but only {room_dots} fit, \
                         so it is not printed",
                        symbology.title()
                    ))
                    .fix("use smaller modules or less data")
                    .about(Topic::SmallerModules),
                );
                return;
            }
        }
        if kind == SymbolKind::Qr && request.settings.qr_model == QrModel::One {
            self.journal.report(
                Code::QrModel1,
                Advice::new("this QR code is model 1, which most phones cannot scan")
                    .fix("choose model 2")
                    .about(Topic::QrModel2),
            );
        }

        let data = data_as_text(self.symbols.data(kind, self.rules));
        let drawing_work = u64::from(width_dots * height_dots / 4);
        self.journal
            .spend(drawing_work + data.len() as u64 * WORK_PER_READABLE_BYTE);
        let mut block = Block::single(
            modules.scaled(across, down),
            Content::Symbol { symbology, data },
            self.journal.source(),
        );
        block.items[0].module = ModuleSize {
            width_dots: across,
            height_dots: down,
            wide_dots: 0,
        };
        block.items[0].coding = Some(request.settings.coding(kind).into());
        let ascent_dots = self.page.as_ref().map_or(0, Page::symbol_ascent_dots);
        self.place_block(block, ascent_dots, self.settings.is_upside_down);
    }

    /// Prints a symbol whose command carries its own settings and data.
    ///
    /// The stored settings and data are left as they were.
    pub fn print_symbol_once(&mut self, kind: SymbolKind, settings: &[SymbolSetting], data: &[u8]) {
        let stored_settings = self.settings.symbols;
        let stored_data = self.symbols.replace_data(kind, data.to_vec(), self.rules);
        for &setting in settings {
            self.settings.symbols.change(setting);
        }
        self.print_symbol(kind);
        self.settings.symbols = stored_settings;
        self.symbols.replace_data(kind, stored_data, self.rules);
    }

    fn symbol_request(&self, kind: SymbolKind, room: SymbolRoom) -> SymbolRequest {
        SymbolRequest {
            kind,
            settings: self.settings.symbols,
            room_dots: room.width_dots,
        }
    }

    fn symbol_room(&self, kind: SymbolKind) -> SymbolRoom {
        let mut room = SymbolRoom {
            width_dots: self.room_dots(),
            height_dots: u32::MAX,
        };
        if let Some(page) = &self.page {
            room.height_dots = page.text_area().height;
        } else if kind == SymbolKind::Pdf417 {
            match self.rules.pdf417.largest_side_dots {
                Some(side_dots) => {
                    room.width_dots = room.width_dots.min(side_dots);
                    room.height_dots = side_dots;
                }
                None => room.height_dots = self.profile.max_pdf417_rows,
            }
        }
        room
    }
}
