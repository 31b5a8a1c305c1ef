//! `<text>` and `<feed>`. Their attributes are settings, which last until they are changed.

use encoding_rs::{BIG5, EUC_KR, EncoderResult, Encoding, GBK, SHIFT_JIS};

use super::state::{EposTextSettings, Ink, Script, State};
use crate::markup::content::{self, TextRuns};
use crate::markup::document::{DocumentStep, Role};
use crate::markup::reading::{ElementReader, ElementResult};
use crate::message::advice::Advice;
use crate::message::escape::quote;
use crate::receipt::diagnostic::Code;
use crate::text::{Coding, is_wide};

pub(super) const FONTS: &[(&str, u8)] = &[
    ("font_a", 0),
    ("font_b", 1),
    ("font_c", 2),
    ("font_d", 3),
    ("font_e", 4),
    ("special_a", 97),
    ("special_b", 98),
];

pub(super) fn text(reading: &mut ElementReader, state: &mut State) -> ElementResult {
    let settings = &mut state.text;
    language(reading, settings);
    size(reading)?;
    let font = reading.choice("font", FONTS)?;
    reading.set("font", b"\x1bM", font);
    for (name, command) in [
        ("smooth", b"\x1db"),
        ("reverse", b"\x1dB"),
        ("em", b"\x1bE"),
    ] {
        let is_on = reading.flag(name)?;
        reading.set(name, command, is_on);
    }
    if let Some(is_on) = reading.flag("ul")? {
        reading.set("ul", b"\x1b-", Some(is_on));
        reading.command(Role::Harmless, "ul", &[b"\x1c-", &[is_on.into()]]);
    }
    if let Some(ink) = ink(reading)? {
        settings.ink = ink;
        reading.set("color", b"\x1br", Some(ink == Ink::Second));
    }
    let line_dots = reading.number("linespc", 0..=u8::MAX)?;
    reading.set("linespc", b"\x1b3", line_dots);
    align(reading, state)?;
    rotate(reading, state)?;
    move_to(reading, state)?;
    print(reading, &state.text)
}

fn language(reading: &mut ElementReader, settings: &mut EposTextSettings) {
    let Some(code) = reading.attribute("lang") else {
        return;
    };
    let (script, national_set) = match code.to_ascii_lowercase().as_str() {
        "ja" | "ja-jp" | "ja-ex" => (Script::Multibyte(Coding::ShiftJis, SHIFT_JIS), 8),
        "ko" | "ko-kr" => (Script::Multibyte(Coding::EucKr, EUC_KR), 13),
        "zh-cn" | "zh-hans" => (Script::Multibyte(Coding::Gb18030, GBK), 15),
        "zh-tw" | "zh-hant" => (Script::Multibyte(Coding::Big5, BIG5), 0),
        "mul" => (Script::Any, 0_u8),
        _ => (Script::SingleByte, 0),
    };
    settings.script = script;
    reading.set("lang", b"\x1bR", Some(national_set));
}

fn size(reading: &mut ElementReader) -> ElementResult {
    let width_factor = factor(reading, "width", "dw")?;
    let height_factor = factor(reading, "height", "dh")?;
    if width_factor.is_some() || height_factor.is_some() {
        reading.push(DocumentStep::Size {
            width_factor,
            height_factor,
        });
    }
    Ok(())
}

/// A number beats the flag for doubling.
fn factor(
    reading: &mut ElementReader,
    name: &'static str,
    flag: &'static str,
) -> ElementResult<Option<u8>> {
    let doubling = reading.flag(flag)?.map(|is_double| 1 + u8::from(is_double));
    Ok(reading.number(name, 1..=8)?.or(doubling))
}

pub(super) fn ink(reading: &mut ElementReader) -> ElementResult<Option<Ink>> {
    let colors = [
        ("none", Ink::None),
        ("color_1", Ink::First),
        ("color_2", Ink::Second),
        ("color_3", Ink::Second),
        ("color_4", Ink::Second),
    ];
    reading.choice("color", &colors)
}

/// Text, images and symbols share this one setting.
pub(super) fn align(reading: &mut ElementReader, state: &State) -> ElementResult {
    let alignment = reading.index("align", &["left", "center", "right"])?;
    set_off_page(reading, state, "align", b"\x1ba", alignment);
    Ok(())
}

