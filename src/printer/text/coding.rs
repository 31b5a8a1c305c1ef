//! Decides whether text is multi-byte, and in which coding.
//!
//! A real printer is built for one set. A dump does not say which, so the answer comes from the
//! printer's profile, from the job's commands, or failing those from a sample of its text.

use crate::message::advice::Advice;
use crate::options::Options;
use crate::printer::{Journal, Settings};
use crate::profile::{CommandSet, Profile};
use crate::receipt::diagnostic::Code;
use crate::text::{Coding, Multibyte, MultibyteDecoder, guess_coding, is_plausible_coding};

pub(super) const WORK_PER_SAMPLED_BYTE: u64 = 100;

#[derive(Clone, Debug)]
pub(in crate::printer) struct CodingDetector {
    /// Whether the user named the code page, which rules out guessing at multi-byte text.
    has_named_page: bool,
    /// This holds the first bytes of a character until the rest arrive.
    pub(super) decoder: MultibyteDecoder,
    inferred: Option<Coding>,
    /// Whether the `FS C` of this job has Sunmi's meaning, once its text has shown that.
    pub(super) is_for_sunmi: Option<bool>,
    /// Whether the job relies on a printer that starts in multi-byte mode.
    starts_multibyte: bool,
    /// The offset up to which the job's text has been sampled.
    sampled_until: u64,
    has_reported_assumption: bool,
    has_reported_doubt: bool,
}

impl CodingDetector {
    pub fn new(options: &Options) -> Self {
        Self::knowing_nothing(options.code_page.is_some())
    }

    fn knowing_nothing(has_named_page: bool) -> Self {
        Self {
            has_named_page,
            decoder: MultibyteDecoder::default(),
            inferred: None,
            is_for_sunmi: None,
            starts_multibyte: false,
            sampled_until: 0,
            has_reported_assumption: false,
            has_reported_doubt: false,
        }
    }

    /// What was inferred is kept, because the same host may go on with more of the same text.
    pub fn start_job(&mut self) {
        *self = Self {
            inferred: self.inferred,
            starts_multibyte: self.starts_multibyte,
            ..Self::knowing_nothing(self.has_named_page)
        };
    }

    pub(super) fn forget_inference(&mut self) {
        self.inferred = None;
        self.starts_multibyte = false;
    }

    pub fn is_mid_character(&self) -> bool {
        self.decoder.is_mid_character()
    }

    pub fn forget_partial_character(&mut self) {
        self.decoder.reset();
    }

    /// The coding in force, or `None` if each byte is a character.
    pub(super) fn current(&self, settings: &Settings, profile: &Profile) -> Option<Coding> {
        let mode = &settings.text_mode;
        if mode.is_utf8 {
            return Some(Coding::Utf8);
        }
        if !profile.commands.has(CommandSet::Kanji) {
            return None;
        }
        let known = self.known(settings, profile);
        // The choice between JIS and Shift-JIS means nothing to a Chinese or Korean printer.
        let is_shift_jis = match known {
            None | Some(Coding::ShiftJis | Coding::Jis | Coding::EucJp) => mode.is_shift_jis,
            Some(_) => None,
        };
        if is_shift_jis == Some(true) {
            return Some(Coding::ShiftJis);
        }
        let has_chosen_jis = is_shift_jis == Some(false);
        match mode.is_multibyte {
            Some(true) if has_chosen_jis && known == Some(Coding::ShiftJis) => Some(Coding::Jis),
            Some(true) => known,
            Some(false) => None,
            // JIS looks like ASCII, so it is never in force unless a command switched it on.
            None if has_chosen_jis || known == Some(Coding::Jis) => None,
            None if profile.multibyte.is_some() => known,
            None if self.starts_multibyte && !mode.has_own_page => known,
            None => None,
        }
    }

    /// Whether neither the user nor the job has said if the printer reads multi-byte text.
    pub fn is_open(&self, settings: &Settings, profile: &Profile) -> bool {
        let mode = &settings.text_mode;
        let user_has_said = profile.multibyte.is_some() || self.has_named_page;
        let job_has_said = mode.is_multibyte == Some(false) || mode.has_own_page || mode.is_utf8;
        profile.commands.has(CommandSet::Kanji) && !user_has_said && !job_has_said
    }

    fn known(&self, settings: &Settings, profile: &Profile) -> Option<Coding> {
        let built_in = profile.multibyte.map(Coding::from);
        settings.text_mode.coding.or(self.inferred).or(built_in)
    }

