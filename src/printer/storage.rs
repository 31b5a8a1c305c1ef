//! Images that the printer stores and prints later.

use std::sync::Arc;

use super::action::{Graphics, Memory};
use super::line::Block;
use super::picture::Picture;
use super::state::{Plane, Printer};
use crate::memory::{GraphicStore, ImageKey, LOGO_CAPACITY_BYTES};
use crate::paper::Bitmap;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;

/// What the printer spends on its own record of a logo.
const LOGO_OVERHEAD_BYTES: usize = 4;

impl Printer {
    /// Replaces every logo, and erases the keyed graphics that share their memory.
    pub fn define_logos(&mut self, logos: &[Picture<'_>]) {
        let running_totals = logos.iter().scan(0, |total, logo| {
            *total += logo.data.len() + LOGO_OVERHEAD_BYTES;
            Some(*total)
        });
        let fitting = running_totals
            .take_while(|&total| total <= LOGO_CAPACITY_BYTES)
            .count();
        if fitting < logos.len() {
            self.report_memory_full(format_args!("logo {}", fitting + 1));
        }
        if fitting > 0 {
            let bitmaps = logos[..fitting].iter().map(|logo| logo.to_bitmap());
            self.nv.logos = Arc::new(bitmaps.collect());
            self.nv.graphics = GraphicStore::default();
        }
    }

    pub(super) fn print_logo(&mut self, number: u8, scale: (u32, u32)) {
        let stored = self
            .nv
            .logos
            .get(usize::from(number).wrapping_sub(1))
            .cloned();
        self.print_stored(stored, ImageKey::Logo(number), scale);
    }

    pub(super) fn print_downloaded(&mut self, scale: (u32, u32)) {
        match self.ram.downloaded.clone() {
            Some(image) => self.print_image(image, scale, true),
            None => self.journal.report(
                Code::MissingImage,
                "there is no downloaded image to print; define it after the last ESC @ or user-defined character, which erase it",
            ),
        }
    }

    pub fn graphic_store(&mut self, memory: Memory) -> &mut GraphicStore {
        match memory {
            Memory::Nv => &mut self.nv.graphics,
            Memory::Ram => &mut self.ram.graphics,
        }
    }

    pub(super) fn use_graphics(&mut self, memory: Memory, graphics: Graphics<'_>) {
        match graphics {
            Graphics::Define(key, planes) => {
                let data_bytes = planes.iter().map(|plane| plane.data.len()).sum();
                if let Some(graphic) = overlaid(planes.iter().map(|plane| plane.to_bitmap())) {
                    self.define_graphic(memory, key, graphic, data_bytes);
                }
            }
            Graphics::Print(key, scale) => {
                let stored = self.graphic_store(memory).get(key).cloned();
                self.print_stored(stored, ImageKey::Graphic(key), scale);
            }
            Graphics::Erase(key) => self.graphic_store(memory).erase(key),
            Graphics::EraseAll => *self.graphic_store(memory) = GraphicStore::default(),
        }
    }

    pub fn define_graphic(
        &mut self,
        memory: Memory,
        key: [u8; 2],
        graphic: Bitmap,
        data_bytes: usize,
    ) {
        if !self.graphic_store(memory).define(key, graphic, data_bytes) {
            return self.report_memory_full(format_args!("graphic {}", ImageKey::Graphic(key)));
        }
        match memory {
            Memory::Nv => self.nv.logos = Arc::default(),
            Memory::Ram => (self.ram.downloaded, self.ram.user_glyphs) = Default::default(),
        }
    }

    fn report_memory_full(&mut self, what: std::fmt::Arguments<'_>) {
        let kilobytes = LOGO_CAPACITY_BYTES / 1024;
        let message = format_args!(
            "{what} does not fit in the printer's {kilobytes} KB and is not stored; make it smaller, or erase others"
        );
        self.journal.report(Code::MemoryFull, message);
    }

    fn print_stored(&mut self, stored: Option<Bitmap>, key: ImageKey, scale: (u32, u32)) {
        match stored.or_else(|| self.fittings.logos.get(&key).map(|logo| Bitmap::clone(logo))) {
            Some(image) => {
                self.journal.spend(image.as_bytes().len() as u64 / 4);
                self.print_image(image, scale, true);
            }
            None => self.journal.report(
                Code::MissingImage,
                format_args!("the job prints the stored image {key} but never defines it, so it probably lives in the shop's printer; supply it with --logo {key}=picture.png"),
            ),
        }
    }

    /// Keeps a graphic for [`Self::print_planes`]. On a page it is drawn at once, and the position stays.
    pub fn store_plane(&mut self, colour: u8, picture: Picture<'_>, scale: (u32, u32)) {
        let source = self.journal.source.clone();
        if self.is_in_page_mode() {
            let x = self.line.x();
            self.print_image(picture.to_bitmap(), scale, false);
            return self.line.move_to(x);
        }
        let plane = Plane {
            ink: picture.to_bitmap(),
            scale,
            source,
        };
        if let Some(replaced) = self.ram.planes.insert(colour, plane) {
            self.report_unprinted_graphic(replaced.source.start, "the next one replaced it");
        }
    }

    /// Prints the stored graphics over each other, and forgets them.
    pub fn print_planes(&mut self) {
        if self.ram.planes.is_empty()
            || self.is_in_page_mode()
            || !self.is_ready_for_block("an image")
        {
            return;
        }
        let planes = std::mem::take(&mut self.ram.planes);
        let start = planes
            .values()
            .map(|plane| plane.source.start)
            .min()
            .unwrap_or_default();
        if let Some(ink) = overlaid(
            planes
                .into_values()
                .filter_map(|plane| self.fit_image(plane.ink, plane.scale)),
        ) {
            self.print_block(
                Block::single(
                    ink,
                    Content::Image { is_band: false },
                    start..self.journal.source.end,
                ),
                false,
            );
        }
    }

    pub(super) fn report_unprinted_graphic(&mut self, offset: u64, cause: &str) {
        let message = format_args!(
            "this graphic was stored but never printed: {cause}; follow it with GS ( L function 50"
        );
        self.journal.report_at(Code::UnprintedData, offset, message);
    }
}

/// Every colour and tone prints black.
fn overlaid(planes: impl Iterator<Item = Bitmap>) -> Option<Bitmap> {
    planes.reduce(|lower, upper| {
        let mut both = Bitmap::new(
            lower.width().max(upper.width()),
            lower.height().max(upper.height()),
        );
        both.draw(&lower, 0, 0);
        both.draw(&upper, 0, 0);
        both
    })
}
