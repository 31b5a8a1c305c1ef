//! Commands that begin with a control byte other than ESC, FS and GS.

use super::row::{Read, Row, no_ink};
use crate::command::{Reader, bad, spec};
use crate::escpos::command::Command::{self, Do};
use crate::escpos::command::Query;
use crate::printer::{Action, Order, PageAction};
use crate::profile::CommandSet::{Basic, Clone, Epson, EpsonRecent, Extended, PageMode};

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("LF", Basic, "print the line and feed", |_| Ok(Do(Action::FeedLines(1)))),
    spec("CR", Basic, "carriage return, which is ignored", |_| Ok(Do(Action::CarriageReturn))),
    spec("NUL", Basic, "padding, which is ignored", |r| no_ink(r, 0)),
    spec("HT", Basic, "go to the next tab stop", |_| Ok(Do(Action::Tab))),
    spec("FF", Basic, "in page mode, print the page and leave", |_| Ok(Do(Action::Page(PageAction::PrintAndLeave)))),
    spec("CAN", PageMode, "in page mode, blank the area", |_| Ok(Do(Action::Page(PageAction::ClearArea)))),
    spec("DC2 #", Clone, "set the print density (no ink)", |r| no_ink(r, 1)),
    spec("DC2 E", Clone, "feed to the next mark (no ink)", |r| no_ink(r, 0)),
    spec("DC2 T", Clone, "print the self test", |_| Ok(Command::TestPrint(2))),
    spec("DC2 *", Clone, "print a {w}x{h} raster image", |r| {
        let [rows, row_bytes] = r.array()?;
        Ok(Do(Action::Raster(r.picture(Order::Rows, u32::from(row_bytes) * 8, rows.into())?, (1, 1))))
    }),
    spec("DC2 V", Clone, "print a {w}x{h} raster image", |r| full_width_raster(r, Order::Rows)),
    spec("DC2 v", Clone, "print a {w}x{h} raster image, low bit first", |r| full_width_raster(r, Order::MirroredRows)),
    spec("US ESC US", Clone, "vendor set-up (no ink)", |r| match r.byte()? {
        0x80 | 0xfc => no_ink(r, 4),
        0xe0 => no_ink(r, 6),
        0x93 => no_ink(r, 8),
        other => Err(bad(other, "128, 147, 224 or 252, the only functions whose length is known")),
    }),
];

/// The spotter acts on these. Here they are only framed, and checked.
#[rustfmt::skip]
pub(super) const REAL_TIME: &[Row] = &[
    spec("DLE EOT", Basic, "send the {?|printer|offline|error|paper|?|?|ink|peripheral} status at once", |r| {
        match r.number()? {
            1..=4 => Ok(Command::RealTime),
            7 | 8 | 18 if r.framing.commands.has(Epson) => r.byte().map(|_| Do(Action::NotEmulated("this kind of status"))),
            other => Err(bad(other, "1 to 4")),
        }
    }),
    spec("DLE ENQ", Basic, "recover from an error, {?|keeping|dropping} waiting data", |r| r.within(1..=2).map(|_| Command::RealTime)),
    spec("DLE DC4 01", Extended, "pulse drawer pin {2|5} at once, for {t} x 100 ms", |r| {
        r.within(0..=1).and_then(|_| r.within(1..=8)).map(|_| Command::RealTime)
    }),
    spec("DLE DC4 02", Extended, "shut down, if GS ( D allowed it", |r| r.expect(&[1, 8]).map(|()| Command::RealTime)),
    spec("DLE DC4 03", Epson, "sound the buzzer at once", |r| r.take(5).map(|_| Command::RealTime)),
    spec("DLE DC4 07", EpsonRecent, "send status report {m} at once", |r| r.within(1..=5).map(|_| Command::RealTime)),
    spec("DLE DC4 08", Extended, "drop all waiting data", |r| r.expect(&[1, 3, 20, 1, 6, 2, 8]).map(|()| Command::RealTime)),
];

#[rustfmt::skip]
pub(super) const HANDSHAKE: &[Row] = &[
    spec("ACK", Basic, "send the next block of keys", |_| Ok(Command::Query(Query::Handshake(0x06)))),
    spec("NAK", Basic, "send that block of keys again", |_| Ok(Command::Query(Query::Handshake(0x15)))),
    spec("CAN", Basic, "send no more keys", |_| Ok(Command::Query(Query::Handshake(0x18)))),
];

fn full_width_raster<'a>(r: &mut Reader<'a, '_>, order: Order) -> Read<'a> {
    let rows = r.word()?;
    Ok(Do(Action::Raster(
        r.picture(order, 384, rows.into())?,
        (1, 1),
    )))
}
