//! Commands that begin with a control byte other than ESC, FS and GS.

use super::row::{EscPosRow, FEED_TO_MARK, ParsedEscPos, no_ink};
use crate::command::{PayloadContent, Reader, out_of_range, spec, status_request, with_data};
use crate::escpos::command::EscPosCommand::{self, Do};
use crate::escpos::command::{Handshake, Query};
use crate::printer::{Action, DotOrder, PageAction, Scale, TestPattern};
use crate::profile::CommandSet::{Basic, Clone, Epson, EpsonRecent, Extended, PageMode};

/// The clones that print full-width rasters all have a head of this width.
const FULL_WIDTH_DOTS: u32 = 384;

pub(super) const TABLE: &[EscPosRow] = &[
    spec("LF", Basic, "print the line and feed", |_| {
        Ok(Do(Action::FeedLines(1)))
    }),
    spec(
        "CR",
        Basic,
        "carriage return, {which is ignored|set to print the line and feed}",
        |reader| {
            reader.show(reader.framing.profile.auto_line_feed);
            Ok(Do(Action::CarriageReturn))
        },
    ),
    spec("NUL", Basic, "padding, which is ignored", |reader| {
        no_ink(reader, 0)
    }),
    spec("HT", Basic, "go to the next tab stop", |_| {
        Ok(Do(Action::Tab))
    }),
    spec(
        "FF",
        Basic,
        "in page mode, print the page and leave",
        |_| Ok(Do(Action::Page(PageAction::PrintAndLeave))),
    ),
    spec("CAN", PageMode, "in page mode, blank the area", |_| {
        Ok(Do(Action::Page(PageAction::ClearArea)))
    }),
    spec("DC2 #", Clone, "set the print density (no ink)", |reader| {
        no_ink(reader, 1)
    }),
    spec("DC2 E", Clone, "feed to the next mark (not drawn)", |_| {
        Ok(Do(Action::NotDrawn(FEED_TO_MARK)))
    }),
    spec("DC2 T", Clone, "print the self test", |_| {
        Ok(EscPosCommand::TestPrint(TestPattern::Status))
    }),
    with_data("DC2 *", Clone, "print a {w}x{h} raster image", |reader| {
        let [rows, row_bytes] = reader.array()?;
        let picture = reader.dots(
            PayloadContent::Picture,
            DotOrder::Rows,
            u32::from(row_bytes) * 8,
            rows.into(),
        )?;
        Ok(Do(Action::Raster(picture, Scale::NORMAL)))
    }),
    with_data("DC2 V", Clone, "print a {w}x{h} raster image", |reader| {
        full_width_raster(reader, DotOrder::Rows)
    }),
    with_data(
        "DC2 v",
        Clone,
        "print a {w}x{h} raster image, low bit first",
        |reader| full_width_raster(reader, DotOrder::MirroredRows),
    ),
    spec(
        "US ESC US",
        Clone,
        "vendor set-up (no ink)",
        |reader| match reader.byte()? {
            0x80 | 0xfc => no_ink(reader, 4),
            0xe0 => no_ink(reader, 6),
            0x93 => no_ink(reader, 8),
            other => Err(out_of_range(
                other,
                "128, 147, 224 or 252, the only functions whose length is known",
            )),
        },
    ),
];

/// The scanner acts on these as they arrive. Here they are only framed and checked.
pub(super) const REAL_TIME: &[EscPosRow] = &[
    status_request(
        "DLE EOT",
        Basic,
        "send the {?|printer|offline|error|paper|?|?|ink|peripheral} status at once",
        |reader| match reader.number()? {
            1..=4 => Ok(EscPosCommand::RealTime),
            7 | 8 | 18 if reader.framing.commands.has(Epson) => reader
                .byte()
                .map(|_| Do(Action::NotEmulated("this kind of status"))),
            other => Err(out_of_range(other, "1 to 4")),
        },
    ),
    spec(
        "DLE ENQ",
        Basic,
        "recover from an error, {?|keeping|dropping} waiting data",
        |reader| reader.within(1..=2).map(|_| EscPosCommand::RealTime),
    ),
    spec(
        "DLE DC4 01",
        Extended,
        "pulse drawer pin {2|5} at once, for {t} x 100 ms",
        |reader| {
            reader.within(0..=1)?;
            reader.within(1..=8)?;
            Ok(EscPosCommand::RealTime)
        },
    ),
    spec(
        "DLE DC4 02",
        Extended,
        "shut down, if GS ( D allowed it",
        |reader| reader.expect(&[1, 8]).map(|()| EscPosCommand::RealTime),
    ),
    spec(
        "DLE DC4 03",
        Epson,
        "sound or stop the buzzer at once",
        |reader| reader.take(5).map(|_| EscPosCommand::RealTime),
    ),
    status_request(
        "DLE DC4 07",
        EpsonRecent,
        "send status report {m} at once",
        |reader| reader.within(1..=5).map(|_| EscPosCommand::RealTime),
    ),
    spec("DLE DC4 08", Extended, "drop all waiting data", |reader| {
        reader
            .expect(&[1, 3, 20, 1, 6, 2, 8])
            .map(|()| EscPosCommand::RealTime)
    }),
];

pub(super) const HANDSHAKE: &[EscPosRow] = &[
    spec("ACK", Basic, "send the next block of keys", |_| {
        Ok(EscPosCommand::Query(Query::Handshake(Handshake::Next)))
    }),
    spec("NAK", Basic, "send that block of keys again", |_| {
        Ok(EscPosCommand::Query(Query::Handshake(Handshake::Repeat)))
    }),
    spec("CAN", Basic, "send no more keys", |_| {
        Ok(EscPosCommand::Query(Query::Handshake(Handshake::Stop)))
    }),
];

fn full_width_raster<'a>(reader: &mut Reader<'a, '_>, order: DotOrder) -> ParsedEscPos<'a> {
    let rows = reader.word()?;
    let picture = reader.dots(PayloadContent::Picture, order, FULL_WIDTH_DOTS, rows.into())?;
    Ok(Do(Action::Raster(picture, Scale::NORMAL)))
}
