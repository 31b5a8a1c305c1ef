//! What a command is for, as far as a network printer must know before it draws anything.

use super::frame::{Body, Frame, Rejection};
use super::interpreter::Interpreter;
use super::spec::Grammar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// It asks for a status and is answered on arrival, even while the printer is offline.
    ImmediateStatus,
    /// It asks for a status, or subscribes to one, in its turn among the host's commands.
    Status,
    /// It asks for a status that this printer, or tearoff, does not give.
    UnansweredStatus,
    /// It asks about something that only printing can tell, such as the size of a symbol.
    Question,
    /// It restores the default settings. Many hosts send this before each status request.
    Reset,
    /// It makes the printer listen again. Many hosts send this before each status request too.
    Select,
    /// It is part of a job, and changes what later status replies say.
    StatusSetting,
    /// It is part of a job, and changes which commands the printer listens for.
    Listening,
    /// It is part of a job, and makes the printer start as if its power had been off.
    Restart,
    /// It is part of a job, and may make the printer wait for its feed button.
    AwaitingButton,
    /// It is any other part of a job.
    Printing,
    /// It is a byte that means nothing, such as one that only keeps a connection alive.
    Padding,
}

/// A language whose commands can be sorted by their [`Purpose`].
pub(crate) trait HasPurposes: Interpreter {
    fn command_purpose(command: &<Self::Grammar as Grammar>::Command<'_>) -> Purpose;

    fn purpose(frame: &Frame<'_, Self::Grammar>) -> Purpose {
        let purpose = match &frame.body {
            _ if frame.bytes == [0] => Purpose::Padding,
            Body::Command(command) => Self::command_purpose(command),
            Body::Rejected(Rejection::StrayByte) => Purpose::Padding,
            Body::Text | Body::Skipped | Body::Rejected(_) => Purpose::Printing,
        };
        if purpose == Purpose::Printing && frame.is_status_request {
            return Purpose::UnansweredStatus;
        }
        purpose
    }
}
