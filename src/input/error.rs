//! Why a dump could not be read.

use std::fmt;

/// The most characters of a dump that a message quotes.
const QUOTED_CHARS: usize = 20;

/// A dump that is malformed, too large, unreadable, or not a print job at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    message: String,
    line_and_column: Option<(usize, usize)>,
}

impl InputError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            line_and_column: None,
        }
    }

    /// A fault at a byte offset of `text`.
    pub(super) fn at(text: &[u8], offset: usize, message: String) -> Self {
        let before = &text[..offset.min(text.len())];
        let mut line = 1;
        let mut line_start = 0;
        for (at, &byte) in before.iter().enumerate() {
            let is_lone_return = byte == b'\r' && text.get(at + 1) != Some(&b'\n');
            if byte == b'\n' || is_lone_return {
                line += 1;
                line_start = at + 1;
            }
        }
        let column = 1 + String::from_utf8_lossy(&before[line_start..])
            .chars()
            .count();
        Self {
            message,
            line_and_column: Some((line, column)),
        }
    }

    /// The line of the fault in a text dump, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line_and_column.map(|(line, _)| line)
    }

    /// The column of the fault in a text dump, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.line_and_column.map(|(_, column)| column)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.line_and_column {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for InputError {}

/// A piece of a dump in backticks, made safe for a message: short, and printable ASCII only.
pub(super) fn quote(piece: &[u8]) -> String {
    // A character is at most four bytes, so this is enough to see whether there are too many.
    let text = String::from_utf8_lossy(&piece[..piece.len().min(4 * QUOTED_CHARS + 1)]);
    let mut characters = text.chars();
    let mut quoted = String::from("`");
    for character in characters.by_ref().take(QUOTED_CHARS) {
        match character {
            ' '..='~' => quoted.push(character),
            _ => quoted.extend(character.escape_default()),
        }
    }
    if characters.next().is_some() {
        quoted.push_str("...");
    }
    quoted + "`"
}

/// The line of `text` that has the byte at `offset`, from 1.
pub(super) fn line_of(text: &[u8], offset: usize) -> usize {
    InputError::at(text, offset, String::new())
        .line()
        .unwrap_or(1)
}
