//! The commands of Star's language, as the parser hands them on. Distances are in dots.

use crate::paper::Rect;
use crate::printer::{
    Action, BarcodeStyle, Scale, SelectedFont, SentPicture, SideSpacing, SymbolKind,
};
use crate::receipt::sheet::Cut;
use crate::symbol::Symbology;
use crate::text::{Cell, CodePage};

/// The syntax of Star's language. The module `table` has its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StarGrammar;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StarCommand<'a> {
    /// A command that means the same in any language.
    Do(Action<'a>),
    Reset(Reset),
    Select(bool),
    /// This also ends UTF-8, because Star numbers that as one of its pages.
    CodePage(CodePage),
    /// The same, for a page whose characters tearoff lacks.
    MissingCodePage(u8),
    Status(StatusCommand),
    Text(StarTextSetting<'a>),
    Form(FormCommand<'a>),
    Raster(RasterCommand<'a>),
    LineSpacing(u32),
    Feed(u32),
    MoveTo(u32),
    MoveBy(i16),
    /// The margins are given in characters from the left edge of the paper.
    LeftLimit(u8),
    RightLimit(u8),
    /// Narrows the paper to so many dots, or with `None` restores its whole width.
    PrintWidth(Option<u32>),
    TabStops(&'a [u8]),
    PageArea(Rect),
    BaselineTo(u32),
    BaselineBy(i16),
    /// A picture whose data is still run-length packed.
    PackedRaster(SentPicture<'a>),
    DefineLogos(Vec<SentPicture<'a>>),
    PrintAllLogos(Scale),
    EraseLogos,
    /// Whether each page is turned by half a circle when it is complete.
    Turnover(bool),
    /// The page is complete, although it is neither cut nor fed out.
    StartPrinting,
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
    DrawerPulse(Pulse),
    Drawer(Drawer),
    BuzzerPulse(Pulse),
    /// Sounds the buzzer this many times.
    Buzz(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drawer {
    First,
    Second,
}

/// How long a drawer's solenoid or a buzzer is on, and the pause after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Pulse {
    pub on_ms: u32,
    pub off_ms: u32,
}

/// The ways to restore the default settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reset {
    /// The waiting line is printed first.
    Initialise,
    /// The waiting line is dropped.
    Cancel,
    /// The printer also forgets all that is not in NV memory.
    Restart { prints_self_test: bool },
}

impl Reset {
    pub const RESTART: Self = Reset::Restart {
        prints_self_test: false,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StatusCommand {
    /// Asks for the printer's status in one byte.
    Enquiry,
    /// Asks for the paper's status in one byte.
    Paper,
    /// Asks for the full status.
    Block,
    Automatic(bool),
    MarkProgress,
    ClearProgress,
    Document {
        step: StarDocumentStep,
        /// The host chooses these bytes, and the reply repeats them.
        tag: [u8; 2],
    },
}

/// The functions of `ESC GS ETX`, in the order of their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StarDocumentStep {
    SendCounter,
    CountPrint,
    ClearCounter,
    Start,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StarTextSetting<'a> {
    Font(SelectedFont),
    SlashedZero(bool),
    RightSpacing(u8),
    /// This selects a 14-dot pitch on most models, but JIS text on Japanese ones.
    PitchOrJis,
    JisOff,
    ShiftJis(bool),
    WideSpacing(SideSpacing),
    HalfWidthSpacing(SideSpacing),
    Underline(bool),
    Overline(bool),
    /// Defines the character with this code, or with `None` forgets it.
    Glyph(Cell, u16, Option<SentPicture<'a>>),
}

/// The commands for pages of a fixed length, and for vertical tabs.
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
    SecondColor(bool),
    /// Chooses, by its number, what the paper does at one kind of ending.
    SetEnding(RasterEnding, u32),
    End(RasterEnding),
    Drawers {
        first: bool,
        second: bool,
    },
    Row {
        dots: &'a [u8],
        feeds: bool,
    },
}

/// The two ways to end a raster page. Each has an action of its own, such as a cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RasterEnding {
    Page,
    Document,
}
