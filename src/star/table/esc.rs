//! Commands that begin with ESC, but for `ESC GS` and raster mode.

use super::row::{Read, Row, no_ink, size};
use crate::command::{Reader, Stop, bad, checked, digit_value, logos, spec};
use crate::printer::{Action, Order};
use crate::profile::CommandSet::{StarBasic, StarLine, StarSrp350};
use crate::receipt::sheet::{Cut, Font};
use crate::star::command::Command::{self, Do, Form, Status, Text};
use crate::star::command::{FormCommand, Reset, StatusCommand, TextSetting};
use crate::text::{Cell, NationalSet};

/// Star heads have 8 dots a millimetre.
const DOTS_A_MM: u32 = 8;

pub(super) const STATUS_BLOCK: Row = spec(
    "ESC ACK SOH",
    StarLine,
    "send the full status at once",
    |_| Ok(Status(StatusCommand::Block)),
);
pub(super) const RESTART: Row = spec("ESC ACK CAN", StarLine, "reset the printer", |_| {
    Ok(Command::Reset(Reset::Restart {
        prints_self_test: false,
    }))
});
pub(super) const PULSE_TIMES: Row = spec(
    "ESC BEL",
    StarBasic,
    "pulse the first drawer for {n1} x 10 ms, then pause {n2} x 10 ms",
    |r| {
        Ok(Command::PulseMs(
            u32::from(r.within(1..=127)?) * 10,
            u32::from(r.within(1..=127)?) * 10,
        ))
    },
);

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    STATUS_BLOCK,
    RESTART,
    PULSE_TIMES,
    spec("ESC SO", StarBasic, "double height on", |_| size(None, Some(2))),
    spec("ESC DC4", StarBasic, "double height off", |_| size(None, Some(1))),
    spec("ESC SYN", StarLine, "control the presenter (no ink)", |r| no_ink(r, 2)),
    spec("ESC FS p", StarBasic, "print logo {n}{| at double width| at double height| at double size}", |r| {
        Ok(Do(Action::PrintLogo(r.within(1..=255)?, r.scale()?)))
    }),
    spec("ESC FS q", StarLine, "replace the stored logos with {n}, and reset", |r| logos(r).map(Command::DefineLogos)),
    spec("ESC RS A", StarLine, "print {72|51} mm wide", |r| Ok(Command::PrintWidth((r.number()? == 1).then_some(51 * DOTS_A_MM)))),
    spec("ESC RS C", StarLine, "choose one or two colours (no ink)", |r| no_ink(r, 1)),
    spec("ESC RS E", StarLine, "clear the progress mark", |r| r.digit(0).map(|_| Status(StatusCommand::ClearProgress))),
    spec("ESC RS F", StarLine, "font {name}", |r| font(r)),
    spec("ESC RS L", StarLine, "control the printing of all logos (no ink)", |r| no_ink(r, 1)),
    spec("ESC RS R", StarLine, "set up Thai printing (no ink)", |r| no_ink(r, 1)),
    spec("ESC RS a", StarLine, "automatic status {off|on|off|on}", |r| Ok(Status(StatusCommand::Automatic(r.digit(3)? & 1 == 1)))),
    spec("ESC RS c", StarLine, "choose the colour; both are black", |r| no_ink(r, 1)),
    spec("ESC RS d", StarLine, "set the print density (no ink)", |r| no_ink(r, 1)),
    spec("ESC RS m", StarLine, "set up the mark sensor (no ink)", |r| no_ink(r, 1)),
    spec("ESC RS r", StarLine, "set the print speed (no ink)", |r| no_ink(r, 1)),
    spec("ESC SP", StarBasic, "space characters by {n} dots", |r| Ok(Text(TextSetting::RightSpacing(r.digit(15)?)))),
    spec("ESC $", StarLine, "Shift-JIS {off|on}", |r| Ok(Text(TextSetting::ShiftJis(r.switch()?)))),
    spec("ESC %", StarBasic, "user-defined characters {off|on}", |r| Ok(Do(Action::UserGlyphs(r.switch()?)))),
    spec("ESC &", StarBasic, "{forget|define} character {c}", |r| {
        checked(digit_value(r.byte()?), 1..=1)?;
        let (defines, code) = (r.switch()?, r.within(32..=127)?);
        let glyph = if defines { Some(r.picture(Order::Rows, 12, 24)?) } else { None };
        Ok(Text(TextSetting::Glyph(Cell::W12H24, code.into(), glyph)))
    }),
    spec("ESC -", StarBasic, "underline {off|on}", |r| Ok(Text(TextSetting::Underline(r.switch()?)))),
    spec("ESC /", StarBasic, "{plain|slashed} zero", |r| Ok(Text(TextSetting::SlashedZero(r.switch()?)))),
    spec("ESC 0", StarBasic, "line spacing of 3 mm", |_| Ok(Command::LineSpacing(3 * DOTS_A_MM))),
    spec("ESC 4", StarBasic, "white on black on", |_| Ok(Do(Action::Reverse(true)))),
    spec("ESC 5", StarBasic, "white on black off", |_| Ok(Do(Action::Reverse(false)))),
    spec("ESC 8", StarSrp350, "store a logo, in a form that no manual gives (not drawn)", |r| old_logo(r)),
    spec("ESC 9", StarSrp350, "print a logo stored with ESC 8 (not drawn)", |r| old_logo(r)),
    spec("ESC :", StarBasic, "16-dot pitch", |_| Ok(Text(TextSetting::RightSpacing(4)))),
    spec("ESC ?", StarBasic, "reset the printer and print the self test", |r| {
        r.expect(b"\n\0").map(|()| Command::Reset(Reset::Restart { prints_self_test: true }))
    }),
    spec("ESC @", StarBasic, "print the waiting line and initialise", |_| Ok(Command::Reset(Reset::Initialise))),
    spec("ESC B", StarBasic, "set {n} vertical stops", |r| Ok(Form(FormCommand::Stops(stops(r)?)))),
    spec("ESC C NUL", StarBasic, "pages {n} x 24 mm long", |r| Ok(Form(FormCommand::LengthInDots(u32::from(r.within(1..=22)?) * 24 * DOTS_A_MM)))),
    spec("ESC C", StarBasic, "pages {n} lines long", |r| Ok(Form(FormCommand::LengthInLines(r.within(1..=127)?)))),
    spec("ESC D", StarBasic, "set {n} tab stops", |r| stops(r).map(Command::TabStops)),
    spec("ESC E", StarBasic, "bold on", |_| Ok(Do(Action::Emphasis(true)))),
    spec("ESC F", StarBasic, "bold off", |_| Ok(Do(Action::Emphasis(false)))),
    spec("ESC I", StarBasic, "print the line and feed {n} dots", |r| Ok(Command::Feed(r.within(1..=255)?.into()))),
    spec("ESC J", StarBasic, "print the line and feed {n} x 2 dots", |r| Ok(Command::Feed(u32::from(r.within(1..=255)?) * 2))),
    spec("ESC K", StarBasic, "a band of an image, {w}x{h} in the data", |r| column_band(r, 8, (3, 3))),
    spec("ESC L", StarBasic, "a band of an image, {w}x{h} in the data", |r| column_band(r, 8, (1, 3))),
    spec("ESC M", StarBasic, "12-dot pitch", |_| Ok(Text(TextSetting::RightSpacing(0)))),
    spec("ESC N", StarBasic, "skip the last {n} lines of each page", |r| Ok(Form(FormCommand::BottomMargin(r.within(0..=127)?)))),
    spec("ESC O", StarBasic, "skip no lines at the end of a page", |_| Ok(Form(FormCommand::BottomMargin(0)))),
    spec("ESC P", StarBasic, "15-dot pitch", |_| Ok(Text(TextSetting::RightSpacing(3)))),
    spec("ESC Q", StarBasic, "right margin at column {n}", |r| r.number().map(Command::RightLimit)),
    spec("ESC R", StarBasic, "national character set {n}, {name}", |r| {
        let n = r.byte().map(|byte| r.show(digit_value(byte)))?;
        let set = NationalSet::star(n).ok_or_else(|| bad(n, "0 to 14, or 64"))?;
        r.show_name(set.name());
        Ok(Do(Action::NationalSet(set)))
    }),
    spec("ESC W", StarBasic, "characters {1|2|3|4|5|6} times as wide", |r| size(Some(r.digit(5)? + 1), None)),
    spec("ESC X", StarBasic, "a {w}x{h} band of an image", |r| column_band(r, 24, (1, 1))),
    spec("ESC _", StarBasic, "overline {off|on}", |r| Ok(Text(TextSetting::Overline(r.switch()?)))),
    spec("ESC a", StarBasic, "print the line and feed {n} lines", |r| Ok(Do(Action::FeedLines(r.within(1..=127)?)))),
    spec("ESC b", StarBasic, "print {data} as {name}", |r| super::barcode::read(r)),
    spec("ESC d", StarBasic, "{full cut|partial cut|full cut after feeding to the blade|partial cut after feeding to the blade}", |r| {
        r.digit(3).map(|mode| Command::Cut { kind: if mode & 1 == 0 { Cut::Full } else { Cut::Partial }, feeds: mode >= 2 })
    }),
    spec("ESC g", StarLine, "14-dot pitch", |_| Ok(Text(TextSetting::RightSpacing(2)))),
    spec("ESC h", StarBasic, "characters {1|2|3|4|5|6} times as tall", |r| size(None, Some(r.digit(5)? + 1))),
    spec("ESC i", StarLine, "characters {1|2|3|4|5|6} times as tall and {1|2|3|4|5|6} times as wide", |r| {
        let height_factor = r.digit(5)? + 1;
        size(Some(r.digit(5)? + 1), Some(height_factor))
    }),
    spec("ESC k", StarBasic, "a {w}x{h} band of an image", |r| {
        let row_bytes = r.size(r.framing.profile.width_dots.div_ceil(8))?;
        Ok(Do(Action::Band(r.picture(Order::Rows, row_bytes * 8, 24)?, (1, 1))))
    }),
    spec("ESC l", StarBasic, "left margin at column {n}", |r| r.number().map(Command::LeftLimit)),
    spec("ESC p", StarBasic, "14-dot pitch; on a Japanese model, JIS text on", |_| Ok(Text(TextSetting::PitchOrJis))),
    spec("ESC q", StarLine, "JIS text off", |_| Ok(Text(TextSetting::JisOff))),
    spec("ESC r", StarLine, "define a {w}x{h} multi-byte character", |r| {
        let code = u16::from_be_bytes(r.array()?);
        Ok(Text(TextSetting::Glyph(Cell::W24H24, code, Some(r.picture(Order::Rows, 24, 24)?))))
    }),
    spec("ESC s", StarLine, "space full-width characters by {left} and {right} dots", |r| Ok(Text(TextSetting::WideSpacing(r.digit(7)?, r.digit(15)?)))),
    spec("ESC t", StarLine, "on a Japanese model, space half-width characters by {left} and {right} dots", |r| {
        Ok(Text(TextSetting::HalfWidthSpacing(r.digit(7)?, r.digit(15)?)))
    }),
    spec("ESC z", StarBasic, "line spacing of {3|4} mm", |r| Ok(Command::LineSpacing((3 + u32::from(r.digit(1)?)) * DOTS_A_MM))),
];

