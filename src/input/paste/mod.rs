//! Finds the dump inside whatever was pasted with it: prose, a fence, a log, JSON or a link.
//!
//! `margin` takes off what starts every line. `scan` marks out each piece that has the
//! shape of a dump, and `join` joins those that are one. `search` decodes them with the decoders of
//! the plain forms, and searches again in whatever only wraps more text. `finding` judges what came
//! out.

mod bare;
mod excerpt;
mod finding;
mod join;
mod layout;
mod lists;
mod margin;
mod prefix;
mod prose;
mod quotes;
mod scan;
mod search;

use std::borrow::Cow;

use super::detect::{MAX_TRIAL_BYTES, decode_text};
use super::error::{InputError, line_of};
use super::evidence::INITIALISE;
use crate::options::form::InputForm;
pub(super) use finding::Finding;
use finding::Rank;
use search::DumpSearch;

/// Searching takes many times the memory of the text, so a longer one has to be the dump alone.
const MAX_SEARCHED_BYTES: usize = 16 << 20;

/// Notations that are plainly of a job, but leave its bytes in doubt, each with what it is.
const UNREAD_NOTATIONS: [(&str, &str); 11] = [
    ("^[@", "the caret notation of `cat -v`"),
    ("esc   @ esc ", "a listing from `od -a`"),
    ("033   @ 033 ", "a listing from `od -c` without its offsets"),
    ("033 @ 033 ", "a listing from `od -c` without its spacing"),
    ("<ESC> @ <", "commands in the notation of a manual"),
    ("ESC @ ESC ", "commands in the notation of a manual"),
    ("ESC \"@\"", "commands in the notation of a manual"),
    ("{ESC, ", "source code"),
    ("chr(27)", "source code"),
    ("Chr(27)", "source code"),
    ("CHR$(27)", "source code"),
];

/// Whether a text that is no dump as a whole has to be read to its end and searched. `is_whole`
/// says that `head` is all of it.
pub(super) fn may_hold_dump(head: &[u8], is_whole: bool) -> bool {
    // In a long document or log, the dump may lie beyond the head.
    let mut first_lines = prose::lines(head, 0).take(3);
    let is_log = first_lines.any(|line| margin::has_margin(&head[line]));
    if !is_whole && (is_log || layout::is_json(head)) {
        return true;
    }
    !matches!(find(head, InputForm::Raw, MAX_TRIAL_BYTES), Ok(None)) || doubt(head, None).is_some()
}

/// The one dump in `text`, if there is any. `form` is the one that the text has if it is all one
/// dump, or else `Raw`. Without a dump, this gives any passage that is in doubt.
///
/// # Errors
///
/// If there are several that differ.
pub(super) fn find(
    text: &[u8],
    form: InputForm,
    max_bytes: usize,
) -> Result<Option<Finding>, InputError> {
    let searched_text = with_line_feeds(text);
    let mut found = if text.len() <= MAX_SEARCHED_BYTES {
        search(&searched_text, form, max_bytes)
    } else {
        let decoded = decode_text(text, form, max_bytes);
        Vec::from_iter(decoded.map(|decoded| Finding::whole(text, form, decoded)))
    };
    let is_whole = |finding: &Finding| form != InputForm::Raw && finding.range == (0..text.len());
    let is_job = |finding: &Finding| finding.rank == Rank::Job || is_whole(finding);
    let Some(mut index) = found.iter().position(is_job) else {
        let is_file = |finding: &Finding| finding.rank == Rank::File && layout::is_json(text);
        return Ok(found.into_iter().find(|it| is_file(it) || it.is_in_doubt()));
    };
    if let Some(prefix) = prefix::printed_prefix(&searched_text, &found[index]) {
        let retried = DumpSearch::new(max_bytes).text_without(&prefix, &searched_text, form);
        let opens_job = |finding: &Finding| finding.decoded.bytes.starts_with(INITIALISE);
        if let Some(retried_index) = retried.iter().position(opens_job) {
            (found, index) = (retried, retried_index);
        }
    }
    let mut job = found.remove(index);
    job.rank = Rank::Job;
    // The same job is often shown twice, in two forms.
    found.retain(|other| other.rank >= Rank::Part && other.decoded.bytes != job.decoded.bytes);
    let Some(other) = found.first().filter(|_| job.decoded.fault_count == 0) else {
        return Ok(Some(job));
    };
    let message = format!(
        "there are {} dumps, or parts of one: {} here, and {} on line {}; keep only the one to \
         print, or remove what stands between the parts (--input raw prints the file as it is)",
        found.len() + 1,
        other.form.description(),
        job.form.description(),
        line_of(text, job.range.start),
    );
    Err(InputError::at(text, other.range.start, message))
}

/// An unknown prefix on each line can hide a dump, or break it off after its first line. So the
/// search is repeated without the prefix, and that result is taken if it mends the first.
fn search(text: &[u8], form: InputForm, max_bytes: usize) -> Vec<Finding> {
    let found = DumpSearch::new(max_bytes).text(text, form);
    let job = first_job(&found);
    let is_sound = |finding: &Finding| finding.decoded.fault_count == 0;
    if form != InputForm::Raw && found.iter().all(is_sound) {
        return found;
    }
    let Some(prefix) = prefix::shared_words(text, job.map(|job| job.range.start)) else {
        return found;
    };
    let retried = DumpSearch::new(max_bytes).text_without(&prefix, text, InputForm::Raw);
    let is_mended = match (job, first_job(&retried)) {
        (_, None) => false,
        (None, Some(_)) => true,
        (Some(old), Some(new)) => {
            let goes_on = new.decoded.bytes.len() > old.decoded.bytes.len()
                && new.decoded.bytes.starts_with(&old.decoded.bytes);
            is_sound(new) && (goes_on || !is_sound(old))
        }
    };
    if is_mended { retried } else { found }
}

fn first_job(found: &[Finding]) -> Option<&Finding> {
    found.iter().find(|finding| finding.rank == Rank::Job)
}

/// The text with a line feed for each carriage return that ends a line alone. No offset changes.
fn with_line_feeds(text: &[u8]) -> Cow<'_, [u8]> {
    let mut converted = Cow::Borrowed(text);
    for at in memchr::memchr_iter(b'\r', text) {
        if text.get(at + 1) != Some(&b'\n') {
            converted.to_mut()[at] = b'\n';
        }
    }
    converted
}

/// What a text without a dump may be other than a receipt, in words that can follow "though".
pub(super) fn doubt(text: &[u8], passage: Option<Finding>) -> Option<String> {
    if text.len() > MAX_SEARCHED_BYTES {
        return Some("it is too long to be searched for a dump".into());
    }
    let notation = UNREAD_NOTATIONS.iter().find_map(|(sign, name)| {
        let line = line_of(text, memchr::memmem::find(text, sign.as_bytes())?);
        Some(format!("line {line} may be {name}, which is not decoded"))
    });
    notation.or(passage.map(|Finding { range, form, .. }| {
        let line = line_of(text, range.start);
        format!("line {line} may hold a job for --input {form}")
    }))
}
