//! The error for a printer that cannot be set up as asked.

use std::fmt;

use crate::message::escape::{controls, quote};

/// A profile, option, logo, font or NV file that cannot be used. The message says why, and what to do.
///
/// Faults in a job are never errors: they become [`Diagnostic`](crate::Diagnostic)s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupError(String);

impl SetupError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// A mistake at byte `position` of a settings file, named by its line.
    pub(crate) fn on_line(file: &[u8], position: usize, cause: &str) -> Self {
        let line = 1 + file
            .iter()
            .take(position)
            .filter(|&&byte| byte == b'\n')
            .count();
        Self(format!("line {line}: {}", controls(cause)))
    }

    /// The same error, said of a file.
    #[cfg(feature = "snapshot")]
    pub(crate) fn in_file(path: &std::path::Path, cause: impl fmt::Display) -> Self {
        Self(format!("{}: {cause}", crate::message::escape::path(path)))
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SetupError {}

/// What to say of a `name` that is none of the `choices`.
pub(crate) fn unknown<'a>(name: &str, choices: impl Iterator<Item = &'a str>) -> String {
    format!(
        "{} is not known; choose from {}",
        quote(name),
        choices.collect::<Vec<_>>().join(", ")
    )
}