fn font<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    let (name, font, cell) = match r.byte()? {
        0 => ("A", Font::A, Cell::W12H24),
        1 => ("B", Font::B, Cell::W9H24),
        2 => ("C", Font::C, Cell::W9H17),
        16 => ("OCR-B", Font::C, Cell::W16H24),
        other => return Err(bad(other, "0, 1, 2 or 16")),
    };
    r.show_name(name);
    Ok(Text(TextSetting::Font(font, cell)))
}

/// Up to 16 rising stops. After one out of order, the rest is skipped up to the NUL.
fn stops<'a>(r: &mut Reader<'a, '_>) -> Result<&'a [u8], Stop> {
    let stops = r.until(0, 255)?;
    let rising = stops
        .windows(2)
        .take_while(|pair| pair[0] < pair[1])
        .count()
        + 1;
    Ok(&stops[..r.show(rising.min(stops.len()).min(16) as u8).into()])
}

/// A band that is wider than the head is void.
fn column_band<'a>(r: &mut Reader<'a, '_>, rows: u32, scale: (u32, u32)) -> Read<'a> {
    let columns = r.size(r.framing.profile.width_dots / scale.0)?;
    Ok(Do(Action::Band(
        r.picture(Order::Columns, columns, rows)?,
        scale,
    )))
}

fn old_logo<'a>(r: &mut Reader<'a, '_>) -> Read<'a> {
    r.take(2)
        .map(|_| Do(Action::NotDrawn("logos of this undocumented kind")))
}
