//! WebPRNT's symbols, pictures and devices. The defaults are guesses.

use crate::markup::content::{Depth, base64, picture, symbol_data};
use crate::markup::document::{DocumentStep, Role};
use crate::markup::reading::{ElementReader, ElementResult, missing};
use crate::message::advice::Advice;
use crate::printer::Stroke;
use crate::receipt::diagnostic::Code;

/// In the order of their numbers in `ESC b`.
const SYMBOLOGIES: &[&str] = &[
    "UPCE", "UPCA", "JAN8", "JAN13", "Code39", "ITF", "Code128", "Code93", "NW7",
];
/// Each width, with its mode in `ESC b`.
const BAR_WIDTHS: &[(&str, u8)] = &[
    ("width2", 1),
    ("width3", 2),
    ("width4", 3),
    ("width_mode1", 1),
    ("width_mode2", 2),
    ("width_mode3", 3),
    ("width_mode4", 4),
    ("width_mode5", 5),
    ("width_mode6", 6),
    ("width_mode7", 7),
    ("width_mode8", 8),
    ("width_mode9", 9),
];
const BAR_HEIGHT_DOTS: u8 = 40;
/// This byte ends a barcode's data.
const RS: u8 = 0x1e;
const LONGEST_BARCODE_BYTES: usize = 255;
const LONGEST_QR_BYTES: usize = 7089;
const LONGEST_PDF417_BYTES: usize = 1024;
const PULSE_MS: u16 = 200;

pub(super) fn cut(reading: &mut ElementReader) -> ElementResult {
    let feeds = reading.flag("feed")?.unwrap_or(false);
    let kind = reading.index("type", &["full", "partial"])?.unwrap_or(0);
    reading.send(&[b"\x1bd", &[2 * u8::from(feeds) + kind]]);
    Ok(())
}

pub(super) fn barcode(reading: &mut ElementReader) -> ElementResult {
    let symbology = reading.index("symbology", SYMBOLOGIES)?;
    let symbology = symbology.ok_or_else(|| missing("symbology"))?;
    let mode = reading.choice("width", BAR_WIDTHS)?.unwrap_or(1);
    let layout = 1 + u8::from(reading.flag("hri")?.unwrap_or(false));
    let height_dots = reading.number("height", 1..=u8::MAX)?;
    let Some(data) = symbol_data(reading, LONGEST_BARCODE_BYTES)? else {
        return Ok(());
    };
    if data.contains(&RS) {
        let advice = Advice::new("\\x1e ends a barcode's data, so it is not printed")
            .fix("leave that byte out");
        reading.report(Code::SymbolData, advice);
        return Ok(());
    }
    let settings = [
        symbology,
        layout,
        mode,
        height_dots.unwrap_or(BAR_HEIGHT_DOTS),
    ];
    // Only the width can be out of range, as some symbologies have fewer modes.
    reading.command(
        Role::Essential,
        "width",
        &[b"\x1bb", &settings, &data, &[RS]],
    );
    Ok(())
}

pub(super) fn qr_code(reading: &mut ElementReader) -> ElementResult {
    let model = reading.index("model", &["model1", "model2"])?.unwrap_or(1) + 1;
    let level = reading.index("level", &["level_l", "level_m", "level_q", "level_h"])?;
    let cell_dots = reading.number("cell", 1..=8)?.unwrap_or(3);
    let Some(data) = symbol_data(reading, LONGEST_QR_BYTES)? else {
        return Ok(());
    };
    reading.send(&[b"\x1b\x1dyS0", &[model]]);
    reading.send(&[b"\x1b\x1dyS1", &[level.unwrap_or(0)]]);
    reading.send(&[b"\x1b\x1dyS2", &[cell_dots]]);
    reading.send(&[b"\x1b\x1dyD1\0", &(data.len() as u16).to_le_bytes(), &data]);
    reading.send(&[b"\x1b\x1dyP"]);
    Ok(())
}

