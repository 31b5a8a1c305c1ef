//! Commands that begin with GS.

use super::row::{Read, Row, font, no_ink};
use super::{barcode, graphics, gs_functions, symbols};
use crate::command::{
    Reader, Stop, bad, checked, digit_value, downloaded_image, functions, graphic_key, spec,
};
use crate::escpos::command::Command::{self, Barcode, Do, Motion, Query, Serial};
use crate::escpos::command::{self, BarcodeCommand, CutFeed, Motion as Move, SerialCommand};
use crate::memory::Counter;
use crate::printer::{Action, Memory, Order, SymbolKind, SymbolSetting};
use crate::profile::CommandSet::{Basic, Clone, Epson, Extended, PageMode};
use crate::receipt::sheet::Cut;
use crate::symbol::Pdf417Correction;

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("GS FF", Clone, "feed to the next label (no ink)", |r| no_ink(r, 0)),
    spec("GS !", Basic, "characters {w} times as wide and {h} times as tall", |r| match r.byte()? {
        n if n & 0x88 != 0 => Err(bad(n, "0 to 7 in each hex digit")),
        n => Ok(Do(Action::Size { width_factor: Some(r.show(n / 16 + 1)), height_factor: Some(r.show(n % 16 + 1)) })),
    }),
    spec("GS $", PageMode, "on a page, put the baseline at {n} units", |r| Ok(Motion(Move::BaselineTo(r.number16()?)))),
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
    spec("GS (", Basic, "marks, slips and cheques (no ink)", |r| gs_functions::other(r)),
    spec("GS *", Basic, "download a {w}x{h} image", |r| downloaded_image(r).map(Do)),
    spec("GS /", Basic, "print the downloaded image{| at double width| at double height| at double size}", |r| Ok(Do(Action::PrintDownloaded(r.scale()?)))),
    functions("GS 8 L", 4, graphics::TABLE),
    spec("GS :", Basic, "start or end the macro", |_| Ok(Command::ToggleMacro)),
    spec("GS B", Basic, "white on black {off|on}", |r| Ok(Do(Action::Reverse(r.low_bit()?)))),
    spec("GS C 0", Epson, "serial numbers have {n} digits, padded with {spaces|zeros|spaces after}", |r| {
        Ok(Serial(SerialCommand::Format { digits: r.within(0..=5)?, padding: r.digit(2)? }))
    }),
    spec("GS C 1", Epson, "set how the serial number counts", |r| {
        Ok(Serial(SerialCommand::Count([Some(r.word()?), Some(r.word()?), Some(r.byte()?.into()), Some(r.byte()?.into()), None])))
    }),
    spec("GS C 2", Epson, "set the serial number to {n}", |r| Ok(Serial(SerialCommand::Count([None, None, None, None, Some(r.number16()? as u16)])))),
    spec("GS C ;", Epson, "set the serial number and how it counts", |r| {
        let mut value = || r.until(b';', 5).map(|digits| str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()));
        Ok(Serial(SerialCommand::Count([value()?, value()?, value()?, value()?, value()?])))
    }),
    spec("GS D 0", Epson, "store a BMP file as graphic {data}", |r| bmp(r)),
    spec("GS E", Epson, "set the head's control method (no ink)", |r| no_ink(r, 1)),
    spec("GS H", Basic, "a barcode's text stands {nowhere|above|below|above and below}", |r| Ok(Barcode(BarcodeCommand::TextPosition(r.digit(3)?)))),
    spec("GS I", Basic, "send the printer's {name}", |r| identity(r)),
    spec("GS L", Basic, "left margin of {n} units", |r| Ok(Motion(Move::LeftMargin(r.number16()?)))),
    spec("GS P", Basic, "motion units an inch: {x} across and {y} down (0 is the default)", |r| Ok(Motion(Move::Units(r.number()?, r.number()?)))),
    spec("GS Q 0", Epson, "print{| at double width| at double height| at double size} a {w}x{h} column image", |r| {
        let (scale, width, height) = (r.scale()?, r.size(0xffff)?, r.size(16)?);
        Ok(Do(Action::Raster(r.picture(Order::Columns, width, height * 8)?, scale)))
    }),
    spec("GS T", Epson, "{discard|print} the line and return to its start", |r| Ok(Motion(Move::ReturnToStart { prints: r.switch()? }))),
    spec("GS V", Basic, "{full|partial} cut{| after feeding to the blade| when the paper reaches the blade| after feeding, then pull the paper back}", |r| cut(r)),
    spec("GS W", Basic, "print area {n} units wide", |r| Ok(Motion(Move::AreaWidth(r.number16()?)))),
    spec("GS Z", Clone, "ESC Z prints {PDF417|QR codes|QR codes}", |r| {
        Ok(Command::CloneSymbolKind(if r.digit(2)? == 0 { SymbolKind::Pdf417 } else { SymbolKind::Qr }))
    }),
    spec("GS \\", PageMode, "on a page, move the baseline by {n} units", |r| Ok(Motion(Move::BaselineBy(r.signed16()?)))),
    spec("GS ^", Basic, "run the macro {r} times", |r| Ok((r.number()?, r.take(2)?)).map(|(times, _)| Command::RunMacro(times))),
    spec("GS a", Basic, "automatic status for the changes in mask {n}", |r| Ok(Query(command::Query::AutomaticStatus(r.number()?)))),
    spec("GS b", Epson, "smoothing {off|on}; enlarged characters are drawn unsmoothed", |r| r.low_bit().map(|_| Do(Action::Nothing))),
    spec("GS c", Epson, "print the serial number", |_| Ok(Serial(SerialCommand::Print))),
    spec("GS f", Basic, "a barcode's text is in font {A|B|C}", |r| Ok(Barcode(BarcodeCommand::TextFont(font(r)?)))),
    spec("GS g 0", Extended, "zero maintenance counter {n}", |r| match counter(r)? {
        (counter, false) => Ok(Command::ResetCounter(counter)),
        (_, true) => Err(bad(128_u8, "20, 21, 50 or 70; lifetime totals cannot be zeroed")),
    }),
    spec("GS g 2", Extended, "send maintenance counter {n}", |r| counter(r).map(|(counter, lifetime)| Query(command::Query::Counter { counter, lifetime }))),
    spec("GS h", Basic, "bars {n} dots tall", |r| Ok(Barcode(BarcodeCommand::Height(r.within(1..=255)?)))),
    spec("GS j", Epson, "automatic ink status (no ink)", |r| no_ink(r, 1)),
    spec("GS k", Basic, "print {data} as {name}", |r| barcode::read(r)),
    spec("GS o", Clone, "QR modules of {n} dots", |r| {
        let [_, dots, _, _] = r.array()?;
        Ok(Do(Action::SetSymbol(SymbolSetting::ModuleDots(SymbolKind::Qr, r.show(checked(dots, 1..=16)?)))))
    }),
    spec("GS p", Clone, "set the shape of a PDF417, which stays automatic", |r| no_ink(r, 6)),
    spec("GS q", Clone, "PDF417 correction level {n}", |r| {
        Ok(Do(Action::SetSymbol(SymbolSetting::Pdf417Correction(Pdf417Correction::Level(r.digit(8)?)))))
    }),
    spec("GS r", Basic, "send the {paper|drawer}'s status", |r| {
        let is_drawer = checked(digit_value(r.byte()?), 1..=2)? == 2;
        Ok(Query(if r.show(is_drawer) { command::Query::Drawer } else { command::Query::Paper }))
    }),
    spec("GS v 0", Basic, "print{| at double width| at double height| at double size} a {w}x{h} raster image", |r| {
        if !r.framing.takes_blocks {
            return Err(Stop::MidLine);
        }
        let (scale, row_bytes, rows) = (r.scale()?, r.size(0xffff)?, r.size(r.framing.profile.max_raster_rows)?);
        Ok(Do(Action::Raster(r.picture(Order::Rows, row_bytes * 8, rows)?, scale)))
    }),
    spec("GS w", Basic, "narrow bars of {n} dots", |r| Ok(Barcode(BarcodeCommand::Width(r.within(2..=6)?)))),
    spec("GS x", Clone, "barcodes start {n} dots further right", |r| Ok(Barcode(BarcodeCommand::Offset(r.number()?)))),
    spec("GS z 0", Epson, "set the waits for recovery (no ink)", |r| no_ink(r, 2)),
    spec("GS 0xF8", Clone, "Bematech set-up (no ink)", |r| no_ink(r, 1)),
    spec("GS 0xF9", Clone, "Bematech set-up (no ink)", |r| r.byte().and_then(|x| no_ink(r, if x == 0x44 { 2 } else { 1 }))),
    spec("GS 0xFA", Clone, "Bematech set-up (no ink)", |r| no_ink(r, 1)),
];

