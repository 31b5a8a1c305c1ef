//! The one rule that tells a dump from the text of a receipt that happens to decode.
//!
//! `CAFE` is hex and a masked card number is base64, so being decodable proves nothing. The decoded
//! bytes are framed as a printer would frame them, and must show three signs of a job. Chance gives
//! a code one sign now and then, and hardly ever two.

use std::cmp::max_by_key;
use std::collections::HashSet;
use std::sync::LazyLock;

use super::decoded::DecodedBytes;
use crate::command::{Body, Framed, Framing, Interpreter, Rejection, frame};
use crate::escpos::EscPos;
use crate::options::form::InputForm;
use crate::profile::Profile;
use crate::star::Star;

pub(super) const ESC: u8 = 0x1b;
pub(super) const GS: u8 = 0x1d;
const FS: u8 = 0x1c;
const DLE: u8 = 0x10;
pub(super) const INITIALISE: &[u8] = b"\x1b@";

const SIGN_POINTS: i32 = 4;
/// Two bytes in three of a hash are stray or above 127, so its signs are soon outweighed.
const STRAY_POINTS: i32 = -2;
const HIGH_BYTE_POINTS: i32 = -1;
/// A job may start with the dots of a picture. It then needs four signs close together.
const LOWEST_POINTS: i32 = -6;
/// This is three signs, with room for one stray byte.
const DUMP_POINTS: i32 = 3 * SIGN_POINTS + STRAY_POINTS;
const DOUBT_POINTS: i32 = DUMP_POINTS - SIGN_POINTS;
/// A longer command carries data, such as a picture or a barcode.
const LONGEST_SETTING_BYTES: usize = 10;
/// This is twice as long as any hash.
const LONG_LIST_BYTES: usize = 128;
/// No signature is longer than this.
const LONGEST_CODE_BYTES: usize = 512;
/// Spelt-out bytes take in the text around them, so their signs must follow the first closely.
const SPELT_WINDOW_BYTES: usize = 200;
const WINDOW_BYTES: usize = 64 * 1024;

/// This printer knows every command.
static PROFILE: LazyLock<Profile> = LazyLock::new(Profile::default);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FormVerdict {
    Text,
    /// One sign is missing, so the text prints and the user is told.
    Doubt,
    Dump,
}

/// Judges a passage. `is_alone` says that it is all that a file or a fence holds.
pub(super) fn judge(decoded: &DecodedBytes, form: InputForm, is_alone: bool) -> FormVerdict {
    let signs = Signs::of(decoded, form);
    let bytes = decoded.valid_bytes();
    let is_marked = decoded.is_marked;
    let has_command = !signs.commands.is_empty();
    let is_grid = is_grid(decoded, form) && !(signs.has_long_line && has_command);
    let is_bare_decimal = form == InputForm::Decimal && !is_marked;

    // These need no count. A file that is only a code opens with `ESC @` once in 65,536 times.
    let is_long_list = bytes.len() > LONG_LIST_BYTES && !form.is_spelt();
    let opens_as_job = match is_marked {
        true => starts_with_command(bytes) || is_long_list,
        false => bytes.starts_with(INITIALISE) && !is_grid,
    };
    let may_be_numbers = (is_grid || is_bare_decimal) && !signs.is_sound;
    let is_listing = form == InputForm::Hexdump && is_marked;
    if (is_alone && opens_as_job && !may_be_numbers)
        || (is_listing && bytes.len() >= if is_alone { 4 } else { 16 })
        || (signs.opens_drawer && signs.is_sound)
    {
        return FormVerdict::Dump;
    }

    let prints =
        signs.has_effect || (signs.has_text && (form.is_spelt() || signs.commands.len() > 1));
    let is_whole_job = signs.is_sound && (prints || is_alone);
    let is_sound_output = is_whole_job || (signs.is_sound && signs.has_text);
    let is_from_program = match form {
        InputForm::Decimal => (is_marked || signs.has_long_line) && is_sound_output,
        _ => is_marked && (is_sound_output || is_alone || form == InputForm::Escaped),
    };
    let is_lone_job = is_alone && signs.is_sound && signs.has_any_command && !form.is_spelt();
    let count = |facts: &[bool]| facts.iter().filter(|&&fact| fact).count() as i32;
    let further_count = count(&[
        is_whole_job,
        is_from_program,
        is_alone && (is_marked || !is_grid),
        has_command && signs.has_long_line && !form.is_spelt(),
        !has_command && is_lone_job,
    ]);
    // Any 27 in a grid may start a command, and any `%0A` or `\n` ends a line of words.
    let discounted_count = count(&[
        is_grid,
        is_grid && !signs.is_sound,
        form.is_spelt() && !has_command && !(is_alone && starts_with_command(&decoded.bytes)),
    ]);
    let may_be_job = match form.is_spelt() {
        true => is_marked || has_command || signs.has_effect,
        false => !is_grid && bytes.len() > 4 && (signs.is_sound || signs.has_effect),
    };
    match signs.points + SIGN_POINTS * (further_count - discounted_count) {
        DUMP_POINTS.. => FormVerdict::Dump,
        DOUBT_POINTS.. if signs.points > 0 || (is_marked && signs.has_any_command) => {
            FormVerdict::Doubt
        }
        _ if may_be_job && starts_with_command(bytes) => FormVerdict::Doubt,
        _ => FormVerdict::Text,
    }
}

