//! Commands that begin with ESC.

use super::row::{ESC, EscPosRow, ParsedEscPos, beep, font, no_ink};
use crate::command::{
    ParameterError, PayloadContent, Reader, checked, functions, out_of_range, spec, status_request,
    with_data,
};
use crate::escpos::command::EscPosCommand::{self, Do, Motion, Query, Text};
use crate::escpos::command::{self, BarcodeCommand, CutFeed, EscPosTextSetting, Motion as Move};

use crate::printer::{Action, DotOrder, Justification, PageAction, Scale};
use crate::profile::CommandSet::{Basic, Clone, Epson, Extended, PageMode};
use crate::receipt::event::EventKind;
use crate::receipt::sheet::{Cut, Font};
use crate::text::{Coding, NationalSet};

pub(super) const SELECT: EscPosRow =
    spec("ESC =", Basic, "{deselect|select} the printer", |reader| {
        reader.low_bit().map(EscPosCommand::Select)
    });

pub(super) const TABLE: &[EscPosRow] = &[
    spec("ESC FF", PageMode, "print the page and keep it", |_| {
        Ok(Do(Action::Page(PageAction::Print)))
    }),
    spec("ESC SP", Basic, "space characters by {n} units", |reader| {
        Ok(Text(EscPosTextSetting::RightSpacing(reader.number()?)))
    }),
    spec(
        "ESC !",
        Basic,
        "font {A|B|C}, bold {off|on}, double height {off|on}, double width \
         {off|on}, underline {off|on}",
        |reader| print_modes(reader),
    ),
    spec(
        "ESC $",
        Basic,
        "move to {n} units from the margin",
        |reader| Ok(Motion(Move::MoveTo(reader.number16()?))),
    ),
    spec(
        "ESC %",
        Basic,
        "user-defined characters {off|on}",
        |reader| Ok(Do(Action::UserGlyphs(reader.low_bit()?))),
    ),
    spec("ESC &", Basic, "define characters {c1} to {c2}", |reader| {
        user_glyphs(reader)
    }),
    functions("ESC ( A", 2, BEEPS),
    spec(
        "ESC (",
        Basic,
        "batch printing and other set-up (no ink; turning a batch is not drawn)",
        |reader| super::gs_functions::other(reader, ESC),
    ),
    with_data(
        "ESC *",
        Basic,
        "a band of an image, {w}x{h} in the data",
        |reader| band(reader),
    ),
    spec(
        "ESC -",
        Basic,
        "underline {off|1 dot thick|2 dots thick}",
        |reader| Ok(Text(EscPosTextSetting::Underline(reader.digit(2)?))),
    ),
    spec("ESC 2", Basic, "default line spacing", |_| {
        Ok(Motion(Move::LineSpacing(None)))
    }),
    spec("ESC 3", Basic, "line spacing of {n} units", |reader| {
        Ok(Motion(Move::LineSpacing(Some(reader.number()?))))
    }),
    spec("ESC 7", Clone, "set up the heating (no ink)", |reader| {
        no_ink(reader, 3)
    }),
    spec("ESC 8", Clone, "set the sleep delay (no ink)", |reader| {
        no_ink(reader, 2)
    }),
    spec(
        "ESC 9",
        Clone,
        "multi-byte text is {GBK|UTF-8|?|Big5}",
        |reader| match reader.number()? {
            0 => Ok(Text(EscPosTextSetting::Coding(Coding::Gb18030))),
            1 => Ok(Text(EscPosTextSetting::Coding(Coding::Utf8))),
            3 => Ok(Text(EscPosTextSetting::Coding(Coding::Big5))),
            other => Err(out_of_range(other, "0, 1 or 3")),
        },
    ),
    spec("ESC <", Epson, "send the head home (no ink)", |reader| {
        no_ink(reader, 0)
    }),
    SELECT,
    spec(
        "ESC ?",
        Basic,
        "forget user-defined character {n}",
        |reader| {
            Ok(Text(EscPosTextSetting::ForgetGlyph(
                reader.within(32..=126)?,
            )))
        },
    ),
    spec("ESC @", Basic, "initialise the printer", |_| {
        Ok(EscPosCommand::Initialise)
    }),
    spec(
        "ESC B",
        Clone,
        "beep {n} times, for {t} x 50 ms",
        |reader| {
            let count = reader.within(1..=9)?;
            let ms = u32::from(reader.within(1..=9)?) * 50;
            beep(count, ms, ms)
        },
    ),
    spec(
        "ESC C",
        Epson,
        "set the slip eject length (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec("ESC D", Basic, "set {n} tab stops", |reader| {
        tab_stops(reader)
    }),
    spec("ESC E", Basic, "bold {off|on}", |reader| {
        Ok(Do(Action::Emphasis(reader.low_bit()?)))
    }),
    spec(
        "ESC F",
        Epson,
        "set the slip eject direction (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec("ESC G", Basic, "double strike {off|on}", |reader| {
        Ok(Text(EscPosTextSetting::DoubleStrike(reader.low_bit()?)))
    }),
    spec(
        "ESC J",
        Basic,
        "print the line and feed {n} units",
        |reader| Ok(Motion(Move::Feed(reader.number()?))),
    ),
    spec(
        "ESC K",
        Basic,
        "print the line; feeding back {n} units is not drawn",
        |reader| feed_back(reader),
    ),
    spec("ESC L", PageMode, "enter page mode", |_| {
        Ok(Do(Action::Page(PageAction::Enter)))
    }),
    spec(
        "ESC M",
        Basic,
        "font {A|B|C|A, with Thai marks stacked}",
        |reader| match reader.peek()? {
            97 | 98 if reader.framing.commands.has(Epson) => {
                reader.byte()?;
                reader.show(3);
                Ok(Text(EscPosTextSetting::ThaiFont))
            }
            _ => Ok(Text(EscPosTextSetting::Font(font(reader)?))),
        },
    ),
    spec(
        "ESC R",
        Basic,
        "national character set {n}, {name}",
        |reader| national_set(reader),
    ),
    spec(
        "ESC S",
        PageMode,
        "leave page mode without printing",
        |_| Ok(Do(Action::Page(PageAction::Leave))),
    ),
    spec(
        "ESC T",
        PageMode,
        "on a page, write {left to right|bottom to top|right to left|top to bottom}",
        |reader| Ok(Do(Action::Page(PageAction::direction(reader.digit(3)?)))),
    ),
    spec("ESC U", Epson, "one-way head travel (no ink)", |reader| {
        no_ink(reader, 1)
    }),
    spec(
        "ESC V",
        Basic,
        "characters {upright|on their side|on their side}",
        |reader| {
            Ok(Text(EscPosTextSetting::Sideways(
                reader.digit(reader.framing.profile.last_turn_mode as u8)? > 0,
            )))
        },
    ),
    spec(
        "ESC W",
        PageMode,
        "page area at ({x}, {y}), {w} by {h} units",
        |reader| Ok(Motion(Move::PageArea(reader.area()?))),
    ),
    with_data(
        "ESC Z",
        Clone,
        "print {data} as the symbol that GS Z chose",
        |reader| {
            let [size, correction, module_dots] = reader.array()?;
            let length = reader.word()?;
            let data = reader.data(PayloadContent::PrintedSymbol, length.into())?;
            Ok(EscPosCommand::Barcode(BarcodeCommand::PrintChosenSymbol {
                size,
                correction,
                module_dots: checked(module_dots, 1..=16)?,
                data: reader.show_data(data),
            }))
        },
    ),
    spec("ESC \\", Basic, "move by {n} units", |reader| {
        Ok(Motion(Move::MoveBy(reader.signed16()?)))
    }),
    spec("ESC a", Basic, "justify {left|centre|right}", |reader| {
        Ok(Do(Action::Justify(Justification::numbered(
            reader.digit(2)?,
        ))))
    }),
    spec(
        "ESC c 0",
        Epson,
        "choose the paper to print on (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC c 1",
        Epson,
        "choose the paper to set up (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC c 3",
        Basic,
        "choose the sensors on the parallel port's paper-end wire (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "ESC c 4",
        Basic,
        "{go on|stop} when the paper is low",
        |reader| {
            reader
                .byte()
                .map(|n| EscPosCommand::StopAtNearEnd(reader.show(n & 3 != 0)))
        },
    ),
    spec(
        "ESC c 5",
        Basic,
        "{unlock|lock} the feed button",
        |reader| reader.low_bit().map(EscPosCommand::LockButton),
    ),
    spec(
        "ESC d",
        Basic,
        "print the line and feed {n} lines",
        |reader| Ok(Do(Action::FeedLines(reader.number()?))),
    ),
    spec(
        "ESC e",
        Basic,
        "print the line; feeding back {n} lines is not drawn",
        |reader| feed_back(reader),
    ),
    spec(
        "ESC f",
        Epson,
        "set the wait for a slip (no ink)",
        |reader| no_ink(reader, 2),
    ),
    spec("ESC i", Epson, "partial cut", |_| {
        Ok(EscPosCommand::Cut(Cut::Partial, CutFeed::None))
    }),
    spec("ESC m", Epson, "partial cut", |_| {
        Ok(EscPosCommand::Cut(Cut::Partial, CutFeed::None))
    }),
    spec(
        "ESC p",
        Basic,
        "pulse drawer pin {2|5} for {t} ms",
        |reader| {
            let pin = if reader.switch()? { 5 } else { 2 };
            let [on, off] = reader.array()?;
            let on_ms = reader.show(u32::from(on) * 2);
            // The pause is never shorter than the pulse.
            let off_ms = u32::from(on.max(off)) * 2;
            Ok(Do(Action::Signal(EventKind::Drawer { pin, on_ms, off_ms })))
        },
    ),
    spec("ESC q", Epson, "release the slip (no ink)", |reader| {
        no_ink(reader, 0)
    }),
    spec(
        "ESC r",
        Epson,
        "print in the {first|second} colour",
        |reader| Ok(Do(Action::SecondColor(reader.switch()?))),
    ),
    spec("ESC t", Basic, "code page {n}, {name}", |reader| {
        code_page(reader)
    }),
    status_request("ESC u", Epson, "send the drawer's status", |reader| {
        reader.digit(0).map(|_| Query(command::Query::Drawer))
    }),
    status_request("ESC v", Extended, "send the paper's status", |_| {
        Ok(Query(command::Query::Paper))
    }),
    spec("ESC {", Basic, "upside down {off|on}", |reader| {
        Ok(Do(Action::UpsideDown(reader.low_bit()?)))
    }),
];

