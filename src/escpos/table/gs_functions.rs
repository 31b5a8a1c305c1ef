//! The functions of the smaller `GS (` commands.

use super::row::{ESC, EscPosRow, FEED_TO_MARK, FS, ParsedEscPos, no_ink};
use crate::command::{ParameterError, Reader, checked, digit_value, spec};
use crate::escpos::command::EscPosCommand::{self, Do};
use crate::escpos::command::{CutFeed, Query, RuleCommand};
use crate::printer::{Action, Point, Stroke, TestPattern};
use crate::profile::CommandSet::{Epson, Extended};
use crate::receipt::sheet::Cut;

pub(super) const TEST_PRINT: &[EscPosRow] = &[spec(
    "GS ( A",
    Extended,
    "reset, and print {?|all that follows in hex|the status|a rolling pattern}",
    |reader| {
        checked(digit_value(reader.byte()?), 0..=2)?;
        let number = checked(digit_value(reader.byte()?), 1..=3)?;
        Ok(match reader.show(number) {
            1 => EscPosCommand::BeginHexDump,
            2 => EscPosCommand::TestPrint(TestPattern::Status),
            _ => EscPosCommand::TestPrint(TestPattern::Rolling),
        })
    },
)];

pub(super) const USER_RECORDS: &[EscPosRow] = &[spec(
    "GS ( C",
    Epson,
    "keyed user records (not emulated)",
    |_| Ok(Do(Action::NotEmulated("keyed user records"))),
)];

pub(super) const ALLOW_REAL_TIME: &[EscPosRow] = &[spec(
    "GS ( D 20",
    Extended,
    "allow or forbid the real-time drawer pulse and shutdown",
    |reader| {
        let mut pulse = None;
        let mut shutdown = None;
        loop {
            match checked(reader.byte()?, 1..=2)? {
                1 => pulse = Some(reader.switch()?),
                _ => shutdown = Some(reader.switch()?),
            }
            if reader.ahead().is_empty() {
                return Ok(EscPosCommand::AllowRealTime { pulse, shutdown });
            }
        }
    },
)];

pub(super) const STORED_SET_UP: &[EscPosRow] = &[
    spec(
        "GS ( E 01",
        Epson,
        "enter the set-up mode, and say so",
        |reader| {
            reader
                .expect(b"IN")
                .map(|()| EscPosCommand::Query(Query::SetUpMode))
        },
    ),
    spec(
        "GS ( E 02",
        Epson,
        "leave the set-up mode, and reset",
        |reader| reader.expect(b"OUT").map(|()| EscPosCommand::Restart),
    ),
    spec(
        "GS ( E 05",
        Epson,
        "store settings (not drawn, if they change the paper)",
        |reader| {
            // These are the paper's width, the first code page and national set, the number of
            // columns, the ways of saving paper, and the replacements for the fonts.
            let changes_paper = |setting: &[u8]| matches!(setting[0], 3 | 8 | 9 | 11 | 101..=112);
            if reader.ahead().chunks(3).any(changes_paper) {
                Ok(Do(Action::NotDrawn("the effect of this stored setting")))
            } else {
                no_ink(reader, 0)
            }
        },
    ),
    spec(
        "GS ( E",
        Epson,
        "other stored set-up (its questions are not emulated)",
        |reader| match reader.byte()? {
            4 | 6 | 12 | 14 | 16 | 50 | 52 => {
                Ok(Do(Action::NotEmulated("reading the stored set-up")))
            }
            8 | 9 => Ok(Do(Action::NotDrawn(
                "the characters of the user's code page",
            ))),
            _ => no_ink(reader, 0),
        },
    ),
];

pub(super) const NOTICES: &[EscPosRow] = &[
    spec(
        "GS ( H 48 48",
        Epson,
        "send the job number {data} back once all before it has printed",
        |reader| {
            let number = reader.take(4)?;
            for &byte in reader.show_data(number) {
                checked(byte, 32..=126)?;
            }
            Ok(EscPosCommand::Query(Query::Echo(
                number.try_into().expect("four bytes"),
            )))
        },
    ),
    spec(
        "GS ( H 49 48",
        Epson,
        "notices of going offline {off|on|on}",
        |reader| {
            Ok(EscPosCommand::Query(Query::OfflineNotices(
                reader.digit(2)? > 0,
            )))
        },
    ),
];

pub(super) const PRINT_CONTROL: &[EscPosRow] = &[spec(
    "GS ( K",
    Epson,
    "set the print density or speed (no ink)",
    |reader| no_ink(reader, 0),
)];

pub(super) const SAVED_SETTINGS: &[EscPosRow] = &[spec(
    "GS ( M",
    Epson,
    "save or load the settings (not emulated)",
    |_| Ok(Do(Action::NotEmulated("saved settings"))),
)];

