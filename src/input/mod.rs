//! Dump forms: from whatever was saved or pasted to the bytes that the printer got.

mod error;
mod form;

use std::borrow::Cow;
use std::io::{self, Read};

pub use error::InputError;
pub use form::InputForm;

/// The job that a dump holds.
pub fn decode_dump(bytes: &[u8], form: InputForm) -> Result<Cow<'_, [u8]>, InputError> {
    match form {
        InputForm::Auto | InputForm::Raw => Ok(Cow::Borrowed(bytes)),
        _ => Err(InputError::new(format!("the {form} form is not supported"))),
    }
}

/// A reader of the job that a dump holds.
pub(crate) struct Dump<R> {
    rest: R,
}

impl<R: Read> Dump<R> {
    pub(crate) fn open(reader: R, form: InputForm, _max_text_bytes: u64) -> Result<Self, InputError> {
        decode_dump(&[], form).map(|_| Self { rest: reader })
    }

    pub(crate) fn assumption(&self) -> Option<String> {
        None
    }
}

impl<R: Read> Read for Dump<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.rest.read(buffer)
    }
}