const BEEPS: &[EscPosRow] = &[
    spec("ESC ( A 48", Epson, "beep {c} times", |reader| {
        beep_pattern(reader)
    }),
    spec(
        "ESC ( A 97",
        Extended,
        "beep {c} times",
        |reader| match reader.ahead().len() {
            2 if reader.framing.commands.has(Epson) => beep_pattern(reader),
            _ => {
                reader.expect(&[100])?;
                let count = reader.within(0..=63)?;
                let [on_tenths, off_tenths] = reader.array()?;
                beep(
                    count,
                    u32::from(on_tenths) * 100,
                    u32::from(off_tenths) * 100,
                )
            }
        },
    ),
    spec(
        "ESC ( A 98",
        Epson,
        "set the beep for going offline (no ink)",
        |reader| no_ink(reader, 0),
    ),
    spec(
        "ESC ( A 99",
        Epson,
        "set the beep for low paper (no ink)",
        |reader| no_ink(reader, 0),
    ),
];

/// The number of a sound, whose length the model decides, and how often to play it.
fn beep_pattern<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    reader.byte()?;
    beep(reader.number()?, 0, 0)
}

fn print_modes<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let bits = reader.byte()?;
    let profile = reader.framing.profile;
    let font = match bits & 3 {
        2 if profile.font_c_by_print_modes && profile.fonts.len() > 2 => Font::C,
        1 | 3 => Font::B,
        _ => Font::A,
    };
    reader.show(font as u8);
    let [emphasis, double_height, double_width, underline] =
        [3, 4, 5, 7].map(|bit| reader.show(bits >> bit & 1 == 1));
    Ok(Text(EscPosTextSetting::PrintModes {
        font,
        emphasis,
        double_height,
        double_width,
        underline,
    }))
}

