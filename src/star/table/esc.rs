//! Commands that begin with ESC, but for `ESC GS` and raster mode.

use super::row::{ParsedStar, StarRow, no_ink, size};
use crate::command::{
    ParameterError, PayloadContent, Reader, checked, digit_value, logos, out_of_range, print_logo,
    spec, with_data,
};
use crate::printer::{Action, DotOrder, Scale, SelectedFont, SideSpacing};
use crate::profile::CommandSet::{StarBasic, StarLine, StarSrp350};
use crate::receipt::sheet::{Cut, Font};
use crate::star::command::StarCommand::{self, Do, Form, Status, Text};
use crate::star::command::{FormCommand, Pulse, Reset, StarTextSetting, StatusCommand};
use crate::text::{Cell, NationalSet};

/// Star heads have 8 dots a millimetre.
const DOTS_PER_MM: u32 = 8;

pub(super) const STATUS_BLOCK: StarRow = spec(
    "ESC ACK SOH",
    StarLine,
    "send the full status at once",
    |_| Ok(Status(StatusCommand::Block)),
);
pub(super) const RESTART: StarRow = spec("ESC ACK CAN", StarLine, "reset the printer", |_| {
    Ok(StarCommand::Reset(Reset::RESTART))
});
pub(super) const PULSE_TIMES: StarRow = spec(
    "ESC BEL",
    StarBasic,
    "pulse the first drawer for {n1} x 10 ms, then pause {n2} x 10 ms",
    |reader| {
        Ok(StarCommand::DrawerPulse(Pulse {
            on_ms: u32::from(reader.within(1..=127)?) * 10,
            off_ms: u32::from(reader.within(1..=127)?) * 10,
        }))
    },
);

