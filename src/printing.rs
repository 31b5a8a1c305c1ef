//! The one way from a dump to a receipt, which every front end takes.

use std::io::{ErrorKind, Read};

use crate::emulator::Emulator;
#[cfg(any(feature = "cli", feature = "js"))]
use crate::emulator::ListingEntry;
use crate::input::{Dump, InputError};
use crate::markup;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::receipt::Receipt;

const CHUNK_BYTES: usize = 16 * 1024;

/// Prints a whole job.
///
/// The job is ESC/POS or Star commands, or a web till's ePOS-Print or WebPRNT XML in UTF-8.
///
/// This cannot fail: whatever is wrong with the bytes is among the receipt's diagnostics.
///
/// ```
/// let receipt = tearoff::render(b"\x1b@Total   4.20\n\x1dVA\x00", &tearoff::Options::new());
/// assert_eq!(receipt.text(), "Total   4.20\n[cut full]\n");
/// assert_eq!(receipt.sheets[0].bitmap.height(), 30);
/// assert!(receipt.diagnostics.is_empty());
/// ```
pub fn render(bytes: &[u8], options: &Options) -> Receipt {
    Printing::new(dump_of_job(bytes), options).finish_in_memory()
}

/// Prints the job that a dump holds, just as `tearoff render --input FORM` does.
///
/// With [`InputForm::Raw`], even a web till's XML is taken for commands and text.
///
/// ```
/// use tearoff::{InputForm, Options};
///
/// let receipt = tearoff::render_dump(b"1b 40 48 69 0a", InputForm::Auto, &Options::new())?;
/// assert_eq!(receipt.text(), "Hi\n");
/// assert_eq!(receipt.diagnostics[0].code, "assumed-input");
/// # Ok::<(), tearoff::InputError>(())
/// ```
///
/// # Errors
///
/// As for [`decode_dump`](crate::decode_dump).
pub fn render_dump(dump: &[u8], form: InputForm, options: &Options) -> Result<Receipt, InputError> {
    let dump = Dump::open(dump, form, options.resolved_limits().payload_bytes)?;
    Ok(Printing::new(dump, options).finish_in_memory())
}

/// The bytes that a program hands to a library without naming their form. They are never decoded,
/// but may be a web till's XML.
pub(crate) fn dump_of_job<B: AsRef<[u8]>>(bytes: B) -> Dump<std::io::Cursor<B>> {
    let is_document = markup::recognise(bytes.as_ref()).is_some();
    Dump::decoded(std::io::Cursor::new(bytes), is_document)
}

/// A dump on its way into a printer that has just been switched on.
pub(crate) struct Printing<R> {
    pub emulator: Emulator,
    pub dump: Dump<R>,
    /// What an error calls the dump.
    pub label: String,
    buffer: Vec<u8>,
}

impl<R: Read> Printing<R> {
    pub fn new(dump: Dump<R>, options: &Options) -> Self {
        let mut emulator = Emulator::new(options);
        if dump.is_document() {
            emulator.expect_document();
        }
        if let Some(assumption) = dump.assumption() {
            emulator.note_input(&assumption);
        }
        Self {
            emulator,
            dump,
            label: String::new(),
            buffer: vec![0; CHUNK_BYTES],
        }
    }

    /// The printer, and the next bytes for the caller to feed it. `None` once the job has ended or
    /// a limit has stopped it.
    pub fn next_chunk(&mut self) -> Result<Option<(&mut Emulator, &[u8])>, SetupError> {
        // No host is listening, and replies would otherwise pile up.
        self.emulator.take_replies();
        while !self.emulator.is_stopped() {
            match self.dump.read(&mut self.buffer) {
                Ok(0) => break,
                Ok(length) => return Ok(Some((&mut self.emulator, &self.buffer[..length]))),
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(unreadable(&self.label, &cause)),
            }
        }
        Ok(None)
    }

    /// Prints whatever is left of the job.
    pub fn finish(mut self) -> Result<Receipt, SetupError> {
        while let Some((emulator, chunk)) = self.next_chunk()? {
            emulator.feed(chunk);
        }
        Ok(self.emulator.finish())
    }

    /// The same for a dump that is held in memory.
    pub fn finish_in_memory(self) -> Receipt {
        self.finish().expect("memory can always be read")
    }

    /// Runs the job without keeping its paper, and calls `take` with each of its commands.
    #[cfg(any(feature = "cli", feature = "js"))]
    pub fn list_commands(
        mut self,
        mut take: impl FnMut(&ListingEntry) -> std::io::Result<()>,
    ) -> std::io::Result<()> {
        self.emulator.start_listing();
        while let Some((emulator, chunk)) = self.next_chunk().map_err(std::io::Error::other)? {
            emulator.feed(chunk);
            emulator.take_receipt();
            emulator.take_listing().iter().try_for_each(&mut take)?;
        }
        self.emulator.finish();
        self.emulator.take_listing().iter().try_for_each(take)
    }
}

pub(crate) fn unreadable(label: &str, cause: &std::io::Error) -> SetupError {
    SetupError::io(format!("cannot read the dump: {cause}")).with_label(label)
}
