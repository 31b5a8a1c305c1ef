//! The commands of ESC/POS, as the parser hands them on. Distances are still in motion units.

use crate::memory::Counter;
use crate::paper::Rect;
use crate::printer::{
    Action, GraphicMemory, PlaneColor, Point, Scale, SentPicture, Stroke, SymbolKind,
    SymbolSetting, TestPattern,
};
use crate::receipt::sheet::{Cut, Font};
use crate::symbol::{BarcodeDialect, Symbology};
use crate::text::Coding;

/// The syntax of ESC/POS. The module `table` has its rows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EscPosGrammar;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EscPosCommand<'a> {
    /// A command that means the same in any language.
    Do(Action<'a>),
    Initialise,
    Select(bool),
    /// The scanner acted on this command as it arrived, so nothing is left to do in its turn.
    RealTime,
    /// Allows or forbids two of the real-time commands. `None` leaves one as it is.
    AllowRealTime {
        pulse: Option<bool>,
        shutdown: Option<bool>,
    },
    Query(Query),
    Text(EscPosTextSetting<'a>),
    Motion(Motion<'a>),
    Barcode(BarcodeCommand<'a>),
    Serial(SerialCommand),
    Cut(Cut, CutFeed),
    DefineLogos(Vec<SentPicture<'a>>),
    DefineBmp {
        memory: GraphicMemory,
        key: [u8; 2],
        file: &'a [u8],
    },
    StorePlane {
        color: PlaneColor,
        picture: SentPicture<'a>,
        scale: Scale,
    },
    /// The data of the picture is a zlib stream.
    StoreCompressedPlane {
        color: PlaneColor,
        picture: SentPicture<'a>,
        scale: Scale,
    },
    PrintPlanes,
    Rule(RuleCommand),
    ToggleMacro,
    RunMacro {
        times: u8,
        waits_for_button: bool,
    },
    WriteUserMemory {
        address: usize,
        data: &'a [u8],
    },
    ResetCounter(Counter),
    StopAtNearEnd(bool),
    LockButton(bool),
    TestPrint(TestPattern),
    BeginHexDump,
    /// The printer starts again as if its power had been off.
    Restart,
}

/// The commands that work as soon as their bytes arrive. Times are in tenths of a second.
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
    StopBuzzer,
    Report(u8),
    DropBuffers,
}

/// The commands that are answered in their turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Query {
    Paper,
    Drawer,
    Identity(u8),
    /// The bits say which kinds of change send a status unasked.
    AutomaticStatus(u8),
    ExtendedStatus(bool),
    OfflineNotices(bool),
    /// The printer sends this job number back once all that came before it has printed.
    Echo([u8; 4]),
    /// The printer confirms that it is in its set-up mode.
    SetUpMode,
    Capacity,
    FreeSpace(GraphicMemory),
    Keys(GraphicMemory),
    Handshake(Handshake),
    SymbolSize(SymbolKind),
    /// The size of a symbol that is not drawn. The byte names its kind in the reply.
    UndrawnSymbolSize(u8),
    UserMemory {
        address: usize,
        length: usize,
    },
    Counter {
        counter: Counter,
        is_lifetime: bool,
    },
}

/// The host's answer to a block of keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Handshake {
    Next,
    Repeat,
    Stop,
}

/// Settings called "wide" are those of full-width, multi-byte characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum EscPosTextSetting<'a> {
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
    DefineGlyphs {
        first_code: u8,
        glyphs: Vec<SentPicture<'a>>,
    },
    ForgetGlyph(u8),
    Multibyte(bool),
    /// Chooses between JIS and Shift-JIS, unless the text shows that `sunmi_coding` was meant.
    ShiftJis {
        is_on: bool,
        sunmi_coding: Option<Coding>,
    },
    SunmiCoding(Coding),
    Coding(Coding),
    WideModes {
        double_width: bool,
        double_height: bool,
        underline: Option<bool>,
    },
    WideUnderline(u8),
    WideSpacing {
        left: u8,
        right: u8,
    },
    DefineWideGlyph(u16, SentPicture<'a>),
    ForgetWideGlyph(u16),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Motion<'a> {
    /// Sets how many units make an inch. With 0, a unit is the mechanism's own pitch.
    Units {
        across: u8,
        down: u8,
    },
    /// `None` is the model's default.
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
    PageArea(Rect),
    ReturnToStart {
        prints: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum RuleCommand {
    OnPage {
        from: Point,
        to: Point,
        is_box: bool,
        stroke: Stroke,
    },
    Horizontal {
        from: u32,
        to: u32,
        feed: u8,
        stroke: Stroke,
    },
    /// Starts a rule down the paper, or ends it if there is no stroke.
    Vertical {
        from_margin: u32,
        stroke: Option<Stroke>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum BarcodeCommand<'a> {
    Print(Symbology, BarcodeDialect, &'a [u8]),
    Height(u8),
    Width(u8),
    TextPosition {
        is_above: bool,
        is_below: bool,
    },
    TextFont(Font),
    Offset(u8),
    /// A clone's 2D symbol, whose command carries its own settings.
    PrintSymbol(SymbolKind, Vec<SymbolSetting>, &'a [u8]),
    /// Chooses what the clones' `ESC Z` prints.
    ChooseSymbol(SymbolKind),
    /// `ESC Z`, whose size and correction mean different things for each kind of symbol.
    PrintChosenSymbol {
        size: u8,
        correction: u8,
        module_dots: u8,
        data: &'a [u8],
    },
}

/// The commands for the serial number that `GS c` prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SerialCommand {
    Format { digits: u8, padding: u8 },
    Count(Counting),
    Print,
}

/// How the serial number counts. `None` leaves a setting as it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counting {
    pub first: Option<u16>,
    pub last: Option<u16>,
    pub step: Option<u16>,
    /// How often each value is printed.
    pub repeats: Option<u16>,
    pub value: Option<u16>,
}

/// How far below the last line a cut falls. `CutPlace` explains the kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutFeed {
    None,
    Fed(u8),
    FedAndPulledBack(u8),
    Reserved(u8),
}
