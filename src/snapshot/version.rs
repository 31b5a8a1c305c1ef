//! The versions of the snapshot format.

/// A version of the snapshot format. Format 1 has its own rules for masks and for what is
/// compared. Format 3 records more than format 2, and tells more pictures apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Version {
    One = 1,
    Two = 2,
    Three = 3,
}

impl Version {
    /// The one that new snapshots are written in.
    pub const LATEST: Self = Self::Three;
}
