//! Tells Star from ESC/POS.
//!
//! The start of the job is framed under both grammars, so that the payloads of commands are
//! skipped. The earliest "marker", a command that only one language has, decides. The verdict
//! depends on the bytes alone, and not on how they were split into chunks.

use super::stream::InputState;
use crate::command::{Body, Framed, Framing, Interpreter, Rejection, frame};
use crate::escpos::EscPos;
use crate::profile::{Language, Profile};
use crate::star::Star;

/// If this much of a job has no marker, the grammar that fits it better is taken.
pub(super) const WINDOW_BYTES: usize = 64 * 1024;
/// This much of a command is enough to tell whether its parameters are sound.
const HEADER_BYTES: usize = 16;
/// In a marker, this stands for any byte.
const ANY: u8 = 0xff;

#[rustfmt::skip]
const STAR_MARKERS: &[&[u8]] = &[
    b"\x1b\x1d", b"\x1b\x1e", b"\x1b\x1c", b"\x1b\x06", b"\x1b\x07", b"\x1b*r",
    b"\x1bb", b"\x1bF", b"\x1b0", b"\x1bz", b"\x1bh", b"\x1bk", b"\x1bX",
    // These are image bands. In ESC/POS the high byte of their width would be a stray control byte.
    b"\x1bK\xff\x00", b"\x1bL\xff\x00", b"\x1bL\xff\x01", b"\x1bL\xff\x02",
];

#[rustfmt::skip]
const ESCPOS_MARKERS: &[&[u8]] = &[
    b"\x1d", b"\x10", b"\x1b*", b"\x1b!", b"\x1b{", b"\x1b3",
    b"\x1c.", b"\x1c&", b"\x1cp", b"\x1cq", b"\x1c(", b"\x1cg",
    // This is double size in the older Bematech and Elgin dialect. As Star it would be a cut.
    b"\x1bW\x01\x1bd\x01",
];

/// Star's one-byte status requests and drawer pulses, which mean nothing in ESC/POS.
const STAR_HINTS: &[u8] = b"\x04\x05\x07\x1a";

/// The language that a job is taken to be in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    pub language: Language,
    /// This is false if ESC/POS was taken only for want of any sign.
    pub is_sure: bool,
}

