//! What a network printer needs to know of Star in order to answer status before it draws.

use super::Star;
use super::command::{RasterCommand, Reset, StarCommand, StarDocumentStep, StatusCommand};
use super::status::PrintCounters;
use crate::command::{HasPurposes, Purpose};
use crate::printer::Printer;

impl HasPurposes for Star {
    fn command_purpose(command: &StarCommand<'_>) -> Purpose {
        match command {
            StarCommand::Status(command) => command.purpose(),
            StarCommand::SymbolSize(_) => Purpose::Question,
            StarCommand::Reset(Reset::Initialise | Reset::Cancel) => Purpose::Reset,
            StarCommand::Reset(Reset::Restart { .. }) | StarCommand::DefineLogos(_) => {
                Purpose::Restart
            }
            StarCommand::Select(true) => Purpose::Select,
            StarCommand::Select(false)
            | StarCommand::Raster(RasterCommand::Enter | RasterCommand::Leave) => {
                Purpose::Listening
            }
            _ => Purpose::Printing,
        }
    }
}

impl StatusCommand {
    fn purpose(self) -> Purpose {
        match self {
            _ if self.is_immediate() => Purpose::ImmediateStatus,
            StatusCommand::MarkProgress
            | StatusCommand::Document {
                step: StarDocumentStep::CountPrint | StarDocumentStep::Start | StarDocumentStep::End,
                ..
            } => Purpose::StatusSetting,
            _ => Purpose::Status,
        }
    }
}

impl Star {
    pub fn full_status(&self, printer: &Printer) -> [u8; 9] {
        self.status.full_status(printer.status())
    }

    pub fn is_in_raster_mode(&self) -> bool {
        self.raster.is_on()
    }

    /// The memory that the rows of an unfinished raster page take.
    pub fn held_bytes(&self) -> usize {
        self.raster.held_bytes()
    }

    pub fn print_counters(&self) -> PrintCounters {
        self.status.counters
    }

    pub fn set_print_counters(&mut self, counters: PrintCounters) {
        self.status.counters = counters;
    }

    pub fn cancel_subscriptions(&mut self) {
        self.status.is_automatic = false;
    }
}
