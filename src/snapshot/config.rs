//! `tearoff.toml`: settings for the receipts in a folder and below it.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::mask::{Masks, parse_pattern, parse_rect};
use super::settings::Settings;
use crate::config::PrinterSettings;
use crate::message::error::{SetupError, unknown};
use crate::options::Options;
use crate::profile::Profile;

const FILE_NAME: &str = "tearoff.toml";
const OWN_KEYS: &[&str] = &["masks", "mask_rects", "strict"];

#[derive(Debug, Default)]
pub(super) struct Config {
    folder: PathBuf,
    /// The top of the file, then each `[[override]]`.
    sections: Vec<Section>,
}

#[derive(Debug, Default)]
struct Section {
    /// None at the top of the file, which holds for every receipt.
    globs: Vec<Pattern>,
    /// Keys and values for [`PrinterSettings::set`].
    setup: Vec<(String, String)>,
    masks: Masks,
    is_strict: Option<bool>,
}

/// A position in the file, and what is wrong there.
type Mistake = (usize, String);

/// One spelling of `folder`, from the root, for [`Config::find`] and [`Config::sections_for`].
pub(super) fn real_folder(folder: &Path) -> PathBuf {
    let folder = if folder.as_os_str().is_empty() {
        Path::new(".")
    } else {
        folder
    };
    folder
        .canonicalize()
        .or_else(|_| std::path::absolute(folder))
        .unwrap_or_else(|_| folder.into())
}

impl Config {
    /// The nearest file in `folder` or above it.
    pub fn find(folder: &Path) -> Option<PathBuf> {
        folder
            .ancestors()
            .map(|folder| folder.join(FILE_NAME))
            .find(|path| path.is_file())
    }

    pub fn load(path: &Path) -> Result<Self, SetupError> {
        let text = std::fs::read_to_string(path).map_err(|cause| {
            SetupError::in_file(path, format_args!("cannot read the settings: {cause}"))
        })?;
        let text = text.trim_start_matches('\u{feff}');
        let mut config = Self {
            folder: path.parent().unwrap_or(path).into(),
            sections: Vec::new(),
        };
        config.read(text).map_err(|(position, cause)| {
            SetupError::in_file(path, SetupError::on_line(text.as_bytes(), position, &cause))
        })?;
        Ok(config)
    }

    /// Which sections hold for the receipt at `path`. A glob without a slash is matched against its name alone.
    pub fn sections_for(&self, path: &Path) -> Vec<usize> {
        let options = MatchOptions {
            require_literal_separator: true,
            ..MatchOptions::new()
        };
        let relative = path
            .strip_prefix(&self.folder)
            .unwrap_or(path)
            .to_string_lossy();
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let matches = |glob: &Pattern| {
            glob.matches_with(
                if glob.as_str().contains('/') {
                    &relative
                } else {
                    &name
                },
                options,
            )
        };
        (0..self.sections.len())
            .filter(|&at| at == 0 || self.sections[at].globs.iter().any(matches))
            .collect()
    }

    /// Later sections win, and lists are added together.
    pub fn settings(&self, sections: &[usize]) -> Result<Settings, SetupError> {
        let mut settings = Settings::default();
        for section in sections.iter().map(|&at| &self.sections[at]) {
            section
                .setup
                .iter()
                .try_for_each(|(key, value)| settings.setup.set(key, value))?;
            settings.masks.extend(&section.masks);
            settings.is_strict = section.is_strict.unwrap_or(settings.is_strict);
        }
        Ok(settings)
    }

    fn read(&mut self, text: &str) -> Result<(), Mistake> {
        let table = DeTable::parse(text).map_err(|cause| {
            (
                cause.span().map_or(0, |span| span.start),
                cause.message().into(),
            )
        })?;
        self.read_section(table.get_ref(), "override")?;
        let Some(overrides) = table.get_ref().get("override") else {
            return Ok(());
        };
        let misshapen = || {
            (
                overrides.span().start,
                "override: write each one under [[override]]".to_owned(),
            )
        };
        for entry in overrides.get_ref().as_array().ok_or_else(misshapen)?.iter() {
            let table = entry.get_ref().as_table().ok_or_else(misshapen)?;
            let section = self.read_section(table, "glob")?;
            let position = table.get("glob").unwrap_or(entry).span().start;
            let glob = |text: &str| {
                Pattern::new(text.trim_start_matches("./")).map_err(|cause| cause.msg.to_owned())
            };
            let globs = table
                .get("glob")
                .map_or(Ok(Vec::new()), |value| texts(value.get_ref()));
            section.globs = globs
                .and_then(|globs| globs.iter().map(|text| glob(text)).collect())
                .map_err(|cause| (position, format!("glob: {cause}")))?;
            if section.globs.is_empty() {
                return Err((
                    position,
                    "an override needs a glob, such as glob = \"kitchen/*.bin\"".into(),
                ));
            }
        }
        Ok(())
    }

