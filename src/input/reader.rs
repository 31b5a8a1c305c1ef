//! Opening a dump: a raw one streams, and a text form is decoded whole.

use std::io::{self, Cursor, Read};

use super::detect::is_binary;
use super::dump::{HEAD_BYTES, PLAIN_TEXT, Plan};
use super::encoding::Encoding;
use super::error::InputError;
use crate::markup::recognise;
use crate::options::form::InputForm;

/// Enough to recognise nearly every raw job, which starts with a command.
const FIRST_BLOCK_BYTES: usize = 4096;

/// A reader of the job that a dump holds.
#[derive(Clone)]
pub(crate) struct Dump<R> {
    /// The head of a raw dump, or all of a decoded one.
    ready: Cursor<Vec<u8>>,
    /// What has not been read yet. It is `None` once the end has been seen, because reading a
    /// terminal again would wait for more input.
    rest: Option<R>,
    assumption: Option<String>,
    form: InputForm,
    is_document: bool,
}

impl<R: Read> Dump<R> {
    /// For a reader that gives the job itself.
    pub(crate) fn decoded(reader: R, is_document: bool) -> Self {
        Self {
            ready: Cursor::default(),
            rest: Some(reader),
            assumption: None,
            form: InputForm::Raw,
            is_document,
        }
    }

    /// `max_text_bytes` bounds a text form and what it expands to; a raw dump may have any length.
    pub(crate) fn open(
        reader: R,
        form: InputForm,
        max_text_bytes: u64,
    ) -> Result<Self, InputError> {
        let mut dump = Self::decoded(reader, false);
        dump.ready.get_mut().reserve(FIRST_BLOCK_BYTES);
        dump.read_ahead(FIRST_BLOCK_BYTES)?;
        if form != InputForm::Raw && !is_plainly_raw(dump.ready.get_ref()) {
            dump.read_ahead(HEAD_BYTES)?;
        }
        match Plan::new(dump.ready.get_ref(), form)? {
            Plan::Stream { skip_bytes: 0 } => {}
            Plan::Stream { skip_bytes } => {
                dump.ready.set_position(skip_bytes as u64);
                dump.assumption =
                    Some("read as raw bytes, without the UTF-8 byte order mark before them".into());
            }
            Plan::Decode(reading) => {
                let max_bytes = usize::try_from(max_text_bytes).unwrap_or(usize::MAX);
                dump.read_ahead(max_bytes.saturating_add(1))?;
                if dump.ready.get_ref().len() > max_bytes {
                    return Err(InputError::new(format!(
                        "this text dump is longer than the limit of {max_bytes} bytes; \
                         raise --max-payload, or save the job as raw bytes"
                    )));
                }
                let job = reading.decode(dump.ready.get_ref(), max_bytes)?;
                dump.form = job.form;
                dump.is_document = recognise(&job.bytes).is_some();
                // XML says what it is, so nothing is assumed unless its bytes had to be changed.
                let is_as_written = dump.is_document && dump.ready.get_ref().ends_with(&job.bytes);
                if is_as_written {
                    return Ok(dump);
                }
                dump.ready = Cursor::new(job.bytes);
                if form == InputForm::Auto && job.read_as != PLAIN_TEXT {
                    dump.assumption = Some(format!("read as {}", job.read_as));
                }
            }
        }
        Ok(dump)
    }

    /// What was assumed about the form, unless it was plain raw bytes or the caller named it.
    pub(crate) fn assumption(&self) -> Option<String> {
        self.assumption.clone()
    }

    /// The form that it is read in, whether that was named or found.
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only its snapshots record it")
    )]
    pub(crate) fn form(&self) -> InputForm {
        self.form
    }

    /// Whether the job is a web till's XML, and not commands.
    pub(crate) fn is_document(&self) -> bool {
        self.is_document
    }

    /// Reads until `ready` holds `total_bytes`, or the input ends.
    fn read_ahead(&mut self, total_bytes: usize) -> Result<(), InputError> {
        let Some(rest) = &mut self.rest else {
            return Ok(());
        };
        let ready = self.ready.get_mut();
        let wanted = total_bytes.saturating_sub(ready.len());
        let count = rest
            .take(wanted as u64)
            .read_to_end(ready)
            .map_err(unreadable)?;
        if count < wanted {
            self.rest = None;
        }
        Ok(())
    }
}

/// Whether a file starts like a web till's XML.
#[cfg(feature = "cli")]
pub(crate) fn holds_document(file: impl Read) -> bool {
    let mut head = Vec::new();
    let was_read = file.take(HEAD_BYTES as u64).read_to_end(&mut head).is_ok();
    was_read && recognise(&Encoding::of(&head).to_text(&head)).is_some()
}

impl<R: Read> Read for Dump<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match (self.ready.read(buffer)?, &mut self.rest) {
            (0, Some(rest)) => rest.read(buffer),
            (count, _) => Ok(count),
        }
    }
}

fn is_plainly_raw(first_block: &[u8]) -> bool {
    !Encoding::of(first_block).is_utf16() && is_binary(first_block)
}

fn unreadable(error: io::Error) -> InputError {
    InputError::new(format!("cannot be read: {error}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(dump: &[u8], max_text_bytes: u64) -> Result<(Vec<u8>, Option<String>), InputError> {
        // A pipe may deliver the first byte alone.
        let mut dump = Dump::open(dump[..1].chain(&dump[1..]), InputForm::Auto, max_text_bytes)?;
        let mut job = Vec::new();
        dump.read_to_end(&mut job).unwrap();
        Ok((job, dump.assumption()))
    }

    #[test]
    fn endless_raw_and_plain_text_jobs_stream() {
        for start in [&b"\x1b@"[..], b"Total "] {
            let mut job = Vec::new();
            let dump = Dump::open(start.chain(io::repeat(b'z')), InputForm::Auto, 10).unwrap();
            assert_eq!(dump.assumption(), None);
            dump.take(200_000).read_to_end(&mut job).unwrap();
            assert!(job == [start, &vec![b'z'; 200_000 - start.len()]].concat());
        }
    }

    #[test]
    fn a_text_form_is_read_up_to_the_limit_and_refused_beyond() {
        let dump = "1b 40 0a ".repeat(10_000);
        assert_eq!(
            read(dump.as_bytes(), 90_000).unwrap().0,
            b"\x1b@\n".repeat(10_000)
        );
        assert!(
            read(dump.as_bytes(), 89_999)
                .unwrap_err()
                .to_string()
                .contains("--max-payload")
        );
    }
}