pub(super) fn rotate(reading: &mut ElementReader, state: &State) -> ElementResult {
    let is_upside_down = reading.flag("rotate")?.map(u8::from);
    set_off_page(reading, state, "rotate", b"\x1b{", is_upside_down);
    Ok(())
}

/// On a page the setting is only kept for later.
fn set_off_page(
    reading: &mut ElementReader,
    state: &State,
    name: &str,
    code: &[u8],
    value: Option<u8>,
) {
    if state.is_on_page && value.is_some_and(|value| value > 0) {
        let advice = Advice::new(format!("{} does nothing on a page", reading.written(name)))
            .fix("use <position> and <direction>");
        reading.report(Code::WrongMode, advice);
    }
    reading.set(name, code, value);
}

fn move_to(reading: &mut ElementReader, state: &State) -> ElementResult {
    if let Some(x) = reading.number("x", 0..=u16::MAX)? {
        reading.command(Role::Setting, "x", &[b"\x1b$", &x.to_le_bytes()]);
    }
    match reading.number("y", 0..=u16::MAX)? {
        Some(y) if state.is_on_page => {
            reading.command(Role::Setting, "y", &[b"\x1d$", &y.to_le_bytes()]);
        }
        Some(_) => reading.report(
            Code::WrongMode,
            Advice::new("y does nothing outside a page")
                .fix("put the text in <page>, or use <feed>"),
        ),
        None => {}
    }
    Ok(())
}

/// The printer finds a code page for each character itself, so most are simply sent as UTF-8.
fn print(reading: &mut ElementReader, settings: &EposTextSettings) -> ElementResult {
    let content = content::text(reading)?;
    let mut runs = TextRuns::default();
    let mut lacking = String::new();
    for character in content.chars() {
        let mut buffer = [0; 4];
        let utf8 = character.encode_utf8(&mut buffer);
        if settings.ink == Ink::None && !character.is_control() {
            let blank = if is_wide(character) { "  " } else { " " };
            runs.add(blank.as_bytes(), Some(Coding::Utf8));
        } else if let Script::Multibyte(coding, encoding) = settings.script
            && let Some(pair) = double_byte(character, encoding)
        {
            runs.add(&pair, Some(coding));
        } else {
            if is_wide(character) && !matches!(settings.script, Script::Any) {
                lacking.push(character);
            }
            runs.add(utf8.as_bytes(), Some(Coding::Utf8));
        }
    }
    if !lacking.is_empty() {
        let advice = Advice::new(format!(
            "the current lang has no {}, so a printer may not print that as tearoff does",
            quote(&lacking)
        ))
        .fix("start the document with <text lang=\"ja\"/>, or ko, zh-cn, zh-tw or mul");
        reading.report(Code::InvalidText, advice);
    }
    runs.print(reading);
    Ok(())
}

/// The code of a character that the multi-byte font draws. Letters and the euro stay narrow.
fn double_byte(character: char, encoding: &'static Encoding) -> Option<[u8; 2]> {
    if character < '\u{2000}' || character == '€' {
        return None;
    }
    let mut code = [0; 4];
    let (result, _, length) = encoding.new_encoder().encode_from_utf8_without_replacement(
        character.encode_utf8(&mut [0; 4]),
        &mut code,
        true,
    );
    (result == EncoderResult::InputEmpty && length == 2).then_some([code[0], code[1]])
}

pub(super) fn feed(reading: &mut ElementReader) -> ElementResult {
    let line_dots = reading.number("linespc", 0..=u8::MAX)?;
    reading.set("linespc", b"\x1b3", line_dots);
    let lines = reading.number("line", 0..=u8::MAX)?;
    reading.set("line", b"\x1bd", lines);
    let dots = reading.number("unit", 0..=u8::MAX)?;
    reading.set("unit", b"\x1bJ", dots);
    let label_places = ["peeling", "cutting", "current_tof", "next_tof"];
    if reading.index("pos", &label_places)?.is_some() {
        let advice = Advice::new(format!(
            "tearoff does not draw the feed to {}, as it has no labels",
            reading.written("pos")
        ))
        .fix("check this part on real paper");
        reading.report(Code::NotDrawn, advice);
    } else if lines.is_none() && dots.is_none() {
        reading.send(&[b"\n"]);
    }
    Ok(())
}
