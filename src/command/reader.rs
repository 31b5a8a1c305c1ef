//! Reads a command's parameters.

use std::cell::Cell;
use std::fmt;
use std::ops::RangeInclusive;

use super::declared::{Declared, Grid, PayloadContent};
use crate::message::advice::Fix;
use crate::paper::Rect;
use crate::printer::{DotOrder, Scale, SentPicture};
use crate::profile::{ChoiceSet, CommandSet, Profile};
use crate::symbol::Symbology;

/// The few facts about the printer that decide where a command ends.
///
/// This is all that the parser ever learns of the printer's state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Framing<'p> {
    pub profile: &'p Profile,
    pub commands: ChoiceSet<CommandSet>,
    /// In the middle of a line, a printer stops reading a barcode or a raster image early.
    pub can_print_block: bool,
    /// The widest that a user-defined character may be.
    pub cell_dots: u32,
    pub listening: Listening,
}

impl<'p> Framing<'p> {
    /// The framing for looking at bytes without running them, in which every command is known.
    pub fn lenient(profile: &'p Profile) -> Self {
        Self {
            profile,
            commands: ChoiceSet::FULL,
            can_print_block: true,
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
    /// It also listens for the host's answer to a list of keys.
    ForHandshake,
    /// It listens only for the command that selects it again, and for real-time commands.
    Deselected,
    /// It listens only for the commands of Star's raster mode.
    ForRaster,
    /// It prints every byte in hex, and listens only for real-time commands.
    ForHexDump,
}

/// Why a command's parameters could not be read to the end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum ParameterError {
    /// The command is at least this long, and has not all arrived.
    Incomplete(usize),
    /// The parameter just read had this value.
    OutOfRange(u32, Allowed),
    /// The parameter just read asks for something that the model lacks.
    Unsupported(String),
    /// The same, where that parameter is the command's last, so that nothing is left to print.
    UnsupportedChoice(String),
    /// The model has no code page of this number.
    NoSuchCodePage(u8),
    /// The whole command was read, but the model lacks it, or nobody knows it.
    Skipped {
        is_known: bool,
    },
    MidLine,
}

/// The values that a parameter may have.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Allowed {
    Range(RangeInclusive<u32>),
    /// Any value up to this one, as a number or as its ASCII digit.
    Digit(u8),
    /// The height of an image, on a model that prints no more rows than this at once.
    Rows(u32),
    Words(&'static str),
}

impl Allowed {
    pub(super) fn fix(&self) -> Option<Fix> {
        let (least, most) = match self {
            Allowed::Range(range) => (*range.start(), *range.end()),
            Allowed::Digit(highest) => (0, u32::from(*highest)),
            Allowed::Rows(most) => (1, *most),
            Allowed::Words(_) => return None,
        };
        Some(Fix::SetParameter { least, most })
    }
}

impl fmt::Display for Allowed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Allowed::Range(range) if range.start() == range.end() => write!(f, "{}", range.start()),
            Allowed::Range(range) => write!(f, "{} to {}", range.start(), range.end()),
            Allowed::Digit(highest) => write!(f, "0 to {highest}, or the same as an ASCII digit"),
            Allowed::Rows(most) => write!(
                f,
                "at most {most} rows, which is this model's greatest height, and split a \
                 taller picture into parts"
            ),
            Allowed::Words(words) => f.write_str(words),
        }
    }
}

/// The values that fill the gaps in a command's meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct MeaningValues<'a> {
    pub(super) numbers: [i32; 8],
    pub(super) count: usize,
    pub(super) name: &'static str,
    pub(super) data: &'a [u8],
}

/// Reads the parameters of one command.
///
/// `take`, `array`, `byte` and `word` only read. Most other methods also "show" what they read: the
/// value fills the next gap in the command's meaning, which `tearoff dump` prints.
#[derive(Clone, Debug)]
pub(crate) struct Reader<'a, 'p> {
    pub framing: &'p Framing<'p>,
    pub(super) input: &'a [u8],
    pub(super) position: usize,
    pub(super) values: MeaningValues<'a>,
    /// Where to note the data that the command declares, if anyone has asked.
    pub(super) declared: Option<&'p Cell<Option<Declared>>>,
    /// Whether to read on past a parameter that is out of range, so as to reach the data.
    pub(super) takes_any_value: bool,
}

impl<'a, 'p> Reader<'a, 'p> {
    pub(super) fn new(framing: &'p Framing<'p>, input: &'a [u8], position: usize) -> Self {
        Self {
            framing,
            input,
            position,
            values: MeaningValues::default(),
            declared: None,
            takes_any_value: false,
        }
    }

