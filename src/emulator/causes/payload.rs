//! Follows a command that carries data, until it is clear whether the job went on where it ended.

use super::resumption::{CERTAIN_POINTS, LINE_FEED_POINTS, command_points, text_points};
use super::step::{CR, DC2, ESC, FS, GS, LF, NUL, Rereader, StepKind, WatchedStep};
use crate::command::{Declared, PayloadContent};

/// This much of the end of a command's data is kept, to search it for what it took in.
pub(super) const KEPT_BYTES: usize = 256 * 1024;
/// What follows a picture is judged as it stands once there is this much of it.
const MOST_SPILLED_DOT_BYTES: usize = 8 * 1024 * 1024;
/// No symbol holds more than this.
const MOST_SPILLED_SYMBOL_BYTES: usize = 8 * 1024;
/// Commands that agree in this many bytes belong together, as a symbol's data and its printing do.
pub(super) const FAMILY_BYTES: usize = 3;
/// The strips of one picture agree in this many bytes.
const OWN_HEADER_BYTES: usize = 6;
/// This many stray bytes and unknown commands are more than a slip.
pub(super) const MUCH_JUNK: usize = 3;

/// A command with data, and what has followed it.
#[derive(Clone, Debug)]
pub(super) struct Payload {
    pub name: &'static str,
    pub offset: u64,
    pub declared: Declared,
    pub ending: PayloadEnding,
    pub header: Vec<u8>,
    /// The end of the data, and then what has followed.
    pub bytes: Vec<u8>,
    /// Where the command ends among `bytes`.
    pub end: usize,
    /// How much of the data comes before `bytes`.
    pub unkept_bytes: usize,
    /// How many of the steps after it made no sense.
    pub junk: usize,
    /// Whether the printer obeyed a command that lay among that junk.
    pub has_obeyed_junk: bool,
    /// The points that the steps since the last junk have earned.
    calm_points: i32,
    has_calm_command: bool,
}

/// Why the printer stopped reading a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PayloadEnding {
    Finished,
    /// It dropped the command before the data, which it then reads as ordinary input.
    Dropped,
    EndOfJob,
}

impl Payload {
    /// Starts to follow `step`, if it has data. `upcoming` is any input that is known to follow.
    pub fn of(
        step: &WatchedStep<'_>,
        offset: u64,
        rereader: Rereader<'_>,
        upcoming: &[u8],
    ) -> Option<Self> {
        if matches!(step.kind, StepKind::Text | StepKind::Junk) {
            return None;
        }
        let length = step.bytes.len();
        let declared = rereader.declared(step);
        let is_dropped = step.kind == StepKind::Void
            && declared.is_none_or(|declared| declared.header_bytes == length);
        let (declared, ending) = if is_dropped {
            let picture = Declared::plain(PayloadContent::Picture, length, 0);
            (
                names_picture(step).then_some(picture)?,
                PayloadEnding::Dropped,
            )
        } else if step.is_unfinished() {
            (declared?, PayloadEnding::EndOfJob)
        } else {
            (declared?, PayloadEnding::Finished)
        };

        let header = &step.bytes[..declared.header_bytes.min(OWN_HEADER_BYTES)];
        let data = &step.bytes[declared.header_bytes..];
        // A picture that its next strip follows is never searched, so its dots need no copy.
        let is_followed_by_strip = declared.is_dots() && upcoming.starts_with(header);
        let kept_bytes = if is_followed_by_strip { 0 } else { KEPT_BYTES };
        let unkept_bytes = data.len().saturating_sub(kept_bytes);
        Some(Self {
            name: step.short_name(),
            offset,
            declared,
            ending,
            header: header.to_vec(),
            bytes: data[unkept_bytes..].to_vec(),
            end: data.len() - unkept_bytes,
            unkept_bytes,
            junk: 0,
            has_obeyed_junk: false,
            calm_points: 0,
            has_calm_command: false,
        })
    }

    /// The end of the bytes that the printer took as data.
    pub fn data(&self) -> &[u8] {
        &self.bytes[..self.end]
    }

    pub fn after(&self) -> &[u8] {
        &self.bytes[self.end..]
    }

