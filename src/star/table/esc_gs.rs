//! Commands that begin with `ESC GS`.

use super::row::{Read, Row, no_ink};
use crate::command::{
    Reader, Stop, bad, checked, define_graphic, digit_value, downloaded_image, erase_all_graphics,
    erase_graphic, functions, print_graphic, spec,
};
use crate::printer::Memory::Nv;
use crate::printer::SymbolKind::{Pdf417, Qr};
use crate::printer::{Action, Justification, Order, PageAction, Picture, QrModel, SymbolSetting};
use crate::profile::CommandSet::{StarBasic, StarLine, StarSrp350};
use crate::receipt::event::EventKind;
use crate::star::command::Command::{self, Do, Status};
use crate::star::command::StatusCommand;
use crate::symbol::Pdf417Correction;
use crate::text::Numbering;

pub(super) const DOCUMENT: Row = spec(
    "ESC GS ETX",
    StarLine,
    "{send the print counter|count a print and send the counter|zero the print counter|start a document|end a document}",
    |r| {
        let parameters: [u8; 3] = r.array()?;
        r.show(checked(parameters[0], 0..=4)?);
        Ok(Status(StatusCommand::Document(parameters)))
    },
);

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    DOCUMENT,
    spec("ESC GS BEL", StarLine, "sound the buzzer for {t} x 20 ms", |r| {
        buzzer(r)?;
        let (on_ms, off_ms) = (u32::from(r.number()?) * 20, u32::from(r.byte()?) * 20);
        Ok(Do(Action::Signal(EventKind::Beep { count: 1, on_ms, off_ms })))
    }),
    spec("ESC GS EM DC1", StarLine, "the buzzer sounds for {n1} x 20 ms, then pauses {n2} x 20 ms", |r| {
        buzzer(r)?;
        Ok(Command::BuzzerMs(u32::from(r.number()?) * 20, u32::from(r.number()?) * 20))
    }),
    spec("ESC GS EM DC2", StarLine, "sound the buzzer {n} times", |r| {
        buzzer(r)?;
        let count = r.within(1..=20)?;
        r.expect(&[0]).map(|()| Command::Buzz(count))
    }),
    spec("ESC GS SUB", StarLine, "control the lamps (no ink)", |r| no_ink(r, 4)),
    spec("ESC GS #", StarLine, "set a memory switch (no ink)", |r| no_ink(r, 8)),
    functions("ESC GS ( L", 2, GRAPHICS),
    functions("ESC GS 8 L", 4, GRAPHICS),
    functions("ESC GS ) U", 2, UNICODE),
    spec("ESC GS )", StarLine, "set-up (no ink)", |r| r.byte().and_then(|_| r.word()).and_then(|length| no_ink(r, length.into()))),
    spec("ESC GS *", StarSrp350, "download a {w}x{h} image", |r| downloaded_image(r).map(Do)),
    spec("ESC GS /", StarSrp350, "print the downloaded image{| at double width| at double height| at double size}", |r| Ok(Do(Action::PrintDownloaded(r.scale()?)))),
    spec("ESC GS =", StarLine, "define the user's code page (not drawn)", |r| {
        r.word().and_then(|length| r.take(length.into())).map(|_| Do(Action::NotEmulated("the glyphs of the user's code page")))
    }),
    spec("ESC GS A", StarBasic, "move to {n} dots from the margin", |r| r.number16().map(Command::MoveTo)),
    spec("ESC GS P 0", StarLine, "enter page mode", |_| page(PageAction::Enter)),
    spec("ESC GS P 1", StarLine, "leave page mode without printing", |_| page(PageAction::Leave)),
    spec("ESC GS P 2", StarLine, "on a page, write {left to right|bottom to top|right to left|top to bottom}", |r| page(PageAction::direction(r.digit(3)?))),
    spec("ESC GS P 3", StarLine, "page area at ({x}, {y}), {w} by {h} dots", |r| Ok(Command::PageArea([r.number16()?, r.number16()?, r.number16()?, r.number16()?]))),
    spec("ESC GS P 4", StarLine, "on a page, put the baseline at {n} dots", |r| Ok(Command::Baseline { dots: r.number16()?.into(), is_relative: false })),
    spec("ESC GS P 5", StarLine, "on a page, move the baseline by {n} dots", |r| Ok(Command::Baseline { dots: r.signed16()?.into(), is_relative: true })),
    spec("ESC GS P 6", StarLine, "print the page and keep it", |_| page(PageAction::Print)),
    spec("ESC GS P 7", StarLine, "print the page and leave", |_| page(PageAction::PrintAndLeave)),
    spec("ESC GS P 8", StarLine, "blank the page area", |_| page(PageAction::ClearArea)),
    spec("ESC GS R", StarBasic, "move by {n} dots", |r| r.signed16().map(Command::MoveBy)),
    spec("ESC GS S", StarLine, "print a {w}x{h} raster image", |r| {
        let (width, height) = raster_size(r)?;
        r.expect(&[0])?;
        Ok(Do(Action::Raster(r.picture(Order::Rows, width, height)?, (1, 1))))
    }),
    spec("ESC GS X", StarLine, "print a packed {w}x{h} raster image", |r| {
        let ((width, height), length) = (raster_size(r)?, u32::from_le_bytes(r.array()?));
        r.expect(&[0])?;
        let data = r.take(length as usize)?;
        Ok(Command::PackedRaster(Picture { data, width_dots: r.show(width), height_dots: r.show(height), order: Order::Rows }))
    }),
    spec("ESC GS a", StarBasic, "justify {left|centre|right}", |r| Ok(Do(Action::Justify(Justification::numbered(r.digit(2)?))))),
    spec("ESC GS b", StarLine, "smoothing {off|on}; enlarged characters are drawn unsmoothed", |r| r.switch().map(|_| Do(Action::Nothing))),
    spec("ESC GS c", StarLine, "shrink the print (not emulated)", |r| match r.array()? {
        [0, 0] => no_ink(r, 0),
        _ => Ok(Do(Action::NotEmulated("shrinking the print"))),
    }),
    spec("ESC GS g", StarLine, "set when printing starts (no ink)", |r| no_ink(r, 3)),
    spec("ESC GS h", StarLine, "turn the page or set a watermark (no ink)", |r| no_ink(r, 4)),
    spec("ESC GS t", StarBasic, "code page {n}, {name}", |r| code_page(r)),
    spec("ESC GS x S 0", StarLine, "PDF417: {height to width|rows and columns} {p1} and {p2}", |r| pdf417_shape(r)),
    spec("ESC GS x S 1", StarLine, "PDF417: correction level {n}", |r| set(SymbolSetting::Pdf417Correction(Pdf417Correction::Level(r.within(0..=8)?)))),
    spec("ESC GS x S 2", StarLine, "PDF417: modules of {n} dots", |r| set(SymbolSetting::ModuleDots(Pdf417, r.within(1..=10)?))),
    spec("ESC GS x S 3", StarLine, "PDF417: rows {n} modules tall", |r| set(SymbolSetting::Pdf417RowHeight(r.within(1..=10)?))),
    spec("ESC GS x D", StarLine, "PDF417: store {data}", |r| {
        let length = r.word()?;
        let data = r.take(length.into())?;
        checked(length, 1..=1024).map(|_| Do(Action::StoreSymbol(Pdf417, r.show_data(data).to_vec())))
    }),
    spec("ESC GS x P", StarLine, "PDF417: print", |r| r.symbology(Pdf417.symbology()).map(|_| Do(Action::PrintSymbol(Pdf417)))),
    spec("ESC GS x I", StarLine, "PDF417: send whether it can print", |_| Ok(Command::SymbolSize(Pdf417))),
    spec("ESC GS y S 0", StarLine, "QR: model {n}", |r| set(SymbolSetting::QrModel(if r.within(1..=2)? == 1 { QrModel::One } else { QrModel::Two }))),
    spec("ESC GS y S 1", StarLine, "QR: correction level {L|M|Q|H}", |r| set(SymbolSetting::qr_level(r.within(0..=3)?))),
    spec("ESC GS y S 2", StarLine, "QR: modules of {n} dots", |r| set(SymbolSetting::ModuleDots(Qr, r.within(1..=8)?))),
    spec("ESC GS y D 1", StarLine, "QR: store {data}", |r| r.expect(&[0]).and_then(|()| qr_data(r)).map(|data| Do(Action::StoreSymbol(Qr, data.to_vec())))),
    spec("ESC GS y D 2", StarLine, "QR: store {n} blocks of data", |r| {
        let blocks = (0..r.within(1..=255)?).map(|_| checked(r.byte()?, 1..=4).and_then(|_| qr_data(r)));
        Ok(Do(Action::StoreSymbol(Qr, blocks.collect::<Result<Vec<_>, _>>()?.concat())))
    }),
    spec("ESC GS y P", StarLine, "QR: print", |r| r.symbology(Qr.symbology()).map(|_| Do(Action::PrintSymbol(Qr)))),
    spec("ESC GS y I", StarLine, "QR: send the size", |_| Ok(Command::SymbolSize(Qr))),
];

