//! A command's meaning in words.
//!
//! A table gives the meaning with gaps in braces, filled in order with what the reader showed:
//! `{off|on}` is a choice, `{name}` a name, `{data}` the payload, and any other word a number.

use std::borrow::Cow;

use super::frame::{Body, Frame, Rejection};
use super::spec::Grammar;
use crate::message::escape::{controls, count, mnemonic};
use crate::symbol::data_as_text;

impl<G: Grammar> Frame<'_, G> {
    pub fn mnemonic(&self) -> Cow<'static, str> {
        match self.body {
            Body::Text => "text".into(),
            Body::Skipped => "skipped".into(),
            _ if self.name.is_empty() => mnemonic(self.bytes).into(),
            _ => self.name.into(),
        }
    }

    /// This is `None` for text, whose meaning is the characters that it prints.
    pub fn meaning(&self) -> Option<String> {
        Some(match &self.body {
            Body::Text => return None,
            Body::Skipped => format!(
                "{} that the printer is not listening to",
                count(self.bytes.len() as u64, "byte")
            ),
            Body::Command(_) => self.filled_meaning(),
            Body::Rejected(rejection) => match rejection {
                Rejection::StrayByte => "not a command",
                Rejection::UnknownCommand | Rejection::UnknownFunction => "an unknown command",
                Rejection::Unsupported { .. } | Rejection::NoSuchCodePage(_) => {
                    "not on this printer"
                }
                Rejection::OutOfRange { .. } | Rejection::TooShort => "void: a parameter is wrong",
                Rejection::MidLine => "void in the middle of a line",
            }
            .to_owned(),
        })
    }

    /// How many of its first bytes are parameters or dots.
    ///
    /// The rest may be text, such as a symbol's data.
    pub fn raw_length(&self) -> usize {
        match self.body {
            Body::Text | Body::Skipped => 0,
            _ => self.bytes.len() - self.values.data.len(),
        }
    }

    fn filled_meaning(&self) -> String {
        let mut numbers = self.values.numbers[..self.values.count].iter();
        fill(self.meaning, |gap| match gap {
            "name" => self.values.name.to_owned(),
            "data" => format!("\"{}\"", controls(&data_as_text(self.values.data))),
            _ => match numbers.next() {
                Some(&number) => number_in_words(gap, number),
                None => "?".to_owned(),
            },
        })
    }
}

/// The choice that `number` picks from a gap such as `off|on`, or else the number itself.
fn number_in_words(gap: &str, number: i32) -> String {
    match gap.split('|').nth(number as usize) {
        Some(choice) if gap.contains('|') => choice.to_owned(),
        _ => number.to_string(),
    }
}

/// `meaning` with each gap replaced.
pub(crate) fn fill(meaning: &str, mut filling: impl FnMut(&str) -> String) -> String {
    let mut parts = meaning.split(['{', '}']);
    let mut words = parts.next().unwrap_or_default().to_owned();
    while let (Some(gap), Some(after)) = (parts.next(), parts.next()) {
        words += &filling(gap);
        words += after;
    }
    words
}
