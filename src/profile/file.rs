//! Reads profiles: the built-in ones, and a user's own that extends one of them.

#[cfg(feature = "snapshot")]
use std::path::Path;

use toml::de::DeTable;

use super::builtin::Builtin;
use super::choice::ChoiceSet;
use super::keys::KEYS;
use super::model::Profile;
#[cfg(feature = "snapshot")]
use crate::files::Files;
use crate::message::error::SetupError;

impl Default for Profile {
    /// `generic-80`: 203 dpi, 576 dots, and every command that tearoff knows.
    fn default() -> Self {
        read(Builtin::DEFAULT.toml(), Profile::unset, None)
            .expect("the built-in profiles are tested")
    }
}

impl Profile {
    /// The names of the printers that come with tearoff.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        Builtin::all().map(Builtin::name)
    }

    /// One of the printers that come with tearoff. Case and punctuation do not matter, and the
    /// maker may be left out: `TM-T20` is `epson-tm-t20`.
    ///
    /// # Errors
    ///
    /// If no printer has the name, or several do. The message offers the nearest names.
    pub fn builtin(name: &str) -> Result<Self, SetupError> {
        match Builtin::find(name)? {
            Builtin::DEFAULT => Ok(Self::default()),
            printer => read(printer.toml(), Self::default, None),
        }
    }

    /// A profile of your own. Keys left out are those of the printer it `extends`, or of
    /// `generic-80`.
    pub fn from_toml(text: &str) -> Result<Self, SetupError> {
        read_custom(text, "custom")
    }

    /// Whether `name` means a profile's file, to be found from `folder`, or a built-in printer.
    #[cfg(feature = "snapshot")]
    pub(crate) fn is_file_name(files: Files<'_>, name: &Path, folder: &Path) -> bool {
        let spelled = name.to_string_lossy();
        // These names have always meant the built-in printer. Any other may be that of a file
        // which a user had before tearoff knew the name, and must go on meaning the file.
        let is_reserved = matches!(
            &*spelled,
            "generic-80"
                | "generic-58"
                | "elgin-i9"
                | "elgin-i9-58"
                | "bixolon-srp-350"
                | "epson-tm-t20"
                | "epson-tm-t88v"
                | "epson-tm-m30"
                | "star-tsp650"
        );
        if is_reserved {
            return false;
        }
        let looks_like_path = spelled.contains(['/', '\\']) || spelled.ends_with(".toml");
        // A folder of jobs or snapshots may well be named for its printer.
        looks_like_path || files.is_file_or_pipe(&folder.join(name))
    }

    /// The profile in this file, or else the built-in printer of this name.
    #[cfg(feature = "snapshot")]
    pub(crate) fn by_name_or_path(files: Files<'_>, name: &Path) -> Result<Self, SetupError> {
        if !Self::is_file_name(files, name, Path::new("")) {
            return Self::builtin(&name.to_string_lossy());
        }
        let bytes = files.read(name, u64::MAX).map_err(|cause| {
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
    if profile.languages == ChoiceSet::EMPTY {
        let position = position_of("languages").unwrap_or(0);
        return Err(error_at(
            position,
            "languages: must list escpos, star or both",
        ));
    }
    if profile.fonts.len() <= profile.default_font as usize {
        let position = position_of("default_font").or(position_of("fonts"));
        let cause = "default_font: fonts lists no cell for font C";
        return Err(error_at(position.unwrap_or(0), cause));
    }
    // A default page that is only inherited shrinks to fit a smaller greatest page.
    if position_of("page_height_dots").is_none() {
        profile.page_height_dots = profile.page_height_dots.min(profile.max_page_height_dots);
    }
    if profile.page_height_dots > profile.max_page_height_dots {
        let position = position_of("page_height_dots");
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
        let table = DeTable::parse(Builtin::DEFAULT.toml()).unwrap();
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
    fn every_builtin_profile_says_what_it_rests_on_and_is_in_the_manual() {
        let manual = include_str!("../../docs/printers.md");
        for printer in Builtin::all() {
            let name = printer.name();
            let table = DeTable::parse(printer.toml()).unwrap();
            assert!(
                table.get_ref().contains_key("source"),
                "{name} has no source"
            );
            assert!(
                manual.contains(&format!("`{name}`")),
                "{name} is not listed"
            );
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
                "\nextends = 'acme'",
                "line 2: extends: the printer \"acme\" is not known; choose from generic-80,",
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
