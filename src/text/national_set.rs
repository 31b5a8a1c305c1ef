//! The national variants of ASCII that `ESC R` selects. The tables come from
//! `codepages/national-sets.txt`.

use std::fmt;

use super::coding::Multibyte;

include!(concat!(env!("OUT_DIR"), "/national_sets.rs"));

/// What the bytes 20 to 7F mean. The default is USA, which is ASCII.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct NationalSet(u8);

impl NationalSet {
    /// The set that `ESC R n` selects in ESC/POS.
    pub(crate) fn escpos(n: u8) -> Option<Self> {
        Self::numbered(&ESCPOS_NUMBERS, n)
    }

    /// The set that `ESC R n` selects on a Star printer.
    pub(crate) fn star(n: u8) -> Option<Self> {
        Self::numbered(&STAR_NUMBERS, n)
    }

    /// The set that has the number `n`, given each set's number in one command language.
    fn numbered(numbers: &[Option<u8>], n: u8) -> Option<Self> {
        let index = numbers.iter().position(|&number| number == Some(n))?;
        Some(Self(index as u8))
    }

    pub(crate) fn name(self) -> &'static str {
        name_of(self.0)
    }

    /// The character of a byte from 20 to 7F; 7F prints as a space.
    #[inline]
    pub(crate) fn decode(self, byte: u8) -> char {
        LOW_HALVES[usize::from(self.0)][usize::from(byte & 0x7F)]
    }

    /// The multi-byte set of the printers sold where this set is used.
    pub(crate) fn implied_multibyte(self) -> Option<Multibyte> {
        match self.name() {
            "Japan" => Some(Multibyte::ShiftJis),
            "Korea" => Some(Multibyte::EucKr),
            "China" => Some(Multibyte::Gb18030),
            _ => None,
        }
    }
}

impl fmt::Debug for NationalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
