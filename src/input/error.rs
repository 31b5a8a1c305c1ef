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
        let ends_line = |at: &usize| {
            text[*at] == b'\n' || text[*at] == b'\r' && text.get(at + 1) != Some(&b'\n')
        };
        let (line, line_start) = (0..before.len())
            .filter(ends_line)
            .fold((1, 0), |(line, _), at| (line + 1, at + 1));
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

/// A piece of a dump as it may stand in a message: short, and printable ASCII only.
pub(super) fn quote(piece: &[u8]) -> String {
    let text = String::from_utf8_lossy(&piece[..piece.len().min(4 * QUOTED_CHARS + 1)]);
    let mut quoted = String::from("`");
    for (index, character) in text.chars().enumerate().take(QUOTED_CHARS + 1) {
        match character {
            _ if index == QUOTED_CHARS => quoted.push_str("..."),
            ' '..='~' => quoted.push(character),
            _ => quoted.extend(character.escape_default()),
        }
    }
    quoted + "`"
}
