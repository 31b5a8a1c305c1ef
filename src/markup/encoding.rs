//! Brings a document that was saved in another encoding back to UTF-8.

use encoding_rs::{DecoderResult, Encoding, UTF_8};

use super::xml::BYTE_ORDER_MARK;

/// The document in UTF-8, if its XML declaration names another encoding and its bytes are in it.
pub(crate) fn to_utf8(document: &[u8]) -> Option<Vec<u8>> {
    if document.is_ascii() || document.starts_with(BYTE_ORDER_MARK) {
        return None;
    }
    let encoding = declared_encoding(document)?;
    // A serialiser that writes to a string declares UTF-16, whatever the string is then saved as.
    if encoding.output_encoding() == UTF_8 {
        return None;
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut text = vec![0; decoder.max_utf8_buffer_length_without_replacement(document.len())?];
    let (result, _, length) = decoder.decode_to_utf8_without_replacement(document, &mut text, true);
    text.truncate(length);
    (result == DecoderResult::InputEmpty).then_some(text)
}

fn declared_encoding(document: &[u8]) -> Option<&'static Encoding> {
    let declaration = document.trim_ascii_start().strip_prefix(b"<?xml")?;
    let declaration = &declaration[..memchr::memchr(b'>', declaration)?];
    let attribute = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    let label = attribute.split(|byte| b"\"'".contains(byte)).nth(1)?;
    Encoding::for_label(label)
}
