//! From a dump to the job that it holds.

use std::borrow::Cow;

use super::decoded::DecodedJob;
use super::detect::{decode_text, detect, is_binary};
use super::encoding::{self, Encoding};
use super::error::InputError;
use super::foreign::refuse_foreign;
use super::form::InputForm;

/// How much of a dump is looked at to find its form. It leaves room for a long comment before the
/// data.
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
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    match Plan::new(head, form)? {
        Plan::Stream { skip_bytes } => Ok(Cow::Borrowed(&bytes[skip_bytes..])),
        Plan::Decode(form, encoding) => {
            let max_bytes = MAX_EXPANDED_BYTES.max(bytes.len());
            let job = decode(bytes, form, encoding, max_bytes)?;
            Ok(Cow::Owned(job.bytes))
        }
    }
}

/// How to get the job out of a dump.
pub(super) enum Plan {
    /// The dump is the job itself, after any byte order mark. It need not be held in memory.
    Stream { skip_bytes: usize },
    /// The whole dump has to be read and passed to [`decode`].
    Decode(InputForm, Encoding),
}

impl Plan {
    /// Decides from the dump's first [`HEAD_BYTES`].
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
        let form = match form {
            InputForm::Auto => detect(&text),
            named => named,
        };
        if form == InputForm::Raw && !encoding.is_utf16() {
            let skip_bytes = head.len() - text.len();
            return Ok(Self::Stream { skip_bytes });
        }
        Ok(Self::Decode(form, encoding))
    }
}

pub(super) fn decode(
    dump: &[u8],
    form: InputForm,
    encoding: Encoding,
    max_bytes: usize,
) -> Result<DecodedJob, InputError> {
    let text = encoding.to_text(dump);
    let suffix = if encoding.is_utf16() {
        " in UTF-16"
    } else {
        ""
    };
    let job = match decode_text(&text, form, max_bytes) {
        Some(decoded) => DecodedJob {
            bytes: decoded.into_job(&text, form)?,
            read_as: format!("{}{suffix}", form.description()),
        },
        None if is_binary(&text) => encoding::undo_redirection(&text),
        None => DecodedJob {
            bytes: text.into_owned(),
            read_as: format!("plain text{suffix}"),
        },
    };
    refuse_foreign(&job.bytes, Some(&job.read_as))?;
    Ok(job)
}
