//! `tearoff.toml`: settings for the receipts in a folder and below it.

use std::error::Error;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::masks::{parse_image_number, parse_pattern, parse_rect};
use super::printer::PrinterSettings;
use super::settings::UserSettings;
use super::source::{decode, explain_syntax_error};
use super::table::{OPTION_TABLE, OptionSpec};
use crate::files::Files;
use crate::message::error::{SetupError, unknown};

const FILE_NAME: &str = "tearoff.toml";
/// The keys that a section has besides the printer's options.
const CHECK_KEYS: &[&str] = &["masks", "mask_rects", "mask_images", "strict"];
/// Larger than any file of settings.
const LARGEST_FILE_BYTES: u64 = 64 << 20;

/// A parsed `tearoff.toml`. The default stands for no file, and sets nothing.
#[derive(Debug, Default)]
pub(crate) struct ConfigFile {
    folder: PathBuf,
    /// The top of the file, then each `[[override]]`.
    sections: Vec<Section>,
}

#[derive(Debug, Default)]
struct Section {
    /// Empty for the top of the file, which applies to every receipt.
    globs: Vec<Pattern>,
    settings: UserSettings,
}

/// Where the files that the settings name are to be found.
#[derive(Clone, Copy)]
struct SettingsFolder<'a> {
    files: Files<'a>,
    folder: &'a Path,
}

/// Something wrong in the file.
struct Mistake {
    /// The byte at which it starts.
    position: usize,
    cause: String,
}

impl Mistake {
    fn at<T>(place: &Spanned<T>, cause: impl Display) -> Self {
        Self {
            position: place.span().start,
            cause: cause.to_string(),
        }
    }
}

impl ConfigFile {
    /// The path of the nearest file in `folder` or above it. `folder` must be absolute.
    pub fn find(files: Files<'_>, folder: &Path) -> Option<PathBuf> {
        folder
            .ancestors()
            .map(|folder| folder.join(FILE_NAME))
            .find(|path| files.is_file(path))
    }

    pub fn load(files: Files<'_>, path: &Path) -> Result<Self, SetupError> {
        let bytes = files.read(path, LARGEST_FILE_BYTES).map_err(|cause| {
            SetupError::io(format!("cannot read the settings: {cause}")).with_path(path)
        })?;
        let text = decode(&bytes).map_err(|cause| cause.with_path(path))?;
        let folder = path.parent().unwrap_or(path);
        let sections =
            read_sections(&text, SettingsFolder { files, folder }).map_err(|mistake| {
                SetupError::on_line(text.as_bytes(), mistake.position, &mistake.cause)
                    .with_path(path)
            })?;
        Ok(Self {
            folder: folder.into(),
            sections,
        })
    }

    /// The path of the nearest file, and its settings for the receipt called `name` in `folder`,
    /// which must be absolute.
    pub fn nearest_settings(
        files: Files<'_>,
        folder: &Path,
        name: &Path,
    ) -> Result<Option<(PathBuf, UserSettings)>, SetupError> {
        let Some(path) = Self::find(files, folder) else {
            return Ok(None);
        };
        let file = Self::load(files, &path)?;
        let settings = file.settings(&file.sections_for(&folder.join(name)));
        Ok(Some((path, settings)))
    }

    /// The indices of the sections that apply to the receipt at `path`, which must be absolute.
    pub fn sections_for(&self, path: &Path) -> Vec<usize> {
        let relative = path.strip_prefix(&self.folder).unwrap_or(path);
        (0..self.sections.len())
            .filter(|&index| self.sections[index].applies_to(relative))
            .collect()
    }

    /// The settings of these sections together. Later sections win, and lists are added together.
    pub fn settings(&self, section_indices: &[usize]) -> UserSettings {
        let sections = section_indices.iter().map(|&index| &self.sections[index]);
        sections.fold(UserSettings::default(), |base, section| {
            section.settings.or(base)
        })
    }
}

fn read_sections(text: &str, place: SettingsFolder<'_>) -> Result<Vec<Section>, Mistake> {
    let top = DeTable::parse(text).map_err(|cause| {
        let position = cause.span().map_or(0, |span| span.start);
        let cause = explain_syntax_error(text, position, cause.message());
        Mistake { position, cause }
    })?;
    let mut sections = vec![Section::read(top.get_ref(), "override", place)?];

    let Some(overrides) = top.get_ref().get("override") else {
        return Ok(sections);
    };
    let not_tables = || Mistake::at(overrides, "override: write each one under [[override]]");
    let entries = overrides.get_ref().as_array().ok_or_else(not_tables)?;
    for entry in entries.iter() {
        let table = entry.get_ref().as_table().ok_or_else(not_tables)?;
        let mut section = Section::read(table, "glob", place)?;
        let globs = table.get("glob");
        if let Some(globs) = globs {
            section.globs = read_globs(globs.get_ref())
                .map_err(|cause| Mistake::at(globs, format_args!("glob: {cause}")))?;
        }
        if section.globs.is_empty() {
            return Err(Mistake::at(
                globs.unwrap_or(entry),
                "an override needs a glob, such as glob = \"kitchen/*.bin\"",
            ));
        }
        sections.push(section);
    }
    Ok(sections)
}

