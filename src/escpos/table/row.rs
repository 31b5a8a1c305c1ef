//! What the rows of several tables have in common.

use crate::command::{ParameterError, Reader, Spec, out_of_range};
use crate::escpos::command::{EscPosCommand, EscPosGrammar};
use crate::printer::Action;
use crate::receipt::event::EventKind;
use crate::receipt::sheet::Font;

pub(super) type EscPosRow = Spec<EscPosGrammar>;
pub(super) type ParsedEscPos<'a> = Result<EscPosCommand<'a>, ParameterError>;

pub(super) const ESC: u8 = 0x1b;
pub(super) const FS: u8 = 0x1c;
pub(super) const GS: u8 = 0x1d;
/// Only the paper in the printer could say how long such a feed is.
pub(super) const FEED_TO_MARK: &str = "the feed to the next label or mark";

/// A command whose `count` parameters have no bearing on the paper.
pub(super) fn no_ink<'a>(reader: &mut Reader<'a, '_>, count: usize) -> ParsedEscPos<'a> {
    reader
        .take(count)
        .map(|_| EscPosCommand::Do(Action::Nothing))
}

pub(super) fn beep<'a>(count: u8, on_ms: u32, off_ms: u32) -> ParsedEscPos<'a> {
    Ok(EscPosCommand::Do(Action::Signal(EventKind::Beep {
        count: count.into(),
        on_ms,
        off_ms,
    })))
}

pub(super) fn font(reader: &mut Reader<'_, '_>) -> Result<Font, ParameterError> {
    let profile = reader.framing.profile;
    match reader.digit(4)? {
        0 => Ok(Font::A),
        1 => Ok(Font::B),
        2 if profile.font_c_by_select_font && profile.fonts.len() > 2 => Ok(Font::C),
        2 => Err(ParameterError::UnsupportedChoice("font C".to_owned())),
        other => Err(out_of_range(other, "0 for font A or 1 for font B")),
    }
}
