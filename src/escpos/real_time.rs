//! What the real-time commands do. They work even while the printer is offline or deselected.

use super::EscPos;
use super::command::RealTime;
use super::replies::{OFFLINE_NOTICE, automatic_status, extended_status};
use crate::printer::{Loss, Printer, Sensors, Status, flags};
use crate::profile::{CommandSet, Profile};
use crate::receipt::event::EventKind;

const SHUTDOWN_NOTICE: &[u8] = &[0x3b, 0x30, 0];
const BUZZER_STOPPED_NOTICE: &[u8] = &[0x37, 0x54, 0x40, 0];
const BUFFERS_DROPPED_NOTICE: &[u8] = &[0x37, 0x25, 0];

/// The real-time commands that `GS ( D` can forbid, so that image data cannot set them off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct AllowedRealTime {
    pub(super) pulse: bool,
    pub(super) shutdown: bool,
}

impl Default for AllowedRealTime {
    fn default() -> Self {
        Self {
            pulse: true,
            shutdown: false,
        }
    }
}

impl RealTime {
    /// Whether all that it does is send a reply.
    pub fn is_query(self) -> bool {
        matches!(
            self,
            RealTime::Status(_) | RealTime::Report(_) | RealTime::StopBuzzer
        )
    }

    /// Whether it makes the printer drop the input that it has not carried out yet.
    pub fn drops_input(self) -> bool {
        matches!(
            self,
            RealTime::ShutDown | RealTime::Recover { drops_input: true } | RealTime::DropBuffers
        )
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
    /// Whether this model ignores real-time commands inside the command that starts with `header`.
    pub fn suspends_real_time(profile: &Profile, header: &[u8]) -> bool {
        let carries_graphics = matches!(
            header,
            [0x1c, b'q', ..]
                | [0x1d, b'(', b'L', _, _, 48, 112 | 113, ..]
                | [0x1d, b'8', b'L', _, _, _, _, 48, 112 | 113, ..]
        );
        carries_graphics && !profile.real_time_in_graphics
    }

    /// Whether the printer, as it is set now, acts on `command`.
    pub fn obeys(&self, printer: &Printer, command: RealTime) -> bool {
        if self.is_shut_down {
            return false;
        }
        let has = |set| printer.profile().commands.has(set);
        let allowed = self.modes.allowed_real_time;
        match command {
            RealTime::Status(_) => true,
            RealTime::Recover { .. } => printer.status().sensors.cutter_error,
            RealTime::Pulse { .. } => {
                (has(CommandSet::Extended) || has(CommandSet::Impact)) && allowed.pulse
            }
            RealTime::ShutDown => has(CommandSet::Extended) && allowed.shutdown,
            RealTime::Buzz { .. } | RealTime::StopBuzzer => has(CommandSet::Epson),
            RealTime::Report(_) => has(CommandSet::EpsonRecent),
            RealTime::DropBuffers => has(CommandSet::Extended),
        }
    }

    /// Acts on `command`. If it [drops input](RealTime::drops_input), the caller must do that.
    pub fn obey(&mut self, printer: &mut Printer, command: RealTime) {
        if command.drops_input() {
            self.stored_macro.stop_waiting();
        }
        let milliseconds = |tenths: u8| u32::from(tenths) * 100;
        match command {
            RealTime::Status(kind) => printer.reply(&[real_time_status(printer.status(), kind)]),
            RealTime::Pulse { pin, tenths } => printer.record_event(EventKind::Drawer {
                pin,
                on_ms: milliseconds(tenths),
                off_ms: milliseconds(tenths),
            }),
            RealTime::Buzz {
                count,
                on_tenths,
                off_tenths,
            } => printer.record_event(EventKind::Beep {
                count: count.into(),
                on_ms: milliseconds(on_tenths),
                off_ms: milliseconds(off_tenths),
            }),
            RealTime::StopBuzzer => printer.reply(BUZZER_STOPPED_NOTICE),
            RealTime::Report(1) => printer.reply(&automatic_status(printer)),
            RealTime::Report(2) => printer.reply(&extended_status(printer.status())),
            RealTime::Report(4) if printer.status().is_offline() => printer.reply(OFFLINE_NOTICE),
            RealTime::Report(_) => {}
            RealTime::ShutDown => {
                printer.reply(SHUTDOWN_NOTICE);
                self.is_shut_down = true;
                self.has_reported_loss = false;
            }
            RealTime::Recover { drops_input } => {
                if drops_input {
                    printer.discard_waiting(Loss::Other("DLE ENQ dropped the printer's buffers"));
                }
                self.clear_cutter_error(printer);
            }
            RealTime::DropBuffers => {
                printer.discard_waiting(Loss::Other("DLE DC4 dropped the printer's buffers"));
                printer.reset_page_area();
                printer.reply(BUFFERS_DROPPED_NOTICE);
                self.clear_cutter_error(printer);
            }
        }
    }

    fn clear_cutter_error(&mut self, printer: &mut Printer) {
        let sensors = Sensors {
            cutter_error: false,
            ..printer.status().sensors
        };
        self.change_status(printer, |printer| printer.set_sensors(sensors));
    }
}

/// The answer to `DLE EOT`, which asks about the printer, being offline, errors or the paper.
fn real_time_status(status: Status, kind: u8) -> u8 {
    const FIXED_BITS: u8 = 0x12;
    let sensors = status.sensors;
    let bits = match kind {
        1 => flags(&[
            (0x04, status.is_drawer_signal_high),
            (0x08, status.is_offline()),
        ]),
        2 => flags(&[
            (0x04, sensors.cover_open),
            (0x08, status.is_feeding_by_button),
            (0x20, status.is_stopped_by_paper),
            (0x40, sensors.has_error()),
        ]),
        3 => super::replies::error_bits(sensors),
        _ => flags(&[(0x0c, sensors.is_near_end()), (0x60, sensors.paper_out)]),
    };
    FIXED_BITS | bits
}
