//! What a decoder made of a text.

use super::error::InputError;
use super::form::InputForm;

/// After this many faults a decoder gives up.
const MAX_FAULTS: usize = 32;

/// Decoders carry on past a fault, since the rest of a text shows whether it is a damaged dump or
/// no dump at all.
#[derive(Default)]
pub(super) struct Decoded {
    pub(super) bytes: Vec<u8>,
    pub(super) fault_count: usize,
    /// The text has something that only this form has, such as `0x` or a `data:` prefix.
    pub(super) is_marked: bool,
    first_fault: Option<Fault>,
}

struct Fault {
    text_offset: usize,
    bytes_before: usize,
    message: String,
}

impl Decoded {
    /// `message` says what is wrong, then what to do.
    pub(super) fn fault(&mut self, text_offset: usize, message: impl FnOnce() -> String) {
        self.fault_count += 1;
        let bytes_before = self.bytes.len();
        self.first_fault.get_or_insert_with(|| Fault {
            text_offset,
            bytes_before,
            message: message(),
        });
    }

    pub(super) fn is_hopeless(&self) -> bool {
        self.fault_count >= MAX_FAULTS
    }

    /// The bytes before the first fault.
    pub(super) fn sound_bytes(&self) -> &[u8] {
        &self.bytes[..self
            .first_fault
            .as_ref()
            .map_or(self.bytes.len(), |fault| fault.bytes_before)]
    }

    /// How far into the text all was well.
    pub(super) fn sound_text_bytes(&self) -> usize {
        self.first_fault
            .as_ref()
            .map_or(usize::MAX, |fault| fault.text_offset)
    }

    pub(super) fn into_job(self, text: &[u8], form: InputForm) -> Result<Vec<u8>, InputError> {
        let Some(Fault {
            text_offset,
            message,
            ..
        }) = self.first_fault
        else {
            return Ok(self.bytes);
        };
        let message = format!(
            "{message} (read as {}; --input names another form)",
            form.description()
        );
        Err(InputError::at(text, text_offset, message))
    }
}
