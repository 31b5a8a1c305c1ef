//! The commands of raster mode. Their numbers are ASCII decimal, closed by a NUL.

use super::row::{ParsedStar, StarRow, no_ink};
use crate::command::{ParameterError, PayloadContent, Reader, out_of_range, spec, with_data};
use crate::profile::CommandSet::StarLine;
use crate::star::command::StarCommand::Raster;
use crate::star::command::{RasterCommand, RasterEnding};

pub(super) const SETTINGS: &[StarRow] = &[
    spec("ESC * r A", StarLine, "enter raster mode", |_| {
        Ok(Raster(RasterCommand::Enter))
    }),
    spec(
        "ESC * r B",
        StarLine,
        "end the document if rows are waiting, and leave raster mode",
        |_| Ok(Raster(RasterCommand::Leave)),
    ),
    spec("ESC * r C", StarLine, "drop the waiting rows", |_| {
        Ok(Raster(RasterCommand::Clear))
    }),
    spec(
        "ESC * r D",
        StarLine,
        "open {no drawer|the first drawer|the second drawer|both drawers}",
        |reader| {
            let bits = decimal(reader)?;
            Ok(Raster(RasterCommand::Drawers {
                first: bits & 1 != 0,
                second: bits & 2 != 0,
            }))
        },
    ),
    spec(
        "ESC * r E",
        StarLine,
        "a document ends with action {n}",
        |reader| {
            Ok(Raster(RasterCommand::SetEnding(
                RasterEnding::Document,
                decimal(reader)?,
            )))
        },
    ),
    spec(
        "ESC * r F",
        StarLine,
        "a page ends with action {n}",
        |reader| {
            Ok(Raster(RasterCommand::SetEnding(
                RasterEnding::Page,
                decimal(reader)?,
            )))
        },
    ),
    spec(
        "ESC * r K",
        StarLine,
        "print rows in colour {n} (0 is black)",
        |reader| Ok(Raster(RasterCommand::SecondColor(decimal(reader)? > 0))),
    ),
    spec("ESC * r N", StarLine, "skip {n} bytes", |reader| {
        decimal(reader).and_then(|count| no_ink(reader, count as usize))
    }),
    spec(
        "ESC * r P",
        StarLine,
        "pages {n} dots long (0 is continuous)",
        |reader| Ok(Raster(RasterCommand::PageLength(decimal(reader)?))),
    ),
    spec(
        "ESC * r Q",
        StarLine,
        "set the print quality (no ink)",
        |reader| unused_number(reader),
    ),
    spec("ESC * r R", StarLine, "reset raster mode", |_| {
        Ok(Raster(RasterCommand::Reset))
    }),
    spec("ESC * r S", StarLine, "play a sound (no ink)", |reader| {
        no_ink(reader, 0)
    }),
    spec(
        "ESC * r T",
        StarLine,
        "set the top margin (no ink)",
        |reader| unused_number(reader),
    ),
    spec(
        "ESC * r V",
        StarLine,
        "sound the external buzzer (no ink)",
        |reader| reader.byte().and_then(|_| unused_number(reader)),
    ),
    spec("ESC * r Y", StarLine, "move down {n} dots", |reader| {
        Ok(Raster(RasterCommand::Skip(decimal(reader)?)))
    }),
    spec("ESC * r a", StarLine, "start a block (no ink)", |reader| {
        no_ink(reader, 0)
    }),
    spec("ESC * r b", StarLine, "end a block (no ink)", |reader| {
        no_ink(reader, 0)
    }),
    spec(
        "ESC * r e",
        StarLine,
        "set up the end of a document (no ink)",
        |reader| unused_number(reader),
    ),
    spec(
        "ESC * r m l",
        StarLine,
        "left margin of {n} x 8 dots",
        |reader| {
            Ok(Raster(RasterCommand::LeftMargin(
                decimal(reader)?.saturating_mul(8),
            )))
        },
    ),
    spec(
        "ESC * r m r",
        StarLine,
        "right margin of {n} x 8 dots",
        |reader| {
            Ok(Raster(RasterCommand::RightMargin(
                decimal(reader)?.saturating_mul(8),
            )))
        },
    ),
    spec(
        "ESC * r t",
        StarLine,
        "set the top margin (no ink)",
        |reader| unused_number(reader),
    ),
];

pub(super) const ENDINGS: &[StarRow] = &[
    spec(
        "ESC FF NUL",
        StarLine,
        "in raster mode, print the rows and end the page",
        |_| Ok(Raster(RasterCommand::End(RasterEnding::Page))),
    ),
    spec(
        "ESC FF EOT",
        StarLine,
        "in raster mode, print the rows and end the document",
        |_| Ok(Raster(RasterCommand::End(RasterEnding::Document))),
    ),
];

pub(super) const ROWS: &[StarRow] = &[
    with_data(
        "b",
        StarLine,
        "in raster mode, a row of {n} bytes",
        |reader| row(reader, true),
    ),
    with_data(
        "k",
        StarLine,
        "in raster mode, a row of {n} bytes, without moving down",
        |reader| row(reader, false),
    ),
];

fn decimal(reader: &mut Reader<'_, '_>) -> Result<u32, ParameterError> {
    let mut number = 0;
    for _ in 0..9 {
        match reader.byte()? {
            0 => return Ok(reader.show(number)),
            digit @ b'0'..=b'9' => number = number * 10 + u32::from(digit - b'0'),
            other => return Err(out_of_range(other, "ASCII digits and then a NUL")),
        }
    }
    Err(out_of_range(number, "at most eight digits"))
}

fn unused_number<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    decimal(reader).and_then(|_| no_ink(reader, 0))
}

fn row<'a>(reader: &mut Reader<'a, '_>, feeds: bool) -> ParsedStar<'a> {
    let length = reader.number16()?;
    Ok(Raster(RasterCommand::Row {
        dots: reader.data(PayloadContent::RasterRow, length as usize)?,
        feeds,
    }))
}
