//! Tells Star from ESC/POS.
//!
//! The start of the job is framed under both grammars, so that the payloads of commands are
//! skipped. Each "marker", a command that only one language has, earns that language points. The
//! verdict falls once one language is far ahead, or at a command of the leading language that a
//! host may wait on, or else at the end of the window. It depends on the bytes alone, and not on
//! how they were split into chunks.
//!
//! A short job may have no marker. It is then Star if every byte of it makes sense as Star, and two
//! things in it make none as ESC/POS. One such thing may be a slip, so it only raises a [`Doubt`].

mod markers;
mod reading;

use super::causes;
use super::stream::InputState;
use crate::command::Framing;
use crate::escpos::EscPos;
use crate::profile::{Language, Profile};
use crate::star::Star;
use markers::{
    BOLD_OFF, DECISIVE_POINTS, FS, LanguageSign, MARKER_POINTS, escpos_sign, star_sign, takes_text,
};
use reading::{GrammarTrial, TrialStep};

/// No more of a job than this is weighed.
pub(super) const WINDOW_BYTES: usize = 64 * 1024;
/// ESC/POS is by far the commoner, so it needs a smaller lead than Star does.
const ESCPOS_LEAD_POINTS: u32 = 2 * MARKER_POINTS;
/// One ESC/POS marker is enough once this much of the job has had no sign of Star.
const UNOPPOSED_BYTES: usize = 1024;
/// A host that has polled this often, and been answered in ESC/POS, is taken to speak it.
const MOST_POLLS: u32 = 8;

/// The language that a job is taken to be in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct LanguageVerdict {
    pub language: Language,
    /// This is false if there was no sign of the language, or only one that may be a slip.
    pub is_sure: bool,
    /// If the job opens with a status poll, the verdict holds only for this many bytes.
    ///
    /// Some clients poll in ESC/POS whatever they go on to print in.
    pub poll_bytes: Option<usize>,
    pub doubt: Option<Doubt>,
}

/// Why a job that is read as ESC/POS may be in Star. Offsets count from the bytes that were judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    /// A command that both languages have takes, in ESC/POS, bytes that were not meant for it.
    TakesText { offset: usize, length: usize },
    /// Something else makes sense only as Star, and loses no text unseen.
    FitsBetter,
}

/// The language that a fresh printer reads this whole job in.
#[cfg(feature = "server")]
pub(crate) fn detect_language(mut job: &[u8], profile: &Profile) -> Language {
    let mut detector = Detector::default();
    loop {
        let verdict = detector.judge(job, profile, InputState::Ended);
        let verdict = verdict.unwrap_or(LanguageVerdict::unsure(Language::EscPos));
        match verdict.poll_bytes {
            Some(poll_bytes) if poll_bytes < job.len() => job = &job[poll_bytes..],
            _ => return verdict.language_on(profile),
        }
        detector = detector.after_poll();
    }
}

impl LanguageVerdict {
    pub fn sure(language: Language) -> Self {
        Self {
            language,
            is_sure: true,
            poll_bytes: None,
            doubt: None,
        }
    }

    fn unsure(language: Language) -> Self {
        Self {
            is_sure: false,
            ..Self::sure(language)
        }
    }

