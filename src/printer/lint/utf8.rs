//! Finds UTF-8 that was sent to a printer which reads it through a code page.

use super::pages::{holds, numbered_pages, page_for};
use crate::message::advice::{Advice, Fix};
use crate::message::escape::quote;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::profile::{CommandSet, Profile};
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, utf8_word};

const WORK_PER_ADVICE: u64 = 5_000;

/// Call this with a run of text that is about to be read through `page`.
///
/// Returns whether it is UTF-8.
pub(super) fn check_for_utf8(
    bytes: &[u8],
    page: CodePage,
    profile: &Profile,
    rules: &LanguageRules,
    journal: &mut Journal,
) -> bool {
    let Some((start, word)) = utf8_word(bytes, page) else {
        return false;
    };
    journal.spend(WORK_PER_ADVICE);
    let as_printed = |byte: u8| match byte {
        0..0x80 => char::from(byte),
        _ => page.decode(byte),
    };
    let garbled: String = word.bytes().map(as_printed).collect();
    let cause = Advice::new(format!(
        "{} was sent as UTF-8, which {} prints as {}",
        quote(word),
        page.name(),
        quote(&garbled)
    ));
    let advice = advise(cause, bytes, page, profile, rules);
    journal.report_at(
        Code::Utf8Text,
        journal.source_of(start..start).start,
        advice,
    );
    true
}

/// Returns whether a run of text has U+FFFD, which a conversion puts for what it cannot read.
///
/// Only the first such run of a job is reported.
pub(super) fn check_for_lost_characters(
    bytes: &[u8],
    has_reported: &mut bool,
    journal: &mut Journal,
) -> bool {
    let Ok(text) = str::from_utf8(bytes) else {
        return false;
    };
    let Some(start) = text.find(char::REPLACEMENT_CHARACTER) else {
        return false;
    };
    if !std::mem::replace(has_reported, true) {
        journal.report_at(
            Code::ReencodedDump,
            journal.source_of(start..start).start,
            Advice::new(format!(
                "{} has U+FFFD in place of characters that were lost before the job was sent, \
                 when its bytes were read as UTF-8, and no code page brings them back",
                quote(text.trim())
            ))
            .fix("read the text in its true encoding, and keep the job as binary"),
        );
    }
    true
}

fn advise(
    cause: Advice,
    bytes: &[u8],
    current: CodePage,
    profile: &Profile,
    rules: &LanguageRules,
) -> Advice {
    let text: String = bytes.utf8_chunks().map(|chunk| chunk.valid()).collect();
    if let Some(found) = page_for(&text, current, numbered_pages(profile, rules)) {
        cause
            .encode_after("; ", found.page.name())
            .fix_after(
                ", which ",
                format!("{} {}", rules.code_page_command, found.number),
            )
            .means(Fix::send(
                &[rules.code_page_prefix, &[found.number]].concat(),
            ))
            .link(" selects")
    } else if holds(current, &text) {
        cause.encode_after("; ", current.name())
    } else if profile.commands.has(CommandSet::Kanji) {
        cause
            .fix_after(
                "; no one code page holds it, so ",
                "switch the printer to UTF-8",
            )
            .give(" or ", "multibyte")
            .value("utf-8")
    } else {
        cause.fix_after(
            "; no one code page of this printer holds it, so ",
            "print it as an image",
        )
    }
}
