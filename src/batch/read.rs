//! Streams a dump from a file or from standard input into the printer.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;

use crate::config::ResolvedPrinter;
use crate::emulator::Emulator;
use crate::input::Dump;
use crate::message::error::SetupError;

const CHUNK_BYTES: usize = 16 * 1024;

/// Where a dump comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    StandardInput,
    File(PathBuf),
}

impl Source {
    /// What messages call it.
    pub fn label(&self) -> String {
        match self {
            Source::StandardInput => "<stdin>".to_owned(),
            Source::File(path) => crate::message::escape::path(path),
        }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> SetupError {
        SetupError::new(format!("{}: {cause}", self.label()))
    }

    fn open(&self) -> io::Result<Box<dyn Read>> {
        Ok(match self {
            Source::StandardInput => Box::new(io::stdin().lock()),
            Source::File(path) => Box::new(File::open(path)?),
        })
    }
}

/// Feeds the job in `source` to `emulator` until it ends or is stopped, calling `after_chunk` with each part.
pub(crate) fn feed_dump(
    source: &Source,
    prepared: &ResolvedPrinter,
    emulator: &mut Emulator,
    mut after_chunk: impl FnMut(&mut Emulator, &[u8]) -> Result<(), SetupError>,
) -> Result<(), SetupError> {
    let unreadable = |cause: io::Error| source.error(format_args!("cannot read the dump: {cause}"));
    let reader = source.open().map_err(unreadable)?;
    let mut dump = Dump::open(reader, prepared.form, prepared.options.limits.payload_bytes)
        .map_err(|cause| source.error(cause))?;
    if let Some(assumption) = dump.assumption() {
        emulator.note_input(&assumption);
    }
    let mut buffer = vec![0; CHUNK_BYTES];
    while !emulator.is_stopped() {
        match dump.read(&mut buffer) {
            Ok(0) => break,
            Ok(length) => {
                emulator.feed(&buffer[..length]);
                emulator.take_replies();
                after_chunk(emulator, &buffer[..length])?;
            }
            Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
            Err(cause) => return Err(unreadable(cause)),
        }
    }
    Ok(())
}
