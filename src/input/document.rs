//! A web till's XML as an input form. The job is the document itself, in UTF-8.

use super::decoded::DecodedJob;
use super::detect::is_binary;
use super::error::{InputError, line_of};
use crate::markup;
use crate::options::form::InputForm;

/// The elements by which a document is found among other text.
const OUTERMOST: [&str; 3] = ["PrintRequestInfo", "epos-print", "StarWebPrint"];

/// Whether `text` is a document, or has one among prose, a log or a request's headers.
pub(super) fn is_in(text: &[u8]) -> bool {
    markup::recognise(text).is_some() || !is_binary(text) && opening(text).is_some()
}

/// Where a document starts, and the name of its outermost element.
fn opening(text: &[u8]) -> Option<(usize, &'static str)> {
    for start in memchr::memchr_iter(b'<', text) {
        let rest = &text[start + 1..];
        let Some(name) = OUTERMOST.iter().find(|it| rest.starts_with(it.as_bytes())) else {
            continue;
        };
        // Prose may name the element, but gives it no attributes. In a string with escapes they
        // have backslashes, and that string is a form of its own.
        let mut attributes = rest.iter().take_while(|&&byte| !b"<>".contains(&byte));
        let mark = attributes.find(|byte| b"\"'\\".contains(byte));
        match mark {
            Some(b'\\') => return None,
            Some(_) => return Some((start, name)),
            None => {}
        }
    }
    None
}

/// Blanks whatever surrounds a document, so that its lines and offsets stay those of the text.
pub(super) fn isolated(mut text: Vec<u8>, encoding_suffix: &str) -> DecodedJob {
    let mut read_as = format!("XML{encoding_suffix}");
    if markup::recognise(&text).is_none()
        && let Some((start, name)) = opening(&text)
    {
        let closing = format!("</{name}>");
        if let Some(at) = memchr::memmem::rfind(&text[start..], closing.as_bytes()) {
            text.truncate(start + at + closing.len());
        }
        for byte in text[..start]
            .iter_mut()
            .filter(|it| !it.is_ascii_whitespace())
        {
            *byte = b' ';
        }
        read_as += &format!(", found from line {}", line_of(&text, start));
    }
    DecodedJob {
        bytes: text,
        form: InputForm::Xml,
        read_as,
    }
}

/// Checks that `job` is a till's XML and well-formed, and gives it in UTF-8.
///
/// What is wrong with its elements is left to the printer, whose diagnostics list all of it.
pub(super) fn checked(mut job: DecodedJob) -> Result<DecodedJob, InputError> {
    if markup::recognise(&job.bytes).is_none() {
        return Err(InputError::new(
            "this is neither ePOS-Print XML nor Star WebPRNT; give a document whose outermost \
             element is Envelope, epos-print, PrintRequestInfo or StarWebPrint",
        ));
    }
    if let Some(text) = markup::to_utf8(&job.bytes) {
        job.bytes = text;
        job.read_as = "XML in the encoding that it declares, which a printer would refuse".into();
    }
    match markup::read(&job.bytes) {
        Ok(_) => Ok(job),
        Err(cause) => Err(InputError::at(
            &job.bytes,
            cause.offset,
            cause.advice.to_string(),
        )),
    }
}
