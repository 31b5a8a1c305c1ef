//! Commands that begin with FS.

use super::row::{Row, no_ink};
use crate::command::{Reader, Stop, bad, checked, digit_value, functions, logos, spec};
use crate::escpos::command::Command::{self, Do, Text};
use crate::escpos::command::{Query, TextSetting};
use crate::memory::USER_MEMORY_BYTES;
use crate::printer::{Action, Order};
use crate::profile::CommandSet::{Basic, Epson, Extended, Kanji};

#[rustfmt::skip]
pub(super) const TABLE: &[Row] = &[
    spec("FS !", Kanji, "multi-byte characters: double width {off|on}, double height {off|on}, underline {off|on}", |r| {
        let n = r.byte()?;
        let [double_width, double_height, underline] = [2, 3, 7].map(|bit| r.show(n >> bit & 1 == 1));
        Ok(Text(TextSetting::WideModes { double_width, double_height, underline: Some(underline) }))
    }),
    spec("FS &", Kanji, "multi-byte text on", |_| Ok(Text(TextSetting::Multibyte(true)))),
    functions("FS ( A", 2, &[spec("FS ( A 48", Kanji, "choose the multi-byte font; it stays 24x24", |r| no_ink(r, 1))]),
    functions("FS ( C", 2, ENCODING),
    functions("FS ( E", 2, AUTOMATIC_LOGOS),
    functions("FS ( e", 2, EXTENDED_STATUS),
    spec("FS (", Basic, "labels, marks and cheques (no ink)", |r| super::gs_functions::other(r)),
    spec("FS -", Kanji, "underline multi-byte characters: {off|1 dot thick|2 dots thick}", |r| Ok(Text(TextSetting::WideUnderline(r.digit(2)?)))),
    spec("FS .", Kanji, "multi-byte text off", |_| Ok(Text(TextSetting::Multibyte(false)))),
    spec("FS 2", Kanji, "define a {w}x{h} multi-byte character", |r| {
        let code = u16::from_be_bytes(r.array()?);
        Ok(Text(TextSetting::DefineWideGlyph(code, r.picture(Order::Columns, 24, 24)?)))
    }),
    spec("FS ?", Kanji, "forget a user-defined multi-byte character", |r| Ok(Text(TextSetting::ForgetWideGlyph(u16::from_be_bytes(r.array()?))))),
    spec("FS C", Kanji, "Japanese text is {JIS|Shift-JIS|Shift-JIS}", |r| Ok(Text(TextSetting::ShiftJis(r.digit(2)? > 0)))),
    spec("FS L", Epson, "choose double-density page mode (no ink)", |r| no_ink(r, 0)),
    spec("FS S", Kanji, "space multi-byte characters by {left} and {right} units", |r| Ok(Text(TextSetting::WideSpacing(r.number()?, r.number()?)))),
    spec("FS W", Kanji, "double-size multi-byte characters {off|on}", |r| {
        r.low_bit().map(|is_on| Text(TextSetting::WideModes { double_width: is_on, double_height: is_on, underline: None }))
    }),
    spec("FS a", Epson, "handle a cheque (no ink)", |r| r.byte().and_then(|x| no_ink(r, usize::from(x == b'0')))),
    spec("FS b", Epson, "send a cheque's reading again (no ink)", |r| no_ink(r, 0)),
    spec("FS c", Epson, "clean the cheque reader (no ink)", |r| no_ink(r, 0)),
    spec("FS g 1", Extended, "write {data} to user memory at address {a}", |r| {
        let address = user_address(r)?;
        let length = r.size((USER_MEMORY_BYTES - address) as u32)? as usize;
        let data = &r.ahead()[..r.ahead().len().min(length)];
        match data.iter().position(|&byte| byte < 32) {
            Some(at) => Err(bad(r.take(at + 1)?[at], "data bytes from 32 to 255")),
            None => r.take(length).map(|data| Command::WriteUserMemory(address, r.show_data(data))),
        }
    }),
    spec("FS g 2", Extended, "send user memory from address {a}, {n} bytes", |r| {
        let address = user_address(r)?;
        let length = r.within16(1..=(USER_MEMORY_BYTES - address).min(80) as u32)? as usize;
        Ok(Command::Query(Query::UserMemory { address, length }))
    }),
    spec("FS p", Basic, "print logo {n}{| at double width| at double height| at double size}", |r| {
        Ok(Do(Action::PrintLogo(r.within(1..=255)?, r.scale()?)))
    }),
    spec("FS q", Basic, "replace the stored logos with {n}, and reset", |r| logos(r).map(Command::DefineLogos)),
];

#[rustfmt::skip]
const ENCODING: &[Row] = &[
    spec("FS ( C 48", Epson, "text is {in code pages|UTF-8}", |r| {
        let mode = checked(digit_value(r.byte()?), 1..=2)?;
        Ok(Do(Action::Utf8(r.show(mode == 2))))
    }),
    spec("FS ( C 60", Epson, "rank the fonts for UTF-8 (no ink)", |r| no_ink(r, 2)),
];

#[rustfmt::skip]
const AUTOMATIC_LOGOS: &[Row] = &[
    spec("FS ( E 62", Epson, "print a logo atop every receipt (not drawn)", |_| Ok(Do(Action::NotDrawn("automatic logos")))),
    spec("FS ( E 63", Epson, "print a logo below every receipt (not drawn)", |_| Ok(Do(Action::NotDrawn("automatic logos")))),
    spec("FS ( E", Epson, "set up automatic logos (no ink)", |r| no_ink(r, 0)),
];

#[rustfmt::skip]
const EXTENDED_STATUS: &[Row] = &[
    spec("FS ( e 51", Epson, "extended automatic status {off|on}", |r| r.byte().map(|n| Command::Query(Query::ExtendedStatus(r.show(n & 8 != 0))))),
];

fn user_address(r: &mut Reader<'_, '_>) -> Result<usize, Stop> {
    r.expect(&[0])?;
    let address = checked(
        u32::from_le_bytes(r.array()?),
        0..=USER_MEMORY_BYTES as u32 - 1,
    )?;
    Ok(r.show(address) as usize)
}
