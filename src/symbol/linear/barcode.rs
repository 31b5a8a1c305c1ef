//! An encoded barcode, before its bars have a size.

use crate::message::advice::Advice;
use crate::paper::{Bitmap, Rect};
use crate::symbol::symbology::Symbology;

/// Whose rules for escapes, check digits and padding the data follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BarcodeDialect {
    EscPos,
    /// `GS k 79`: CODE128 of any bytes, with no escapes.
    EscPosAuto,
    Star,
}

/// Something that prints but will not scan, or not as was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BarcodeWarning {
    WrongCheckDigit(Advice),
    AsciiDigitsInSetC(Advice),
    Other(Advice),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Barcode {
    pub(crate) symbology: Symbology,
    /// The human-readable text to print beside the bars.
    pub(crate) hri: String,
    /// What a scanner reads.
    pub(crate) data: String,
    /// The least height that the symbology allows, or 0 if it sets none.
    pub(crate) min_height_modules: u32,
    pub(crate) warnings: Vec<BarcodeWarning>,
    /// The widths of the bars and spaces in modules, starting with a bar. In a symbology that has
    /// only narrow and wide elements, any width above 1 means wide.
    pub(super) elements: Vec<u8>,
}

impl Barcode {
    pub(super) fn new(symbology: Symbology, elements: Vec<u8>, hri: String, data: String) -> Self {
        let min_height_modules = match symbology {
            Symbology::DataBar => 33,
            Symbology::DataBarTruncated => 13,
            Symbology::DataBarLimited => 10,
            Symbology::DataBarExpanded => 34,
            _ => 0,
        };
        Self {
            symbology,
            hri,
            data,
            min_height_modules,
            warnings: Vec::new(),
            elements,
        }
    }

    pub(super) fn with_concerns(
        mut self,
        warnings: impl IntoIterator<Item = BarcodeWarning>,
    ) -> Self {
        self.warnings.extend(warnings);
        self
    }

    /// The width of the bars. `wide_dots` matters only to CODE39, ITF and CODABAR.
    pub(crate) fn width_dots(&self, narrow_dots: u32, wide_dots: u32) -> u32 {
        self.element_dots(narrow_dots, wide_dots).sum()
    }

    /// One row of dots, with no quiet zone.
    pub(crate) fn bars(&self, narrow_dots: u32, wide_dots: u32) -> Bitmap {
        let mut row = Bitmap::new(self.width_dots(narrow_dots, wide_dots), 1);
        let mut x = 0;
        for (index, dots) in self.element_dots(narrow_dots, wide_dots).enumerate() {
            if index % 2 == 0 {
                row.fill(Rect::new(x, 0, dots, 1));
            }
            x += dots;
        }
        row
    }

    fn element_dots(&self, narrow_dots: u32, wide_dots: u32) -> impl Iterator<Item = u32> {
        let has_two_widths = matches!(
            self.symbology,
            Symbology::Code39 | Symbology::Itf | Symbology::Codabar
        );
        let dots = move |&modules: &u8| {
            if has_two_widths && modules > 1 {
                wide_dots
            } else {
                u32::from(modules) * narrow_dots
            }
        };
        self.elements.iter().map(dots)
    }
}

/// The widths of the bars and spaces in a row of modules that starts with a bar.
pub(super) fn elements_of_modules(modules: &[u8]) -> Vec<u8> {
    modules
        .chunk_by(|a, b| a == b)
        .map(|run| run.len() as u8)
        .collect()
}

/// Unpacks the six widths of a character from a pattern that has a hexadecimal digit for each.
pub(super) fn elements_of_pattern(pattern: u32) -> [u8; 6] {
    [20, 16, 12, 8, 4, 0].map(|shift| (pattern >> shift) as u8 & 0xf)
}

pub(super) fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// A byte as the human-readable text shows it, with a space for a control code.
pub(super) fn hri_character(byte: u8) -> char {
    let character = char::from(byte);
    if character.is_control() {
        ' '
    } else {
        character
    }
}
