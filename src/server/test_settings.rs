//! The printer's flags as a `tearoff.toml`, so that `tearoff test` draws saved jobs the same way.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::archive::JobFolder;
use super::log::Log;
use crate::config::{ConfigFile, PrinterSettings, Settings};
use crate::files::{Files, folder_of, real_folder};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::width::Width;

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

fn nearest_settings(job: &Path) -> Result<Option<(PathBuf, Settings)>, SetupError> {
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
    let settings = test_settings(&PrinterSettings {
        allow: Vec::new(),
        language: None,
        multibyte: None,
        ..setup.clone()
    });
    if settings.is_empty() {
        return "the default printer".to_owned();
    }
    escape::controls(&settings.trim_end().replace('\n', ", "))
}

/// Empty if the printer is the default one.
fn test_settings(setup: &PrinterSettings) -> String {
    let absolute = |path: &Path| {
        std::path::absolute(path)
            .unwrap_or_else(|_| path.into())
            .to_string_lossy()
            .into_owned()
    };
    let printer = |name: &Path| {
        if name.is_file() {
            absolute(name)
        } else {
            name.to_string_lossy().into_owned()
        }
    };
    let width = |width: Width| match width {
        Width::Dots(dots) => json!(dots),
        roll => json!(roll.to_string()),
    };
    let logos = setup.logo.iter().filter_map(|logo| logo.split_once('='));
    let settings = [
        ("printer", json!(setup.printer.as_deref().map(printer))),
        ("width", json!(setup.width.map(width))),
        ("language", json!(setup.language)),
        ("codepage", json!(setup.codepage)),
        ("multibyte", json!(setup.multibyte)),
        ("typeface", json!(setup.typeface)),
        ("nv", json!(setup.nv.as_deref().map(absolute))),
        (
            "logo",
            logos
                .map(|(key, path)| format!("{key}={}", absolute(path.as_ref())))
                .collect(),
        ),
        (
            "fallback_font",
            json!(setup.fallback_font.as_deref().map(absolute)),
        ),
        ("flush", json!(setup.flush)),
        ("cutter_gap", json!(setup.cutter_gap)),
        ("allow", json!(setup.allow)),
    ];
    let is_set = |value: &Value| ![Value::Null, json!(false), json!([])].contains(value);
    // TOML spells these values as JSON does.
    settings
        .iter()
        .filter(|(_, value)| is_set(value))
        .map(|(key, value)| format!("{key} = {value}\n"))
        .collect()
}
