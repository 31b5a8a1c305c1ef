//! The error for a printer that cannot be set up as asked.

use std::fmt;

/// A profile, option, logo, font or NV file that cannot be used. The message says why, and what to do.
///
/// Faults in a job are never errors: they become [`Diagnostic`](crate::Diagnostic)s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupError(String);

impl SetupError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }

    /// The same error, said of a file.
    #[cfg(feature = "snapshot")]
    pub(crate) fn in_file(path: &std::path::Path, cause: impl fmt::Display) -> Self {
        Self(format!("{}: {cause}", crate::escape::path(path)))
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for SetupError {}
