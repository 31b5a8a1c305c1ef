//! The bytes that a Star printer sends back.

use super::command::{StarDocumentStep, StatusCommand};
use crate::printer::{Printer, Status, SymbolKind, flags};

/// The full status has five bits for the count of progress marks.
const PROGRESS_MODULUS: u8 = 32;

#[derive(Clone, Debug, Default)]
pub(super) struct StatusReporter {
    /// Whether the host has asked for the full status on every change.
    pub is_automatic: bool,
    pub counters: PrintCounters,
}

/// The counts by which a host learns how much of what it sent has printed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PrintCounters {
    progress_marks: u8,
    /// Whether the host has yet to hear of the last progress mark.
    has_new_mark: bool,
    prints: u8,
}

impl StatusCommand {
    /// Whether it is answered on arrival, even while the printer is offline.
    pub fn is_immediate(self) -> bool {
        matches!(
            self,
            StatusCommand::Enquiry | StatusCommand::Paper | StatusCommand::Block
        )
    }
}

impl StatusReporter {
    pub fn run(&mut self, printer: &mut Printer, command: StatusCommand) {
        let status = printer.status();
        let sensors = status.sensors;
        let counters = &mut self.counters;
        match command {
            StatusCommand::Enquiry => printer.reply(&[flags(&[
                (0x20, true),
                (0x80, status.is_drawer_signal_high),
                (0x08, sensors.paper_out),
                (0x04, sensors.cover_open || sensors.has_error()),
            ])]),
            StatusCommand::Paper => printer.reply(&[flags(&[
                (0x10, true),
                (0x80, status.is_drawer_signal_high),
                (0x08, sensors.paper_out),
                (0x04, sensors.is_near_end()),
            ])]),
            StatusCommand::Block => self.send_full_status(printer),
            StatusCommand::Automatic(is_on) => self.is_automatic = is_on,
            StatusCommand::MarkProgress => {
                counters.progress_marks = (counters.progress_marks + 1) % PROGRESS_MODULUS;
                counters.has_new_mark = true;
                if self.is_automatic {
                    self.send_full_status(printer);
                }
            }
            StatusCommand::ClearProgress => {
                counters.progress_marks = 0;
                counters.has_new_mark = false;
            }
            StatusCommand::Document { step, tag } => match step {
                StarDocumentStep::SendCounter | StarDocumentStep::CountPrint => {
                    if step == StarDocumentStep::CountPrint {
                        counters.prints = counters.prints.wrapping_add(1);
                    }
                    let command = [0x1b, 0x1d, 0x03, step as u8];
                    printer.reply(&[&command[..], &tag, &[counters.prints, 0]].concat());
                }
                StarDocumentStep::ClearCounter => counters.prints = 0,
                StarDocumentStep::Start | StarDocumentStep::End => {}
            },
        }
    }

    /// Makes a change to the printer, and sends its status if the host asked for every change.
    pub fn change(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        let before = self.full_status(printer.status());
        change(printer);
        if self.is_automatic && self.full_status(printer.status()) != before {
            self.send_full_status(printer);
        }
    }

    fn send_full_status(&mut self, printer: &mut Printer) {
        printer.reply(&self.full_status(printer.status()));
        self.counters.has_new_mark = false;
    }

    pub fn full_status(&self, status: Status) -> [u8; 9] {
        const NINE_BYTES_LONG: u8 = 0x23;
        const VERSION: u8 = 0x06;
        let sensors = status.sensors;
        let general = flags(&[
            (0x20, sensors.cover_open),
            (0x08, status.is_offline()),
            (0x04, status.is_drawer_signal_high),
            (0x02, self.counters.has_new_mark),
        ]);
        let errors = flags(&[
            (0x40, sensors.head_hot),
            (0x20, sensors.fatal_error),
            (0x08, sensors.cutter_error),
        ]);
        let paper = flags(&[(0x08, sensors.paper_out), (0x04, sensors.is_near_end())]);
        // Bits 0, 4 and 7 of every byte are reserved, so the count is spread around them.
        let marks = self.counters.progress_marks;
        let progress = (marks & 7) << 1 | (marks >> 3) << 5;
        [
            NINE_BYTES_LONG,
            VERSION,
            general,
            errors,
            0,
            paper,
            0,
            progress,
            0,
        ]
    }
}

/// Sends the side of the stored QR code, or whether the stored PDF417 can print.
pub(super) fn send_symbol_size(printer: &mut Printer, kind: SymbolKind) {
    let size = printer.measure_symbol(kind);
    if kind == SymbolKind::Qr {
        let side_dots = if size.fits { size.width_dots as u16 } else { 0 };
        printer.reply(&[b"\x1b\x1dyI".as_slice(), &side_dots.to_le_bytes()].concat());
    } else {
        printer.reply(&[0x1b, 0x1d, b'x', b'I', u8::from(!size.fits)]);
    }
}
