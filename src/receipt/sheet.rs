//! A piece of paper, and a record of everything drawn on it.

use crate::paper::{Bitmap, Rect, Turn};
pub use crate::profile::Font;
use crate::receipt::placement::{EmptyCuts, LinePlacement, ModuleSize};
use crate::symbol::Symbology;

/// The paper between two cuts.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct Sheet {
    /// The dots: the printable width by the paper fed.
    pub bitmap: Bitmap,
    /// The dots of `bitmap` that are red, in a picture of the same size. It is `None` if there are
    /// none, as on any printer with one colour.
    pub red: Option<Bitmap>,
    /// What was drawn, in the order it reached the paper.
    pub items: Vec<Item>,
    /// How the sheet ends; `None` if the job left it uncut.
    pub cut: Option<Cut>,
    /// The sheet's place in its job, counted from 0.
    pub(crate) index: u64,
    /// The cuts between the sheet before and this one.
    #[allow(dead_code, reason = "only snapshots read it")]
    pub(crate) empty_cuts_before: EmptyCuts,
    /// Printed lines, blank ones included.
    pub(crate) line_count: u32,
    /// The printer's dots an inch, which a picture of the sheet records.
    pub(crate) dpi: u32,
    /// The paper on each side that the head cannot reach.
    pub(crate) side_margin_dots: u32,
}

/// Sheets are compared by what was printed, whatever the resolution and margins of the printer.
impl PartialEq for Sheet {
    fn eq(&self, other: &Self) -> bool {
        self.bitmap == other.bitmap
            && self.red == other.red
            && self.items == other.items
            && self.cut == other.cut
            && self.index == other.index
            && self.line_count == other.line_count
    }
}

/// How a sheet was cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// Right through.
    Full,
    /// With a point left to tear.
    Partial,
}

impl Cut {
    /// `full` or `partial`.
    pub fn name(self) -> &'static str {
        match self {
            Cut::Full => "full",
            Cut::Partial => "partial",
        }
    }
}

/// One thing on a sheet: what it is, where it lies and which byte drew it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// What it is.
    pub content: Content,
    /// Its box on the sheet, after any turn.
    pub bounds: Rect,
    /// The position in the job of its first byte.
    pub offset: u64,
    /// The colour that the job asked for, whether or not the printer has it: 1, or 2 for the second
    /// colour. An image has 2 if any part of it has.
    pub color: u8,
    /// The position after its last byte.
    pub(crate) end_offset: u64,
    /// The printed line of the sheet that it stands on.
    pub(crate) line: u32,
    /// Where it starts on that line, in the direction of reading.
    pub(crate) indent_dots: u32,
    /// How its line was justified.
    pub(crate) placement: LinePlacement,
    /// Whether its place does not depend on what comes before it: it starts its line, or follows a
    /// tab or a move to an absolute position.
    pub(crate) is_at_column: bool,
    /// All zero unless it is a symbol.
    pub(crate) module: ModuleSize,
    /// For a 2D symbol: the settings that it was encoded with, such as `model-2,correction-L`.
    pub(crate) coding: Option<Box<str>>,
    /// How its line lies on the paper.
    pub(crate) turn: Turn,
    /// Whether it is the printed digits of the barcode next to it among the sheet's items.
    pub(crate) is_caption: bool,
}

/// The kinds of [`Item`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// Characters of one style, side by side.
    Text(Text),
    /// A picture, or a ruled line or box.
    #[non_exhaustive]
    Image {
        /// Whether it was sent as part of a line, and so is likely one band of a taller picture.
        is_band: bool,
    },
    /// A barcode or 2D symbol. A barcode's printed digits are an item of their own.
    #[non_exhaustive]
    Symbol {
        /// Its kind.
        symbology: Symbology,
        /// What a scanner reads.
        data: String,
    },
}

/// A run of characters in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Text {
    /// The characters, in the order they were sent.
    pub text: String,
    /// How they look.
    pub style: Style,
    /// Dots from one character to the next.
    pub(crate) advance_dots: u32,
    /// Width of the font's cell before enlarging.
    pub(crate) cell_dots: u32,
    /// Where in `text`, in bytes, the combining marks are. Each shares the cell of the character
    /// before it.
    pub(crate) marks: Vec<usize>,
}

/// How a run of characters looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The font.
    pub font: Font,
    /// Times its normal width, 1 to 8.
    pub width_factor: u8,
    /// Times its normal height, 1 to 8.
    pub height_factor: u8,
    /// Emphasised or double-struck.
    pub bold: bool,
    /// Thickness of the line under it; 0 for none.
    pub underline_dots: u8,
    /// Thickness of the line over it; 0 for none.
    pub overline_dots: u8,
    /// White on black.
    pub reverse: bool,
    /// Each character lies on its side, while the line still runs from left to right.
    pub sideways: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            font: Font::A,
            width_factor: 1,
            height_factor: 1,
            bold: false,
            underline_dots: 0,
            overline_dots: 0,
            reverse: false,
            sideways: false,
        }
    }
}

impl Item {
    /// The characters of `items`, in the order they were sent.
    pub(crate) fn text_of(items: &[Item]) -> String {
        let runs = items.iter().filter_map(Item::as_text);
        runs.map(|run| run.text.as_str()).collect()
    }

    /// An item that is not yet on a line of a sheet.
    pub(crate) fn new(content: Content, bounds: Rect, source: std::ops::Range<u64>) -> Self {
        Self {
            content,
            bounds,
            offset: source.start,
            color: 1,
            end_offset: source.end,
            line: 0,
            indent_dots: 0,
            placement: LinePlacement::default(),
            is_at_column: false,
            module: ModuleSize::default(),
            coding: None,
            turn: Turn::None,
            is_caption: false,
        }
    }

    /// How far its line is turned clockwise on the paper: 0, 90, 180 or 270.
    pub fn rotation_degrees(&self) -> u32 {
        self.turn.degrees_clockwise()
    }

    /// Its characters and their style, if it is text.
    pub fn as_text(&self) -> Option<&Text> {
        match &self.content {
            Content::Text(text) => Some(text),
            _ => None,
        }
    }
}

impl Text {
    /// What each cell shows: one character, with any marks stacked on it.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> {
        let mut characters = self.text.char_indices().peekable();
        std::iter::from_fn(move || {
            let (start, _) = characters.next()?;
            let is_mark = |&(at, _): &(usize, char)| self.marks.binary_search(&at).is_ok();
            while characters.next_if(is_mark).is_some() {}
            let end = characters.peek().map_or(self.text.len(), |&(at, _)| at);
            Some(&self.text[start..end])
        })
    }
}
