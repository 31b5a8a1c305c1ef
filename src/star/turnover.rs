//! Turning each page by half a circle, so that its last line leaves the printer first.

use crate::printer::Printer;

/// A page ends at a cut, a form feed or the command to start printing. One that ends in any other
/// way is printed upright.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Turnover {
    /// The rows that the printer had fed when the page began. It is `None` if turning is off.
    top_row: Option<u64>,
}

impl Turnover {
    pub fn switch(&mut self, printer: &Printer, is_on: bool) {
        self.top_row = is_on.then(|| self.top_row.unwrap_or(printer.fed_rows()));
    }

    #[cfg(feature = "cli")]
    pub fn is_on(self) -> bool {
        self.top_row.is_some()
    }

    /// Turns the page. Call [`Self::start_page`] once any feed that follows it has been made.
    pub fn end_page(self, printer: &mut Printer) {
        if let Some(top_row) = self.top_row {
            printer.flush_line();
            printer.turn_last_rows(printer.fed_rows() - top_row);
        }
    }

    pub fn start_page(&mut self, printer: &Printer) {
        self.top_row = self.top_row.map(|_| printer.fed_rows());
    }
}
