//! What reading and writing a snapshot's `.txt` file have in common.

use crate::receipt::placement::Justification;
use crate::snapshot::capture::Record;

/// The line that starts the record, up to the version.
pub(super) const HEADING: &str = "--- tearoff snapshot, format ";
pub(super) const USUAL_ADVANCE_DOTS: u32 = 12;
/// The ways in which a masked line can be placed, by their names.
pub(super) const JUSTIFICATIONS: [(&str, Option<Justification>); 4] = [
    ("left", Some(Justification::Left)),
    ("centre", Some(Justification::Centre)),
    ("right", Some(Justification::Right)),
    ("page", None),
];

/// What a snapshot is made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::snapshot) enum SnapshotOrigin {
    Dump,
    /// A test in Rust or Python. No dump lies beside such a snapshot.
    Code,
}

/// A parsed `.txt` file.
#[derive(Debug)]
pub(in crate::snapshot) struct TextFile {
    pub record: Record,
    pub facts: FileFacts,
}

/// What a `.txt` file says about the snapshot, rather than about the receipt.
#[derive(Clone, Debug)]
pub(in crate::snapshot) struct FileFacts {
    pub origin: SnapshotOrigin,
    /// A job that feeds no paper has no picture.
    pub has_paper: bool,
    /// Whether the picture has red in it.
    pub has_red: bool,
    pub pending: PendingFacts,
}

/// What a failed test leaves for whoever decides on its pending snapshot. An accepted snapshot has
/// none of this.
#[derive(Clone, Debug, Default)]
pub(in crate::snapshot) struct PendingFacts {
    pub dump: Option<DumpDigest>,
    /// The lines that said what has changed.
    pub changes: Vec<String>,
    /// What to tell the user when it is accepted.
    pub notes: Vec<String>,
}

/// Enough of a dump to tell whether it has changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::snapshot) struct DumpDigest {
    /// The rest of its file name after the snapshot's name, such as `.bin`.
    pub ending: String,
    pub length_bytes: u64,
    pub checksum: u32,
}
