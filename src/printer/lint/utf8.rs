//! Finds UTF-8 that was sent to a printer which reads it through a code page.

use super::pages::{holds, numbered_pages, page_for};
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
            format_args!(
                "{} has U+FFFD in place of characters that were lost before the job was sent, \
                 when its bytes were read as UTF-8, and no code page brings them back; \
                 read the text in its true encoding, and keep the job as binary",
                quote(text.trim())
            ),
        );
    }
    true
}

fn advice(bytes: &[u8], current: CodePage, profile: &Profile, rules: &LanguageRules) -> String {
    let text: String = bytes.utf8_chunks().map(|chunk| chunk.valid()).collect();
    if let Some(found) = page_for(&text, current, numbered_pages(profile, rules)) {
        format!(
            "encode the text as {}, which {} {} selects",
            found.page.name(),
            rules.code_page_command,
            found.number
        )
    } else if holds(current, &text) {
        format!("encode the text as {}", current.name())
    } else if profile.commands.has(CommandSet::Kanji) {
        "no one code page holds it, so switch the printer to UTF-8 or give --multibyte utf-8".into()
    } else {
        "no one code page of this printer holds it, so print it as an image".into()
    }
}
