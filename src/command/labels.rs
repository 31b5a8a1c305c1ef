//! Recognises the label languages that are plain text, without mistaking a receipt for one.
//!
//! In a pattern here, `#` stands for a number, and a final `*` for the rest of the line.

#[rustfmt::skip]
const TSPL_SET_UP: &[&str] = &[
    "SIZE #*", "GAP #*", "BLINE #*", "CLS", "DIRECTION #*", "REFERENCE #,*", "OFFSET #*",
    "SPEED #", "DENSITY #", "CODEPAGE *", "SET *", "SHIFT #",
];
#[rustfmt::skip]
const TSPL_DRAWING: &[&str] = &[
    "TEXT #,#,*", "BARCODE #,#,*", "QRCODE #,#,*", "BITMAP #,#,*", "BAR #,#,#,#", "BOX #,#,#,#,*",
    "BLOCK #,#,*",
];
const CPCL_OPENINGS: &[&str] = &["! # # # # #", "! U1 *", "! UTILITIES"];
#[rustfmt::skip]
const EPL_SET_UP: &[&str] = &[
    "N", "q#", "Q#,*", "I8,*", "I7,*", "O", "OD", "ZT", "ZB", "JF", "S#", "D#", "R#,#", "EPL2",
];
#[rustfmt::skip]
const EPL_DRAWING: &[&str] = &[
    "A#,#,#,*", "B#,#,#,*", "b#,#,*", "GW#,#,#,#*", "GG#,#,*", "LO#,#,#,#", "X#,#,#,#,#",
];

pub(super) fn may_open_with(text: &[u8]) -> bool {
    // This is asked of every command that opens a job, so a picture's dots must not be searched.
    if !matches!(text, [b'A'..=b'Z' | b'q' | b'!', ..]) {
        return false;
    }
    let openings = [TSPL_SET_UP, CPCL_OPENINGS, EPL_SET_UP];
    openings.iter().any(|patterns| opens_with(text, patterns))
}

pub(super) fn is_tspl(text: &[u8]) -> bool {
    let sets_up_page = || has_line(text, &["SIZE #*", "GAP #*"]) && has_line(text, &["CLS"]);
    opens_with(text, TSPL_SET_UP) && (sets_up_page() || has_line(text, TSPL_DRAWING))
}

pub(super) fn is_cpcl(text: &[u8]) -> bool {
    opens_with(text, CPCL_OPENINGS)
}

pub(super) fn is_epl(text: &[u8]) -> bool {
    opens_with(text, EPL_SET_UP) && has_line(text, EPL_DRAWING)
}

fn opens_with(text: &[u8], patterns: &[&str]) -> bool {
    let first = lines(text).next().unwrap_or_default();
    patterns.iter().any(|pattern| fits(first, pattern))
}

fn has_line(text: &[u8], patterns: &[&str]) -> bool {
    lines(text).any(|line| patterns.iter().any(|pattern| fits(line, pattern)))
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let lines = text.split(|&byte| byte == b'\n' || byte == b'\r');
    lines.map(<[u8]>::trim_ascii)
}

fn fits(mut line: &[u8], pattern: &str) -> bool {
    for wanted in pattern.bytes() {
        let length = match wanted {
            b'*' => return true,
            b'#' => {
                line = line.trim_ascii_start();
                line.iter().take_while(|byte| byte.is_ascii_digit()).count()
            }
            _ => usize::from(line.first() == Some(&wanted)),
        };
        if length == 0 {
            return false;
        }
        line = &line[length..];
    }
    line.is_empty()
}
