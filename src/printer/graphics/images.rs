//! Putting images on the line, the roll or the page.

use std::ops::Range;

use super::stored::{GraphicMemory, Plane};
use crate::memory::ImageKey;
use crate::message::advice::{Advice, Topic};
use crate::paper::{Bitmap, Rect};
use crate::printer::layout::Block;
use crate::printer::picture::{PlaneColor, Scale, SentPicture};
use crate::printer::{Loss, Printer};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;

/// A band stands on the line like a character of font A.
const BAND_ASCENT_DOTS: u32 = 21;
const WORK_PER_IMAGE: u64 = 200;
const WORK_PER_LOGO_SEARCH: u64 = 3_000;
const BAND: Content = Content::Image { is_band: true };
const WHOLE_IMAGE: Content = Content::Image { is_band: false };

/// What can be done with the graphics that are stored under two-character keys.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum GraphicAction<'a> {
    /// The graphic has one picture for each colour or tone.
    Define([u8; 2], Vec<(PlaneColor, SentPicture<'a>)>),
    Print([u8; 2], Scale),
    Erase([u8; 2]),
    EraseAll,
}

impl Printer {
    pub(in crate::printer) fn add_band(&mut self, band: Bitmap, scale: Scale) {
        // On a page, a band wraps like a character. On the roll, what does not fit is lost.
        let is_line_full = self.line.position_dots() > 0 && self.room_dots() == 0;
        if self.is_in_page_mode() && is_line_full {
            let steps = self.spacing_mut().line_steps;
            self.print_line(steps, 1);
        }
        let Some(ink) = self.fit_image(band, scale) else {
            return;
        };
        let ascent_dots = if self.rules.aligns_bottom_edges || self.profile.is_impact() {
            ink.height()
        } else {
            BAND_ASCENT_DOTS
        };
        let mut block = Block::single(ink, BAND, self.journal.source());
        block.items[0].color = self.settings.color;

        self.line.add_block(block, ascent_dots);
    }

    /// Prints an image that the current command carries.
    pub(in crate::printer) fn print_raster(&mut self, image: Bitmap, scale: Scale) {
        let is_upside_down = self.settings.is_upside_down && self.rules.turns_rasters_upside_down;
        self.print_image(image, scale, is_upside_down);
    }

    /// Prints rows that are already laid out across the paper, whatever the margins.
    pub fn print_rows(&mut self, rows: Bitmap, red: Option<Bitmap>, source: Range<u64>) {
        if rows.height() > 0 {
            self.print_block_at(Block::single(rows, BAND, source).with_red(red), 0);
        }
    }

    pub(in crate::printer) fn print_logo(&mut self, number: u8, scale: Scale) {
        let logo = self.images.logo(number);
        self.print_stored(logo, ImageKey::Logo(number), scale);
    }

    /// Prints each logo under its number. Returns whether there were any, and reports it if not.
    pub fn print_all_logos(&mut self, scale: Scale) -> bool {
        let mut has_logos = false;
        for number in 1..=u8::MAX {
            if let Some(logo) = self.images.logo(number) {
                has_logos = true;
                self.print_own_line(&format!("LOGO No. {number}"));
                self.print_stored(Some(logo), ImageKey::Logo(number), scale);
            }
        }
        self.journal.spend(WORK_PER_LOGO_SEARCH);
        if !has_logos {
            self.journal.report(
                Code::MissingImage,
                Advice::new(
                    "the job prints all the logos but never defines one, \
                     so they probably live in the shop's printer",
                )
                .option("; supply them with ", "logo")
                .value("1=picture.png"),
            );
        }
        has_logos
    }

    pub(in crate::printer) fn print_downloaded(&mut self, scale: Scale) {
        match self.images.downloaded() {
            Some(image) => self.print_image(image, scale, self.settings.is_upside_down),
            None => self.journal.report(
                Code::MissingImage,
                Advice::new("there is no downloaded image to print")
                    .fix("define it after the last ESC @ or user-defined character, which erase it")
                    .option(", or if an earlier job defines it, supply it with ", "logo")
                    .value("downloaded=picture.png"),
            ),
        }
    }

    /// Replaces every logo.
    pub fn define_logos(&mut self, logos: &[SentPicture<'_>]) {
        self.images.define_logos(logos, &mut self.journal);
    }

    /// Stores a graphic under `key`. It takes `data_bytes` of the printer's memory.
    pub fn define_graphic(
        &mut self,
        memory: GraphicMemory,
        key: [u8; 2],
        graphic: Bitmap,
        data_bytes: usize,
    ) {
        let is_stored =
            self.images
                .define_graphic(memory, key, graphic, data_bytes, &mut self.journal);
        // Graphics in RAM share their memory with the user-defined characters.
        if is_stored && memory == GraphicMemory::Ram {
            self.glyphs.forget_all();
        }
    }

    pub(in crate::printer) fn perform_graphic_action(
        &mut self,
        memory: GraphicMemory,
        action: GraphicAction<'_>,
    ) {
        match action {
            GraphicAction::Define(key, mut planes) => {
                planes.retain(|&(color, _)| self.require_color(color));
                let has_red = planes.iter().any(|(color, _)| color.is_second());
                if has_red && self.profile.colors == 2 {
                    self.journal.report(
                        Code::NotDrawn,
                        Advice::new(
                            "tearoff keeps a stored graphic in one colour, \
                             so its red part is drawn black",
                        )
                        .fix("check this part on real paper"),
                    );
                }
                let data_bytes = planes.iter().map(|(_, plane)| plane.data.len()).sum();
                let bitmaps = planes.into_iter().map(|(_, plane)| plane.to_bitmap());
                if let Some(graphic) = overlaid(bitmaps) {
                    self.define_graphic(memory, key, graphic, data_bytes);
                }
            }
            GraphicAction::Print(key, scale) => {
                let graphic = self.images.graphic(memory, key);
                self.print_stored(graphic, ImageKey::Graphic(key), scale);
            }
            GraphicAction::Erase(key) => self.images.erase_graphic(memory, key),
            GraphicAction::EraseAll => self.images.erase_all_graphics(memory),
        }
    }

    /// Keeps one colour of a graphic for [`Self::print_planes`].
    ///
    /// On a page it is drawn at once instead, and the print position stays where it is.
    pub fn store_plane(&mut self, color: PlaneColor, picture: SentPicture<'_>, scale: Scale) {
        if !self.require_color(color) {
            return;
        }
        if self.is_in_page_mode() {
            let position_dots = self.line.position_dots();
            if let Some(ink) = self.fit_image(picture.to_bitmap(), scale) {
                let ascent_dots = ink.height();
                let red = color.is_second().then(|| ink.clone());
                let block = Block::single(ink, WHOLE_IMAGE, self.journal.source()).with_red(red);
                self.place_block(block, ascent_dots, false);
            }
            self.line.move_to(position_dots);
            return;
        }
        let plane = Plane {
            color,
            ink: picture.to_bitmap(),
            scale,
            offset: self.journal.source().start,
        };
        if let Some(replaced) = self.images.store_plane(plane) {
            replaced.report_unprinted(Loss::Other("the next one replaced it"), &mut self.journal);
        }
    }

    /// Returns whether the printer draws a plane of this colour, and reports it if not.
    fn require_color(&mut self, color: PlaneColor) -> bool {
        let profile = &self.profile;
        let is_drawn =
            !color.is_second() || profile.colors == 2 || profile.prints_second_color_as_black;
        if !is_drawn {
            self.journal.report(
                Code::UnsupportedCommand,
                Advice::new(format!(
                    "{} prints in one colour, so it leaves out ",
                    profile.name
                ))
                .cause("the graphic's second-colour plane")
                .about(Topic::SecondColorPlane)
                .fix("merge that into the first (c = 49)")
                .about(Topic::FirstColor)
                .or_another_printer(),
            );
        }
        is_drawn
    }

    /// Prints the stored planes over each other, and forgets them.
    pub fn print_planes(&mut self) {
        if !self.images.has_planes()
            || self.is_in_page_mode()
            || !self.require_empty_line("an image")
        {
            return;
        }
        let planes = self.images.take_planes();
        let first_offset = planes.iter().map(|plane| plane.offset).min();
        let source = first_offset.unwrap_or_default()..self.journal.source().end;
        let mut fitted = Vec::new();
        let mut red_planes = Vec::new();
        for plane in planes {
            let ink = self.fit_image(plane.ink, plane.scale);
            if plane.color.is_second() {
                red_planes.extend(ink.clone());
            }
            fitted.extend(ink);
        }
        if let Some(ink) = overlaid(fitted.into_iter()) {
            let red = overlaid(red_planes.into_iter());
            let block = Block::single(ink, WHOLE_IMAGE, source).with_red(red);
            self.place_block(block, 0, false);
        }
    }

    fn print_stored(&mut self, image: Option<Bitmap>, key: ImageKey, scale: Scale) {
        let Some(image) = image else {
            self.journal.report(
                Code::MissingImage,
                Advice::new(format!(
                    "the job prints the stored image {key} but never defines it, \
                     so it probably lives in the shop's printer"
                ))
                .option("; supply it with ", "logo")
                .value(format!("{key}=picture.png")),
            );
            return;
        };
        self.journal.spend(image.as_bytes().len() as u64 / 4);
        self.print_image(image, scale, self.settings.is_upside_down);
    }

    fn print_image(&mut self, image: Bitmap, scale: Scale, is_upside_down: bool) {
        if self.require_empty_line("an image")
            && let Some(ink) = self.fit_image(image, scale)
        {
            let ascent_dots = ink.height();
            let block = Block::single(ink, WHOLE_IMAGE, self.journal.source());
            self.place_block(block, ascent_dots, is_upside_down);
        }
    }

    /// Enlarges an image, and drops what lies beyond the print area. `None` if nothing is left.
    fn fit_image(&mut self, image: Bitmap, scale: Scale) -> Option<Bitmap> {
        let Scale { across, down } = scale;
        let scaled_bytes = image.as_bytes().len() as u64 * u64::from(across * down);
        self.journal.spend(WORK_PER_IMAGE + scaled_bytes);
        if self.line.position_dots() == 0 {
            self.widen_area_to(across);
        }
        let room_dots = self.room_dots();
        let width_dots = image.width() * across;
        let fitted = if width_dots <= room_dots {
            image.scaled(across, down)
        } else {
            let fitting = Rect::new(0, 0, room_dots / across, image.height());
            if image.has_ink_outside(image.bounds(), fitting) {
                self.report_clipped_image(width_dots, room_dots);
            }
            // Cropping comes first, so that a very wide image is never enlarged whole.
            let visible = Rect::new(0, 0, room_dots.div_ceil(across), image.height());
            let enlarged = image.cropped(visible).scaled(across, down);
            enlarged.cropped(Rect::new(0, 0, room_dots, enlarged.height()))
        };
        (fitted.width() > 0 && fitted.height() > 0).then_some(fitted)
    }

    pub fn report_clipped_image(&mut self, width_dots: u32, room_dots: u32) {
        self.journal.report(
            Code::ImageClipped,
            Advice::new(format!(
                "the image is {width_dots} dots wide but only {room_dots} fit, \
                 so its right side is lost"
            ))
            .fix("scale it down")
            .option(", or check ", "printer")
            .option(" and ", "width"),
        );
    }
}

/// Lays the planes of a graphic over each other.
fn overlaid(planes: impl Iterator<Item = Bitmap>) -> Option<Bitmap> {
    planes.reduce(|lower, upper| {
        let width = lower.width().max(upper.width());
        let height = lower.height().max(upper.height());
        let mut both = Bitmap::new(width, height);
        both.draw(&lower, 0, 0);
        both.draw(&upper, 0, 0);
        both
    })
}
