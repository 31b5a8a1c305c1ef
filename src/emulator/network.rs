//! What a network printer needs of an [`Emulator`] in order to give each connection its own.

use super::Emulator;
use super::stream::InputState;
use crate::command::Interpreter;
use crate::escpos::{AllowedRealTime, EscPos, automatic_status};
use crate::memory::{GraphicStore, ImageKey, NvMemory};
use crate::options::Options;
use crate::printer::{Loss, Printer, Sensors};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::star::{PrintCounters, Star};

/// The part of a printer's memory that all its connections share.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct SharedMemory {
    pub nv: NvMemory,
    ram_graphics: GraphicStore,
}

impl SharedMemory {
    /// Makes the changes that led from `before` to `after`. Returns the graphics that did not fit.
    pub fn apply_changes(&mut self, before: &Self, after: &Self) -> Vec<ImageKey> {
        let mut left_out = self.nv.apply_changes(&before.nv, &after.nv);
        let ram = &mut self.ram_graphics;
        left_out.extend(ram.apply_changes(&before.ram_graphics, &after.ram_graphics));
        left_out
    }

    /// Whether both hold the same images and user data. Their maintenance counters may differ.
    pub fn has_same_contents(&self, other: &Self) -> bool {
        self.nv.logos == other.nv.logos
            && self.nv.graphics == other.nv.graphics
            && self.nv.user == other.nv.user
            && self.ram_graphics == other.ram_graphics
    }
}

/// The settings and counts that status replies depend on, and that outlast a connection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StatusSettings {
    stops_at_near_end: bool,
    is_button_locked: bool,
    allowed_real_time: AllowedRealTime,
    print_counters: PrintCounters,
}

impl StatusSettings {
    pub(super) fn of(printer: &Printer, escpos: &EscPos, star: &Star) -> Self {
        Self {
            stops_at_near_end: printer.settings().stops_at_near_end,
            is_button_locked: printer.settings().is_button_locked,
            allowed_real_time: escpos.allowed_real_time(),
            print_counters: star.print_counters(),
        }
    }

    /// If these settings take the printer offline or back, a subscribed host is told.
    pub(super) fn apply(self, printer: &mut Printer, escpos: &mut EscPos, star: &mut Star) {
        escpos.allow_real_time(self.allowed_real_time);
        star.set_print_counters(self.print_counters);
        escpos.change_status(printer, |printer| {
            let settings = printer.settings_mut();
            settings.stops_at_near_end = self.stops_at_near_end;
            settings.is_button_locked = self.is_button_locked;
        });
    }
}

/// The automatic status that a printer with these sensors sends in `language`.
pub(crate) fn full_status(options: &Options, language: Language, sensors: Sensors) -> Vec<u8> {
    let mut printer = Printer::new(options);
    printer.set_sensors(sensors);
    match language {
        Language::EscPos => automatic_status(&printer).to_vec(),
        Language::Star => Star::new(&printer).full_status(&printer).to_vec(),
    }
}

impl Emulator {
    pub(crate) fn shared_memory(&self) -> SharedMemory {
        let images = self.printer.images();
        SharedMemory {
            nv: images.nv().clone(),
            ram_graphics: images.ram_graphics().clone(),
        }
    }

    pub(crate) fn set_shared_memory(&mut self, memory: SharedMemory) {
        let images = self.printer.images_mut();
        *images.nv_mut() = memory.nv;
        images.set_ram_graphics(memory.ram_graphics);
    }

    /// How often an image has been stored, even if it was the same as the one that it replaced.
    pub(crate) fn image_definitions(&self) -> u64 {
        self.printer.images().definitions()
    }

    pub(crate) fn set_status_settings(&mut self, settings: StatusSettings) {
        let port = &mut self.port;
        settings.apply(&mut self.printer, &mut port.escpos, &mut port.star);
    }

    /// Gets ready for another host, which inherits the settings but not the subscriptions.
    pub(crate) fn change_host(&mut self) {
        self.forget_host();
        self.port
            .escpos
            .cancel_subscriptions(self.printer.profile());
        self.port.star.cancel_subscriptions();
    }

    /// If the job waits for the feed button, this is how many of its bytes have been carried out.
    pub(crate) fn waits_for_button_at(&self) -> Option<u64> {
        let is_waiting = self.port.escpos.is_waiting_for_button() && !self.is_stopped();
        is_waiting.then(|| self.port.stream.offset())
    }

    /// Whether the job could end here with nothing lost: between commands, with nothing waiting.
    pub(crate) fn can_end_without_loss(&self) -> bool {
        if self.is_stopped() {
            return true;
        }
        match &self.detection {
            None if self.port.stream.waiting().is_empty() => return self.is_at_rest(),
            Some(detection) if detection.detector.is_inside_marker() => return false,
            _ => {}
        }
        // Some input is held back to judge its language or coding. Judging it now could change the
        // outcome if more arrives, so a copy of the printer finds out what it holds.
        let mut trial = self.clone();
        trial.set_sensors(Sensors::default());
        trial.push(&[], InputState::Ended);
        trial.port.stream.waiting().is_empty() && trial.is_at_rest()
    }

    fn is_at_rest(&self) -> bool {
        self.printer.is_at_rest()
            && !self.port.escpos.is_waiting_for_button()
            && !self.port.escpos.is_recording_macro()
            && !self.port.star.is_in_raster_mode()
    }

    /// Drops what an offline printer is holding, because another connection told it to.
    pub(crate) fn drop_held_input(&mut self) {
        let cause = Loss::Other("another connection told the printer to drop its buffers");
        self.push(&[], InputState::Ended);
        if !self.port.stream.waiting().is_empty() {
            self.printer.journal_mut().report_at(
                Code::UnprintedData,
                self.port.stream.offset(),
                cause
                    .explain("the rest of the job was", "it")
                    .fix("send it again"),
            );
        }
        self.port
            .stream
            .drop_waiting(Some("dropped"), "dropped by a real-time command");
        self.printer.discard_waiting(cause);
    }

    /// Roughly the memory that the job in hand takes.
    pub(crate) fn held_bytes(&self) -> usize {
        let undetected = self.detection.as_ref().map_or(0, |start| start.held.len());
        self.printer.held_bytes()
            + self.port.star.held_bytes()
            + self.port.stream.held_bytes()
            + undetected
    }
}
