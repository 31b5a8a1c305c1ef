//! Pages of fixed length, with vertical stops and a bottom margin.

use super::command::FormCommand;
use crate::printer::Printer;
use crate::receipt::diagnostic::Code;

const DEFAULT_LENGTH_DOTS: u32 = 42 * 32;
/// A bottom margin must leave more of the page than these 36 mm.
const SHORTEST_PAGE_DOTS: u32 = 288;

/// Everything is frozen in dots when it is set.
#[derive(Clone, Debug)]
pub(super) struct Form {
    /// The paper that had been fed when the first page began.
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

    pub fn start_page(&mut self, printer: &Printer) {
        self.top_row = printer.fed_rows();
    }

    fn row_on_page(&self, printer: &Printer) -> u32 {
        ((printer.fed_rows() - self.top_row) % u64::from(self.length_dots)) as u32
    }

    pub fn run(&mut self, printer: &mut Printer, command: FormCommand<'_>) {
        let line_dots = printer.spacing().line_steps / printer.profile.steps_per_dot;
        let lines = |count: u8| u32::from(count) * line_dots;
        let row = self.row_on_page(printer);
        match command {
            FormCommand::LengthInLines(count) => self.set_length(printer, lines(count)),
            FormCommand::LengthInDots(dots) => self.set_length(printer, dots),
            FormCommand::BottomMargin(count)
                if count > 0 && lines(count) + SHORTEST_PAGE_DOTS >= self.length_dots =>
            {
                let message = "ESC N is void, as it would leave 36 mm or less of the page; use a smaller margin or a longer page";
                printer.journal.report(Code::OutOfRange, message);
            }
            FormCommand::BottomMargin(count) => self.bottom_margin_dots = lines(count),
            FormCommand::Stops(stops) => {
                self.stops_dots = stops.iter().copied().map(lines).collect()
            }
            FormCommand::NextStop if self.stops_dots.is_empty() => {}
            FormCommand::NextStop => {
                let stop = self
                    .stops_dots
                    .iter()
                    .copied()
                    .find(|&stop| stop > row)
                    .unwrap_or(u32::MAX);
                printer.feed_dots(stop.min(self.length_dots) - row);
            }
            FormCommand::NextPage => printer.feed_dots(self.length_dots - row),
        }
    }

    fn set_length(&mut self, printer: &Printer, dots: u32) {
        (self.length_dots, self.bottom_margin_dots) = (dots.max(1), 0);
        self.start_page(printer);
    }

    /// Feeds to the next page if a line has just ended in the bottom margin.
    pub fn skip_bottom_margin(&self, printer: &mut Printer) {
        if self.bottom_margin_dots > 0 {
            let left_dots = self.length_dots - self.row_on_page(printer);
            if left_dots <= self.bottom_margin_dots {
                printer.skip_dots(left_dots);
            }
        }
    }
}
