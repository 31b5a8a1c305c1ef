//! Says what is wrong with a sample of text, and which command puts it right on this printer.

use super::code_page::Sample;
use super::pages::{NumberedPage, numbered_pages, page_for};
use crate::message::advice::{Advice, Fix};
use crate::message::escape::quote;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::profile::{CommandSet, Language, Profile, page_owners};
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, Coding, Contest, Misreading, Reading, SentWord};

const WORK_PER_ADVICE: u64 = 200_000;
/// After one of these, no text in the job is what its author sent.
const GARBLING_FAULTS: [Code; 2] = [Code::WrongLanguage, Code::ReencodedDump];
/// After one of these, a command's data may have printed as text, or a page may have been defined.
const SPILLING_FAULTS: [Code; 9] = [
    Code::WrongLength,
    Code::MissingParameter,
    Code::ConvertedLineEnds,
    Code::UnknownCommand,
    Code::UnsupportedCommand,
    Code::OutOfRange,
    Code::DroppedMidLine,
    Code::IgnoredByte,
    Code::NotDrawn,
];
/// What reading text in the wrong way leads to.
const CONSEQUENCES: [Code; 3] = [
    Code::InvalidText,
    Code::MissingGlyph,
    Code::AssumedMultibyte,
];

#[derive(Default)]
pub(super) struct Judgement {
    pub has_found_fault: bool,
    pub work: u64,
}

impl Sample {
    /// Reports the fault in this text, if it has one.
    pub(super) fn judge(
        &self,
        profile: &Profile,
        rules: &LanguageRules,
        journal: &mut Journal,
    ) -> Judgement {
        if journal.has_reported(&GARBLING_FAULTS) {
            return Judgement::default();
        }
        let mut judge = Judge {
            sample: self,
            contest: Contest::new(&self.words, self.circumstances.reading),
            profile,
            rules,
        };
        // A wrong page that is allowed matters only if it would take the place of another warning.
        if journal.allows(Code::WrongCodePage)
            && !journal.has_reported(&CONSEQUENCES)
            && !judge.sees_other_fault()
        {
            return Judgement::default();
        }
        let verdict = judge.verdict(journal.has_reported(&SPILLING_FAULTS));
        let work = judge.contest.work;
        let Some(verdict) = verdict else {
            return Judgement {
                has_found_fault: false,
                work,
            };
        };
        if verdict.code != Code::TextDirection {
            journal.withdraw(&CONSEQUENCES, self.source.clone());
        }
        journal.report_at(verdict.code, verdict.offset, verdict.advice);
        Judgement {
            has_found_fault: true,
            work: work + WORK_PER_ADVICE,
        }
    }
}

struct LintVerdict {
    code: Code,
    offset: u64,
    advice: Advice,
}

struct Judge<'a> {
    sample: &'a Sample,
    contest: Contest<'a>,
    profile: &'a Profile,
    rules: &'a LanguageRules,
}

