//! From a dump to the job that it holds.

use std::borrow::Cow;

use super::colours::without_colours;
use super::decoded::DecodedJob;
use super::detect::{MAX_TRIAL_BYTES, decode_text, detect, is_binary, without_terminator};
use super::document;
use super::encoding::{self, Encoding};
use super::error::{InputError, line_of};
use super::foreign::refuse_foreign;
use super::paste::{self, Finding};
use crate::markup::recognise;
use crate::options::form::InputForm;

/// How much of a dump is looked at to find its form. It leaves room for a long comment before the
/// data.
pub(super) const HEAD_BYTES: usize = 64 * 1024;
pub(super) const PLAIN_TEXT: &str = "plain text";
/// How far the `*` lines of a listing may expand it in [`decode_dump`].
const MAX_EXPANDED_BYTES: usize = 256 << 20;

/// The job that a dump holds. A raw dump is borrowed, not copied. A text form is also found inside
/// prose, a code fence, a log, JSON or a link. A web till's XML is checked and given in UTF-8,
/// for [`render`](crate::render) to print.
///
/// ```
/// use tearoff::{InputForm, decode_dump};
///
/// let job = decode_dump(b"1b 40 48 69 0a  # ESC @, Hi", InputForm::Auto)?;
/// assert_eq!(*job, *b"\x1b@Hi\n");
/// # Ok::<(), tearoff::InputError>(())
/// ```
///
/// # Errors
///
/// If a text form is malformed, there are several dumps, or the content is something else, such as
/// a PDF or a PNG.
pub fn decode_dump(bytes: &[u8], form: InputForm) -> Result<Cow<'_, [u8]>, InputError> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    match Plan::new(head, form)? {
        Plan::Stream { skip_bytes } => Ok(Cow::Borrowed(&bytes[skip_bytes..])),
        Plan::Decode(reading) => {
            let max_bytes = MAX_EXPANDED_BYTES.max(bytes.len());
            let job = reading.decode(bytes, max_bytes)?;
            Ok(Cow::Owned(job.bytes))
        }
    }
}

/// How to get the job out of a dump.
pub(super) enum Plan {
    /// The dump is the job itself, after any byte order mark. It need not be held in memory.
    Stream { skip_bytes: usize },
    /// The whole dump has to be read and decoded.
    Decode(TextDecoding),
}

/// How to decode a dump that is written as text.
#[derive(Clone, Copy)]
pub(super) struct TextDecoding {
    /// The form of the text as a whole, or `Raw` if it has none.
    form: InputForm,
    /// Whether the caller named the form.
    is_named: bool,
    encoding: Encoding,
}

impl Plan {
    /// Decides from the dump's first [`HEAD_BYTES`].
    pub fn new(head: &[u8], form: InputForm) -> Result<Self, InputError> {
        if form == InputForm::Raw {
            return Ok(Self::Stream { skip_bytes: 0 });
        }
        let encoding = Encoding::of(head);
        let text = encoding.to_text(head);
        let skip_bytes = head.len().saturating_sub(text.len());
        let text = without_colours(&text).map_or(text, Cow::Owned);
        if form == InputForm::Xml || form == InputForm::Auto && document::is_in(&text) {
            return Ok(Self::Decode(TextDecoding {
                form: InputForm::Xml,
                is_named: true,
                encoding,
            }));
        }
        refuse_foreign(head, None)?;
        if encoding != Encoding::Bytes {
            refuse_foreign(&text, None)?;
        }
        let is_named = form != InputForm::Auto;
        let form = if is_named {
            form
        } else {
            detect(&text, MAX_TRIAL_BYTES)
        };
        let may_hold_dump = || {
            !is_binary(&text)
                && paste::may_hold_dump(without_terminator(&text), head.len() < HEAD_BYTES)
        };
        if form == InputForm::Raw && !encoding.is_utf16() && !may_hold_dump() {
            return Ok(Self::Stream { skip_bytes });
        }
        Ok(Self::Decode(TextDecoding {
            form,
            is_named,
            encoding,
        }))
    }
}

impl TextDecoding {
    pub fn decode(self, dump: &[u8], max_bytes: usize) -> Result<DecodedJob, InputError> {
        let coloured = self.encoding.to_text(dump);
        // A conversion is undone on a whole job, whose bytes are all its own.
        let plain = without_colours(&coloured).filter(|_| self.form != InputForm::Reencoded);
        let text = plain.as_deref().unwrap_or(&coloured);
        let suffix = if self.encoding.is_utf16() {
            " in UTF-16"
        } else {
            ""
        };
        let job = match self.find(text, max_bytes)? {
            None if self.form == InputForm::Xml => {
                return document::checked(document::isolated(text.to_vec(), suffix));
            }
            Some(found) if self.is_named || !found.is_in_doubt() => DecodedJob {
                read_as: format!(
                    "{}{suffix}{}",
                    found.form.description(),
                    place(text, &found)
                ),
                form: found.form,
                bytes: found.decoded.into_job(text, found.form)?,
            },
            _ if self.encoding.is_utf16() && is_binary(text) => encoding::undo_redirection(text),
            passage => DecodedJob {
                read_as: match paste::doubt(text, passage) {
                    Some(doubt) => format!("{PLAIN_TEXT}{suffix}, though {doubt}"),
                    None => format!("{PLAIN_TEXT}{suffix}"),
                },
                bytes: coloured.into_owned(),
                form: InputForm::Raw,
            },
        };
        if recognise(&job.bytes).is_some() {
            return document::checked(job);
        }
        refuse_foreign(&job.bytes, Some(&job.read_as))?;
        Ok(job)
    }

    fn find(self, text: &[u8], max_bytes: usize) -> Result<Option<Finding>, InputError> {
        if !self.is_named {
            if self.form == InputForm::Raw && is_binary(text) {
                return Ok(None);
            }
            return paste::find(without_terminator(text), self.form, max_bytes);
        }
        // A form that was named is believed. Only if the text is not in it as a whole is a dump of
        // that form looked for inside.
        let Some(decoded) = decode_text(text, self.form, max_bytes) else {
            return Ok(None);
        };
        if decoded.fault_count > 0
            && let Ok(Some(found)) =
                paste::find(without_terminator(text), InputForm::Raw, max_bytes)
            && found.form == self.form
        {
            return Ok(Some(found));
        }
        Ok(Some(Finding::whole(text, self.form, decoded)))
    }
}

/// Says which lines the dump was found on, unless it is the whole text.
fn place(text: &[u8], found: &Finding) -> String {
    if found.range.len() >= without_terminator(text).trim_ascii().len() {
        return String::new();
    }
    let first = line_of(text, found.range.start);
    let last = line_of(text, found.range.end.saturating_sub(1));
    if first == last {
        format!(", found on line {first}")
    } else {
        format!(", found on lines {first} to {last}")
    }
}
