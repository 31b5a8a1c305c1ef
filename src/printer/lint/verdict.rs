//! Says what is wrong with a sample of text, and which command puts it right on this printer.

use super::code_page::Sample;
use super::pages::{NumberedPage, numbered_pages, page_for};
use crate::message::escape::quote;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::profile::{CommandSet, Language, Profile, page_owners};
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, Coding, Contest, Misreading, Reading, Word};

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
        journal.report_at(verdict.code, verdict.offset, verdict.message);
        Judgement {
            has_found_fault: true,
            work: work + WORK_PER_ADVICE,
        }
    }
}

struct Verdict {
    code: Code,
    offset: u64,
    message: String,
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
    fn verdict(&mut self, may_be_data: bool) -> Option<Verdict> {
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
        Some(Verdict {
            code: Code::TextDirection,
            offset: word.offset,
            message: format!(
                "{} is sent in the order of reading, so it prints backwards, as a printer only \
                 goes from left to right; reverse each line into visual order and join any Arabic \
                 letters first, or print the text as an image",
                quote(&circumstances.reading.excerpt(word))
            ),
        })
    }

    fn misread(&mut self, found: &Misreading<'_>) -> Verdict {
        let meant = self.best_known_twin(found.meant);
        let text = meant.excerpt(found.example);
        let mut fix = match meant {
            Reading::Page(page) => self.fix_for_page(page, &text),
            Reading::Multibyte(coding) => self.fix_for_coding(coding),
        };
        if self.contest.word_in_logical_order(meant).is_some() {
            fix.push_str(", and reverse each line, or it will print backwards");
        }
        let meaning = format!("{} in {}", quote(&text), meant.name());
        if self.is_page_empty() {
            return Verdict {
                code: Code::BlankCharacters,
                offset: found.offset,
                message: format!("{meaning} prints blank, {}; {fix}", self.empty_page_cause()),
            };
        }
        let printed = self.sample.circumstances.reading.excerpt(found.example);
        Verdict {
            code: Code::WrongCodePage,
            offset: found.offset,
            message: format!(
                "{} is {meaning}{}; {fix}",
                quote(&printed),
                self.cause(meant)
            ),
        }
    }

    fn blank(&self, byte: u8, word: &Word) -> Verdict {
        let cause = if self.is_page_empty() {
            self.empty_page_cause()
        } else {
            let page = self.sample.circumstances.page;
            format!("as {} has no character for it", page.name())
        };
        Verdict {
            code: Code::BlankCharacters,
            offset: word.offset,
            message: format!(
                "the byte 0x{byte:02X} prints blank, {cause}; \
                 select the code page that the text is in with {}",
                self.rules.code_page_command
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
        let owners = page_owners(selected.number, self.rules.language).unwrap_or_default();
        let mut names = owners.split([' ', ',']);
        let elsewhere = if names.any(|name| name == meant.name()) {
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

    fn fix_for_page(&self, page: CodePage, text: &str) -> String {
        let circumstances = self.sample.circumstances;
        let command = self.rules.code_page_command;
        let leave = match (circumstances.reading, self.rules.language) {
            (Reading::Page(_), _) => None,
            (Reading::Multibyte(Coding::Utf8), _) => {
                return "encode the text as UTF-8, or leave that mode and select the page".into();
            }
            (Reading::Multibyte(_), Language::EscPos) => Some("FS ."),
            (Reading::Multibyte(_), _) => {
                return "leave multi-byte mode and select that page, or check --multibyte".into();
            }
        };
        if let Some(leave) = leave
            && page == circumstances.page
        {
            return format!("send {leave} first");
        }
        let leave = leave.map_or(String::new(), |leave| format!("{leave} and "));
        let pages = self.pages();
        if let Some(found) = pages.iter().find(|found| found.page == page) {
            let is_lost = circumstances.lost_page == Some(page);
            let when = if is_lost { "again after it" } else { "first" };
            return format!("send {leave}{command} {} {when}", found.number);
        }
        match page_for(text, circumstances.page, pages) {
            Some(other) => format!(
                "this printer lacks that page, so encode the text as {} and send {leave}{command} \
                 {} first",
                other.page.name(),
                other.number
            ),
            None => "no code page of this printer holds it, so print it as an image, \
                     or choose another --printer"
                .into(),
        }
    }

    fn fix_for_coding(&self, coding: Coding) -> String {
        let name = coding.name();
        let built_in = self.profile.multibyte.map(Coding::from);
        if !self.profile.commands.has(CommandSet::Kanji) {
            return "this printer has no multi-byte characters, so print the text as an image, \
                    or choose another --printer"
                .into();
        }
        if let Reading::Multibyte(current) = self.sample.circumstances.reading {
            let current = current.name();
            return format!("encode the text as {current}, or give --multibyte {name}");
        }
        let switch = match (self.rules.language, coding) {
            (Language::EscPos, Coding::ShiftJis) => "send FS C 1 first",
            (Language::EscPos, _) => "send FS & first",
            (_, Coding::ShiftJis) => "send ESC $ 1 first",
            _ => "select no code page",
        };
        if built_in == Some(coding) {
            return switch.into();
        }
        format!("no code page holds it, so {switch}, on a model with that set (--multibyte {name})")
    }
}
