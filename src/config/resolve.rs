//! Finds the settings for each dump: the flags, over the nearest `tearoff.toml`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::ConfigFile;
use super::masks::Masks;
use super::printer::ResolvedPrinter;
use super::settings::Settings;
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;

/// [`Settings`] with every name looked up and every file read.
#[derive(Debug)]
pub(crate) struct ResolvedSettings {
    pub printer: ResolvedPrinter,
    pub masks: Masks,
    /// Whether a warning counts as a failure.
    pub is_strict: bool,
    /// The files that the settings name, such as a profile and logos.
    pub files: Vec<PathBuf>,
}

impl ResolvedSettings {
    fn new(settings: Settings) -> Result<Self, SetupError> {
        let files = settings.printer.files();
        Ok(Self {
            printer: settings.printer.resolve()?,
            masks: settings.masks,
            is_strict: settings.is_strict,
            files: files.into_iter().map(PathBuf::from).collect(),
        })
    }
}

/// Resolves the settings of many dumps. It reads each `tearoff.toml` once, and dumps with the same
/// settings share them.
pub(crate) struct Resolver<'a> {
    flags: &'a Settings,
    /// By the folder's path as the user spelled it.
    folders: BTreeMap<PathBuf, Folder>,
    /// By the file's path. `None` stands for dumps that have no `tearoff.toml`.
    configs: BTreeMap<Option<PathBuf>, Config>,
}

/// A folder that holds dumps.
struct Folder {
    real_path: PathBuf,
    config_path: Option<PathBuf>,
}

/// A `tearoff.toml`, and the settings resolved from it so far.
#[derive(Default)]
struct Config {
    file: ConfigFile,
    /// By the indices of the sections that apply.
    resolved: BTreeMap<Vec<usize>, Arc<ResolvedSettings>>,
}

impl<'a> Resolver<'a> {
    pub fn new(flags: &'a Settings) -> Self {
        Self {
            flags,
            folders: BTreeMap::new(),
            configs: BTreeMap::new(),
        }
    }

    /// The settings for the dump at this path. `None` is standard input, which lies in no folder,
    /// so that only the flags apply.
    pub fn resolve(&mut self, dump: Option<&Path>) -> Result<Arc<ResolvedSettings>, SetupError> {
        let Some(dump) = dump else {
            return Ok(Arc::new(ResolvedSettings::new(self.flags.clone())?));
        };
        let folder = self
            .folders
            .entry(folder_of(dump).into())
            .or_insert_with_key(|path| Folder::new(path));
        let config = match self.configs.entry(folder.config_path.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let mut config = Config::default();
                if let Some(path) = &folder.config_path {
                    config.file = ConfigFile::load(Files::Disk, path)?;
                }
                new.insert(config)
            }
        };

        let real_dump = folder.real_path.join(dump.file_name().unwrap_or_default());
        let sections = config.file.sections_for(&real_dump);
        if let Some(known) = config.resolved.get(&sections) {
            return Ok(Arc::clone(known));
        }
        let settings = self.flags.or(config.file.settings(&sections)?);
        let resolved = Arc::new(ResolvedSettings::new(settings)?);
        config.resolved.insert(sections, Arc::clone(&resolved));
        Ok(resolved)
    }
}

impl Folder {
    fn new(path: &Path) -> Self {
        let real_path = real_folder(path);
        Self {
            config_path: ConfigFile::find(Files::Disk, &real_path),
            real_path,
        }
    }
}
