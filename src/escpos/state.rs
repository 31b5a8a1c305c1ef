//! The part of the printer's state that only ESC/POS has.

use super::serial::Serial;
use super::units::Units;
use crate::printer::{BarcodeStyle, Memory, Printer, SymbolKind};
use crate::profile::Profile;
use crate::receipt::sheet::Font;

/// The ESC/POS interpreter.
#[derive(Clone, Debug)]
pub(crate) struct EscPos {
    pub(super) modes: Modes,
    pub(super) macro_bytes: Vec<u8>,
    /// Where the recording of a macro began, while it lasts.
    pub(super) recording: Option<Recording>,
    pub(super) is_deselected: bool,
    /// Nothing more is processed until the job ends, which stands for switching off and on.
    pub(super) is_shut_down: bool,
    /// Whether bytes lost since then, or since being deselected, have been reported.
    pub(super) has_reported_loss: bool,
    /// The list of keys that the host is fetching, and the block it was last sent.
    pub(super) key_list: Option<(Memory, usize)>,
}

#[derive(Clone, Debug)]
pub(super) struct Recording {
    pub offset: u64,
    pub has_overflowed: bool,
}

/// What `ESC @` resets.
#[derive(Clone, Debug)]
pub(super) struct Modes {
    pub units: Units,
    pub barcode: BarcodeStyle,
    pub barcode_offset_dots: u8,
    pub clone_symbol: SymbolKind,
    pub serial: Serial,
    pub allows_pulse: bool,
    pub allows_shutdown: bool,
    /// The kinds of change that send a status unasked.
    pub status_mask: u8,
    pub sends_extended_status: bool,
    pub sends_offline_notices: bool,
}

impl Modes {
    pub fn new(profile: &Profile) -> Self {
        Self {
            units: Units::default(),
            barcode: BarcodeStyle {
                narrow_dots: 3,
                wide_dots: 8,
                height_dots: 162,
                has_text_above: false,
                has_text_below: false,
                font: (Font::A, profile.fonts[0]),
            },
            barcode_offset_dots: 0,
            clone_symbol: SymbolKind::Qr,
            serial: Serial::default(),
            allows_pulse: true,
            allows_shutdown: false,
            status_mask: 0,
            sends_extended_status: false,
            sends_offline_notices: false,
        }
    }
}

impl EscPos {
    pub fn new(profile: &Profile) -> Self {
        Self {
            modes: Modes::new(profile),
            macro_bytes: Vec::new(),
            recording: None,
            is_deselected: false,
            is_shut_down: false,
            has_reported_loss: false,
            key_list: None,
        }
    }

    /// `cause` says why, should that lose anything that was waiting to be printed.
    pub(super) fn initialise(&mut self, printer: &mut Printer, cause: &str) {
        printer.discard_waiting(cause);
        printer.reset_settings();
        printer.ram.forget_glyphs();
        printer.ram.forget_downloaded();
        self.modes = Modes::new(&printer.profile);
    }

    /// As if the power had been off: all that is not in NV memory goes.
    pub(super) fn restart(&mut self, printer: &mut Printer, cause: &str) {
        self.initialise(printer, cause);
        printer.ram = Default::default();
        *self = Self::new(&printer.profile);
    }
}