/// What the decoded bytes themselves show of a job.
#[derive(Default)]
struct Signs {
    /// The start of each command that is a sign. A repeated one, as `xxxx` gives, counts once.
    commands: HashSet<Vec<u8>>,
    has_any_command: bool,
    has_text: bool,
    has_long_line: bool,
    /// Whether they print words or a picture, or open the drawer.
    has_effect: bool,
    opens_drawer: bool,
    /// Whether they are nothing but commands and text, and stop where a job could.
    is_sound: bool,
    running_points: i32,
    /// The most that the commands and the effect came to, less what stood between them.
    points: i32,
}

impl Signs {
    /// Reads the bytes in both languages, and those of a damaged passage also just up to its fault.
    fn of(decoded: &DecodedBytes, form: InputForm) -> Self {
        let better = |one, other| max_by_key(one, other, |it: &Self| (it.points, it.is_sound));
        let read = |bytes| {
            let star = Self::read::<Star>(bytes, decoded, form);
            better(star, Self::read::<EscPos>(bytes, decoded, form))
        };
        if decoded.fault_count == 0 {
            return read(decoded.valid_bytes());
        }
        better(read(decoded.valid_bytes()), read(&decoded.bytes))
    }

    fn read<I: Interpreter>(bytes: &[u8], decoded: &DecodedBytes, form: InputForm) -> Self {
        let end = match memchr::memchr2(ESC, GS, bytes) {
            Some(first_command) if form.is_spelt() => first_command + SPELT_WINDOW_BYTES,
            _ => WINDOW_BYTES,
        };
        let mut signs = Self::default();
        let mut has_stray = false;
        let mut rest = bytes;
        let mut piece: &[u8] = b"";
        while !rest.is_empty() && bytes.len() - rest.len() < end {
            let (length, is_command) =
                next_piece::<I>(rest, form.is_spelt() && decoded.fault_count > 0);
            (piece, rest) = rest.split_at(length);
            match piece {
                [b' '..=u8::MAX, ..] => signs.add_text(piece, rest, decoded, form),
                // These end lines, pad, or pulse Star's drawer.
                [b'\n' | b'\r' | b'\t' | 0x0c | 0 | 0x18 | 0x07] => {}
                [ESC | GS | FS | DLE, _, ..] if is_command => signs.add_command(piece, rest, form),
                _ => {
                    signs.add_points(STRAY_POINTS);
                    has_stray = true;
                }
            }
        }
        let stops_in_line = rest.is_empty() && matches!(piece, [] | [b'\t' | b' '..=u8::MAX, ..]);
        let may_stop_in_line = bytes.is_ascii() && (signs.has_any_command || signs.has_effect);
        signs.is_sound = !has_stray && (!stops_in_line || may_stop_in_line);
        // In a sound job, bytes above 127 are only letters, and count against nothing.
        if signs.is_sound {
            let sign_count = signs.commands.len() + usize::from(signs.has_effect);
            signs.points = SIGN_POINTS * sign_count as i32;
        }
        signs
    }

    fn add_command(&mut self, command: &[u8], after: &[u8], form: InputForm) {
        self.has_any_command = true;
        // Any text can follow `[ESC]` or `%1B`, so a command is a sign only with a small number.
        let is_small = |&byte: &u8| byte < ESC && !byte.is_ascii_whitespace();
        let head = &command[..command.len().min(LONGEST_SETTING_BYTES)];
        let has_number = match head {
            [_, b' ' | 0x07, ..] => false,
            [ESC, b'a' | b'E' | b'!' | b'-', b'0'..=b'2'] => form != InputForm::Percent,
            _ => head[2..].iter().any(is_small),
        };
        let opens_drawer = matches!(
            (command, after),
            ([ESC, b'p', _, _, _] | [DLE, 0x14, 1, _, _], _) | ([ESC, 0x07, _, _], [0x07, ..])
        );
        self.opens_drawer |= opens_drawer;
        let is_sign = command == INITIALISE || opens_drawer || has_number;
        if is_sign && self.commands.insert(head.to_vec()) {
            self.add_points(SIGN_POINTS);
            if opens_drawer || command.len() > LONGEST_SETTING_BYTES {
                self.add_effect();
            }
        }
    }

