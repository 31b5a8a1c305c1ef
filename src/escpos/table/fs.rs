//! Commands that begin with FS.

use super::row::{EscPosRow, FS, ParsedEscPos, no_ink};
use crate::command::{
    ParameterError, Reader, checked, digit_value, functions, logos, out_of_range, print_logo, spec,
    with_data,
};
use crate::escpos::command::EscPosCommand::{self, Do, Text};
use crate::escpos::command::{EscPosTextSetting, Query};
use crate::memory::USER_MEMORY_BYTES;
use crate::printer::{Action, DotOrder};
use crate::profile::CommandSet::{Basic, Epson, Extended, Kanji};
use crate::profile::MultibyteSelect;
use crate::text::Coding;

pub(super) const TABLE: &[EscPosRow] = &[
    spec(
        "FS !",
        Kanji,
        "multi-byte characters: double width {off|on}, double height {off|on}, \
         underline {off|on}",
        |reader| {
            let n = reader.byte()?;
            let [double_width, double_height, underline] =
                [2, 3, 7].map(|bit| reader.show(n >> bit & 1 == 1));
            Ok(Text(EscPosTextSetting::WideModes {
                double_width,
                double_height,
                underline: Some(underline),
            }))
        },
    ),
    spec("FS &", Kanji, "multi-byte text on", |_| {
        Ok(Text(EscPosTextSetting::Multibyte(true)))
    }),
    functions(
        "FS ( A",
        2,
        &[spec(
            "FS ( A 48",
            Kanji,
            "choose the multi-byte font (only the first is drawn)",
            |reader| match digit_value(reader.byte()?) {
                0 => no_ink(reader, 0),
                _ => Ok(Do(Action::NotDrawn("the smaller multi-byte fonts"))),
            },
        )],
    ),
    functions("FS ( C", 2, ENCODING),
    functions("FS ( E", 2, AUTOMATIC_LOGOS),
    functions("FS ( e", 2, EXTENDED_STATUS),
    spec(
        "FS (",
        Basic,
        "labels, marks and cheques (no ink; feeds are not drawn)",
        |reader| super::gs_functions::other(reader, FS),
    ),
    spec(
        "FS -",
        Kanji,
        "underline multi-byte characters: {off|1 dot thick|2 dots thick}",
        |reader| Ok(Text(EscPosTextSetting::WideUnderline(reader.digit(2)?))),
    ),
    spec("FS .", Kanji, "multi-byte text off", |_| {
        Ok(Text(EscPosTextSetting::Multibyte(false)))
    }),
    spec(
        "FS 2",
        Kanji,
        "define a {w}x{h} multi-byte character",
        |reader| {
            let code = u16::from_be_bytes(reader.array()?);
            Ok(Text(EscPosTextSetting::DefineWideGlyph(
                code,
                reader.picture(DotOrder::Columns, 24, 24)?,
            )))
        },
    ),
    spec(
        "FS ?",
        Kanji,
        "forget a user-defined multi-byte character",
        |reader| {
            Ok(Text(EscPosTextSetting::ForgetWideGlyph(
                u16::from_be_bytes(reader.array()?),
            )))
        },
    ),
    spec(
        "FS C",
        Kanji,
        "choose the coding of multi-byte text, {name}",
        |reader| code_system(reader),
    ),
    spec(
        "FS L",
        Epson,
        "enter double-density page mode (not drawn)",
        |_| Ok(Do(Action::NotDrawn("a page of double density"))),
    ),
    spec(
        "FS S",
        Kanji,
        "space multi-byte characters by {left} and {right} units",
        |reader| {
            Ok(Text(EscPosTextSetting::WideSpacing {
                left: reader.number()?,
                right: reader.number()?,
            }))
        },
    ),
    spec(
        "FS W",
        Kanji,
        "double-size multi-byte characters {off|on}",
        |reader| {
            let is_on = reader.low_bit()?;
            Ok(Text(EscPosTextSetting::WideModes {
                double_width: is_on,
                double_height: is_on,
                underline: None,
            }))
        },
    ),
    spec(
        "FS a",
        Epson,
        "handle a cheque (no ink)",
        |reader| match reader.byte()? {
            b'0' => no_ink(reader, 1),
            _ => no_ink(reader, 0),
        },
    ),
    spec(
        "FS b",
        Epson,
        "send a cheque's reading again (no ink)",
        |reader| no_ink(reader, 0),
    ),
    spec(
        "FS c",
        Epson,
        "clean the cheque reader (no ink)",
        |reader| no_ink(reader, 0),
    ),
    spec(
        "FS g 1",
        Extended,
        "write {data} to user memory at address {a}",
        |reader| {
            let address = user_address(reader)?;
            let length = reader.size((USER_MEMORY_BYTES - address) as u32)? as usize;
            let data = &reader.ahead()[..reader.ahead().len().min(length)];
            match data.iter().position(|&byte| byte < 32) {
                Some(at) => Err(out_of_range(
                    reader.take(at + 1)?[at],
                    "data bytes from 32 to 255",
                )),
                None => {
                    let data = reader.take(length)?;
                    reader.show_data(data);
                    Ok(EscPosCommand::WriteUserMemory { address, data })
                }
            }
        },
    ),
    spec(
        "FS g 2",
        Extended,
        "send user memory from address {a}, {n} bytes",
        |reader| {
            let address = user_address(reader)?;
            let length =
                reader.within16(1..=(USER_MEMORY_BYTES - address).min(80) as u32)? as usize;
            Ok(EscPosCommand::Query(Query::UserMemory { address, length }))
        },
    ),
    spec(
        "FS p",
        Basic,
        "print logo {n}{| at double width| at double height| at double size}",
        |reader| print_logo(reader).map(Do),
    ),
    with_data(
        "FS q",
        Basic,
        "replace the stored logos with {n}, and reset",
        |reader| logos(reader).map(EscPosCommand::DefineLogos),
    ),
];

