//! All that a user can say about how receipts are checked.

use super::mask::Masks;
use crate::config::PrinterSettings;

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub setup: PrinterSettings,
    pub masks: Masks,
    /// Whether a warning fails the check.
    pub is_strict: bool,
}

#[cfg(feature = "cli")]
impl Settings {
    /// These settings, and those of `base` wherever these say nothing. Lists are added together.
    pub(super) fn or(&self, mut base: Settings) -> Settings {
        base.masks.extend(&self.masks);
        Settings {
            setup: self.setup.clone().or(base.setup),
            masks: base.masks,
            is_strict: self.is_strict || base.is_strict,
        }
    }
}
