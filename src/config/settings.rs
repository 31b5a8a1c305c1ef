//! Everything that a user can say about how a receipt is printed and checked.

use super::masks::Masks;
use super::printer::PrinterSettings;

/// The settings from the flags, from a `tearoff.toml`, or from both.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub printer: PrinterSettings,
    pub masks: Masks,
    /// Whether a warning counts as a failure.
    pub is_strict: bool,
}

#[cfg(feature = "cli")]
impl Settings {
    /// These settings, and those of `base` wherever these say nothing. Lists are added together.
    pub(super) fn or(&self, mut base: Settings) -> Settings {
        base.masks.extend(&self.masks);
        Settings {
            printer: self.printer.clone().or(base.printer),
            masks: base.masks,
            is_strict: self.is_strict || base.is_strict,
        }
    }
}
