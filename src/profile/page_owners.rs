//! Which built-in printers have a code page under each number. A job that asks for a number that
//! its printer lacks was most likely written for one of them.

use std::sync::LazyLock;

use super::choice::Language;
use super::model::Profile;
use crate::text::CodePage;

/// The most printers that are named for one meaning of a number.
const MOST_NAMES: usize = 3;

/// What is said of each number. It takes reading every profile, so it waits until a job needs it.
static CLAUSES: LazyLock<Vec<Option<PageOwners>>> = LazyLock::new(|| {
    let profiles: Vec<Profile> = Profile::builtin_names()
        .filter_map(|name| Profile::builtin(name).ok())
        .filter(|profile| profile.languages.has(Language::EscPos))
        .collect();
    (0..=u8::MAX)
        .map(|number| clause(&profiles, number))
        .collect()
});

/// What one number stands for on the built-in printers.
pub(crate) struct PageOwners {
    pub pages: Vec<CodePage>,
    /// A clause such as "page 73 is cp1251 on clone-58".
    pub clause: String,
}

/// This is known if `ESC t` selects a page that tearoff can draw with this number on any built-in
/// printer. In Star's language, all have the same numbers.
pub(crate) fn page_owners(number: u8, language: Language) -> Option<&'static PageOwners> {
    if language != Language::EscPos {
        return None;
    }
    CLAUSES[usize::from(number)].as_ref()
}

/// One of the pages that a number stands for, and the printers on which it does.
struct Meaning<'a> {
    page: CodePage,
    printers: Vec<&'a str>,
}

fn clause(profiles: &[Profile], number: u8) -> Option<PageOwners> {
    let mut meanings: Vec<Meaning> = Vec::new();
    for profile in profiles {
        let Some(page) = profile.numbered_page(number) else {
            continue;
        };
        match meanings.iter_mut().find(|meaning| meaning.page == page) {
            Some(meaning) => meaning.printers.push(profile.name()),
            None => meanings.push(Meaning {
                page,
                printers: vec![profile.name()],
            }),
        }
    }
    if meanings.is_empty() {
        return None;
    }
    let parts: Vec<String> = meanings
        .iter()
        .map(|meaning| format!("{} on {}", meaning.page.name(), some_of(&meaning.printers)))
        .collect();
    Some(PageOwners {
        pages: meanings.iter().map(|meaning| meaning.page).collect(),
        clause: format!("page {number} is {}", parts.join(", and ")),
    })
}

/// The names as in "a, b and c", or "a, b, c and 5 others".
fn some_of(names: &[&str]) -> String {
    match names {
        _ if names.len() > MOST_NAMES + 1 => {
            let others = names.len() - MOST_NAMES;
            format!("{} and {others} others", names[..MOST_NAMES].join(", "))
        }
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