impl Judge<'_> {
    /// Whether the text, taken as it is printed, is blank or backwards anywhere.
    fn sees_other_fault(&mut self) -> bool {
        let reading = self.sample.circumstances.reading;
        self.is_page_empty()
            || self.contest.first_blank().is_some()
            || self.contest.word_in_logical_order(reading).is_some()
    }

    /// If `may_be_data`, only text that reads as words is reported.
    fn verdict(&mut self, may_be_data: bool) -> Option<LintVerdict> {
        let circumstances = self.sample.circumstances;
        if let Some(found) = self.contest.misreading(circumstances.lost_page) {
            let is_multibyte = matches!(found.meant, Reading::Multibyte(_));
            // The job is right for some model, and a note says that this one is in doubt.
            if is_multibyte && circumstances.may_be_multibyte {
                return None;
            }
            return Some(self.misread(&found));
        }
        if !may_be_data && let Some((byte, word)) = self.contest.first_blank() {
            return Some(self.blank(byte, word));
        }
        let word = self.contest.word_in_logical_order(circumstances.reading)?;
        Some(LintVerdict {
            code: Code::TextDirection,
            offset: word.offset,
            advice: Advice::new(format!(
                "{} is sent in the order of reading, so it prints backwards, \
                 as a printer only goes from left to right",
                quote(&circumstances.reading.excerpt(word))
            ))
            .fix(
                "reverse each line into visual order and join any Arabic letters first, \
                 or print the text as an image",
            ),
        })
    }

    fn misread(&mut self, found: &Misreading<'_>) -> LintVerdict {
        let meant = self.best_known_twin(found.meant);
        let text = meant.excerpt(found.example);
        let meaning = format!("{} in {}", quote(&text), meant.name());
        let (code, cause) = if self.is_page_empty() {
            (
                Code::BlankCharacters,
                format!("{meaning} prints blank, {}", self.empty_page_cause()),
            )
        } else {
            let printed = quote(&self.sample.circumstances.reading.excerpt(found.example));
            (
                Code::WrongCodePage,
                format!("{printed} is {meaning}{}", self.cause(meant)),
            )
        };
        let mut advice = match meant {
            Reading::Page(page) => self.fix_for_page(Advice::new(cause), page, &text),
            Reading::Multibyte(coding) => self.fix_for_coding(Advice::new(cause), coding),
        };
        if self.contest.word_in_logical_order(meant).is_some() {
            advice = advice.fix_after(", and ", "reverse each line, or it will print backwards");
        }
        LintVerdict {
            code,
            offset: found.offset,
            advice,
        }
    }

    fn blank(&self, byte: u8, word: &SentWord) -> LintVerdict {
        let cause = if self.is_page_empty() {
            self.empty_page_cause()
        } else {
            let page = self.sample.circumstances.page;
            format!("as {} has no character for it", page.name())
        };
        LintVerdict {
            code: Code::BlankCharacters,
            offset: word.offset,
            advice: Advice::new(format!("the byte 0x{byte:02X} prints blank, {cause}")).fix(
                format!(
                    "select the code page that the text is in with {}",
                    self.rules.code_page_command
                ),
            ),
        }
    }

    fn is_page_empty(&self) -> bool {
        matches!(self.sample.circumstances.reading, Reading::Page(page) if page.name() == "blank")
    }

    fn empty_page_cause(&self) -> String {
        format!(
            "as the selected page is empty on {}, though some clones keep Thai or GBK there",
            self.profile.name()
        )
    }

    fn pages(&self) -> Vec<NumberedPage> {
        numbered_pages(self.profile, self.rules)
    }

    /// Many pages share their letters. This prefers one that the printer has, if it reads alike.
    fn best_known_twin(&mut self, meant: Reading) -> Reading {
        let Reading::Page(page) = meant else {
            return meant;
        };
        let circumstances = self.sample.circumstances;
        let on_printer: Vec<CodePage> = self.pages().iter().map(|it| it.page).collect();
        let hidden = circumstances.is_page_selected.then_some(circumstances.page);
        let preferred = [hidden, circumstances.lost_page, Some(page)];
        let mut twins = preferred
            .into_iter()
            .flatten()
            .filter(|twin| on_printer.contains(twin))
            .chain(on_printer.iter().copied());
        let twin = twins.find(|&twin| self.contest.reads_alike(twin, page));
        Reading::Page(twin.unwrap_or(page))
    }

    /// Why the printer reads the text as it does, as a clause to follow the two readings.
    fn cause(&self, meant: Reading) -> String {
        let circumstances = self.sample.circumstances;
        let command = self.rules.code_page_command;
        let printed = circumstances.reading.name();
        if let Reading::Multibyte(_) = circumstances.reading {
            return format!(", but the printer is reading multi-byte text in {printed}");
        }
        if circumstances.lost_page.map(Reading::Page) == Some(meant) {
            return format!(", but ESC @ undid the earlier {command} and brought back {printed}");
        }
        let pages = self.pages();
        let selected = pages.iter().find(|it| it.page == circumstances.page);
        let Some(selected) = selected.filter(|_| circumstances.is_page_selected) else {
            return format!(", but the printer is in {printed}");
        };
        let owners = page_owners(selected.number, self.rules.language);
        let mut other_pages = owners.iter().flat_map(|owners| &owners.pages);
        let elsewhere = if other_pages.any(|&page| Reading::Page(page) == meant) {
            format!(", and {} only on other printers", meant.name())
        } else {
            String::new()
        };
        format!(
            ", but {command} {} selects {printed} on {}{elsewhere}",
            selected.number,
            self.profile.name()
        )
    }

    fn fix_for_page(&self, cause: Advice, page: CodePage, text: &str) -> Advice {
        let circumstances = self.sample.circumstances;
        let (leave, leave_bytes): (&str, &[u8]) = match (circumstances.reading, self.rules.language)
        {
            (Reading::Page(_), _) => ("", b""),
            (Reading::Multibyte(Coding::Utf8), _) => {
                return cause
                    .fix("encode the text as UTF-8")
                    .means(Fix::Encode {
                        encoding: Coding::Utf8.name(),
                    })
                    .or("leave that mode and select the page");
            }
            (Reading::Multibyte(_), Language::EscPos) if page == circumstances.page => {
                return cause.fix("send FS . first").means(Fix::send(b"\x1c."));
            }
            (Reading::Multibyte(_), Language::EscPos) => ("FS . and ", b"\x1c."),
            (Reading::Multibyte(_), _) => {
                return cause
                    .fix("leave multi-byte mode and select that page")
                    .option(", or check ", "multibyte");
            }
        };
        let select = |advice: Advice, link: &'static str, number: u8, when: &str| {
            let command = self.rules.code_page_command;
            let bytes = [leave_bytes, self.rules.code_page_prefix, &[number]].concat();
            advice
                .fix_after(link, format!("send {leave}{command} {number} {when}"))
                .means(Fix::send(&bytes))
        };
        let pages = self.pages();
        if let Some(found) = pages.iter().find(|found| found.page == page) {
            let is_lost = circumstances.lost_page == Some(page);
            let when = if is_lost { "again after it" } else { "first" };
            return select(cause, "; ", found.number, when);
        }
        match page_for(text, circumstances.page, pages) {
            Some(other) => {
                let advice =
                    cause.encode_after("; this printer lacks that page, so ", other.page.name());
                select(advice, " and ", other.number, "first")
            }
            None => cause
                .fix_after(
                    "; no code page of this printer holds it, so ",
                    "print it as an image",
                )
                .or_another_printer(),
        }
    }

    fn fix_for_coding(&self, cause: Advice, coding: Coding) -> Advice {
        let name = coding.name();
        let built_in = self.profile.multibyte.map(Coding::from);
        if !self.profile.commands.has(CommandSet::Kanji) {
            return cause
                .fix_after(
                    "; this printer has no multi-byte characters, so ",
                    "print the text as an image",
                )
                .or_another_printer();
        }
        if let Reading::Multibyte(current) = self.sample.circumstances.reading {
            return cause
                .encode_after("; ", current.name())
                .give(", or ", "multibyte")
                .value(name);
        }
        let (switch, fix) = match (self.rules.language, coding) {
            (Language::EscPos, Coding::ShiftJis) => {
                ("send FS C 1 first", Some(Fix::send(b"\x1cC\x01")))
            }
            (Language::EscPos, _) => ("send FS & first", Some(Fix::send(b"\x1c&"))),
            (_, Coding::ShiftJis) => ("send ESC $ 1 first", Some(Fix::send(b"\x1b$\x01"))),
            _ => ("select no code page", None),
        };
        if built_in == Some(coding) {
            return cause.fix(switch).means(fix);
        }
        cause
            .fix_after("; no code page holds it, so ", switch)
            .means(fix)
            .option(", on a model with that set (", "multibyte")
            .value(name)
            .link(")")
    }
}
