//! The workflow commands that GitHub Actions shows as annotations.

use std::path::Path;

use super::summary::ORPHAN_ADVICE;
use crate::message::escape;
use crate::snapshot::inert::in_log;
use crate::snapshot::suite::Outcome;

pub(crate) fn error_annotation(outcome: &Outcome) -> String {
    let message = format!(
        "{}\n{}{}",
        outcome.headline, outcome.diagnostics, outcome.details
    );
    annotation("error", &outcome.dump, &message)
}

pub(crate) fn orphan_annotation(snapshot: &Path) -> String {
    annotation("warning", snapshot, ORPHAN_ADVICE)
}

fn annotation(level: &str, file: &Path, message: &str) -> String {
    let data = |text: &str| {
        in_log(text)
            .replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A")
    };
    let file = data(&in_repository(file))
        .replace(':', "%3A")
        .replace(',', "%2C");
    format!(
        "::{level} file={file},title=Receipt snapshot::{}\n",
        data(message.trim_end())
    )
}

/// GitHub places an annotation by its path from the top of the checkout, wherever the step runs.
fn in_repository(file: &Path) -> String {
    let from_top = || {
        let top = Path::new(&std::env::var_os("GITHUB_WORKSPACE")?)
            .canonicalize()
            .ok()?;
        Some(file.canonicalize().ok()?.strip_prefix(top).ok()?.to_owned())
    };
    escape::path(from_top().as_deref().unwrap_or(file)).replace(std::path::MAIN_SEPARATOR, "/")
}
