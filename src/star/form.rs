//! Pages of a fixed length, with vertical tab stops and a bottom margin.

use super::command::FormCommand;
use crate::message::advice::Advice;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;

/// A page starts out as 42 lines of 4 mm.
const DEFAULT_LENGTH_DOTS: u32 = 42 * 32;
/// A bottom margin must leave more of the page than 36 mm.
const SHORTEST_PAGE_DOTS: u32 = 288;

/// Lengths are kept in dots, so that a later change of the line spacing does not move them.
#[derive(Clone, Debug)]
pub(super) struct Form {
    /// The rows that the printer had fed when the first page began.
    top_row: u64,
    length_dots: u32,
    bottom_margin_dots: u32,
    stops_dots: Vec<u32>,
}

impl Form {
    pub fn new(printer: &Printer) -> Self {
        Self {
            top_row: printer.fed_rows(),
            length_dots: DEFAULT_LENGTH_DOTS,
            bottom_margin_dots: 0,
            stops_dots: Vec::new(),
        }
    }

    /// Makes the print position the top of a page.
    pub fn start_page(&mut self, printer: &Printer) {
        self.top_row = printer.fed_rows();
    }

    pub fn run(&mut self, printer: &mut Printer, command: FormCommand<'_>) {
        let line_dots = printer.spacing_mut().line_steps / printer.profile().steps_per_dot;
        let lines_to_dots = |count: u8| u32::from(count) * line_dots;
        let row = self.row_on_page(printer);
        match command {
            FormCommand::LengthInLines(count) => self.set_length(printer, lines_to_dots(count)),
            FormCommand::LengthInDots(dots) => self.set_length(printer, dots),
            FormCommand::BottomMargin(count) => {
                let dots = lines_to_dots(count);
                if count == 0 || dots + SHORTEST_PAGE_DOTS < self.length_dots {
                    self.bottom_margin_dots = dots;
                } else {
                    printer.journal_mut().report(
                        Code::OutOfRange,
                        Advice::new("ESC N is void, as it would leave 36 mm or less of the page")
                            .fix("use a smaller margin or a longer page"),
                    );
                }
            }
            FormCommand::Stops(lines) => {
                self.stops_dots = lines.iter().copied().map(lines_to_dots).collect();
            }
            FormCommand::NextStop if self.stops_dots.is_empty() => {}
            FormCommand::NextStop => {
                // Past the last stop, the next one is the top of the next page.
                let stop = self.stops_dots.iter().copied().find(|&stop| stop > row);
                let target = stop.unwrap_or(self.length_dots).min(self.length_dots);
                printer.feed_dots(target - row);
            }
            FormCommand::NextPage => printer.feed_dots(self.length_dots - row),
        }
    }

    /// Feeds to the next page if a line has just ended in the bottom margin.
    pub fn skip_bottom_margin(&self, printer: &mut Printer) {
        if self.bottom_margin_dots == 0 {
            return;
        }
        let remaining_dots = self.length_dots - self.row_on_page(printer);
        if remaining_dots <= self.bottom_margin_dots {
            printer.skip_dots(remaining_dots);
        }
    }

    fn set_length(&mut self, printer: &Printer, dots: u32) {
        self.length_dots = dots.max(1);
        self.bottom_margin_dots = 0;
        self.start_page(printer);
    }

    fn row_on_page(&self, printer: &Printer) -> u32 {
        ((printer.fed_rows() - self.top_row) % u64::from(self.length_dots)) as u32
    }
}
