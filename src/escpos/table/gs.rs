//! Commands that begin with GS.

use super::row::{EscPosRow, FEED_TO_MARK, GS, ParsedEscPos, font, no_ink};
use super::{barcode, graphics, gs_functions, symbols};
use crate::command::{
    ParameterError, PayloadContent, Reader, checked, digit_value, downloaded_image, functions,
    graphic_key, out_of_range, spec, status_request, with_data,
};
use crate::escpos::command::EscPosCommand::{self, Barcode, Do, Motion, Query, Serial};
use crate::escpos::command::{
    self, BarcodeCommand, Counting, CutFeed, Motion as Move, SerialCommand,
};
use crate::memory::Counter;
use crate::printer::{Action, DotOrder, GraphicMemory, SymbolKind, SymbolSetting};
use crate::profile::CommandSet::{Basic, Clone, Epson, Extended, PageMode};
use crate::receipt::sheet::Cut;
use crate::symbol::Pdf417Correction;

pub(super) const TABLE: &[EscPosRow] = &[
    spec("GS FF", Clone, "feed to the next label (not drawn)", |_| {
        Ok(Do(Action::NotDrawn(FEED_TO_MARK)))
    }),
    spec(
        "GS !",
        Basic,
        "characters {w} times as wide and {h} times as tall",
        |reader| match reader.byte()? {
            n if n & 0x88 != 0 => Err(out_of_range(n, "0 to 7 in each hex digit")),
            n => Ok(Do(Action::Size {
                width_factor: Some(reader.show(n / 16 + 1)),
                height_factor: Some(reader.show(n % 16 + 1)),
            })),
        },
    ),
    spec(
        "GS $",
        PageMode,
        "on a page, put the baseline at {n} units",
        |reader| Ok(Motion(Move::BaselineTo(reader.number16()?))),
    ),
    functions("GS ( A", 2, gs_functions::TEST_PRINT),
    functions("GS ( C", 2, gs_functions::USER_RECORDS),
    functions("GS ( D", 2, gs_functions::ALLOW_REAL_TIME),
    functions("GS ( E", 2, gs_functions::STORED_SET_UP),
    functions("GS ( H", 2, gs_functions::NOTICES),
    functions("GS ( K", 2, gs_functions::PRINT_CONTROL),
    functions("GS ( L", 2, graphics::TABLE),
    functions("GS ( M", 2, gs_functions::SAVED_SETTINGS),
    functions("GS ( N", 2, gs_functions::COLOURS),
    functions("GS ( P", 2, gs_functions::PAGE_SIZE),
    functions("GS ( Q", 2, gs_functions::RULES),
    functions("GS ( V", 2, gs_functions::CUTS),
    functions("GS ( k", 2, symbols::TABLE),
    spec(
        "GS (",
        Basic,
        "marks, slips, cheques and driver set-up (no ink)",
        |reader| gs_functions::other(reader, GS),
    ),
    with_data("GS *", Basic, "download a {w}x{h} image", |reader| {
        downloaded_image(reader).map(Do)
    }),
    spec(
        "GS /",
        Basic,
        "print the downloaded image{| at double width| at double height| at \
         double size}",
        |reader| Ok(Do(Action::PrintDownloaded(reader.scale()?))),
    ),
    functions("GS 8 L", 4, graphics::TABLE),
    spec("GS :", Basic, "start or end the macro", |_| {
        Ok(EscPosCommand::ToggleMacro)
    }),
    spec("GS B", Basic, "white on black {off|on}", |reader| {
        Ok(Do(Action::Reverse(reader.low_bit()?)))
    }),
    spec(
        "GS C 0",
        Epson,
        "serial numbers have {n} digits, padded with {spaces|zeros|spaces after}",
        |reader| {
            Ok(Serial(SerialCommand::Format {
                digits: reader.within(0..=5)?,
                padding: reader.digit(2)?,
            }))
        },
    ),
    spec(
        "GS C 1",
        Epson,
        "set how the serial number counts",
        |reader| {
            Ok(Serial(SerialCommand::Count(Counting {
                first: Some(reader.word()?),
                last: Some(reader.word()?),
                step: Some(reader.byte()?.into()),
                repeats: Some(reader.byte()?.into()),
                value: None,
            })))
        },
    ),
    spec("GS C 2", Epson, "set the serial number to {n}", |reader| {
        Ok(Serial(SerialCommand::Count(Counting {
            value: Some(reader.number16()? as u16),
            ..Counting::default()
        })))
    }),
    spec(
        "GS C ;",
        Epson,
        "set the serial number and how it counts",
        |reader| {
            Ok(Serial(SerialCommand::Count(Counting {
                first: decimal(reader)?,
                last: decimal(reader)?,
                step: decimal(reader)?,
                repeats: decimal(reader)?,
                value: decimal(reader)?,
            })))
        },
    ),
    with_data(
        "GS D 0",
        Epson,
        "store a BMP file as graphic {data}",
        |reader| bmp(reader),
    ),
    spec(
        "GS E",
        Epson,
        "set the head's control method (no ink)",
        |reader| no_ink(reader, 1),
    ),
    spec(
        "GS H",
        Basic,
        "a barcode's text stands {nowhere|above|below|above and below}",
        |reader| {
            let bits = reader.digit(3)?;
            Ok(Barcode(BarcodeCommand::TextPosition {
                is_above: bits & 1 != 0,
                is_below: bits & 2 != 0,
            }))
        },
    ),
    status_request("GS I", Basic, "send the printer's {name}", |reader| {
        identity(reader)
    }),
    spec("GS L", Basic, "left margin of {n} units", |reader| {
        Ok(Motion(Move::LeftMargin(reader.number16()?)))
    }),
    spec(
        "GS P",
        Basic,
        "motion units an inch: {x} across and {y} down (0 is the default)",
        |reader| {
            Ok(Motion(Move::Units {
                across: reader.number()?,
                down: reader.number()?,
            }))
        },
    ),
    with_data(
        "GS Q 0",
        Epson,
        "print{| at double width| at double height| at double size} a {w}x{h} \
         column image",
        |reader| {
            let scale = reader.scale()?;
            let width = reader.size(0xffff)?;
            let height = reader.size(16)?;
            Ok(Do(Action::Raster(
                reader.dots(
                    PayloadContent::Picture,
                    DotOrder::Columns,
                    width,
                    height * 8,
                )?,
                scale,
            )))
        },
    ),
    spec(
        "GS T",
        Epson,
        "{discard|print} the line and return to its start",
        |reader| {
            Ok(Motion(Move::ReturnToStart {
                prints: reader.switch()?,
            }))
        },
    ),
    spec(
        "GS V",
        Basic,
        "{full|partial} cut{| after feeding to the blade| when the paper reaches \
         the blade| after feeding, then pull the paper back}",
        |reader| cut(reader),
    ),
    spec("GS W", Basic, "print area {n} units wide", |reader| {
        Ok(Motion(Move::AreaWidth(reader.number16()?)))
    }),
    spec(
        "GS Z",
        Clone,
        "ESC Z prints {PDF417|QR codes|QR codes}",
        |reader| {
            let kind = match reader.digit(2)? {
                0 => SymbolKind::Pdf417,
                _ => SymbolKind::Qr,
            };
            Ok(Barcode(BarcodeCommand::ChooseSymbol(kind)))
        },
    ),
    spec(
        "GS \\",
        PageMode,
        "on a page, move the baseline by {n} units",
        |reader| Ok(Motion(Move::BaselineBy(reader.signed16()?))),
    ),
    spec(
        "GS ^",
        Basic,
        "run the macro {r} times{|, each at a press of the feed button}",
        |reader| {
            let times = reader.number()?;
            let _pause_tenths = reader.byte()?;
            Ok(EscPosCommand::RunMacro {
                times,
                waits_for_button: reader.low_bit()?,
            })
        },
    ),
    spec(
        "GS a",
        Basic,
        "automatic status for the changes in mask {n}",
        |reader| Ok(Query(command::Query::AutomaticStatus(reader.number()?))),
    ),
    spec(
        "GS b",
        Epson,
        "smoothing {off|on}; enlarged characters are drawn unsmoothed",
        |reader| reader.low_bit().map(|_| Do(Action::Nothing)),
    ),
    spec("GS c", Epson, "print the serial number", |_| {
        Ok(Serial(SerialCommand::Print))
    }),
    spec(
        "GS f",
        Basic,
        "a barcode's text is in font {A|B|C}",
        |reader| Ok(Barcode(BarcodeCommand::TextFont(font(reader)?))),
    ),
    spec(
        "GS g 0",
        Extended,
        "zero maintenance counter {n}",
        |reader| match counter(reader)? {
            (Counter::LinesFed, true) if reader.framing.commands.has(Epson) => {
                Ok(Do(Action::NotEmulated("zeroing this counter")))
            }

            (counter, false) => Ok(EscPosCommand::ResetCounter(counter)),
            (_, true) => Err(out_of_range(
                128_u8,
                "20, 21, 50 or 70; lifetime totals cannot be zeroed",
            )),
        },
    ),
    spec(
        "GS g 2",
        Extended,
        "send maintenance counter {n}",
        |reader| {
            let (counter, is_lifetime) = counter(reader)?;
            Ok(Query(command::Query::Counter {
                counter,
                is_lifetime,
            }))
        },
    ),
    spec("GS h", Basic, "bars {n} dots tall", |reader| {
        Ok(Barcode(BarcodeCommand::Height(reader.within(1..=255)?)))
    }),
    spec("GS j", Epson, "automatic ink status (no ink)", |reader| {
        no_ink(reader, 1)
    }),
    with_data("GS k", Basic, "print {data} as {name}", |reader| {
        barcode::read(reader)
    }),
    spec("GS o", Clone, "QR modules of {n} dots", |reader| {
        let [_, dots, _, _] = reader.array()?;
        reader.show(checked(dots, 1..=16)?);
        let setting = SymbolSetting::ModuleDots(SymbolKind::Qr, dots);
        Ok(Do(Action::SetSymbol(setting)))
    }),
    spec(
        "GS p",
        Clone,
        "set the shape of a PDF417 (not drawn)",
        |reader| {
            reader
                .take(6)
                .map(|_| Do(Action::NotDrawn("a PDF417 in this shape")))
        },
    ),
    spec("GS q", Clone, "PDF417 correction level {n}", |reader| {
        Ok(Do(Action::SetSymbol(SymbolSetting::Pdf417Correction(
            Pdf417Correction::Level(reader.digit(8)?),
        ))))
    }),
    status_request(
        "GS r",
        Basic,
        "send the {paper|drawer}'s status",
        |reader| {
            let is_drawer = checked(digit_value(reader.byte()?), 1..=2)? == 2;
            Ok(Query(if reader.show(is_drawer) {
                command::Query::Drawer
            } else {
                command::Query::Paper
            }))
        },
    ),
    with_data(
        "GS v 0",
        Basic,
        "print{| at double width| at double height| at double size} a {w}x{h} \
         raster image",
        |reader| {
            if !reader.framing.can_print_block {
                return Err(ParameterError::MidLine);
            }
            let scale = reader.scale()?;
            let row_bytes = reader.size(0xffff)?;
            let rows = reader.rows(reader.framing.profile.max_raster_rows)?;
            Ok(Do(Action::Raster(
                reader.dots(PayloadContent::Picture, DotOrder::Rows, row_bytes * 8, rows)?,
                scale,
            )))
        },
    ),
    spec("GS w", Basic, "narrow bars of {n} dots", |reader| {
        Ok(Barcode(BarcodeCommand::Width(reader.within(2..=6)?)))
    }),
    spec(
        "GS x",
        Clone,
        "barcodes start {n} dots further right",
        |reader| Ok(Barcode(BarcodeCommand::Offset(reader.number()?))),
    ),
    spec(
        "GS z 0",
        Epson,
        "set the waits for recovery (no ink)",
        |reader| no_ink(reader, 2),
    ),
    spec("GS 0xF8", Clone, "Bematech set-up (no ink)", |reader| {
        no_ink(reader, 1)
    }),
    spec(
        "GS 0xF9",
        Clone,
        "Bematech set-up (no ink)",
        |reader| match reader.byte()? {
            0x44 => no_ink(reader, 2),
            _ => no_ink(reader, 1),
        },
    ),
    spec("GS 0xFA", Clone, "Bematech set-up (no ink)", |reader| {
        no_ink(reader, 1)
    }),
];

