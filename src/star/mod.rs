//! Star Line Mode, StarPRNT and raster mode: their command tables, and what each command does.

mod command;
mod form;
#[cfg(feature = "server")]
mod network;
mod offline;
mod raster;
mod run;
mod status;
mod table;
mod text;
mod turnover;

#[cfg(feature = "server")]
pub(crate) use status::PrintCounters;

use crate::printer::{Loss, Printer, TestPattern};
use command::{Pulse, Reset, StatusCommand};
use form::Form;
use offline::LookAhead;
use raster::Raster;
use status::StatusReporter;
use turnover::Turnover;

const DEFAULT_DRAWER_PULSE: Pulse = Pulse {
    on_ms: 200,
    off_ms: 200,
};

/// The Star interpreter, with the part of the printer's state that only this language has.
#[derive(Clone, Debug)]
pub(crate) struct Star {
    form: Form,
    turnover: Turnover,
    raster: Raster,
    status: StatusReporter,
    /// Only the first drawer's pulse can be set.
    drawer_pulse: Pulse,
    buzzer_pulse: Pulse,
    is_deselected: bool,
    /// Whether the user was told of the bytes lost since the printer stopped listening to text.
    has_reported_loss: bool,
    look_ahead: LookAhead,
}

impl Star {
    pub fn new(printer: &Printer) -> Self {
        Self {
            form: Form::new(printer),
            turnover: Turnover::default(),
            raster: Raster::default(),
            status: StatusReporter::default(),
            drawer_pulse: DEFAULT_DRAWER_PULSE,
            buzzer_pulse: Pulse::default(),
            is_deselected: false,
            has_reported_loss: false,
            look_ahead: LookAhead::default(),
        }
    }

    /// Whether rows that are already printed may yet be turned over with their page.
    #[cfg(feature = "cli")]
    pub fn turns_pages_over(&self) -> bool {
        self.turnover.is_on()
    }

    /// Makes a change to the printer, and sends its status if the host asked for every change.
    pub fn change_status(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        self.status.change(printer, change);
    }

    /// Leaves raster mode. A printer that was deselected stays so.
    pub fn end_job(&mut self, printer: &mut Printer) {
        self.raster.end_job(printer);
        self.has_reported_loss = false;
        self.look_ahead = LookAhead::default();
    }

    pub fn select(&mut self) {
        self.is_deselected = false;
    }

    /// `name` is the command's mnemonic, for messages.
    fn reset(&mut self, printer: &mut Printer, name: &str, reset: Reset) {
        let cause = format!("{name} reset the printer");
        if reset == Reset::Initialise {
            printer.flush_line();
        } else {
            self.status.run(printer, StatusCommand::ClearProgress);
            self.raster.discard(printer, Loss::Other(&cause));
        }
        printer.discard_waiting(Loss::Other(&cause));
        printer.reset_settings();
        self.form = Form::new(printer);
        if let Reset::Restart { prints_self_test } = reset {
            printer.clear_ram();
            *self = Self {
                look_ahead: self.look_ahead.after_restart(),
                ..Self::new(printer)
            };
            if prints_self_test {
                printer.print_test(TestPattern::Status);
            }
        }
    }
}
