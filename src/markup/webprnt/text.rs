//! WebPRNT's text, and the elements that place it. Settings last until they are changed.

use crate::markup::content::{self, EscapedPiece, TextRuns, pieces};
use crate::markup::document::Role;
use crate::markup::reading::{ElementReader, ElementResult};
use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;
use crate::text::{CodePage, Coding, Numbering};

const NATIONAL_SETS: &[(&str, u8)] = &[
    ("usa", 0),
    ("france", 1),
    ("germany", 2),
    ("uk", 3),
    ("denmark", 4),
    ("sweden", 5),
    ("italy", 6),
    ("spain", 7),
    ("japan", 8),
    ("norway", 9),
    ("denmark2", 10),
    ("spain2", 11),
    ("latin_america", 12),
    ("korea", 13),
    ("ireland", 14),
    ("legal", 64),
];
/// The numbers in `ESC GS t` of the pages that tearoff knows by other names, or cannot draw.
const OTHER_PAGES: &[(&str, u8)] = &[
    ("cp998", 0),
    ("cp932", 2),
    ("cp874", 21),
    ("cp999", 255),
    ("cp1001", 72),
    ("cp2001", 73),
    ("cp3041", 79),
];

#[derive(Default)]
pub(super) struct WebPrntTextSettings {
    /// The coding of bytes above 127, unless they are in a code page.
    coding: Option<Coding>,
}

pub(super) fn initialise(
    reading: &mut ElementReader,
    settings: &mut WebPrntTextSettings,
) -> ElementResult {
    reading.flag("reset")?;
    reading.flag("print")?;
    reading.send(&[b"\x1b@"]);
    *settings = WebPrntTextSettings::default();
    Ok(())
}

pub(super) fn align(reading: &mut ElementReader) -> ElementResult {
    let position = reading.index("position", &["left", "center", "right"])?;
    reading.set("position", b"\x1b\x1da", position.or(Some(0)));
    Ok(())
}

pub(super) fn feed(reading: &mut ElementReader) -> ElementResult {
    let lines = reading.number("line", 1..=u8::MAX)?;
    reading.set("line", b"\x1ba", lines);
    let dots = reading.number("unit", 1..=u8::MAX)?;
    reading.set("unit", b"\x1bI", dots);
    if lines.is_none() && dots.is_none() {
        reading.send(&[b"\n"]);
    }
    Ok(())
}

pub(super) fn text(
    reading: &mut ElementReader,
    settings: &mut WebPrntTextSettings,
) -> ElementResult {
    for (name, on, off) in [("emphasis", b'E', b'F'), ("invert", b'4', b'5')] {
        let is_on = reading.flag(name)?;
        reading.set(
            name,
            b"\x1b",
            is_on.map(|is_on| if is_on { on } else { off }),
        );
    }
    let is_underlined = reading.flag("underline")?;
    reading.set("underline", b"\x1b-", is_underlined);
    let font = reading.index("font", &["font_a", "font_b"])?;
    reading.set("font", b"\x1b\x1eF", font);
    for (name, command) in [("width", b"\x1bW"), ("height", b"\x1bh")] {
        let times = reading.number(name, 1..=6_u8)?;
        reading.set(name, command, times.map(|times| times - 1));
    }
    let spacings: [(&str, &[u8]); 2] = [("24", b"\x1b0"), ("32", b"\x1bz\x01")];
    if let Some(command) = reading.choice("linespace", &spacings)? {
        reading.command(Role::Setting, "linespace", &[command]);
    }
    let gap_dots = reading.number("characterspace", 0..=7_u8)?;
    reading.set("characterspace", b"\x1b ", gap_dots);
    let national_set = reading.choice("international", NATIONAL_SETS)?;
    reading.set("international", b"\x1bR", national_set);
    code_page(reading, settings)?;
    print(reading, settings)
}

fn code_page(reading: &mut ElementReader, settings: &mut WebPrntTextSettings) -> ElementResult {
    let Some(name) = reading.attribute("codepage") else {
        return Ok(());
    };
    settings.coding = match name {
        "utf8" => Some(Coding::Utf8),
        "shift_jis" => Some(Coding::ShiftJis),
        "gb18030" | "gb2312" => Some(Coding::Gb18030),
        "big5" => Some(Coding::Big5),
        "korea" => Some(Coding::EucKr),
        _ => None,
    };
    if settings.coding.is_none() {
        let allowed = "one of Star's, such as cp437, cp1252, utf8 or shift_jis";
        let number = page_number(name).ok_or_else(|| reading.invalid("codepage", allowed))?;
        reading.set("codepage", b"\x1b\x1dt", Some(number));
    }
    Ok(())
}

fn page_number(name: &str) -> Option<u8> {
    if let Some(&(_, number)) = OTHER_PAGES.iter().find(|(known, _)| *known == name) {
        return Some(number);
    }
    let wanted = CodePage::by_name(name).filter(|page| page.name() == name)?;
    let numbering = Numbering::star();
    (0..=u8::MAX).find(|&number| numbering.page(number) == Some(wanted))
}

fn print(reading: &mut ElementReader, settings: &WebPrntTextSettings) -> ElementResult {
    let content = content::text(reading)?;
    if !content.is_ascii() && settings.coding != Some(Coding::Utf8) {
        reading.report(
            Code::AssumedMultibyte,
            Advice::new(
                "characters beyond ASCII are printed as written, \
                 where a printer may go by codepage",
            )
            .fix_after("; to be sure, ", "give codepage=\"utf8\"")
            .sets("codepage", "utf8")
            .or("write their bytes as \\xNN"),
        );
    }
    let mut runs = TextRuns::default();
    for piece in pieces(&content) {
        match piece {
            EscapedPiece::Byte(byte) => runs.add(&[byte], settings.coding),
            EscapedPiece::Character(character) => {
                runs.add(
                    character.encode_utf8(&mut [0; 4]).as_bytes(),
                    Some(Coding::Utf8),
                );
            }
        }
    }
    runs.print(reading);
    Ok(())
}
