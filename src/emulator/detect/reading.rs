//! The start of a job as one of the two grammars frames it.

use super::markers::{LanguageSign, MARKER_POINTS, takes_text};
use crate::command::{Body, Framed, Framing, Interpreter, Rejection, frame};

/// This much of a command is enough to tell whether its parameters are sound.
const HEADER_BYTES: usize = 16;
/// Star's one-byte status requests and drawer pulses, which mean nothing in ESC/POS.
const STAR_HINTS: &[u8] = b"\x04\x05\x07\x1a";

/// How far one grammar has got, and how well the bytes have fitted it.
#[derive(Clone, Debug, Default)]
pub(super) struct GrammarTrial {
    pub position: usize,
    /// The length that the input must reach before it is worth going on.
    needed_length: usize,
    /// Whether the command at `position` has been weighed by its header, and is not whole yet.
    is_weighed: bool,
    pub marker_points: u32,
    pub weak_markers: u8,
    pub hints: u32,
    /// Where the last marker ends. What the other grammar finds inside it is only its parameters.
    pub marker_end: usize,
    /// An unknown command counts twice, and a stray byte once.
    pub faults: u32,
    /// How many of its commands would be void or senseless in ESC/POS. Only that reading uses it.
    pub misuses: u32,
    /// The offset and length of the first command that [`takes_text`].
    pub first_taking_text: Option<(usize, usize)>,
    /// How many signs there were that the job is in Star.
    pub star_hints: u32,
    pub has_text: bool,
    /// Whether there was an `ESC i` with no parameters.
    has_cut: bool,
    pub has_bad_parameter: bool,
    /// Whether there was a command after which a host may wait for the printer to act.
    pub is_awaited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TrialStep {
    /// Too few bytes have arrived to tell what the next command is worth.
    Unsure,
    /// A host may wait for the printer to act on this command.
    Awaited,
    /// The command may have changed the balance.
    Weighed,
    Other,
}

impl GrammarTrial {
    pub fn can_go_on(&self, window: &[u8]) -> bool {
        window.len() > self.position && window.len() >= self.needed_length
    }

    pub fn is_between_commands(&self) -> bool {
        self.needed_length <= self.position
    }

    /// Whether every byte so far has made sense.
    pub fn fits(&self) -> bool {
        self.faults == 0 && !self.has_bad_parameter && self.is_between_commands()
    }

    pub fn has_marker(&self) -> bool {
        self.marker_points > 0 || self.weak_markers != 0
    }

    /// Hints together are never worth more than one marker.
    pub fn points(&self) -> u32 {
        self.marker_points + self.weak_markers.count_ones() + self.hints.min(MARKER_POINTS)
    }

    /// Reads the next command, which shows `sign`, unless too little of it has arrived.
    pub fn step<I: Interpreter>(
        &mut self,
        window: &[u8],
        framing: &Framing<'_>,
        sign: LanguageSign,
        is_last: bool,
    ) -> TrialStep {
        let rest = &window[self.position..];
        let step = match sign {
            _ if self.is_weighed => TrialStep::Other,
            LanguageSign::Unsure if !is_last => TrialStep::Unsure,
            LanguageSign::Unsure | LanguageSign::Nothing => TrialStep::Other,
            _ => self.weigh::<I>(rest, framing, sign, is_last),
        };
        if step == TrialStep::Unsure {
            return step;
        }
        // Text is framed as far as it has arrived, since where a run ends makes no difference here.
        match frame::<I::Grammar>(rest, framing, true) {
            Framed::Partial { least_length, .. } => {
                self.needed_length = self.position.saturating_add(least_length);
                self.is_weighed |= step != TrialStep::Other;
            }
            Framed::Whole(frame) => {
                self.count_fit::<I>(&frame.body, frame.bytes);
                self.position += frame.bytes.len();
                self.is_weighed = false;
            }
        }
        step
    }

    /// Only the header is read, so that a long command weighs the same before its end arrives.
    fn weigh<I: Interpreter>(
        &mut self,
        rest: &[u8],
        framing: &Framing<'_>,
        sign: LanguageSign,
        is_last: bool,
    ) -> TrialStep {
        let header = &rest[..rest.len().min(HEADER_BYTES)];
        let mut step = TrialStep::Weighed;
        let length = match frame::<I::Grammar>(header, framing, false) {
            Framed::Whole(frame) => {
                match &frame.body {
                    Body::Command(command) if I::is_awaited(command) => step = TrialStep::Awaited,
                    Body::Rejected(_) if sign != LanguageSign::Hint => return TrialStep::Other,
                    _ => {}
                }
                frame.bytes.len()
            }
            Framed::Partial { .. } if rest.len() < HEADER_BYTES && !is_last => {
                return TrialStep::Unsure;
            }
            Framed::Partial { name: None, .. } => return TrialStep::Other,
            Framed::Partial { least_length, .. } => least_length,
        };
        match sign {
            LanguageSign::Marker(points) => {
                self.marker_points += points;
                self.marker_end = self.position.saturating_add(length);
            }
            LanguageSign::WeakMarker(bit) => self.weak_markers |= bit,
            LanguageSign::Hint => self.hints += 1,
            _ => {}
        }
        step
    }

    fn count_fit<I: Interpreter>(&mut self, body: &Body<'_, I::Grammar>, bytes: &[u8]) {
        // These are Star's cuts. In ESC/POS they would feed some fifty lines.
        if matches!(bytes, [0x1b, b'd', b'0'..=b'3']) {
            self.star_hints += 2;
        }
        // Star's ESC i sets the size of the text that follows. In ESC/POS it cuts the paper.
        let is_first_text = matches!(body, Body::Text) && !self.has_text;
        let follows_empty_cut = is_first_text && self.has_cut;
        self.has_cut |= bytes == b"\x1bi";
        let is_void = matches!(body, Body::Rejected(Rejection::OutOfRange { .. }));
        if takes_text(bytes) {
            self.first_taking_text
                .get_or_insert((self.position, bytes.len()));
        }
        self.misuses += u32::from(follows_empty_cut || is_void || takes_text(bytes));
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
