//! Commands that begin with ESC.

use super::row::{Read, Row, beep, font, no_ink};
use crate::command::{Reader, Stop, bad, checked, functions, spec};
use crate::escpos::command::Command::{self, Do, Motion, Query, Text};
use crate::escpos::command::{self, CutFeed, Motion as Move, TextSetting};
use crate::printer::{Action, Justification, Order, PageAction};
use crate::profile::CommandSet::{Basic, Clone, Epson, Extended, PageMode};
use crate::receipt::event::EventKind;
use crate::receipt::sheet::{Cut, Font};
use crate::text::{Coding, NationalSet};

pub(super) const SELECT: Row = spec("ESC =", Basic, "{deselect|select} the printer", |r| {
    r.low_bit().map(Command::Select)
});

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("ESC FF", PageMode, "print the page and keep it", |_| Ok(Do(Action::Page(PageAction::Print)))),
    spec("ESC SP", Basic, "space characters by {n} units", |r| Ok(Text(TextSetting::RightSpacing(r.number()?)))),
    spec("ESC !", Basic, "font {A|B|C}, bold {off|on}, double height {off|on}, double width {off|on}, underline {off|on}", |r| print_modes(r)),
    spec("ESC $", Basic, "move to {n} units from the margin", |r| Ok(Motion(Move::MoveTo(r.number16()?)))),
    spec("ESC %", Basic, "user-defined characters {off|on}", |r| Ok(Do(Action::UserGlyphs(r.low_bit()?)))),
    spec("ESC &", Basic, "define characters {c1} to {c2}", |r| user_glyphs(r)),
    functions("ESC ( A", 2, BEEPS),
    spec("ESC (", Basic, "batch printing and other set-up (no ink)", |r| super::gs_functions::other(r)),
    spec("ESC *", Basic, "a band of an image, {w}x{h} in the data", |r| band(r)),
    spec("ESC -", Basic, "underline {off|1 dot thick|2 dots thick}", |r| Ok(Text(TextSetting::Underline(r.digit(2)?)))),
    spec("ESC 2", Basic, "default line spacing", |_| Ok(Motion(Move::LineSpacing(None)))),
    spec("ESC 3", Basic, "line spacing of {n} units", |r| Ok(Motion(Move::LineSpacing(Some(r.number()?))))),
    spec("ESC 7", Clone, "set up the heating (no ink)", |r| no_ink(r, 3)),
    spec("ESC 8", Clone, "set the sleep delay (no ink)", |r| no_ink(r, 2)),
    spec("ESC 9", Clone, "multi-byte text is {GBK|UTF-8|?|Big5}", |r| match r.number()? {
        0 => Ok(Text(TextSetting::Coding(Coding::Gb18030))),
        1 => Ok(Text(TextSetting::Coding(Coding::Utf8))),
        3 => Ok(Text(TextSetting::Coding(Coding::Big5))),
        other => Err(bad(other, "0, 1 or 3")),
    }),
    spec("ESC <", Epson, "send the head home (no ink)", |r| no_ink(r, 0)),
    SELECT,
    spec("ESC ?", Basic, "forget user-defined character {n}", |r| Ok(Text(TextSetting::ForgetGlyph(r.within(32..=126)?)))),
    spec("ESC @", Basic, "initialise the printer", |_| Ok(Command::Initialise)),
    spec("ESC B", Clone, "beep {n} times, for {t} x 50 ms", |r| {
        let (count, ms) = (r.within(1..=9)?, u32::from(r.within(1..=9)?) * 50);
        beep(count, ms, ms)
    }),
    spec("ESC C", Epson, "set the slip eject length (no ink)", |r| no_ink(r, 1)),
    spec("ESC D", Basic, "set {n} tab stops", |r| tab_stops(r)),
    spec("ESC E", Basic, "bold {off|on}", |r| Ok(Do(Action::Emphasis(r.low_bit()?)))),
    spec("ESC F", Epson, "set the slip eject direction (no ink)", |r| no_ink(r, 1)),
    spec("ESC G", Basic, "double strike {off|on}", |r| Ok(Text(TextSetting::DoubleStrike(r.low_bit()?)))),
    spec("ESC J", Basic, "print the line and feed {n} units", |r| Ok(Motion(Move::Feed(r.number()?)))),
    spec("ESC K", Basic, "print the line; feeding back {n} units is refused", |r| feed_back(r)),
    spec("ESC L", PageMode, "enter page mode", |_| Ok(Do(Action::Page(PageAction::Enter)))),
    spec("ESC M", Basic, "font {A|B|C|A, with Thai marks stacked}", |r| match r.peek()? {
        97 | 98 if r.framing.commands.has(Epson) => r.byte().map(|_| r.show(3)).map(|_| Text(TextSetting::ThaiFont)),
        _ => Ok(Text(TextSetting::Font(font(r)?))),
    }),
    spec("ESC R", Basic, "national character set {n}, {name}", |r| national_set(r)),
    spec("ESC S", PageMode, "leave page mode without printing", |_| Ok(Do(Action::Page(PageAction::Leave)))),
    spec("ESC T", PageMode, "on a page, write {left to right|bottom to top|right to left|top to bottom}", |r| {
        Ok(Do(Action::Page(PageAction::direction(r.digit(3)?))))
    }),
    spec("ESC U", Epson, "one-way head travel (no ink)", |r| no_ink(r, 1)),
    spec("ESC V", Basic, "characters {upright|on their side|on their side}", |r| {
        Ok(Text(TextSetting::Sideways(r.digit(r.framing.profile.last_turn_mode as u8)? > 0)))
    }),
    spec("ESC W", PageMode, "page area at ({x}, {y}), {w} by {h} units", |r| {
        Ok(Motion(Move::PageArea([r.number16()?, r.number16()?, r.number16()?, r.number16()?])))
    }),
    spec("ESC Z", Clone, "print {data} as the symbol that GS Z chose", |r| {
        let ([size, correction, module_dots], length) = (r.array()?, r.word()?);
        let data = r.take(length.into())?;
        Ok(Command::CloneSymbol { size, correction, module_dots: checked(module_dots, 1..=16)?, data: r.show_data(data) })
    }),
    spec("ESC \\", Basic, "move by {n} units", |r| Ok(Motion(Move::MoveBy(r.signed16()?)))),
    spec("ESC a", Basic, "justify {left|centre|right}", |r| Ok(Do(Action::Justify(Justification::numbered(r.digit(2)?))))),
    spec("ESC c 0", Epson, "choose the paper to print on (no ink)", |r| no_ink(r, 1)),
    spec("ESC c 1", Epson, "choose the paper to set up (no ink)", |r| no_ink(r, 1)),
    spec("ESC c 3", Basic, "choose the sensors on the parallel port's paper-end wire (no ink)", |r| no_ink(r, 1)),
    spec("ESC c 4", Basic, "{go on|stop} when the paper is low", |r| r.byte().map(|n| Command::StopAtNearEnd(r.show(n & 3 != 0)))),
    spec("ESC c 5", Basic, "{unlock|lock} the feed button", |r| r.low_bit().map(Command::LockButton)),
    spec("ESC d", Basic, "print the line and feed {n} lines", |r| Ok(Do(Action::FeedLines(r.number()?)))),
    spec("ESC e", Basic, "print the line; feeding back {n} lines is refused", |r| feed_back(r)),
    spec("ESC f", Epson, "set the wait for a slip (no ink)", |r| no_ink(r, 2)),
    spec("ESC i", Epson, "partial cut", |_| Ok(Command::Cut(Cut::Partial, CutFeed::None))),
    spec("ESC m", Epson, "partial cut", |_| Ok(Command::Cut(Cut::Partial, CutFeed::None))),
    spec("ESC p", Basic, "pulse drawer pin {2|5} for {t} ms", |r| {
        let (pin, [on, off]) = (if r.switch()? { 5 } else { 2 }, r.array()?);
        let (on_ms, off_ms) = (r.show(u32::from(on) * 2), u32::from(on.max(off)) * 2);
        Ok(Do(Action::Signal(EventKind::Drawer { pin, on_ms, off_ms })))
    }),
    spec("ESC q", Epson, "release the slip (no ink)", |r| no_ink(r, 0)),
    spec("ESC r", Epson, "print in the {first|second} colour; both are black", |r| r.switch().map(|_| Do(Action::Nothing))),
    spec("ESC t", Basic, "code page {n}, {name}", |r| code_page(r)),
    spec("ESC u", Epson, "send the drawer's status", |r| r.digit(0).map(|_| Query(command::Query::Drawer))),
    spec("ESC v", Extended, "send the paper's status", |_| Ok(Query(command::Query::Paper))),
    spec("ESC {", Basic, "upside down {off|on}", |r| Ok(Do(Action::UpsideDown(r.low_bit()?)))),
];

