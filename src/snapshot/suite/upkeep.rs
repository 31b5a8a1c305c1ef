//! Accepts pending snapshots, and finds those whose dump has gone.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::plan::{folder_of, store_of};
use crate::batch::{folders_named, has_dump_extension};
use crate::message::error::SetupError;
use crate::snapshot::capture::Capture;
use crate::snapshot::config::real_folder;
use crate::snapshot::format::Origin;
use crate::snapshot::store::{FOLDER_NAME, Stage, Store, Unusable};

/// Takes what is pending under a folder, or for one dump or pending file. Gives the main file of each snapshot taken.
pub(crate) fn accept(path: &Path) -> Vec<Result<PathBuf, SetupError>> {
    let stores = if path.is_dir() {
        Ok(folders_named(path, FOLDER_NAME)
            .iter()
            .flat_map(|folder| stores_in(folder))
            .collect())
    } else if !path.exists() {
        Err(SetupError::in_file(path, "there is no such file or folder"))
    } else {
        let name = path
            .file_name()
            .and_then(snapshot_name)
            .filter(|_| is_snapshot_folder(folder_of(path)));
        name.map_or_else(
            || store_of(path),
            |name| Store::new(folder_of(path).into(), name),
        )
        .map(|store| vec![store])
    };
    match stores {
        Ok(stores) => stores
            .iter()
            .filter_map(|store| accept_one(store).transpose())
            .collect(),
        Err(cause) => vec![Err(cause)],
    }
}

fn accept_one(store: &Store) -> Result<Option<PathBuf>, SetupError> {
    let read = || {
        Ok((
            store.read(Stage::Pending)?,
            store.read_txt(Stage::Pending)?.origin,
        ))
    };
    let (capture, origin): (Capture, Origin) = match read() {
        Ok(pending) => pending,
        Err(Unusable::Missing) => return Ok(None),
        Err(Unusable::Damaged(cause)) => {
            return Err(SetupError::new(format!("{cause}; run the test again")));
        }
    };
    store.write(Stage::Accepted, &capture, origin)?;
    store.clear_leftovers()?;
    Ok(Some(store.main_file(Stage::Accepted, &capture)))
}

/// Gives a file of each snapshot under `root` that has lost its dump, and clears what such dumps' failures left.
pub(crate) fn sweep(root: &Path) -> Result<Vec<PathBuf>, SetupError> {
    let mut orphans = Vec::new();
    for folder in folders_named(root, FOLDER_NAME) {
        let neighbours = file_names(&if folder.ends_with(FOLDER_NAME) {
            folder.with_file_name(".")
        } else {
            folder.join("..")
        });
        let has_dumps = neighbours
            .iter()
            .any(|name| has_dump_extension(name.as_ref()));
        // A dump of any name can be tested by naming it, but a picture is what `render` leaves.
        let may_be_dump = |name: &&Path| name.extension() != Some("png".as_ref());
        let stems: BTreeSet<&OsStr> = neighbours
            .iter()
            .map(Path::new)
            .filter(may_be_dump)
            .filter_map(Path::file_stem)
            .collect();
        for store in stores_in(&folder)
            .into_iter()
            .filter(|store| !stems.contains(&*store.name))
        {
            let origin = [Stage::Accepted, Stage::Pending]
                .into_iter()
                .find_map(|stage| Some(store.read_txt(stage).ok()?.origin));
            // Other tools have folders of this name too.
            if origin.map_or(has_dumps, |origin| origin == Origin::Dump) {
                store.clear_leftovers()?;
                orphans.extend(
                    [store.png(Stage::Accepted), store.txt(Stage::Accepted)]
                        .into_iter()
                        .find(|path| path.exists()),
                );
            }
        }
    }
    Ok(orphans)
}

fn is_snapshot_folder(folder: &Path) -> bool {
    real_folder(folder).ends_with(FOLDER_NAME)
}

/// Every snapshot that has some file in `folder`.
fn stores_in(folder: &Path) -> Vec<Store> {
    let files = file_names(folder);
    let names: BTreeSet<&OsStr> = files
        .iter()
        .filter_map(|file| snapshot_name(file))
        .collect();
    names
        .into_iter()
        .filter_map(|name| Store::new(folder.into(), name).ok())
        .collect()
}

/// `sale` for `sale.png`, `sale.new.txt` and the like.
fn snapshot_name(file: &OsStr) -> Option<&OsStr> {
    fn without<'a>(name: &'a OsStr, endings: [&str; 2]) -> Option<&'a OsStr> {
        let (stem, ending) = (Path::new(name).file_stem()?, Path::new(name).extension()?);
        endings.iter().any(|&known| ending == known).then_some(stem)
    }
    without(file, ["png", "txt"]).map(|stem| without(stem, ["new", "diff"]).unwrap_or(stem))
}

fn file_names(folder: &Path) -> Vec<OsString> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries
        .filter(|entry| entry.file_type().is_ok_and(|kind| !kind.is_dir()))
        .map(|entry| entry.file_name())
        .collect()
}
