//! GS1 DataBar: Omnidirectional, Truncated, Limited and Expanded. Each opens with a space one
//! module wide.

mod characters;
mod expanded;
mod expanded_bits;
mod general_field;
mod item;

use super::barcode::{Barcode, latin1};
use super::gs1::{Message, check_digit};
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;

/// Encodes one of the kinds that hold only an item number. `data` must be ASCII digits, and for
/// Limited must start with 0 or 1.
pub(super) fn item_number(symbology: Symbology, data: &[u8]) -> Result<Barcode, SymbolError> {
    if data.len() != 13 {
        let problem = format_args!("takes 13 digits, not {}", data.len());
        return Err(SymbolError::new(
            symbology,
            problem,
            "leave off the (01) and the check digit",
        ));
    }
    let number = data
        .iter()
        .fold(0, |number, digit| 10 * number + u64::from(digit - b'0'));
    let elements = if symbology == Symbology::DataBarLimited {
        item::limited(number)
    } else {
        item::omnidirectional(number)
    };
    let text = format!("(01){}{}", latin1(data), char::from(check_digit(data)));
    Ok(Barcode::new(symbology, elements, text.clone(), text))
}

pub(super) fn expanded(message: Message) -> Result<Barcode, SymbolError> {
    let symbology = Symbology::DataBarExpanded;
    let words = expanded_bits::words(&message.encoded).ok_or_else(|| {
        SymbolError::too_long(
            symbology,
            message.encoded.len(),
            "in one barcode",
            "keep to about 70 digits or 40 letters",
        )
    })?;
    Ok(Barcode::new(
        symbology,
        expanded::elements(&words),
        message.hri,
        message.data,
    )
    .with_concerns(message.warnings))
}