    fn add_text(&mut self, text: &[u8], after: &[u8], decoded: &DecodedBytes, form: InputForm) {
        self.has_text = true;
        let ends_line = matches!(after, [b'\n', ..] | [b'\r', b'\n', ..]);
        let is_in_job = self.has_any_command || form.is_spelt();
        let is_enough = match (ends_line, is_in_job) {
            // Where words are written as they are, only a line feed that is spelt out is a sign.
            _ if form.is_spelt() => ends_line && !decoded.has_plain_line_breaks,
            (true, _) => is_in_job || text.len() >= 4,
            (false, true) => text.len() >= 8,
            (false, false) => text.len() > 10 && text.contains(&b' '),
        };
        if is_enough && is_words(text, text.len() / if is_in_job { 3 } else { 6 }) {
            self.has_long_line |= ends_line && text.len() >= 8 && is_words(text, 0);
            self.add_effect();
        } else {
            let high_byte_count = text.iter().filter(|byte| !byte.is_ascii()).count();
            self.add_points(HIGH_BYTE_POINTS * high_byte_count as i32);
        }
    }

    fn add_effect(&mut self) {
        if !std::mem::replace(&mut self.has_effect, true) {
            self.add_points(SIGN_POINTS);
        }
    }

    fn add_points(&mut self, points: i32) {
        self.running_points = (self.running_points + points).max(LOWEST_POINTS);
        self.points = self.points.max(self.running_points);
    }
}

/// Whether the passage is numbers below 100, as those of a lottery are, or has only digits.
fn is_grid(decoded: &DecodedBytes, form: InputForm) -> bool {
    let bytes = &decoded.bytes;
    match form {
        InputForm::Decimal => bytes.iter().filter(|&&byte| byte > 99).count() * 10 < bytes.len(),
        InputForm::Hex | InputForm::Hexdump => !decoded.is_marked && !decoded.needs_hex_letters(),
        _ => false,
    }
}

/// Whether the text has two different letters, and few bytes that words and prices do not have.
fn is_words(text: &[u8], most_odd_bytes: usize) -> bool {
    let is_neutral = |byte: &u8| byte.is_ascii_digit() || b" .,:-!$".contains(byte);
    // A hash mixes the two halves of the byte's range, where another script keeps to one.
    let is_upper_half = text.iter().all(|byte| !byte.is_ascii() || is_neutral(byte));
    let is_script = text.len() >= 8 && (is_upper_half || str::from_utf8(text).is_ok());
    let is_letter = |byte: &&u8| byte.is_ascii_alphabetic() || (is_script && !byte.is_ascii());
    let is_odd = |byte: &&u8| !is_letter(byte) && !is_neutral(byte);
    let mut letters = text.iter().filter(is_letter);
    let first = letters.next();
    letters.any(|letter| Some(letter) != first)
        && text.iter().filter(is_odd).count() <= most_odd_bytes
}

/// The length of the command, text or stray byte that comes first, and whether it is a command.
fn next_piece<I: Interpreter>(bytes: &[u8], may_be_cut: bool) -> (usize, bool) {
    match frame::<I::Grammar>(bytes, &Framing::lenient(&PROFILE), true) {
        Framed::Whole(frame) => {
            let lacks_page = matches!(frame.body, Body::Rejected(Rejection::NoSuchCodePage(_)));
            (
                frame.bytes.len(),
                lacks_page || matches!(frame.body, Body::Command(_)),
            )
        }
        // Only the start of a long picture may have been read.
        Framed::Partial { name, .. } => {
            let may_be_cut = may_be_cut || bytes.len() > LONGEST_CODE_BYTES;
            (bytes.len(), name.is_some() && may_be_cut)
        }
    }
}

/// Whether the bytes start with a command of either language, or with the first bytes of one.
pub(super) fn starts_with_command(bytes: &[u8]) -> bool {
    matches!(bytes, [ESC | GS | FS | DLE, _, ..])
        && (next_piece::<EscPos>(bytes, true).1 || next_piece::<Star>(bytes, true).1)
}
