//! Puts a wrong length, or a missing terminator, into words.

use super::line_ends::LineEnds;
use super::payload::{Payload, PayloadEnding};
use super::step::{LF, NUL, Rereader};
use super::{pictures, spill, symbols};
use crate::command::PayloadContent;
use crate::message::advice::{Advice, Fix};
use crate::message::escape::{count, mnemonic, quote};
use crate::printer::Cause;
use crate::receipt::diagnostic::Code;

/// What is wrong with the length of `payload`, if anything.
pub(super) fn judge(
    payload: &Payload,
    line_ends: &LineEnds,
    rereader: Rereader<'_>,
) -> Option<Cause> {
    let true_end = if payload.declared.is_dots() {
        pictures::true_end(payload, rereader)
    } else {
        symbols::true_end(payload, rereader)
    };
    let Some(true_end) = true_end else {
        return size_against_length(payload);
    };
    if let Some(cause) = line_ends.judge_spill(payload, true_end) {
        return Some(cause);
    }
    let (code, advice) = match payload.declared.content {
        PayloadContent::EndedBy(terminator) => {
            let advice = lacks_terminator(payload, terminator, true_end);
            (Code::MissingParameter, advice)
        }
        _ => (Code::WrongLength, wrong_length(payload, true_end)),
    };
    // What spills is left on the line, so the damage lasts until that is printed.
    let rest = payload.bytes.get(true_end..).unwrap_or_default();
    let end = match memchr::memchr(LF, rest) {
        Some(feed) if true_end > payload.end => true_end + feed + 1,
        _ => payload.bytes.len().max(true_end + 1),
    };
    Some(Cause {
        code,
        span: payload.offset..payload.offset_of(end),
        advice,
    })
}

fn wrong_length(payload: &Payload, true_end: usize) -> Advice {
    let declared = payload.declared;
    let true_bytes = payload.unkept_bytes + true_end;
    let what = if declared.is_dots() { "dots" } else { "data" };
    let mut said = format!("{} of {what}", count(declared.data_bytes as u64, "byte"));
    let mut likely = true_bytes.to_string();
    let mut fix = "correct the length".to_owned();

    if declared.counted_header_bytes > 0 {
        let header_bytes = declared.counted_header_bytes;
        said += &format!(" (a length of {})", declared.data_bytes + header_bytes);
        likely += &format!(" (a length of {})", true_bytes + header_bytes);
        fix += &format!(", which counts {header_bytes} bytes more than the {what}");
    } else if let Some(grid) = declared.grid {
        let lines = |lines: usize| count(lines as u64, grid.line_name);
        said += &format!(" ({} of {})", lines(grid.lines), grid.line_bytes);
        fix = "correct its width or height".to_owned();
        if let Some(line_bytes) = spill::true_line_bytes(payload, true_bytes) {
            likely += &format!(" ({} of {line_bytes})", lines(grid.lines));
            let name = grid.line_name;
            fix = format!("give the size of a {name} in bytes of 8 dots, rounded up");
        } else if true_bytes.is_multiple_of(grid.line_bytes) && grid.line_bytes > 0 {
            let true_lines = lines(true_bytes / grid.line_bytes);
            likely += &format!(" ({true_lines} of {})", grid.line_bytes);
            fix = format!("correct the number of {}s", grid.line_name);
        }
    }

    let is_too_short = true_bytes > declared.data_bytes;
    let difference = true_bytes.abs_diff(declared.data_bytes);
    let has_two_bytes = declared.grid.is_none() && declared.content != PayloadContent::Barcode;
    if is_too_short && has_two_bytes && difference.is_multiple_of(symbols::HIGH_BYTE) {
        fix = "send the length's high byte too".to_owned();
    }
    let outcome = if is_too_short && declared.is_dots() {
        "the rest is read as text and commands"
    } else if is_too_short {
        "the symbol holds only the start, and the rest prints as text"
    } else if payload.ending == PayloadEnding::EndOfJob {
        "it takes in the rest of the job, and a printer would wait for more"
    } else {
        "it takes in the text and commands after it"
    };
    let name = payload.name;
    Advice::new(format!(
        "{name} declares {said} but seems to have {likely}, so {outcome}"
    ))
    .fix(fix)
    .means(Fix::SetLength {
        data_bytes: true_bytes as u64,
    })
}

/// A graphic whose length is right is still garbled or void if its size disagrees.
fn size_against_length(payload: &Payload) -> Option<Cause> {
    let declared = payload.declared;
    let sized_bytes = declared.sized_bytes?;
    let surplus = payload
        .data()
        .get(sized_bytes.saturating_sub(payload.unkept_bytes)..);
    let line_bytes = declared.grid.map_or(2, |grid| grid.line_bytes.max(2));
    // Some clients pad the dots, which does no harm.
    let has_lost_dots = surplus.is_some_and(|surplus| {
        surplus.len() >= line_bytes && surplus.iter().any(|&byte| byte != NUL)
    });
    let outcome = match payload.ending {
        // With neither more dots nor a command to print it, it is unclear what was meant.
        _ if payload.has_line_after() => return None,
        PayloadEnding::Finished if sized_bytes > declared.data_bytes => "it is void",
        PayloadEnding::Finished if has_lost_dots => "the picture is cut short or skewed",
        _ => return None,
    };
    Some(Cause {
        code: Code::WrongLength,
        span: payload.offset..payload.offset_of(payload.end + 1),
        advice: Advice::new(format!(
            "{} declares {} of dots, but its width and height come to {sized_bytes}, so {outcome}",
            payload.name,
            count(declared.data_bytes as u64, "byte")
        ))
        .fix("correct the size or the length"),
    })
}

fn lacks_terminator(payload: &Payload, terminator: u8, true_end: usize) -> Advice {
    let outcome = if payload.ending == PayloadEnding::EndOfJob {
        "a printer would wait for more"
    } else {
        "it runs on into what follows"
    };
    let name = payload.name;
    let data = quote(&String::from_utf8_lossy(&payload.bytes[..true_end]));
    Advice::new(format!(
        "the data of this barcode ({name}) has no terminator, so {outcome}"
    ))
    .fix(format!(
        "send {} ({terminator:02x}) after {data}",
        mnemonic(&[terminator])
    ))
    .means(Fix::insert(&[terminator], payload.offset_of(true_end)))
}
