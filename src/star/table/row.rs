//! What the rows of several tables have in common.

use crate::command::{Reader, Spec, Stop};
use crate::printer::Action;
use crate::star::command::{Command, StarGrammar};

pub(super) type Row = Spec<StarGrammar>;
pub(super) type Read<'a> = Result<Command<'a>, Stop>;

/// A command whose `count` parameters have no bearing on the paper.
pub(super) fn no_ink<'a>(r: &mut Reader<'a, '_>, count: usize) -> Read<'a> {
    r.take(count).map(|_| Command::Do(Action::Nothing))
}

pub(super) fn size<'a>(width_factor: Option<u8>, height_factor: Option<u8>) -> Read<'a> {
    Ok(Command::Do(Action::Size {
        width_factor,
        height_factor,
    }))
}
