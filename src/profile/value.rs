//! How each type of profile setting is read from TOML and written back.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use toml::de::DeValue;

use super::choice::{Choice, ChoiceSet};
use crate::message::error::unknown;
use crate::message::escape::acts_on_layout;
use crate::text::{Cell, CodePage, Multibyte, Numbering};

/// A type that a key of a profile can have.
pub(super) trait Setting: Sized {
    /// The error says what the value should have been.
    fn read(value: &DeValue<'_>) -> Result<Self, String>;

    fn write(&self) -> String;
}

pub(super) fn read_number(value: &DeValue<'_>, range: RangeInclusive<u32>) -> Result<u32, String> {
    if let Some(integer) = value.as_integer()
        && let Ok(number) = u32::from_str_radix(integer.as_str(), integer.radix())
        && range.contains(&number)
    {
        return Ok(number);
    }
    let (least, most) = range.into_inner();
    Err(format!("must be a whole number from {least} to {most}"))
}

fn read_text<'a>(value: &'a DeValue<'_>) -> Result<&'a str, String> {
    value
        .as_str()
        .ok_or_else(|| "must be text in quotation marks".to_owned())
}

fn read_list<T>(
    value: &DeValue<'_>,
    read: impl Fn(&DeValue<'_>) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    let list = value
        .as_array()
        .ok_or("must be a list in square brackets")?;
    list.iter().map(|entry| read(entry.get_ref())).collect()
}

fn write_list(entries: impl Iterator<Item = String>) -> String {
    format!("[{}]", entries.collect::<Vec<_>>().join(", "))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Setting for bool {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        value
            .as_bool()
            .ok_or_else(|| "must be true or false".to_owned())
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Setting for String {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let text = read_text(value)?;
        if text.contains(acts_on_layout) {
            return Err("must be one line without control characters".to_owned());
        }
        Ok(text.to_owned())
    }

    fn write(&self) -> String {
        quoted(self)
    }
}

impl<T: Choice> Setting for T {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        Self::named(read_text(value)?)
    }

    fn write(&self) -> String {
        quoted(self.name())
    }
}

impl<T: Choice> Setting for ChoiceSet<T> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let choices = read_list(value, |entry| T::named(read_text(entry)?))?;
        Ok(choices.into_iter().fold(ChoiceSet::EMPTY, ChoiceSet::with))
    }

    fn write(&self) -> String {
        write_list(self.iter().map(|choice| quoted(choice.name())))
    }
}

const FONT_CELLS: [(&str, Cell); 7] = [
    ("12x24", Cell::W12H24),
    ("9x17", Cell::W9H17),
    ("9x24", Cell::W9H24),
    ("10x24", Cell::W10H24),
    ("16x24", Cell::W16H24),
    ("12x20", Cell::W12H20),
    ("10x20", Cell::W10H20),
];

fn read_cell(value: &DeValue<'_>) -> Result<Cell, String> {
    let name = read_text(value)?;
    match FONT_CELLS.iter().find(|(known, _)| *known == name) {
        Some(&(_, cell)) => Ok(cell),
        None => Err(unknown(name, FONT_CELLS.iter().map(|&(known, _)| known))),
    }
}

impl Setting for Vec<Cell> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let cells = read_list(value, read_cell)?;
        match cells.len() {
            2 | 3 => Ok(cells),
            _ => Err("must list the cells of fonts A and B, and of C if there is one".to_owned()),
        }
    }

    fn write(&self) -> String {
        write_list(
            self.iter()
                .map(|cell| format!("\"{}x{}\"", cell.width(), cell.height())),
        )
    }
}

impl Setting for CodePage {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let name = read_text(value)?;
        CodePage::by_name(name)
            .ok_or_else(|| unknown(name, CodePage::all().map(|page| page.name())))
    }

    fn write(&self) -> String {
        quoted(self.name())
    }
}

impl Setting for Numbering {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let name = read_text(value)?;
        Numbering::by_name(name).ok_or_else(|| unknown(name, Numbering::names()))
    }

    fn write(&self) -> String {
        quoted(self.name())
    }
}

impl Setting for BTreeMap<u8, CodePage> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let table = value
            .as_table()
            .ok_or("must be a table such as { 23 = \"cp1251\" }")?;
        let mut pages = Self::new();
        for (number, page) in table {
            let Ok(number) = number.get_ref().parse() else {
                return Err("must have keys from 0 to 255".to_owned());
            };
            pages.insert(number, CodePage::read(page.get_ref())?);
        }
        Ok(pages)
    }

    fn write(&self) -> String {
        let entries: Vec<String> = self
            .iter()
            .map(|(number, page)| format!(" {number} = {}", page.write()))
            .collect();
        format!("{{{} }}", entries.join(","))
    }
}

impl Setting for Option<Multibyte> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        match read_text(value)? {
            "auto" => Ok(None),
            name => match name.parse() {
                Ok(set) => Ok(Some(set)),
                Err(cause) => Err(format!("{cause}, or auto")),
            },
        }
    }

    fn write(&self) -> String {
        quoted(&self.map_or("auto".to_owned(), |set| set.to_string()))
    }
}
