//! The PNG of a long job, made while the job is still printing.

#[cfg(test)]
mod tests;

use std::io::{self, Write};

use super::picture::{PngOptions, cut_mark};
use crate::emulator::Emulator;
use crate::png::GrowingPng;
use crate::receipt::Receipt;

/// Half a metre of paper. A shorter job gains nothing from an early start.
const LEAST_ROWS: u64 = 4000;

/// It gives the bytes that [`Receipt::png`] would, without ever holding all the dots.
#[derive(Default)]
pub(crate) struct EarlyPicture {
    /// This is `None` until the printer has handed over some rows.
    begun: Option<Begun>,
}

struct Begun {
    png: GrowingPng,
    width_dots: u32,
    /// The sheet that the latest rows belong to.
    sheet_index: u64,
}

impl EarlyPicture {
    /// Sends `bytes` to the printer, and adds the rows that it has done with if the job is long.
    pub fn feed(&mut self, emulator: &mut Emulator, bytes: &[u8]) {
        emulator.feed_in_pieces(bytes, &mut |emulator| {
            if emulator.held_rows() >= LEAST_ROWS {
                self.take_settled_rows(emulator);
            }
        });
    }

    fn take_settled_rows(&mut self, emulator: &mut Emulator) {
        let width_dots = emulator.width_dots();
        emulator.hand_over_settled_rows(&mut |sheet_index, rows| {
            let begin = || Begun {
                png: GrowingPng::new(width_dots),
                width_dots,
                sheet_index,
            };
            self.begun.get_or_insert_with(begin).add(sheet_index, rows);
        });
    }

    pub fn has_begun(&self) -> bool {
        self.begun.is_some()
    }

    /// Adds the `rest` of the job, and writes the whole picture.
    pub fn write(self, rest: &Receipt, out: &mut dyn Write) -> io::Result<()> {
        let Some(mut begun) = self.begun else {
            return rest.write_png(out, &PngOptions::new());
        };
        for sheet in &rest.sheets {
            begun.add(sheet.index, sheet.bitmap.as_bytes());
        }
        begun.png.write(out, rest.dpi)
    }
}

impl Begun {
    fn add(&mut self, sheet_index: u64, rows: &[u8]) {
        if sheet_index != self.sheet_index {
            self.png.add_rows(cut_mark(self.width_dots).as_bytes());
            self.sheet_index = sheet_index;
        }
        self.png.add_rows(rows);
    }
}
