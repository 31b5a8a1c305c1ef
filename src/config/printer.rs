//! The printer's settings as a user writes them, and the [`Options`] that they resolve to.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::table::{OPTION_TABLE, OptionSpec, ValueKind, WrittenValue};
use crate::files::{FileSystem, Files};
use crate::message::error::{SetupError, unknown};
use crate::options::Options;
use crate::profile::Profile;

/// Options and their values in the order they were given, with names and paths not yet looked up.
#[derive(Clone, Debug, Default)]
pub(crate) struct PrinterSettings {
    pub written: Vec<(&'static OptionSpec, OsString)>,
}

impl PrinterSettings {
    pub fn add(&mut self, spec: &'static OptionSpec, value: impl AsRef<OsStr>) {
        self.written.push((spec, value.as_ref().to_owned()));
    }

    /// The options that these settings give. Whatever they do not mention is left unset.
    pub fn options(&self, files: Files<'_>) -> Result<Options, SetupError> {
        let mut options = Options::new();
        for (spec, value) in &self.written {
            let kind = spec.kind;
            options = (spec.read)(WrittenValue { kind, value, files })?.or(options);
        }
        Ok(options)
    }

    /// The value that was given last for the option with this name.
    #[cfg(feature = "cli")]
    pub fn last(&self, name: &str) -> Option<&OsStr> {
        let (_, value) = self.written.iter().rfind(|(spec, _)| spec.name == name)?;
        Some(value)
    }

    /// The files that these settings name.
    #[cfg(feature = "cli")]
    pub fn files(&self) -> Vec<&Path> {
        let mut files = Vec::new();
        for (spec, value) in &self.written {
            files.extend(split_path(spec.kind, value).map(|(_, path)| path));
        }
        files
    }

    /// Makes each relative path start from `folder`.
    pub fn in_folder(mut self, files: Files<'_>, folder: &Path) -> Self {
        for (spec, value) in &mut self.written {
            if let Some((key, path)) = split_path(spec.kind, value)
                && (spec.kind != ValueKind::NameOrFile
                    || Profile::is_file_name(files, path, folder))
            {
                let path: PathBuf = folder.join(path);
                *value = OsString::from_iter([key.as_ref(), path.as_os_str()]);
            }
        }
        self
    }
}

/// The path that a value may hold, and what comes before it.
fn split_path(kind: ValueKind, value: &OsStr) -> Option<(&str, &Path)> {
    match kind {
        ValueKind::File | ValueKind::NameOrFile => Some(("", Path::new(value))),
        ValueKind::KeyedFiles => {
            let text = value.to_str()?;
            let (key, path) = text.split_at(text.find('=')? + 1);
            Some((key, Path::new(path)))
        }
        _ => None,
    }
}

impl Options {
    /// Options as a user writes them: the names of the command line's flags, with `_` for `-`, and
    /// their values. Files that they name are read now. Needs the `snapshot` feature.
    ///
    /// `logo` and `allow` may be repeated. `input` is checked but changes nothing here: parse it as
    /// an [`InputForm`](crate::InputForm) for [`render_dump`](crate::render_dump).
    ///
    /// ```
    /// let options = tearoff::Options::from_named([("printer", "generic-58"), ("flush", "true")])?;
    /// assert_eq!(tearoff::render(b"Tea", &options).sheets[0].bitmap.width(), 384);
    /// # Ok::<(), tearoff::SetupError>(())
    /// ```
    pub fn from_named(
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        settings_of(named)?.options(Files::Disk)
    }

    /// Like [`Self::from_named`], but the files that the options name are read through `files`.
    pub fn from_named_in(
        files: &dyn FileSystem,
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        settings_of(named)?.options(Files::Given(files))
    }
}

fn settings_of(
    named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
) -> Result<PrinterSettings, SetupError> {
    let mut settings = PrinterSettings::default();
    for (name, value) in named {
        let name = name.as_ref();
        let Some(spec) = OPTION_TABLE.iter().find(|spec| spec.name == name) else {
            let cause = unknown(name, OPTION_TABLE.iter().map(|spec| spec.name));
            return Err(SetupError::invalid_option(format!("the option {cause}")));
        };
        settings.add(spec, value.as_ref());
    }
    Ok(settings)
}
