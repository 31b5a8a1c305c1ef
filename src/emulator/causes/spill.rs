//! Tells the dots that spill out of a picture from text that rightly follows it.

use super::payload::{MUCH_JUNK, Payload};
use super::resumption::text_points;
use super::step::{CR, ESC, GS, LF, NUL};
use crate::command::{Grid, PayloadContent};

/// Receipts draw their rules with these, so a row of them is no sign of dots.
const RULE_BYTES: &[u8] = b" -=_*#.~\xc4\xcd\xdb\0";

/// Whether the payload's bytes from the end of the command up to `end` are more of its dots.
pub(super) fn is_dots(payload: &Payload, end: usize) -> bool {
    let spill = &payload.bytes[payload.end..end];
    if spill.is_empty() || matches!(spill[0], ESC | GS) && payload.junk == 0 {
        return false;
    }
    let length = payload.unkept_bytes + end;
    let grid = payload.declared.grid;
    if spill.iter().all(|&byte| byte == NUL) {
        // Zeros print nothing, so they matter only if they show the rows to be skewed.
        return grid.is_some_and(|grid| {
            length.is_multiple_of(grid.lines) && is_skewed(payload, grid, length)
        });
    }
    let is_wordy = i64::from(text_points(spill)) * 2 >= spill.len() as i64;
    if is_wordy || spill.iter().all(|byte| RULE_BYTES.contains(byte)) {
        return false;
    }
    let makes_whole_lines = grid.is_some_and(|grid| {
        let divides = |divisor: usize| divisor > 1 && length.is_multiple_of(divisor);
        divides(grid.line_bytes) || divides(grid.lines)
    });
    is_raw(payload, spill, makes_whole_lines)
        || repeats_last_lines(payload, spill)
        || is_dithered(payload, spill, makes_whole_lines)
}

/// The length of each line, if the picture is `true_bytes` long because its lines are not as long
/// as declared.
pub(super) fn true_line_bytes(payload: &Payload, true_bytes: usize) -> Option<usize> {
    let grid = payload.declared.grid?;
    if grid.lines < 2 || !true_bytes.is_multiple_of(grid.lines) {
        return None;
    }
    let line_bytes = true_bytes / grid.lines;
    let was_given_in_dots = grid.line_bytes.div_ceil(8) == line_bytes;
    let is_other_length = was_given_in_dots
        || !true_bytes.is_multiple_of(grid.line_bytes)
        || is_skewed(payload, grid, true_bytes);
    is_other_length.then_some(line_bytes)
}

/// Whether neighbouring lines are much more alike if the declared number of them fill `true_bytes`.
fn is_skewed(payload: &Payload, grid: Grid, true_bytes: usize) -> bool {
    let end = true_bytes.saturating_sub(payload.unkept_bytes);
    let dots = &payload.bytes[..end.min(payload.bytes.len())];
    let stride = true_bytes / grid.lines;
    // Both strides are tried on the same number of pairs, and a few pairs would prove nothing.
    let pairs = dots.len().saturating_sub(stride.max(grid.line_bytes));
    let changes = |stride: usize| -> u64 {
        let neighbours = dots.iter().zip(dots.iter().skip(stride)).take(pairs);
        neighbours
            .map(|(a, b)| u64::from((a ^ b).count_ones()))
            .sum()
    };
    pairs >= 4 * stride && 3 * changes(stride) < 2 * changes(grid.line_bytes)
}

/// Whether the spill is thick with bytes that no text has.
fn is_raw(payload: &Payload, spill: &[u8], makes_whole_lines: bool) -> bool {
    let is_unprintable = |byte: &&u8| matches!(**byte, ..b' ' | 0xff) && !matches!(**byte, LF | CR);
    let unprintable = spill.iter().filter(is_unprintable).count();
    let has_much_junk = payload.junk >= MUCH_JUNK && unprintable >= MUCH_JUNK;
    has_much_junk && unprintable * 32 >= spill.len()
        || makes_whole_lines && payload.junk > 0 && unprintable >= (spill.len() / 4).max(2)
}

/// Whether the spill starts with the same few bytes that the picture's last lines are made of.
fn repeats_last_lines(payload: &Payload, spill: &[u8]) -> bool {
    const LEAST_BYTES: usize = 6;
    /// Noise has more kinds of byte than this, so that anything at all would be found in it.
    const MOST_KINDS: usize = 48;
    let line_bytes = payload.declared.grid.map_or(1, |grid| grid.line_bytes);
    let is_one_column = payload.declared.content == PayloadContent::Band && spill.len() == 3;
    let is_unprintable = spill.iter().any(|&byte| byte < b' ' || byte == 0xff);
    if spill.len() < LEAST_BYTES && !(is_one_column && is_unprintable) {
        return false;
    }
    let mut is_used = [false; 256];
    for &byte in payload.data().iter().rev().take(8 * line_bytes.max(8)) {
        is_used[usize::from(byte)] = true;
    }
    let mut inked = 0;
    let mut familiar = 0;
    for &byte in spill.iter().take(line_bytes.max(2 * LEAST_BYTES)) {
        if byte != NUL && byte != b' ' {
            inked += 1;
            familiar += usize::from(is_used[usize::from(byte)]);
        }
    }
    let kinds = is_used.iter().filter(|&&is_used| is_used).count();
    let is_telling = inked >= LEAST_BYTES || inked > 0 && is_unprintable;
    kinds <= MOST_KINDS && is_telling && familiar * 8 >= inked * 7
}

/// Whether the spill, like the end of the picture, has its dots spread as dithering spreads them.
///
/// Two in five of all bytes look like that, and nearly all those of a dithered picture.
fn is_dithered(payload: &Payload, spill: &[u8], makes_whole_lines: bool) -> bool {
    const LEAST_WHOLE_BYTES: usize = 12;
    const LEAST_BYTES: usize = 32;
    let is_spread = |byte: u8| byte & byte >> 1 == 0 || !byte & !byte >> 1 == 0;
    let is_mostly_spread = |bytes: &[u8], least_bytes: usize| {
        let telling = || bytes.iter().filter(|byte| !RULE_BYTES.contains(byte));
        let spread = telling().filter(|&&byte| is_spread(byte)).count();
        spread >= least_bytes && spread * 6 >= telling().count() * 5
    };
    // Every other byte of Japanese kana is one of these, which happen to look spread.
    let is_kana_lead = |byte: &&u8| matches!(byte, 0x81..=0x83 | 0xa4 | 0xa5);
    let is_kana = spill.iter().filter(is_kana_lead).count() * 3 >= spill.len();
    let least_bytes = if makes_whole_lines {
        LEAST_WHOLE_BYTES
    } else {
        LEAST_BYTES
    };
    let last_bytes = &payload.data()[payload.end.saturating_sub(4 * LEAST_BYTES)..];
    !is_kana && is_mostly_spread(spill, least_bytes) && is_mostly_spread(last_bytes, LEAST_BYTES)
}
