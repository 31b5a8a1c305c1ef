//! Reads profiles: the built-in ones, and a user's own that extends one of them.

#[cfg(feature = "snapshot")]
use std::path::Path;

use toml::de::DeTable;

use super::choice::Set;
use super::keys::KEYS;
use super::model::Profile;
use crate::message::error::{SetupError, unknown};

/// Pairs each name with the text of its file in `profiles/`.
macro_rules! builtin {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../profiles/", $name, ".toml")))),*]
    };
}

/// The first is the default, and what a profile without `extends` starts from.
const BUILTIN: [(&str, &str); 9] = builtin![
    "generic-80",
    "generic-58",
    "elgin-i9",
    "elgin-i9-58",
    "bixolon-srp-350",
    "epson-tm-t20",
    "epson-tm-t88v",
    "epson-tm-m30",
    "star-tsp650"
];

impl Default for Profile {
    /// `generic-80`: 203 dpi, 576 dots, and every command that tearoff knows.
    fn default() -> Self {
        read(BUILTIN[0].1, Profile::unset, None).expect("the built-in profiles are tested")
    }
}

impl Profile {
    /// The names that [`Profile::builtin`] accepts.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        BUILTIN.iter().map(|&(name, _)| name)
    }

    /// One of the printers that come with tearoff.
    pub fn builtin(name: &str) -> Result<Self, SetupError> {
        match BUILTIN.iter().position(|&(known, _)| known == name) {
            Some(0) => Ok(Self::default()),
            Some(index) => read(BUILTIN[index].1, Self::default, None),
            None => Err(SetupError::invalid_option(format!(
                "the printer {}",
                unknown(name, Self::builtin_names())
            ))),
        }
    }

    /// A profile of your own. Keys left out are those of the printer it `extends`, or of
    /// `generic-80`.
    pub fn from_toml(text: &str) -> Result<Self, SetupError> {
        read_custom(text, "custom")
    }

    /// The built-in printer of this name, or else the profile in this file.
    #[cfg(feature = "snapshot")]
    pub(crate) fn by_name_or_path(name: &Path) -> Result<Self, SetupError> {
        let spelled = name.to_string_lossy();
        let is_builtin = Self::builtin_names().any(|known| known == spelled);
        let is_path =
            || name.exists() || spelled.contains(['/', '\\']) || spelled.ends_with(".toml");
        if is_builtin || !is_path() {
            return Self::builtin(&spelled);
        }
        let bytes = std::fs::read(name).map_err(|cause| {
            SetupError::io(format!("cannot read the profile: {cause}")).with_path(name)
        })?;
        let text = str::from_utf8(&bytes).map_err(|cause| {
            let advice = "this is not UTF-8, as TOML must be; save the file as UTF-8";
            SetupError::on_line(&bytes, cause.valid_up_to(), advice).with_path(name)
        })?;
        let stem = crate::message::escape::path(Path::new(name.file_stem().unwrap_or_default()));
        read_custom(text, &stem).map_err(|cause| cause.with_path(name))
    }
}

/// Reads a user's profile. Unless it names itself it gets `default_name`, so that it is never
/// mistaken for the printer that it extends.
fn read_custom(text: &str, default_name: &str) -> Result<Profile, SetupError> {
    let text = text.trim_start_matches('\u{feff}');
    read(text, Profile::default, Some(default_name))
}

/// Reads a profile on top of the one that it `extends`, or else on top of `base`.
fn read(
    text: &str,
    base: fn() -> Profile,
    default_name: Option<&str>,
) -> Result<Profile, SetupError> {
    let error_at = |position, cause: &str| SetupError::on_line(text.as_bytes(), position, cause);
    let table = DeTable::parse(text)
        .map_err(|cause| error_at(cause.span().map_or(0, |span| span.start), cause.message()))?;
    let table = table.get_ref();

    let mut profile = match table.get("extends") {
        Some(name) => Profile::builtin(name.get_ref().as_str().unwrap_or_default())
            .map_err(|cause| error_at(name.span().start, &format!("extends: {cause}")))?,
        None => base(),
    };
    if let Some(name) = default_name {
        profile.name = name.to_owned();
    }
    for (key, value) in table {
        let position = key.span().start;
        let key: &str = key.get_ref();
        if key == "extends" {
            continue;
        }
        match profile.set(key, value.get_ref()) {
            Ok(()) => {}
            Err(cause) if KEYS.contains(&key) => {
                return Err(error_at(position, &format!("{key}: {cause}")));
            }
            // The message about an unknown key names it already.
            Err(cause) => return Err(error_at(position, &cause)),
        }
    }

    let position_of = |key: &str| table.get(key).map(|value| value.span().start);
    if profile.languages == Set::EMPTY {
        let position = position_of("languages").unwrap_or(0);
        return Err(error_at(
            position,
            "languages: must list escpos, star or both",
        ));
    }
    if profile.page_height_dots > profile.max_page_height_dots {
        let position = position_of("page_height_dots").or(position_of("max_page_height_dots"));
        let cause = format!(
            "page_height_dots must not exceed max_page_height_dots, {}",
            profile.max_page_height_dots
        );
        return Err(error_at(position.unwrap_or(0), &cause));
    }
    Ok(profile)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_default_profile_sets_every_key_and_the_manual_explains_it() {
        let table = DeTable::parse(BUILTIN[0].1).unwrap();
        for key in KEYS {
            assert!(table.get_ref().contains_key(*key), "{key} is not set");
            assert!(
                include_str!("../../docs/printers.md").contains(&format!("`{key}`")),
                "{key} is not documented"
            );
        }
    }

    #[test]
    fn every_builtin_profile_reads_back_from_its_own_toml() {
        for name in Profile::builtin_names() {
            let profile = Profile::builtin(name).unwrap();
            assert_eq!(profile.name(), name);
            assert_eq!(Profile::from_toml(&profile.to_toml()), Ok(profile));
        }
    }

    #[test]
    fn a_mistake_is_refused_with_its_line_and_the_valid_choices() {
        for (text, expected) in [
            (
                "dpi = 203\nwidht_dots = 5",
                "line 2: the key \"widht_dots\" is not known; choose from extends, name,",
            ),
            (
                "\n\ncutter = 'sharp'",
                "line 3: cutter: \"sharp\" is not known; choose from none, partial,",
            ),
            (
                "width_dots = 0",
                "line 1: width_dots: must be a whole number from 8 to 4096",
            ),
            (
                "\nextends = 'i9'",
                "line 2: extends: the printer \"i9\" is not known; choose from generic-80,",
            ),
            (
                "[code_pages]\n7 = 'klingon'",
                "line 1: code_pages: \"klingon\" is not known; choose from",
            ),
            (
                "dpi = 203\n\npage_height_dots = 2000",
                "line 3: page_height_dots must not exceed",
            ),
            ("dpi = 203\nname = ", "line 2: "),
        ] {
            let message = Profile::from_toml(text).unwrap_err().to_string();
            assert!(message.starts_with(expected), "{message}");
        }
    }
}
