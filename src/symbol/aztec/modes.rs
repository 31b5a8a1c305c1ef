//! Turns bytes into Aztec's bit stream.
//!
//! There are five character modes. A latch changes the mode until the next latch, a shift borrows
//! one character from another mode, and a byte shift introduces a run of arbitrary bytes.

use crate::symbol::bits::BitString;
use crate::symbol::cheapest::cheapest;

#[derive(Clone, Copy, PartialEq, Eq)]
enum AztecMode {
    Upper,
    Lower,
    Mixed,
    Punctuation,
    Digit,
}

use AztecMode::{Digit, Lower, Mixed, Punctuation, Upper};

const MODES: [AztecMode; 5] = [Upper, Lower, Mixed, Punctuation, Digit];
/// The modes that have a byte shift.
const BYTE_MODES: [AztecMode; 3] = [Upper, Lower, Mixed];
const BYTE_SHIFT: u32 = 31;
/// The length of a run of bytes is written in 5 bits up to this, and in 11 more beyond it.
const MAX_SHORT_RUN: usize = 31;
const MAX_LONG_RUN: usize = MAX_SHORT_RUN + 2047;

impl AztecMode {
    fn code_bits(self) -> usize {
        if self == Digit { 4 } else { 5 }
    }

    /// This mode's code for the start of `data`, and how many bytes that code stands for.
    fn code(self, data: &[u8]) -> Option<(u8, usize)> {
        let among = |characters: &[u8], first: u8| {
            characters
                .iter()
                .position(|&c| c == data[0])
                .map(|at| first + at as u8)
        };
        let code = match (self, data) {
            (Punctuation, [b'\r', b'\n', ..]) => return Some((2, 2)),
            (Punctuation, [b'.' | b',' | b':', b' ', ..]) => return Some((among(b".,:", 3)?, 2)),
            (Punctuation, [b'\r', ..]) => 1,
            (Punctuation, _) => among(b"!\"#$%&'()*+,-./:;<=>?[]{}", 6)?,
            (_, [b' ', ..]) => 1,
            (Upper, [letter @ b'A'..=b'Z', ..]) => letter - b'A' + 2,
            (Lower, [letter @ b'a'..=b'z', ..]) => letter - b'a' + 2,
            (Mixed, [control @ 1..=13, ..]) => control + 1,
            (Mixed, _) => among(b"\x1b\x1c\x1d\x1e\x1f@\\^_`|~\x7f", 15)?,
            (Digit, _) => among(b"0123456789,.", 2)?,
            _ => return None,
        };
        Some((code, 1))
    }

    /// The code that shifts to `other` for one character, if this mode has one.
    fn shift(self, other: AztecMode) -> Option<u8> {
        match (self, other) {
            (Upper | Lower | Mixed | Digit, Punctuation) => Some(0),
            (Lower, Upper) => Some(28),
            (Digit, Upper) => Some(15),
            _ => None,
        }
    }

    /// Calls `emit(code, bits)` for each latch on the shortest way to `target`.
    fn latch(mut self, target: AztecMode, mut emit: impl FnMut(u32, usize)) {
        while self != target {
            let (code, next) = match (self, target) {
                (Punctuation, _) => (31, Upper),
                (Digit, _) => (14, Upper),
                (Upper | Mixed, Lower) => (28, Lower),
                (Mixed, Punctuation) => (30, Punctuation),
                (Mixed, _) => (29, Upper),
                (_, Mixed | Punctuation) => (29, Mixed),
                _ => (30, Digit),
            };
            emit(code, self.code_bits());
            self = next;
        }
    }
}

/// How a piece of the data is sent.
#[derive(Clone, Copy)]
enum AztecAction {
    Code(u8),
    Shifted { shift: u8, code: u8 },
    Byte(u8),
}

/// Latch to `mode` if need be, and then take `action`.
#[derive(Clone, Copy)]
struct AztecStep {
    mode: AztecMode,
    action: AztecAction,
}

