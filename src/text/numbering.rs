//! Which code page each number selects, for each family of printers. The tables come from
//! `codepages/numberings/`.

use std::fmt;

use super::code_page::CodePage;

include!(concat!(env!("OUT_DIR"), "/numberings.rs"));

/// The meaning of n in `ESC t n`, or in Star's `ESC GS t n`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Numbering(u8);

impl Numbering {
    pub(crate) fn by_name(name: &str) -> Option<Self> {
        (0..COUNT)
            .map(Self)
            .find(|numbering| numbering.name().eq_ignore_ascii_case(name))
    }

    /// The numbering of Star's own language. It is the same on every model, whereas a profile
    /// chooses the numbering for ESC/POS.
    pub(crate) fn star() -> Self {
        Self::by_name("star").expect("a built-in numbering")
    }

    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        (0..COUNT).map(name_of)
    }

    pub(crate) fn name(self) -> &'static str {
        name_of(self.0)
    }

    pub(crate) fn page(self, n: u8) -> Option<CodePage> {
        CodePage::from_index(PAGE_INDEXES[usize::from(self.0)][usize::from(n)])
    }

    /// Whether the number selects a page on the printer whose characters tearoff lacks.
    pub(crate) fn has_undrawn_page(self, n: u8) -> bool {
        PAGE_INDEXES[usize::from(self.0)][usize::from(n)] == NOT_DRAWN
    }

    /// Every number and its page, in rising order.
    #[cfg(test)]
    pub(crate) fn pages(self) -> impl Iterator<Item = (u8, CodePage)> {
        (0..=u8::MAX).filter_map(move |n| Some((n, self.page(n)?)))
    }
}

impl fmt::Debug for Numbering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
