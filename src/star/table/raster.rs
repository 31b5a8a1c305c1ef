//! The commands of raster mode. Their numbers are ASCII decimal, closed by a NUL.

use super::row::{Read, Row, no_ink};
use crate::command::{Reader, Stop, bad, spec};
use crate::profile::CommandSet::StarLine;
use crate::star::command::Command::Raster;
use crate::star::command::{Ending, RasterCommand};

#[rustfmt::skip]
pub(super) const SETTINGS: &[Row] = &[
    spec("ESC * r A", StarLine, "enter raster mode", |_| Ok(Raster(RasterCommand::Enter))),
    spec("ESC * r B", StarLine, "end the document if rows are waiting, and leave raster mode", |_| Ok(Raster(RasterCommand::Leave))),
    spec("ESC * r C", StarLine, "drop the waiting rows", |_| Ok(Raster(RasterCommand::Clear))),
    spec("ESC * r D", StarLine, "open {no drawer|the first drawer|the second drawer|both drawers}", |r| Ok(Raster(RasterCommand::Drawers(decimal(r)?)))),
    spec("ESC * r E", StarLine, "a document ends with action {n}", |r| Ok(Raster(RasterCommand::SetEnding(Ending::Document, decimal(r)?)))),
    spec("ESC * r F", StarLine, "a page ends with action {n}", |r| Ok(Raster(RasterCommand::SetEnding(Ending::Page, decimal(r)?)))),
    spec("ESC * r K", StarLine, "choose the colour; both are black", |r| unused_number(r)),
    spec("ESC * r N", StarLine, "skip {n} bytes", |r| decimal(r).and_then(|count| no_ink(r, count as usize))),
    spec("ESC * r P", StarLine, "pages {n} dots long (0 is continuous)", |r| Ok(Raster(RasterCommand::PageLength(decimal(r)?)))),
    spec("ESC * r Q", StarLine, "set the print quality (no ink)", |r| unused_number(r)),
    spec("ESC * r R", StarLine, "reset raster mode", |_| Ok(Raster(RasterCommand::Reset))),
    spec("ESC * r S", StarLine, "play a sound (no ink)", |r| no_ink(r, 0)),
    spec("ESC * r T", StarLine, "set the top margin (no ink)", |r| unused_number(r)),
    spec("ESC * r V", StarLine, "sound the external buzzer (no ink)", |r| r.byte().and_then(|_| unused_number(r))),
    spec("ESC * r Y", StarLine, "move down {n} dots", |r| Ok(Raster(RasterCommand::Skip(decimal(r)?)))),
    spec("ESC * r a", StarLine, "start a block (no ink)", |r| no_ink(r, 0)),
    spec("ESC * r b", StarLine, "end a block (no ink)", |r| no_ink(r, 0)),
    spec("ESC * r e", StarLine, "set up the end of a document (no ink)", |r| unused_number(r)),
    spec("ESC * r m l", StarLine, "left margin of {n} x 8 dots", |r| Ok(Raster(RasterCommand::LeftMargin(decimal(r)?.saturating_mul(8))))),
    spec("ESC * r m r", StarLine, "right margin of {n} x 8 dots", |r| Ok(Raster(RasterCommand::RightMargin(decimal(r)?.saturating_mul(8))))),
    spec("ESC * r t", StarLine, "set the top margin (no ink)", |r| unused_number(r)),
];

#[rustfmt::skip]
pub(super) const ENDINGS: &[Row] = &[
    spec("ESC FF NUL", StarLine, "in raster mode, print the rows and end the page", |_| Ok(Raster(RasterCommand::End(Ending::Page)))),
    spec("ESC FF EOT", StarLine, "in raster mode, print the rows and end the document", |_| Ok(Raster(RasterCommand::End(Ending::Document)))),
];

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    spec("b", StarLine, "in raster mode, a row of {n} bytes", |r| row(r, true)),
    spec("k", StarLine, "in raster mode, a row of {n} bytes, without moving down", |r| row(r, false)),
];

fn decimal(r: &mut Reader<'_, '_>) -> Result<u32, Stop> {
    let mut number = 0;
    for _ in 0..9 {
        match r.byte()? {
            0 => return Ok(r.show(number)),
            digit @ b'0'..=b'9' => number = number * 10 + u32::from(digit - b'0'),
            other => return Err(bad(other, "ASCII digits and then a NUL")),
        }
    }
    Err(bad(number, "at most eight digits"))
}

fn unused_number<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    decimal(r).and_then(|_| no_ink(r, 0))
}

fn row<'a>(r: &mut Reader<'a, '_>, feeds: bool) -> Read<'a> {
    let length = r.number16()?;
    Ok(Raster(RasterCommand::Row {
        dots: r.take(length as usize)?,
        feeds,
    }))
}
