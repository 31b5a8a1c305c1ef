//! Reads the commands for stored pictures, which Star took over from ESC/POS unchanged.

use super::declared::PayloadContent;
use super::reader::{ParameterError, Reader, checked, out_of_range};
use crate::printer::{
    Action, DotOrder, GraphicAction, GraphicMemory, PlaneColor, Scale, SentPicture,
};

/// Reads a count, and then that many column images, whose sizes are in units of eight dots.
pub(crate) fn logos<'a>(
    reader: &mut Reader<'a, '_>,
) -> Result<Vec<SentPicture<'a>>, ParameterError> {
    let mut logos = Vec::new();
    for _ in 0..reader.within(1..=255)? {
        let width = reader.size(1023)?;
        let height = reader.size(288)?;
        logos.push(reader.dots(
            PayloadContent::Picture,
            DotOrder::Columns,
            width * 8,
            height * 8,
        )?);
    }
    Ok(logos)
}

pub(crate) fn print_logo<'a>(reader: &mut Reader<'a, '_>) -> Result<Action<'a>, ParameterError> {
    let number = reader.within(1..=255)?;
    Ok(Action::PrintLogo(number, reader.scale()?))
}

/// Reads one column image of at most 12 KB, whose size is in units of eight dots.
pub(crate) fn downloaded_image<'a>(
    reader: &mut Reader<'a, '_>,
) -> Result<Action<'a>, ParameterError> {
    let width = u32::from(checked(reader.byte()?, 1..=255)?);
    let height = checked(reader.byte()?.into(), 1..=(1536 / width).min(48))?;
    reader
        .dots(
            PayloadContent::Picture,
            DotOrder::Columns,
            width * 8,
            height * 8,
        )
        .map(Action::DefineDownloaded)
}

pub(crate) fn graphic_key(reader: &mut Reader<'_, '_>) -> Result<[u8; 2], ParameterError> {
    let key = reader.take(2)?;
    reader.show_data(key);
    let check = |byte| reader.unless_any(byte, checked(byte, 32..=126));
    Ok([check(key[0])?, check(key[1])?])
}

pub(crate) fn define_graphic<'a>(
    reader: &mut Reader<'a, '_>,
    memory: GraphicMemory,
    order: DotOrder,
) -> Result<Action<'a>, ParameterError> {
    let is_sized = !reader.passes_unknown_tone();
    let has_tones = reader.tones()?;
    let key = graphic_key(reader)?;
    let plane_count = reader.byte_in(1..=reader.most_planes())?;
    let width = reader.size(8192)?;
    let height = reader.size(2304)?;
    // Each plane is led by its colour.
    let plane_bytes = 1 + order.data_bytes(width, height);
    let sized_bytes = plane_bytes.saturating_mul(plane_count.into());
    reader.declare(
        PayloadContent::Picture,
        if is_sized { sized_bytes } else { 0 },
    );
    let mut planes = Vec::new();
    for _ in 0..plane_count {
        let color = reader.plane_color(has_tones)?;
        planes.push((color, reader.picture(order, width, height)?));
    }
    Ok(Action::Graphics(memory, GraphicAction::Define(key, planes)))
}

pub(crate) fn print_graphic<'a>(
    reader: &mut Reader<'a, '_>,
    memory: GraphicMemory,
) -> Result<Action<'a>, ParameterError> {
    let key = graphic_key(reader)?;
    Ok(Action::Graphics(
        memory,
        GraphicAction::Print(key, reader.factors()?),
    ))
}

pub(crate) fn erase_graphic<'a>(
    reader: &mut Reader<'a, '_>,
    memory: GraphicMemory,
) -> Result<Action<'a>, ParameterError> {
    Ok(Action::Graphics(
        memory,
        GraphicAction::Erase(graphic_key(reader)?),
    ))
}

pub(crate) fn erase_all_graphics<'a>(
    reader: &mut Reader<'a, '_>,
    memory: GraphicMemory,
) -> Result<Action<'a>, ParameterError> {
    reader
        .expect(b"CLR")
        .map(|()| Action::Graphics(memory, GraphicAction::EraseAll))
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

    /// Reads how much a graphic is enlarged, across and then down.
    pub fn factors(&mut self) -> Result<Scale, ParameterError> {
        let across = self.within(1..=2)?;
        let down = self.within(1..=2)?;
        Ok(Scale::new(across.into(), down.into()))
    }

    /// Whether the next byte is an unknown tone that will be passed over. The length of the data
    /// then need not follow from the graphic's size.
    pub fn passes_unknown_tone(&self) -> bool {
        self.takes_any_value && !matches!(self.peek(), Ok(48 | 52))
    }

    /// Reads whether a graphic has tones, instead of being black and white.
    pub fn tones(&mut self) -> Result<bool, ParameterError> {
        match self.byte()? {
            48 => Ok(false),
            52 if self.most_planes() > 1 => Ok(true),
            _ if self.takes_any_value => Ok(false),
            other => Err(out_of_range(
                other,
                "48 for black and white, or on an Epson 52 for tones",
            )),
        }
    }

    /// Reads the colour or tone of a plane.
    pub fn plane_color(&mut self, is_tone: bool) -> Result<PlaneColor, ParameterError> {
        let number = self
            .byte_in(49..=48 + self.most_planes())?
            .saturating_sub(48);
        Ok(PlaneColor { number, is_tone })
    }
}
