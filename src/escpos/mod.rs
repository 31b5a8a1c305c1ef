//! ESC/POS: its command tables, and what each command does to the printer.

mod barcodes;
mod bmp;
mod command;
mod hex_dump;
mod inflate;
mod macros;
mod motion;
#[cfg(feature = "server")]
mod network;
mod raster_gap;
mod real_time;
mod replies;
mod run;
mod scanner;
mod serial;
mod table;
mod text;

pub(crate) use real_time::AllowedRealTime;
#[cfg(feature = "server")]
pub(crate) use replies::automatic_status;
pub(crate) use scanner::{FoundCommand, RealTimeScanner};

use crate::printer::{Loss, Printer};
use crate::profile::Profile;
use barcodes::BarcodeModes;
use hex_dump::HexDump;
use macros::Macro;
use motion::MotionUnits;
use raster_gap::RasterGap;

use replies::{KeyList, Subscriptions};
use serial::SerialNumber;

/// The ESC/POS interpreter, with the part of the printer's state that only this language has.
#[derive(Clone, Debug)]
pub(crate) struct EscPos {
    modes: Modes,
    stored_macro: Macro,
    is_deselected: bool,
    /// Nothing more is processed until the job ends, which stands for switching off and on.
    is_shut_down: bool,
    /// Whether the user was told of the bytes lost since being deselected or shut down.
    has_reported_loss: bool,
    /// The list of stored graphics that the host is in the middle of fetching.
    key_list: Option<KeyList>,
    /// The dump lasts until the job ends, which stands for switching off and on.
    hex_dump: Option<HexDump>,
    raster_gap: RasterGap,
}

/// The state that `ESC @` resets.
#[derive(Clone, Debug)]
struct Modes {
    units: MotionUnits,
    barcodes: BarcodeModes,
    serial_number: SerialNumber,
    allowed_real_time: AllowedRealTime,
    subscriptions: Subscriptions,
}

impl Modes {
    fn new(profile: &Profile) -> Self {
        Self {
            units: MotionUnits::default(),
            barcodes: BarcodeModes::new(profile),
            serial_number: SerialNumber::default(),
            allowed_real_time: AllowedRealTime::default(),
            subscriptions: Subscriptions::new(profile),
        }
    }
}

impl EscPos {
    pub fn new(profile: &Profile) -> Self {
        Self {
            modes: Modes::new(profile),
            stored_macro: Macro::default(),
            is_deselected: false,
            is_shut_down: false,
            has_reported_loss: false,
            key_list: None,
            hex_dump: None,
            raster_gap: RasterGap::None,
        }
    }

    /// Ends a recording, a hex dump and a shutdown. A printer that was deselected stays so.
    pub fn end_job(&mut self, printer: &mut Printer) {
        self.stored_macro.end_job(printer.journal_mut());
        self.close_raster_gap(printer);
        if let Some(mut dump) = self.hex_dump.take() {
            dump.print_line(printer);
        }
        if self.is_shut_down {
            self.restart(printer, "the printer was shut down");
        }
        self.has_reported_loss = false;
        self.key_list = None;
    }

    /// Says whether distances are in dots for now, and not in the motion units.
    pub fn measure_in_dots(&mut self, is_in_dots: bool) {
        self.modes.units.is_in_dots = is_in_dots;
    }

    pub fn select(&mut self) {
        self.is_deselected = false;
    }

    /// Does what `ESC @` does. If that loses something that was waiting, `cause` tells the user.
    fn initialise(&mut self, printer: &mut Printer, cause: Loss<'_>) {
        printer.discard_waiting(cause);
        printer.reset_settings();
        printer.glyphs_mut().forget_all();
        printer.images_mut().forget_downloaded();
        self.modes = Modes::new(printer.profile());
    }

    /// Acts as if the power had been off, so that all that is not in NV memory is lost.
    fn restart(&mut self, printer: &mut Printer, cause: &str) {
        self.initialise(printer, Loss::Other(cause));
        printer.clear_ram();
        *self = Self::new(printer.profile());
    }
}
