//! What every layer needs in order to talk to the user: advice, errors, and safe text.

pub(crate) mod advice;
pub(crate) mod error;
pub(crate) mod escape;
