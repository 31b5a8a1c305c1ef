//! The bytes that a Star printer sends back.

use super::command::StatusCommand;
use crate::printer::sensors::flags;
use crate::printer::{Printer, SymbolKind};

#[derive(Clone, Debug, Default)]
pub(super) struct Status {
    is_automatic: bool,
    /// How many progress marks have printed, and whether the host has yet to hear of the last.
    progress: (u8, bool),
    print_count: u8,
}

impl StatusCommand {
    /// Whether it is answered on arrival, also while the printer is offline.
    pub fn is_immediate(self) -> bool {
        matches!(
            self,
            StatusCommand::Enquiry | StatusCommand::Paper | StatusCommand::Block
        )
    }
}

impl Status {
    pub fn run(&mut self, printer: &mut Printer, command: StatusCommand) {
        let (sensors, drawer) = (printer.sensors, printer.is_drawer_signal_high());
        match command {
            StatusCommand::Enquiry => printer.reply(&[flags(&[
                (0x20, true),
                (0x80, drawer),
                (0x08, sensors.paper_out),
                (0x04, sensors.cover_open || sensors.has_error()),
            ])]),
            StatusCommand::Paper => {
                printer.reply(&[flags(&[
                    (0x10, true),
                    (0x80, drawer),
                    (0x08, sensors.paper_out),
                    (0x04, sensors.is_near_end()),
                ])]);
            }
            StatusCommand::Block => self.send_block(printer),
            StatusCommand::Automatic(is_on) => self.is_automatic = is_on,
            StatusCommand::MarkProgress => {
                self.progress = ((self.progress.0 + 1) % 32, true);
                if self.is_automatic {
                    self.send_block(printer);
                }
            }
            StatusCommand::ClearProgress => self.progress = (0, false),
            StatusCommand::Document([kind @ (0 | 1), n1, n2]) => {
                self.print_count = self.print_count.wrapping_add(kind);
                printer.reply(&[0x1b, 0x1d, 0x03, kind, n1, n2, self.print_count, 0]);
            }
            StatusCommand::Document([2, ..]) => self.print_count = 0,
            StatusCommand::Document(_) => {}
        }
    }

    /// Changes the printer, and sends its status if the host asked to get it on every change.
    pub fn watch(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        let before = self.block(printer);
        change(printer);
        if self.is_automatic && self.block(printer) != before {
            self.send_block(printer);
        }
    }

    fn send_block(&mut self, printer: &mut Printer) {
        printer.reply(&self.block(printer));
        self.progress.1 = false;
    }

    fn block(&self, printer: &Printer) -> [u8; 9] {
        const LENGTH_AND_VERSION: [u8; 2] = [0x23, 0x06];
        let (sensors, (count, is_marked)) = (&printer.sensors, self.progress);
        [
            LENGTH_AND_VERSION[0],
            LENGTH_AND_VERSION[1],
            flags(&[
                (0x20, sensors.cover_open),
                (0x08, printer.is_offline()),
                (0x04, printer.is_drawer_signal_high()),
                (0x02, is_marked),
            ]),
            flags(&[
                (0x40, sensors.head_hot),
                (0x20, sensors.fatal_error),
                (0x08, sensors.cutter_error),
            ]),
            0,
            flags(&[(0x08, sensors.paper_out), (0x04, sensors.is_near_end())]),
            0,
            // Bits 0, 4 and 7 of every byte are reserved, so the count is spread round them.
            (count & 7) << 1 | (count >> 3) << 5,
            0,
        ]
    }
}

pub(super) fn send_symbol_size(printer: &mut Printer, kind: SymbolKind) {
    let side_dots = printer
        .measure_symbol(kind)
        .filter(|&(_, fits)| fits)
        .map_or(0, |((width, _), _)| width as u16);
    match kind {
        SymbolKind::Qr => printer.reply(&[&b"\x1b\x1dyI"[..], &side_dots.to_le_bytes()].concat()),
        _ => printer.reply(&[0x1b, 0x1d, b'x', b'I', u8::from(side_dots == 0)]),
    }
}