/// A number in ASCII digits that ends with a semicolon. It may be left out.
fn decimal(reader: &mut Reader<'_, '_>) -> Result<Option<u16>, ParameterError> {
    let digits = reader.until(b';', 5)?;
    Ok(String::from_utf8_lossy(digits).parse().ok())
}

fn cut<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let mode = reader.byte()?;
    let is_epson = reader.framing.commands.has(Epson);
    // The number beside each feed picks its words in the command's meaning.
    let (feed, wording) = match mode {
        0 | 1 | 48 | 49 => (CutFeed::None, 0),
        65 | 66 => (CutFeed::Fed(reader.byte()?), 1),
        97 | 98 if is_epson => (CutFeed::Reserved(reader.byte()?), 2),
        103 | 104 if is_epson => (CutFeed::FedAndPulledBack(reader.byte()?), 3),
        97 | 98 | 103 | 104 => return Err(ParameterError::Unsupported(format!("cut mode {mode}"))),
        _ => return Err(out_of_range(mode, "0, 1, 48, 49, 65 or 66")),
    };
    let is_partial = reader.show(matches!(mode, 1 | 49 | 66 | 98 | 104));
    reader.show(wording);
    let kind = if is_partial { Cut::Partial } else { Cut::Full };
    Ok(EscPosCommand::Cut(kind, feed))
}

