//! Errors for data that cannot be encoded as a barcode or symbol.

use std::fmt;

use super::symbology::Symbology;
use crate::message::advice::Advice;

/// Why data cannot be encoded. It displays as "what happened; what to do".
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SymbolError(Advice);

impl SymbolError {
    /// `problem` continues a sentence that opens with the symbology's title.
    pub(super) fn new(
        symbology: Symbology,
        problem: impl fmt::Display,
        advice: impl fmt::Display,
    ) -> Self {
        Self(Advice::new(format!("{} {problem}", symbology.title())).fix(advice.to_string()))
    }

    pub(super) fn no_data(symbology: Symbology) -> Self {
        Self::new(symbology, "has no data", "send at least one character")
    }

    /// `room` says what was too small, as in "at level H".
    pub(super) fn too_long(
        symbology: Symbology,
        length: usize,
        room: impl fmt::Display,
        advice: &str,
    ) -> Self {
        Self::new(
            symbology,
            format_args!("cannot hold these {length} bytes {room}"),
            advice,
        )
    }
}

impl fmt::Display for SymbolError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<SymbolError> for Advice {
    fn from(error: SymbolError) -> Self {
        error.0
    }
}

impl std::error::Error for SymbolError {}

/// A byte that the symbology does not allow at its position. The parser looks for these in every
/// barcode command, so the message is put together only by [`Self::explain`].
#[derive(Clone, Copy, Debug)]
pub(super) struct IllegalByte {
    pub(super) index: usize,
    pub(super) advice: &'static str,
}

impl IllegalByte {
    /// Finds the first byte that `is_legal` refuses.
    pub(super) fn check(
        data: &[u8],
        is_legal: impl Fn(u8) -> bool,
        advice: &'static str,
    ) -> Result<(), Self> {
        match data.iter().position(|&byte| !is_legal(byte)) {
            Some(index) => Err(Self { index, advice }),
            None => Ok(()),
        }
    }

    pub(super) fn explain(self, symbology: Symbology, data: &[u8]) -> SymbolError {
        let byte = data[self.index];
        let name = match byte {
            b' '..=b'~' => format!("'{}' (0x{byte:02x})", char::from(byte)),
            _ => format!("0x{byte:02x}"),
        };
        let problem = format_args!("cannot take {name} as byte {} of its data", self.index + 1);
        SymbolError::new(symbology, problem, self.advice)
    }
}
