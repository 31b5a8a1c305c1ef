//! Reads the commands for stored pictures, which Star took over from ESC/POS unchanged.

use super::reader::{Reader, Stop, bad, checked};
use crate::printer::{Action, Graphics, Memory, Order, Picture};

/// A count, then that many column images in units of eight dots.
pub(crate) fn logos<'a>(r: &mut Reader<'a, '_>) -> Result<Vec<Picture<'a>>, Stop> {
    let logo = |r: &mut Reader<'a, '_>| {
        let (width, height) = (r.size(1023)?, r.size(288)?);
        r.picture(Order::Columns, width * 8, height * 8)
    };
    (0..r.within(1..=255)?).map(|_| logo(r)).collect()
}

/// One column image in units of eight dots, at most 12 KB of it.
pub(crate) fn downloaded_image<'a>(r: &mut Reader<'a, '_>) -> Result<Action<'a>, Stop> {
    let width = u32::from(checked(r.byte()?, 1..=255)?);
    let height = checked(r.byte()?.into(), 1..=(1536 / width).min(48))?;
    r.picture(Order::Columns, width * 8, height * 8)
        .map(Action::DefineDownloaded)
}

pub(crate) fn graphic_key(r: &mut Reader<'_, '_>) -> Result<[u8; 2], Stop> {
    let key = r.take(2)?;
    r.show_data(key);
    Ok([checked(key[0], 32..=126)?, checked(key[1], 32..=126)?])
}

pub(crate) fn define_graphic<'a>(
    r: &mut Reader<'a, '_>,
    memory: Memory,
    order: Order,
) -> Result<Action<'a>, Stop> {
    r.tones()?;
    let (key, plane_count) = (graphic_key(r)?, checked(r.byte()?, 1..=r.most_planes())?);
    let (width, height) = (r.size(8192)?, r.size(2304)?);
    let planes = (0..plane_count).map(|_| r.colour().and_then(|_| r.picture(order, width, height)));
    Ok(Action::Graphics(
        memory,
        Graphics::Define(key, planes.collect::<Result<_, _>>()?),
    ))
}

pub(crate) fn print_graphic<'a>(
    r: &mut Reader<'a, '_>,
    memory: Memory,
) -> Result<Action<'a>, Stop> {
    let key = graphic_key(r)?;
    Ok(Action::Graphics(
        memory,
        Graphics::Print(key, (r.within(1..=2)?.into(), r.within(1..=2)?.into())),
    ))
}

pub(crate) fn erase_graphic<'a>(
    r: &mut Reader<'a, '_>,
    memory: Memory,
) -> Result<Action<'a>, Stop> {
    Ok(Action::Graphics(memory, Graphics::Erase(graphic_key(r)?)))
}

pub(crate) fn erase_all_graphics<'a>(
    r: &mut Reader<'a, '_>,
    memory: Memory,
) -> Result<Action<'a>, Stop> {
    r.expect(b"CLR")
        .map(|()| Action::Graphics(memory, Graphics::EraseAll))
}

impl Reader<'_, '_> {
    /// Only Epson's models take several colours or tones.
    fn most_planes(&self) -> u8 {
        if self.framing.commands.has(crate::profile::CommandSet::Epson) {
            4
        } else {
            1
        }
    }

    /// Whether a graphic is black and white, or has tones.
    pub fn tones(&mut self) -> Result<(), Stop> {
        match self.byte()? {
            48 => Ok(()),
            52 if self.most_planes() > 1 => Ok(()),
            other => Err(bad(
                other,
                "48 for black and white, or on an Epson 52 for tones",
            )),
        }
    }

    /// The colour or tone of a plane.
    pub fn colour(&mut self) -> Result<u8, Stop> {
        checked(self.byte()?, 49..=48 + self.most_planes())
    }
}
