//! Streams a dump from a file or from standard input into the printer.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::input::Dump;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::Options;
use crate::printing::{Printing, unreadable};

/// Where a dump comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    StandardInput,
    File(PathBuf),
}

impl Source {
    /// Reads a command line argument, where `-` stands for standard input.
    pub fn from_argument(path: &Path) -> Self {
        if path == Path::new("-") {
            Source::StandardInput
        } else {
            Source::File(path.into())
        }
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Source::StandardInput => None,
            Source::File(path) => Some(path),
        }
    }

    /// What messages call it.
    pub fn label(&self) -> String {
        match self {
            Source::StandardInput => "<stdin>".to_owned(),
            Source::File(path) => escape::path(path),
        }
    }

    /// Opens the dump, in whatever form it is written, for a printer with these options.
    pub fn start(&self, options: &Options) -> Result<Printing<Box<dyn Read>>, SetupError> {
        let label = self.label();
        let reader: Box<dyn Read> = match self {
            Source::StandardInput => Box::new(io::stdin().lock()),
            Source::File(path) => {
                Box::new(File::open(path).map_err(|cause| unreadable(&label, &cause))?)
            }
        };
        let form = options.input.unwrap_or_default();
        let dump = Dump::open(reader, form, options.resolved_limits().payload_bytes)
            .map_err(|cause| SetupError::invalid_data(cause).with_label(&label))?;
        let mut printing = Printing::new(dump, options);
        printing.label = label;
        Ok(printing)
    }
}