pub(super) fn pdf417(reading: &mut ElementReader) -> ElementResult {
    let levels = [
        "level0", "level1", "level2", "level3", "level4", "level5", "level6", "level7", "level8",
    ];
    let level = reading.index("level", &levels)?.unwrap_or(1);
    let rows = reading.number("line", 0..=90)?.unwrap_or(0);
    let columns = reading.number("column", 0..=30)?.unwrap_or(0);
    let module_dots = reading.number("module", 1..=8)?.unwrap_or(2);
    let row_modules = reading.number("aspect", 1..=8)?.unwrap_or(3);
    if matches!(rows, 1 | 2) {
        return Err(reading.invalid("line", "0, or 3 to 90"));
    }
    let Some(data) = symbol_data(reading, LONGEST_PDF417_BYTES)? else {
        return Ok(());
    };
    let shape = match (rows, columns) {
        // With neither given, the symbol is twice as wide as it is tall.
        (0, 0) => [0, 1, 2],
        _ => [1, rows, columns],
    };
    reading.command(Role::Essential, "line", &[b"\x1b\x1dxS0", &shape]);
    reading.send(&[b"\x1b\x1dxS1", &[level]]);
    reading.send(&[b"\x1b\x1dxS2", &[module_dots]]);
    reading.send(&[b"\x1b\x1dxS3", &[row_modules]]);
    reading.send(&[b"\x1b\x1dxD", &(data.len() as u16).to_le_bytes(), &data]);
    reading.send(&[b"\x1b\x1dxP"]);
    Ok(())
}

pub(super) fn image(reading: &mut ElementReader) -> ElementResult {
    picture(reading, Depth::Mono, false)
}

pub(super) fn logo(reading: &mut ElementReader) -> ElementResult {
    let number = reading.number("number", 1..=u8::MAX)?.unwrap_or(1);
    let wide = reading.index("width", &["single", "double"])?.unwrap_or(0);
    let tall = reading.index("height", &["single", "double"])?.unwrap_or(0);
    reading.send(&[b"\x1b\x1cp", &[number, 2 * tall + wide]]);
    Ok(())
}

pub(super) fn rule(reading: &mut ElementReader) -> ElementResult {
    let styles = [
        "thin",
        "medium",
        "thick",
        "double_thin",
        "double_medium",
        "double_thick",
    ];
    let style = reading.index("thickness", &styles)?.unwrap_or(1);
    let width_dots = reading.number("width", 1..=u16::MAX)?;
    reading.push(DocumentStep::Separator {
        stroke: Stroke::numbered(style + 1),
        width_dots: width_dots.map_or(u32::MAX, u32::from),
    });
    Ok(())
}

pub(super) fn drawer(reading: &mut ElementReader) -> ElementResult {
    let channel = reading.number("channel", 1..=2)?.unwrap_or(1);
    let mut hundredths = [0; 2];
    for (time, name) in hundredths.iter_mut().zip(["on", "off"]) {
        let ms = reading.number(name, 0..=u16::MAX)?.unwrap_or(PULSE_MS);
        *time = (ms / 10).clamp(1, 127) as u8;
    }
    if channel == 1 {
        reading.send(&[b"\x1b\x07", &hundredths]);
        reading.send(&[b"\x07"]);
    } else {
        reading.send(&[b"\x1a"]);
    }
    Ok(())
}

pub(super) fn sound(reading: &mut ElementReader) -> ElementResult {
    let channel = reading.number("channel", 1..=2)?.unwrap_or(1);
    let repeat = reading.number("repeat", 1..=20)?.unwrap_or(1);
    reading.send(&[b"\x1b\x1d\x19\x12", &[channel, repeat, 0]]);
    Ok(())
}

pub(super) fn raw(reading: &mut ElementReader) -> ElementResult {
    let bytes = base64(reading)?;
    reading.push(DocumentStep::Raw(bytes));
    Ok(())
}