#[rustfmt::skip]
const GRAPHICS: &[Row] = &[
    spec("ESC GS ( L 48 65", StarLine, "erase all NV graphics", |r| erase_all_graphics(r, Nv).map(Do)),
    spec("ESC GS ( L 48 66", StarLine, "erase NV graphic {data}", |r| erase_graphic(r, Nv).map(Do)),
    spec("ESC GS ( L 48 67", StarLine, "define NV graphic {data}, {w}x{h} in rows", |r| define_graphic(r, Nv, Order::Rows).map(Do)),
    spec("ESC GS ( L 48 69", StarLine, "print NV graphic {data}, enlarged {x} by {y}", |r| print_graphic(r, Nv).map(Do)),
];

#[rustfmt::skip]
const UNICODE: &[Row] = &[
    spec("ESC GS ) U 48", StarLine, "UTF-8 {off|on}", |r| Ok(Do(Action::Utf8(r.switch()?)))),
    spec("ESC GS ) U", StarLine, "set the widths and fonts of UTF-8 text (no ink)", |r| no_ink(r, 0)),
];

fn page<'a>(action: PageAction) -> Read<'a> {
    Ok(Do(Action::Page(action)))
}

fn set<'a>(setting: SymbolSetting) -> Read<'a> {
    Ok(Do(Action::SetSymbol(setting)))
}

