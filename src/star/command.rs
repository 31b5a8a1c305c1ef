//! The commands of Star's language, as the parser hands them on. Distances are in dots.

use crate::printer::{Action, BarcodeStyle, Picture, SymbolKind};
use crate::receipt::sheet::{Cut, Font};
use crate::symbol::Symbology;
use crate::text::{Cell, CodePage};

/// The syntax of Star's language; `table` has its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StarGrammar;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command<'a> {
    /// Means the same in any language.
    Do(Action<'a>),
    Reset(Reset),
    Select(bool),
    /// Also ends UTF-8, which Star numbers as a page.
    CodePage(CodePage),
    Status(StatusCommand),
    Text(TextSetting<'a>),
    Form(FormCommand<'a>),
    Raster(RasterCommand<'a>),
    LineSpacing(u32),
    Feed(u32),
    MoveTo(u32),
    MoveBy(i16),
    /// In characters from the left edge of the paper.
    LeftLimit(u8),
    RightLimit(u8),
    /// Narrows the paper to so many dots, or restores it.
    PrintWidth(Option<u32>),
    TabStops(&'a [u8]),
    PageArea([u32; 4]),
    Baseline {
        dots: i64,
        is_relative: bool,
    },
    /// A picture whose data is still run-length packed.
    PackedRaster(Picture<'a>),
    DefineLogos(Vec<Picture<'a>>),
    Barcode {
        symbology: Symbology,
        style: BarcodeStyle,
        feeds: bool,
        data: &'a [u8],
    },
    SymbolSize(SymbolKind),
    Cut {
        kind: Cut,
        feeds: bool,
    },
    /// Times for the first drawer, on and off.
    PulseMs(u32, u32),
    /// The first drawer or the second.
    Drawer(u8),
    /// Times for the buzzer, on and off.
    BuzzerMs(u32, u32),
    Buzz(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reset {
    /// Prints the waiting line first.
    Initialise,
    /// Drops it.
    Cancel,
    /// Also forgets all that is not in NV memory.
    Restart { prints_self_test: bool },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StatusCommand {
    Enquiry,
    Paper,
    Block,
    Automatic(bool),
    MarkProgress,
    ClearProgress,
    /// The three parameters, which are echoed.
    Document([u8; 3]),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TextSetting<'a> {
    Font(Font, Cell),
    SlashedZero(bool),
    RightSpacing(u8),
    /// 14-dot pitch on most models, JIS mode on Japanese ones.
    PitchOrJis,
    JisOff,
    ShiftJis(bool),
    WideSpacing(u8, u8),
    HalfWidthSpacing(u8, u8),
    Underline(bool),
    Overline(bool),
    /// Defines a character, or forgets it.
    Glyph(Cell, u16, Option<Picture<'a>>),
}

/// Pages and vertical tabs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FormCommand<'a> {
    LengthInLines(u8),
    LengthInDots(u32),
    BottomMargin(u8),
    Stops(&'a [u8]),
    NextStop,
    NextPage,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RasterCommand<'a> {
    Reset,
    Enter,
    Leave,
    Clear,
    PageLength(u32),
    LeftMargin(u32),
    RightMargin(u32),
    Skip(u32),
    SetEnding(Ending, u32),
    End(Ending),
    /// Bit 0 is the first drawer, bit 1 the second.
    Drawers(u32),
    Row {
        dots: &'a [u8],
        feeds: bool,
    },
}

/// The two ways to end a raster page, each with an action of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Page,
    Document,
}
