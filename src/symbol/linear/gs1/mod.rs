//! The data of GS1-128 and DataBar Expanded: application identifiers, each followed by its value.

mod elements;
mod syntax;

use super::barcode::{Concern, Rules, hri_character, latin1};
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;
pub(super) use elements::{SEPARATOR, bracketed, check_digit};
use syntax::Token;
pub(super) use syntax::{DATABAR_PUNCTUATION, check_escpos};

/// Stands for FNC3 in [`Message::encoded`], which is otherwise ASCII.
pub(super) const FNC3: u8 = 0x80;

#[derive(Default)]
pub(super) struct Message {
    /// What goes into the bars. [`SEPARATOR`] stands for FNC1.
    pub(super) encoded: Vec<u8>,
    pub(super) hri: String,
    /// What a scanner reads, with brackets round the identifiers.
    pub(super) data: String,
    pub(super) concerns: Vec<Concern>,
}

impl Message {
    pub(super) fn parse(
        symbology: Symbology,
        rules: Rules,
        data: &[u8],
    ) -> Result<Self, SymbolError> {
        let mut message = Self::default();
        let mut content = Vec::new();
        let mut bracket_positions = Vec::new();
        for token in syntax::tokens(symbology, rules, data)? {
            let (encoded, shown) = match token {
                Token::Character(byte) => (Some(byte), Some(hri_character(byte))),
                Token::Mark(byte) => (None, Some(byte.into())),
                Token::Fnc1 => (Some(SEPARATOR), None),
                Token::Fnc3 => (Some(FNC3), Some(' ')),
                Token::CheckDigit => {
                    let digit = elements::next_check_digit(&content);
                    (Some(digit), Some(digit.into()))
                }
            };
            if token == Token::Mark(b'(') {
                bracket_positions.push(content.len());
            }
            message.encoded.extend(encoded);
            message.hri.extend(shown);
            content.extend(encoded.filter(u8::is_ascii));
        }
        if content.iter().all(|&byte| byte == SEPARATOR) {
            return Err(SymbolError::no_data(symbology));
        }
        message.data = bracketed(&content);
        message.concerns = concerns(symbology.title(), &content, &bracket_positions);
        Ok(message)
    }
}

/// `bracket_positions` are where in `content` the sender meant identifiers to start.
fn concerns(title: &str, content: &[u8], bracket_positions: &[usize]) -> Vec<Concern> {
    let Some(elements) = elements::split(content) else {
        return vec![Concern::Other(format!(
            "{title} data is not a series of application identifiers and values, so GS1 scanners will reject it; \
             start each field with its identifier, as in (01)"
        ))];
    };
    let concern = |element: &elements::Element<'_>| {
        let (identifier, value) = (latin1(element.identifier), element.value);
        let value_start = element.start + identifier.len();
        let runs_on = bracket_positions
            .iter()
            .any(|at| (value_start + 1..value_start + value.len()).contains(at));
        match (element.fixed_length, value.split_last()) {
            (Some(length), _) if runs_on || value.len() != length => Some(Concern::Other(format!(
                "{title} field ({identifier}) is too short, so it will be misread; give it {length} digits"
            ))),
            (None, _) if runs_on => Some(Concern::Other(format!(
                "{title} field ({identifier}) has no fixed length, so a scanner reads the next field as part of it; \
                 end it with FNC1, or put it last"
            ))),
            (_, Some((&last, body))) if element.has_check_digit() && last != check_digit(body) => {
                let (wrong, right) = (char::from(last), char::from(check_digit(body)));
                Some(Concern::WrongCheckDigit(format!(
                    "{title} field ({identifier}) has check digit {wrong} but should have {right}, so GS1 \
                     scanners will reject it; correct the number"
                )))
            }
            _ => None,
        }
    };
    // After one fault the later fields are no longer where they were meant to be.
    elements.iter().find_map(concern).into_iter().collect()
}
