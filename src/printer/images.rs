//! Putting images on the line, the roll or the page.

use super::line::Block;
use super::state::Printer;
use crate::paper::{Bitmap, Rect};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;

/// A band stands on the line like a character of font A.
const BAND_ASCENT_DOTS: u32 = 21;

impl Printer {
    pub(super) fn add_band(&mut self, band: Bitmap, scale: (u32, u32)) {
        if let Some(ink) = self.fit_image(band, scale) {
            let ascent = if self.language == Language::Star {
                ink.height()
            } else {
                BAND_ASCENT_DOTS
            };
            self.line.add_block(
                Block::single(
                    ink,
                    Content::Image { is_band: true },
                    self.journal.source.clone(),
                ),
                ascent,
            );
        }
    }

    /// Prints an image at once. `can_flip` is whether upside-down printing turns this kind.
    pub(super) fn print_image(&mut self, image: Bitmap, scale: (u32, u32), can_flip: bool) {
        if self.is_ready_for_block("an image")
            && let Some(ink) = self.fit_image(image, scale)
        {
            let ascent = ink.height();
            self.place_block(
                Block::single(
                    ink,
                    Content::Image { is_band: false },
                    self.journal.source.clone(),
                ),
                ascent,
                can_flip,
            );
        }
    }

    /// Prints rows that were placed across the paper already, whatever the margins.
    pub fn print_rows(&mut self, rows: Bitmap, source: std::ops::Range<u64>) {
        if rows.height() > 0 {
            self.print_block_at(
                Block::single(rows, Content::Image { is_band: true }, source),
                0,
                false,
            );
        }
    }

    /// Whether an image or symbol can print now. Star prints a waiting line first; ESC/POS drops `what`.
    pub(super) fn is_ready_for_block(&mut self, what: &str) -> bool {
        if self.language == Language::Star {
            self.flush_line();
        } else if !self.takes_blocks() {
            self.report_mid_line(what);
        }
        self.takes_blocks()
    }

    /// Puts a block on the roll, or on the page with `ascent` rows above the baseline.
    pub(super) fn place_block(&mut self, block: Block, ascent: u32, can_flip: bool) {
        if self.is_in_page_mode() {
            self.place_on_page(block, ascent);
        } else {
            self.print_block(
                block,
                self.settings.is_upside_down && (can_flip || self.language == Language::Star),
            );
        }
    }

    /// The dots left on the line.
    pub(super) fn room_dots(&self) -> u32 {
        self.area().width_dots.saturating_sub(self.line.x())
    }

    /// Enlarges an image, and drops what lies beyond the area.
    pub(super) fn fit_image(
        &mut self,
        mut image: Bitmap,
        (across, down): (u32, u32),
    ) -> Option<Bitmap> {
        self.journal
            .spend(image.as_bytes().len() as u64 * u64::from(across * down) + 200);
        if self.line.x() == 0 {
            self.widen_area_to(across);
        }
        let (room_dots, width_dots) = (self.room_dots(), image.width() * across);
        if width_dots <= room_dots {
            return (width_dots > 0 && image.height() > 0).then(|| image.scaled(across, down));
        }
        if image.has_ink_outside(
            image.bounds(),
            Rect::new(0, 0, room_dots / across, image.height()),
        ) {
            self.report_clipped_image(width_dots, room_dots);
        }
        image = image
            .cropped(Rect::new(0, 0, room_dots.div_ceil(across), image.height()))
            .scaled(across, down);
        (room_dots > 0 && image.height() > 0)
            .then(|| image.cropped(Rect::new(0, 0, room_dots, image.height())))
    }

    pub fn report_clipped_image(&mut self, width_dots: u32, room_dots: u32) {
        self.journal.report(
                Code::ImageClipped,
                format_args!("the image is {width_dots} dots wide but only {room_dots} fit, so its right side is lost; scale it down, or check --printer and --width"),
            );
    }
}
