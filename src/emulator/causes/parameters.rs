//! Notices a command that lacks its parameter, and takes the next byte of the job instead.
//!
//! Most often every zero byte was lost, because the job passed through a C string or a text field.

use super::step::{ESC, FS, GS, LF, NUL, Rereader, StepKind, WatchedStep};
use crate::message::advice::Advice;
use crate::message::escape::{mnemonic, quote};
use crate::printer::Cause;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;

/// These ESC/POS commands accept any byte, but only a few of its bits mean anything.
#[rustfmt::skip]
const SWITCHES: &[&str] = &[
    "ESC !", "ESC %", "ESC E", "ESC G", "ESC {", "ESC c 5", "GS B", "GS a", "GS b",
];
/// These commands refuse most bytes, and a zero sets them back.
#[rustfmt::skip]
const CHOICES: &[&str] = &[
    "ESC -", "ESC M", "ESC a", "GS !", "ESC GS a", "ESC W", "ESC h", "ESC i",
];
/// These take a distance in two bytes, of which the second is always small.
const DISTANCES: &[&str] = &["ESC $", "GS $", "GS L", "GS W", "ESC GS A"];
/// A picture's command with fewer bytes after it than this had no dots to speak of.
const LEAST_DOT_BYTES: usize = 16;

#[derive(Clone, Debug, Default)]
pub(super) struct Parameters {
    has_zero: bool,
    /// The commands that have had a sound parameter, which is not a digit.
    switched_on: Vec<&'static str>,
}

impl Parameters {
    /// Reads the next step of the job. Returns whether it may lack a parameter.
    #[inline]
    pub fn read(&mut self, step: &WatchedStep<'_>, rereader: Rereader<'_>) -> bool {
        if step.kind == StepKind::Text {
            return false;
        }
        let language = rereader.language;
        self.has_zero = self.has_zero || memchr::memchr(NUL, step.bytes).is_some();
        if step.bytes.len() <= 2 {
            return false;
        }
        if taken_escape(step, language).is_some() {
            return true;
        }
        if self.has_zero {
            return false;
        }
        if has_taken_text(step, language) {
            return true;
        }
        let is_setting = SWITCHES.contains(&step.name) || CHOICES.contains(&step.name);
        let is_digit = matches!(step.bytes, [.., b'0'..=b'2']) && step.name != "ESC !";
        if is_setting && step.is_sound() && !is_digit && !self.switched_on.contains(&step.name) {
            self.switched_on.push(step.name);
        }
        has_lost_length(step, LEAST_DOT_BYTES, language) || has_dots(step, rereader)
    }

    /// Looks for commands that lack a parameter in `bytes`, which lie at `offset`.
    pub fn judge(&self, bytes: &[u8], offset: u64, rereader: Rereader<'_>) -> Vec<Cause> {
        let mut causes = Vec::new();
        let mut first_fault = None;
        let mut is_certain = false;
        for (position, step) in rereader.steps(bytes) {
            let rest = &bytes[position..];
            let start = offset + position as u64;
            let name = step.short_name();
            if let Some((index, next)) = taken_command(&step, rest, rereader) {
                let lead = mnemonic(&next.bytes[..1]);
                let next_name = next.short_name();
                let fault = format!(
                    "{name} took the {lead} of the next command, {next_name}, as its parameter"
                );
                causes.push(Cause {
                    code: Code::MissingParameter,
                    span: start..start + (index + next.bytes.len() + 1) as u64,
                    advice: Advice::new(format!("{fault}, and the rest of that prints as text"))
                        .fix("send the parameter"),
                });
                first_fault.get_or_insert((start, fault));
                is_certain = true;
            } else if has_taken_text(&step, rereader.language) {
                let taken = quote(&String::from_utf8_lossy(
                    &step.bytes[step.bytes.len() - 1..],
                ));
                first_fault.get_or_insert((start, format!("{name} took {taken} as its parameter")));
                is_certain |= self.switched_on.contains(&step.name);
            } else if has_lost_length(&step, rest.len() - step.bytes.len(), rereader.language) {
                first_fault.get_or_insert((start, format!("{name} lacks part of its length")));
                is_certain = true;
            } else if has_dots(&step, rereader) {
                first_fault.get_or_insert((start, format!("{name} has no blank dots left")));
            }
        }
        match first_fault {
            Some((start, fault)) if is_certain && !self.has_zero => vec![Cause {
                code: Code::MissingParameter,
                span: start..u64::MAX,
                advice: Advice::new(format!(
                    "{fault}, and the job has no zero bytes (NUL), so they were probably lost"
                ))
                .fix("send it as bytes, and not through a C string or a text field"),
            }],
            _ => causes,
        }
    }
}

