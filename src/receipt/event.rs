//! What a printer does besides printing.

/// Something the printer did that leaves no ink.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// What happened.
    pub kind: EventKind,
    /// The position in the job of the command that caused it.
    pub offset: u64,
    /// The sheet that was being printed, counted from 0.
    pub(crate) sheet: u64,
    /// The line of that sheet that was to be printed next.
    pub(crate) line: u32,
}

/// The kinds of [`Event`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EventKind {
    /// A pulse that opens a cash drawer.
    #[non_exhaustive]
    Drawer {
        /// The connector pin: 2 for the first drawer, 5 for the second.
        pin: u8,
        /// How long the pulse lasts.
        on_ms: u32,
        /// The pause after it.
        off_ms: u32,
    },
    /// The buzzer sounded.
    #[non_exhaustive]
    Beep {
        /// How many times.
        count: u32,
        /// How long each beep lasts; 0 where the model decides.
        on_ms: u32,
        /// The pause after each.
        off_ms: u32,
    },
    /// The printer answered the host.
    #[non_exhaustive]
    Reply {
        /// The bytes sent.
        bytes: Vec<u8>,
    },
}