impl Section {
    /// Reads every key of `table` except `skipped_key`, which the caller reads.
    fn read(
        table: &DeTable<'_>,
        skipped_key: &str,
        place: SettingsFolder<'_>,
    ) -> Result<Self, Mistake> {
        let option_names = || OPTION_TABLE.iter().map(|spec| spec.name);
        let known_keys = || option_names().chain(CHECK_KEYS.iter().copied());
        let mut section = Section::default();
        for (key, value) in table.iter() {
            let as_written = key.get_ref();
            if as_written == skipped_key {
                continue;
            }
            let name = standard_name(as_written);
            if !known_keys().any(|known| known == name) {
                let cause = unknown(as_written, known_keys().chain([skipped_key]));
                return Err(Mistake::at(key, format_args!("the key {cause}")));
            }
            section
                .read_value(&name, value.get_ref(), place)
                .map_err(|cause| Mistake::at(key, format_args!("{as_written}: {cause}")))?;
        }
        Ok(section)
    }

    fn read_value(
        &mut self,
        key: &str,
        value: &DeValue<'_>,
        place: SettingsFolder<'_>,
    ) -> Result<(), Box<dyn Error>> {
        if let Some(spec) = OPTION_TABLE.iter().find(|spec| spec.name == key) {
            return self.read_option(spec, value, place);
        }
        let UserSettings {
            masks, is_strict, ..
        } = &mut self.settings;
        match key {
            "masks" => {
                for text in read_texts(value)? {
                    masks.patterns.push(parse_pattern(text)?);
                }
            }
            "mask_rects" => {
                for text in read_texts(value)? {
                    masks.rects.push(parse_rect(text)?);
                }
            }
            "mask_images" => {
                let numbers = match value.as_array() {
                    Some(list) => list.iter().map(Spanned::get_ref).collect(),
                    None => vec![value],
                };
                for number in numbers {
                    masks
                        .images
                        .push(parse_image_number(&read_scalar(number)?)?);
                }
            }
            _ => *is_strict = Some(value.as_bool().ok_or("must be true or false")?),
        }
        Ok(())
    }

    fn read_option(
        &mut self,
        spec: &'static OptionSpec,
        value: &DeValue<'_>,
        place: SettingsFolder<'_>,
    ) -> Result<(), Box<dyn Error>> {
        let mut read = PrinterSettings::default();
        if spec.kind.is_list() {
            for text in read_texts(value)? {
                read.add(spec, text);
            }
        } else {
            read.add(spec, read_scalar(value)?);
        }
        let read = read.in_folder(place.files, place.folder);
        // The setting is tried now, while an error can still be given its line number.
        _ = read.options(place.files)?;
        self.settings.printer.written.extend(read.written);
        Ok(())
    }

    /// `path` starts from the file's folder. A glob without a slash is matched against the name
    /// alone.
    fn applies_to(&self, path: &Path) -> bool {
        let options = MatchOptions {
            require_literal_separator: true,
            ..MatchOptions::new()
        };
        let matches = |glob: &Pattern| {
            let subject = if glob.as_str().contains('/') {
                path.as_os_str()
            } else {
                path.file_name().unwrap_or_default()
            };
            glob.matches_with(&subject.to_string_lossy(), options)
        };
        self.globs.is_empty() || self.globs.iter().any(matches)
    }
}

/// A key may be written with `-` for `_`, and a list may be named in the singular or the plural.
fn standard_name(key: &str) -> String {
    let key = key.replace('-', "_");
    match key.as_str() {
        "mask" => "masks".into(),
        "mask_rect" => "mask_rects".into(),
        "mask_image" => "mask_images".into(),
        "logos" => "logo".into(),
        _ => key,
    }
}

fn read_globs(value: &DeValue<'_>) -> Result<Vec<Pattern>, &'static str> {
    let mut globs = Vec::new();
    for text in read_texts(value)? {
        globs.push(Pattern::new(text.trim_start_matches("./")).map_err(|cause| cause.msg)?);
    }
    Ok(globs)
}

/// A single value, as it would be written on the command line.
fn read_scalar(value: &DeValue<'_>) -> Result<String, &'static str> {
    const EXPECTED: &str = "must be text in quotation marks, a whole number, true or false";
    match value {
        DeValue::String(text) => Ok(text.to_string()),
        DeValue::Boolean(is_on) => Ok(is_on.to_string()),
        DeValue::Integer(digits) => match i64::from_str_radix(digits.as_str(), digits.radix()) {
            Ok(number) => Ok(number.to_string()),
            Err(_) => Err(EXPECTED),
        },
        _ => Err(EXPECTED),
    }
}

/// A list of texts, or a single one.
fn read_texts<'a>(value: &'a DeValue<'_>) -> Result<Vec<&'a str>, &'static str> {
    const EXPECTED: &str = "must be a list of texts in quotation marks";
    match value.as_array() {
        Some(list) => list
            .iter()
            .map(|entry| entry.get_ref().as_str().ok_or(EXPECTED))
            .collect(),
        None => Ok(vec![value.as_str().ok_or(EXPECTED)?]),
    }
}
