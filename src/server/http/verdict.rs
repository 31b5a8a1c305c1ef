//! What became of a web till's request, which each service puts into its own XML.

/// Why a request was not carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TillFailure {
    TooLarge,
    Malformed,
    NoSuchDevice,
    Offline,
    ForcedWhileOnline,
    /// The job passed one of the printer's limits, or the server is stopping.
    Stopped,
    TimedOut,
}

/// What the answer is made of.
pub(super) struct TillVerdict {
    pub failure: Option<TillFailure>,
    pub device_id: String,
    pub timeout_ms: u64,
    pub job_id: Option<String>,
}
