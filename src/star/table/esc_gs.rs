//! Commands that begin with `ESC GS`.

use super::row::{ParsedStar, StarRow, no_ink};
use crate::command::{
    ParameterError, PayloadContent, Reader, checked, define_graphic, digit_value, downloaded_image,
    erase_all_graphics, erase_graphic, functions, out_of_range, print_graphic, spec, with_data,
};
use crate::printer::GraphicMemory::Nv;
use crate::printer::SymbolKind::{Pdf417, Qr};
use crate::printer::{
    Action, DotOrder, Justification, PageAction, QrModel, Scale, SentPicture, SymbolSetting,
};
use crate::profile::CommandSet::{StarBasic, StarLine, StarSrp350};
use crate::receipt::event::EventKind;
use crate::star::command::StarCommand::{self, Do, Status};
use crate::star::command::{Pulse, StarDocumentStep, StatusCommand};
use crate::symbol::Pdf417Correction;
use crate::text::Numbering;

pub(super) const DOCUMENT: StarRow = spec(
    "ESC GS ETX",
    StarLine,
    "{send the print counter|count a print and send the counter|zero the \
     print counter|start a document|end a document}",
    |reader| {
        let [number, tag @ ..] = reader.array::<3>()?;
        let step = match reader.show(checked(number, 0..=4)?) {
            0 => StarDocumentStep::SendCounter,
            1 => StarDocumentStep::CountPrint,
            2 => StarDocumentStep::ClearCounter,
            3 => StarDocumentStep::Start,
            _ => StarDocumentStep::End,
        };
        Ok(Status(StatusCommand::Document { step, tag }))
    },
);

