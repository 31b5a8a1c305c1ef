//! CODE128's symbol values: what they mean in each code set, and their bars.

use crate::symbol::linear::barcode::{elements_of_pattern, hri_character, latin1};
use crate::symbol::linear::gs1;

pub(super) const SHIFT: u8 = 98;
const FNC1: u8 = 102;
const FNC2: u8 = 97;
const FNC3: u8 = 96;
const START_A: u8 = 103;
const STOP: u8 = 106;

/// The widths of each value's bars and spaces, one hexadecimal digit for each.
#[rustfmt::skip]
const PATTERNS: [u32; 107] = [
    0x212222, 0x222122, 0x222221, 0x121223, 0x121322, 0x131222, 0x122213, 0x122312,
    0x132212, 0x221213, 0x221312, 0x231212, 0x112232, 0x122132, 0x122231, 0x113222,
    0x123122, 0x123221, 0x223211, 0x221132, 0x221231, 0x213212, 0x223112, 0x312131,
    0x311222, 0x321122, 0x321221, 0x312212, 0x322112, 0x322211, 0x212123, 0x212321,
    0x232121, 0x111323, 0x131123, 0x131321, 0x112313, 0x132113, 0x132311, 0x211313,
    0x231113, 0x231311, 0x112133, 0x112331, 0x132131, 0x113123, 0x113321, 0x133121,
    0x313121, 0x211331, 0x231131, 0x213113, 0x213311, 0x213131, 0x311123, 0x311321,
    0x331121, 0x312113, 0x312311, 0x332111, 0x314111, 0x221411, 0x431111, 0x111224,
    0x111422, 0x121124, 0x121421, 0x141122, 0x141221, 0x112214, 0x112412, 0x122114,
    0x122411, 0x142112, 0x142211, 0x241211, 0x221114, 0x413111, 0x241112, 0x134111,
    0x111242, 0x121142, 0x121241, 0x114212, 0x124112, 0x124211, 0x411212, 0x421112,
    0x421211, 0x212141, 0x214121, 0x412121, 0x111143, 0x111341, 0x131141, 0x114113,
    0x114311, 0x411113, 0x411311, 0x113141, 0x114131, 0x311141, 0x411131, 0x211412,
    0x211214, 0x211232, 0x233111,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Set {
    A,
    B,
    C,
}

impl Set {
    pub(super) const ALL: [Self; 3] = [Self::A, Self::B, Self::C];

    pub(super) fn start(self) -> u8 {
        START_A + self as u8
    }

    /// The value that changes to this set from another.
    pub(super) fn latch(self) -> u8 {
        101 - self as u8
    }

    /// The set that a shift borrows a character from.
    pub(super) fn shifted(self) -> Self {
        match self {
            Self::A => Self::B,
            Self::B => Self::A,
            Self::C => Self::C,
        }
    }

    /// The value of a character, if this set has it. In set C, `byte` is a number from 0 to 99.
    pub(super) fn value(self, byte: u8) -> Option<u8> {
        match (self, byte) {
            (Self::A, ..32) => Some(byte + 64),
            (Self::A, 32..96) | (Self::B, 32..128) => Some(byte - 32),
            (Self::C, ..100) => Some(byte),
            _ => None,
        }
    }

    /// The value of FNC1 to FNC4, if this set has it. FNC4 is the value that would latch to this
    /// set.
    pub(super) fn function(self, number: u8) -> Option<u8> {
        match (self, number) {
            (_, 1) => Some(FNC1),
            (Self::C, _) => None,
            (_, 2) => Some(FNC2),
            (_, 3) => Some(FNC3),
            _ => Some(self.latch()),
        }
    }
}

/// The bars and spaces of `values`, which begin with a start character. The check character and the
/// stop are added.
pub(super) fn elements(values: &[u8]) -> Vec<u8> {
    let mut sum = 0;
    for (position, &value) in values.iter().enumerate() {
        sum += position.max(1) * usize::from(value);
    }
    let check = (sum % 103) as u8;

    let mut elements = Vec::with_capacity(6 * (values.len() + 2) + 1);
    for &value in values.iter().chain(&[check, STOP]) {
        elements.extend(elements_of_pattern(PATTERNS[usize::from(value)]));
    }
    // The stop has a seventh element, a bar two modules wide.
    elements.push(2);
    elements
}

/// A symbol's values as text.
pub(super) struct ScannedText {
    /// The text to print beside the bars, with spaces for functions and control codes.
    pub(super) hri: String,
    /// What a scanner reads.
    pub(super) data: String,
}

/// Reads `values`, which begin with a start character, as a scanner does. `spells_fnc4` says that
/// the job wrote each FNC4 itself, in which case it takes a space in the printed text.
pub(super) fn read(values: &[u8], spells_fnc4: bool) -> ScannedText {
    let mut hri = String::with_capacity(2 * values.len());
    let mut bytes = Vec::with_capacity(2 * values.len());
    let mut latched = Set::ALL[usize::from(values[0] - START_A)];
    let mut shift = false;
    // One FNC4 flips the high bit of the next character. Two in a row flip it until the next two.
    let mut high_once = false;
    let mut high_latched = false;
    for &value in &values[1..] {
        let set = if std::mem::take(&mut shift) {
            latched.shifted()
        } else {
            latched
        };
        match (set, value) {
            (Set::C, ..100) => {
                let digits = [b'0' + value / 10, b'0' + value % 10];
                bytes.extend(digits);
                hri.extend(digits.map(char::from));
            }
            (_, ..FNC3) => {
                let low = if set == Set::A && value >= 64 {
                    value - 64
                } else {
                    value + 32
                };
                let is_high = high_latched != high_once;
                high_once = false;
                let byte = if is_high { low | 0x80 } else { low };
                bytes.push(byte);
                hri.push(hri_character(byte));
            }
            (_, FNC1) => {
                bytes.push(gs1::SEPARATOR);
                hri.push(' ');
            }
            (_, FNC2 | FNC3) => hri.push(' '),
            (_, SHIFT) => shift = true,
            // The value that would latch to the current set is FNC4.
            _ if value == set.latch() => {
                if high_once {
                    high_latched = !high_latched;
                }
                high_once = !high_once;
                if spells_fnc4 {
                    hri.push(' ');
                }
            }
            _ => latched = Set::ALL[usize::from(Set::A.latch() - value)],
        }
    }
    let data = if values.get(1) == Some(&FNC1) {
        gs1::bracketed(&bytes[1..])
    } else {
        latin1(&bytes)
    };
    ScannedText { hri, data }
}
