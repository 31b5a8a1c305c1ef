//! What advice about code pages has to know of the printer.

use crate::printer::language_rules::LanguageRules;
use crate::profile::Profile;
use crate::text::{CodePage, Numbering};

/// The pages with lower numbers are mostly national variants of PC437, which few clients know.
const FIRST_COMMON_PAGE_NUMBER: u8 = 16;

/// A code page, and the number that selects it.
#[derive(Clone, Copy)]
pub(super) struct NumberedPage {
    pub number: u8,
    pub page: CodePage,
}

/// Every code page that a command can select on this printer, in the order of their numbers.
pub(super) fn numbered_pages(profile: &Profile, rules: &LanguageRules) -> Vec<NumberedPage> {
    let star = rules.uses_star_page_numbers.then(Numbering::star);
    let with_page = |number| {
        let page = match star {
            Some(numbering) => numbering.page(number),
            None => profile.numbered_page(number),
        };
        page.map(|page| NumberedPage { number, page })
    };
    (0..=u8::MAX).filter_map(with_page).collect()
}

pub(super) fn holds(page: CodePage, text: &str) -> bool {
    text.chars().all(|ch| page.encode(ch).is_some())
}

/// The best of `pages` to encode `text` in: the `current` one, then Windows-1252, then any other.
pub(super) fn page_for(
    text: &str,
    current: CodePage,
    mut pages: Vec<NumberedPage>,
) -> Option<NumberedPage> {
    pages.sort_by_key(|&NumberedPage { number, page }| {
        let is_rare = number < FIRST_COMMON_PAGE_NUMBER;
        (page != current, page.name() != "cp1252", is_rare)
    });
    pages.into_iter().find(|found| holds(found.page, text))
}
