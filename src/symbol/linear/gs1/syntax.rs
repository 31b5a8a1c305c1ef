//! The marks and escapes with which a job writes GS1 data.

use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::linear::barcode::BarcodeDialect;
use crate::symbol::linear::star_escapes::{StarItem, unescape};
use crate::symbol::symbology::Symbology;

/// What DataBar Expanded has besides letters and digits, in the order of its codes.
pub(in crate::symbol::linear) const DATABAR_PUNCTUATION: &[u8; 21] = b"!\"%&'()*+,-./:;<=>?_ ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gs1Token {
    Character(u8),
    /// A bracket or space that sets an identifier apart in the printed text. It is not encoded.
    Mark(u8),
    Fnc1,
    Fnc3,
    /// A place where the printer is to work out a check digit.
    CheckDigit,
}

pub(super) fn tokens(
    symbology: Symbology,
    dialect: BarcodeDialect,
    data: &[u8],
) -> Result<Vec<Gs1Token>, SymbolError> {
    if dialect == BarcodeDialect::Star {
        return unescape(symbology, data, |item| match item {
            StarItem::Character(byte) => plain(symbology, byte),
            StarItem::Function(number) => escaped(symbology, b'0' + number),
            StarItem::CodeSet(_) => None,
        });
    }
    let mut tokens = Vec::new();
    match walk_escpos(symbology, data, |token| tokens.push(token)) {
        Ok(TokenEnding::Complete) => Ok(tokens),
        Ok(TokenEnding::WithinEscape) => Err(SymbolError::new(
            symbology,
            "data ends within a { escape",
            "complete or remove the escape",
        )),
        Err(illegal) => Err(illegal.explain(symbology, data)),
    }
}

/// Finds the first illegal byte in data that may not be complete yet.
pub(in crate::symbol::linear) fn check_escpos(
    symbology: Symbology,
    data: &[u8],
) -> Result<(), IllegalByte> {
    walk_escpos(symbology, data, |_| ()).map(|_| ())
}

/// Whether the data stops between two tokens, or after the `{` of an escape.
enum TokenEnding {
    Complete,
    WithinEscape,
}

/// Calls `visit` with each token of data that has ESC/POS's `{` escapes.
fn walk_escpos(
    symbology: Symbology,
    data: &[u8],
    mut visit: impl FnMut(Gs1Token),
) -> Result<TokenEnding, IllegalByte> {
    let character_advice = match symbology {
        Symbology::Gs1_128 => "use only ASCII",
        _ => "use only letters, digits, space and ! \" % & ' ( ) * + , - . / : ; < = > ? _",
    };
    let escape_advice = match symbology {
        Symbology::Gs1_128 => {
            "the printer chooses code sets itself, so use only {1 {3 {( {) {* and {{"
        }
        _ => "use only the escapes {1 {( and {)",
    };
    let mut bytes = data.iter().copied().enumerate();
    while let Some((index, byte)) = bytes.next() {
        if byte == b'{' {
            let Some((index, code)) = bytes.next() else {
                return Ok(TokenEnding::WithinEscape);
            };
            let advice = escape_advice;
            visit(escaped(symbology, code).ok_or(IllegalByte { index, advice })?);
        } else {
            let advice = character_advice;
            visit(plain(symbology, byte).ok_or(IllegalByte { index, advice })?);
        }
    }
    Ok(TokenEnding::Complete)
}

/// What a byte means outside an escape, or `None` if it is illegal.
fn plain(symbology: Symbology, byte: u8) -> Option<Gs1Token> {
    match (symbology, byte) {
        (_, b'(' | b')') | (Symbology::Gs1_128, b' ') => Some(Gs1Token::Mark(byte)),
        (Symbology::Gs1_128, b'*') => Some(Gs1Token::CheckDigit),
        (Symbology::Gs1_128, _) => byte.is_ascii().then_some(Gs1Token::Character(byte)),
        _ => (byte.is_ascii_alphanumeric() || DATABAR_PUNCTUATION.contains(&byte))
            .then_some(Gs1Token::Character(byte)),
    }
}

/// What the byte after `{` means, or `None` if it is illegal.
fn escaped(symbology: Symbology, code: u8) -> Option<Gs1Token> {
    match (symbology, code) {
        (_, b'1') => Some(Gs1Token::Fnc1),
        (Symbology::Gs1_128, b'3') => Some(Gs1Token::Fnc3),
        (_, b'(' | b')') | (Symbology::Gs1_128, b'*' | b'{') => Some(Gs1Token::Character(code)),
        _ => None,
    }
}
