//! From a dump to the job that it holds.

use std::borrow::Cow;

use super::detect::{decode_text, detect, is_binary};
use super::encoding::{self, Encoding};
use super::error::InputError;
use super::foreign::refuse_foreign;
use super::form::InputForm;

/// What a text is judged by. It leaves room for a long comment before the data.
pub(super) const HEAD_BYTES: usize = 64 * 1024;
/// How far the `*` lines of a listing may expand it in [`decode_dump`].
const MAX_EXPANDED_BYTES: usize = 256 << 20;

/// The job that a dump holds. A raw dump is borrowed, not copied.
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
/// If a text form is malformed, or the content is something else, such as a PDF or a PNG.
pub fn decode_dump(bytes: &[u8], form: InputForm) -> Result<Cow<'_, [u8]>, InputError> {
    Ok(
        match Plan::new(&bytes[..bytes.len().min(HEAD_BYTES)], form)? {
            Plan::Stream { skip_bytes } => Cow::Borrowed(&bytes[skip_bytes..]),
            Plan::Decode(form, encoding) => {
                Cow::Owned(decode(bytes, form, encoding, MAX_EXPANDED_BYTES.max(bytes.len()))?.0)
            }
        },
    )
}

pub(super) enum Plan {
    Stream { skip_bytes: usize },
    Decode(InputForm, Encoding),
}

impl Plan {
    pub fn new(head: &[u8], form: InputForm) -> Result<Self, InputError> {
        if form == InputForm::Raw {
            return Ok(Self::Stream { skip_bytes: 0 });
        }
        refuse_foreign(head, None)?;
        let encoding = Encoding::of(head);
        let text = encoding.to_text(head);
        if encoding != Encoding::Bytes {
            refuse_foreign(&text, None)?;
        }
        Ok(
            match if form == InputForm::Auto {
                detect(&text)
            } else {
                form
            } {
                InputForm::Raw if !encoding.is_utf16() => Self::Stream {
                    skip_bytes: head.len() - text.len(),
                },
                form => Self::Decode(form, encoding),
            },
        )
    }
}

/// The job, and how it was read in words.
pub(super) fn decode(
    dump: &[u8],
    form: InputForm,
    encoding: Encoding,
    max_bytes: usize,
) -> Result<(Vec<u8>, String), InputError> {
    let text = encoding.to_text(dump);
    let suffix = if encoding.is_utf16() {
        " in UTF-16"
    } else {
        ""
    };
    let (job, reading) = match decode_text(&text, form, max_bytes) {
        Some(decoded) => (
            decoded.into_job(&text, form)?,
            format!("{}{suffix}", form.description()),
        ),
        None if is_binary(&text) => encoding::undo_redirection(&text),
        None => (text.into_owned(), format!("plain text{suffix}")),
    };
    refuse_foreign(&job, Some(&reading))?;
    Ok((job, format!("read as {reading}")))
}
