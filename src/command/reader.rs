//! Reads a command's parameters.

use std::fmt;
use std::ops::RangeInclusive;

use crate::printer::{Order, Picture};
use crate::profile::{CommandSet, Profile, Set};
use crate::symbol::Symbology;

/// The one way back from the printer to the parser: the few facts that decide where a command ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing<'p> {
    pub profile: &'p Profile,
    pub commands: Set<CommandSet>,
    /// In the middle of a line, a printer stops reading a barcode or a raster image early.
    pub takes_blocks: bool,
    /// The widest that a user-defined character may be.
    pub cell_dots: u32,
    pub listening: Listening,
}

impl<'p> Framing<'p> {
    /// For looking at bytes without running them: every command is known, and nothing is in the way.
    pub fn lenient(profile: &'p Profile) -> Self {
        Self {
            profile,
            commands: Set::FULL,
            takes_blocks: true,
            cell_dots: 12,
            listening: Listening::Normally,
        }
    }
}

/// Which commands the printer is looking for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Listening {
    #[default]
    Normally,
    /// Also for the host's answer to a list of keys.
    ForHandshake,
    /// Only for the command that selects it again, and for real-time commands.
    Deselected,
    /// Only for the commands of Star's raster mode.
    ForRaster,
}

/// Why a command's parameters could not be read to the end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The command is at least this long, and has not all arrived.
    Needs(usize),
    /// The parameter just read had this value.
    Bad(u32, Allowed),
    /// The parameter just read asks for something that the model lacks.
    Lacks(String),
    /// The whole command was read, but the model lacks it, or nobody knows it.
    Skips {
        is_known: bool,
    },
    MidLine,
}

/// The values that a parameter may have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Allowed {
    Range(RangeInclusive<u32>),
    /// Up to this, as a number or as its ASCII digit.
    Digit(u8),
    Words(&'static str),
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Allowed::Range(range) if range.start() == range.end() => write!(f, "{}", range.start()),
            Allowed::Range(range) => write!(f, "{} to {}", range.start(), range.end()),
            Allowed::Digit(highest) => write!(f, "0 to {highest}, or the same as an ASCII digit"),
            Allowed::Words(words) => f.write_str(words),
        }
    }
}

/// The values that fill the gaps in a command's meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shown<'a> {
    pub(super) numbers: [i32; 8],
    pub(super) count: usize,
    pub(super) name: &'static str,
    pub(super) data: &'a [u8],
}

/// `byte`, `word` and `take` only read. The other methods also show what they read in the command's meaning.
#[derive(Debug)]
pub(crate) struct Reader<'a, 'p> {
    pub framing: &'p Framing<'p>,
    pub(super) input: &'a [u8],
    pub(super) position: usize,
    pub(super) shown: Shown<'a>,
}

