//! What the bytes 80 to FF mean in single-byte text. The tables come from `codepages/pages/`.

use std::fmt;

include!(concat!(env!("OUT_DIR"), "/code_pages.rs"));

/// One of the built-in code pages.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CodePage(u8);

impl CodePage {
    pub(crate) const CP437: Self = Self(0);

    /// Finds a page by any usual spelling: `cp1252`, `Windows-1252`, `WPC1252` and `1252` are the
    /// same.
    pub(crate) fn by_name(name: &str) -> Option<Self> {
        // Profiles use the exact names, which can be found without allocating.
        if let Some(page) = Self::all().find(|page| page.name() == name) {
            return Some(page);
        }
        let wanted = normalized(name);
        Self::all().find(|page| page.spellings().any(|known| normalized(known) == wanted))
    }

    /// The page's name, followed by its aliases.
    fn spellings(self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name()).chain(aliases_of(self.0).split_whitespace())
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

    /// Some bytes of the Thai pages stand for a vowel with a tone mark on top. [`Self::decode`]
    /// gives the vowel, and this gives the mark.
    #[inline]
    pub(crate) fn decode_mark(self, byte: u8) -> Option<char> {
        let index = MARKS
            .binary_search_by_key(&(self.0, byte), |&(page, byte, _)| (page, byte))
            .ok()?;
        let (_, _, mark) = MARKS[index];
        Some(mark)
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
fn normalized(name: &str) -> String {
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