pub(super) const TABLE: &[StarRow] = &[
    STATUS_BLOCK,
    RESTART,
    PULSE_TIMES,
    spec("ESC SO", StarBasic, "double height on", |_| {
        size(None, Some(2))
    }),
    spec("ESC DC4", StarBasic, "double height off", |_| {
        size(None, Some(1))
    }),
    spec(
        "ESC SYN",
        StarLine,
        "control the presenter (no ink)",
        |reader| no_ink(reader, 2),
    ),
    spec(
        "ESC FS p",
        StarBasic,
        "print logo {n}{| at double width| at double height| at double size}",
        |reader| print_logo(reader).map(Do),
    ),
    with_data(
        "ESC FS q",
        StarLine,
        "replace the stored logos with {n}, and reset",
        |reader| logos(reader).map(StarCommand::DefineLogos),
    ),
    spec("ESC RS A", StarLine, "print {72|51} mm wide", |reader| {
        Ok(StarCommand::PrintWidth(
            (reader.number()? == 1).then_some(51 * DOTS_PER_MM),
        ))
    }),
    spec(
        "ESC RS C",
        StarLine,
        "choose one or two colours (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec("ESC RS E", StarLine, "clear the progress mark", |reader| {
        reader
            .digit(0)
            .map(|_| Status(StatusCommand::ClearProgress))
    }),
    spec("ESC RS F", StarLine, "font {name}", |reader| font(reader)),
    spec(
        "ESC RS L",
        StarLine,
        "{print|erase} all the logos, and reset",
        |reader| {
            let erases = reader.peek()? == 255;
            if reader.show(erases) {
                reader.byte().map(|_| StarCommand::EraseLogos)
            } else {
                reader.scale().map(StarCommand::PrintAllLogos)
            }
        },
    ),
    spec(
        "ESC RS R",
        StarLine,
        "set up Thai printing (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC RS a",
        StarLine,
        "automatic status {off|on|off|on}",
        |reader| Ok(Status(StatusCommand::Automatic(reader.digit(3)? & 1 == 1))),
    ),
    spec(
        "ESC RS c",
        StarLine,
        "print in the {first|second} colour",
        |reader| Ok(Do(Action::SecondColor(reader.switch()?))),
    ),
    spec(
        "ESC RS d",
        StarLine,
        "set the print density (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC RS m",
        StarLine,
        "set up the mark sensor (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC RS r",
        StarLine,
        "set the print speed (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC SP",
        StarBasic,
        "space characters by {n} dots",
        |reader| Ok(Text(StarTextSetting::RightSpacing(reader.digit(15)?))),
    ),
    spec("ESC $", StarLine, "Shift-JIS {off|on}", |reader| {
        Ok(Text(StarTextSetting::ShiftJis(reader.switch()?)))
    }),
    spec(
        "ESC %",
        StarBasic,
        "user-defined characters {off|on}",
        |reader| Ok(Do(Action::UserGlyphs(reader.switch()?))),
    ),
    spec(
        "ESC &",
        StarBasic,
        "{forget|define} character {c}",
        |reader| {
            checked(digit_value(reader.byte()?), 1..=1)?;
            let defines = reader.switch()?;
            let code = reader.within(32..=127)?;
            let glyph = if defines {
                Some(reader.picture(DotOrder::Rows, 12, 24)?)
            } else {
                None
            };
            Ok(Text(StarTextSetting::Glyph(
                Cell::W12H24,
                code.into(),
                glyph,
            )))
        },
    ),
    spec("ESC -", StarBasic, "underline {off|on}", |reader| {
        Ok(Text(StarTextSetting::Underline(reader.switch()?)))
    }),
    spec("ESC /", StarBasic, "{plain|slashed} zero", |reader| {
        Ok(Text(StarTextSetting::SlashedZero(reader.switch()?)))
    }),
    spec("ESC 0", StarBasic, "line spacing of 3 mm", |reader| {
        Ok(line_spacing(reader, 3))
    }),
    spec("ESC 4", StarBasic, "white on black on", |_| {
        Ok(Do(Action::Reverse(true)))
    }),
    spec("ESC 5", StarBasic, "white on black off", |_| {
        Ok(Do(Action::Reverse(false)))
    }),
    spec(
        "ESC 8",
        StarSrp350,
        "store a logo, in a form that no manual gives (not drawn)",
        |reader| old_logo(reader),
    ),
    spec(
        "ESC 9",
        StarSrp350,
        "print a logo stored with ESC 8 (not drawn)",
        |reader| old_logo(reader),
    ),
    spec("ESC :", StarBasic, "16-dot pitch", |_| {
        Ok(Text(StarTextSetting::RightSpacing(4)))
    }),
    spec(
        "ESC ?",
        StarBasic,
        "reset the printer and print the self test",
        |reader| {
            reader.expect(b"\n\0").map(|()| {
                StarCommand::Reset(Reset::Restart {
                    prints_self_test: true,
                })
            })
        },
    ),
    spec(
        "ESC @",
        StarBasic,
        "print the waiting line and initialise",
        |_| Ok(StarCommand::Reset(Reset::Initialise)),
    ),
    spec("ESC B", StarBasic, "set {n} vertical stops", |reader| {
        Ok(Form(FormCommand::Stops(stops(reader)?)))
    }),
    spec(
        "ESC C NUL",
        StarBasic,
        "pages {n} x 24 mm long; on the SRP-350, inches",
        |reader| {
            let profile = reader.framing.profile;
            let unit_dots = if profile.commands.has(StarSrp350) {
                profile.dpi
            } else {
                24 * DOTS_PER_MM
            };
            let count = u32::from(reader.within(1..=22)?);
            Ok(Form(FormCommand::LengthInDots(count * unit_dots)))
        },
    ),
    spec("ESC C", StarBasic, "pages {n} lines long", |reader| {
        Ok(Form(FormCommand::LengthInLines(reader.within(1..=127)?)))
    }),
    spec("ESC D", StarBasic, "set {n} tab stops", |reader| {
        stops(reader).map(StarCommand::TabStops)
    }),
    spec("ESC E", StarBasic, "bold on", |_| {
        Ok(Do(Action::Emphasis(true)))
    }),
    spec("ESC F", StarBasic, "bold off", |_| {
        Ok(Do(Action::Emphasis(false)))
    }),
    spec(
        "ESC I",
        StarBasic,
        "print the line and feed {n} eighths of a millimetre",
        |reader| feed(reader, 1),
    ),
    spec(
        "ESC J",
        StarBasic,
        "print the line and feed {n} quarters of a millimetre",
        |reader| feed(reader, 2),
    ),
    with_data(
        "ESC K",
        StarBasic,
        "a band of an image, {w}x{h} in the data",
        |reader| column_band(reader, 8, Scale::new(3, 3)),
    ),
    with_data(
        "ESC L",
        StarBasic,
        "a band of an image, {w}x{h} in the data",
        |reader| column_band(reader, 8, Scale::new(1, 3)),
    ),
    spec("ESC M", StarBasic, "12-dot pitch", |_| {
        Ok(Text(StarTextSetting::RightSpacing(0)))
    }),
    spec(
        "ESC N",
        StarBasic,
        "skip the last {n} lines of each page",
        |reader| Ok(Form(FormCommand::BottomMargin(reader.within(0..=127)?))),
    ),
    spec(
        "ESC O",
        StarBasic,
        "skip no lines at the end of a page",
        |_| Ok(Form(FormCommand::BottomMargin(0))),
    ),
    spec("ESC P", StarBasic, "15-dot pitch", |_| {
        Ok(Text(StarTextSetting::RightSpacing(3)))
    }),
    spec("ESC Q", StarBasic, "right margin at column {n}", |reader| {
        reader.number().map(StarCommand::RightLimit)
    }),
    spec(
        "ESC R",
        StarBasic,
        "national character set {n}, {name}",
        |reader| {
            let n = digit_value(reader.byte()?);
            reader.show(n);
            let set = NationalSet::star(n).ok_or_else(|| out_of_range(n, "0 to 14, or 64"))?;
            reader.show_name(set.name());
            Ok(Do(Action::NationalSet(set)))
        },
    ),
    spec(
        "ESC W",
        StarBasic,
        "characters {1|2|3|4|5|6} times as wide",
        |reader| size(Some(reader.digit(5)? + 1), None),
    ),
    with_data("ESC X", StarBasic, "a {w}x{h} band of an image", |reader| {
        column_band(reader, 24, Scale::NORMAL)
    }),
    spec("ESC _", StarBasic, "overline {off|on}", |reader| {
        Ok(Text(StarTextSetting::Overline(reader.switch()?)))
    }),
    spec(
        "ESC a",
        StarBasic,
        "print the line and feed {n} lines",
        |reader| Ok(Do(Action::FeedLines(reader.within(1..=127)?))),
    ),
    with_data("ESC b", StarBasic, "print {data} as {name}", |reader| {
        super::barcode::read(reader)
    }),
    spec(
        "ESC d",
        StarBasic,
        "{full cut|partial cut|full cut after feeding to the blade|partial cut \
         after feeding to the blade}",
        |reader| {
            let mode = reader.digit(3)?;
            Ok(StarCommand::Cut {
                kind: if mode & 1 == 0 {
                    Cut::Full
                } else {
                    Cut::Partial
                },
                feeds: mode >= 2,
            })
        },
    ),
    spec("ESC g", StarLine, "14-dot pitch", |_| {
        Ok(Text(StarTextSetting::RightSpacing(2)))
    }),
    spec(
        "ESC h",
        StarBasic,
        "characters {1|2|3|4|5|6} times as tall",
        |reader| size(None, Some(reader.digit(5)? + 1)),
    ),
    spec(
        "ESC i",
        StarLine,
        "characters {1|2|3|4|5|6} times as tall and {1|2|3|4|5|6} times as wide",
        |reader| {
            let height_factor = reader.digit(5)? + 1;
            size(Some(reader.digit(5)? + 1), Some(height_factor))
        },
    ),
    with_data("ESC k", StarBasic, "a {w}x{h} band of an image", |reader| {
        let row_bytes = reader.size(reader.framing.profile.width_dots.div_ceil(8))?;
        Ok(Do(Action::Band(
            reader.dots(PayloadContent::Band, DotOrder::Rows, row_bytes * 8, 24)?,
            Scale::NORMAL,
        )))
    }),
    spec("ESC l", StarBasic, "left margin at column {n}", |reader| {
        reader.number().map(StarCommand::LeftLimit)
    }),
    spec(
        "ESC p",
        StarBasic,
        "14-dot pitch; on a Japanese model, JIS text on",
        |_| Ok(Text(StarTextSetting::PitchOrJis)),
    ),
    spec("ESC q", StarLine, "JIS text off", |_| {
        Ok(Text(StarTextSetting::JisOff))
    }),
    spec(
        "ESC r",
        StarLine,
        "define a {w}x{h} multi-byte character",
        |reader| {
            let code = u16::from_be_bytes(reader.array()?);
            Ok(Text(StarTextSetting::Glyph(
                Cell::W24H24,
                code,
                Some(reader.picture(DotOrder::Rows, 24, 24)?),
            )))
        },
    ),
    spec(
        "ESC s",
        StarLine,
        "space full-width characters by {left} and {right} dots",
        |reader| Ok(Text(StarTextSetting::WideSpacing(side_spacing(reader)?))),
    ),
    spec(
        "ESC t",
        StarLine,
        "on a Japanese model, space half-width characters by {left} and {right} dots",
        |reader| {
            Ok(Text(StarTextSetting::HalfWidthSpacing(side_spacing(
                reader,
            )?)))
        },
    ),
    spec("ESC z", StarBasic, "line spacing of {3|4} mm", |reader| {
        let millimetres = 3 + reader.digit(1)?;
        Ok(line_spacing(reader, millimetres))
    }),
];