fn user_glyphs<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let column_bytes = if reader.framing.profile.is_impact() {
        2
    } else {
        3
    };
    reader.expect(&[column_bytes])?;
    let first_code = reader.within(32..=126)?;
    let last_code = reader.within(first_code..=126)?;
    let mut glyphs = Vec::new();
    for _ in first_code..=last_code {
        let width = checked(reader.byte()?.into(), 0..=reader.framing.cell_dots)?;
        glyphs.push(reader.picture(DotOrder::Columns, width, u32::from(column_bytes) * 8)?);
    }
    Ok(Text(EscPosTextSetting::DefineGlyphs { first_code, glyphs }))
}

fn band<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let is_impact = reader.framing.profile.is_impact();
    let (rows, scale) = match reader.byte()? {
        // An impact head has one pin for every two rows, and prints eight of them in a band.
        0 if is_impact => (8, Scale::new(2, 2)),
        1 if is_impact => (8, Scale::new(1, 2)),
        32 | 33 if is_impact => {
            let what = "bands of 24 dots; it takes those of 8, in modes 0 and 1";
            return Err(ParameterError::Unsupported(what.to_owned()));
        }

        0 => (8, Scale::new(2, 3)),
        1 => (8, Scale::new(1, 3)),
        32 => (24, Scale::new(2, 1)),
        33 => (24, Scale::NORMAL),
        other => return Err(out_of_range(other, "0, 1, 32 or 33")),
    };
    let columns = checked(
        reader.word()?.into(),
        0..=reader.framing.profile.max_band_dots,
    )?;
    Ok(Do(Action::Band(
        reader.dots(PayloadContent::Band, DotOrder::Columns, columns, rows)?,
        scale,
    )))
}

