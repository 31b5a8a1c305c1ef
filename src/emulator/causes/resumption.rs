//! Finds the place where data ends and the job's text and commands go on.
//!
//! Each byte or command earns points for being likelier in a job than among dots. A point is very
//! roughly a halving of the chance that dots would look like that.

use std::ops::Range;

use super::step::{CR, DC2, ESC, FS, GS, LF, NUL, Rereader, StepKind, WatchedStep};

/// What a command with a name of two bytes earns.
pub(super) const COMMAND_POINTS: i32 = 8;
pub(super) const LINE_FEED_POINTS: i32 = 4;
/// Dots practically never earn this much, however many there are.
pub(super) const CERTAIN_POINTS: i32 = 24;
/// A run of bytes that has sunk this low is not worth following further back.
const HOPELESS_POINTS: i32 = -48;

/// A place from which the bytes read as text and commands, without a fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Resumption {
    pub position: usize,
    pub points: i32,
    /// Whether there is more than bare text.
    pub has_command: bool,
    /// Whether the last command runs on out of sight, which random bytes easily do.
    pub is_open_ended: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ResumptionSearch<'a> {
    pub rereader: Rereader<'a>,
    pub bytes: &'a [u8],
    /// The first bytes of the command whose data this is. A picture's next strip repeats them.
    pub own_header: &'a [u8],
    /// This is false for the data of a symbol, which is text itself.
    pub counts_text: bool,
}

impl ResumptionSearch<'_> {
    /// The best place in `within` from which the bytes are sound at least to its end.
    ///
    /// `rate` gives the worth of each candidate, or `None` to refuse it. The search goes backwards,
    /// so that each byte is read once.
    pub fn best(
        &self,
        within: Range<usize>,
        rate: impl Fn(Resumption) -> Option<i32>,
    ) -> Option<Resumption> {
        let mut from: Vec<Option<Resumption>> = vec![None; within.len()];
        let mut best = None;
        let mut best_worth = i32::MIN;
        for position in within.clone().rev() {
            let Some((length, first)) = self.first_step(position) else {
                continue;
            };
            let next = position.saturating_add(length);
            let rest = match from.get(next - within.start) {
                Some(Some(rest)) => *rest,
                Some(None) => continue,
                None => Resumption::default(),
            };
            let whole = Resumption {
                position,
                points: first.points + rest.points,
                has_command: first.has_command || rest.has_command,
                is_open_ended: rest.is_open_ended || next > self.bytes.len(),
            };
            if whole.points > HOPELESS_POINTS {
                from[position - within.start] = Some(whole);
            }
            if let Some(worth) = rate(whole)
                && worth > best_worth
            {
                best = Some(whole);
                best_worth = worth;
            }
        }
        best
    }

    /// The length and the points of the byte or command at `position`, unless it is junk.
    fn first_step(&self, position: usize) -> Option<(usize, Resumption)> {
        let rest = &self.bytes[position..];
        let (length, points) = match rest[0] {
            0xff => return None,
            b' '.. if self.counts_text => (1, character_points(self.bytes, position)),
            b' '.. | CR | b'\t' | 0x0b | 0x0c => (1, 0),
            LF => (1, LINE_FEED_POINTS),
            NUL => (1, -2 * COMMAND_POINTS),
            DC2 | ESC | FS | GS => self.command(rest)?,
            _ => return None,
        };
        let step = Resumption {
            position,
            points,
            has_command: rest[0] == LF || length > 1,
            is_open_ended: false,
        };
        Some((length, step))
    }

    fn command(&self, bytes: &[u8]) -> Option<(usize, i32)> {
        let step = self.rereader.glance(bytes);
        let (length, points) = match step.kind {
            StepKind::Unfinished(length) if step.name == "GS v 0" => (length, 2 * COMMAND_POINTS),
            StepKind::Unfinished(length) if !step.name.is_empty() => (length, COMMAND_POINTS),
            _ if step.is_sound() && step.bytes.len() > 1 => {
                (step.bytes.len(), command_points(&step))
            }
            _ => return None,
        };
        if bytes.starts_with(self.own_header) {
            return Some((length, CERTAIN_POINTS));
        }
        Some((length, points))
    }
}

/// A longer name, a small parameter and a cut are each less likely to come about by chance.
pub(super) fn command_points(step: &WatchedStep<'_>) -> i32 {
    let name_bytes = step.name_bytes();
    let mut points = COMMAND_POINTS * (name_bytes.min(4) as i32 - 1);
    if matches!(step.bytes.get(name_bytes), Some(1..=6)) || step.name == "ESC @" {
        points += COMMAND_POINTS / 2;
    }
    if step.name == "GS V" {
        points += COMMAND_POINTS;
    }
    points
}

pub(super) fn text_points(text: &[u8]) -> i32 {
    (0..text.len()).map(|at| character_points(text, at)).sum()
}

fn character_points(bytes: &[u8], position: usize) -> i32 {
    let byte = bytes[position];
    let is_repeated = bytes[position.saturating_sub(2)..position].contains(&byte);
    match byte {
        0x7f.. => -2,
        _ if is_repeated => 0,
        // Dithering is full of these, since their bits are evenly spread.
        b'U' | b'J' | b'R' | b'T' | b'V' | b'W' | b'Z' | b'I' | b'D' | b'5' | b'6' => 0,
        b'j' | b'k' | b'm' | b'u' | b'v' | b'w' => 0,
        // So are these, in lighter or darker parts and along edges.
        b'n' | b'o' | b'f' | b'p' | b'x' => 1,
        b'a'..=b'z' => 2,
        b'A'..=b'Z' | b'0'..=b'9' | b' ' | b'.' => 1,
        _ => 0,
    }
}
