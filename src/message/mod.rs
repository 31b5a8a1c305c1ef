//! What every layer needs in order to talk to the user: errors, and text that is safe to show.

pub(crate) mod error;
pub(crate) mod escape;