impl AztecStep {
    fn is_in_same_byte_run(&self, next: &Self) -> bool {
        let is_byte = |step: &Self| matches!(step.action, AztecAction::Byte(_));
        is_byte(self) && is_byte(next) && self.mode == next.mode
    }
}

pub(super) fn encode(data: &[u8]) -> BitString {
    let mut bits = BitString::default();
    let mut current = Upper;
    let steps = shortest_steps(data);
    // A group is either a run of bytes that share one byte shift, or a single other step.
    let groups = steps
        .chunk_by(AztecStep::is_in_same_byte_run)
        .flat_map(|run| run.chunks(MAX_LONG_RUN));
    for group in groups {
        let mode = group[0].mode;
        current.latch(mode, |code, count| bits.push(code, count));
        current = mode;
        if let AztecAction::Byte(_) = group[0].action {
            push_byte_shift(&mut bits, group.len());
        }
        for step in group {
            match step.action {
                AztecAction::Code(code) => bits.push(code.into(), mode.code_bits()),
                AztecAction::Shifted { shift, code } => {
                    bits.push(shift.into(), mode.code_bits());
                    bits.push(code.into(), 5);
                }
                AztecAction::Byte(byte) => bits.push(byte.into(), 8),
            }
        }
    }
    bits
}

fn push_byte_shift(bits: &mut BitString, length: usize) {
    bits.push(BYTE_SHIFT, 5);
    match length {
        ..=MAX_SHORT_RUN => bits.push(length as u32, 5),
        _ => bits.push((length - MAX_SHORT_RUN) as u32, 5 + 11),
    }
}

/// How many bits it takes to latch from one mode to another.
fn latch_length(from: AztecMode, to: AztecMode) -> u32 {
    let mut total = 0;
    from.latch(to, |_, count| total += count as u32);
    total
}

/// The steps that encode `data` in the fewest bits, ignoring the longer header of a long run.
fn shortest_steps(data: &[u8]) -> Vec<AztecStep> {
    const BYTE_SHIFT_BITS: u32 = 10;
    // The states are the five modes, followed by "in a run of bytes" for each of `BYTE_MODES`.
    let state_count = MODES.len() + BYTE_MODES.len();
    let latch_bits = MODES.map(|from| MODES.map(|to| latch_length(from, to)));
    // Each mode's code for a position is looked up once, and shared by all the states there.
    let mut codes = [None; MODES.len()];
    let mut codes_position = None;

    let path = cheapest(
        data.len(),
        state_count,
        Upper as usize,
        |at, state, moves| {
            if codes_position != Some(at) {
                codes_position = Some(at);
                codes = MODES.map(|mode| mode.code(&data[at..]));
            }
            let from = MODES[state % MODES.len()];
            let latch_bits = latch_bits[from as usize];
            for (mode, found) in MODES.into_iter().zip(codes) {
                let Some((code, length)) = found else {
                    continue;
                };
                let cost = latch_bits[mode as usize] + mode.code_bits() as u32;
                let action = AztecAction::Code(code);
                moves.offer(length, mode as usize, cost, AztecStep { mode, action });

                if let Some(shift) = from.shift(mode) {
                    let cost = from.code_bits() as u32 + 5;
                    let action = AztecAction::Shifted { shift, code };
                    moves.offer(
                        length,
                        from as usize,
                        cost,
                        AztecStep { mode: from, action },
                    );
                }
            }
            for mode in BYTE_MODES {
                let in_run = MODES.len() + mode as usize;
                let header_bits = if state == in_run {
                    0
                } else {
                    latch_bits[mode as usize] + BYTE_SHIFT_BITS
                };
                let action = AztecAction::Byte(data[at]);
                moves.offer(1, in_run, header_bits + 8, AztecStep { mode, action });
            }
        },
    );
    path.expect("any byte can be sent as a byte").steps
}