    /// Reads every key but `callers_key`.
    fn read_section(
        &mut self,
        table: &DeTable<'_>,
        callers_key: &str,
    ) -> Result<&mut Section, Mistake> {
        let mut section = Section::default();
        for (key, value) in table.iter().filter(|(key, _)| key.get_ref() != callers_key) {
            let (position, spelled) = (key.span().start, key.get_ref());
            let choices = PrinterSettings::KEYS
                .iter()
                .chain(OWN_KEYS)
                .copied()
                .chain([callers_key]);
            match self.read_key(&mut section, &spelled.replace('-', "_"), value.get_ref()) {
                Some(read) => read.map_err(|cause| (position, format!("{spelled}: {cause}")))?,
                None => return Err((position, format!("the key {}", unknown(spelled, choices)))),
            }
        }
        Ok(self.sections.push_mut(section))
    }

    /// `None` if there is no such key. Lists also go by the singular name that their flag has.
    fn read_key(
        &self,
        section: &mut Section,
        key: &str,
        value: &DeValue<'_>,
    ) -> Option<Result<(), String>> {
        let masks = &mut section.masks;
        let mut add_setting = |key: &str, value: &str| {
            let value = self.located(key, value);
            // Trying it now lets a mistake be given its line.
            _ = Options::from_named([(key, &value)])?;
            section.setup.push((key.into(), value));
            Ok(())
        };
        Some(match key {
            "masks" | "mask" => each_text(value, |text| {
                parse_pattern(text).map(|pattern| masks.patterns.push(pattern))
            }),
            "mask_rects" | "mask_rect" => each_text(value, |text| {
                parse_rect(text).map(|rect| masks.rects.push(rect))
            }),
            "strict" => value
                .as_bool()
                .map(|is_on| section.is_strict = Some(is_on))
                .ok_or("must be true or false".into()),
            "logo" | "logos" => each_text(value, |text| add_setting("logo", text)),
            "allow" => each_text(value, |text| add_setting(key, text)),
            _ if PrinterSettings::KEYS.contains(&key) => scalar(value)
                .and_then(|text| add_setting(key, &text).map_err(|cause| cause.to_string())),
            _ => return None,
        })
    }

    /// `value`, with any path in it taken from this file's folder.
    fn located(&self, key: &str, value: &str) -> String {
        let in_folder = |path: &str| self.folder.join(path).to_string_lossy().into_owned();
        let is_profile_file = || {
            Profile::builtin_names().all(|name| name != value)
                && (value.contains(['/', '\\'])
                    || value.ends_with(".toml")
                    || self.folder.join(value).is_file())
        };
        match (key, value.split_once('=')) {
            ("nv" | "fallback_font", _) => in_folder(value),
            ("printer", _) if is_profile_file() => in_folder(value),
            ("logo", Some((logo_key, path))) => format!("{logo_key}={}", in_folder(path)),
            _ => value.into(),
        }
    }
}

/// A single value as it would be written on the command line.
fn scalar(value: &DeValue<'_>) -> Result<String, String> {
    let number = || {
        value
            .as_integer()
            .and_then(|number| i64::from_str_radix(number.as_str(), number.radix()).ok())
    };
    let text = value
        .as_str()
        .map(str::to_owned)
        .or_else(|| value.as_bool().map(|is_on| is_on.to_string()));
    text.or_else(|| number().map(|number| number.to_string()))
        .ok_or_else(|| "must be text in quotation marks, a whole number, true or false".into())
}

/// A list of texts, or a single one.
fn texts(value: &DeValue<'_>) -> Result<Vec<String>, String> {
    let text = |value: &DeValue<'_>| {
        value
            .as_str()
            .map(str::to_owned)
            .ok_or_else(|| "must be a list of texts in quotation marks".to_owned())
    };
    match value.as_array() {
        Some(list) => list.iter().map(Spanned::get_ref).map(text).collect(),
        None => text(value).map(|text| vec![text]),
    }
}

fn each_text(
    value: &DeValue<'_>,
    mut take: impl FnMut(&str) -> Result<(), SetupError>,
) -> Result<(), String> {
    texts(value)?
        .iter()
        .try_for_each(|text| take(text))
        .map_err(|cause| cause.to_string())
}
