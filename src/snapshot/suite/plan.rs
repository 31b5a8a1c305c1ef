//! Gives each dump its settings and its snapshot.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::case::Case;
use crate::batch::has_dump_extension;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::snapshot::config::real_folder;
use crate::snapshot::rig::Rigs;
use crate::snapshot::settings::Settings;
use crate::snapshot::store::{FOLDER_NAME, Store};

/// A case for each different dump. `flags` win over any `tearoff.toml`, a mistake in which stops the whole run.
pub(crate) fn plan(dumps: &[PathBuf], flags: &Settings) -> Result<Vec<Case>, SetupError> {
    let mut folders: BTreeMap<&Path, PathBuf> = BTreeMap::new();
    let mut namesakes = Namesakes::default();
    for dump in dumps {
        let real = folders.entry(folder_of(dump)).or_insert_with_key(|folder| {
            let real = real_folder(folder);
            namesakes.add_dumps_in(&real);
            real
        });
        namesakes.add(real, dump.file_name().unwrap_or_default());
    }
    let (mut rigs, mut seen, mut cases) = (Rigs::new(flags), BTreeSet::new(), Vec::new());
    for dump in dumps {
        let (folder, name) = (
            &folders[folder_of(dump)],
            dump.file_name().unwrap_or_default(),
        );
        if seen.insert((folder, name)) {
            let store = namesakes.check(folder, name).and_then(|()| store_of(dump));
            cases.push(Case {
                dump: dump.clone(),
                store,
                rig: rigs.for_dump(dump)?,
            });
        }
    }
    Ok(cases)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new(""))
}

pub(super) fn store_of(dump: &Path) -> Result<Store, SetupError> {
    Store::new(
        folder_of(dump).join(FOLDER_NAME),
        dump.file_stem().unwrap_or_default(),
    )
}

/// The dumps of each folder by their snapshot's name, in lower case since some file systems ignore case.
#[derive(Default)]
struct Namesakes(BTreeMap<(PathBuf, String), BTreeSet<OsString>>);

impl Namesakes {
    fn key(folder: &Path, name: &OsStr) -> (PathBuf, String) {
        (
            folder.into(),
            Path::new(name)
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase(),
        )
    }

    fn add(&mut self, folder: &Path, name: &OsStr) {
        self.0
            .entry(Self::key(folder, name))
            .or_default()
            .insert(name.into());
    }

    /// Those that are not part of this run count too, or updating one dump could replace another's snapshot.
    fn add_dumps_in(&mut self, folder: &Path) {
        for entry in folder.read_dir().into_iter().flatten().flatten() {
            if has_dump_extension(entry.file_name().as_ref())
                && entry.file_type().is_ok_and(|kind| !kind.is_dir())
            {
                self.add(folder, &entry.file_name());
            }
        }
    }

    fn check(&self, folder: &Path, name: &OsStr) -> Result<(), SetupError> {
        let other = self.0[&Self::key(folder, name)]
            .iter()
            .find(|&other| other != name && folder.join(name).exists());
        other.map_or(Ok(()), |other| {
            let other = escape::path(other.as_ref());
            Err(SetupError::new(format!(
                "it would share its snapshot with {other}; rename one of them"
            )))
        })
    }
}