pub(super) const TABLE: &[StarRow] = &[
    DOCUMENT,
    spec(
        "ESC GS BEL",
        StarLine,
        "sound the buzzer for {t} x 20 ms",
        |reader| {
            buzzer(reader)?;
            let on_ms = u32::from(reader.number()?) * 20;
            let off_ms = u32::from(reader.byte()?) * 20;
            Ok(Do(Action::Signal(EventKind::Beep {
                count: 1,
                on_ms,
                off_ms,
            })))
        },
    ),
    spec(
        "ESC GS EM DC1",
        StarLine,
        "the buzzer sounds for {n1} x 20 ms, then pauses {n2} x 20 ms",
        |reader| {
            buzzer(reader)?;
            Ok(StarCommand::BuzzerPulse(Pulse {
                on_ms: u32::from(reader.number()?) * 20,
                off_ms: u32::from(reader.number()?) * 20,
            }))
        },
    ),
    spec(
        "ESC GS EM DC2",
        StarLine,
        "sound the buzzer {n} times",
        |reader| {
            buzzer(reader)?;
            let count = reader.within(1..=20)?;
            reader.expect(&[0]).map(|()| StarCommand::Buzz(count))
        },
    ),
    spec(
        "ESC GS SUB",
        StarLine,
        "control the lamps (no ink)",
        |reader| no_ink(reader, 4),
    ),
    spec(
        "ESC GS #",
        StarLine,
        "set a memory switch (no ink)",
        |reader| no_ink(reader, 8),
    ),
    functions("ESC GS ( L", 2, GRAPHICS),
    functions("ESC GS 8 L", 4, GRAPHICS),
    functions("ESC GS ) U", 2, UNICODE),
    spec(
        "ESC GS )",
        StarLine,
        "set-up (no ink; its questions are not emulated)",
        |reader| {
            let letter = reader.byte()?;
            let length = reader.word()?;
            Ok(Do(match (letter, reader.take(length.into())?) {
                (b'I', _) => Action::NotEmulated("the printer's information"),
                (b'L', _) => Action::NotEmulated("questions about the stored logos"),
                (b'B', [48, 1 | 49]) => Action::NotDrawn("what a search of the text adds"),
                _ => Action::Nothing,
            }))
        },
    ),
    // The SRP-350 gives these two commands a meaning of its own.
    with_data(
        "ESC GS *",
        StarBasic,
        "print marks (not drawn); on the SRP-350, download an image",
        |reader| {
            if reader.framing.profile.commands.has(StarSrp350) {
                downloaded_image(reader).map(Do)
            } else {
                marks(reader)
            }
        },
    ),
    spec(
        "ESC GS /",
        StarBasic,
        "automatic logos (not drawn); on the SRP-350, print the downloaded image",
        |reader| {
            if reader.framing.profile.commands.has(StarSrp350) {
                Ok(Do(Action::PrintDownloaded(reader.scale()?)))
            } else {
                automatic_logo(reader)
            }
        },
    ),
    spec(
        "ESC GS =",
        StarLine,
        "define the user's code page (not drawn)",
        |reader| {
            let length = reader.word()?;
            reader.take(length.into())?;
            Ok(Do(Action::NotDrawn("the glyphs of the user's code page")))
        },
    ),
    spec(
        "ESC GS A",
        StarBasic,
        "move to {n} dots from the margin",
        |reader| reader.number16().map(StarCommand::MoveTo),
    ),
    spec("ESC GS P 0", StarLine, "enter page mode", |_| {
        page(PageAction::Enter)
    }),
    spec(
        "ESC GS P 1",
        StarLine,
        "leave page mode without printing",
        |_| page(PageAction::Leave),
    ),
    spec(
        "ESC GS P 2",
        StarLine,
        "on a page, write {left to right|bottom to top|right to left|top to bottom}",
        |reader| page(PageAction::direction(reader.digit(3)?)),
    ),
    spec(
        "ESC GS P 3",
        StarLine,
        "page area at ({x}, {y}), {w} by {h} dots",
        |reader| reader.area().map(StarCommand::PageArea),
    ),
    spec(
        "ESC GS P 4",
        StarLine,
        "on a page, put the baseline at {n} dots",
        |reader| reader.number16().map(StarCommand::BaselineTo),
    ),
    spec(
        "ESC GS P 5",
        StarLine,
        "on a page, move the baseline by {n} dots",
        |reader| reader.signed16().map(StarCommand::BaselineBy),
    ),
    spec("ESC GS P 6", StarLine, "print the page and keep it", |_| {
        page(PageAction::Print)
    }),
    spec("ESC GS P 7", StarLine, "print the page and leave", |_| {
        page(PageAction::PrintAndLeave)
    }),
    spec("ESC GS P 8", StarLine, "blank the page area", |_| {
        page(PageAction::ClearArea)
    }),
    spec("ESC GS R", StarBasic, "move by {n} dots", |reader| {
        reader.signed16().map(StarCommand::MoveBy)
    }),
    with_data(
        "ESC GS S",
        StarLine,
        "print a {w}x{h} raster image",
        |reader| {
            let (width, height) = raster_size(reader)?;
            reader.expect(&[0])?;
            Ok(Do(Action::Raster(
                reader.dots(PayloadContent::Picture, DotOrder::Rows, width, height)?,
                Scale::NORMAL,
            )))
        },
    ),
    with_data(
        "ESC GS X",
        StarLine,
        "print a packed {w}x{h} raster image",
        |reader| {
            let (width, height) = raster_size(reader)?;
            let length = u32::from_le_bytes(reader.array()?);
            reader.expect(&[0])?;
            let data = reader.data(PayloadContent::Picture, length as usize)?;
            Ok(StarCommand::PackedRaster(SentPicture {
                data,
                width_dots: reader.show(width),
                height_dots: reader.show(height),
                order: DotOrder::Rows,
            }))
        },
    ),
    spec(
        "ESC GS a",
        StarBasic,
        "justify {left|centre|right}",
        |reader| {
            Ok(Do(Action::Justify(Justification::numbered(
                reader.digit(2)?,
            ))))
        },
    ),
    spec(
        "ESC GS b",
        StarLine,
        "smoothing {off|on}; enlarged characters are drawn unsmoothed",
        |reader| reader.switch().map(|_| Do(Action::Nothing)),
    ),
    spec(
        "ESC GS c",
        StarLine,
        "shrink the print (not drawn)",
        |reader| match reader.array()? {
            [0, 0] => no_ink(reader, 0),
            _ => Ok(Do(Action::NotDrawn("shrunken print"))),
        },
    ),
    spec("ESC GS g 0", StarLine, "start printing", |reader| {
        reader.take(2).map(|_| StarCommand::StartPrinting)
    }),
    spec(
        "ESC GS g",
        StarLine,
        "set when printing starts (no ink)",
        |reader| no_ink(reader, 3),
    ),
    spec(
        "ESC GS h 0",
        StarLine,
        "turning each page over {off|on}",
        |reader| {
            let is_on = reader.switch()?;
            reader.take(2).map(|_| StarCommand::Turnover(is_on))
        },
    ),
    spec(
        "ESC GS h",
        StarLine,
        "set a watermark (not drawn)",
        |reader| match reader.array()? {
            [b'1', 0 | b'0', _, _] => no_ink(reader, 0),
            _ => Ok(Do(Action::NotDrawn("watermarks"))),
        },
    ),
    spec("ESC GS t", StarBasic, "code page {n}, {name}", |reader| {
        code_page(reader)
    }),
    spec(
        "ESC GS x S 0",
        StarLine,
        "PDF417: {height to width|rows and columns} {p1} and {p2}",
        |reader| pdf417_shape(reader),
    ),
    spec(
        "ESC GS x S 1",
        StarLine,
        "PDF417: correction level {n}",
        |reader| {
            set(SymbolSetting::Pdf417Correction(Pdf417Correction::Level(
                reader.within(0..=8)?,
            )))
        },
    ),
    spec(
        "ESC GS x S 2",
        StarLine,
        "PDF417: modules of {n} dots",
        |reader| set(SymbolSetting::ModuleDots(Pdf417, reader.within(1..=10)?)),
    ),
    spec(
        "ESC GS x S 3",
        StarLine,
        "PDF417: rows {n} modules tall",
        |reader| set(SymbolSetting::Pdf417RowHeight(reader.within(1..=10)?)),
    ),
    with_data("ESC GS x D", StarLine, "PDF417: store {data}", |reader| {
        let length = reader.word()?;
        let data = reader.data(PayloadContent::StoredSymbol, length.into())?;
        checked(length, 1..=1024)
            .map(|_| Do(Action::StoreSymbol(Pdf417, reader.show_data(data).to_vec())))
    }),
    spec("ESC GS x P", StarLine, "PDF417: print", |reader| {
        reader
            .symbology(Pdf417.symbology())
            .map(|_| Do(Action::PrintSymbol(Pdf417)))
    }),
    spec(
        "ESC GS x I",
        StarLine,
        "PDF417: send whether it can print",
        |_| Ok(StarCommand::SymbolSize(Pdf417)),
    ),
    spec("ESC GS y S 0", StarLine, "QR: model {n}", |reader| {
        set(SymbolSetting::QrModel(if reader.within(1..=2)? == 1 {
            QrModel::One
        } else {
            QrModel::Two
        }))
    }),
    spec(
        "ESC GS y S 1",
        StarLine,
        "QR: correction level {L|M|Q|H}",
        |reader| set(SymbolSetting::qr_level(reader.within(0..=3)?)),
    ),
    spec(
        "ESC GS y S 2",
        StarLine,
        "QR: modules of {n} dots",
        |reader| set(SymbolSetting::ModuleDots(Qr, reader.within(1..=8)?)),
    ),
    with_data("ESC GS y D 1", StarLine, "QR: store {data}", |reader| {
        reader.expect(&[0])?;
        Ok(Do(Action::StoreSymbol(Qr, qr_data(reader)?.to_vec())))
    }),
    with_data(
        "ESC GS y D 2",
        StarLine,
        "QR: store {n} blocks of data",
        |reader| {
            let mut blocks = Vec::new();
            for _ in 0..reader.within(1..=255)? {
                // Each block names its mode, but the encoder chooses for itself.
                checked(reader.byte()?, 1..=4)?;
                blocks.push(qr_data(reader)?);
            }
            Ok(Do(Action::StoreSymbol(Qr, blocks.concat())))
        },
    ),
    spec("ESC GS y P", StarLine, "QR: print", |reader| {
        reader
            .symbology(Qr.symbology())
            .map(|_| Do(Action::PrintSymbol(Qr)))
    }),
    spec("ESC GS y I", StarLine, "QR: send the size", |_| {
        Ok(StarCommand::SymbolSize(Qr))
    }),
];

