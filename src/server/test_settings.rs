//! The printer's flags as a `tearoff.toml`, so that `tearoff test` draws saved jobs the same way.

use std::path::{Path, PathBuf};

use serde_json::json;

use super::archive::JobFolder;
use super::log::Log;
use crate::config::{ConfigFile, OPTION_TABLE, PrinterSettings, UserSettings, ValueKind};
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;
use crate::message::escape;

/// Opens the folder of `--out`, and tells the user which printer its jobs will be tested with.
///
/// Also returns the settings that `tearoff.toml` has for those jobs.
pub(super) fn open_job_folder(
    path: &Path,
    setup: &PrinterSettings,
    log: &Log,
) -> Result<(JobFolder, PrinterSettings), SetupError> {
    let folder = JobFolder::open(path, &test_settings(setup))?;
    let nearest = nearest_settings(&folder.next_job_path()).unwrap_or_else(|cause| {
        log.warn(cause);
        None
    });
    if let Some(file) = &folder.new_settings_file {
        log.tell(format!(
            "wrote {}, so that `tearoff test` uses this printer; \
             add any masks there, since only the nearest such file is read\n",
            escape::path(file)
        ));
    } else if let Some((file, tested)) = &nearest
        && let Err(cause) = check_test_printer(&tested.printer, setup)
    {
        log.warn(cause.with_path(file));
    }
    let tested = nearest.map(|(_, settings)| settings.printer);
    Ok((folder, tested.unwrap_or_default()))
}

fn nearest_settings(job: &Path) -> Result<Option<(PathBuf, UserSettings)>, SetupError> {
    let folder = real_folder(folder_of(job));
    let name = Path::new(job.file_name().unwrap_or_default());
    ConfigFile::nearest_settings(Files::Disk, &folder, name)
}

/// Makes sure that the saved jobs will not be drawn on another printer.
fn check_test_printer(tested: &PrinterSettings, setup: &PrinterSettings) -> Result<(), SetupError> {
    let tested = paper_settings(tested);
    let served = paper_settings(setup);
    if tested == served {
        return Ok(());
    }
    let message = format!(
        "`tearoff test` will draw the saved jobs with {tested}, but this server has {served}; \
         change this file or the server's flags, so that they agree"
    );
    Err(SetupError::invalid_option(message))
}

/// The settings that can change the paper, on one line, but for those that a job takes with it.
fn paper_settings(setup: &PrinterSettings) -> String {
    let mut setup = setup.clone();
    let is_left_out = |name| ["allow", "language", "multibyte"].contains(&name);
    setup.written.retain(|(spec, _)| !is_left_out(spec.name));
    let settings = test_settings(&setup);
    if settings.is_empty() {
        return "the default printer".to_owned();
    }
    escape::controls(&settings.trim_end().replace('\n', ", "))
}

/// Empty if the printer is the default one.
fn test_settings(setup: &PrinterSettings) -> String {
    let folder = std::env::current_dir().unwrap_or_default();
    let setup = setup.clone().in_folder(Files::Disk, &folder);
    let mut lines = String::new();
    for spec in &OPTION_TABLE {
        let written = setup
            .written
            .iter()
            .filter(|(own, _)| own.name == spec.name);
        let texts: Vec<_> = written.map(|(_, value)| value.to_string_lossy()).collect();
        let Some(last) = texts.last() else {
            continue;
        };
        // TOML spells these values as JSON does.
        let value = match spec.kind {
            // A saved job is in no form, and its limits were those of a server.
            _ if spec.name == "input" => continue,
            ValueKind::Limit(_) => continue,
            ValueKind::Switch if last == "false" => continue,
            ValueKind::Switch => json!(true),
            ValueKind::Width if let Ok(dots) = last.parse::<u32>() => json!(dots),
            kind if kind.is_list() => json!(texts),
            _ => json!(last),
        };
        lines += &format!("{} = {value}\n", spec.name);
    }
    lines
}
