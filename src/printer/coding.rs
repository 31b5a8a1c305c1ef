//! Decides whether text is multi-byte, and in which coding, from the model, the commands and the bytes.

use super::state::Printer;
use crate::profile::CommandSet;
use crate::receipt::diagnostic::Code;
use crate::text::{Coding, Multibyte, guess_coding, might_be_in};

impl Printer {
    /// The coding in force; `None` for one byte a character.
    pub(super) fn coding(&self) -> Option<Coding> {
        let mode = &self.settings.text_mode;
        if mode.is_utf8 {
            return Some(Coding::Utf8);
        }
        if !self.profile.commands.has(CommandSet::Kanji) {
            return None;
        }
        let known = self.known_coding();
        let is_japanese = known
            .is_none_or(|coding| matches!(coding, Coding::ShiftJis | Coding::Jis | Coding::EucJp));
        match (
            mode.is_multibyte,
            mode.is_shift_jis.filter(|_| is_japanese),
            known,
        ) {
            (_, Some(true), _) => Some(Coding::ShiftJis),
            (Some(true), Some(false), Some(Coding::ShiftJis)) => Some(Coding::Jis),
            (Some(true), _, known) => known,
            (Some(false), ..) | (None, Some(false), _) | (None, _, Some(Coding::Jis)) => None,
            (None, _, known) => known.filter(|_| {
                self.profile.multibyte.is_some() || self.job.starts_multibyte && !mode.has_own_page
            }),
        }
    }

    fn known_coding(&self) -> Option<Coding> {
        self.settings
            .text_mode
            .coding
            .or(self.job.inferred_coding)
            .or(self.profile.multibyte.map(Coding::from))
    }

    /// The set that the model, or else the job's national characters, point to.
    pub fn hinted_set(&self) -> Option<Multibyte> {
        self.profile
            .multibyte
            .or(self.settings.national_set.implied_multibyte())
    }

    /// Whether `text` cannot be read before [`Self::infer_coding`] has seen what follows it.
    pub fn wants_sample(&self, text: &[u8]) -> bool {
        let mode = &self.settings.text_mode;
        let is_open = match mode.is_multibyte {
            Some(false) => false,
            // A Japanese model may still be sent either of its two codings.
            Some(true) if self.profile.multibyte == Some(Multibyte::ShiftJis) => {
                mode.is_shift_jis.is_none()
                    && self.job.inferred_coding.is_none()
                    && mode.coding.is_none()
            }
            Some(true) => self.known_coding().is_none() && (!text.is_ascii() || self.expects_jis()),
            None => {
                let is_told = self.profile.multibyte.is_some() || self.fittings.has_named_page;
                !text.is_ascii() && !is_told && !self.job.starts_multibyte && !mode.has_own_page
            }
        };
        is_open
            && !mode.is_utf8
            && mode.is_shift_jis != Some(true)
            && self.profile.commands.has(CommandSet::Kanji)
            && self.journal.source.start >= self.job.sampled_until
    }

    fn expects_jis(&self) -> bool {
        let mode = &self.settings.text_mode;
        self.hinted_set() == Some(Multibyte::ShiftJis)
            || mode.is_shift_jis == Some(false) && !mode.has_own_page
    }

    /// Settles the coding from the `runs` of text in the next `sampled_bytes` of the job.
    pub fn infer_coding(&mut self, runs: &[&[u8]], sampled_bytes: usize) {
        self.job.sampled_until = self.journal.source.start + sampled_bytes as u64;
        self.journal.spend(sampled_bytes as u64 * 100);
        let hint = self.hinted_set();
        let guess = guess_coding(runs, hint);
        if self.settings.text_mode.is_multibyte == Some(true) {
            let is_pairs =
                |run: &&[u8]| run.len().is_multiple_of(2) && run.iter().all(u8::is_ascii_graphic);
            self.job.inferred_coding = match self.expects_jis() && runs.iter().all(is_pairs) {
                true => Some(Coding::Jis),
                false if self.profile.multibyte.is_some() => Some(Coding::ShiftJis),
                false if runs.iter().all(|run| run.is_ascii()) => guess.map(|guess| guess.coding),
                false => Some(
                    guess.map_or(hint.unwrap_or(Multibyte::Gb18030).into(), |guess| {
                        guess.coding
                    }),
                ),
            };
            return;
        }
        // Nothing switched the mode on, so the evidence must be strong. UTF-8 is then a mistake to report.
        let has_rule = runs.iter().any(|run| {
            run.windows(3)
                .any(|w| w[0] >= 0x80 && w[0] == w[1] && w[1] == w[2])
        });
        let Some(guess) = guess.filter(|guess| !matches!(guess.coding, Coding::Utf8 | Coding::Jis))
        else {
            return;
        };
        if guess.certain || guess.coding != Coding::ShiftJis && hint.is_some() && !has_rule {
            (self.job.inferred_coding, self.job.starts_multibyte) = (Some(guess.coding), true);
        } else if might_be_in(guess.coding, runs) {
            self.note_doubt(guess.coding);
        }
    }

    /// Says once that text which is read through the code page may be in `coding`.
    fn note_doubt(&mut self, coding: Coding) {
        if !std::mem::replace(&mut self.job.has_noted_doubt, true) {
            self.journal.report(
                Code::AssumedMultibyte,
                format_args!(
                    "the text is read as {}, as there is too little to be sure that it is {}; if that is wrong, give --multibyte or --codepage",
                    self.settings.code_page.name(),
                    coding.name()
                ),
            );
        }
    }

    /// Says once what was assumed, at the first character that depends on it.
    pub(super) fn note_coding(&mut self, coding: Coding, offset: u64) {
        let mode = &self.settings.text_mode;
        let is_told = self.profile.multibyte.is_some() || mode.is_utf8 || mode.coding.is_some();
        if !is_told && !std::mem::replace(&mut self.job.has_noted_coding, true) {
            let model = if self.job.starts_multibyte {
                ", on a printer that starts in that mode"
            } else {
                ""
            };
            self.journal.report_at(
                Code::AssumedMultibyte,
                offset,
                format_args!(
                    "the text is read as {}{model}; if that is wrong, give --multibyte or --codepage",
                    coding.name()
                ),
            );
        }
    }
}