    /// Whether `text`, at `offset`, cannot be read before [`Self::infer`] has seen what follows.
    pub(super) fn wants_sample(
        &self,
        text: &[u8],
        offset: u64,
        settings: &Settings,
        profile: &Profile,
    ) -> bool {
        let mode = &settings.text_mode;
        let is_undecided = match mode.is_multibyte {
            Some(false) => false,
            // A Japanese model may still be sent either of its two codings.
            Some(true) if profile.multibyte == Some(Multibyte::ShiftJis) => {
                mode.is_shift_jis.is_none() && self.inferred.is_none() && mode.coding.is_none()
            }
            Some(true) => {
                self.known(settings, profile).is_none()
                    && (!text.is_ascii() || expects_jis(settings, profile))
            }
            None => {
                let user_has_said = profile.multibyte.is_some() || self.has_named_page;
                !text.is_ascii() && !user_has_said && !self.starts_multibyte && !mode.has_own_page
            }
        };
        is_undecided
            && !mode.is_utf8
            && mode.is_shift_jis != Some(true)
            && profile.commands.has(CommandSet::Kanji)
            && offset >= self.sampled_until
    }

    /// Settles the coding from the `runs` of text in the next `sampled_bytes` of the job.
    pub(super) fn infer(
        &mut self,
        runs: &[&[u8]],
        sampled_bytes: usize,
        settings: &Settings,
        profile: &Profile,
        journal: &mut Journal,
    ) {
        self.sampled_until = journal.source().start + sampled_bytes as u64;
        journal.spend(sampled_bytes as u64 * WORK_PER_SAMPLED_BYTE);
        if settings.text_mode.is_multibyte == Some(true) {
            self.inferred = likeliest_coding(runs, settings, profile);
            return;
        }

        // No command switched multi-byte text on, so the evidence must be strong. UTF-8 is then a
        // mistake, which a lint reports.
        let hint = hinted_set(settings, profile);
        let Some(guess) = guess_coding(runs, hint) else {
            return;
        };
        if matches!(guess.coding, Coding::Utf8 | Coding::Jis) {
            return;
        }
        let is_hinted = hint.is_some() && guess.coding != Coding::ShiftJis;
        if guess.certain || is_hinted && !runs.iter().any(|run| has_box_rule(run)) {
            self.inferred = Some(guess.coding);
            self.starts_multibyte = true;
        } else if !self.has_reported_doubt && is_plausible_coding(guess.coding, runs) {
            self.has_reported_doubt = true;
            journal.report(
                Code::AssumedMultibyte,
                Advice::new(format!(
                    "the text is read as {}, as there is too little to be sure that it is {}",
                    settings.code_page.name(),
                    guess.coding.name()
                ))
                .give("; if that is wrong, ", "multibyte")
                .option(" or ", "codepage"),
            );
        }
    }

    /// Says once what was assumed. Call it for each character that is read in `coding`.
    pub(super) fn report_assumption(
        &mut self,
        coding: Coding,
        offset: u64,
        settings: &Settings,
        profile: &Profile,
        journal: &mut Journal,
    ) {
        let mode = &settings.text_mode;
        let was_told = profile.multibyte.is_some() || mode.is_utf8 || mode.coding.is_some();
        if was_told || self.has_reported_assumption {
            return;
        }
        self.has_reported_assumption = true;
        let model = if self.starts_multibyte {
            ", on a printer that starts in that mode"
        } else {
            ""
        };
        journal.report_at(
            Code::AssumedMultibyte,
            offset,
            Advice::new(format!("the text is read as {}{model}", coding.name()))
                .give("; if that is wrong, ", "multibyte")
                .option(" or ", "codepage"),
        );
    }
}

/// The set that the model, or else the job's national character set, points to.
pub(super) fn hinted_set(settings: &Settings, profile: &Profile) -> Option<Multibyte> {
    let implied = settings.national_set.implied_multibyte();
    profile.multibyte.or(implied)
}

fn expects_jis(settings: &Settings, profile: &Profile) -> bool {
    let mode = &settings.text_mode;
    let has_chosen_jis = mode.is_shift_jis == Some(false) && !mode.has_own_page;
    has_chosen_jis || hinted_set(settings, profile) == Some(Multibyte::ShiftJis)
}

/// The coding of text that a command has declared to be multi-byte.
fn likeliest_coding(runs: &[&[u8]], settings: &Settings, profile: &Profile) -> Option<Coding> {
    let is_ascii_pairs =
        |run: &&[u8]| run.len().is_multiple_of(2) && run.iter().all(u8::is_ascii_graphic);
    if expects_jis(settings, profile) && runs.iter().all(is_ascii_pairs) {
        return Some(Coding::Jis);
    }
    // Of the models with a built-in set, only a Japanese one ever asks for a sample.
    if profile.multibyte.is_some() {
        return Some(Coding::ShiftJis);
    }
    let hint = hinted_set(settings, profile);
    match guess_coding(runs, hint) {
        Some(guess) => Some(guess.coding),
        None if runs.iter().all(|run| run.is_ascii()) => None,
        None => Some(hint.unwrap_or(Multibyte::Gb18030).into()),
    }
}

/// Whether a byte above 127 stands three times in a row, as in a rule drawn with box characters.
fn has_box_rule(run: &[u8]) -> bool {
    run.windows(3)
        .any(|bytes| !bytes[0].is_ascii() && bytes[0] == bytes[1] && bytes[1] == bytes[2])
}
