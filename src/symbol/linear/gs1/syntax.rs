//! The marks and escapes with which a job writes GS1 data.

use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::linear::barcode::Rules;
use crate::symbol::linear::star_escapes::{StarItem, unescape};
use crate::symbol::symbology::Symbology;

/// What DataBar Expanded has besides letters and digits, in the order of its codes.
pub(in crate::symbol::linear) const DATABAR_PUNCTUATION: &[u8; 21] = b"!\"%&'()*+,-./:;<=>?_ ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    Character(u8),
    /// Sets an identifier apart in the HRI, and is not encoded.
    Mark(u8),
    Fnc1,
    Fnc3,
    CheckDigit,
}

pub(super) fn tokens(
    symbology: Symbology,
    rules: Rules,
    data: &[u8],
) -> Result<Vec<Token>, SymbolError> {
    if rules == Rules::Star {
        return unescape(symbology, data, |item| match item {
            StarItem::Character(byte) => plain(symbology, byte),
            StarItem::Function(number) => escaped(symbology, b'0' + number),
            StarItem::CodeSet(_) => None,
        });
    }
    let mut tokens = Vec::new();
    match walk_escpos(symbology, data, |token| tokens.push(token)) {
        Ok(true) => Ok(tokens),
        Ok(false) => Err(SymbolError::new(
            symbology,
            "data ends within a { escape",
            "complete or remove the escape",
        )),
        Err(illegal) => Err(illegal.explain(symbology, data)),
    }
}

pub(in crate::symbol::linear) fn check_escpos(
    symbology: Symbology,
    data: &[u8],
) -> Result<(), IllegalByte> {
    walk_escpos(symbology, data, |_| ()).map(|_| ())
}

/// Returns whether the data ends outside an escape.
fn walk_escpos(
    symbology: Symbology,
    data: &[u8],
    mut visit: impl FnMut(Token),
) -> Result<bool, IllegalByte> {
    let (characters, escapes) = match symbology {
        Symbology::Gs1_128 => (
            "use only ASCII",
            "the printer chooses code sets itself, so use only {1 {3 {( {) {* and {{",
        ),
        _ => (
            "use only letters, digits, space and ! \" % & ' ( ) * + , - . / : ; < = > ? _",
            "use only the escapes {1 {( and {)",
        ),
    };
    let mut bytes = data.iter().copied().enumerate();
    while let Some((index, byte)) = bytes.next() {
        visit(if byte == b'{' {
            let Some((index, code)) = bytes.next() else {
                return Ok(false);
            };
            escaped(symbology, code).ok_or(IllegalByte {
                index,
                advice: escapes,
            })?
        } else {
            plain(symbology, byte).ok_or(IllegalByte {
                index,
                advice: characters,
            })?
        });
    }
    Ok(true)
}

fn plain(symbology: Symbology, byte: u8) -> Option<Token> {
    match (symbology, byte) {
        (_, b'(' | b')') | (Symbology::Gs1_128, b' ') => Some(Token::Mark(byte)),
        (Symbology::Gs1_128, b'*') => Some(Token::CheckDigit),
        (Symbology::Gs1_128, _) => byte.is_ascii().then_some(Token::Character(byte)),
        _ => (byte.is_ascii_alphanumeric() || DATABAR_PUNCTUATION.contains(&byte))
            .then_some(Token::Character(byte)),
    }
}

fn escaped(symbology: Symbology, code: u8) -> Option<Token> {
    match (symbology, code) {
        (_, b'1') => Some(Token::Fnc1),
        (Symbology::Gs1_128, b'3') => Some(Token::Fnc3),
        (_, b'(' | b')') | (Symbology::Gs1_128, b'*' | b'{') => Some(Token::Character(code)),
        _ => None,
    }
}