/// Which of the two buzzers makes no difference.
fn buzzer(r: &mut Reader<'_, '_>) -> Result<u8, Stop> {
    checked(digit_value(r.byte()?), 1..=2)
}

fn raster_size(r: &mut Reader<'_, '_>) -> Result<(u32, u32), Stop> {
    r.expect(&[1])?;
    Ok((r.size(128)? * 8, r.size(0xffff)?))
}

fn qr_data<'a>(r: &mut Reader<'a, '_>) -> Result<&'a [u8], Stop> {
    let length = r.size(7089)?;
    r.take(length as usize).map(|data| r.show_data(data))
}

fn code_page<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    const UTF8: u8 = 128;
    let n = r.number()?;
    if n == UTF8 {
        r.show_name("UTF-8");
        return Ok(Do(Action::Utf8(true)));
    }
    let page = Numbering::star()
        .page(n)
        .ok_or_else(|| Stop::Lacks(format!("code page {n}")))?;
    r.show_name(page.name());
    Ok(Command::CodePage(page))
}

fn pdf417_shape<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    match (r.switch()?, r.number()?, r.number()?) {
        (false, height, width) => set(SymbolSetting::Pdf417Aspect {
            height: checked(height, 1..=99)?,
            width: checked(width, 1..=99)?,
        }),
        (true, rows @ (0 | 3..=90), columns @ 0..=30)
            if rows + columns > 0 && u32::from(rows) * u32::from(columns) <= 928 =>
        {
            set(SymbolSetting::Pdf417Size { rows, columns })
        }
        (true, rows, _) => Err(bad(
            rows,
            "3 to 90 rows and 1 to 30 columns, of which one may be 0, and at most 928 cells",
        )),
    }
}
