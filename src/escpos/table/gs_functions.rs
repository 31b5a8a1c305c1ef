//! The functions of the smaller `GS (` commands.

use super::row::{Read, Row, no_ink};
use crate::command::{Reader, Stop, checked, digit_value, spec};
use crate::escpos::command::Command::{self, Do};
use crate::escpos::command::{CutFeed, Query};
use crate::printer::{Action, Stroke};
use crate::profile::CommandSet::{Epson, Extended};
use crate::receipt::sheet::Cut;

#[rustfmt::skip]
pub(super) const TEST_PRINT: &[Row] = &[
    spec("GS ( A", Extended, "print the {?|hex dump|status|rolling pattern} test, and reset", |r| {
        checked(digit_value(r.byte()?), 0..=2)?;
        checked(digit_value(r.byte()?), 1..=3).map(|pattern| Command::TestPrint(r.show(pattern)))
    }),
];

#[rustfmt::skip]
pub(super) const USER_RECORDS: &[Row] = &[
    spec("GS ( C", Epson, "keyed user records (not emulated)", |_| Ok(Do(Action::NotEmulated("keyed user records")))),
];

#[rustfmt::skip]
pub(super) const ALLOW_REAL_TIME: &[Row] = &[
    spec("GS ( D 20", Extended, "allow or forbid the real-time drawer pulse and shutdown", |r| {
        let mut allowed = [None; 2];
        while allowed == [None; 2] || !r.ahead().is_empty() {
            let function = checked(r.byte()?, 1..=2)?;
            allowed[usize::from(function - 1)] = Some(r.switch()?);
        }
        Ok(Command::AllowRealTime(allowed))
    }),
];

#[rustfmt::skip]
pub(super) const STORED_SET_UP: &[Row] = &[
    spec("GS ( E", Epson, "stored set-up (no ink, no reply)", |r| no_ink(r, 0)),
];

#[rustfmt::skip]
pub(super) const NOTICES: &[Row] = &[
    spec("GS ( H 48 48", Epson, "send the job number {data} back once all before it has printed", |r| {
        let number = r.take(4)?;
        r.show_data(number).iter().try_for_each(|&byte| checked(byte, 32..=126).map(drop))?;
        Ok(Command::Query(Query::Echo(number.try_into().expect("four bytes"))))
    }),
    spec("GS ( H 49 48", Epson, "notices of going offline {off|on|on}", |r| Ok(Command::Query(Query::OfflineNotices(r.digit(2)? > 0)))),
];

#[rustfmt::skip]
pub(super) const PRINT_CONTROL: &[Row] = &[
    spec("GS ( K", Epson, "set the print density or speed (no ink)", |r| no_ink(r, 0)),
];

#[rustfmt::skip]
pub(super) const SAVED_SETTINGS: &[Row] = &[
    spec("GS ( M", Epson, "save or load the settings (not emulated)", |_| Ok(Do(Action::NotEmulated("saved settings")))),
];

#[rustfmt::skip]
pub(super) const COLOURS: &[Row] = &[
    spec("GS ( N 48", Epson, "choose the colour of text; every colour is black", |r| match r.byte()? {
        48 => Ok(Do(Action::NotDrawn("text of no colour"))),
        _ => no_ink(r, 0),
    }),
    spec("GS ( N 49", Epson, "choose the colour behind text (not drawn)", |r| match r.byte()? {
        48 => no_ink(r, 0),
        _ => Ok(Do(Action::NotDrawn("a colour behind text"))),
    }),
    spec("GS ( N 50", Epson, "shadows {off|on} (not drawn)", |r| Ok(Do(if r.switch()? { Action::NotDrawn("shadows") } else { Action::Nothing }))),
];

#[rustfmt::skip]
pub(super) const PAGE_SIZE: &[Row] = &[
    spec("GS ( P 48", Epson, "set the size of the whole page (not emulated)", |_| Ok(Do(Action::NotEmulated("a change to the size of the whole page")))),
];

#[rustfmt::skip]
pub(super) const RULES: &[Row] = &[
    spec("GS ( Q 48", Epson, "on a page, draw a line from ({x1}, {y1}) to ({x2}, {y2})", |r| page_rule(r, false)),
    spec("GS ( Q 49", Epson, "on a page, draw a box from ({x1}, {y1}) to ({x2}, {y2})", |r| page_rule(r, true)),
    spec("GS ( Q 50", Epson, "draw a rule across, from {x1} to {x2}", |r| {
        Ok(Command::LevelRule { from: r.number16()?, to: r.number16()?, feed: r.byte()?, stroke: stroke(r)? })
    }),
    spec("GS ( Q 51", Epson, "at {x}, {end|start} a rule down the paper", |r| {
        let (x, is_on, stroke) = (r.number16()?, r.switch()?, stroke(r)?);
        Ok(Command::UprightRule(x, is_on.then_some(stroke)))
    }),
];

#[rustfmt::skip]
pub(super) const CUTS: &[Row] = &[
    spec("GS ( V 48", Epson, "{full|partial} cut", |r| Ok(Command::Cut(cut(r)?, CutFeed::None))),
    spec("GS ( V 49", Epson, "{full|partial} cut after feeding to the blade", |r| Ok(Command::Cut(cut(r)?, CutFeed::Fed(r.byte()?)))),
    spec("GS ( V 51", Epson, "{full|partial} cut when the paper reaches the blade", |r| Ok(Command::Cut(cut(r)?, CutFeed::Reserved(r.byte()?)))),
];

/// Any other letter after `ESC (`, `FS (` or `GS (`. Every printer skips the declared length.
pub(super) fn other<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (letter, length) = (r.byte()?, r.word()?);
    r.take(length.into())?;
    match letter {
        b'Y' | b'L' | b'f' | b'g' | b'B' | b'F' | b'G' | b'z' if r.framing.commands.has(Epson) => {
            no_ink(r, 0)
        }
        b'Y' | b'L' | b'f' | b'g' | b'B' | b'F' | b'G' | b'z' => {
            Err(Stop::Skips { is_known: true })
        }
        _ => Err(Stop::Skips { is_known: false }),
    }
}

fn cut(r: &mut Reader<'_, '_>) -> Result<Cut, Stop> {
    Ok(if r.switch()? { Cut::Partial } else { Cut::Full })
}

fn page_rule<'a>(r: &mut Reader<'a, '_>, is_box: bool) -> Read<'a> {
    let (from, to) = (
        (r.number16()?, r.number16()?),
        (r.number16()?, r.number16()?),
    );
    Ok(Command::PageRule {
        from,
        to,
        is_box,
        stroke: stroke(r)?,
    })
}

/// Styles 1 to 3 are single lines, thin to thick; 4 to 6 are the same doubled.
fn stroke(r: &mut Reader<'_, '_>) -> Result<Stroke, Stop> {
    r.expect(&[1])?;
    let style = u32::from(checked(r.byte()?, 1..=6)?) - 1;
    Ok(Stroke {
        thickness_dots: style % 3 + 1,
        is_double: style >= 3,
    })
}
