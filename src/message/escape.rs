//! Shows text and bytes from a job without letting them act on a terminal or a page.

use std::fmt::Write;

/// The names that the manuals give the bytes from 0 to 32.
pub(crate) const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// `text` with control and direction-changing characters spelled out.
pub(crate) fn controls(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for ch in text.chars() {
        match ch {
            '\n' => safe.push_str("\\n"),
            '\r' => safe.push_str("\\r"),
            '\t' => safe.push_str("\\t"),
            _ if ch.is_control() => _ = write!(safe, "\\x{:02x}", u32::from(ch)),
            _ if acts_on_layout(ch) => safe.extend(ch.escape_unicode()),
            _ => safe.push(ch),
        }
    }
    safe
}

/// Whether a terminal would break or reorder its line at `ch`.
pub(crate) fn acts_on_layout(ch: char) -> bool {
    ch.is_control() || matches!(ch, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Escapes `text` for HTML or XML, as the content of an element or of a quoted attribute.
pub(crate) fn markup(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for ch in text.chars() {
        match ch {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\n' => safe.push(ch),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => safe.extend(ch.escape_unicode()),
            _ => safe.push(ch),
        }
    }
    safe
}

/// `text` in quotation marks, cut short if it is long.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST_CHARS: usize = 64;
    match text.char_indices().nth(LONGEST_CHARS) {
        Some((end, _)) => format!("\"{}…\"", controls(&text[..end])),
        None => format!("\"{}\"", controls(text)),
    }
}

/// A path as it stands in a message.
#[cfg(feature = "snapshot")]
pub(crate) fn path(path: &std::path::Path) -> String {
    controls(&path.to_string_lossy())
}

/// Bytes as spaced hex digits: `1b 40`.
pub(crate) fn hex(bytes: &[u8]) -> String {
    let mut digits = String::with_capacity(bytes.len() * 3);
    for byte in bytes {
        if !digits.is_empty() {
            digits.push(' ');
        }
        _ = write!(digits, "{byte:02x}");
    }
    digits
}

/// Bytes as the manuals spell them: `ESC ( A`.
pub(crate) fn mnemonic(bytes: &[u8]) -> String {
    let name = |&byte: &u8| match byte {
        0..=0x20 => CONTROL_NAMES[usize::from(byte)].to_owned(),
        0x21..=0x7e => char::from(byte).to_string(),
        _ => format!("0x{byte:02X}"),
    };
    bytes.iter().map(name).collect::<Vec<_>>().join(" ")
}

/// `count` with its noun: "1 byte", "2 bytes".
pub(crate) fn count(count: impl Into<u64>, noun: &str) -> String {
    let count = count.into();
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{plural}")
}
