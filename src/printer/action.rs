//! What both languages can ask of the printer, already in its own terms.

use super::picture::Picture;
use super::settings::Justification;
use super::symbol_request::{SymbolKind, SymbolSetting};
use crate::paper::Turn;
use crate::receipt::event::EventKind;
use crate::text::{CodePage, NationalSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Action<'a> {
    /// Has no bearing on the paper or on any reply.
    Nothing,
    /// A real printer would draw this; tearoff does not.
    NotDrawn(&'static str),
    /// A real printer would keep or answer this; tearoff does not.
    NotEmulated(&'static str),
    Tab,
    FeedLines(u8),
    CarriageReturn,
    Emphasis(bool),
    Reverse(bool),
    UpsideDown(bool),
    Justify(Justification),
    Size {
        width_factor: Option<u8>,
        height_factor: Option<u8>,
    },
    CodePage(CodePage),
    /// A page that real printers have under this number, and tearoff does not.
    MissingCodePage(u8),
    NationalSet(NationalSet),
    UserGlyphs(bool),
    Utf8(bool),
    /// 24 rows of an image, which wait in the line like text. The scale is across, then down.
    Band(Picture<'a>, (u32, u32)),
    /// An image that prints at once.
    Raster(Picture<'a>, (u32, u32)),
    DefineDownloaded(Picture<'a>),
    PrintDownloaded((u32, u32)),
    PrintLogo(u8, (u32, u32)),
    Graphics(Memory, Graphics<'a>),
    SetSymbol(SymbolSetting),
    StoreSymbol(SymbolKind, Vec<u8>),
    PrintSymbol(SymbolKind),
    Page(PageAction),
    Signal(EventKind),
}

/// Where keyed graphics are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Memory {
    Nv,
    Ram,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Graphics<'a> {
    /// With one plane for each colour or tone.
    Define([u8; 2], Vec<Picture<'a>>),
    Print([u8; 2], (u32, u32)),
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
    /// Both languages number the directions anticlockwise from "left to right".
    pub fn direction(n: u8) -> Self {
        PageAction::Direction(
            [Turn::None, Turn::Anticlockwise, Turn::Half, Turn::Clockwise][usize::from(n % 4)],
        )
    }
}

/// Where a cut falls. The distances are below the last line, in steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutPlace {
    /// Wherever the blade is now.
    AtBlade,
    /// The paper is fed until that place is at the blade.
    Fed(u32),
    /// The same, and then pulled back so that the next sheet has no top margin.
    FedAndPulledBack(u32),
    /// When later printing brings that place to the blade.
    Reserved(u32),
}