/// The list ends at a NUL, after 32 stops, or before a stop that is out of order.
fn tab_stops<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    const MOST_STOPS: u8 = 32;
    let columns = reader.ahead();
    let mut count = 0;
    let least_rise = u32::from(!reader.framing.profile.allows_equal_tab_stops);
    let mut least_column = 1;
    while count < MOST_STOPS && u32::from(reader.peek()?) >= least_column {
        least_column = u32::from(reader.byte()?) + least_rise;
        count += 1;
    }
    if count < MOST_STOPS && reader.peek()? == 0 {
        reader.byte()?;
    }
    reader.show(count);
    Ok(Motion(Move::TabStops(&columns[..count.into()])))
}

fn feed_back<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    Ok(Motion(if reader.number()? == 0 {
        Move::Feed(0)
    } else {
        Move::FeedBack
    }))
}

fn code_page<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let n = reader.number()?;
    let profile = reader.framing.profile;
    let (name, action) = match profile.numbered_page(n) {
        Some(page) => (page.name(), Action::CodePage(page)),
        None if profile.code_page_numbering.has_undrawn_page(n) => {
            ("not drawn", Action::MissingCodePage(n))
        }
        None => return Err(ParameterError::NoSuchCodePage(n)),
    };
    reader.show_name(name);
    Ok(Do(action))
}

fn national_set<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let n = reader.number()?;
    let set = NationalSet::escpos(n).ok_or_else(|| out_of_range(n, "0 to 15"))?;
    reader.show_name(set.name());
    if u32::from(n) > reader.framing.profile.last_national_set {
        return Err(ParameterError::UnsupportedChoice(format!(
            "national character set {n}"
        )));
    }
    Ok(Do(Action::NationalSet(set)))
}
