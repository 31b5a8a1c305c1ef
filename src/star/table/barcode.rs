//! `ESC b`, which carries a barcode's settings along with its data.

use super::row::ParsedStar;
use crate::command::{Reader, checked, digit_value};
use crate::printer::{BarcodeStyle, SelectedFont};
use crate::receipt::sheet::Font;
use crate::star::command::StarCommand;
use crate::symbol::Symbology::{self, *};
use crate::text::Cell;

const KINDS: [Symbology; 14] = [
    UpcE,
    UpcA,
    Ean8,
    Ean13,
    Code39,
    Itf,
    Code128,
    Code93,
    Codabar,
    Gs1_128,
    DataBar,
    DataBarTruncated,
    DataBarLimited,
    DataBarExpanded,
];
/// These give the dots of the narrow and the wide element, for each mode from 1 on.
const MODULE_DOTS: &[(u32, u32)] = &[(2, 2), (3, 3), (4, 4)];
const TWO_WIDTH_DOTS: &[(u32, u32)] = &[
    (2, 6),
    (3, 9),
    (4, 12),
    (2, 5),
    (3, 8),
    (4, 10),
    (2, 4),
    (3, 6),
    (4, 8),
];
const ITF_DOTS: &[(u32, u32)] = &[
    (2, 5),
    (4, 10),
    (6, 15),
    (2, 4),
    (4, 8),
    (6, 12),
    (2, 6),
    (3, 9),
    (4, 12),
];
const LONGEST_BYTES: usize = 1024;
/// This byte ends the data.
const RS: u8 = 0x1e;

/// A bad parameter drops the data too, so the end is found before anything is checked.
pub(super) fn read<'a>(reader: &mut Reader<'a, '_>) -> ParsedStar<'a> {
    let [kind, layout, mode, height] = reader.array()?;
    let data = reader.until(RS, LONGEST_BYTES)?;
    let symbology = reader.symbology(KINDS[usize::from(checked(digit_value(kind), 0..=13)?)])?;
    let layout = checked(digit_value(layout), 1..=4)?;
    let widths = match symbology {
        Code39 | Codabar => TWO_WIDTH_DOTS,
        Itf => ITF_DOTS,
        _ => MODULE_DOTS,
    };
    let (narrow_dots, wide_dots) =
        widths[usize::from(checked(digit_value(mode), 1..=widths.len() as u8)? - 1)];
    let style = BarcodeStyle {
        narrow_dots,
        wide_dots,
        height_dots: checked(height, 1..=255)?.into(),
        has_text_above: false,
        has_text_below: layout.is_multiple_of(2),
        font: SelectedFont {
            name: Font::A,
            cell: Cell::W12H24,
            gap_dots: 0,
        },
    };
    Ok(StarCommand::Barcode {
        symbology,
        style,
        feeds: layout <= 2,
        data: reader.show_data(data),
    })
}
