//! What becomes of data that is still waiting when the printer is reset or the job ends.

use super::lint::joined_text;
use super::state::{Job, Printer};
use crate::message::escape::quote;
use crate::receipt::diagnostic::Code;

impl Printer {
    /// Drops the waiting line, page and graphics, and reports any ink among them. `cause` says why they go.
    pub fn discard_waiting(&mut self, cause: &str) {
        self.leave_page(cause);
        if let Some(first) = self.line.items().first()
            && self.line.strip().has_ink_in(self.line.used())
        {
            let text = joined_text(self.line.items().iter());
            let what = if text.trim().is_empty() {
                "an image".to_owned()
            } else {
                quote(&text)
            };
            let message =
                format_args!("{what} was never printed: {cause}; end the line with a line feed");
            self.journal
                .report_at(Code::UnprintedData, first.offset, message);
        }
        self.discard_line();
        for plane in std::mem::take(&mut self.ram.planes).into_values() {
            self.report_unprinted_graphic(plane.source.start, cause);
        }
    }

    /// Drops the waiting line, as the job asked.
    pub fn discard_line(&mut self) {
        self.job.wrap = None;
        self.line.restart();
    }

    /// Whether what is still waiting at the end of the job gets printed.
    pub fn flushes(&self) -> bool {
        self.fittings.flushes && !self.journal.is_stopped() && !self.is_offline()
    }

    /// Deals with what is waiting, tears the paper off, and explains a job that came to nothing.
    pub fn end_job(&mut self) {
        if self.flushes() {
            self.flush_everything();
        }
        if self.job.decoder.is_mid_character() {
            let message = "the job ends in the middle of a multi-byte character; check that the dump is complete";
            self.journal.report_at(
                Code::InvalidText,
                self.journal.source.end.saturating_sub(1),
                message,
            );
        }
        self.discard_waiting("the job ended first (--flush prints it)");
        if let Some(offset) = self.job.unused_symbol_offset {
            let message = "the data of this 2D symbol was stored but never printed; follow it with the print command, and check that its length bytes do not take that command in";
            self.journal.report_at(Code::UnprintedData, offset, message);
        }
        self.finish_reserved_cut();
        self.roll.tear_off();
        if !self.roll.was_inked {
            let why = match (self.journal.source.end, self.journal.has_warned()) {
                (0, _) => "the dump is empty; capture the job again",
                (_, true) => "see the warnings for the cause",
                (_, false) => {
                    "the job has only settings, feeds, spaces or queries; `tearoff dump` lists them"
                }
            };
            // At the last byte, so that it follows the diagnostics that explain it.
            let offset = self.journal.source.end.saturating_sub(1);
            self.journal.report_at(
                Code::BlankResult,
                offset,
                format_args!("nothing was printed: {why}"),
            );
        }
        (self.roll.sheet_count, self.roll.was_inked) = (0, false);
        self.job = Job::default();
    }

    fn flush_everything(&mut self) {
        self.settle_page_line();
        if self
            .page
            .as_ref()
            .is_some_and(|page| page.unprinted_offset.is_some())
        {
            self.print_page();
        }
        self.leave_page("");
        self.flush_line();
        self.print_planes();
    }
}
