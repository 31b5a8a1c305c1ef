//! The kinds of XML that printers take.

use crate::profile::Language;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Epos,
    WebPrnt,
}

impl Dialect {
    pub fn title(self) -> &'static str {
        match self {
            Self::Epos => "ePOS-Print XML",
            Self::WebPrnt => "Star WebPRNT XML",
        }
    }

    /// The language of the printers that take it.
    pub fn language(self) -> Language {
        match self {
            Self::Epos => Language::EscPos,
            Self::WebPrnt => Language::Star,
        }
    }
}
