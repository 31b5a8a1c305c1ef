//! The text of `tearoff.toml`, however an editor or a shell saved it, and advice for text that is
//! not TOML.

use crate::message::error::SetupError;

/// Reads UTF-8 or UTF-16, which Windows PowerShell writes, with or without a byte order mark.
pub(super) fn decode(bytes: &[u8]) -> Result<String, SetupError> {
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=0xff, 0, ..] => decode_utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=0xff, ..] => decode_utf16(bytes, u16::from_be_bytes)?,
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(cause) => {
                let advice = "this is neither UTF-8 nor UTF-16; save the file as UTF-8";
                return Err(SetupError::on_line(bytes, cause.valid_up_to(), advice));
            }
        },
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn decode_utf16(bytes: &[u8], to_unit: fn([u8; 2]) -> u16) -> Result<String, SetupError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().map(|&pair| to_unit(pair)).collect();
    match String::from_utf16(&units) {
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err(SetupError::invalid_data(
            "the file starts as UTF-16 but does not go on so; save it as UTF-8",
        )),
    }
}

/// What is wrong at byte `position`, and the fix if the mistake is a common one. `cause` is the
/// parser's own message.
pub(super) fn explain_syntax_error(text: &str, position: usize, cause: &str) -> String {
    let position = text.floor_char_boundary(position);
    let line_start = text[..position].rfind('\n').map_or(0, |end| end + 1);
    let line = text[line_start..].lines().next().unwrap_or_default();

    if let Some(contents) = double_quoted_at(line, position - line_start)
        && contents.contains('\\')
    {
        let quotes = if contents.contains('\'') { "'''" } else { "'" };
        return format!(
            "a backslash starts an escape between double quotes; \
             use single quotes: {quotes}{contents}{quotes}"
        );
    }
    if let Some((key, value)) = line.split_once('=')
        && let value = value.split('#').next().unwrap_or_default().trim()
        && position - line_start > key.len()
        && !value.is_empty()
        && !value.contains(['"', '\'', '['])
    {
        let key = key.trim();
        return match value.to_lowercase().as_str() {
            "true" | "yes" | "on" => format!("{cause}; write {key} = true"),
            "false" | "no" | "off" => format!("{cause}; write {key} = false"),
            _ => format!("text needs quotes; write {key} = '{value}'"),
        };
    }
    cause.to_owned()
}

/// The contents of the string in double quotes that byte `position` of the line lies in.
fn double_quoted_at(line: &str, position: usize) -> Option<&str> {
    let mut characters = line.char_indices();
    while let Some((start, quote)) = characters.find(|&(_, ch)| ch == '"' || ch == '\'') {
        let end = loop {
            match characters.next()? {
                (_, '\\') if quote == '"' => _ = characters.next(),
                (end, ch) if ch == quote => break end,
                _ => {}
            }
        };
        if (start..=end).contains(&position) {
            return (quote == '"').then(|| &line[start + 1..end]);
        }
    }
    None
}