    /// Whether what has followed so far looks like more dots.
    pub fn is_spilling(&self) -> bool {
        self.junk > 1
    }

    /// Whether a plain line of text follows the command.
    pub fn has_line_after(&self) -> bool {
        match self.after() {
            [line @ .., LF] if !line.is_empty() => self.junk == 0 && text_points(line) > 0,
            _ => false,
        }
    }

    /// Where `position` among the bytes lies in the job.
    pub fn offset_of(&self, position: usize) -> u64 {
        self.offset + (self.declared.header_bytes + self.unkept_bytes + position) as u64
    }

    pub fn family(&self) -> &[u8] {
        &self.header[..self.header.len().min(FAMILY_BYTES)]
    }

    /// Adds the next step of the job. Returns whether enough has followed to judge the command.
    pub fn follow(&mut self, step: &WatchedStep<'_>) -> bool {
        let is_first = self.after().is_empty();
        let is_next_strip = step.bytes.starts_with(&self.header);
        let shown = if is_next_strip {
            &self.header
        } else {
            step.bytes
        };
        self.bytes.extend_from_slice(shown);
        if is_next_strip {
            return true;
        }
        let has_much = self.after().len() > MOST_SPILLED_SYMBOL_BYTES;
        match self.declared.content {
            PayloadContent::Picture | PayloadContent::Band => {
                let is_command = matches!(step.bytes, [ESC | GS, _, ..] | [CR])
                    || step.is_escaped() && step.is_sound();
                is_first && is_command && self.junk == 0
                    || self.follow_dots(step)
                    || self.after().len() > MOST_SPILLED_DOT_BYTES
            }
            PayloadContent::RasterRow => {
                is_first && step.is_sound() || step.is_escaped() && step.is_sound() || has_much
            }
            PayloadContent::StoredSymbol => step.is_escaped() || has_much,
            _ => step.kind != StepKind::Text || has_much,
        }
    }

    /// Returns whether the steps have made sense for long enough.
    fn follow_dots(&mut self, step: &WatchedStep<'_>) -> bool {
        let before = &self.after()[..self.after().len() - step.bytes.len()];
        let points = match step.bytes {
            _ if step.kind == StepKind::Text => text_points(step.bytes),
            [LF] if self.junk == 0 => return true,
            [LF] => LINE_FEED_POINTS,
            [CR | b'\t'] => 0,
            // Clients pad with zeros, and end their strings with them.
            [NUL] if matches!(before.last(), None | Some(&NUL | &LF)) => -self.calm_points,
            _ if step.is_sound() && step.is_escaped() => {
                if self.junk == 0 && command_points(step) > LINE_FEED_POINTS * 2 {
                    return true;
                }
                self.has_calm_command = true;
                command_points(step)
            }
            // Dots that were left on the line make the printer drop a cut or a barcode.
            _ if step.kind == StepKind::Void && matches!(step.name, "GS k" | "GS v 0") => 0,
            _ => {
                self.junk += 1;
                let is_obeyed = step.is_sound() && step.bytes != [NUL];
                self.has_obeyed_junk |= self.has_calm_command || is_obeyed;
                -self.calm_points
            }
        };
        self.calm_points = (self.calm_points + points).max(0);
        let is_end_of_line = step.bytes == [LF] && self.calm_points >= CERTAIN_POINTS * 2 / 3;
        let is_cut = step.name == "GS V" && step.is_sound();
        let is_certain = step.kind != StepKind::Text && self.calm_points >= CERTAIN_POINTS;
        is_end_of_line || is_cut || is_certain
    }
}

/// Whether a command that was dropped before its data would have had dots.
fn names_picture(step: &WatchedStep<'_>) -> bool {
    matches!(
        step.bytes,
        [GS, b'v' | b'Q' | b'*', ..]
            | [FS, b'q', ..]
            | [DC2, b'*' | b'V' | b'v', ..]
            | [ESC, b'*' | b'K' | b'L' | b'X' | b'k', _, ..]
            | [ESC, GS, b'S' | b'X' | b'*', ..]
            | [ESC, FS, b'q', ..]
    )
}
