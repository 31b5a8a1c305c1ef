//! The `%` escapes in Star's barcode data.

use crate::symbol::error::{IllegalByte, SymbolError};
use crate::symbol::symbology::Symbology;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StarItem {
    Character(u8),
    /// FNC1 to FNC4.
    Function(u8),
    /// Code set A, B or C, as 0, 1 or 2.
    CodeSet(u8),
}

/// Resolves the escapes in `data`, and converts each item with `accept`. That returns `None` for an
/// item which the symbology lacks, and the item is then reported as illegal.
pub(super) fn unescape<T>(
    symbology: Symbology,
    data: &[u8],
    accept: impl Fn(StarItem) -> Option<T>,
) -> Result<Vec<T>, SymbolError> {
    let mut items = Vec::with_capacity(data.len());
    let mut bytes = data.iter().copied().enumerate();
    while let Some((mut index, byte)) = bytes.next() {
        let item;
        let advice;
        if byte == b'%' {
            let Some((code_index, code)) = bytes.next() else {
                return Err(SymbolError::new(
                    symbology,
                    "data ends within a % escape",
                    "send a percent sign as %0",
                ));
            };
            index = code_index;
            item = escaped(code);
            advice = "after % it is no escape of this barcode, so send a percent sign as %0";
        } else {
            item = byte.is_ascii().then_some(StarItem::Character(byte));
            advice = "use only the ASCII characters that it has";
        }
        match item.and_then(&accept) {
            Some(accepted) => items.push(accepted),
            None => return Err(IllegalByte { index, advice }.explain(symbology, data)),
        }
    }
    Ok(items)
}

fn escaped(code: u8) -> Option<StarItem> {
    match code {
        b'0' => Some(StarItem::Character(b'%')),
        b'1'..=b'4' => Some(StarItem::Function(code - b'0')),
        b'5' => Some(StarItem::Character(0x7f)),
        b'6'..=b'8' => Some(StarItem::CodeSet(code - b'6')),
        b'@'..=b'_' => Some(StarItem::Character(code - b'@')),
        _ => None,
    }
}
