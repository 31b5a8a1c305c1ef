//! What the user asks for with flags, and the printer that it resolves to.

mod named;
mod printer;

pub(crate) use printer::PrinterSettings;
#[cfg(feature = "cli")]
pub(crate) use printer::ResolvedPrinter;
