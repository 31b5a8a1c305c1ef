//! What the rows of several tables have in common.

use crate::command::{ReadError, Reader, Spec};
use crate::printer::Action;
use crate::star::command::{Command, StarGrammar};

pub(super) type Row = Spec<StarGrammar>;
pub(super) type Parsed<'a> = Result<Command<'a>, ReadError>;

/// A command whose `count` parameters have no bearing on the paper.
pub(super) fn no_ink<'a>(reader: &mut Reader<'a, '_>, count: usize) -> Parsed<'a> {
    reader.take(count).map(|_| Command::Do(Action::Nothing))
}

pub(super) fn size<'a>(width_factor: Option<u8>, height_factor: Option<u8>) -> Parsed<'a> {
    Ok(Command::Do(Action::Size {
        width_factor,
        height_factor,
    }))
}