const ENCODING: &[EscPosRow] = &[
    spec(
        "FS ( C 48",
        Epson,
        "text is {in code pages|UTF-8}",
        |reader| {
            let mode = checked(digit_value(reader.byte()?), 1..=2)?;
            Ok(Do(Action::Utf8(reader.show(mode == 2))))
        },
    ),
    spec(
        "FS ( C 60",
        Epson,
        "rank the fonts for UTF-8 (no ink)",
        |reader| no_ink(reader, 2),
    ),
];

const AUTOMATIC_LOGOS: &[EscPosRow] = &[
    spec(
        "FS ( E 62",
        Epson,
        "print a logo atop every receipt (not drawn)",
        |_| Ok(Do(Action::NotDrawn("automatic logos"))),
    ),
    spec(
        "FS ( E 63",
        Epson,
        "print a logo below every receipt (not drawn)",
        |_| Ok(Do(Action::NotDrawn("automatic logos"))),
    ),
    spec(
        "FS ( E",
        Epson,
        "set up automatic logos (no ink)",
        |reader| no_ink(reader, 0),
    ),
];

const EXTENDED_STATUS: &[EscPosRow] = &[spec(
    "FS ( e 51",
    Epson,
    "extended automatic status {off|on}",
    |reader| {
        let is_on = reader.byte()? & 8 != 0;
        Ok(EscPosCommand::Query(Query::ExtendedStatus(
            reader.show(is_on),
        )))
    },
)];

/// Epson and Sunmi give the same numbers different meanings.
fn code_system<'a>(reader: &mut Reader<'a, '_>) -> ParsedEscPos<'a> {
    const SUNMI_UTF8: u8 = 255;
    let maker = reader.framing.profile.multibyte_select;
    let byte = reader.peek()?;
    let sunmi_coding = match byte {
        _ if maker == MultibyteSelect::Epson => None,
        0 => Some(Coding::Gb18030),
        1 => Some(Coding::Big5),
        2 => Some(Coding::EucKr),
        SUNMI_UTF8 => Some(Coding::Utf8),
        _ => None,
    };
    let is_sunmi = maker == MultibyteSelect::Sunmi || byte == SUNMI_UTF8;
    if is_sunmi && let Some(coding) = sunmi_coding {
        reader.byte()?;
        reader.show_name(coding.name());
        return Ok(Text(EscPosTextSetting::SunmiCoding(coding)));
    }
    let is_shift_jis = reader.digit(2)? > 0;
    reader.show_name(match (byte, sunmi_coding) {
        (0, Some(_)) => "JIS, or on a Sunmi GB18030",
        (1, Some(_)) => "Shift-JIS, or on a Sunmi Big5",
        (_, Some(_)) => "Shift-JIS, or on a Sunmi EUC-KR",
        (_, None) if is_shift_jis => "Shift-JIS",
        (_, None) => "JIS",
    });
    Ok(Text(EscPosTextSetting::ShiftJis {
        is_on: is_shift_jis,
        sunmi_coding,
    }))
}

fn user_address(reader: &mut Reader<'_, '_>) -> Result<usize, ParameterError> {
    reader.expect(&[0])?;
    let address = checked(
        u32::from_le_bytes(reader.array()?),
        0..=USER_MEMORY_BYTES as u32 - 1,
    )?;
    Ok(reader.show(address) as usize)
}
