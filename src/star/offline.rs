//! Obeys the commands that cannot wait while the printer is offline and holds its input.
//!
//! ESC/POS has a scanner for its real-time commands. Star's are ordinary commands, so the held
//! input has to be framed ahead of its turn in order to find them.

use super::Star;
use super::command::{RasterCommand, StarCommand, StarGrammar};
use crate::command::{Body, Frame, Framing, Interpreter, Listening};
use crate::printer::Printer;
use crate::profile::CommandSet;

/// How far the held input has been searched.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LookAhead {
    /// The immediate commands before this offset have been carried out already.
    obeyed_until: u64,
    /// What the printer will listen for at that offset, if the held input changes it.
    listening: Option<Listening>,
}

impl LookAhead {
    /// Whether the command being carried out was already found while the printer was offline.
    pub fn has_passed(&self, printer: &Printer) -> bool {
        printer.journal().source().start < self.obeyed_until
    }

    /// Call this after each command, so that the search ends once the printer has caught up.
    pub fn catch_up(&mut self, printer: &Printer) {
        if printer.journal().source().end >= self.obeyed_until {
            self.listening = None;
        }
    }

    /// A restart must not make the printer obey those commands a second time.
    pub fn after_restart(self) -> Self {
        Self {
            listening: None,
            ..self
        }
    }
}

impl Star {
    /// The framing for the next command of the held input.
    pub fn framing_ahead<'p>(&self, printer: &'p Printer) -> Framing<'p> {
        Framing {
            listening: self.look_ahead.listening.unwrap_or(self.listening()),
            ..self.framing(printer)
        }
    }

    /// Obeys a frame of the held input, if it is a command that cannot wait.
    pub fn obey_early(&mut self, printer: &mut Printer, frame: &Frame<'_, StarGrammar>) {
        match frame.body {
            Body::Command(StarCommand::Status(command)) if command.is_immediate() => {
                self.status.run(printer, command);
            }
            Body::Command(StarCommand::Drawer(drawer)) if opens_on_arrival(printer, frame.name) => {
                self.open_drawer(printer, drawer);
            }
            Body::Command(StarCommand::Raster(RasterCommand::Enter)) => {
                self.look_ahead.listening = Some(Listening::ForRaster);
            }
            Body::Command(StarCommand::Raster(RasterCommand::Leave)) => {
                self.look_ahead.listening = Some(Listening::Normally);
            }
            _ => {}
        }
        self.look_ahead.obeyed_until = printer.journal().source().end;
    }
}

/// The SRP-350 makes only BEL wait its turn. Star's own printers make every drawer command wait.
pub(super) fn opens_on_arrival(printer: &Printer, name: &str) -> bool {
    name != "BEL" && printer.profile().commands.has(CommandSet::StarSrp350)
}
