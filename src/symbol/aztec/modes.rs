//! Bytes to Aztec's bit stream, through its five character modes and its byte shift.

use crate::symbol::bits::BitString;
use crate::symbol::cheapest::cheapest;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Upper,
    Lower,
    Mixed,
    Punctuation,
    Digit,
}

use Mode::{Digit, Lower, Mixed, Punctuation, Upper};

const MODES: [Mode; 5] = [Upper, Lower, Mixed, Punctuation, Digit];
/// Only these can shift to bytes.
const BYTE_MODES: [Mode; 3] = [Upper, Lower, Mixed];
const BYTE_SHIFT: u32 = 31;
const MAX_SHORT_RUN: usize = 31;
const MAX_LONG_RUN: usize = MAX_SHORT_RUN + 2047;

impl Mode {
    fn code_bits(self) -> usize {
        if self == Digit { 4 } else { 5 }
    }

    /// The code for what `data` opens with, and how many bytes it stands for.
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

    /// The code that takes one character from `other`.
    fn shift(self, other: Mode) -> Option<u8> {
        match (self, other) {
            (Upper | Lower | Mixed | Digit, Punctuation) => Some(0),
            (Lower, Upper) => Some(28),
            (Digit, Upper) => Some(15),
            _ => None,
        }
    }

    /// Calls `emit(code, bits)` for each latch on the shortest way to `target`.
    fn latch(mut self, target: Mode, mut emit: impl FnMut(u32, usize)) {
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

/// What is sent after latching to a mode.
#[derive(Clone, Copy)]
enum Action {
    Code(u8),
    Shifted { shift: u8, code: u8 },
    Byte(u8),
}

pub(super) fn encode(data: &[u8]) -> BitString {
    let mut bits = BitString::default();
    let mut current = Upper;
    let one_byte_run = |a: &_, b: &_| matches!((a, b), ((first, Action::Byte(_)), (second, Action::Byte(_))) if first == second);
    for steps in plan(data)
        .chunk_by(one_byte_run)
        .flat_map(|run| run.chunks(MAX_LONG_RUN))
    {
        let mode = steps[0].0;
        current.latch(mode, |code, count| bits.push(code, count));
        current = mode;
        for (index, &(_, action)) in steps.iter().enumerate() {
            match action {
                Action::Code(code) => bits.push(code.into(), mode.code_bits()),
                Action::Shifted { shift, code } => {
                    bits.push(shift.into(), mode.code_bits());
                    bits.push(code.into(), 5);
                }
                Action::Byte(byte) => {
                    if index == 0 {
                        push_byte_shift(&mut bits, steps.len());
                    }
                    bits.push(byte.into(), 8);
                }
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

/// The states are the modes, then "within a run of bytes" for each mode that has such runs. The longer header of a
/// long run is not counted.
fn plan(data: &[u8]) -> Vec<(Mode, Action)> {
    let latch_bits = MODES.map(|from| {
        MODES.map(|to| {
            let mut total = 0;
            from.latch(to, |_, count| total += count as u32);
            total
        })
    });
    let mut codes = (usize::MAX, [None; 5]);
    let path = cheapest(
        data.len(),
        MODES.len() + BYTE_MODES.len(),
        Upper as usize,
        |at, state, moves| {
            if codes.0 != at {
                codes = (at, MODES.map(|mode| mode.code(&data[at..])));
            }
            let from = MODES[state % MODES.len()];
            let latch_bits = latch_bits[from as usize];
            for (to, found) in MODES.into_iter().zip(codes.1) {
                let Some((code, length)) = found else {
                    continue;
                };
                moves.offer(
                    length,
                    to as usize,
                    latch_bits[to as usize] + to.code_bits() as u32,
                    (to, Action::Code(code)),
                );
                if let Some(shift) = from.shift(to) {
                    moves.offer(
                        length,
                        from as usize,
                        from.code_bits() as u32 + 5,
                        (from, Action::Shifted { shift, code }),
                    );
                }
            }
            for to in BYTE_MODES {
                let in_run = MODES.len() + to as usize;
                let header_bits = if state == in_run {
                    0
                } else {
                    latch_bits[to as usize] + 10
                };
                moves.offer(1, in_run, header_bits + 8, (to, Action::Byte(data[at])));
            }
        },
    );
    path.expect("any byte can be sent as a byte").1
}
