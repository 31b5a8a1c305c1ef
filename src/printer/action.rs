//! What both languages can ask of the printer, with their own units and numbering already removed.

use super::graphics::{GraphicAction, GraphicMemory};
use super::layout::PageAction;
use super::picture::{Scale, SentPicture};
use super::settings::Justification;
use super::symbol_settings::{SymbolKind, SymbolSetting};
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
    Band(SentPicture<'a>, Scale),
    /// An image that prints at once.
    Raster(SentPicture<'a>, Scale),
    DefineDownloaded(SentPicture<'a>),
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