/// The place of a parameter that makes no sense as one, and that commands start with.
fn taken_escape(step: &WatchedStep<'_>, language: Language) -> Option<usize> {
    let (index, is_senseless) = match *step.bytes {
        [_, _, .., ESC | FS | GS] => {
            let is_switch = language == Language::EscPos && SWITCHES.contains(&step.name);
            let is_other = DISTANCES.contains(&step.name) || step.name == "GS V";
            let is_void = step.kind == StepKind::Void && step.bytes.len() <= 8;
            (step.bytes.len() - 1, is_switch || is_other || is_void)
        }
        [_, _, .., ESC | FS | GS, b' '..=b'~'] => {
            (step.bytes.len() - 2, DISTANCES.contains(&step.name))
        }
        _ => return None,
    };
    (is_senseless && index >= step.name_bytes()).then_some(index)
}

/// The command whose first byte `step` took, and where that lies. `bytes` start with `step`.
fn taken_command<'a>(
    step: &WatchedStep<'_>,
    bytes: &'a [u8],
    rereader: Rereader<'_>,
) -> Option<(usize, WatchedStep<'a>)> {
    let index = taken_escape(step, rereader.language)?;
    let next = rereader.glance(&bytes[index..]);
    // A cut may well feed 27 units, and the next receipt may start with any text but "@".
    if step.name == "GS V" && step.is_sound() && next.name != "ESC @" {
        return None;
    }
    let is_named = match next.kind {
        StepKind::Unfinished(length) => length > next.bytes.len() + 1,
        StepKind::Void => taken_escape(&next, rereader.language).is_some(),
        _ => next.is_sound(),
    };
    (is_named && next.bytes.len() > 1).then_some((index, next))
}

/// Whether a setting has a letter or a line feed where a zero would have switched it off.
fn has_taken_text(step: &WatchedStep<'_>, language: Language) -> bool {
    let [_, _, .., LF | b'A'..=b'Z' | b'a'..=b'z'] = step.bytes else {
        return false;
    };
    // Some printers have a code page with any number, so this alone is never taken as proof.
    if step.name == "ESC t" {
        return language == Language::EscPos;
    }
    if step.kind == StepKind::Void {
        return CHOICES.contains(&step.name);
    }
    language == Language::EscPos && SWITCHES.contains(&step.name)
}

fn has_dots(step: &WatchedStep<'_>, rereader: Rereader<'_>) -> bool {
    rereader
        .declared(step)
        .is_some_and(|declared| declared.is_dots())
}

/// Whether a length has closed up over its zero byte. `following` bytes come after the step.
fn has_lost_length(step: &WatchedStep<'_>, following: usize, language: Language) -> bool {
    let is_long = step.bytes.len() + following >= LEAST_DOT_BYTES;
    match step.bytes {
        _ if step.is_sound() => false,
        [
            GS,
            b'(',
            b'k' | b'L',
            _,
            b'0' | b'1',
            b'2' | b'A'..=b'R' | b'p',
            ..,
        ] => true,
        [ESC | FS | GS, b'(', _, 1..=9, b'0'..=b'A', ..] => step.is_unfinished(),
        [ESC, GS, b'y', b'D', b'1', 1..=255] => true,
        [GS, b'v', b'0', _, _, 1..=255, ..] => is_long || step.is_unfinished(),
        [GS, b'v', b'0', 4..=47 | 52..=255] | [ESC, b'*', 34..=113 | 115..=255] => is_long,
        // A band may be some hundreds of dots wide, and so may a graphic, but not thousands.
        [ESC, b'*', _, _, 4..=255, ..] => is_long,
        [GS, b'(', b'L', _, _, b'0', b'p', rest @ ..] => matches!(rest.get(5), Some(9..)),
        [ESC, b'K' | b'L' | b'X' | b'k', _, 4..=255, ..] => is_long && language == Language::Star,
        _ => false,
    }
}
