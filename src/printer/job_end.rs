//! What becomes of data that is still waiting when the printer is reset or the job ends.

use super::Printer;
use super::layout::Page;
use super::lint::StripeLint;
use super::loss::Loss;
use crate::message::advice::{Advice, Fix, Topic};
use crate::message::escape::quote;
use crate::receipt::diagnostic::Code;

impl Printer {
    /// Drops the waiting line, page and graphics, and reports any ink among them.
    ///
    /// `cause` tells the user why they were dropped.
    pub fn discard_waiting(&mut self, cause: Loss<'_>) {
        self.leave_page(cause);
        if let Some(first) = self.line.items().first()
            && self.line.has_ink()
        {
            let text = self.line.text();
            let what = if text.trim().is_empty() {
                "an image".to_owned()
            } else {
                quote(&text)
            };
            self.journal.report_at(
                Code::UnprintedData,
                first.offset,
                cause
                    .explain(&format!("{what} was"), "it")
                    .fix("end the line with a line feed")
                    .means(Fix::insert(b"\n", self.journal.source().start))
                    .about(Topic::EndLine),
            );
        }
        self.discard_line();
        for plane in self.images.take_planes() {
            plane.report_unprinted(cause, &mut self.journal);
        }
    }

    /// Drops the waiting line without a word, for commands whose purpose is to do so.
    pub fn discard_line(&mut self) {
        self.overflow_lint.forget_line();
        self.line.restart();
    }

    /// Whether what is still waiting at the end of the job gets printed.
    pub fn will_flush(&self) -> bool {
        self.flushes_at_end && !self.journal.is_stopped() && !self.status().is_offline()
    }

    /// Deals with what is waiting, tears the paper off, and explains a job that printed nothing.
    pub fn end_job(&mut self) {
        if self.will_flush() {
            self.flush_everything();
        }
        if self.coding.is_mid_character() {
            self.journal.report_at(
                Code::InvalidText,
                self.last_offset(),
                Advice::new("the job ends in the middle of a multi-byte character")
                    .fix("check that the dump is complete"),
            );
        }
        self.finish_checking_text();
        self.discard_waiting(Loss::EndOfJob);
        self.symbols.end_job(&mut self.journal);
        self.finish_reserved_cut();
        self.roll.tear_off();
        if !self.roll.has_printed_ink() {
            self.explain_blank_result();
        }
        self.roll.start_job();
        self.coding.start_job();
        self.stripe_lint = StripeLint::default();
    }

    fn flush_everything(&mut self) {
        self.move_line_to_page();
        if self.page.as_ref().is_some_and(Page::has_unprinted_ink) {
            self.print_page();
        }
        self.leave_page(Loss::Other(""));
        self.flush_line();
        self.print_planes();
    }

    fn explain_blank_result(&mut self) {
        let nothing = Advice::new("nothing was printed");
        let advice = if self.journal.source().end == 0 {
            nothing
                .cause(": the dump is empty")
                .fix("capture the job again")
        } else if self.journal.has_warned() {
            nothing.link(": see the warnings for the cause")
        } else {
            nothing
                .cause(
                    ": the job has only settings, feeds, spaces, queries, beeps or drawer pulses",
                )
                .link("; `tearoff dump` lists them")
        };
        self.journal
            .report_at(Code::BlankResult, self.last_offset(), advice);
    }

    fn last_offset(&self) -> u64 {
        self.journal.source().end.saturating_sub(1)
    }
}
