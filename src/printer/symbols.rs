//! Storing, measuring and printing 2D symbols.

use super::line::Block;
use super::state::Printer;
use super::symbol_request::{QrModel, SymbolKind, SymbolSetting};
use crate::paper::Bitmap;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;
use crate::symbol::readable;

/// Star's limit on both sides of a PDF417.
const STAR_PDF417_DOTS: u32 = 640;

impl Printer {
    fn symbol_slot(&self, kind: SymbolKind) -> usize {
        usize::from(self.language == Language::Star && kind == SymbolKind::Pdf417)
    }

    pub(super) fn store_symbol(&mut self, kind: SymbolKind, data: Vec<u8>) {
        self.ram.symbol_data[self.symbol_slot(kind)] = data;
        self.ram.last_symbol = None;
    }

    /// The largest symbol that can print now, across and down.
    fn symbol_room_dots(&self, kind: SymbolKind) -> (u32, u32) {
        match (&self.page, kind, self.language) {
            (Some(page), ..) => (self.room_dots(), page.frame().height),
            (None, SymbolKind::Pdf417, Language::Star) => {
                (self.room_dots().min(STAR_PDF417_DOTS), STAR_PDF417_DOTS)
            }
            (None, SymbolKind::Pdf417, _) => (self.room_dots(), self.profile.max_pdf417_rows),
            (None, ..) => (self.room_dots(), u32::MAX),
        }
    }

    /// The stored data as a symbol of one dot a module, or why there is none.
    fn modules(&mut self, kind: SymbolKind) -> Result<&Bitmap, &str> {
        let request @ (_, settings, room_dots) =
            (kind, self.settings.symbols, self.symbol_room_dots(kind).0);
        let data = &self.ram.symbol_data[self.symbol_slot(kind)];
        self.ram.last_symbol.take_if(|(last, _)| *last != request);
        let (_, modules) = self.ram.last_symbol.get_or_insert_with(|| {
            if data.is_empty() {
                let title = settings.symbology(kind).title();
                return (
                    request,
                    Err(format!(
                        "there is no data to print as {title}; store it before the print command"
                    )),
                );
            }
            let work_a_byte = if kind == SymbolKind::Qr { 600 } else { 6_000 };
            self.journal.spend(20_000 + data.len() as u64 * work_a_byte);
            let modules = settings
                .encode(kind, data, room_dots)
                .map_err(|cause| cause.to_string());
            self.journal.spend(
                modules
                    .as_ref()
                    .map_or(0, |modules| modules.as_bytes().len() as u64 * 500),
            );
            (request, modules)
        });
        modules.as_ref().map_err(String::as_str)
    }

    /// The size in dots that the stored symbol would have, and whether it fits.
    pub fn measure_symbol(&mut self, kind: SymbolKind) -> Option<((u32, u32), bool)> {
        self.job.unused_symbol_offset = None;
        let ((across, down), room) = (
            self.settings.symbols.scale(kind),
            self.symbol_room_dots(kind),
        );
        let modules = self.modules(kind).ok()?;
        let size = (modules.width() * across, modules.height() * down);
        Some((size, size.0 <= room.0 && size.1 <= room.1))
    }

    pub(super) fn print_symbol(&mut self, kind: SymbolKind) {
        self.job.unused_symbol_offset = None;
        if !self.is_ready_for_block("a 2D symbol") {
            return;
        }
        let (settings, room) = (self.settings.symbols, self.symbol_room_dots(kind));
        let (symbology, (across, down)) = (settings.symbology(kind), settings.scale(kind));
        let modules = match self.modules(kind).map_err(str::to_owned) {
            Ok(modules) => modules.clone(),
            Err(cause) => return self.journal.report(Code::SymbolData, cause),
        };
        let (width, height) = (modules.width() * across, modules.height() * down);
        if width > room.0 || height > room.1 {
            let (dots, direction, room_dots) = if width > room.0 {
                (width, "wide", room.0)
            } else {
                (height, "tall", room.1)
            };
            return self.journal.report(
                Code::SymbolTooLarge,
                format_args!("the {} symbol is {dots} dots {direction} but only {room_dots} fit, so it is not printed; use smaller modules or less data", symbology.title()),
            );
        }
        if kind == SymbolKind::Qr && settings.qr_model == QrModel::One {
            let message = "QR model 1 is drawn as model 2, so its size and pattern differ on paper; choose model 2, which more scanners read";
            self.journal.report(Code::QrModel1, message);
        }
        let data = readable(&self.ram.symbol_data[self.symbol_slot(kind)]);
        self.journal
            .spend(u64::from(width * height / 4) + data.len() as u64 * 20);
        let block = Block::single(
            modules.scaled(across, down),
            Content::Symbol { symbology, data },
            self.journal.source.clone(),
        );
        self.place_block(
            block,
            self.page.as_ref().map_or(0, |page| page.hanging_ascent()),
            true,
        );
    }

    /// Prints a symbol whose command carries its own settings, and leaves the stored ones as they were.
    pub fn print_symbol_once(&mut self, kind: SymbolKind, settings: &[SymbolSetting], data: &[u8]) {
        let slot = self.symbol_slot(kind);
        let (kept_settings, kept_data) = (
            self.settings.symbols,
            std::mem::take(&mut self.ram.symbol_data[slot]),
        );
        for &setting in settings {
            self.settings.symbols.change(setting);
        }
        self.store_symbol(kind, data.to_vec());
        self.print_symbol(kind);
        self.settings.symbols = kept_settings;
        self.store_symbol(kind, kept_data);
    }
}
