//! What the rows of several tables have in common.

use crate::command::{ParameterError, Reader, Spec};
use crate::printer::Action;
use crate::star::command::{StarCommand, StarGrammar};

pub(super) type StarRow = Spec<StarGrammar>;
pub(super) type ParsedStar<'a> = Result<StarCommand<'a>, ParameterError>;

/// A command whose `count` parameters have no bearing on the paper.
pub(super) fn no_ink<'a>(reader: &mut Reader<'a, '_>, count: usize) -> ParsedStar<'a> {
    reader.take(count).map(|_| StarCommand::Do(Action::Nothing))
}

pub(super) fn size<'a>(width_factor: Option<u8>, height_factor: Option<u8>) -> ParsedStar<'a> {
    Ok(StarCommand::Do(Action::Size {
        width_factor,
        height_factor,
    }))
}
