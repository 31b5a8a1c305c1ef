//! The outcomes of a run, for people and for CI systems.

mod github;
mod html;
mod junit;
mod markup;
mod summary;

pub(crate) use github::{error_annotation, orphan_annotation};
pub(crate) use html::write_html;
pub(crate) use junit::write_junit;
pub(crate) use summary::{ORPHAN_ADVICE, Run};
