//! The workflow commands that GitHub Actions shows as annotations.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use super::ORPHAN_ADVICE;
use crate::message::escape;
use crate::snapshot::environment::escape_for_log;
use crate::snapshot::suite::TestResult;

pub(crate) fn error_annotation(result: &TestResult) -> String {
    let message = format!(
        "{}\n{}{}",
        result.headline, result.diagnostics, result.details
    );
    annotation("error", &result.dump, &message)
}

pub(crate) fn orphan_annotation(snapshot: &Path, is_failure: bool) -> String {
    let level = if is_failure { "error" } else { "warning" };
    annotation(level, snapshot, ORPHAN_ADVICE)
}

fn annotation(level: &str, file: &Path, message: &str) -> String {
    let file = path_in_checkout(file).unwrap_or_else(|| file.into());
    let file = escape_property(&escape::path(&file).replace(MAIN_SEPARATOR, "/"));
    let message = escape_message(message.trim_end());
    format!("::{level} file={file},title=Receipt snapshot::{message}\n")
}

fn escape_message(text: &str) -> String {
    escape_for_log(text)
        .replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_message(text).replace(':', "%3A").replace(',', "%2C")
}

/// GitHub places an annotation by its path from the top of the checkout, wherever the step runs.
fn path_in_checkout(file: &Path) -> Option<PathBuf> {
    let checkout = PathBuf::from(std::env::var_os("GITHUB_WORKSPACE")?);
    let checkout = checkout.canonicalize().ok()?;
    let file = file.canonicalize().ok()?;
    Some(file.strip_prefix(checkout).ok()?.to_owned())
}
