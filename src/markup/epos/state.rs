//! What the elements so far have set, where a later one needs to know.

use encoding_rs::Encoding;

use crate::text::Coding;

#[derive(Default)]
pub(super) struct State {
    pub is_forced: bool,
    pub is_on_page: bool,
    pub is_turning: bool,
    pub has_reset: bool,
    pub recovers: bool,
    pub text: EposTextSettings,
    pub levels: Levels,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Ink {
    None,
    #[default]
    First,
    /// No printer has a third colour, so the third and the fourth count as this.
    Second,
}

#[derive(Clone, Copy, Default)]
pub(super) enum Script {
    #[default]
    SingleByte,
    /// The printer's UTF-8 fonts.
    Any,
    Multibyte(Coding, &'static Encoding),
}

#[derive(Default)]
pub(super) struct EposTextSettings {
    pub script: Script,
    pub ink: Ink,
}

/// The correction levels. They are sent with every symbol, as their defaults are not ESC/POS's.
#[derive(Clone, Copy)]
pub(super) struct Levels {
    /// This counts from L as 0.
    pub qr: u8,
    pub pdf417: u8,
    pub aztec_percent: u8,
}

impl Default for Levels {
    fn default() -> Self {
        Self {
            qr: 1,
            pdf417: 1,
            aztec_percent: 23,
        }
    }
}