fn cut<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (mode, is_epson) = (r.byte()?, r.framing.commands.has(Epson));
    let (first_mode, way, feed) = match mode {
        0 | 1 | 48 | 49 => (mode & !1, 0, CutFeed::None),
        65 | 66 => (65, 1, CutFeed::Fed(r.byte()?)),
        97 | 98 if is_epson => (97, 2, CutFeed::Reserved(r.byte()?)),
        103 | 104 if is_epson => (103, 3, CutFeed::FedAndPulledBack(r.byte()?)),
        97 | 98 | 103 | 104 => return Err(Stop::Lacks(format!("cut mode {mode}"))),
        _ => return Err(bad(mode, "0, 1, 48, 49, 65 or 66")),
    };
    let kind = if r.show(mode > first_mode) {
        Cut::Partial
    } else {
        Cut::Full
    };
    r.show(way);
    Ok(Command::Cut(kind, feed))
}

fn identity<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (byte, profile) = (r.byte()?, r.framing.profile);
    let (n, has_names) = (
        if byte < 65 { digit_value(byte) } else { byte },
        !profile.maker.is_empty(),
    );
    let (name, is_known) = match n {
        1 => ("model number", true),
        2 => ("type", true),
        3 => ("ROM number", profile.rom_id != 0),
        65 => ("firmware version", has_names),
        66 => ("maker", has_names),
        67 => ("model name", has_names),
        68 => ("serial number", has_names),
        69 => ("multi-byte font", has_names),
        _ => return Err(bad(byte, "1 to 3, or 65 to 69")),
    };
    r.show_name(name);
    if is_known {
        Ok(Query(command::Query::Identity(n)))
    } else {
        Err(Stop::Lacks(format!("a {name} to send")))
    }
}

/// A counter, and whether its lifetime total is meant.
fn counter(r: &mut Reader<'_, '_>) -> Result<(Counter, bool), Stop> {
    r.expect(&[0])?;
    let number = r.number16()?;
    let counter = match number & !128 {
        20 => Counter::LinesFed,
        21 => Counter::HeadFirings,
        50 => Counter::Cuts,
        70 => Counter::Hours,
        _ => {
            return Err(bad(
                number,
                "20, 21, 50 or 70, plus 128 for a lifetime total",
            ));
        }
    };
    Ok((counter, number >= 128))
}

/// The command is as long as the file says it is.
fn bmp<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let memory = match r.byte()? {
        67 => Memory::Nv,
        83 => Memory::Ram,
        other => return Err(bad(other, "67 or 83")),
    };
    r.expect(b"0")?;
    let key = graphic_key(r)?;
    r.tones()?;
    r.expect(b"1")?;
    let file = r.ahead();
    r.expect(b"BM")?;
    let length = checked(u32::from_le_bytes(r.array()?), 6..=u32::MAX)? as usize;
    r.take(length - 6)?;
    Ok(Command::DefineBmp(memory, key, &file[..length]))
}
