//! The printer that each dump is run on: the flags, over the nearest `tearoff.toml`.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::config::{Config, real_folder};
use super::settings::Settings;
use crate::batch::{Source, feed_dump};
use crate::config::ResolvedPrinter;
use crate::emulator::Emulator;
use crate::message::error::SetupError;
use crate::receipt::Receipt;

/// Settings with everything looked up, shared by all the dumps that they hold for.
#[derive(Debug)]
pub(crate) struct Rig {
    pub settings: Settings,
    pub prepared: ResolvedPrinter,
}

impl Rig {
    fn new(settings: Settings) -> Result<Self, SetupError> {
        Ok(Self {
            prepared: settings.setup.resolve()?,
            settings,
        })
    }

    pub fn print(&self, source: &Source) -> Result<Receipt, SetupError> {
        let mut emulator = Emulator::new(&self.prepared.options);
        feed_dump(source, &self.prepared, &mut emulator, |_, _| Ok(()))?;
        Ok(emulator.finish())
    }
}

/// Reads each `tearoff.toml`, and prepares each combination of its sections, once.
pub(crate) struct Rigs<'a> {
    flags: &'a Settings,
    /// For each folder as it was spelled: its real path, and the file that holds there.
    folders: BTreeMap<PathBuf, (PathBuf, Option<PathBuf>)>,
    configs: BTreeMap<Option<PathBuf>, Config>,
    rigs: BTreeMap<(Option<PathBuf>, Vec<usize>), Arc<Rig>>,
}

impl<'a> Rigs<'a> {
    pub fn new(flags: &'a Settings) -> Self {
        Self {
            flags,
            folders: BTreeMap::new(),
            configs: BTreeMap::new(),
            rigs: BTreeMap::new(),
        }
    }

    /// Standard input lies in no folder, so only the flags hold for it.
    pub fn for_source(&mut self, source: &Source) -> Result<Arc<Rig>, SetupError> {
        match source {
            Source::File(dump) => self.for_dump(dump),
            Source::StandardInput => Rig::new(self.flags.clone()).map(Arc::new),
        }
    }

    pub fn for_dump(&mut self, dump: &Path) -> Result<Arc<Rig>, SetupError> {
        let (folder, path) = self
            .folders
            .entry(dump.parent().unwrap_or(dump).into())
            .or_insert_with_key(|folder| {
                let real = real_folder(folder);
                let path = Config::find(&real);
                (real, path)
            });
        let config = match self.configs.entry(path.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(
                path.as_deref()
                    .map(Config::load)
                    .transpose()?
                    .unwrap_or_default(),
            ),
        };
        let sections = config.sections_for(&folder.join(dump.file_name().unwrap_or_default()));
        let rig = match self.rigs.entry((path.clone(), sections)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                let settings = self.flags.or(config.settings(&new.key().1)?);
                new.insert(Arc::new(Rig::new(settings)?))
            }
        };
        Ok(Arc::clone(rig))
    }
}