impl Verdict {
    pub fn sure(language: Language) -> Self {
        Self {
            language,
            is_sure: true,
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
    escpos: Reading,
    star: Reading,
    /// The language that the same host used before it paused.
    previous: Option<Language>,
    is_inside_marker: bool,
}

/// How far one grammar has got, and how well the bytes have fitted it.
#[derive(Clone, Debug, Default)]
struct Reading {
    position: usize,
    /// The length that the input must reach before it is worth going on.
    needed_length: usize,
    /// An unknown command counts twice, and a stray byte once.
    faults: u32,
    /// How many signs there were that the job is in Star.
    star_hints: u32,
    has_text: bool,
    has_bad_parameter: bool,
    /// Whether there was a command after which a host may wait for the printer to act.
    is_awaited: bool,
}

enum Step {
    Marker,
    /// Too few bytes have arrived to tell whether the next command is a marker.
    Unsure,
    Other,
}

impl Detector {
    /// A detector for a job that may continue one in the `previous` language.
    pub fn after(previous: Option<Language>) -> Self {
        Self {
            previous,
            ..Self::default()
        }
    }

    /// Whether the bytes that were last judged end with what may be the start of a marker.
    #[cfg(feature = "server")]
    pub fn is_inside_marker(&self) -> bool {
        self.is_inside_marker
    }

    /// Reads on in `start`, which is the job so far, and gives a verdict once there is one.
    pub fn judge(&mut self, start: &[u8], profile: &Profile, state: InputState) -> Option<Verdict> {
        let is_last = state == InputState::Ended || start.len() >= WINDOW_BYTES;
        let window = &start[..start.len().min(WINDOW_BYTES)];
        if let Some(language) = self.find_marker(window, profile, is_last) {
            return Some(Verdict::sure(language));
        }
        let verdict = self.better_fit();
        if is_last {
            return Some(verdict);
        }
        // A host that has paused for a reply will send no more evidence until it gets one.
        let language = verdict.language_on(profile);
        let reading = match language {
            Language::EscPos => &self.escpos,
            Language::Star => &self.star,
        };
        (state == InputState::Paused && reading.is_awaited).then_some(Verdict {
            language,
            ..verdict
        })
    }

    /// Advances both readings side by side, so that the earlier of two markers is found first.
    fn find_marker(&mut self, window: &[u8], profile: &Profile, is_last: bool) -> Option<Language> {
        let framing = Framing::lenient(profile);
        self.is_inside_marker = false;
        loop {
            let is_escpos_next = match (self.escpos.can_go_on(window), self.star.can_go_on(window))
            {
                (true, true) => self.escpos.position <= self.star.position,
                (true, false) => true,
                (false, true) => false,
                (false, false) => return None,
            };
            let (language, step) = if is_escpos_next {
                let reading = &mut self.escpos;
                let step = reading.step::<EscPos>(window, &framing, ESCPOS_MARKERS, is_last);
                (Language::EscPos, step)
            } else {
                let reading = &mut self.star;
                let step = reading.step::<Star>(window, &framing, STAR_MARKERS, is_last);
                (Language::Star, step)
            };
            match step {
                Step::Marker => return Some(language),
                Step::Unsure => {
                    self.is_inside_marker = true;
                    return None;
                }
                Step::Other => {}
            }
        }
    }

    /// ESC/POS is by far the commoner, so one odd byte among text is not enough to leave it.
    fn better_fit(&self) -> Verdict {
        let (escpos, star) = (&self.escpos, &self.star);
        let hint_weight = if escpos.has_text { 1 } else { 2 };
        let against_escpos = escpos.faults + escpos.star_hints * hint_weight;
        let ends_between_commands = star.needed_length <= star.position;
        let fits_star = star.faults == 0 && !star.has_bad_parameter && ends_between_commands;
        let was_star = self.previous == Some(Language::Star);
        if fits_star && (against_escpos >= 2 || was_star) {
            Verdict::sure(Language::Star)
        } else {
            Verdict {
                language: Language::EscPos,
                is_sure: false,
            }
        }
    }
}

impl Reading {
    fn can_go_on(&self, window: &[u8]) -> bool {
        window.len() > self.position && window.len() >= self.needed_length
    }

    /// Reads the next command, unless it is a marker or may yet become one.
    fn step<I: Interpreter>(
        &mut self,
        window: &[u8],
        framing: &Framing<'_>,
        markers: &[&[u8]],
        is_last: bool,
    ) -> Step {
        let rest = &window[self.position..];
        let mut candidates = markers.iter().filter(|marker| may_start_with(rest, marker));
        if candidates.clone().any(|marker| marker.len() <= rest.len()) {
            // A marker counts only if its parameters are sound.
            let header = &rest[..rest.len().min(HEADER_BYTES)];
            match frame::<I::Grammar>(header, framing, false) {
                Framed::Whole(frame) if matches!(frame.body, Body::Rejected(_)) => {}
                Framed::Partial { .. } if rest.len() < HEADER_BYTES && !is_last => {
                    return Step::Unsure;
                }
                Framed::Partial { name: None, .. } => {}
                _ => return Step::Marker,
            }
        } else if !is_last && candidates.next().is_some() {
            return Step::Unsure;
        }

        // Text is framed as far as it has arrived, since where a run ends makes no difference here.
        match frame::<I::Grammar>(rest, framing, true) {
            Framed::Partial { least_length, .. } => {
                self.needed_length = self.position.saturating_add(least_length);
            }
            Framed::Whole(frame) => {
                self.count_evidence::<I>(&frame.body, frame.bytes);
                self.position += frame.bytes.len();
            }
        }
        Step::Other
    }

    fn count_evidence<I: Interpreter>(&mut self, body: &Body<'_, I::Grammar>, bytes: &[u8]) {
        // These are Star's cuts. In ESC/POS they would feed some fifty lines.
        if matches!(bytes, [0x1b, b'd', b'0'..=b'3']) {
            self.star_hints += 2;
        }
        match body {
            Body::Text => self.has_text = true,
            Body::Command(command) => self.is_awaited |= I::is_awaited(command),
            Body::Rejected(Rejection::StrayByte) if STAR_HINTS.contains(&bytes[0]) => {
                self.star_hints += 1;
            }
            Body::Rejected(Rejection::StrayByte) => self.faults += 1,
            Body::Rejected(Rejection::UnknownCommand) => self.faults += 2,
            Body::Rejected(_) => self.has_bad_parameter = true,
            Body::Skipped => {}
        }
    }
}

/// Whether `bytes` agree with `marker` as far as both go.
fn may_start_with(bytes: &[u8], marker: &[u8]) -> bool {
    let mut pairs = marker.iter().zip(bytes);
    pairs.all(|(&wanted, &byte)| wanted == byte || wanted == ANY)
}
