//! The data of GS1-128 and DataBar Expanded: application identifiers, each followed by its value.

mod elements;
mod syntax;

use super::barcode::{BarcodeDialect, BarcodeWarning, hri_character, latin1};
use crate::message::advice::Advice;
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;
pub(super) use elements::{SEPARATOR, bracketed, check_digit};
use syntax::Gs1Token;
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
    pub(super) warnings: Vec<BarcodeWarning>,
}

impl Message {
    pub(super) fn parse(
        symbology: Symbology,
        dialect: BarcodeDialect,
        data: &[u8],
    ) -> Result<Self, SymbolError> {
        let mut message = Self::default();
        // What a scanner reads, which is `encoded` without any FNC3.
        let mut content = Vec::new();
        let mut bracket_positions = Vec::new();
        for token in syntax::tokens(symbology, dialect, data)? {
            match token {
                Gs1Token::Character(byte) => {
                    content.push(byte);
                    message.encoded.push(byte);
                    message.hri.push(hri_character(byte));
                }
                Gs1Token::Mark(byte) => {
                    if byte == b'(' {
                        bracket_positions.push(content.len());
                    }
                    message.hri.push(byte.into());
                }
                Gs1Token::Fnc1 => {
                    content.push(SEPARATOR);
                    message.encoded.push(SEPARATOR);
                }
                Gs1Token::Fnc3 => {
                    message.encoded.push(FNC3);
                    message.hri.push(' ');
                }
                Gs1Token::CheckDigit => {
                    let digit = elements::next_check_digit(&content);
                    content.push(digit);
                    message.encoded.push(digit);
                    message.hri.push(digit.into());
                }
            }
        }
        if content.iter().all(|&byte| byte == SEPARATOR) {
            return Err(SymbolError::no_data(symbology));
        }
        message.data = bracketed(&content);
        message.warnings.extend(first_concern(
            symbology.title(),
            &content,
            &bracket_positions,
        ));
        Ok(message)
    }
}

/// The first reason why a scanner would misread `content`. Later ones are not reported, because
/// after one fault the fields are no longer where they were meant to be.
///
/// `bracket_positions` are where in `content` the sender meant identifiers to start.
fn first_concern(
    title: &str,
    content: &[u8],
    bracket_positions: &[usize],
) -> Option<BarcodeWarning> {
    let Some(elements) = elements::split(content) else {
        return Some(BarcodeWarning::Other(
            Advice::new(format!(
                "{title} data is not a series of application identifiers and values, \
                 so GS1 scanners will reject it"
            ))
            .fix("start each field with its identifier, as in (01)"),
        ));
    };
    for element in elements {
        let identifier = latin1(element.identifier);
        let value = element.value;
        let value_start = element.start + identifier.len();
        let inside_value = value_start + 1..value_start + value.len();
        let swallows_next_field = bracket_positions.iter().any(|at| inside_value.contains(at));

        if let Some(length) = element.fixed_length
            && (swallows_next_field || value.len() != length)
        {
            return Some(BarcodeWarning::Other(
                Advice::new(format!(
                    "{title} field ({identifier}) is too short, so it will be misread"
                ))
                .fix(format!("give it {length} digits")),
            ));
        }
        if swallows_next_field {
            return Some(BarcodeWarning::Other(
                Advice::new(format!(
                    "{title} field ({identifier}) has no fixed length, \
                     so a scanner reads the next field as part of it"
                ))
                .fix("end it with FNC1, or put it last"),
            ));
        }
        if let Some((&last, body)) = value.split_last()
            && element.has_check_digit()
            && last != check_digit(body)
        {
            let wrong = char::from(last);
            let right = char::from(check_digit(body));
            return Some(BarcodeWarning::WrongCheckDigit(
                Advice::new(format!(
                    "{title} field ({identifier}) has check digit {wrong} but should have \
                     {right}, so GS1 scanners will reject it"
                ))
                .fix("correct the number"),
            ));
        }
    }
    None
}
