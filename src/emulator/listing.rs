//! A job's commands in words, for `tearoff dump` and the live page.

use std::borrow::Cow;

/// Only this many bytes of a long command are kept.
const SHOWN_BYTES: usize = 16;

/// One command, or one run of text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ListingEntry {
    pub offset: u64,
    pub length: u64,
    /// The command's first bytes.
    pub head: Vec<u8>,
    pub mnemonic: Cow<'static, str>,
    /// This is safe to show, because control characters are spelled out.
    pub meaning: String,
}

impl ListingEntry {
    #[cfg(any(feature = "cli", feature = "js"))]
    pub fn to_json(&self) -> serde_json::Value {
        serde_json::json!({
        "offset": self.offset,
        "length": self.length,
        "bytes": crate::message::escape::hex(&self.head),
        "mnemonic": self.mnemonic,
        "meaning": self.meaning,
        })
    }

    pub(super) fn new(
        offset: u64,
        bytes: &[u8],
        mnemonic: Cow<'static, str>,
        meaning: String,
    ) -> Self {
        Self {
            offset,
            length: bytes.len() as u64,
            head: bytes[..bytes.len().min(SHOWN_BYTES)].to_vec(),
            mnemonic,
            meaning,
        }
    }
}
