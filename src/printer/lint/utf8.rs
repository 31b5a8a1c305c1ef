//! Finds UTF-8 that was sent to a printer which reads it through a code page.

use crate::message::escape::quote;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::profile::{CommandSet, Profile};
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, Numbering, utf8_word};

const WORK_PER_ADVICE: u64 = 5_000;
/// The pages with lower numbers are mostly national variants of PC437, which few clients know.
const FIRST_COMMON_PAGE_NUMBER: u8 = 16;

/// Call this with a run of text that is about to be read through `page`.
pub(in crate::printer) fn check_for_utf8(
    bytes: &[u8],
    page: CodePage,
    profile: &Profile,
    rules: &LanguageRules,
    journal: &mut Journal,
) {
    let Some((start, word)) = utf8_word(bytes, page) else {
        return;
    };
    journal.spend(WORK_PER_ADVICE);
    let as_printed = |byte: u8| match byte {
        0..0x80 => char::from(byte),
        _ => page.decode(byte),
    };
    let garbled: String = word.bytes().map(as_printed).collect();
    journal.report_at(
        Code::Utf8Text,
        journal.source_of(start..start).start,
        format_args!(
            "{} was sent as UTF-8, which {} prints as {}; {}",
            quote(word),
            page.name(),
            quote(&garbled),
            advice(bytes, page, profile, rules)
        ),
    );
}

fn advice(bytes: &[u8], current: CodePage, profile: &Profile, rules: &LanguageRules) -> String {
    let holds_the_text = |page: CodePage| {
        let mut characters = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
        characters.all(|character| character.is_ascii() || page.encode(character).is_some())
    };
    let mut pages = numbered_pages(profile, rules);
    // The page in force is the best advice, then Windows-1252, and then the other common pages.
    pages.sort_by_key(|&(number, page)| {
        let is_rare = number < FIRST_COMMON_PAGE_NUMBER;
        (page != current, page.name() != "cp1252", is_rare)
    });
    if let Some((number, page)) = pages.into_iter().find(|&(_, page)| holds_the_text(page)) {
        let command = rules.code_page_command;
        format!(
            "encode the text as {}, which {command} {number} selects",
            page.name()
        )
    } else if holds_the_text(current) {
        format!("encode the text as {}", current.name())
    } else if profile.commands.has(CommandSet::Kanji) {
        "no one code page holds it, so switch the printer to UTF-8 or give --multibyte utf-8".into()
    } else {
        "no one code page of this printer holds it, so print it as an image".into()
    }
}

/// Every code page that a command can select on this printer, with its number.
fn numbered_pages(profile: &Profile, rules: &LanguageRules) -> Vec<(u8, CodePage)> {
    if rules.uses_star_page_numbers {
        return Numbering::star().pages().collect();
    }
    let with_page = |number| Some((number, profile.numbered_page(number)?));
    (0..=u8::MAX).filter_map(with_page).collect()
}
