//! Refuses files that people mistake for receipt jobs, and that would print as garbage.

use super::error::InputError;
use crate::command::foreign::{Foreign, identify};

/// Fails if the bytes are a known kind of file other than a job. `reading` names the form that they
/// were decoded from, if any.
pub(super) fn refuse_foreign(bytes: &[u8], reading: Option<&str>) -> Result<(), InputError> {
    let Some(Foreign { name, advice }) = identify(bytes) else {
        return Ok(());
    };
    let subject = match reading {
        Some(reading) => format!("read as {reading}, this is"),
        None => "this is".to_owned(),
    };
    Err(InputError::new(format!(
        "{subject} {name}, not an ESC/POS or Star job; {advice} \
         (--input raw prints the file as it is)"
    )))
}

pub(super) fn is_foreign(bytes: &[u8]) -> bool {
    identify(bytes).is_some()
}
