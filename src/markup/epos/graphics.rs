//! Images, logos, rules and the layout of a page.

use super::state::{Ink, State};
use super::text::{align, ink};
use crate::markup::content::{Depth, base64, picture};
use crate::markup::document::{DocumentStep, XmlElement};
use crate::markup::reading::{ElementReader, ElementResult, missing};
use crate::message::advice::Advice;
use crate::printer::{HorizontalRule, Stroke};
use crate::receipt::diagnostic::Code;

// These are functions of `GS ( Q`.
pub(super) const LINE: u8 = 48;
pub(super) const RECTANGLE: u8 = 49;
const STYLES: &[&str] = &[
    "thin",
    "medium",
    "thick",
    "thin_double",
    "medium_double",
    "thick_double",
];

pub(super) fn image(reading: &mut ElementReader, state: &State) -> ElementResult {
    let modes = [("mono", Depth::Mono), ("gray16", Depth::Gray)];
    let depth = reading.choice("mode", &modes)?.unwrap_or(Depth::Mono);
    let ink = ink(reading)?.unwrap_or_default();
    align(reading, state)?;
    let (code, why) = if depth == Depth::Gray && state.is_on_page {
        let why = Advice::new("mode=\"gray16\" does not print on a page")
            .fix("send the image as mono")
            .sets("mode", "mono");
        (Code::WrongMode, why)
    } else if ink == Ink::None {
        let why = Advice::new("an image with color=\"none\" is left out")
            .fix("give color=\"color_1\"")
            .sets("color", "color_1");
        (Code::UnprintedData, why)
    } else {
        return picture(reading, depth, ink == Ink::Second);
    };
    reading.dots("width")?;
    reading.dots("height")?;
    base64(reading)?;
    reading.report(code, why);
    Ok(())
}

pub(super) fn logo(reading: &mut ElementReader, state: &State) -> ElementResult {
    let mut key = [0; 2];
    for (byte, name) in key.iter_mut().zip(["key1", "key2"]) {
        let number = reading.number(name, 0..=u8::MAX)?;
        *byte = number.ok_or_else(|| missing(name))?;
    }
    align(reading, state)?;
    if key.iter().all(|byte| (32..=126).contains(byte)) {
        reading.send(&[b"\x1d(L\x06\x000E", &key, &[1, 1]]);
    } else {
        reading.report(
            Code::MissingImage,
            Advice::new("no logo can be stored under this key")
                .fix("give key1 and key2 from 32 to 126"),
        );
    }
    Ok(())
}

/// The style as `GS ( Q` numbers it, from 1.
fn style(reading: &mut ElementReader) -> ElementResult<u8> {
    Ok(reading.index("style", STYLES)?.unwrap_or(0) + 1)
}

pub(super) fn horizontal_rule(reading: &mut ElementReader) -> ElementResult {
    let rule = HorizontalRule {
        from_dots: reading.dots("x1")?.into(),
        to_dots: reading.dots("x2")?.into(),
        stroke: Stroke::numbered(style(reading)?),
    };
    reading.push(DocumentStep::DoubtSupport);
    reading.push(DocumentStep::Rules(vec![rule]));
    Ok(())
}

/// Rules that follow each other share one line, which the last of them prints.
pub(super) fn share_line(previous: Option<&mut XmlElement>, element: &mut XmlElement) {
    if let Some(DocumentStep::Rules(rules)) = element.steps.last_mut()
        && let Some(previous) = previous
        && let Some(DocumentStep::Rules(earlier)) = previous.steps.last_mut()
    {
        earlier.append(rules);
        std::mem::swap(earlier, rules);
        previous.steps.pop();
    }
}

pub(super) fn vertical_rule(reading: &mut ElementReader, begins: bool) -> ElementResult {
    let x = reading.dots("x")?.to_le_bytes();
    let style = style(reading)?;
    reading.send(&[b"\x1d(Q\x06\x003", &x, &[begins.into(), 1, style]]);
    reading.push(DocumentStep::DoubtSupport);
    Ok(())
}

pub(super) fn page_rule(reading: &mut ElementReader, function: u8) -> ElementResult {
    let corners = distances(reading, ["x1", "y1", "x2", "y2"])?;
    let style = style(reading)?;
    reading.send(&[b"\x1d(Q\x0b\x00", &[function], &corners, &[1, style]]);
    Ok(())
}

pub(super) fn area(reading: &mut ElementReader) -> ElementResult {
    let area = distances(reading, ["x", "y", "width", "height"])?;
    reading.send(&[b"\x1bW", &area]);
    Ok(())
}

pub(super) fn direction(reading: &mut ElementReader) -> ElementResult {
    let directions = [
        "left_to_right",
        "bottom_to_top",
        "right_to_left",
        "top_to_bottom",
    ];
    let direction = reading.index("dir", &directions)?;
    reading.send(&[b"\x1bT", &[direction.ok_or_else(|| missing("dir"))?]]);
    Ok(())
}

pub(super) fn position(reading: &mut ElementReader) -> ElementResult {
    let x = reading.dots("x")?.to_le_bytes();
    let y = reading.dots("y")?.to_le_bytes();
    reading.send(&[b"\x1d$", &y]);
    reading.send(&[b"\x1b$", &x]);
    Ok(())
}

/// Four distances as a command's parameters.
fn distances(reading: &mut ElementReader, names: [&'static str; 4]) -> ElementResult<Vec<u8>> {
    let mut bytes = Vec::new();
    for name in names {
        bytes.extend(reading.dots(name)?.to_le_bytes());
    }
    Ok(bytes)
}

pub(super) fn turn(reading: &mut ElementReader, state: &mut State, begins: bool) {
    if state.is_turning == begins {
        reading.report(
            Code::WrongMode,
            Advice::new("it has no partner and does nothing")
                .fix("pair each <rotate-begin/> with one <rotate-end/>"),
        );
    } else if begins {
        reading.push(DocumentStep::BeginTurn);
    } else {
        reading.push(DocumentStep::EndTurn);
    }
    state.is_turning = begins;
}
