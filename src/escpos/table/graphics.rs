//! The functions of `GS ( L` and `GS 8 L`.

use super::row::{EscPosRow, ParsedEscPos};
use crate::command::{
    PayloadContent, Reader, checked, define_graphic, erase_all_graphics, erase_graphic,
    print_graphic, spec, with_data,
};
use crate::escpos::command::EscPosCommand::{self, Do};
use crate::escpos::command::Query;
use crate::printer::GraphicMemory::{self, Nv, Ram};
use crate::printer::{Action, DotOrder, SentPicture};
use crate::profile::CommandSet::{Epson, Graphics};

pub(super) const TABLE: &[EscPosRow] = &[
    spec(
        "GS ( L 48 00",
        Graphics,
        "send the size of NV memory",
        |_| Ok(EscPosCommand::Query(Query::Capacity)),
    ),
    spec(
        "GS ( L 48 01",
        Epson,
        "set the density of graphics; they print a dot for a dot",
        |reader| density(reader),
    ),
    spec("GS ( L 48 02", Graphics, "print the stored graphic", |_| {
        Ok(EscPosCommand::PrintPlanes)
    }),
    spec(
        "GS ( L 48 03",
        Graphics,
        "send the room left in NV memory",
        |_| Ok(EscPosCommand::Query(Query::FreeSpace(Nv))),
    ),
    spec("GS ( L 48 04", Epson, "send the room left in RAM", |_| {
        Ok(EscPosCommand::Query(Query::FreeSpace(Ram)))
    }),
    spec(
        "GS ( L 48 48",
        Graphics,
        "send the size of NV memory",
        |_| Ok(EscPosCommand::Query(Query::Capacity)),
    ),
    spec(
        "GS ( L 48 49",
        Epson,
        "set the density of graphics; they print a dot for a dot",
        |reader| density(reader),
    ),
    spec("GS ( L 48 50", Graphics, "print the stored graphic", |_| {
        Ok(EscPosCommand::PrintPlanes)
    }),
    spec(
        "GS ( L 48 51",
        Graphics,
        "send the room left in NV memory",
        |_| Ok(EscPosCommand::Query(Query::FreeSpace(Nv))),
    ),
    spec("GS ( L 48 52", Epson, "send the room left in RAM", |_| {
        Ok(EscPosCommand::Query(Query::FreeSpace(Ram)))
    }),
    spec(
        "GS ( L 48 64",
        Graphics,
        "send the keys of the NV graphics",
        |reader| keys(reader, Nv),
    ),
    spec(
        "GS ( L 48 65",
        Graphics,
        "erase all NV graphics",
        |reader| erase_all_graphics(reader, Nv).map(Do),
    ),
    spec(
        "GS ( L 48 66",
        Graphics,
        "erase NV graphic {data}",
        |reader| erase_graphic(reader, Nv).map(Do),
    ),
    with_data(
        "GS ( L 48 67",
        Graphics,
        "define NV graphic {data}, {w}x{h} in rows",
        |reader| define_graphic(reader, Nv, DotOrder::Rows).map(Do),
    ),
    with_data(
        "GS ( L 48 68",
        Epson,
        "define NV graphic {data}, {w}x{h} in columns",
        |reader| define_graphic(reader, Nv, DotOrder::Columns).map(Do),
    ),
    spec(
        "GS ( L 48 69",
        Graphics,
        "print NV graphic {data}, enlarged {x} by {y}",
        |reader| print_graphic(reader, Nv).map(Do),
    ),
    spec(
        "GS ( L 48 80",
        Epson,
        "send the keys of the RAM graphics",
        |reader| keys(reader, Ram),
    ),
    spec("GS ( L 48 81", Epson, "erase all RAM graphics", |reader| {
        erase_all_graphics(reader, Ram).map(Do)
    }),
    spec(
        "GS ( L 48 82",
        Epson,
        "erase RAM graphic {data}",
        |reader| erase_graphic(reader, Ram).map(Do),
    ),
    with_data(
        "GS ( L 48 83",
        Epson,
        "define RAM graphic {data}, {w}x{h} in rows",
        |reader| define_graphic(reader, Ram, DotOrder::Rows).map(Do),
    ),
    with_data(
        "GS ( L 48 84",
        Epson,
        "define RAM graphic {data}, {w}x{h} in columns",
        |reader| define_graphic(reader, Ram, DotOrder::Columns).map(Do),
    ),
    spec(
        "GS ( L 48 85",
        Epson,
        "print RAM graphic {data}, enlarged {x} by {y}",
        |reader| print_graphic(reader, Ram).map(Do),
    ),
    with_data(
        "GS ( L 48 112",
        Graphics,
        "store a graphic enlarged {x} by {y}, {w}x{h} in rows",
        |reader| store(reader, DotOrder::Rows),
    ),
    with_data(
        "GS ( L 48 113",
        Epson,
        "store a graphic enlarged {x} by {y}, {w}x{h} in columns",
        |reader| store(reader, DotOrder::Columns),
    ),
];

fn density<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    match [
        checked(reader.byte()?, 50..=51)?,
        checked(reader.byte()?, 50..=51)?,
    ] {
        [50, 50] => Ok(Do(Action::Nothing)),
        _ => Ok(Do(Action::NotDrawn("graphics at 360 dpi, half the size"))),
    }
}

fn keys<'a>(reader: &mut Reader<'a, '_>, memory: GraphicMemory) -> ParsedEscPos<'a> {
    reader
        .expect(b"KC")
        .map(|()| EscPosCommand::Query(Query::Keys(memory)))
}

fn store<'a>(reader: &mut Reader<'a, '_>, order: DotOrder) -> ParsedEscPos<'a> {
    // Epson's Windows driver compresses the rows with zlib, and says so in place of the tones.
    let is_compressed =
        reader.peek()? == 49 && reader.framing.commands.has(Epson) || reader.passes_unknown_tone();
    let has_tones = if is_compressed {
        reader.byte()?;
        false
    } else {
        reader.tones()?
    };
    let scale = reader.factors()?;
    let color = reader.plane_color(has_tones)?;
    let profile = reader.framing.profile;
    let width = reader.size(profile.max_graphic_dots)?;
    let height = reader.rows(profile.max_graphic_rows)?;
    if is_compressed {
        reader.declare(PayloadContent::Picture, 0);
        let picture = SentPicture {
            data: reader.take(reader.ahead().len())?,
            width_dots: reader.show(width),
            height_dots: reader.show(height),
            order,
        };
        return Ok(EscPosCommand::StoreCompressedPlane {
            color,
            picture,
            scale,
        });
    }
    Ok(EscPosCommand::StorePlane {
        color,
        picture: reader.dots(PayloadContent::Picture, order, width, height)?,
        scale,
    })
}
