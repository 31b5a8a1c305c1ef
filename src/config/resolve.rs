//! Finds the settings for each dump: the flags, over those of a saved job, over the nearest
//! `tearoff.toml`.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::ConfigFile;
use super::masks::Masks;
use super::saved_job;
use super::settings::UserSettings;
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::profile::Profile;

/// [`UserSettings`] with every name looked up and every file read.
#[derive(Debug)]
pub(crate) struct ResolvedSettings {
    pub options: Options,
    pub masks: Masks,
    /// Whether a warning counts as a failure.
    pub is_strict: bool,
    /// The files that the settings name, such as a profile and logos.
    pub files: Vec<PathBuf>,
}

impl ResolvedSettings {
    /// `form` is that of the dump, unless the settings name one.
    fn new(settings: UserSettings, form: Option<InputForm>) -> Result<Self, SetupError> {
        let files = settings.printer.files();
        let mut options = settings.printer.options(Files::Disk)?;
        options.input = options.input.or(form);
        // Parsing the default profile here saves a batch from parsing it for every dump.
        options.profile.get_or_insert_with(Profile::default);
        Ok(Self {
            options,
            masks: settings.masks,
            is_strict: settings.is_strict == Some(true),
            files: files.into_iter().map(PathBuf::from).collect(),
        })
    }
}

/// Resolves the settings of many dumps. It reads each `tearoff.toml` once, and dumps with the same
/// settings share them.
pub(crate) struct Resolver<'a> {
    flags: &'a UserSettings,
    /// By the folder's path as the user spelled it.
    folders: BTreeMap<PathBuf, Folder>,
    /// By the file's path. `None` stands for dumps that have no `tearoff.toml`.
    configs: BTreeMap<Option<PathBuf>, LoadedConfig>,
}

/// A folder that holds dumps.
struct Folder {
    real_path: PathBuf,
    config_path: Option<PathBuf>,
}

/// A `tearoff.toml`, and the settings resolved from it so far.
#[derive(Default)]
struct LoadedConfig {
    file: ConfigFile,
    /// By the indices of the sections that apply, and a saved job's form.
    resolved: HashMap<(Vec<usize>, Option<InputForm>), Arc<ResolvedSettings>>,
}

impl<'a> Resolver<'a> {
    pub fn new(flags: &'a UserSettings) -> Self {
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
            return Ok(Arc::new(ResolvedSettings::new(self.flags.clone(), None)?));
        };
        let folder = self
            .folders
            .entry(folder_of(dump).into())
            .or_insert_with_key(|path| Folder::new(path));
        let config = match self.configs.entry(folder.config_path.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let mut config = LoadedConfig::default();
                if let Some(path) = &folder.config_path {
                    config.file = ConfigFile::load(Files::Disk, path)?;
                }
                new.insert(config)
            }
        };

        let real_dump = folder.real_path.join(dump.file_name().unwrap_or_default());
        let sections = config.file.sections_for(&real_dump);
        let own_file = saved_job::settings_path(dump);
        let saved_form = own_file.is_some().then(|| saved_job::form_of_file(dump));
        let own_file = own_file.filter(|path| path.exists());
        let key = (sections, saved_form);
        if own_file.is_none()
            && let Some(known) = config.resolved.get(&key)
        {
            return Ok(Arc::clone(known));
        }

        let (sections, saved_form) = &key;
        let settings = config.file.settings(sections);
        if let Some(path) = own_file {
            let file = ConfigFile::load(Files::Disk, &path)?;
            let settings = file.settings(&file.sections_for(dump)).or(settings);
            let mut resolved = ResolvedSettings::new(self.flags.or(settings), *saved_form)?;
            resolved.files.push(path);
            return Ok(Arc::new(resolved));
        }
        let resolved = Arc::new(ResolvedSettings::new(self.flags.or(settings), *saved_form)?);
        config.resolved.insert(key, Arc::clone(&resolved));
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
