//! Raster mode, where a page is sent as rows of dots and printed when it ends.

use super::command::{Ending, RasterCommand};
use crate::paper::{Bitmap, Rect};
use crate::printer::{CutPlace, Printer};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Cut;

const FEED_AND_FULL_CUT: u32 = 9;

#[derive(Clone, Debug, Default)]
pub(super) struct Raster {
    pub is_on: bool,
    /// The rows that wait to be printed, and where they began in the job.
    waiting: Option<(Bitmap, u64)>,
    /// The row that comes next.
    row: u32,
    page_length_dots: u32,
    margins_dots: (u32, u32),
    /// By [`Ending`]; 0 is the default.
    actions: [u32; 2],
    has_reported_clipping: bool,
}

impl Raster {
    /// Drawers are the caller's to open.
    pub fn run(&mut self, printer: &mut Printer, name: &str, command: RasterCommand<'_>) {
        match command {
            RasterCommand::Enter => {
                printer.flush_line();
                let is_on = printer.needs_standard_mode(name);
                self.reset(printer, is_on);
            }
            RasterCommand::Reset => self.reset(printer, self.is_on),
            _ if !self.is_on => {}
            RasterCommand::Leave => {
                self.end(printer, name, Ending::Document);
                self.is_on = false;
            }
            RasterCommand::Clear => (self.waiting, self.row) = (None, 0),
            RasterCommand::PageLength(dots) => self.page_length_dots = dots,
            RasterCommand::LeftMargin(dots) => self.margins_dots.0 = dots,
            RasterCommand::RightMargin(dots) => self.margins_dots.1 = dots,
            RasterCommand::SetEnding(ending, action) => self.actions[ending as usize] = action,
            RasterCommand::End(ending) => self.end(printer, name, ending),
            RasterCommand::Skip(dots) => {
                if self.reach(printer, self.row.saturating_add(dots)).is_some() {
                    self.row += dots;
                }
            }
            RasterCommand::Row { dots, feeds } => self.add_row(printer, dots, feeds),
            RasterCommand::Drawers(_) => {}
        }
    }

    fn reset(&mut self, printer: &mut Printer, is_on: bool) {
        self.discard(printer, "raster mode was reset");
        *self = Self {
            is_on,
            ..Self::default()
        };
    }

    /// The waiting rows, made at least `rows` long unless that passes the paper limit.
    fn reach(&mut self, printer: &mut Printer, rows: u32) -> Option<&mut Bitmap> {
        if !printer.has_paper_for(rows) {
            return None;
        }
        let (ink, _) = self.waiting.get_or_insert_with(|| {
            (
                Bitmap::new(printer.profile.width_dots, 0),
                printer.journal.source.start,
            )
        });
        printer
            .journal
            .spend(u64::from(rows.saturating_sub(ink.height())) * ink.stride() as u64);
        ink.grow_to(rows);
        Some(ink)
    }

    fn add_row(&mut self, printer: &mut Printer, dots: &[u8], feeds: bool) {
        let ((left, right), y) = (self.margins_dots, self.row);
        let row = Bitmap::from_rows(dots.len() as u32 * 8, 1, dots.len(), dots);
        let room_dots = printer
            .profile
            .width_dots
            .saturating_sub(left)
            .saturating_sub(right);
        let kept = Rect::new(0, 0, room_dots.min(row.width()), 1);
        if row.has_ink_outside(row.bounds(), kept)
            && !std::mem::replace(&mut self.has_reported_clipping, true)
        {
            printer.report_clipped_image(row.width(), room_dots);
        }
        if let Some(ink) = self.reach(printer, y + 1) {
            ink.draw_part(&row, kept, left, y);
            self.row += u32::from(feeds);
        }
    }

    /// Prints the waiting rows without ending their page.
    pub fn flush(&mut self, printer: &mut Printer) {
        if let Some((ink, offset)) = self.waiting.take() {
            printer.print_rows(ink, offset..printer.journal.source.end);
        }
        self.row = 0;
    }

    fn end(&mut self, printer: &mut Printer, name: &str, ending: Ending) {
        let Some(rows) = self.waiting.as_ref().map(|(ink, _)| ink.height()) else {
            return;
        };
        self.reach(
            printer,
            rows.checked_next_multiple_of(self.page_length_dots)
                .unwrap_or(rows),
        );
        self.flush(printer);
        let action = self.actions[ending as usize];
        match if action == 0 {
            FEED_AND_FULL_CUT
        } else {
            action
        } {
            2 | 3 => printer.feed_to_blade(),
            8 | 36 => printer.cut(name, Cut::Full, CutPlace::AtBlade),
            9 | 37 => printer.cut(name, Cut::Full, CutPlace::Fed(0)),
            12 => printer.cut(name, Cut::Partial, CutPlace::AtBlade),
            13 => printer.cut(name, Cut::Partial, CutPlace::Fed(0)),
            _ => {}
        }
    }

    /// Drops the waiting rows, and reports them if they have ink. `cause` says why they go.
    pub fn discard(&mut self, printer: &mut Printer, cause: &str) {
        if let Some((_, offset)) = self.waiting.take().filter(|(ink, _)| ink.has_ink()) {
            let message = format_args!(
                "these raster rows were never printed: {cause}; end them with ESC FF NUL or ESC * r B"
            );
            printer
                .journal
                .report_at(Code::UnprintedData, offset, message);
        }
        self.row = 0;
    }
}

/// Undoes the run-length packing of `ESC GS X`, up to `length` bytes.
pub(super) fn unpack(mut packed: &[u8], length: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some(&lead) = packed.split_off_first().filter(|_| bytes.len() < length) {
        match lead {
            0..=127 => bytes.extend(
                packed
                    .split_off(..packed.len().min(usize::from(lead) + 1))
                    .unwrap_or_default(),
            ),
            128 => {}
            _ => bytes.extend(
                packed
                    .split_off_first()
                    .into_iter()
                    .flat_map(|&byte| std::iter::repeat_n(byte, 257 - usize::from(lead))),
            ),
        }
    }
    bytes
}
