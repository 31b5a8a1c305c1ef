//! The XML that web tills send: Epson's ePOS-Print XML and Star's WebPRNT.
//!
//! [`read`] turns a document into a list of [`XmlElement`]s, each with its place in the text and the
//! [`DocumentStep`]s that the printer takes for it. Nothing here depends on the printer's model. The
//! emulator carries the steps out, so a document's offsets are those of its own bytes.
//!
//! Neither maker publishes the commands that its printers make of the XML. Those used here are
//! inferred from their matching ranges and rules.

mod content;
mod detect;
mod dialect;
mod document;
mod encoding;
mod epos;
mod reading;
mod webprnt;
mod wording;
mod xml;

pub(crate) use detect::recognise;
pub(crate) use dialect::Dialect;
pub(crate) use document::{Document, DocumentStep, Image, Role, XmlElement};
pub(crate) use encoding::to_utf8;
pub(crate) use xml::{LARGEST_BYTES, SyntaxError};
#[cfg(feature = "server")]
pub(crate) use {document::ServiceRequest, epos::NAMESPACE as EPOS_NAMESPACE};

/// Reads a document in UTF-8. One that is well-formed but breaks its dialect's rules is no error
/// here: it is [refused](Document::is_refused), and its elements say why.
pub(crate) fn read(bytes: &[u8]) -> Result<Document, SyntaxError> {
    let text = xml::text_of(bytes)?;
    let tree = xml::parse(text)?;
    let mut document = match recognise(bytes) {
        Some(Dialect::WebPrnt) => webprnt::read(&tree)?,
        Some(Dialect::Epos) | None => epos::read(&tree)?,
    };
    document.locate_elements(bytes);
    Ok(document)
}
