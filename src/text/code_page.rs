//! What the bytes 80 to FF mean in single-byte text. The tables come from `codepages/pages/`.

use std::fmt;

include!(concat!(env!("OUT_DIR"), "/code_pages.rs"));

/// One of the built-in code pages.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CodePage(u8);

impl CodePage {
    pub(crate) const CP437: Self = Self(0);

    /// Finds a page by any usual spelling: `cp1252`, `Windows-1252`, `WPC1252` and `1252` are the same.
    pub(crate) fn by_name(name: &str) -> Option<Self> {
        Self::all().find(|page| page.name() == name).or_else(|| {
            let wanted = essence(name);
            let has_name = |page: &Self| {
                essence(page.name()) == wanted
                    || aliases_of(page.0)
                        .split_whitespace()
                        .any(|a| essence(a) == wanted)
            };
            Self::all().find(has_name)
        })
    }

    pub(super) fn from_index(index: u8) -> Option<Self> {
        (index < COUNT).then_some(Self(index))
    }

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..COUNT).map(Self)
    }

    pub(crate) fn name(self) -> &'static str {
        name_of(self.0)
    }

    /// The character of a byte from 80 to FF; a space if the page leaves it unassigned.
    #[inline]
    pub(crate) fn decode(self, byte: u8) -> char {
        HIGH_HALVES[usize::from(self.0)][usize::from(byte & 0x7F)]
    }

    /// The tone mark that a byte stacks on the Thai vowel given by [`Self::decode`].
    #[inline]
    pub(crate) fn decode_mark(self, byte: u8) -> Option<char> {
        let found = MARKS.binary_search_by_key(&(self.0, byte), |&(page, byte, _)| (page, byte));
        found.ok().map(|index| MARKS[index].2)
    }

    /// The byte that prints `ch` and nothing else. ASCII is on every page.
    pub(crate) fn encode(self, ch: char) -> Option<u8> {
        if ch.is_ascii() {
            return u8::try_from(ch).ok();
        }
        (0x80..=0xFF).find(|&byte| self.decode(byte) == ch && self.decode_mark(byte).is_none())
    }
}

impl fmt::Debug for CodePage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name without its case, punctuation and vendor prefix.
fn essence(name: &str) -> String {
    let plain: String = name
        .chars()
        .filter(|ch| ch.is_alphanumeric())
        .map(|ch| ch.to_ascii_lowercase())
        .collect();
    let prefixes = [
        "codepage", "windows", "win", "wpc", "ibm", "iso", "oem", "dos", "cp", "pc",
    ];
    prefixes
        .iter()
        .find_map(|prefix| plain.strip_prefix(prefix))
        .unwrap_or(&plain)
        .to_owned()
}
