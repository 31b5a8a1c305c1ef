//! Spots the mistakes that a printer obeys without complaint.
//!
//! Each lint keeps its own state, reads the printer's, and changes nothing but the journal.

mod code_page;
mod overflow;
mod overprint;
mod pages;
mod stripes;
mod utf8;
mod verdict;

pub(super) use code_page::CodePageLint;
pub(super) use overflow::OverflowLint;
pub(super) use overprint::check_for_overprint;
pub(super) use stripes::StripeLint;
