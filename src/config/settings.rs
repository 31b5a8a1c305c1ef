//! Everything that a user can say about how a receipt is printed and checked.

use super::masks::Masks;
use super::printer::PrinterSettings;

/// The settings from the flags, from a `tearoff.toml`, or from both.
#[derive(Clone, Debug, Default)]
pub(crate) struct UserSettings {
    pub printer: PrinterSettings,
    pub masks: Masks,
    /// Whether a warning counts as a failure.
    pub is_strict: Option<bool>,
}

impl UserSettings {
    /// These settings after those of `base`, so that they win. Lists are added together.
    pub fn or(&self, mut base: UserSettings) -> UserSettings {
        base.printer
            .written
            .extend_from_slice(&self.printer.written);
        base.masks.extend(&self.masks);
        base.is_strict = self.is_strict.or(base.is_strict);
        base
    }
}