    /// Says that `length` bytes of data start here. In a function, 0 stands for all the rest.
    pub fn declare(&self, content: PayloadContent, length: usize) {
        if let Some(declared) = self.declared {
            declared.set(Some(Declared::plain(content, self.position, length)));
        }
    }

    /// Declares `length` bytes of data, and takes them.
    pub fn data(
        &mut self,
        content: PayloadContent,
        length: usize,
    ) -> Result<&'a [u8], ParameterError> {
        self.declare(content, length);
        self.take(length)
    }

    /// Declares the dots of a picture, and reads them.
    pub fn dots(
        &mut self,
        content: PayloadContent,
        order: DotOrder,
        width_dots: u32,
        height_dots: u32,
    ) -> Result<SentPicture<'a>, ParameterError> {
        if let Some(declared) = self.declared {
            let length = order.data_bytes(width_dots, height_dots);
            declared.set(Some(Declared {
                grid: Some(Grid::of(order, width_dots, height_dots)),
                ..Declared::plain(content, self.position, length)
            }));
        }
        self.picture(order, width_dots, height_dots)
    }

    /// The `outcome` of checking `value`, unless any value will do.
    pub(super) fn unless_any<T>(
        &self,
        value: T,
        outcome: Result<T, ParameterError>,
    ) -> Result<T, ParameterError> {
        outcome.or_else(|error| {
            if self.takes_any_value {
                Ok(value)
            } else {
                Err(error)
            }
        })
    }

    /// Reads a byte in `range`, without showing it.
    pub(super) fn byte_in(&mut self, range: RangeInclusive<u8>) -> Result<u8, ParameterError> {
        let byte = self.byte()?;
        self.unless_any(byte, checked(byte, range))
    }

    pub(super) fn function_length(&mut self, length_bytes: usize) -> Result<usize, ParameterError> {
        let digits = self.take(length_bytes)?.iter().rev();
        Ok(digits.fold(0, |length, &byte| length << 8 | usize::from(byte)))
    }

    pub fn take(&mut self, count: usize) -> Result<&'a [u8], ParameterError> {
        let end = self.position.saturating_add(count);
        let bytes = self
            .input
            .get(self.position..end)
            .ok_or(ParameterError::Incomplete(end))?;
        self.position = end;
        Ok(bytes)
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N], ParameterError> {
        Ok(self.take(N)?.try_into().expect("as many as were taken"))
    }

    pub fn byte(&mut self) -> Result<u8, ParameterError> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Result<u16, ParameterError> {
        self.array().map(u16::from_le_bytes)
    }

    /// The bytes that have arrived and are not read yet.
    pub fn ahead(&self) -> &'a [u8] {
        &self.input[self.position..]
    }

    pub fn needs_more(&self) -> ParameterError {
        ParameterError::Incomplete(self.input.len() + 1)
    }

    pub fn peek(&self) -> Result<u8, ParameterError> {
        self.ahead()
            .first()
            .copied()
            .ok_or_else(|| self.needs_more())
    }

    /// Reads bytes that each have only one legal value.
    pub fn expect(&mut self, bytes: &[u8]) -> Result<(), ParameterError> {
        for &expected in bytes {
            self.byte_in(expected..=expected)?;
        }
        Ok(())
    }

    /// Reads up to and including the byte `end`, and returns the at most `most` bytes before it.
    pub fn until(&mut self, end: u8, most: usize) -> Result<&'a [u8], ParameterError> {
        self.declare(PayloadContent::EndedBy(end), 0);
        let window = &self.ahead()[..self.ahead().len().min(most + 1)];
        match memchr::memchr(end, window) {
            Some(length) => Ok(&self.take(length + 1)?[..length]),
            None if window.len() > most => Err(out_of_range(
                self.take(most + 1)?[most],
                "the byte that ends the data, which is too long without it",
            )),
            None => Err(self.needs_more()),
        }
    }

    pub fn show<T: Copy + Into<i64>>(&mut self, value: T) -> T {
        if let Some(slot) = self.values.numbers.get_mut(self.values.count) {
            *slot = value.into().clamp(i32::MIN.into(), i32::MAX.into()) as i32;
            self.values.count += 1;
        }
        value
    }

    pub fn show_name(&mut self, name: &'static str) {
        self.values.name = name;
    }

    pub fn show_data(&mut self, data: &'a [u8]) -> &'a [u8] {
        self.values.data = data;
        data
    }

    /// Reads a number of one byte.
    pub fn number(&mut self) -> Result<u8, ParameterError> {
        self.within(0..=255)
    }

    /// Reads a number of two bytes, the low byte first.
    pub fn number16(&mut self) -> Result<u32, ParameterError> {
        self.within16(0..=0xffff)
    }

    pub fn signed16(&mut self) -> Result<i16, ParameterError> {
        self.word().map(|word| self.show(word.cast_signed()))
    }

    pub fn within(&mut self, range: RangeInclusive<u8>) -> Result<u8, ParameterError> {
        self.byte_in(range).map(|value| self.show(value))
    }

    pub fn within16(&mut self, range: RangeInclusive<u32>) -> Result<u32, ParameterError> {
        checked(u32::from(self.word()?), range).map(|value| self.show(value))
    }

    /// Reads one of `count` codes that start at `first`, and returns its place among them.
    pub fn index_from(&mut self, first: u8, count: u8) -> Result<u8, ParameterError> {
        checked(self.byte()?, first..=first + (count - 1)).map(|value| self.show(value - first))
    }

    /// Reads a number up to `highest`, which may be sent as its ASCII digit.
    pub fn digit(&mut self, highest: u8) -> Result<u8, ParameterError> {
        let byte = self.byte()?;
        let value = digit_value(byte);
        if value <= highest {
            Ok(self.show(value))
        } else {
            Err(ParameterError::OutOfRange(
                byte.into(),
                Allowed::Digit(highest),
            ))
        }
    }

    /// Reads 0 or 1, as a number or a digit.
    pub fn switch(&mut self) -> Result<bool, ParameterError> {
        Ok(self.digit(1)? == 1)
    }

    /// Reads a byte of which only the lowest bit counts.
    pub fn low_bit(&mut self) -> Result<bool, ParameterError> {
        self.byte().map(|byte| self.show(byte & 1 == 1))
    }

    /// Reads an image's enlargement, in which bit 0 doubles its width and bit 1 its height.
    pub fn scale(&mut self) -> Result<Scale, ParameterError> {
        let mode = u32::from(self.digit(3)?);
        Ok(Scale::new(1 + (mode & 1), 1 + (mode >> 1)))
    }

    /// Reads the corner and the size of a page area.
    pub fn area(&mut self) -> Result<Rect, ParameterError> {
        let (x, y) = (self.number16()?, self.number16()?);
        let (width, height) = (self.number16()?, self.number16()?);
        Ok(Rect::new(x, y, width, height))
    }

    /// Reads the dots of a picture, and shows its size.
    pub fn picture(
        &mut self,
        order: DotOrder,
        width_dots: u32,
        height_dots: u32,
    ) -> Result<SentPicture<'a>, ParameterError> {
        let data = self.take(order.data_bytes(width_dots, height_dots))?;
        Ok(SentPicture {
            data,
            width_dots: self.show(width_dots),
            height_dots: self.show(height_dots),
            order,
        })
    }

    /// Reads a size of at least 1, in two bytes, without showing it.
    pub fn size(&mut self, most: u32) -> Result<u32, ParameterError> {
        let size = u32::from(self.word()?);
        self.unless_any(size, checked(size, 1..=most))
    }

    /// Reads the height of an image that the model limits to `most` rows.
    pub fn rows(&mut self, most: u32) -> Result<u32, ParameterError> {
        let rows = u32::from(self.word()?);
        let outcome = if rows > most {
            Err(ParameterError::OutOfRange(rows, Allowed::Rows(most)))
        } else {
            checked(rows, 1..=most)
        };
        self.unless_any(rows, outcome)
    }

    /// Reads the rest of a function whose length was declared.
    pub fn rest(&mut self) -> &'a [u8] {
        let rest = self.ahead();
        self.position = self.input.len();
        self.show_data(rest)
    }

    /// Checks that the printer has this kind of symbol, and shows its name.
    pub fn symbology(&mut self, symbology: Symbology) -> Result<Symbology, ParameterError> {
        self.show_name(symbology.title());
        let is_known = self.framing.profile.symbologies.has(symbology);
        if is_known || self.takes_any_value {
            Ok(symbology)
        } else {
            Err(ParameterError::Unsupported(symbology.title().to_owned()))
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
) -> Result<T, ParameterError> {
    if range.contains(&value) {
        return Ok(value);
    }
    let allowed = (*range.start()).into()..=(*range.end()).into();
    Err(ParameterError::OutOfRange(
        value.into(),
        Allowed::Range(allowed),
    ))
}

pub(crate) fn out_of_range(value: impl Into<u32>, allowed: &'static str) -> ParameterError {
    ParameterError::OutOfRange(value.into(), Allowed::Words(allowed))
}