#[rustfmt::skip]
const BEEPS: &[Row] = &[
    spec("ESC ( A 48", Epson, "beep {c} times", |r| r.byte().and_then(|_| r.number()).and_then(|count| beep(count, 0, 0))),
    spec("ESC ( A 97", Extended, "beep {c} times", |r| match r.ahead().len() {
        2 if r.framing.commands.has(Epson) => r.byte().and_then(|_| r.number()).and_then(|count| beep(count, 0, 0)),
        _ => {
            r.expect(&[100])?;
            beep(r.within(0..=63)?, u32::from(r.byte()?) * 100, u32::from(r.byte()?) * 100)
        }
    }),
    spec("ESC ( A 98", Epson, "set the beep for going offline (no ink)", |r| no_ink(r, 0)),
    spec("ESC ( A 99", Epson, "set the beep for low paper (no ink)", |r| no_ink(r, 0)),
];

fn print_modes<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (n, profile) = (r.byte()?, r.framing.profile);
    let font = match n & 3 {
        2 if profile.font_c_by_print_modes && profile.fonts.len() > 2 => Font::C,
        1 | 3 => Font::B,
        _ => Font::A,
    };
    r.show(font as u8);
    let [emphasis, double_height, double_width, underline] =
        [3, 4, 5, 7].map(|bit| r.show(n >> bit & 1 == 1));
    Ok(Text(TextSetting::PrintModes {
        font,
        emphasis,
        double_height,
        double_width,
        underline,
    }))
}

