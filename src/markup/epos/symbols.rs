//! `<barcode>` and `<symbol>`. Their sizes and levels last until they are changed.

use std::ops::RangeInclusive;

use super::state::{Levels, State};
use super::text::{FONTS, align, rotate};
use crate::markup::content::symbol_data;
use crate::markup::document::Role;
use crate::markup::reading::{ElementReader, ElementResult, missing};
use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;

const CODE39: u8 = 69;
/// Each type, with its number in `GS k`.
const BARCODES: &[(&str, u8)] = &[
    ("upc_a", 65),
    ("upc_e", 66),
    ("ean13", 67),
    ("jan13", 67),
    ("ean8", 68),
    ("jan8", 68),
    ("code39", CODE39),
    ("itf", 70),
    ("codabar", 71),
    ("code93", 72),
    ("code128", 73),
    ("gs1_128", 74),
    ("gs1_databar_omnidirectional", 75),
    ("gs1_databar_truncated", 76),
    ("gs1_databar_limited", 77),
    ("gs1_databar_expanded", 78),
    ("code128_auto", 79),
];
const LONGEST_BARCODE_BYTES: usize = 255;
const LONGEST_SYMBOL_BYTES: usize = 65_532;

/// The families of `GS ( k`, by their numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Pdf417 = 48,
    Qr = 49,
    MaxiCode = 50,
    DataBar = 51,
    Aztec = 53,
    DataMatrix = 54,
}

#[derive(Clone, Copy)]
struct Kind {
    family: Family,
    /// The function that chooses this member of the family, and its parameters.
    choice: &'static [u8],
}

const fn kind(family: Family, choice: &'static [u8]) -> Kind {
    Kind { family, choice }
}

const SYMBOLS: &[(&str, Kind)] = &[
    ("pdf417_standard", kind(Family::Pdf417, &[70, 0])),
    ("pdf417_truncated", kind(Family::Pdf417, &[70, 1])),
    ("qrcode_model_1", kind(Family::Qr, &[65, 49, 0])),
    ("qrcode_model_2", kind(Family::Qr, &[65, 50, 0])),
    ("qrcode_micro", kind(Family::Qr, &[65, 51, 0])),
    ("maxicode_mode_2", kind(Family::MaxiCode, &[65, 50])),
    ("maxicode_mode_3", kind(Family::MaxiCode, &[65, 51])),
    ("maxicode_mode_4", kind(Family::MaxiCode, &[65, 52])),
    ("maxicode_mode_5", kind(Family::MaxiCode, &[65, 53])),
    ("maxicode_mode_6", kind(Family::MaxiCode, &[65, 54])),
    ("gs1_databar_stacked", kind(Family::DataBar, &[])),
    (
        "gs1_databar_stacked_omnidirectional",
        kind(Family::DataBar, &[]),
    ),
    ("gs1_databar_expanded_stacked", kind(Family::DataBar, &[])),
    ("azteccode_fullrange", kind(Family::Aztec, &[66, 0, 0])),
    ("azteccode_compact", kind(Family::Aztec, &[66, 1, 0])),
    (
        "datamatrix_square",
        kind(Family::DataMatrix, &[66, 0, 0, 0]),
    ),
    (
        "datamatrix_rectangle_8",
        kind(Family::DataMatrix, &[66, 1, 8, 0]),
    ),
    (
        "datamatrix_rectangle_12",
        kind(Family::DataMatrix, &[66, 1, 12, 0]),
    ),
    (
        "datamatrix_rectangle_16",
        kind(Family::DataMatrix, &[66, 1, 16, 0]),
    ),
];

// These are functions of `GS ( k`.
const COLUMNS: u8 = 65;
const MODULE: u8 = 67;
const ROW_HEIGHT: u8 = 68;
const LEVEL: u8 = 69;
const STORE: u8 = 80;
const PRINT: u8 = 81;

pub(super) fn barcode(reading: &mut ElementReader, state: &State) -> ElementResult {
    let number = reading.choice("type", BARCODES)?;
    let number = number.ok_or_else(|| missing("type"))?;
    let text_place = reading.index("hri", &["none", "above", "below", "both"])?;
    reading.set("hri", b"\x1dH", text_place);
    let font = reading.choice("font", FONTS)?;
    reading.set("font", b"\x1df", font);
    let narrow_dots = size(reading, "width", 2..=6)?;
    reading.set("width", b"\x1dw", narrow_dots);
    let height_dots = size(reading, "height", 1..=255)?;
    reading.set("height", b"\x1dh", height_dots);
    align(reading, state)?;
    rotate(reading, state)?;

    let Some(data) = symbol_data(reading, LONGEST_BARCODE_BYTES)? else {
        return Ok(());
    };
    if number == CODE39 && matches!(&data[..], [_, inner @ .., _] if inner.contains(&b'*')) {
        reading.report(
            Code::SymbolData,
            Advice::new("* ends a CODE39 barcode, so the data after it is lost")
                .fix("leave it out"),
        );
    }
    let command: [&[u8]; 3] = [b"\x1dk", &[number, data.len() as u8], &data];
    reading.command(Role::Barcode, "type", &command);
    Ok(())
}

/// Clients send 0 for a size that they do not care about, and any other number unchecked.
fn size(
    reading: &mut ElementReader,
    name: &'static str,
    range: RangeInclusive<u8>,
) -> ElementResult<Option<u8>> {
    let Some(size @ 1..) = reading.number(name, 0..=u16::MAX)? else {
        return Ok(None);
    };
    let size = u8::try_from(size).ok().filter(|size| range.contains(size));
    if size.is_none() {
        report_ignored(
            reading,
            name,
            &format!("{} to {}", range.start(), range.end()),
        );
    }
    Ok(size)
}

