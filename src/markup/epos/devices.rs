//! The elements that work the cutter, the drawer, the buzzer and the printer as a whole.

use super::state::State;
use crate::markup::content::hex;
use crate::markup::document::{DocumentStep, Role};
use crate::markup::reading::{ElementReader, ElementResult};
use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;

const DLE: u8 = 0x10;
const PARTIAL_CUT_AFTER_FEED: &[u8] = &[66, 0];
/// Each type, with the parameters of `GS V`.
const CUTS: &[(&str, &[u8])] = &[
    ("feed", PARTIAL_CUT_AFTER_FEED),
    ("no_feed", &[1]),
    ("reserve", &[98, 0]),
    ("feed_fullcut", &[65, 0]),
    ("no_feed_fullcut", &[0]),
    ("reserve_fullcut", &[97, 0]),
];
const PATTERNS: &[&str] = &[
    "none",
    "pattern_a",
    "pattern_b",
    "pattern_c",
    "pattern_d",
    "pattern_e",
    "error",
    "paper_end",
    "pattern_0",
    "pattern_1",
    "pattern_2",
    "pattern_3",
    "pattern_4",
    "pattern_5",
    "pattern_6",
    "pattern_7",
    "pattern_8",
    "pattern_9",
    "pattern_10",
];

pub(super) fn cut(reading: &mut ElementReader, state: &State) -> ElementResult {
    let parameters = reading.choice("type", CUTS)?;
    // A block cannot be turned across a cut, so each sheet of it is turned by itself.
    if state.is_turning {
        reading.push(DocumentStep::EndTurn);
    }
    let command = [b"\x1dV", parameters.unwrap_or(PARTIAL_CUT_AFTER_FEED)];
    reading.command(Role::Setting, "", &command);
    if state.is_turning {
        reading.push(DocumentStep::BeginTurn);
    }
    Ok(())
}

pub(super) fn pulse(reading: &mut ElementReader) -> ElementResult {
    let drawer = reading.index("drawer", &["drawer_1", "drawer_2"])?;
    let times = [
        "pulse_100",
        "pulse_200",
        "pulse_300",
        "pulse_400",
        "pulse_500",
    ];
    let tenths = reading.index("time", &times)?.unwrap_or(0) + 1;
    // The command counts in steps of 2 ms.
    let steps = tenths * 50;
    reading.send(&[b"\x1bp", &[drawer.unwrap_or(0), steps, steps]]);
    Ok(())
}

pub(super) fn sound(reading: &mut ElementReader) -> ElementResult {
    let pattern = reading.index("pattern", PATTERNS)?.unwrap_or(1);
    let repeat = reading.number("repeat", 0..=u8::MAX)?.unwrap_or(1);
    reading.number("cycle", 1000..=25_500)?;
    if PATTERNS[usize::from(pattern)] == "none" {
        return Ok(());
    }
    if repeat == 0 {
        reading.report(
            Code::NotEmulated,
            Advice::new(
                "repeat=\"0\" sounds until it is stopped, which tearoff records as one beep",
            )
            .fix("stop it with pattern=\"none\"")
            .sets("pattern", "none"),
        );
    }
    reading.send(&[b"\x1b(A\x03\x00a", &[pattern, repeat.max(1)]]);
    Ok(())
}

pub(super) fn command(reading: &mut ElementReader, state: &mut State) -> ElementResult {
    let bytes = hex(reading)?;
    if !state.is_forced {
        reading.push(DocumentStep::Raw(bytes));
        return Ok(());
    }
    let real_time_bytes = real_time_length(&bytes, state);
    if real_time_bytes < bytes.len() {
        reading.report(
            Code::WrongMode,
            Advice::new(
                "force=\"true\" is for an offline printer, which obeys only real-time commands",
            )
            .fix("remove force from <epos-print>")
            .sets("force", "false"),
        );
    }
    reading.push(DocumentStep::Raw(bytes[..real_time_bytes].to_vec()));
    Ok(())
}

/// The length of the real-time commands that `bytes` start with.
fn real_time_length(bytes: &[u8], state: &mut State) -> usize {
    let mut length = 0;
    while length < bytes.len() {
        length += match bytes[length..] {
            [DLE, 5, 1 | 2, ..] => {
                state.recovers = true;
                3
            }
            [DLE, 4, 7 | 8, ..] | [DLE, 0x14, 7, ..] => 4,
            [DLE, 4 | 5, ..] => 3,
            [DLE, 0x14, 1 | 2, ..] => 5,
            [DLE, 0x14, 3, ..] => 8,
            [DLE, 0x14, 8, ..] => 10,
            _ => break,
        };
    }
    length.min(bytes.len())
}

pub(super) fn layout(reading: &mut ElementReader) -> ElementResult {
    let paper = reading.index("type", &["receipt", "receipt_bm", "label", "label_bm"])?;
    for name in [
        "width",
        "height",
        "margin-top",
        "margin-bottom",
        "offset-cut",
        "offset-label",
    ] {
        reading.number(name, i16::MIN..=i16::MAX)?;
    }
    let (code, advice) = match paper {
        None | Some(0) => (
            Code::NotEmulated,
            Advice::new("tearoff keeps its own paper, whatever the layout")
                .option("; set the width with ", "width"),
        ),
        Some(_) => (
            Code::NotDrawn,
            Advice::new("tearoff does not draw labels or black marks")
                .fix("check their places on real paper"),
        ),
    };
    reading.report(code, advice);
    Ok(())
}

pub(super) fn recovery(reading: &mut ElementReader, state: &mut State) {
    state.recovers |= state.is_forced;
    if !state.is_forced {
        reading.report(
            Code::WrongMode,
            Advice::new("it never reaches a printer that is in error")
                .fix("give <epos-print> force=\"true\"")
                .sets("force", "true"),
        );
    }
}

pub(super) fn reset(reading: &mut ElementReader, state: &mut State) {
    state.has_reset = true;
    state.recovers |= state.is_forced;
    reading.send(&[b"\x1b@"]);
}