fn user_glyphs<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    r.expect(&[3])?;
    let first = r.within(32..=126)?;
    let glyphs = (first..=r.within(first..=126)?).map(|_| {
        let width = checked(r.byte()?.into(), 0..=r.framing.cell_dots)?;
        r.picture(Order::Columns, width, 24)
    });
    Ok(Text(TextSetting::DefineGlyphs(
        first,
        glyphs.collect::<Result<_, _>>()?,
    )))
}

fn band<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (rows, scale) = match r.byte()? {
        0 => (8, (2, 3)),
        1 => (8, (1, 3)),
        32 => (24, (2, 1)),
        33 => (24, (1, 1)),
        other => return Err(bad(other, "0, 1, 32 or 33")),
    };
    let columns = checked(r.word()?.into(), 0..=r.framing.profile.max_band_dots)?;
    Ok(Do(Action::Band(
        r.picture(Order::Columns, columns, rows)?,
        scale,
    )))
}

/// The list ends at a NUL, after 32 stops, or before a stop that does not rise.
fn tab_stops<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (columns, mut count, mut last) = (r.ahead(), 0_u8, 0);
    while count < 32 && r.peek()? > last {
        (last, count) = (r.byte()?, count + 1);
    }
    if count < 32 && r.peek()? == 0 {
        r.byte()?;
    }
    Ok(Motion(Move::TabStops(&columns[..r.show(count).into()])))
}

fn feed_back<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    Ok(Motion(if r.number()? == 0 {
        Move::Feed(0)
    } else {
        Move::FeedBack
    }))
}

fn code_page<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (n, profile) = (r.number()?, r.framing.profile);
    let (name, action) = match (profile.numbered_page(n), n) {
        (Some(page), _) => (page.name(), Action::CodePage(page)),
        // Hiragana, kanji, the Indian scripts, and a user's own page.
        (None, 6..=8 | 66..=75 | 82 | 254) if profile.code_page_numbering.name() == "epson" => {
            ("not drawn", Action::MissingCodePage(n))
        }
        (None, _) => return Err(Stop::Lacks(format!("code page {n}"))),
    };
    r.show_name(name);
    Ok(Do(action))
}

fn national_set<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let n = r.number()?;
    let set = NationalSet::escpos(n).ok_or_else(|| bad(n, "0 to 15"))?;
    r.show_name(set.name());
    match u32::from(n) <= r.framing.profile.last_national_set {
        true => Ok(Do(Action::NationalSet(set))),
        false => Err(Stop::Lacks(format!("national character set {n}"))),
    }
}