fn line_spacing<'a>(reader: &Reader<'a, '_>, millimetres: u8) -> StarCommand<'a> {
    let eighths = u32::from(millimetres) * 8;
    StarCommand::LineSpacing(reader.framing.profile.dots_for_eighths_of_mm(eighths))
}

fn feed<'a>(reader: &mut Reader<'a, '_>, unit_eighths_of_mm: u32) -> ParsedStar<'a> {
    let eighths = u32::from(reader.within(1..=255)?) * unit_eighths_of_mm;
    Ok(StarCommand::Feed(
        reader.framing.profile.dots_for_eighths_of_mm(eighths),
    ))
}

fn font<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    let (name, font, cell) = match reader.byte()? {
        0 => ("A", Font::A, Cell::W12H24),
        1 => ("B", Font::B, Cell::W9H24),
        2 => ("C", Font::C, Cell::W9H17),
        16 => ("OCR-B", Font::C, Cell::W16H24),
        other => return Err(out_of_range(other, "0, 1, 2 or 16")),
    };
    reader.show_name(name);
    Ok(Text(StarTextSetting::Font(SelectedFont {
        name: font,
        cell,
        gap_dots: 0,
    })))
}

fn side_spacing(reader: &mut Reader<'_, '_>) -> Result<SideSpacing, ParameterError> {
    Ok(SideSpacing {
        left_dots: reader.digit(7)?.into(),
        right_dots: reader.digit(15)?.into(),
    })
}

/// Reads up to 16 rising stops. After one out of order, the rest is skipped up to the NUL.
fn stops<'a>(reader: &mut Reader<'a, '_>) -> Result<&'a [u8], ParameterError> {
    let stops = reader.until(0, 255)?;
    let rising = stops
        .windows(2)
        .take_while(|pair| pair[0] < pair[1])
        .count()
        + 1;
    let count = rising.min(stops.len()).min(16);
    reader.show(count as u8);
    Ok(&stops[..count])
}

/// A band that is wider than the head is void.
fn column_band<'a>(reader: &mut Reader<'a, '_>, rows: u32, scale: Scale) -> ParsedStar<'a> {
    let columns = reader.size(reader.framing.profile.width_dots / scale.across)?;
    Ok(Do(Action::Band(
        reader.dots(PayloadContent::Band, DotOrder::Columns, columns, rows)?,
        scale,
    )))
}

fn old_logo<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    reader
        .take(2)
        .map(|_| Do(Action::NotDrawn("logos of this undocumented kind")))
}
