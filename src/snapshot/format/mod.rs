//! A snapshot's `.txt` file: the receipt's text, then a record of the rest. `docs/snapshots.md`
//! defines the format.

mod entries;
mod parse;
mod write;

pub(super) use entries::{DumpDigest, FileFacts, PendingFacts, SnapshotOrigin, TextFile};
pub(super) use parse::{has_heading, parse};
pub(super) use write::write;
