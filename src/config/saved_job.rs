//! The files that `tearoff serve --out` saves, and how they are read again.
//!
//! `job-000001.bin` holds the bytes that a till sent, so its form is never guessed. If the server
//! read them in some way that they do not show, `job-000001.toml` beside it has those settings.

use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};

use crate::input::holds_document;
use crate::options::form::InputForm;

const PREFIX: &str = "job-";
const LEAST_DIGITS: usize = 6;

#[cfg(feature = "server")]
pub(crate) fn file_name(number: u64) -> String {
    format!("{PREFIX}{number:0LEAST_DIGITS$}.bin")
}

/// The number in a name such as `job-000012.png`.
#[cfg(feature = "server")]
pub(crate) fn number(file_name: &OsStr) -> Option<u32> {
    digits(file_name)?.parse().ok()
}

fn digits(file_name: &OsStr) -> Option<&str> {
    let digits = file_name
        .to_str()?
        .strip_prefix(PREFIX)?
        .split('.')
        .next()?;
    digits
        .bytes()
        .all(|it| it.is_ascii_digit())
        .then_some(digits)
}

/// Where the settings of this one job are, if it has any. `None` if it is no saved job by its name.
pub(crate) fn settings_path(dump: &Path) -> Option<PathBuf> {
    let name = dump.file_name()?;
    let digits = digits(name)?;
    let is_saved_job = digits.len() >= LEAST_DIGITS && *name == *format!("{PREFIX}{digits}.bin");
    is_saved_job.then(|| dump.with_extension("toml"))
}

/// The form of a saved job with these contents, unless a setting names another.
pub(crate) fn form(contents: impl std::io::Read) -> InputForm {
    if holds_document(contents) {
        InputForm::Xml
    } else {
        InputForm::Raw
    }
}

/// The same for a file. If it cannot be read, that is said when it is printed.
pub(super) fn form_of_file(dump: &Path) -> InputForm {
    // Looking into a pipe would use up its bytes.
    match dump.is_file().then(|| File::open(dump)) {
        Some(Ok(file)) => form(file),
        _ => InputForm::Raw,
    }
}
