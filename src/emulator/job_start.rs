//! Holding the start of a job back until its language is known, and then carrying it out.

use super::Emulator;
use super::detect::{Detector, Doubt, LanguageVerdict, WINDOW_BYTES};
use super::stream::InputState;
use crate::message::advice::Advice;
use crate::printer::Cause;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;

#[derive(Clone, Debug, Default)]
pub(super) struct Detection {
    pub detector: Detector,
    /// The start of the job, which cannot be carried out before its language is known.
    pub held: Vec<u8>,
}

/// Sends on the bytes that were held, once their language is known.
pub(super) type Feeder<'a> = dyn FnMut(&mut Emulator, &[u8]) + 'a;

impl Emulator {
    pub(super) fn push(&mut self, bytes: &[u8], state: InputState) {
        self.push_with(bytes, state, &mut Self::feed);
    }

    pub(super) fn push_with(
        &mut self,
        bytes: &[u8],
        state: InputState,
        feed_held: &mut Feeder<'_>,
    ) {
        if self.collect_document(bytes) {
            return;
        }
        let Some(Detection { detector, held }) = &mut self.detection else {
            self.port.push(&mut self.printer, bytes, state);
            return;
        };
        // A job that arrives in one piece is judged where it lies, without being copied.
        let mut not_held = bytes;
        let start = if held.is_empty() {
            bytes
        } else {
            let (within_window, rest) = bytes.split_at(bytes.len().min(WINDOW_BYTES));
            held.extend_from_slice(within_window);
            not_held = rest;
            &held[..]
        };
        let verdict = match self.named_language {
            Some(language) => Some(LanguageVerdict::sure(language)),
            None => detector.judge(start, self.printer.profile(), state),
        };
        let Some(verdict) = verdict else {
            held.extend_from_slice(not_held);
            return;
        };
        self.end_detection(verdict, not_held, state, feed_held);
    }

    /// Carries out the bytes that were held for `verdict`, and then those that are `not_held`.
    pub(super) fn end_detection(
        &mut self,
        verdict: LanguageVerdict,
        not_held: &[u8],
        state: InputState,
        feed_held: &mut Feeder<'_>,
    ) {
        let Detection { detector, held } = self.detection.take().unwrap_or_default();
        self.begin_job(verdict);
        let mut parts = [&held[..], not_held];
        if let Some(poll_bytes) = verdict.poll_bytes
            && !self.is_offline()
        {
            // Bytes are held before any are not, so the poll lies in the first part that has any.
            let part = &mut parts[usize::from(held.is_empty())];
            let (poll, rest) = part.split_at(poll_bytes);
            self.port.push(&mut self.printer, poll, InputState::Flowing);
            *part = rest;
            self.detection = Some(Detection {
                detector: detector.after_poll(),
                held: Vec::new(),
            });
        }
        let [earlier, later] = parts;
        feed_held(self, earlier);
        self.push(later, state);
    }

    /// Switches to the job's language if the model has it, and tells the user of any surprise.
    fn begin_job(&mut self, verdict: LanguageVerdict) {
        let profile = self.printer.profile();
        let language = verdict.language_on(profile);
        let has_choice = self.named_language.is_none() && profile.languages.has(Language::EscPos);
        if language != verdict.language && verdict.is_sure {
            let (wanted, used) = (verdict.language.title(), language.title());
            let advice = Advice::new(format!(
                "the job is in {wanted}, but {} reads it as {used}",
                profile.name
            ))
            .option("; choose another ", "printer")
            .or(format!("send {used}"));
            self.printer.journal_mut().report_cause(Cause {
                code: Code::WrongLanguage,
                span: 0..u64::MAX,
                advice,
            });
        } else if language == Language::Star && has_choice {
            self.printer.journal_mut().report_at(
                Code::AssumedLanguage,
                0,
                Advice::new("the job is read as Star commands")
                    .give("; if that is wrong, ", "language")
                    .value("escpos"),
            );
        } else if let Some(doubt) = verdict.doubt
            && has_choice
            && profile.languages.has(Language::Star)
        {
            self.report_doubt(doubt);
        }
        self.printer.set_language(language);
    }

    fn report_doubt(&mut self, doubt: Doubt) {
        let judged_from = self.port.stream.arrived_bytes();
        let journal = self.printer.journal_mut();
        match doubt {
            Doubt::TakesText { offset, length } => {
                let start = judged_from + offset as u64;
                journal.report_cause(Cause {
                    code: Code::WrongLanguage,
                    span: start..start + length as u64,
                    advice: Advice::new(
                        "the job is read as ESC/POS, in which this command takes what follows it \
                         as a parameter, but it makes more sense as Star",
                    )
                    .give("; ", "language")
                    .value("star")
                    .fix_after(", or else ", "send the parameter"),
                });
            }
            Doubt::FitsBetter => journal.report_at(
                Code::AssumedLanguage,
                0,
                Advice::new("the job is read as ESC/POS, but part of it makes sense only as Star")
                    .give("; if it is Star, ", "language")
                    .value("star"),
            ),
        }
    }
}
