//! Tells a till's XML from anything else by its outermost element.

use super::dialect::Dialect;
use super::xml::BYTE_ORDER_MARK;

/// A document has shown what it is within this many bytes.
const HEAD_BYTES: usize = 64 * 1024;

/// The dialect that `bytes` start like. A job that does not start with `<` costs one comparison.
pub(crate) fn recognise(bytes: &[u8]) -> Option<Dialect> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
    if !head.trim_ascii_start().starts_with(b"<") {
        return None;
    }
    let (name, rest) = next_element(head)?;
    match name {
        b"epos-print" | b"PrintRequestInfo" => Some(Dialect::Epos),
        b"Envelope" => memchr::memmem::find(rest, b"epos-print").map(|_| Dialect::Epos),
        b"StarWebPrint" => Some(Dialect::WebPrnt),
        // Much other XML has a `root` too.
        b"root" => {
            let (first_child, _) = next_element(rest)?;
            super::webprnt::is_element(first_child).then_some(Dialect::WebPrnt)
        }
        _ => None,
    }
}

/// The next element's name without its prefix, and what follows that name.
fn next_element(mut text: &[u8]) -> Option<(&[u8], &[u8])> {
    loop {
        text = &text[memchr::memchr(b'<', text)? + 1..];
        if text.starts_with(b"!--") {
            text = &text[memchr::memmem::find(text, b"-->")?..];
        } else if !matches!(text.first()?, b'?' | b'!') {
            let ends_name = |byte: &u8| byte.is_ascii_whitespace() || b"/>".contains(byte);
            let length = text.iter().position(ends_name).unwrap_or(text.len());
            let (name, rest) = text.split_at(length);
            return Some((name.rsplit(|&byte| byte == b':').next()?, rest));
        }
    }
}