const GRAPHICS: &[StarRow] = &[
    spec(
        "ESC GS ( L 48 65",
        StarLine,
        "erase all NV graphics",
        |reader| erase_all_graphics(reader, Nv).map(Do),
    ),
    spec(
        "ESC GS ( L 48 66",
        StarLine,
        "erase NV graphic {data}",
        |reader| erase_graphic(reader, Nv).map(Do),
    ),
    with_data(
        "ESC GS ( L 48 67",
        StarLine,
        "define NV graphic {data}, {w}x{h} in rows",
        |reader| define_graphic(reader, Nv, DotOrder::Rows).map(Do),
    ),
    spec(
        "ESC GS ( L 48 69",
        StarLine,
        "print NV graphic {data}, enlarged {x} by {y}",
        |reader| print_graphic(reader, Nv).map(Do),
    ),
];

const UNICODE: &[StarRow] = &[
    spec("ESC GS ) U 48", StarLine, "UTF-8 {off|on}", |reader| {
        Ok(Do(Action::Utf8(reader.switch()?)))
    }),
    spec(
        "ESC GS ) U",
        StarLine,
        "set the widths and fonts of UTF-8 text (no ink)",
        |reader| no_ink(reader, 0),
    ),
];

fn marks<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    match reader.byte()? {
        b'0' => {
            let mut count = 0;
            for _ in 0..3 {
                count = count * 10 + usize::from(checked(reader.byte()?, b'0'..=b'9')? - b'0');
            }
            reader.take(count).map(|_| Do(Action::NotDrawn("marks")))
        }
        b'1' => no_ink(reader, 6),
        b'2' => no_ink(reader, 5),
        b'W' | b'C' => no_ink(reader, 0),
        other => Err(out_of_range(other, "48 to 50, 67 or 87")),
    }
}

