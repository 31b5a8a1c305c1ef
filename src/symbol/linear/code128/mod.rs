//! CODE128 and GS1-128.

mod automatic;
mod escpos;
mod values;

use super::barcode::{Barcode, BarcodeDialect};
use super::gs1::{self, Message};
use super::star_escapes::{StarItem, unescape};
use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;
use automatic::DataItem;
pub(super) use escpos::check as check_escpos;
use values::Set;

pub(super) fn encode(dialect: BarcodeDialect, data: &[u8]) -> Result<Barcode, SymbolError> {
    let (values, warning) = match dialect {
        BarcodeDialect::EscPos => escpos::values(data)?,
        BarcodeDialect::EscPosAuto => {
            let items: Vec<DataItem> = data.iter().copied().map(DataItem::Byte).collect();
            (automatic::values(&items, None), None)
        }
        BarcodeDialect::Star => (star_values(data)?, None),
    };
    let spells_fnc4 = dialect != BarcodeDialect::EscPosAuto;
    let reading = values::read(&values, spells_fnc4);
    if reading.hri.is_empty() {
        return Err(SymbolError::no_data(Symbology::Code128));
    }
    let elements = values::elements(&values);
    let barcode = Barcode::new(Symbology::Code128, elements, reading.hri, reading.data);
    Ok(barcode.with_concerns(warning))
}

pub(super) fn gs1_128(message: Message) -> Barcode {
    // A leading FNC1 is what makes a CODE128 symbol GS1-128.
    let mut items = vec![DataItem::Function(1)];
    for &byte in &message.encoded {
        items.push(match byte {
            gs1::SEPARATOR => DataItem::Function(1),
            gs1::FNC3 => DataItem::Function(3),
            _ => DataItem::Byte(byte),
        });
    }
    let elements = values::elements(&automatic::values(&items, None));
    Barcode::new(Symbology::Gs1_128, elements, message.hri, message.data)
        .with_concerns(message.warnings)
}

/// The symbol values of data with Star's `%` escapes. The start of the data picks the first code
/// set.
fn star_values(data: &[u8]) -> Result<Vec<u8>, SymbolError> {
    let items = unescape(Symbology::Code128, data, |item| {
        Some(match item {
            StarItem::Character(byte) => DataItem::Byte(byte),
            StarItem::Function(number) => DataItem::Function(number),
            StarItem::CodeSet(index) => DataItem::Select(Set::ALL[usize::from(index)]),
        })
    })?;
    let leading_digits = items
        .iter()
        .take_while(|item| matches!(item, DataItem::Byte(b'0'..=b'9')))
        .count();
    let start = match items.first() {
        Some(&DataItem::Select(set)) => set,
        Some(DataItem::Byte(..b' ')) => Set::A,
        _ if leading_digits > 4 => Set::C,
        _ => Set::B,
    };
    Ok(automatic::values(&items, Some(start)))
}
