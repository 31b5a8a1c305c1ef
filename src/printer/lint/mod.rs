//! Spots the mistakes that a printer obeys without complaint.
//!
//! Each lint keeps its own state, reads the printer's, and changes nothing but the journal.

mod overflow;
mod stripes;
mod utf8;

pub(super) use overflow::OverflowLint;
pub(super) use stripes::StripeLint;
pub(super) use utf8::check_for_utf8;
