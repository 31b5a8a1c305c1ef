//! Raster mode, in which a page is sent as rows of dots and printed when it ends.

use super::command::{RasterCommand, RasterEnding};
use super::turnover::Turnover;
use crate::message::advice::{Advice, Fix};
use crate::paper::{Bitmap, Rect};
use crate::printer::{Action, CutPlace, Loss, Printer, Scale, SentPicture};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Cut;

#[derive(Clone, Debug, Default)]
pub(super) struct Raster {
    is_on: bool,
    waiting: Option<WaitingRows>,
    /// The row of the page that the next row of dots goes on.
    next_row: u32,
    /// With a length of 0, a page is as long as its rows.
    page_length_dots: u32,
    left_margin_dots: u32,
    right_margin_dots: u32,
    /// The number of what the paper does at the end of a page.
    page_action: u32,
    /// The number of what the paper does at the end of a document.
    document_action: u32,
    is_second_color: bool,
    has_reported_clipping: bool,
}

/// The rows that have arrived and are not printed yet.
#[derive(Clone, Debug)]
struct WaitingRows {
    ink: Bitmap,
    /// The part of the ink that is in the second colour, down to its last row.
    red: Option<Bitmap>,
    /// Where the first of them starts in the job.
    offset: u64,
}

impl Raster {
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    #[cfg(feature = "server")]
    pub fn held_bytes(&self) -> usize {
        self.waiting
            .as_ref()
            .map_or(0, |rows| rows.ink.as_bytes().len())
    }

    /// Carries out any raster command but the one for the drawers, which the caller opens.
    pub fn run(
        &mut self,
        printer: &mut Printer,
        name: &str,
        command: RasterCommand<'_>,
        turnover: &mut Turnover,
    ) {
        match command {
            RasterCommand::Enter => {
                printer.flush_line();
                let is_on = printer.require_standard_mode(name);
                self.reset(printer, is_on);
            }
            RasterCommand::Reset => self.reset(printer, self.is_on),
            _ if !self.is_on => {}
            RasterCommand::Leave => {
                self.end_page(printer, name, RasterEnding::Document, turnover);
                self.is_on = false;
            }
            RasterCommand::Clear => drop(self.take_rows()),
            RasterCommand::SecondColor(is_on) => self.is_second_color = is_on,
            RasterCommand::PageLength(dots) => self.page_length_dots = dots,
            RasterCommand::LeftMargin(dots) => self.left_margin_dots = dots,
            RasterCommand::RightMargin(dots) => self.right_margin_dots = dots,
            RasterCommand::SetEnding(RasterEnding::Page, action) => self.page_action = action,
            RasterCommand::SetEnding(RasterEnding::Document, action) => {
                self.document_action = action
            }
            RasterCommand::End(ending) => self.end_page(printer, name, ending, turnover),
            RasterCommand::Skip(dots) => {
                let row = self.next_row.saturating_add(dots);
                if self.grow_to(printer, row).is_some() {
                    self.next_row = row;
                }
            }
            RasterCommand::Row { dots, feeds } => self.add_row(printer, dots, feeds),
            RasterCommand::Drawers { .. } => {}
        }
    }

    /// Leaves raster mode. Rows that still wait are lost, unless the user asked to flush them.
    pub fn end_job(&mut self, printer: &mut Printer) {
        if printer.will_flush() {
            self.print_rows(printer);
        }
        self.discard(printer, Loss::EndOfJob);
        self.is_on = false;
    }

    /// Drops the waiting rows. If they have ink, `cause` tells the user why they were dropped.
    pub fn discard(&mut self, printer: &mut Printer, cause: Loss<'_>) {
        if let Some(rows) = self.take_rows()
            && rows.ink.has_ink()
        {
            printer.journal_mut().report_at(
                Code::UnprintedData,
                rows.offset,
                cause
                    .explain("these raster rows were", "them")
                    .fix("end them with ESC FF NUL or ESC * r B")
                    .means(Fix::send(b"\x1b\x0c\0")),
            );
        }
    }

    fn reset(&mut self, printer: &mut Printer, is_on: bool) {
        self.discard(printer, Loss::Other("raster mode was reset"));
        *self = Self {
            is_on,
            ..Self::default()
        };
    }

    fn take_rows(&mut self) -> Option<WaitingRows> {
        self.next_row = 0;
        self.waiting.take()
    }

