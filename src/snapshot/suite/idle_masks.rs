//! Finds the masks that hid nothing, as far as a run can tell.
//!
//! A mask in `tearoff.toml` serves every test below that file. So only a run of all of them can
//! tell that none needs it. A mask that is given as a flag serves this run alone.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::case::{TestResult, TestStatus};
use super::folders::{dump_folder_of, snapshots_in};
use super::orphans::stored_origin;
use crate::batch::{dumps_in, folders_named};
use crate::config::{ConfigFile, Masks};
use crate::files::{Files, folder_of, real_folder};
use crate::snapshot::mask::mask_names;
use crate::snapshot::store::FOLDER_NAME;

/// A sentence for each mask that hid nothing in any of the tests that it serves.
pub(crate) fn idle_masks(results: &[TestResult], flags: &Masks) -> Vec<String> {
    let uses = results.iter().flat_map(|result| &result.mask_uses);
    let matched: BTreeSet<&String> = uses
        .filter(|mask| mask.has_matched)
        .map(|mask| &mask.name)
        .collect();
    let mut folders_by_mask: BTreeMap<&String, BTreeSet<&Path>> = BTreeMap::new();
    for result in results {
        for mask in &result.mask_uses {
            if !matched.contains(&mask.name) {
                let folders = folders_by_mask.entry(&mask.name).or_default();
                folders.insert(folder_of(&result.dump));
            }
        }
    }

    let flag_names = mask_names(flags);
    let mut is_whole_by_settings = BTreeMap::new();
    let mut is_whole = |folder: &Path| {
        settings_file_of(folder).is_some_and(|file| {
            *is_whole_by_settings
                .entry(file)
                .or_insert_with_key(|file| has_run_every_test(file, results))
        })
    };
    let mut sentences = Vec::new();
    for (name, folders) in folders_by_mask {
        let advice = if flag_names.contains(name) {
            "check it for a mistake"
        } else if folders.into_iter().all(&mut is_whole) {
            "mend it or remove it"
        } else {
            continue;
        };
        sentences.push(format!("{name} matched nothing in this run; {advice}"));
    }
    sentences
}

fn settings_file_of(folder: &Path) -> Option<PathBuf> {
    ConfigFile::find(Files::Disk, &real_folder(folder))
}

/// Whether `results` hold every test that takes its settings from this `tearoff.toml`.
fn has_run_every_test(settings_file: &Path, results: &[TestResult]) -> bool {
    let test_of = |dump: &Path| {
        let name = dump.file_stem().unwrap_or_default();
        (real_folder(folder_of(dump)), name.to_owned())
    };
    let checked: BTreeSet<_> = results
        .iter()
        .filter(|result| result.status != TestStatus::Error)
        .map(|result| test_of(&result.dump))
        .collect();

    let root = folder_of(settings_file);
    let dumps = dumps_in(root);
    let mut tests: BTreeSet<_> = dumps.paths.iter().map(|dump| test_of(dump)).collect();
    // A test in code, or of a dump with an unusual name, shows only by its snapshot.
    for folder in folders_named(root, FOLDER_NAME) {
        let dump_folder = real_folder(&dump_folder_of(&folder));
        for files in snapshots_in(&folder) {
            let test = (dump_folder.clone(), files.name.clone());
            if !tests.contains(&test) && stored_origin(&files).is_some() {
                tests.insert(test);
            }
        }
    }
    let has_other_settings =
        |folder: &Path| settings_file_of(folder).as_deref() != Some(settings_file);
    let mut left_out = tests.difference(&checked);
    dumps.errors.is_empty() && left_out.all(|(folder, _)| has_other_settings(folder))
}
