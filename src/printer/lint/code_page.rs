//! Gathers the text beyond ASCII, so that it can be judged once there is enough of it.
//!
//! One word seldom tells a code page, so words are kept together with all others that the printer
//! read in the same way. They are judged when the job ends, or as soon as they fill their sample.

use super::utf8::{check_for_lost_characters, check_for_utf8};
use crate::printer::Printer;
use crate::receipt::sheet::Item;
use crate::text::{CodePage, Coding, Reading, SentWords};

/// If a job reads its text in more ways than this, the oldest sample is judged early.
const MOST_SAMPLES: usize = 16;
/// The rest of a job goes unchecked once judging has cost this much, so that a long job stays fast
/// and far from its limit.
const MOST_JUDGING_WORK: u64 = 50_000_000;
const WORK_PER_GATHERED_BYTE: u64 = 30;

#[derive(Clone, Debug, Default)]
pub(in crate::printer) struct CodePageLint {
    samples: Vec<Sample>,
    /// The page that the job had selected until the printer was initialised.
    lost_page: Option<CodePage>,
    /// The page that the job has selected since the printer was initialised.
    selected_page: Option<CodePage>,
    /// Whether the job last asked for a page that the printer lacks, which has its own warning.
    was_page_refused: bool,
    judging_work: u64,
    has_reported_lost_characters: bool,
}

/// Words that the printer read in one way.
#[derive(Clone, Debug)]
pub(super) struct Sample {
    pub circumstances: Circumstances,
    pub words: SentWords,
    /// From the first to the last of its bytes in the job.
    pub source: std::ops::Range<u64>,
    /// Whether a warning has already explained this text.
    is_explained: bool,
}

/// How the printer stood when it read some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Circumstances {
    pub reading: Reading,
    /// The page in force, even while multi-byte text hides it.
    pub page: CodePage,
    pub is_page_selected: bool,
    pub lost_page: Option<CodePage>,
    /// Whether the job may be meant for a model that starts in multi-byte mode.
    pub may_be_multibyte: bool,
}

impl CodePageLint {
    pub fn note_selection(&mut self, page: CodePage) {
        self.selected_page = Some(page);
        self.lost_page = None;
        self.was_page_refused = false;
    }

    pub fn note_reset(&mut self) {
        self.lost_page = self.selected_page.take().or(self.lost_page);
        self.was_page_refused = false;
    }
}

impl Printer {
    /// Call this when the job asks for a code page that the printer does not have.
    pub fn note_refused_code_page(&mut self) {
        self.code_page_lint.was_page_refused = true;
    }

    /// Call this with a run of text that has bytes above 127, before it is printed.
    pub(in crate::printer) fn check_text(&mut self, bytes: &[u8], coding: Option<Coding>) {
        if self.journal.is_garbled() {
            return;
        }
        let page = self.settings.code_page;
        let has_reported = &mut self.code_page_lint.has_reported_lost_characters;
        let is_explained = check_for_lost_characters(bytes, has_reported, &mut self.journal)
            || coding.is_none()
                && check_for_utf8(bytes, page, &self.profile, self.rules, &mut self.journal);

        let lint = &self.code_page_lint;
        let is_page_unknown = lint.was_page_refused || self.settings.missing_page.is_some();
        if is_page_unknown && coding.is_none() || lint.judging_work >= MOST_JUDGING_WORK {
            return;
        }
        let index = self.sample_index(Circumstances {
            reading: coding.map_or(Reading::Page(page), Reading::Multibyte),
            page,
            is_page_selected: lint.selected_page.is_some(),
            lost_page: lint.lost_page,
            may_be_multibyte: self.coding.is_open(&self.settings, &self.profile),
        });
        // The end of a word says little without its beginning.
        let mut start = 0;
        if self.is_mid_word() {
            start = bytes.iter().take_while(|&&byte| byte > b'?').count();
        }

        let sample = &mut self.code_page_lint.samples[index];
        sample.is_explained |= is_explained;
        sample.source.end = self.journal.source().end;
        if sample.is_explained {
            return;
        }
        self.journal
            .spend(bytes.len() as u64 * WORK_PER_GATHERED_BYTE);
        let offset_of = |at: usize| self.journal.source_of(start + at..start + at).start;
        sample.words.add(&bytes[start..], offset_of);
        if sample.words.is_full() {
            self.judge_sample(index);
        }
    }

    /// Call this when the job ends.
    pub(in crate::printer) fn finish_checking_text(&mut self) {
        for index in 0..self.code_page_lint.samples.len() {
            self.judge_sample(index);
        }
        self.journal.end_doubt();
        let lint = &mut self.code_page_lint;
        *lint = CodePageLint {
            selected_page: lint.selected_page,
            was_page_refused: lint.was_page_refused,
            ..CodePageLint::default()
        };
    }

    /// Finds the sample for these circumstances, or begins one.
    fn sample_index(&mut self, circumstances: Circumstances) -> usize {
        let mut samples = self.code_page_lint.samples.iter();
        if let Some(index) = samples.position(|sample| sample.circumstances == circumstances) {
            return index;
        }
        if self.code_page_lint.samples.len() == MOST_SAMPLES {
            self.judge_sample(0);
            self.code_page_lint.samples.remove(0);
        }
        self.code_page_lint.samples.push(Sample {
            circumstances,
            words: SentWords::default(),
            source: self.journal.source(),
            is_explained: false,
        });
        self.code_page_lint.samples.len() - 1
    }

    /// Reports what is wrong with a sample's words, and makes room for more.
    fn judge_sample(&mut self, index: usize) {
        let lint = &mut self.code_page_lint;
        let sample = &mut lint.samples[index];
        if !sample.is_explained && lint.judging_work < MOST_JUDGING_WORK {
            let judgement = sample.judge(&self.profile, self.rules, &mut self.journal);
            sample.is_explained = judgement.has_found_fault;
            lint.judging_work += judgement.work;
            self.journal.spend(judgement.work);
        }
        sample.words.clear();
    }

    /// Whether the last thing printed is a letter, and the next will follow it directly.
    fn is_mid_word(&self) -> bool {
        let last = self.line.items().last();
        let touching = last.filter(|item| item.bounds.right() == self.line.position_dots());
        let run = touching.and_then(Item::as_text);
        run.is_some_and(|run| run.text.ends_with(char::is_alphabetic))
    }
}