impl<'a> Reader<'a, '_> {
    pub fn take(&mut self, count: usize) -> Result<&'a [u8], Stop> {
        let end = self.position.saturating_add(count);
        let bytes = self.input.get(self.position..end).ok_or(Stop::Needs(end))?;
        self.position = end;
        Ok(bytes)
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N], Stop> {
        Ok(self.take(N)?.try_into().expect("as many as were taken"))
    }

    pub fn byte(&mut self) -> Result<u8, Stop> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Result<u16, Stop> {
        self.array().map(u16::from_le_bytes)
    }

    /// The bytes that have arrived and are not read yet.
    pub fn ahead(&self) -> &'a [u8] {
        &self.input[self.position..]
    }

    pub fn needs_more(&self) -> Stop {
        Stop::Needs(self.input.len() + 1)
    }

    pub fn peek(&self) -> Result<u8, Stop> {
        self.ahead()
            .first()
            .copied()
            .ok_or_else(|| self.needs_more())
    }

    /// Bytes that have one legal value.
    pub fn expect(&mut self, bytes: &[u8]) -> Result<(), Stop> {
        bytes
            .iter()
            .try_for_each(|&expected| checked(self.byte()?, expected..=expected).map(drop))
    }

    /// The bytes before `end`, which is read too and must come within `most` of them.
    pub fn until(&mut self, end: u8, most: usize) -> Result<&'a [u8], Stop> {
        let window = &self.ahead()[..self.ahead().len().min(most + 1)];
        match memchr::memchr(end, window) {
            Some(length) => Ok(&self.take(length + 1)?[..length]),
            None if window.len() > most => Err(bad(
                self.take(most + 1)?[most],
                "the byte that ends the data, which is too long without it",
            )),
            None => Err(self.needs_more()),
        }
    }

    pub fn show<T: Copy + Into<i64>>(&mut self, value: T) -> T {
        if let Some(slot) = self.shown.numbers.get_mut(self.shown.count) {
            *slot = value.into().clamp(i32::MIN.into(), i32::MAX.into()) as i32;
            self.shown.count += 1;
        }
        value
    }

    pub fn show_name(&mut self, name: &'static str) {
        self.shown.name = name;
    }

    pub fn show_data(&mut self, data: &'a [u8]) -> &'a [u8] {
        self.shown.data = data;
        data
    }

    /// Any byte.
    pub fn number(&mut self) -> Result<u8, Stop> {
        self.within(0..=255)
    }

    /// Any two bytes, low first.
    pub fn number16(&mut self) -> Result<u32, Stop> {
        self.within16(0..=0xffff)
    }

    pub fn signed16(&mut self) -> Result<i16, Stop> {
        self.word().map(|word| self.show(word.cast_signed()))
    }

    pub fn within(&mut self, range: RangeInclusive<u8>) -> Result<u8, Stop> {
        checked(self.byte()?, range).map(|value| self.show(value))
    }

    pub fn within16(&mut self, range: RangeInclusive<u32>) -> Result<u32, Stop> {
        checked(u32::from(self.word()?), range).map(|value| self.show(value))
    }

    /// Which of the `count` codes from `first` on the next byte is.
    pub fn index_from(&mut self, first: u8, count: u8) -> Result<u8, Stop> {
        checked(self.byte()?, first..=first + (count - 1)).map(|value| self.show(value - first))
    }

    /// A number up to `highest`, which may be sent as its ASCII digit.
    pub fn digit(&mut self, highest: u8) -> Result<u8, Stop> {
        let byte = self.byte()?;
        let value = digit_value(byte);
        if value <= highest {
            Ok(self.show(value))
        } else {
            Err(Stop::Bad(byte.into(), Allowed::Digit(highest)))
        }
    }

    /// 0 or 1, as a number or a digit.
    pub fn switch(&mut self) -> Result<bool, Stop> {
        Ok(self.digit(1)? == 1)
    }

    /// A byte of which only the lowest bit counts.
    pub fn low_bit(&mut self) -> Result<bool, Stop> {
        self.byte().map(|byte| self.show(byte & 1 == 1))
    }

    /// An image's enlargement across and down: bit 0 doubles the one, bit 1 the other.
    pub fn scale(&mut self) -> Result<(u32, u32), Stop> {
        self.digit(3)
            .map(|mode| (1 + u32::from(mode & 1), 1 + u32::from(mode >> 1)))
    }

    /// Shows the size.
    pub fn picture(
        &mut self,
        order: Order,
        width_dots: u32,
        height_dots: u32,
    ) -> Result<Picture<'a>, Stop> {
        let data = self.take(order.data_bytes(width_dots, height_dots))?;
        Ok(Picture {
            data,
            width_dots: self.show(width_dots),
            height_dots: self.show(height_dots),
            order,
        })
    }

    /// A size of at least 1, in two bytes.
    pub fn size(&mut self, most: u32) -> Result<u32, Stop> {
        checked(u32::from(self.word()?), 1..=most)
    }

    /// The rest of a function whose length was declared.
    pub fn rest(&mut self) -> &'a [u8] {
        let rest = self.ahead();
        self.position = self.input.len();
        self.show_data(rest)
    }

    /// Shows its name.
    pub fn symbology(&mut self, symbology: Symbology) -> Result<Symbology, Stop> {
        self.show_name(symbology.title());
        let is_known = self.framing.profile.symbologies.has(symbology);
        if is_known {
            Ok(symbology)
        } else {
            Err(Stop::Lacks(symbology.title().to_owned()))
        }
    }
}

/// What a parameter means if it may be sent as an ASCII digit, hex digits included.
pub(crate) fn digit_value(byte: u8) -> u8 {
    match byte {
        b'0'..=b'9' => byte - b'0',
        b'A'..=b'F' => byte - b'A' + 10,
        _ => byte,
    }
}

pub(crate) fn checked<T: Copy + PartialOrd + Into<u32>>(
    value: T,
    range: RangeInclusive<T>,
) -> Result<T, Stop> {
    match range.contains(&value) {
        true => Ok(value),
        false => Err(Stop::Bad(
            value.into(),
            Allowed::Range((*range.start()).into()..=(*range.end()).into()),
        )),
    }
}

pub(crate) fn bad(value: impl Into<u32>, allowed: &'static str) -> Stop {
    Stop::Bad(value.into(), Allowed::Words(allowed))
}
