//! Recognises what hosts send between jobs, in either language, and what is no print data at all.

/// A command that asks about the printer or readies it, and alone is no job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Chatter {
    /// Answered on arrival, even while the printer is offline.
    Poll,
    /// Takes its turn among the host's other commands.
    Query,
    /// Switches automatic status on or off.
    Subscription,
    Reset,
    /// May drop what an offline printer is holding.
    Cancel,
}

/// The fixed bytes of each command, and how many parameters follow them.
const COMMANDS: &[(&[u8], usize, Chatter)] = &[
    (b"\x10\x04", 1, Chatter::Poll),
    (b"\x10\x14\x07", 1, Chatter::Poll),
    (b"\x04", 0, Chatter::Poll),
    (b"\x05", 0, Chatter::Poll),
    (STAR_STATUS, 0, Chatter::Poll),
    (b"\x1dr", 1, Chatter::Query),
    (b"\x1dI", 1, Chatter::Query),
    (b"\x1bu", 1, Chatter::Query),
    (b"\x1d(H\x06\x0000", 4, Chatter::Query),
    (b"\x1bv", 0, Chatter::Query),
    (b"\x1b=\x01", 0, Chatter::Query),
    (b"\x10\x05\x01", 0, Chatter::Query),
    (b"\x1da", 1, Chatter::Subscription),
    (b"\x1c(e\x02\x003", 1, Chatter::Subscription),
    (b"\x1d(H\x03\x0010", 1, Chatter::Subscription),
    (b"\x1b\x1ea", 1, Chatter::Subscription),
    (RESET, 0, Chatter::Reset),
    (b"\x10\x05\x02", 0, Chatter::Cancel),
    (
        b"\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08",
        0,
        Chatter::Cancel,
    ),
];
/// `ESC @`, in both languages.
const RESET: &[u8] = b"\x1b@";
/// `ESC ACK SOH`.
pub(super) const STAR_STATUS: &[u8] = b"\x1b\x06\x01";

/// The chatter that `bytes` start with, as far as it is complete.
pub(super) fn leading(mut bytes: &[u8]) -> impl Iterator<Item = (Chatter, &[u8])> {
    std::iter::from_fn(move || {
        let &(fixed, parameters, kind) = COMMANDS
            .iter()
            .find(|(fixed, ..)| bytes.starts_with(fixed))?;
        Some((kind, bytes.split_off(..fixed.len() + parameters)?))
    })
}

/// Whether `rest`, which [`leading`] left over, is empty or may still become chatter.
pub(super) fn may_continue(rest: &[u8]) -> bool {
    COMMANDS.iter().any(|(fixed, ..)| fixed.starts_with(rest))
}

/// Whether the command at the start of `bytes`, which got a reply, got it on arrival.
pub(super) fn is_real_time(bytes: &[u8]) -> bool {
    matches!(bytes, [0x04 | 0x05 | 0x10, ..]) || bytes.starts_with(STAR_STATUS)
}

/// Whether a connection that starts so is HTTP or TLS. Any web site can make a browser open one to this port.
pub(super) fn is_web_request(start: &[u8]) -> bool {
    const METHODS: [&str; 7] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
    let is_method = |name: &&str| {
        start
            .strip_prefix(name.as_bytes())
            .is_some_and(|rest| rest.starts_with(b" /"))
    };
    METHODS.iter().any(is_method) || matches!(start, [0x16, 0x03, 0..=4, _, _, 0x01, ..])
}
