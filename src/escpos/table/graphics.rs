//! The functions of `GS ( L` and `GS 8 L`.

use super::row::{Read, Row};
use crate::command::{
    Reader, checked, define_graphic, erase_all_graphics, erase_graphic, print_graphic, spec,
};
use crate::escpos::command::Command::{self, Do};
use crate::escpos::command::Query;
use crate::printer::Memory::{self, Nv, Ram};
use crate::printer::{Action, Order};
use crate::profile::CommandSet::{Epson, Graphics};

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("GS ( L 48 00", Graphics, "send the size of NV memory", |_| Ok(Command::Query(Query::Capacity))),
    spec("GS ( L 48 01", Epson, "set the density of graphics; they print a dot for a dot", |r| density(r)),
    spec("GS ( L 48 02", Graphics, "print the stored graphic", |_| Ok(Command::PrintPlanes)),
    spec("GS ( L 48 03", Graphics, "send the room left in NV memory", |_| Ok(Command::Query(Query::FreeSpace(Nv)))),
    spec("GS ( L 48 04", Epson, "send the room left in RAM", |_| Ok(Command::Query(Query::FreeSpace(Ram)))),
    spec("GS ( L 48 48", Graphics, "send the size of NV memory", |_| Ok(Command::Query(Query::Capacity))),
    spec("GS ( L 48 49", Epson, "set the density of graphics; they print a dot for a dot", |r| density(r)),
    spec("GS ( L 48 50", Graphics, "print the stored graphic", |_| Ok(Command::PrintPlanes)),
    spec("GS ( L 48 51", Graphics, "send the room left in NV memory", |_| Ok(Command::Query(Query::FreeSpace(Nv)))),
    spec("GS ( L 48 52", Epson, "send the room left in RAM", |_| Ok(Command::Query(Query::FreeSpace(Ram)))),
    spec("GS ( L 48 64", Graphics, "send the keys of the NV graphics", |r| keys(r, Nv)),
    spec("GS ( L 48 65", Graphics, "erase all NV graphics", |r| erase_all_graphics(r, Nv).map(Do)),
    spec("GS ( L 48 66", Graphics, "erase NV graphic {data}", |r| erase_graphic(r, Nv).map(Do)),
    spec("GS ( L 48 67", Graphics, "define NV graphic {data}, {w}x{h} in rows", |r| define_graphic(r, Nv, Order::Rows).map(Do)),
    spec("GS ( L 48 68", Epson, "define NV graphic {data}, {w}x{h} in columns", |r| define_graphic(r, Nv, Order::Columns).map(Do)),
    spec("GS ( L 48 69", Graphics, "print NV graphic {data}, enlarged {x} by {y}", |r| print_graphic(r, Nv).map(Do)),
    spec("GS ( L 48 80", Epson, "send the keys of the RAM graphics", |r| keys(r, Ram)),
    spec("GS ( L 48 81", Epson, "erase all RAM graphics", |r| erase_all_graphics(r, Ram).map(Do)),
    spec("GS ( L 48 82", Epson, "erase RAM graphic {data}", |r| erase_graphic(r, Ram).map(Do)),
    spec("GS ( L 48 83", Epson, "define RAM graphic {data}, {w}x{h} in rows", |r| define_graphic(r, Ram, Order::Rows).map(Do)),
    spec("GS ( L 48 84", Epson, "define RAM graphic {data}, {w}x{h} in columns", |r| define_graphic(r, Ram, Order::Columns).map(Do)),
    spec("GS ( L 48 85", Epson, "print RAM graphic {data}, enlarged {x} by {y}", |r| print_graphic(r, Ram).map(Do)),
    spec("GS ( L 48 112", Graphics, "store a graphic enlarged {x} by {y}, {w}x{h} in rows", |r| store(r, Order::Rows)),
    spec("GS ( L 48 113", Epson, "store a graphic enlarged {x} by {y}, {w}x{h} in columns", |r| store(r, Order::Columns)),
];

fn density<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    match [checked(r.byte()?, 50..=51)?, checked(r.byte()?, 50..=51)?] {
        [50, 50] => Ok(Do(Action::Nothing)),
        _ => Ok(Do(Action::NotDrawn("graphics at 360 dpi, half the size"))),
    }
}

fn keys<'a>(r: &mut Reader<'a, '_>, memory: Memory) -> Read<'a> {
    r.expect(b"KC")
        .map(|()| Command::Query(Query::Keys(memory)))
}

fn store<'a>(r: &mut Reader<'a, '_>, order: Order) -> Read<'a> {
    r.tones()?;
    let (scale, colour, profile) = (
        (r.within(1..=2)?.into(), r.within(1..=2)?.into()),
        r.colour()?,
        r.framing.profile,
    );
    let (width, height) = (
        r.size(profile.max_graphic_dots)?,
        r.size(profile.max_graphic_rows)?,
    );
    Ok(Command::StorePlane {
        colour,
        picture: r.picture(order, width, height)?,
        scale,
    })
}
