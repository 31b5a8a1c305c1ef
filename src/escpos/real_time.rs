//! What the real-time commands do. They work while the printer is offline or deselected.

use super::command::RealTime;
use super::replies::{OFFLINE_NOTICE, extended_status, status};
use super::state::EscPos;
use crate::printer::Printer;
use crate::printer::sensors::flags;
use crate::profile::CommandSet;
use crate::receipt::event::EventKind;

impl RealTime {
    /// Whether all it does is send a reply.
    pub fn is_query(self) -> bool {
        matches!(self, RealTime::Status(_) | RealTime::Report(_))
    }

    pub fn name(self) -> &'static str {
        match self {
            RealTime::Status(_) => "DLE EOT",
            RealTime::Recover { .. } => "DLE ENQ",
            _ => "DLE DC4",
        }
    }
}

impl EscPos {
    /// Whether the printer, as it is set now, acts on `command`.
    pub fn obeys(&self, printer: &Printer, command: RealTime) -> bool {
        let has = |set| printer.profile.commands.has(set);
        !self.is_shut_down
            && match command {
                RealTime::Status(_) => true,
                RealTime::Recover { .. } => printer.sensors.cutter_error,
                RealTime::Pulse { .. } => has(CommandSet::Extended) && self.modes.allows_pulse,
                RealTime::ShutDown => has(CommandSet::Extended) && self.modes.allows_shutdown,
                RealTime::Buzz { .. } => has(CommandSet::Epson),
                RealTime::Report(_) => has(CommandSet::EpsonRecent),
                RealTime::DropBuffers => has(CommandSet::Extended),
            }
    }

    /// Returns whether the input that waits to be parsed must be dropped.
    pub fn obey(&mut self, printer: &mut Printer, command: RealTime) -> bool {
        let ms = |tenths: u8| u32::from(tenths) * 100;
        match command {
            RealTime::Status(kind) => printer.reply(&[real_time_status(printer, kind)]),
            RealTime::Pulse { pin, tenths } => printer.signal(EventKind::Drawer {
                pin,
                on_ms: ms(tenths),
                off_ms: ms(tenths),
            }),
            RealTime::Buzz {
                count,
                on_tenths,
                off_tenths,
            } => {
                printer.signal(EventKind::Beep {
                    count: count.into(),
                    on_ms: ms(on_tenths),
                    off_ms: ms(off_tenths),
                });
            }
            RealTime::Report(1) => printer.reply(&status(printer)),
            RealTime::Report(2) => printer.reply(&extended_status(printer)),
            RealTime::Report(4) if printer.is_offline() => printer.reply(OFFLINE_NOTICE),
            RealTime::Report(_) => {}
            RealTime::ShutDown => {
                printer.reply(&[0x3b, 0x30, 0]);
                (self.is_shut_down, self.has_reported_loss) = (true, false);
                return true;
            }
            RealTime::Recover { drops_input: false } => self.clear_cutter_error(printer),
            RealTime::Recover { drops_input: true } | RealTime::DropBuffers => {
                printer
                    .discard_waiting(&format!("{} dropped the printer's buffers", command.name()));
                if command == RealTime::DropBuffers {
                    printer.reset_page_area();
                    printer.reply(&[0x37, 0x25, 0]);
                }
                self.clear_cutter_error(printer);
                return true;
            }
        }
        false
    }

    fn clear_cutter_error(&mut self, printer: &mut Printer) {
        self.watch(printer, |printer| printer.sensors.cutter_error = false);
    }
}

fn real_time_status(printer: &Printer, kind: u8) -> u8 {
    let (sensors, status) = (&printer.sensors, status(printer));
    0x12 | match kind {
        1 => status[0] & 0x0c,
        2 => flags(&[
            (0x04, sensors.cover_open),
            (0x08, printer.is_feeding_by_button()),
            (0x20, printer.is_stopped_by_paper()),
            (0x40, sensors.has_error()),
        ]),
        3 => status[1],
        _ => flags(&[(0x0c, sensors.is_near_end()), (0x60, sensors.paper_out)]),
    }
}
