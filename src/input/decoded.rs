//! The result of decoding a text dump: its bytes, and any faults in it.

use super::error::InputError;
use crate::options::form::InputForm;

/// After this many faults a decoder gives up.
const MAX_FAULTS: usize = 32;

/// Decoders carry on past a fault, because the rest of the text shows whether it is a damaged dump
/// or no dump at all. Only the first fault is ever reported.
#[derive(Default)]
pub(super) struct DecodedBytes {
    pub(super) bytes: Vec<u8>,
    pub(super) fault_count: usize,
    /// The text is in a notation that only programs write, such as `0x1b, 0x40` or `\x1b`.
    pub(super) is_marked: bool,
    /// Its line feeds are the line breaks of the text, and were not spelt out.
    pub(super) has_plain_line_breaks: bool,
    first_fault: Option<DecodingFault>,
}

struct DecodingFault {
    text_offset: usize,
    bytes_before: usize,
    message: String,
}

impl DecodedBytes {
    /// Records a fault at a byte offset of the text. `message` says what is wrong, then what to do.
    pub(super) fn fault(&mut self, text_offset: usize, message: impl FnOnce() -> String) {
        self.fault_count += 1;
        let bytes_before = self.bytes.len();
        self.first_fault.get_or_insert_with(|| DecodingFault {
            text_offset,
            bytes_before,
            message: message(),
        });
    }

    /// Whether the decoder should give up.
    pub(super) fn has_too_many_faults(&self) -> bool {
        self.fault_count >= MAX_FAULTS
    }

    /// The bytes that were decoded before the first fault.
    pub(super) fn valid_bytes(&self) -> &[u8] {
        match &self.first_fault {
            Some(fault) => &self.bytes[..fault.bytes_before],
            None => &self.bytes,
        }
    }

    /// Whether the bytes cannot be written in hex with digits alone.
    pub(super) fn needs_hex_letters(&self) -> bool {
        self.bytes.iter().any(|byte| byte >> 4 > 9 || byte & 15 > 9)
    }

    /// Where in the text the first fault is.
    pub(super) fn first_fault_offset(&self) -> Option<usize> {
        self.first_fault.as_ref().map(|fault| fault.text_offset)
    }

    /// Turns the offset of the fault into one of the text that the decoded text was taken from.
    pub(super) fn move_fault(&mut self, source_offset: impl Fn(usize) -> usize) {
        if let Some(fault) = &mut self.first_fault {
            fault.text_offset = source_offset(fault.text_offset);
        }
    }

    /// The bytes, or the first fault with its line and column in `text`.
    pub(super) fn into_job(self, text: &[u8], form: InputForm) -> Result<Vec<u8>, InputError> {
        let Some(fault) = self.first_fault else {
            return Ok(self.bytes);
        };
        let message = format!(
            "{} (read as {}; --input names another form)",
            fault.message,
            form.description()
        );
        Err(InputError::at(text, fault.text_offset, message))
    }
}

/// A job that has been got out of a dump.
pub(super) struct DecodedJob {
    pub(super) bytes: Vec<u8>,
    pub(super) form: InputForm,
    /// How the dump was understood, in words that follow "read as".
    pub(super) read_as: String,
}
