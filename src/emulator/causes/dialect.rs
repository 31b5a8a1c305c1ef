//! Recognises Bematech's and Daruma's own languages, which look much like ESC/POS.

use super::step::{ESC, GS, Rereader, StepKind, WatchedStep};
use crate::message::advice::Advice;
use crate::printer::Cause;
use crate::receipt::diagnostic::Code;

/// After this much junk the bytes are probably dots, in which any sign comes about by chance.
const MOST_JUNK: usize = 6;

/// A command that makes sense in a dialect and not in ESC/POS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DialectSign {
    /// `GS F9 20 00` switches a Bematech to ESC/Bema until it is switched off.
    SwitchToBema,
    /// `GS F9 35 00` stores that choice. Clients send it before commands that both share, too.
    ChooseBema,
    BoldOn,
    BoldOff,
    Wide(bool),
    Condensed(bool),
    BemaCut,
    DarumaTall(bool),
    DarumaJustify(u8),
    DarumaQr,
    DarumaSetUp,
}

impl DialectSign {
    /// The sign at the start of `bytes`, and its length in the dialect.
    fn at(bytes: &[u8]) -> Option<(Self, usize)> {
        Some(match *bytes {
            [GS, 0xf9, 0x20, 0 | b'0', ..] => (DialectSign::SwitchToBema, 4),
            [GS, 0xf9, 0x35, 0 | b'0', ..] => (DialectSign::ChooseBema, 4),
            [ESC, b'E' | b'F', ..=9 | b'0' | b'1' | 0xff, ..] => return None,
            [ESC, b'E', _, ..] => (DialectSign::BoldOn, 2),
            [ESC, b'F', ..] => (DialectSign::BoldOff, 2),
            // In ESC/POS this would be a page area far off the paper.
            [ESC, b'W', on @ (0 | 1 | b'0' | b'1'), 10..=255, ..] => {
                (DialectSign::Wide(on & 1 == 1), 3)
            }
            [ESC, 0x0f, ..] => (DialectSign::Condensed(true), 2),
            [ESC, b'H', ..] => (DialectSign::Condensed(false), 2),
            [ESC, b'w', on @ (0 | 1), ..] => (DialectSign::DarumaTall(on == 1), 3),
            [ESC, b'w', ..] => (DialectSign::BemaCut, 2),
            [ESC, b'j', side @ (0..=2 | b'0'..=b'2'), ..] => (DialectSign::DarumaJustify(side), 3),
            [ESC, 0x81, _, 0..=3, ..] => (DialectSign::DarumaQr, 6),
            [ESC, 0xc6, b'X' | b'0'..=b'9', b'X' | b'0'..=b'9', ..] => {
                (DialectSign::DarumaSetUp, 2)
            }
            _ => return None,
        })
    }

    fn is_daruma(self) -> bool {
        use DialectSign::*;
        matches!(
            self,
            DarumaTall(_) | DarumaJustify(_) | DarumaQr | DarumaSetUp
        )
    }

    fn is_also_star(self) -> bool {
        matches!(
            self,
            DialectSign::BoldOn | DialectSign::BoldOff | DialectSign::Wide(_)
        )
    }

    fn description(self) -> &'static str {
        match self {
            DialectSign::SwitchToBema => "GS F9 20 00 switches to it",
            DialectSign::ChooseBema => "GS F9 35 00 chooses it",
            DialectSign::BoldOn | DialectSign::BoldOff => {
                "ESC E and ESC F switch bold with no parameter"
            }
            DialectSign::Wide(_) => "ESC W switches double width",
            DialectSign::Condensed(_) => "ESC SI condenses text",
            DialectSign::BemaCut => "ESC w cuts",
            DialectSign::DarumaTall(_) => "ESC w switches double height",
            DialectSign::DarumaJustify(_) => "ESC j justifies",
            DialectSign::DarumaQr => "ESC 0x81 prints a QR code",
            DialectSign::DarumaSetUp => "ESC 0xC6 sets the printer up",
        }
    }
}

/// Whether an ESC/POS step may be, or begin, a command of a dialect.
#[inline]
pub(super) fn may_be_sign(step: &WatchedStep<'_>) -> bool {
    match step.bytes {
        [GS, 0xf9] | [ESC, b'j' | b'W' | 0x81 | 0xc6] => true,
        bytes => DialectSign::at(bytes).is_some(),
    }
}

/// Names the dialect of `bytes`, which lie at `offset`. One odd command is not enough to tell.
pub(super) fn judge(bytes: &[u8], offset: u64, rereader: Rereader<'_>) -> Option<Cause> {
    let mut signs = Vec::new();
    let mut first_position = None;
    let mut junk = 0;
    let mut position = 0;
    while position < bytes.len() && junk <= MOST_JUNK {
        let rest = &bytes[position..];
        if let Some((sign, length)) = DialectSign::at(rest) {
            if !signs.contains(&sign) {
                signs.push(sign);
            }
            first_position.get_or_insert(position);
            position += length;
            continue;
        }
        // Star switches bold and width as the dialects do, but only Star has these.
        if matches!(rest, [ESC, 0x1d | 0x1e, ..]) {
            return None;
        }
        let step = rereader.step(rest);
        junk += usize::from(step.kind == StepKind::Junk);
        position += step.bytes.len();
    }

    let is_switched = signs.contains(&DialectSign::SwitchToBema);
    if signs.len() < 2 && !is_switched && signs != [DialectSign::DarumaSetUp] {
        return None;
    }
    let daruma_sign = signs.iter().find(|sign| sign.is_daruma() && !is_switched);
    let (dialect, sign, fix) = match daruma_sign {
        Some(sign) => ("ESC/Daruma", sign, "set the client to ESC/POS"),
        None => (
            "Bematech's ESC/Bema",
            signs.first()?,
            "set the client to ESC/POS, which GS F9 20 01 selects on a Bematech",
        ),
    };
    let mut advice = Advice::new(format!(
        "the job is in {dialect} ({}), but is read as ESC/POS, \
         so some of its commands are dropped or take the text after them",
        sign.description()
    ))
    .fix(fix);
    if signs.iter().all(|sign| sign.is_also_star()) {
        advice = advice.give("; if it is Star, ", "language").value("star");
    }
    Some(Cause {
        code: Code::WrongLanguage,
        span: offset + first_position? as u64..u64::MAX,
        advice,
    })
}