pub(super) const COLOURS: &[EscPosRow] = &[
    spec(
        "GS ( N 48",
        Epson,
        "print text in {no|the first|the second|the third} colour",
        |reader| match reader.index_from(48, 4)? {
            0 => Ok(Do(Action::NotDrawn("text of no colour"))),
            color => Ok(Do(Action::SecondColor(color > 1))),
        },
    ),
    spec(
        "GS ( N 49",
        Epson,
        "choose the colour behind text (not drawn)",
        |reader| match reader.byte()? {
            48 => no_ink(reader, 0),
            _ => Ok(Do(Action::NotDrawn("a colour behind text"))),
        },
    ),
    spec(
        "GS ( N 50",
        Epson,
        "shadows {off|on} (not drawn)",
        |reader| {
            Ok(Do(if reader.switch()? {
                Action::NotDrawn("shadows")
            } else {
                Action::Nothing
            }))
        },
    ),
];

pub(super) const PAGE_SIZE: &[EscPosRow] = &[spec(
    "GS ( P 48",
    Epson,
    "set the size of the whole page (not drawn)",
    |_| Ok(Do(Action::NotDrawn("a page of another size"))),
)];

pub(super) const RULES: &[EscPosRow] = &[
    spec(
        "GS ( Q 48",
        Epson,
        "on a page, draw a line from ({x1}, {y1}) to ({x2}, {y2})",
        |reader| page_rule(reader, false),
    ),
    spec(
        "GS ( Q 49",
        Epson,
        "on a page, draw a box from ({x1}, {y1}) to ({x2}, {y2})",
        |reader| page_rule(reader, true),
    ),
    spec(
        "GS ( Q 50",
        Epson,
        "draw a rule across, from {x1} to {x2}",
        |reader| {
            Ok(EscPosCommand::Rule(RuleCommand::Horizontal {
                from: reader.number16()?,
                to: reader.number16()?,
                feed: reader.byte()?,
                stroke: stroke(reader)?,
            }))
        },
    ),
    spec(
        "GS ( Q 51",
        Epson,
        "at {x}, {end|start} a rule down the paper",
        |reader| {
            let from_margin = reader.number16()?;
            let is_on = reader.switch()?;
            let stroke = is_on.then_some(stroke(reader)?);
            Ok(EscPosCommand::Rule(RuleCommand::Vertical {
                from_margin,
                stroke,
            }))
        },
    ),
];

pub(super) const CUTS: &[EscPosRow] = &[
    spec("GS ( V 48", Epson, "{full|partial} cut", |reader| {
        Ok(EscPosCommand::Cut(cut(reader)?, CutFeed::None))
    }),
    spec(
        "GS ( V 49",
        Epson,
        "{full|partial} cut after feeding to the blade",
        |reader| {
            Ok(EscPosCommand::Cut(
                cut(reader)?,
                CutFeed::Fed(reader.byte()?),
            ))
        },
    ),
    spec(
        "GS ( V 51",
        Epson,
        "{full|partial} cut when the paper reaches the blade",
        |reader| {
            Ok(EscPosCommand::Cut(
                cut(reader)?,
                CutFeed::Reserved(reader.byte()?),
            ))
        },
    ),
];

/// Reads any other letter after `ESC (`, `FS (` or `GS (`. Every printer skips the declared length.
pub(super) fn other<'a>(reader: &mut Reader<'a, '_>, lead: u8) -> ParsedEscPos<'a> {
    let letter = reader.byte()?;
    let length = reader.word()?;
    let parameters = reader.take(length.into())?;
    // Epson's Windows driver sends J and s, which no manual describes. Neither prints anything.
    let is_known = b"YLfgBFGzJs".contains(&letter);
    if !is_known || !reader.framing.commands.has(Epson) {
        return Err(ParameterError::Skipped { is_known });
    }
    Ok(Do(match (lead, letter, parameters) {
        (ESC, b'Y', [_, 1 | 49]) => Action::NotDrawn("a batch that is printed upside down"),
        (FS, b'L', [65..=67, ..]) => Action::NotDrawn(FEED_TO_MARK),
        _ => Action::Nothing,
    }))
}

fn cut(reader: &mut Reader<'_, '_>) -> Result<Cut, ParameterError> {
    Ok(if reader.switch()? {
        Cut::Partial
    } else {
        Cut::Full
    })
}

fn page_rule<'a>(reader: &mut Reader<'a, '_>, is_box: bool) -> ParsedEscPos<'a> {
    Ok(EscPosCommand::Rule(RuleCommand::OnPage {
        from: point(reader)?,
        to: point(reader)?,
        is_box,
        stroke: stroke(reader)?,
    }))
}

fn point(reader: &mut Reader<'_, '_>) -> Result<Point, ParameterError> {
    Ok(Point {
        along: reader.number16()?,
        down: reader.number16()?,
    })
}

fn stroke(reader: &mut Reader<'_, '_>) -> Result<Stroke, ParameterError> {
    reader.expect(&[1])?;
    Ok(Stroke::numbered(checked(reader.byte()?, 1..=6)?))
}
