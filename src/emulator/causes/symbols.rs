//! Judges whether the data of a barcode or a 2D symbol ends where its command says.

use memchr::memmem;

use super::payload::{FAMILY_BYTES, Payload, PayloadEnding};
use super::resumption::{COMMAND_POINTS, LINE_FEED_POINTS, ResumptionSearch};
use super::step::{CR, ESC, GS, LF, NUL, Rereader};
use crate::command::PayloadContent;

/// A length whose high byte was left at zero is short by a multiple of this.
pub(super) const HIGH_BYTE: usize = 256;
/// Less data than this gives no idea of what more of it would look like.
const LEAST_DATA_BYTES: usize = 4;

/// Where among the payload's bytes the data really ends, if not where the printer took it to.
pub(super) fn true_end(payload: &Payload, rereader: Rereader<'_>) -> Option<usize> {
    match payload.declared.content {
        PayloadContent::StoredSymbol => end_of_stored_data(payload),
        PayloadContent::EndedBy(terminator) => {
            end_without_terminator(payload, terminator, rereader)
        }
        _ => first_control_in_barcode(payload, rereader)
            .or_else(|| first_swallowed_command(payload, rereader))
            .or_else(|| end_of_left_over_data(payload)),
    }
}

/// Clients send the command that prints a symbol straight after its data.
fn end_of_stored_data(payload: &Payload) -> Option<usize> {
    if payload.after().starts_with(payload.family()) {
        return None;
    }
    let next = memmem::find(&payload.bytes, payload.family())?;
    let Some(spill) = payload.bytes.get(payload.end..next) else {
        return Some(next);
    };
    // A whole line in between may well be a caption, unless its length gives it away.
    let forgotten_header_bytes = payload.declared.counted_header_bytes;
    match spill {
        _ if spill.iter().all(|&byte| byte < b' ') => None,
        _ if spill.len().is_multiple_of(HIGH_BYTE) => Some(next),
        [line @ .., LF] if line.len().is_multiple_of(HIGH_BYTE) => Some(next - 1),
        [line @ .., LF] if line.len() == forgotten_header_bytes && is_one_word(payload, line) => {
            Some(next - 1)
        }
        [.., LF | CR | NUL] => None,
        _ => {
            let has_new_space = spill.contains(&b' ') && !payload.data().contains(&b' ');
            (payload.end >= LEAST_DATA_BYTES && !has_new_space).then_some(next)
        }
    }
}

/// Whether `spill` reads as the end of the data's last word.
fn is_one_word(payload: &Payload, spill: &[u8]) -> bool {
    let is_inner = |byte: &u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    let has_address = memmem::find(payload.data(), b"://").is_some();
    has_address && spill.iter().all(is_inner)
}

/// A barcode stops at the first byte that it has no bars for, such as the feed that follows it.
fn first_control_in_barcode(payload: &Payload, rereader: Rereader<'_>) -> Option<usize> {
    let (&last, before) = payload.data().split_last()?;
    let kind = *payload.header.get(2)?;
    let has_stopped_early =
        payload.end < payload.declared.data_bytes && payload.ending == PayloadEnding::Finished;
    let takes_controls = matches!(kind, 72 | 74 | 79)
        || memmem::find(before, b"{A").is_some()
        || memmem::find(before, b"{C").is_some();
    let is_candidate = payload.declared.content == PayloadContent::Barcode
        && (has_stopped_early || !takes_controls)
        && !before.is_empty()
        && before.iter().all(|&byte| byte >= b' ');
    let goes_on = matches!(last, NUL | LF | CR) || starts_command(payload, before.len(), rereader);
    (is_candidate && goes_on).then_some(before.len())
}

fn starts_command(payload: &Payload, position: usize, rereader: Rereader<'_>) -> bool {
    let step = rereader.glance(&payload.bytes[position..]);
    let is_named = step.is_sound() || step.is_unfinished() && !step.name.is_empty();
    matches!(step.bytes[0], ESC | GS) && is_named
}