fn identity<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let byte = reader.byte()?;
    let n = if byte < 65 { digit_value(byte) } else { byte };
    let profile = reader.framing.profile;
    let is_epson = reader.framing.commands.has(Epson);
    let has_names = !profile.maker.is_empty();
    let (name, is_known) = match n {
        1 => ("model number", true),
        2 => ("type", true),
        3 => ("ROM number", profile.rom_id != 0),
        35 if is_epson => ("column mode", true),
        // Epson's Windows driver sends this in each job, and goes on without an answer.
        113 if is_epson => {
            reader.show_name("driver information, which gets no reply");
            return no_ink(reader, 0);
        }
        32..=47 | 96..=112 if is_epson => {
            reader.show_name("model-specific information");
            return Ok(Do(Action::NotEmulated("this model-specific information")));
        }
        65 => ("firmware version", has_names),
        66 => ("maker", has_names),
        67 => ("model name", has_names),
        68 => ("serial number", has_names),
        69 => ("multi-byte font", has_names),
        _ => return Err(out_of_range(byte, "1 to 3, or 65 to 69")),
    };
    reader.show_name(name);
    if is_known {
        Ok(Query(command::Query::Identity(n)))
    } else {
        Err(ParameterError::UnsupportedChoice(format!(
            "a {name} to send"
        )))
    }
}

