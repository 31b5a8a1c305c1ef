//! The error for a printer that cannot be set up as asked.

use std::fmt;

use crate::message::escape::{controls, quote};

/// A profile, option, logo, font or NV file that cannot be used. The message says why, and what to
/// do.
///
/// Faults in a job are never errors: they become [`Diagnostic`](crate::Diagnostic)s.
///
/// ```
/// use tearoff::{NvMemory, Profile, SetupErrorKind};
///
/// let error = Profile::builtin("no-such-printer").unwrap_err();
/// assert_eq!(error.kind(), SetupErrorKind::InvalidOption);
///
/// let error = NvMemory::from_bytes(b"a shopping list").unwrap_err();
/// assert_eq!(error.kind(), SetupErrorKind::InvalidData);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SetupError {
    kind: SetupErrorKind,
    message: String,
}

/// Where the fault behind a [`SetupError`] lies, and so what has to change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SetupErrorKind {
    /// The caller gave an unknown name, a value out of range, or options that do not go together.
    /// The call or the command line has to change.
    InvalidOption,
    /// The contents of a profile, logo, font, NV file or other document cannot be used. It has to
    /// be mended or replaced.
    InvalidData,
    /// The system refused to read, write or listen. The same call may succeed once the path,
    /// permission or free space has been put right.
    Io,
}

impl SetupError {
    /// Where the fault lies.
    pub fn kind(&self) -> SetupErrorKind {
        self.kind
    }

    pub(crate) fn invalid_option(message: impl fmt::Display) -> Self {
        Self::of_kind(SetupErrorKind::InvalidOption, message)
    }

    pub(crate) fn invalid_data(message: impl fmt::Display) -> Self {
        Self::of_kind(SetupErrorKind::InvalidData, message)
    }

    pub(crate) fn io(message: impl fmt::Display) -> Self {
        Self::of_kind(SetupErrorKind::Io, message)
    }

    fn of_kind(kind: SetupErrorKind, message: impl fmt::Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
        }
    }

    /// A mistake at byte `position` of a settings file. The message gives the number of its line.
    pub(crate) fn on_line(file: &[u8], position: usize, cause: &str) -> Self {
        let before = &file[..position.min(file.len())];
        let line = 1 + before.iter().filter(|&&byte| byte == b'\n').count();
        Self::invalid_data(format_args!("line {line}: {}", controls(cause)))
    }

    /// The same error, with the name of the file that it is about in front of the message.
    #[cfg(feature = "snapshot")]
    pub(crate) fn with_path(self, path: &std::path::Path) -> Self {
        self.with_label(&crate::message::escape::path(path))
    }

    /// The same error, with `label` in front of the message.
    pub(crate) fn with_label(self, label: &str) -> Self {
        Self::of_kind(self.kind, format_args!("{label}: {}", self.message))
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for SetupError {}

/// The end of a message about a `name` that is none of the `choices`.
pub(crate) fn unknown<'a>(name: &str, choices: impl Iterator<Item = &'a str>) -> String {
    let choices: Vec<&str> = choices.collect();
    format!(
        "{} is not known; choose from {}",
        quote(name),
        choices.join(", ")
    )
}