/// Where commands begin in data that is otherwise text.
fn first_swallowed_command(payload: &Payload, rereader: Rereader<'_>) -> Option<usize> {
    let data = payload.data();
    let is_text = |byte: u8| byte >= b' ' || matches!(byte, LF | CR | b'\t');
    let search = ResumptionSearch {
        rereader,
        bytes: &payload.bytes,
        own_header: &payload.header,
        counts_text: false,
    };
    let first_other = data.iter().position(|&byte| !is_text(byte));
    let is_cut_short = payload.ending == PayloadEnding::EndOfJob;
    // Code set C has a byte for each pair of digits, so any control byte may be data.
    let has_digit_pairs = memmem::find(data, b"{C").is_some();
    let command = match first_other {
        Some(command) if command > 0 && (is_cut_short || !has_digit_pairs) => command,
        None if is_cut_short && data.ends_with(&[LF]) => return memchr::memchr(LF, data),
        _ => return None,
    };
    // GS also separates the fields of GS1 data, so one bare command is not enough.
    let needed = if data[command] == ESC || is_cut_short {
        COMMAND_POINTS
    } else {
        COMMAND_POINTS + 2 * LINE_FEED_POINTS
    };
    search.best(command..payload.end, |found| {
        let is_sound = found.position == command && !found.is_open_ended;
        (is_sound && found.points >= needed).then_some(found.points)
    })?;
    let line_end = data[..command].iter().position(|&byte| byte < b' ');
    Some(line_end.unwrap_or(command))
}

/// Text may rightly follow a symbol, so only a scrap that looks like more of its data counts.
fn end_of_left_over_data(payload: &Payload) -> Option<usize> {
    const MOST_DIGITS: usize = 8;
    const CODE_SET_BYTES: usize = 2;
    let data = payload.data();
    let length = payload.after().iter().take_while(|&&b| b >= b' ').count();
    let spill = &payload.after()[..length];
    let last = *data.last()?;
    if spill.is_empty() || data.len() < payload.declared.data_bytes {
        return None;
    }
    let is_more = if payload.declared.content == PayloadContent::PrintedSymbol {
        length.is_multiple_of(HIGH_BYTE) || length <= FAMILY_BYTES && is_one_word(payload, spill)
    } else {
        // A job that prints a barcode's text itself repeats some of the data.
        let is_caption = length > CODE_SET_BYTES && memmem::find(data, spill).is_some();
        let is_more_digits = last.is_ascii_digit()
            && spill.iter().all(u8::is_ascii_digit)
            && length <= MOST_DIGITS
            && length + CODE_SET_BYTES < data.len();
        let lacks_code_set = data.starts_with(b"{")
            && length == CODE_SET_BYTES
            && spill.iter().any(u8::is_ascii_digit)
            && spill.iter().all(u8::is_ascii_alphanumeric);
        (is_more_digits || lacks_code_set) && !is_caption && !data.ends_with(spill)
    };
    is_more.then_some(payload.end + length)
}

fn end_without_terminator(
    payload: &Payload,
    terminator: u8,
    rereader: Rereader<'_>,
) -> Option<usize> {
    let data = payload.data();
    let kind = payload.header[2];
    let first_control = payload.bytes.iter().position(|&byte| byte < b' ');
    if terminator == NUL && kind > 6 {
        // A 2D symbol may hold several lines.
        let swallowed = first_swallowed_command(payload, rereader);
        return swallowed.or((payload.ending == PayloadEnding::EndOfJob).then_some(data.len()));
    }
    let Some(end) = first_control else {
        return (payload.ending == PayloadEnding::EndOfJob && !data.is_empty())
            .then_some(data.len());
    };
    // The retail codes end by themselves with their last digit, and CODE39 with its stop character.
    let has_ended_itself = terminator == NUL
        && end >= data.len()
        && data
            .last()
            .is_some_and(|&last| last.is_ascii_digit() || last == b'*');
    let is_terminated = match payload.bytes[end..] {
        [first, ..] if first == terminator => true,
        [LF | CR, second, ..] | [CR, LF, second, ..] if second == terminator => true,
        [LF | CR, ..] => false,
        _ => !starts_command(payload, end, rereader),
    };
    (end > 0 && !has_ended_itself && !is_terminated).then_some(end)
}
