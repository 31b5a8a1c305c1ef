//! The commands of ESC/POS, as the parser hands them on. Distances are still in motion units.

use crate::memory::Counter;
use crate::printer::{Action, Memory, Picture, Stroke, SymbolKind, SymbolSetting};
use crate::receipt::sheet::{Cut, Font};
use crate::symbol::{Rules, Symbology};
use crate::text::Coding;

/// The syntax of ESC/POS; `table` has its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EscPosGrammar;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Command<'a> {
    /// Means the same in any language.
    Do(Action<'a>),
    Initialise,
    Select(bool),
    /// Acted on as it arrived, so that nothing is left to do here.
    RealTime,
    /// Which of the drawer pulse and the shutdown are obeyed in real time; `None` leaves one as it is.
    AllowRealTime([Option<bool>; 2]),
    Query(Query),
    Text(TextSetting<'a>),
    Motion(Motion<'a>),
    Barcode(BarcodeCommand<'a>),
    Serial(SerialCommand),
    Cut(Cut, CutFeed),
    DefineLogos(Vec<Picture<'a>>),
    DefineBmp(Memory, [u8; 2], &'a [u8]),
    StorePlane {
        colour: u8,
        picture: Picture<'a>,
        scale: (u32, u32),
    },
    PrintPlanes,
    PageRule {
        from: (u32, u32),
        to: (u32, u32),
        is_box: bool,
        stroke: Stroke,
    },
    LevelRule {
        from: u32,
        to: u32,
        feed: u8,
        stroke: Stroke,
    },
    UprightRule(u32, Option<Stroke>),
    /// A clone's symbol that carries its own settings.
    Symbol(SymbolKind, Vec<SymbolSetting>, &'a [u8]),
    /// What the clones' `ESC Z` prints.
    CloneSymbolKind(SymbolKind),
    CloneSymbol {
        size: u8,
        correction: u8,
        module_dots: u8,
        data: &'a [u8],
    },
    ToggleMacro,
    RunMacro(u8),
    WriteUserMemory(usize, &'a [u8]),
    ResetCounter(Counter),
    StopAtNearEnd(bool),
    LockButton(bool),
    TestPrint(u8),
}

/// The commands that work as soon as their bytes arrive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RealTime {
    Status(u8),
    Recover {
        drops_input: bool,
    },
    Pulse {
        pin: u8,
        tenths: u8,
    },
    ShutDown,
    Buzz {
        count: u8,
        on_tenths: u8,
        off_tenths: u8,
    },
    Report(u8),
    DropBuffers,
}

/// The commands that are answered in their turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Query {
    Paper,
    Drawer,
    Identity(u8),
    AutomaticStatus(u8),
    ExtendedStatus(bool),
    OfflineNotices(bool),
    Echo([u8; 4]),
    Capacity,
    FreeSpace(Memory),
    Keys(Memory),
    /// The host's answer to a block of keys.
    Handshake(u8),
    SymbolSize(SymbolKind),
    /// A kind of symbol that is not drawn, by the byte that its reply starts with.
    UndrawnSymbolSize(u8),
    UserMemory {
        address: usize,
        length: usize,
    },
    Counter {
        counter: Counter,
        lifetime: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum TextSetting<'a> {
    PrintModes {
        font: Font,
        emphasis: bool,
        double_height: bool,
        double_width: bool,
        underline: bool,
    },
    Font(Font),
    /// Font A, with Thai marks stacked on their letters.
    ThaiFont,
    Underline(u8),
    DoubleStrike(bool),
    Sideways(bool),
    RightSpacing(u8),
    DefineGlyphs(u8, Vec<Picture<'a>>),
    ForgetGlyph(u8),
    Multibyte(bool),
    ShiftJis(bool),
    Coding(Coding),
    WideModes {
        double_width: bool,
        double_height: bool,
        underline: Option<bool>,
    },
    WideUnderline(u8),
    WideSpacing(u8, u8),
    DefineWideGlyph(u16, Picture<'a>),
    ForgetWideGlyph(u16),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Motion<'a> {
    /// Units an inch, across and down; 0 is the model's own.
    Units(u8, u8),
    /// `None` is the model's own.
    LineSpacing(Option<u8>),
    Feed(u8),
    FeedBack,
    MoveTo(u32),
    MoveBy(i16),
    BaselineTo(u32),
    BaselineBy(i16),
    LeftMargin(u32),
    AreaWidth(u32),
    TabStops(&'a [u8]),
    PageArea([u32; 4]),
    ReturnToStart {
        prints: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BarcodeCommand<'a> {
    Print(Symbology, Rules, &'a [u8]),
    Height(u8),
    Width(u8),
    /// Bit 0 is above, bit 1 below.
    TextPosition(u8),
    TextFont(Font),
    Offset(u8),
}

/// The serial number that `GS c` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SerialCommand {
    Format {
        digits: u8,
        padding: u8,
    },
    /// The first and last value, the step, the repeats of each value, and the value now. `None` keeps one.
    Count([Option<u16>; 5]),
    Print,
}

/// How far below the last line a cut falls, in motion units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutFeed {
    None,
    Fed(u8),
    FedAndPulledBack(u8),
    Reserved(u8),
}