fn automatic_logo<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    match reader.byte()? {
        b'1' => match digit_value(reader.byte()?) {
            0 => no_ink(reader, 0),
            _ => Ok(Do(Action::NotDrawn("automatic logos"))),
        },
        b'2' | b'5' | b'6' => no_ink(reader, 1),
        b'3' | b'4' => {
            let length = reader.word()?;
            no_ink(reader, length.into())
        }
        b'W' | b'C' => no_ink(reader, 0),
        other => Err(out_of_range(other, "49 to 54, 67 or 87")),
    }
}

fn page<'a>(action: PageAction) -> ParsedStar<'a> {
    Ok(Do(Action::Page(action)))
}

fn set<'a>(setting: SymbolSetting) -> ParsedStar<'a> {
    Ok(Do(Action::SetSymbol(setting)))
}

/// Reads which of the two buzzers is meant. Both are recorded alike.
fn buzzer(reader: &mut Reader<'_, '_>) -> Result<u8, ParameterError> {
    checked(digit_value(reader.byte()?), 1..=2)
}

fn raster_size(reader: &mut Reader<'_, '_>) -> Result<(u32, u32), ParameterError> {
    reader.expect(&[1])?;
    Ok((reader.size(128)? * 8, reader.size(0xffff)?))
}

fn qr_data<'a>(reader: &mut Reader<'a, '_>) -> Result<&'a [u8], ParameterError> {
    let length = reader.size(7089)?;
    reader
        .data(PayloadContent::StoredSymbol, length as usize)
        .map(|data| reader.show_data(data))
}

fn code_page<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    const UTF8: u8 = 128;
    let n = reader.number()?;
    if n == UTF8 {
        reader.show_name("UTF-8");
        return Ok(Do(Action::Utf8(true)));
    }
    let numbering = Numbering::star();
    if numbering.has_undrawn_page(n) {
        reader.show_name("not drawn");
        return Ok(StarCommand::MissingCodePage(n));
    }
    let page = numbering.page(n).ok_or(ParameterError::NoSuchCodePage(n))?;
    reader.show_name(page.name());
    Ok(StarCommand::CodePage(page))
}

fn pdf417_shape<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    match (reader.switch()?, reader.number()?, reader.number()?) {
        (false, height, width) => set(SymbolSetting::Pdf417Aspect {
            height: checked(height, 1..=99)?,
            width: checked(width, 1..=99)?,
        }),
        (true, rows @ (0 | 3..=90), columns @ 0..=30)
            if rows + columns > 0 && u32::from(rows) * u32::from(columns) <= 928 =>
        {
            set(SymbolSetting::Pdf417Size { rows, columns })
        }
        (true, rows, _) => Err(out_of_range(
            rows,
            "3 to 90 rows and 1 to 30 columns, of which one may be 0, and at most \
             928 cells",
        )),
    }
}
