//! What a [`StatusMonitor`](super::StatusMonitor) reports of the bytes that it has read.

/// The kinds of command that some of a connection's bytes held.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Traffic {
    /// Something that makes a job: anything but requests, resets and padding.
    pub has_work: bool,
    /// Something that must be run on a whole printer: work, a reset or a question.
    pub needs_printer: bool,
    /// A request for a status, or a question.
    pub has_request: bool,
    /// A question that only a whole printer can answer.
    pub has_question: bool,
    /// A command that may make the printer wait for its feed button.
    pub may_await_button: bool,
}

impl Traffic {
    pub fn add(&mut self, other: Traffic) {
        self.has_work |= other.has_work;
        self.needs_printer |= other.needs_printer;
        self.has_request |= other.has_request;
        self.has_question |= other.has_question;
        self.may_await_button |= other.may_await_button;
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub traffic: Traffic,
    pub replies: Vec<Reply>,
    /// Whether a real-time command made the printer drop the input that it was holding.
    pub has_dropped_input: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reply {
    pub bytes: Vec<u8>,
    /// Where its request starts, among all the bytes of the connection.
    pub offset: u64,
    pub timing: ReplyTiming,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReplyTiming {
    /// It need not wait for anything.
    Immediate,
    /// Its request was inside another command's data, so the host probably never meant to ask.
    Accidental,
    /// It tells the host that the connection's bytes up to this offset have printed.
    AfterPrinting(u64),
}
