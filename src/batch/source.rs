//! Streams a dump from a file or from standard input into the printer.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::config::ResolvedPrinter;
use crate::emulator::Emulator;
use crate::input::{Dump, InputForm};
use crate::message::error::SetupError;
use crate::message::escape;

const CHUNK_BYTES: usize = 16 * 1024;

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

    /// Feeds the dump to `emulator` until it ends or a limit stops it. After each chunk,
    /// `after_chunk` is given the emulator and the decoded bytes. Returns the form that the dump
    /// was read in.
    pub fn feed(
        &self,
        printer: &ResolvedPrinter,
        emulator: &mut Emulator,
        mut after_chunk: impl FnMut(&mut Emulator, &[u8]) -> Result<(), SetupError>,
    ) -> Result<InputForm, SetupError> {
        self.feed_through(printer, emulator, |emulator, chunk| {
            emulator.feed(chunk);
            after_chunk(emulator, chunk)
        })
    }

    /// Like [`Self::feed`], but leaves it to `feed_chunk` to send each chunk to the emulator.
    pub fn feed_through(
        &self,
        printer: &ResolvedPrinter,
        emulator: &mut Emulator,
        mut feed_chunk: impl FnMut(&mut Emulator, &[u8]) -> Result<(), SetupError>,
    ) -> Result<InputForm, SetupError> {
        let mut dump = self.open(printer)?;
        if dump.is_document() {
            emulator.expect_document();
        }
        if let Some(assumption) = dump.assumption() {
            emulator.note_input(&assumption);
        }

        let mut buffer = vec![0; CHUNK_BYTES];
        while !emulator.is_stopped() {
            let chunk = match dump.read(&mut buffer) {
                Ok(0) => break,
                Ok(length) => &buffer[..length],
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                Err(cause) => return Err(self.unreadable(&cause)),
            };
            feed_chunk(emulator, chunk)?;
            // No host is listening, and replies would otherwise pile up.
            emulator.take_replies();
        }
        Ok(dump.form())
    }

    /// A reader of the job's raw bytes, whatever form the dump is written in.
    pub fn open(&self, printer: &ResolvedPrinter) -> Result<Dump<Box<dyn Read>>, SetupError> {
        let reader: Box<dyn Read> = match self {
            Source::StandardInput => Box::new(io::stdin().lock()),
            Source::File(path) => {
                Box::new(File::open(path).map_err(|cause| self.unreadable(&cause))?)
            }
        };
        Dump::open(reader, printer.form, printer.options.limits.payload_bytes)
            .map_err(|cause| SetupError::invalid_data(cause).with_label(&self.label()))
    }

    fn unreadable(&self, cause: &io::Error) -> SetupError {
        SetupError::io(format!("cannot read the dump: {cause}")).with_label(&self.label())
    }
}