    /// The language that this printer reads the job in. It may lack the job's own.
    pub fn language_on(self, profile: &Profile) -> Language {
        if profile.languages.has(self.language) {
            return self.language;
        }
        profile.languages.iter().next().unwrap_or(self.language)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Detector {
    escpos: GrammarTrial,
    star: GrammarTrial,
    /// The language that the same host used before it paused.
    previous: Option<Language>,
    /// How many status polls came before the bytes that are being judged.
    polls: u32,
    is_inside_marker: bool,
}

impl Detector {
    /// A detector for a job that may continue one in the `previous` language.
    pub fn after(previous: Option<Language>) -> Self {
        Self {
            previous,
            ..Self::default()
        }
    }

    /// A detector for what follows the poll that this one has found. The poll is a weak marker.
    pub fn after_poll(&self) -> Self {
        let mut detector = Self::after(self.previous);
        detector.polls = self.polls + 1;
        detector.escpos.marker_points = 1;
        detector
    }

    /// Whether the bytes that were last judged end with what may be the start of a marker.
    #[cfg(feature = "server")]
    pub fn is_inside_marker(&self) -> bool {
        self.is_inside_marker
    }

    /// Reads on in `start`, which is the job so far, and gives a verdict once there is one.
    pub fn judge(
        &mut self,
        start: &[u8],
        profile: &Profile,
        state: InputState,
    ) -> Option<LanguageVerdict> {
        let is_last = state == InputState::Ended || start.len() >= WINDOW_BYTES;
        let window = &start[..start.len().min(WINDOW_BYTES)];
        if let Some(verdict) = self.weigh(window, profile, is_last) {
            return Some(verdict);
        }
        let verdict = self.leaning().unwrap_or_else(|| self.better_fit());
        if is_last {
            let is_whole_job = start.len() < WINDOW_BYTES;
            let may_be_doubted = verdict.language == Language::EscPos && is_whole_job;
            let doubt = may_be_doubted
                .then(|| self.doubt(window, profile))
                .flatten();
            return Some(LanguageVerdict { doubt, ..verdict });
        }
        if state != InputState::Paused {
            return None;
        }
        // A host that has paused for a reply will send no more evidence until it gets one.
        let language = verdict.language_on(profile);
        if self.reading(language).is_awaited {
            return Some(LanguageVerdict {
                language,
                ..verdict
            });
        }
        let has_own_marker = self.escpos.marker_end > 0 || self.star.has_marker();
        (has_own_marker && verdict.is_sure).then_some(verdict)
    }

    /// The verdict as things stand, if there has been any marker.
    pub fn leaning(&self) -> Option<LanguageVerdict> {
        let verdict = self.by_points()?;
        // One weak marker does not outweigh the rest of the job fitting Star badly.
        let star = &self.star;
        let is_broken = star.has_bad_parameter || !star.is_between_commands();
        let star_faults = star.faults + 2 * u32::from(is_broken);
        if verdict.language == Language::Star && star.points() == 1 {
            if star_faults > 0 && star_faults >= self.escpos.faults {
                return Some(LanguageVerdict::unsure(Language::EscPos));
            }
            if self.escpos.faults >= 4 || self.escpos.star_hints > 0 {
                return Some(LanguageVerdict::sure(Language::Star));
            }
        }
        Some(verdict)
    }

    fn by_points(&self) -> Option<LanguageVerdict> {
        let (escpos, star) = (&self.escpos, &self.star);
        if !escpos.has_marker() && !star.has_marker() {
            return None;
        }
        Some(if star.points() > escpos.points() {
            let is_sure = star.points() > 1 || star.weak_markers == BOLD_OFF;
            LanguageVerdict {
                is_sure,
                ..LanguageVerdict::sure(Language::Star)
            }
        } else {
            LanguageVerdict {
                is_sure: escpos.has_marker(),
                ..LanguageVerdict::sure(Language::EscPos)
            }
        })
    }

    fn reading(&self, language: Language) -> &GrammarTrial {
        match language {
            Language::EscPos => &self.escpos,
            Language::Star => &self.star,
        }
    }

    /// Advances both readings side by side, so that commands are weighed in the job's own order.
    fn weigh(
        &mut self,
        window: &[u8],
        profile: &Profile,
        is_last: bool,
    ) -> Option<LanguageVerdict> {
        let framing = Framing::lenient(profile);
        self.is_inside_marker = false;
        loop {
            let language = self.next_to_read(window)?;
            let start = self.reading(language).position;
            let step = self.step(language, window, &framing, is_last);
            if step == TrialStep::Unsure {
                self.is_inside_marker = true;
                return None;
            }
            let is_late_feed = start >= UNOPPOSED_BYTES && window[start] == b'\n';
            if step == TrialStep::Other && !is_late_feed {
                continue;
            }
            let Some(verdict) = self.by_points() else {
                continue;
            };
            if verdict.language != language {
                continue;
            }
            if step == TrialStep::Awaited {
                let poll_bytes = self.opening_poll(window, profile);
                return Some(LanguageVerdict {
                    poll_bytes,
                    ..verdict
                });
            }
            let lead = self.escpos.points().abs_diff(self.star.points());
            let is_far_ahead = match language {
                Language::EscPos => {
                    let is_unopposed = self.escpos.marker_end > 0 && !self.star.has_marker();
                    lead >= ESCPOS_LEAD_POINTS || is_late_feed && is_unopposed
                }
                Language::Star => lead >= DECISIVE_POINTS - 1,
            };
            if is_far_ahead {
                return Some(verdict);
            }
        }
    }

    /// The reading that is further behind. If they are level, the leading language goes first.
    fn next_to_read(&self, window: &[u8]) -> Option<Language> {
        let (escpos, star) = (&self.escpos, &self.star);
        let is_star_next = match (escpos.can_go_on(window), star.can_go_on(window)) {
            (true, true) if star.position == escpos.position => {
                star.has_marker() && star.points() > escpos.points()
            }
            (true, true) => star.position < escpos.position,
            (true, false) => false,
            (false, true) => true,
            (false, false) => return None,
        };
        Some(if is_star_next {
            Language::Star
        } else {
            Language::EscPos
        })
    }

    fn step(
        &mut self,
        language: Language,
        window: &[u8],
        framing: &Framing<'_>,
        is_last: bool,
    ) -> TrialStep {
        let position = self.reading(language).position;
        let rest = &window[position..];
        match language {
            Language::EscPos => {
                let sign = if position < self.star.marker_end {
                    LanguageSign::Nothing
                } else {
                    escpos_sign(rest, self.escpos.has_text)
                };
                let step = self.escpos.step::<EscPos>(window, framing, sign, is_last);
                // This cut sets a size in Star, so a poll before it is too little to settle on.
                let may_be_star = rest.starts_with(b"\x1bi") && self.escpos.marker_end == 0;
                if step == TrialStep::Awaited && may_be_star {
                    TrialStep::Other
                } else {
                    step
                }
            }
            Language::Star => {
                // Many ESC/POS jobs open with a command that starts with FS, which opens a drawer
                // in Star. One weak marker must not turn that into a verdict.
                let may_be_escpos = rest[0] == FS && self.star.points() < 2 && !self.star.has_text;
                let sign = if position < self.escpos.marker_end || may_be_escpos {
                    LanguageSign::Nothing
                } else {
                    star_sign(rest)
                };
                self.star.step::<Star>(window, framing, sign, is_last)
            }
        }
    }

    /// The length of the job so far, if it is only a `DLE EOT` and perhaps a reset.
    fn opening_poll(&self, window: &[u8], profile: &Profile) -> Option<usize> {
        let job = &window[..self.escpos.position];
        let poll = job.strip_prefix(b"\x1b@").unwrap_or(job);
        let is_answered = profile.languages.has(Language::EscPos);
        (matches!(poll, [0x10, 0x04, _]) && is_answered && self.polls < MOST_POLLS)
            .then_some(job.len())
    }

    /// ESC/POS is by far the commoner, so one odd byte among text is not enough to leave it.
    fn better_fit(&self) -> LanguageVerdict {
        let (escpos, star) = (&self.escpos, &self.star);
        let hint_weight = if escpos.has_text { 1 } else { 2 };
        let against_escpos = escpos.faults + escpos.misuses + escpos.star_hints * hint_weight;
        let was_star = self.previous == Some(Language::Star);
        if star.fits() && (against_escpos >= 2 || was_star) {
            LanguageVerdict::sure(Language::Star)
        } else {
            LanguageVerdict::unsure(Language::EscPos)
        }
    }

    /// Whether the whole `job`, which is taken for ESC/POS, makes more sense as Star.
    fn doubt(&self, job: &[u8], profile: &Profile) -> Option<Doubt> {
        let (escpos, star) = (&self.escpos, &self.star);
        let has_oddity = escpos.faults + escpos.misuses + escpos.star_hints > 0;
        let fits_escpos = !has_oddity && escpos.is_between_commands();
        if fits_escpos || escpos.marker_end > 0 || !star.fits() {
            return None;
        }
        // A dialect has a warning of its own.
        if causes::is_in_dialect(job, profile) {
            return None;
        }
        // A command that the job ends in has taken all the rest.
        let rest = &job[escpos.position..];
        let unfinished = takes_text(rest).then_some((escpos.position, rest.len()));
        Some(match escpos.first_taking_text.or(unfinished) {
            Some((offset, length)) => Doubt::TakesText { offset, length },
            None => Doubt::FitsBetter,
        })
    }
}
