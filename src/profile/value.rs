//! How each type of profile setting is read from TOML and written back.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::RangeInclusive;

use toml::de::DeValue;

use super::choice::{Choice, Cutter, Set};
use crate::message::error::unknown;
use crate::text::{Cell, CodePage, Multibyte, Numbering};

pub(super) trait Setting: Sized {
    /// The error says what the value should have been.
    fn read(value: &DeValue<'_>) -> Result<Self, String>;

    fn write(&self) -> String;
}

pub(super) fn read_number(value: &DeValue<'_>, range: RangeInclusive<u32>) -> Result<u32, String> {
    let number = value
        .as_integer()
        .and_then(|number| u32::from_str_radix(number.as_str(), number.radix()).ok());
    number
        .filter(|number| range.contains(number))
        .ok_or_else(|| {
            format!(
                "must be a whole number from {} to {}",
                range.start(),
                range.end()
            )
        })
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
        match text.chars().any(crate::message::escape::acts_on_layout) {
            true => Err("must be one line without control characters".to_owned()),
            false => Ok(text.to_owned()),
        }
    }

    fn write(&self) -> String {
        quoted(self)
    }
}

impl Setting for Cutter {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        Self::named(read_text(value)?)
    }

    fn write(&self) -> String {
        quoted(self.name())
    }
}

impl<T: Choice> Setting for Set<T> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        Ok(read_list(value, |entry| T::named(read_text(entry)?))?
            .into_iter()
            .fold(Set::EMPTY, Set::with))
    }

    fn write(&self) -> String {
        write_list(self.iter().map(|choice| quoted(choice.name())))
    }
}

const FONT_CELLS: [(&str, Cell); 5] = [
    ("12x24", Cell::W12H24),
    ("9x17", Cell::W9H17),
    ("9x24", Cell::W9H24),
    ("10x24", Cell::W10H24),
    ("16x24", Cell::W16H24),
];

impl Setting for Vec<Cell> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        let cells = read_list(value, |entry| {
            let name = read_text(entry)?;
            let found = FONT_CELLS.iter().find(|(known, _)| *known == name);
            found
                .map(|&(_, cell)| cell)
                .ok_or_else(|| unknown(name, FONT_CELLS.iter().map(|&(known, _)| known)))
        })?;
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
        let read_entry = |(number, page): (
            &toml::Spanned<toml::de::DeString<'_>>,
            &toml::Spanned<DeValue<'_>>,
        )| {
            let number = number
                .get_ref()
                .parse()
                .map_err(|_| "must have keys from 0 to 255".to_owned())?;
            Ok((number, CodePage::read(page.get_ref())?))
        };
        table.iter().map(read_entry).collect()
    }

    fn write(&self) -> String {
        let mut entries = String::new();
        for (number, page) in self {
            _ = write!(
                entries,
                "{} {number} = {}",
                if entries.is_empty() { "" } else { "," },
                page.write()
            );
        }
        format!("{{{entries} }}")
    }
}

impl Setting for Option<Multibyte> {
    fn read(value: &DeValue<'_>) -> Result<Self, String> {
        match read_text(value)? {
            "auto" => Ok(None),
            name => name
                .parse()
                .map(Some)
                .map_err(|cause| format!("{cause}, or auto")),
        }
    }

    fn write(&self) -> String {
        quoted(&self.map_or("auto".to_owned(), |set| set.to_string()))
    }
}
