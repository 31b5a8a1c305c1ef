//! What both languages can ask of the printer, with their own units and numbering already removed.

use super::graphics::{GraphicMemory, Picture, PlaneColor, Scale};
use super::settings::Justification;
use super::symbols::{SymbolKind, SymbolSetting};
use crate::paper::Turn;
use crate::receipt::event::EventKind;
use crate::text::{CodePage, NationalSet};

/// A command that means the same in ESC/POS and in Star.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action<'a> {
    /// The command has no bearing on the paper or on any reply.
    Nothing,
    /// A real printer would draw the thing named here, but tearoff does not.
    NotDrawn(&'static str),
    /// A real printer would keep or answer the thing named here, but tearoff does not.
    NotEmulated(&'static str),
    Tab,
    FeedLines(u8),
    CarriageReturn,
    Emphasis(bool),
    Reverse(bool),
    /// Whether text and image bands print in the second colour, which is usually red.
    SecondColor(bool),
    UpsideDown(bool),
    Justify(Justification),
    /// A factor of `None` stays as it is.
    Size {
        width_factor: Option<u8>,
        height_factor: Option<u8>,
    },
    CodePage(CodePage),
    /// Real printers have a code page with this number, but tearoff lacks its characters.
    MissingCodePage(u8),
    NationalSet(NationalSet),
    UserGlyphs(bool),
    Utf8(bool),
    /// One band of an image, 24 dots tall, which waits in the line like text.
    Band(Picture<'a>, Scale),
    /// An image that prints at once.
    Raster(Picture<'a>, Scale),
    DefineDownloaded(Picture<'a>),
    PrintDownloaded(Scale),
    PrintLogo(u8, Scale),
    Graphics(GraphicMemory, GraphicAction<'a>),
    SetSymbol(SymbolSetting),
    StoreSymbol(SymbolKind, Vec<u8>),
    PrintSymbol(SymbolKind),
    Page(PageAction),
    /// A drawer pulse or a beep.
    Signal(EventKind),
}

/// What can be done with the graphics that are stored under two-character keys.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum GraphicAction<'a> {
    /// The graphic has one picture for each colour or tone.
    Define([u8; 2], Vec<(PlaneColor, Picture<'a>)>),
    Print([u8; 2], Scale),
    Erase([u8; 2]),
    EraseAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PageAction {
    Enter,
    Direction(Turn),
    ClearArea,
    Print,
    PrintAndLeave,
    Leave,
}

impl PageAction {
    /// Both languages number the directions anticlockwise, starting from "left to right".
    pub fn direction(number: u8) -> Self {
        PageAction::Direction(match number % 4 {
            0 => Turn::None,
            1 => Turn::Anticlockwise,
            2 => Turn::Half,
            _ => Turn::Clockwise,
        })
    }
}

/// Where a cut falls. Each distance is in paper steps below the last line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutPlace {
    /// The paper is cut wherever the blade is now.
    AtBlade,
    /// The paper is fed until that place is at the blade.
    Fed(u32),
    /// The paper is fed and cut, and then pulled back so that the next sheet has no top margin.
    FedAndPulledBack(u32),
    /// The cut waits until later printing brings that place to the blade.
    Reserved(u32),
}