    /// Makes the waiting page at least `rows` long. Returns `None` if that passes the paper limit.
    fn grow_to(&mut self, printer: &mut Printer, rows: u32) -> Option<&mut Bitmap> {
        if !printer.require_paper_for(rows) {
            return None;
        }
        let waiting = self.waiting.get_or_insert_with(|| WaitingRows {
            ink: Bitmap::new(printer.profile().width_dots, 0),
            red: None,
            offset: printer.journal().source().start,
        });
        let new_rows = rows.saturating_sub(waiting.ink.height());
        let new_bytes = u64::from(new_rows) * waiting.ink.stride() as u64;
        printer.journal_mut().spend(new_bytes);
        waiting.ink.grow_to(rows);
        Some(&mut waiting.ink)
    }

    fn add_row(&mut self, printer: &mut Printer, dots: &[u8], feeds: bool) {
        let row = Bitmap::from_rows(dots.len() as u32 * 8, 1, dots.len(), dots);
        let left = self.left_margin_dots;
        let paper_dots = printer.profile().width_dots;
        let room_dots = paper_dots.saturating_sub(left.saturating_add(self.right_margin_dots));
        let kept = Rect::new(0, 0, room_dots.min(row.width()), 1);
        if !self.has_reported_clipping && row.has_ink_outside(row.bounds(), kept) {
            self.has_reported_clipping = true;
            printer.report_clipped_image(row.width(), room_dots);
        }
        let top = self.next_row;
        if let Some(ink) = self.grow_to(printer, top + 1) {
            ink.draw_part(&row, kept, left, top);
            if feeds {
                self.next_row += 1;
            }
            if self.is_second_color
                && let Some(waiting) = &mut self.waiting
            {
                let red = waiting
                    .red
                    .get_or_insert_with(|| Bitmap::new(paper_dots, 0));
                red.grow_to(top + 1);
                red.draw_part(&row, kept, left, top);
            }
        }
    }

    fn print_rows(&mut self, printer: &mut Printer) {
        if let Some(rows) = self.take_rows() {
            printer.print_rows(
                rows.ink,
                rows.red,
                rows.offset..printer.journal().source().end,
            );
        }
    }

    fn end_page(
        &mut self,
        printer: &mut Printer,
        name: &str,
        ending: RasterEnding,
        turnover: &mut Turnover,
    ) {
        let Some(waiting) = &self.waiting else {
            return;
        };
        let rows = waiting.ink.height();
        let whole_pages = rows.checked_next_multiple_of(self.page_length_dots);
        self.grow_to(printer, whole_pages.unwrap_or(rows));
        self.print_rows(printer);
        turnover.end_page(printer);

        let action = match ending {
            RasterEnding::Page => self.page_action,
            RasterEnding::Document => self.document_action,
        };
        // The numbers are Star's. Number 0 is the default, which is to feed and cut.
        match action {
            2 | 3 => printer.feed_to_blade(),
            8 | 36 => printer.cut(name, Cut::Full, CutPlace::AtBlade),
            0 | 9 | 37 => printer.cut(name, Cut::Full, CutPlace::Fed(0)),
            12 => printer.cut(name, Cut::Partial, CutPlace::AtBlade),
            13 => printer.cut(name, Cut::Partial, CutPlace::Fed(0)),
            _ => {}
        }
        turnover.start_page(printer);
    }
}

/// Prints the run-length packed picture of `ESC GS X`.
pub(super) fn print_packed(printer: &mut Printer, name: &str, packed: SentPicture<'_>) {
    let length = packed
        .order
        .data_bytes(packed.width_dots, packed.height_dots);
    let data = unpack(packed.data, length);
    if data.len() < length {
        printer.journal_mut().report(
            Code::OutOfRange,
            Advice::new(format!(
                "{name} is void, as its data unpacks to {} of {length} bytes",
                data.len()
            ))
            .fix("check the packing and the size"),
        );
        return;
    }
    let picture = SentPicture {
        data: &data,
        ..packed
    };
    printer.perform(name, Action::Raster(picture, Scale::NORMAL));
}

/// Undoes PackBits compression, and stops once it has `length` bytes.
fn unpack(mut packed: &[u8], length: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while bytes.len() < length
        && let Some(&header) = packed.split_off_first()
    {
        match header {
            0..=127 => {
                let count = packed.len().min(usize::from(header) + 1);
                let (literal, rest) = packed.split_at(count);
                bytes.extend_from_slice(literal);
                packed = rest;
            }
            128 => {}
            129..=255 => {
                if let Some(&repeated) = packed.split_off_first() {
                    bytes.extend(std::iter::repeat_n(repeated, 257 - usize::from(header)));
                }
            }
        }
    }
    bytes
}
