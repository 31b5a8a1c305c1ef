//! The national variants of ASCII that `ESC R` selects. The tables come from `codepages/national-sets.txt`.

use std::fmt;

use super::coding::Multibyte;

include!(concat!(env!("OUT_DIR"), "/national_sets.rs"));

/// What the bytes 20 to 7F mean. The default is USA, which is ASCII.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct NationalSet(u8);

impl NationalSet {
    pub(crate) fn escpos(n: u8) -> Option<Self> {
        Self::numbered(&ESCPOS_NUMBERS, n)
    }

    pub(crate) fn star(n: u8) -> Option<Self> {
        Self::numbered(&STAR_NUMBERS, n)
    }

    fn numbered(numbers: &[Option<u8>], n: u8) -> Option<Self> {
        (0..)
            .zip(numbers)
            .find(|&(_, &number)| number == Some(n))
            .map(|(index, _)| Self(index))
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