/// Reads which counter is meant, and whether its lifetime total is meant.
fn counter(reader: &mut Reader<'_, '_>) -> Result<(Counter, bool), ParameterError> {
    reader.expect(&[0])?;
    let number = reader.number16()?;
    let counter = match number & !128 {
        20 => Counter::LinesFed,
        21 => Counter::HeadFirings,
        // This counts the lines since the head was replaced, which here it never is.
        22 if reader.framing.commands.has(Epson) => return Ok((Counter::LinesFed, true)),
        50 => Counter::Cuts,
        70 => Counter::Hours,
        _ => {
            return Err(out_of_range(
                number,
                "20, 21, 50 or 70, plus 128 for a lifetime total",
            ));
        }
    };
    Ok((counter, number >= 128))
}

/// This command declares no length of its own, so the one inside the file is used.
fn bmp<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    let memory = match reader.byte()? {
        67 => GraphicMemory::Nv,
        83 => GraphicMemory::Ram,
        other => return Err(out_of_range(other, "67 or 83")),
    };
    reader.expect(b"0")?;
    let key = graphic_key(reader)?;
    reader.tones()?;
    reader.expect(b"1")?;
    let file = reader.clone();
    reader.expect(b"BM")?;
    let length = checked(u32::from_le_bytes(reader.array()?), 6..=u32::MAX)? as usize;
    file.declare(PayloadContent::Picture, length);
    reader.take(length - 6)?;
    Ok(EscPosCommand::DefineBmp {
        memory,
        key,
        file: &file.ahead()[..length],
    })
}
