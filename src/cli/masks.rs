//! The flags that `test` and `diff` share.

use crate::config::PrinterSettings;
use crate::message::error::SetupError;
use crate::snapshot::{Masks, Settings, parse_pattern, parse_rect};

#[derive(Debug, clap::Args)]
pub(super) struct MaskFlags {
    /// Hide the characters of a line that match, and any symbol whose data does
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    mask: Vec<String>,
    /// Hide a box of the picture, given in dots
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT")]
    mask_rect: Vec<String>,
}

impl MaskFlags {
    pub fn settings(
        &self,
        setup: &PrinterSettings,
        is_strict: bool,
    ) -> Result<Settings, SetupError> {
        let patterns = self
            .mask
            .iter()
            .map(|pattern| parse_pattern(pattern))
            .collect::<Result<_, _>>()?;
        let rects = self
            .mask_rect
            .iter()
            .map(|rect| parse_rect(rect))
            .collect::<Result<_, _>>()?;
        Ok(Settings {
            setup: setup.clone(),
            masks: Masks { patterns, rects },
            is_strict,
        })
    }
}
