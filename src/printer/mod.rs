//! One print mechanism for both languages: the line, the page, the roll and the printer's memory.
//!
//! [`Printer`] holds the state, and each of the files from `flow` on adds the methods of one concern.

mod action;
mod journal;
mod line;
mod look;
mod page;
mod picture;
mod roll;
pub(crate) mod sensors;
mod settings;
mod state;
mod symbol_request;

mod barcode;
mod coding;
mod cutter;
mod flow;
mod images;
mod job_end;
mod lint;
mod page_mode;
mod perform;
mod rules;
mod self_test;
mod storage;
mod symbols;
mod text;

pub(crate) use action::{Action, CutPlace, Graphics, Memory, PageAction};
pub(crate) use barcode::BarcodeStyle;
pub(crate) use picture::{Order, Picture};
pub(crate) use rules::Stroke;
pub(crate) use self_test::TestPattern;
pub(crate) use settings::Justification;
pub(crate) use state::Printer;
pub(crate) use symbol_request::{QrModel, SymbolKind, SymbolSetting};