fn report_ignored(reading: &mut ElementReader, name: &'static str, allowed: &str) {
    let advice = Advice::new(format!(
        "{} is out of range for {} and is ignored",
        reading.written(name),
        reading.written("type")
    ))
    .fix(format!("give {allowed}"))
    .sets(name, None);
    reading.report(Code::OutOfRange, advice);
}

pub(super) fn symbol(reading: &mut ElementReader, state: &mut State) -> ElementResult {
    let kind = reading.choice("type", SYMBOLS)?;
    let Kind { family, choice } = kind.ok_or_else(|| missing("type"))?;
    align(reading, state)?;
    rotate(reading, state)?;
    reading.ignore(&["level", "width", "height", "size"]);
    let Some(data) = symbol_data(reading, LONGEST_SYMBOL_BYTES)? else {
        return Ok(());
    };
    if !choice.is_empty() {
        call(reading, family, choice);
    }
    set_level(reading, family, &mut state.levels)?;
    set_sizes(reading, family)?;
    if family == Family::Qr && !reading.content()?.is_ascii() {
        reading.report(
            Code::AssumedMultibyte,
            Advice::new(
                "the QR code's text is encoded as UTF-8, where a printer may use Shift-JIS",
            )
            .fix("to be sure, write its bytes as \\xNN"),
        );
    }
    call(reading, family, &[&[STORE, b'0'], &data[..]].concat());
    call(reading, family, &[PRINT, b'0']);
    Ok(())
}

/// Sends a function of `GS ( k` with its parameters.
fn call(reading: &mut ElementReader, family: Family, function: &[u8]) {
    let length = (1 + function.len() as u16).to_le_bytes();
    let command: [&[u8]; 4] = [b"\x1d(k", &length, &[family as u8], function];
    reading.command(Role::Essential, "type", &command);
}

fn set_sizes(reading: &mut ElementReader, family: Family) -> ElementResult {
    let module_range = match family {
        Family::Qr => 1..=16,
        Family::Pdf417 => 2..=8,
        Family::Aztec | Family::DataMatrix => 2..=16,
        // These are not drawn.
        Family::MaxiCode | Family::DataBar => return Ok(()),
    };
    if let Some(dots) = size(reading, "width", module_range)? {
        call(reading, family, &[MODULE, dots]);
    }
    if family == Family::Pdf417 {
        if let Some(modules) = size(reading, "height", 2..=8)? {
            call(reading, family, &[ROW_HEIGHT, modules]);
        }
        if reading.attribute("size").is_some() {
            let columns = size(reading, "size", 1..=30)?.unwrap_or(0);
            call(reading, family, &[COLUMNS, columns]);
        }
    }
    Ok(())
}

/// A value of `level`, which may be one for another family.
enum Level {
    Unchanged,
    Default,
    Letter(u8),
    Digit(u8),
    Percent(u8),
}

fn level(reading: &mut ElementReader) -> ElementResult<Level> {
    let Some(value) = reading.attribute("level") else {
        return Ok(Level::Unchanged);
    };
    Ok(match value.strip_prefix("level_").map(str::as_bytes) {
        Some(b"l") => Level::Letter(0),
        Some(b"m") => Level::Letter(1),
        Some(b"q") => Level::Letter(2),
        Some(b"h") => Level::Letter(3),
        Some(&[digit @ b'0'..=b'8']) => Level::Digit(digit - b'0'),
        None if value == "default" => Level::Default,
        None if let Ok(percent) = value.parse() => Level::Percent(percent),
        _ => {
            let allowed = "default, level_l, level_m, level_q, level_h, level_0 to level_8, \
                           or a percentage";
            return Err(reading.invalid("level", allowed));
        }
    })
}

fn set_level(reading: &mut ElementReader, family: Family, levels: &mut Levels) -> ElementResult {
    let default = Levels::default();
    match (family, level(reading)?) {
        (Family::MaxiCode | Family::DataBar | Family::DataMatrix, _) | (_, Level::Unchanged) => {}
        (Family::Qr, Level::Default) => levels.qr = default.qr,
        (Family::Qr, Level::Letter(level)) => levels.qr = level,
        (Family::Qr, _) => report_ignored(reading, "level", "level_l, level_m, level_q or level_h"),
        (Family::Pdf417, Level::Default) => levels.pdf417 = default.pdf417,
        (Family::Pdf417, Level::Digit(level)) => levels.pdf417 = level,
        (Family::Pdf417, _) => report_ignored(reading, "level", "level_0 to level_8"),
        (Family::Aztec, Level::Default) => levels.aztec_percent = default.aztec_percent,
        (Family::Aztec, Level::Percent(percent @ 5..=95)) => levels.aztec_percent = percent,
        (Family::Aztec, _) => report_ignored(reading, "level", "5 to 95"),
    }
    match family {
        Family::Qr => call(reading, family, &[LEVEL, b'0' + levels.qr]),
        Family::Pdf417 => call(reading, family, &[LEVEL, b'0', b'0' + levels.pdf417]),
        Family::Aztec => call(reading, family, &[LEVEL, levels.aztec_percent]),
        Family::MaxiCode | Family::DataBar | Family::DataMatrix => {}
    }
    Ok(())
}
