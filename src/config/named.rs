//! Sets the printer's settings by name, for `tearoff.toml`, query strings and other languages.

use std::str::FromStr;

use super::printer::PrinterSettings;
use crate::files::{FileSystem, Files};
use crate::message::error::{SetupError, unknown};
use crate::message::escape::quote;
use crate::options::Options;

impl PrinterSettings {
    /// The names that [`Self::set`] knows. They are those of the flags, with `_` for `-`.
    pub const KEYS: &[&str] = &[
        "printer",
        "language",
        "codepage",
        "multibyte",
        "input",
        "nv",
        "typeface",
        "fallback_font",
        "flush",
        "cutter_gap",
        "logo",
        "allow",
        "width",
        "max_paper",
        "max_sheets",
        "max_payload",
        "max_items",
        "max_diagnostics",
        "max_work",
    ];

    /// Replaces a setting, or adds to one that is a list.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), SetupError> {
        match key {
            "printer" => self.printer = Some(text.into()),
            "language" => self.language = Some(text.into()),
            "codepage" => self.codepage = Some(text.into()),
            "multibyte" => self.multibyte = Some(text.into()),
            "input" => self.input = Some(text.into()),
            "nv" => self.nv = Some(text.into()),
            "typeface" => self.typeface = Some(text.into()),
            "fallback_font" => self.fallback_font = Some(text.into()),
            "flush" => self.flush = parse_switch(text)?,
            "cutter_gap" => self.cutter_gap = parse_switch(text)?,
            "logo" => self.logo.push(text.into()),
            "allow" => self.allow.push(text.into()),
            "width" => self.width = Some(text.parse()?),
            "max_paper" => self.max_paper = Some(parse_number(text)?),
            "max_sheets" => self.max_sheets = Some(parse_number(text)?),
            "max_payload" => self.max_payload = Some(parse_number(text)?),
            "max_items" => self.max_items = Some(parse_number(text)?),
            "max_diagnostics" => self.max_diagnostics = Some(parse_number(text)?),
            "max_work" => self.max_work = Some(parse_number(text)?),
            _ => {
                let cause = unknown(key, Self::KEYS.iter().copied());
                return Err(SetupError::invalid_option(format!("the option {cause}")));
            }
        }
        Ok(())
    }

    /// These settings, and those of `base` wherever these say nothing. Lists are added together.
    #[cfg(feature = "cli")]
    pub fn or(self, base: Self) -> Self {
        Self {
            printer: self.printer.or(base.printer),
            language: self.language.or(base.language),
            codepage: self.codepage.or(base.codepage),
            multibyte: self.multibyte.or(base.multibyte),
            input: self.input.or(base.input),
            nv: self.nv.or(base.nv),
            typeface: self.typeface.or(base.typeface),
            fallback_font: self.fallback_font.or(base.fallback_font),
            flush: self.flush || base.flush,
            cutter_gap: self.cutter_gap || base.cutter_gap,
            logo: [base.logo, self.logo].concat(),
            allow: [base.allow, self.allow].concat(),
            width: self.width.or(base.width),
            max_paper: self.max_paper.or(base.max_paper),
            max_sheets: self.max_sheets.or(base.max_sheets),
            max_payload: self.max_payload.or(base.max_payload),
            max_items: self.max_items.or(base.max_items),
            max_diagnostics: self.max_diagnostics.or(base.max_diagnostics),
            max_work: self.max_work.or(base.max_work),
        }
    }
}

fn parse_switch(text: &str) -> Result<bool, SetupError> {
    text.parse()
        .map_err(|_| SetupError::invalid_option(format!("{} is not true or false", quote(text))))
}

fn parse_number<T: FromStr>(text: &str) -> Result<T, SetupError> {
    text.parse()
        .map_err(|_| SetupError::invalid_option(format!("{} is not a whole number", quote(text))))
}

impl Options {
    /// Options as a user writes them: the names of the command line's flags, with `_` for `-`, and
    /// their values. Files that they name are read now. Needs the `snapshot` feature.
    ///
    /// `logo` and `allow` may be repeated. `input` is checked but changes nothing here: parse it as
    /// an [`InputForm`](crate::InputForm) for [`decode_dump`](crate::decode_dump).
    ///
    /// ```
    /// let options = tearoff::Options::from_named([("printer", "generic-58"), ("flush", "true")])?;
    /// assert_eq!(tearoff::render(b"Tea", &options).sheets[0].bitmap.width(), 384);
    /// # Ok::<(), tearoff::SetupError>(())
    /// ```
    pub fn from_named(
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        Self::from_named_with(Files::Disk, named)
    }

    /// Like [`Self::from_named`], but the files that the options name are read through `files`.
    pub fn from_named_in(
        files: &dyn FileSystem,
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        Self::from_named_with(Files::Given(files), named)
    }

    pub(super) fn from_named_with(
        files: Files<'_>,
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        let mut settings = PrinterSettings::default();
        for (key, value) in named {
            settings.set(key.as_ref(), value.as_ref())?;
        }
        settings.form()?;
        settings.options(files)
    }
}
