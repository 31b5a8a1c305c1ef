//! Tells Star from ESC/POS.
//!
//! The start of the job is framed under both grammars, so that payloads are skipped, and the earliest
//! command that only one language has decides. The verdict depends on the bytes alone, not on their chunking.

use crate::command::{Body, Framed, Framing, Interpreter, Rejection, frame};
use crate::escpos::EscPos;
use crate::profile::{Language, Profile};
use crate::star::Star;

/// With no marker in this much, the grammar that fits better is taken.
pub(super) const WINDOW_BYTES: usize = 64 * 1024;
/// Enough of a command to tell whether its parameters are sound.
const HEADER_BYTES: usize = 16;

/// In a marker, stands for any byte.
const ANY: u8 = 0xff;

#[rustfmt::skip]
const STAR_MARKERS: &[&[u8]] = &[
    b"\x1b\x1d", b"\x1b\x1e", b"\x1b\x1c", b"\x1b\x06", b"\x1b\x07", b"\x1b*r", b"\x1bb", b"\x1bF", b"\x1b0", b"\x1bz", b"\x1bh",
    b"\x1bk", b"\x1bX",
    // Bands. In ESC/POS the high byte of their width would be a stray control byte.
    b"\x1bK\xff\x00", b"\x1bL\xff\x00", b"\x1bL\xff\x01", b"\x1bL\xff\x02",
];
#[rustfmt::skip]
const ESCPOS_MARKERS: &[&[u8]] = &[
    b"\x1d", b"\x10", b"\x1b*", b"\x1b!", b"\x1b{", b"\x1b3", b"\x1c.", b"\x1c&", b"\x1cp", b"\x1cq", b"\x1c(", b"\x1cg",
    // Double width and height in the older Bematech and Elgin dialect, which as Star would be a cut.
    b"\x1bW\x01\x1bd\x01",
];
/// Star's one-byte status requests and drawer kicks.
const STAR_HINTS: &[u8] = b"\x04\x05\x07\x1a";

#[derive(Clone, Debug, Default)]
pub(super) struct Detector {
    escpos: Reading,
    star: Reading,
    pub has_marker: bool,
}

/// How far one grammar has got, and how well the bytes have fitted it.
#[derive(Clone, Debug, Default)]
struct Reading {
    position: usize,
    /// The length that the input must reach before it is worth going on.
    needed: usize,
    faults: u32,
    hints: u32,
    has_text: bool,
    has_bad_parameter: bool,
    is_awaited: bool,
}

enum Step {
    Marker,
    /// Too few bytes to tell whether this command is a marker.
    Unsure,
    Other,
}

impl Detector {
    /// Reads on in `start`, the job so far, and returns the language once that is settled.
    pub fn advance(&mut self, start: &[u8], profile: &Profile, is_last: bool) -> Option<Language> {
        let is_last = is_last || start.len() >= WINDOW_BYTES;
        let (start, framing) = (
            &start[..start.len().min(WINDOW_BYTES)],
            Framing::lenient(profile),
        );
        loop {
            let can_go_on =
                |reading: &Reading| start.len() > reading.position && start.len() >= reading.needed;
            let (language, step) = match (can_go_on(&self.escpos), can_go_on(&self.star)) {
                (false, false) => return is_last.then(|| self.better_fit()),
                (escpos, star)
                    if escpos && (!star || self.escpos.position <= self.star.position) =>
                {
                    (
                        Language::EscPos,
                        self.escpos
                            .step::<EscPos>(start, &framing, ESCPOS_MARKERS, is_last),
                    )
                }
                _ => (
                    Language::Star,
                    self.star
                        .step::<Star>(start, &framing, STAR_MARKERS, is_last),
                ),
            };
            match step {
                Step::Marker => {
                    self.has_marker = true;
                    return Some(language);
                }
                Step::Unsure => return None,
                Step::Other => {}
            }
        }
    }

    /// The language to take now, if the host seems to be waiting for the printer to act.
    pub fn if_awaited(&self, profile: &Profile) -> Option<Language> {
        let language = Some(self.better_fit()).filter(|&best| profile.languages.has(best));
        let language = language.or_else(|| profile.languages.iter().next())?;
        (if language == Language::Star {
            &self.star
        } else {
            &self.escpos
        })
        .is_awaited
        .then_some(language)
    }

    /// ESC/POS is by far the commoner, so one odd byte among text is not enough to leave it.
    fn better_fit(&self) -> Language {
        let hints = self.escpos.hints * if self.escpos.has_text { 1 } else { 2 };
        let fits_star = self.star.faults == 0
            && !self.star.has_bad_parameter
            && self.star.needed <= self.star.position;
        if fits_star && self.escpos.faults + hints >= 2 {
            Language::Star
        } else {
            Language::EscPos
        }
    }
}

impl Reading {
    fn step<I: Interpreter>(
        &mut self,
        start: &[u8],
        framing: &Framing<'_>,
        markers: &[&[u8]],
        is_last: bool,
    ) -> Step {
        let rest = &start[self.position..];
        let agrees = |marker: &[u8]| {
            marker
                .iter()
                .zip(rest)
                .all(|(&wanted, &byte)| wanted == byte || wanted == ANY)
        };
        if markers
            .iter()
            .any(|marker| agrees(marker) && marker.len() <= rest.len())
        {
            match frame::<I::Grammar>(&rest[..rest.len().min(HEADER_BYTES)], framing, false) {
                Framed::Whole(frame) if matches!(frame.body, Body::Rejected(_)) => {}
                Framed::Partial(..) if rest.len() < HEADER_BYTES && !is_last => {
                    return Step::Unsure;
                }
                Framed::Partial(_, None) => {}
                _ => return Step::Marker,
            }
        } else if !is_last && markers.iter().any(|marker| agrees(marker)) {
            return Step::Unsure;
        }
        // Where a run of text is split makes no difference here.
        match frame::<I::Grammar>(rest, framing, true) {
            Framed::Partial(length, _) => self.needed = self.position.saturating_add(length),
            Framed::Whole(frame) => {
                self.judge::<I>(&frame.body, frame.bytes);
                self.position += frame.bytes.len();
            }
        }
        Step::Other
    }

    fn judge<I: Interpreter>(&mut self, body: &Body<'_, I::Grammar>, bytes: &[u8]) {
        // Star's cuts, which in ESC/POS would feed some fifty lines.
        self.hints += if matches!(bytes, [0x1b, b'd', b'0'..=b'3']) {
            2
        } else {
            0
        };
        match body {
            Body::Text => self.has_text = true,
            Body::Command(command) => self.is_awaited |= I::is_awaited(command),
            Body::Rejected(Rejection::StrayByte) if STAR_HINTS.contains(&bytes[0]) => {
                self.hints += 1
            }
            Body::Rejected(Rejection::UnknownCommand) => self.faults += 2,
            Body::Rejected(Rejection::StrayByte) => self.faults += 1,
            Body::Rejected(_) => self.has_bad_parameter = true,
            Body::Skipped => {}
        }
    }
}
