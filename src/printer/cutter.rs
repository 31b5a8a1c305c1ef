//! Cutting the paper.

use super::action::CutPlace;
use super::state::Printer;
use crate::memory::Counter;
use crate::options::limits::Limit;
use crate::profile::{Cutter, Language};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Cut;

/// A sheet may become a file, and a macro can make one from no input at all.
const WORK_A_REPLAYED_SHEET: u64 = 100_000;

impl Printer {
    /// `name` is the command's, for messages.
    pub fn cut(&mut self, name: &str, kind: Cut, place: CutPlace) {
        if !self.needs_standard_mode(name)
            || self.language == Language::EscPos && !self.takes_line_command(name, true)
        {
            return;
        }
        let kind = if self.profile.cutter == Cutter::Partial {
            Cut::Partial
        } else {
            kind
        };
        let gap_dots = self.gap_dots();
        match place {
            CutPlace::Fed(steps) | CutPlace::FedAndPulledBack(steps)
                if self.profile.cutter == Cutter::None =>
            {
                self.feed_paper(steps);
            }
            _ if self.profile.cutter == Cutter::None => {}
            CutPlace::AtBlade => {
                self.look_for_ink_past_the_blade();
                self.cut_at(self.roll.row().saturating_sub(gap_dots), kind);
            }
            CutPlace::Fed(steps) => {
                self.feed_paper(steps + gap_dots * self.profile.steps_per_dot);
                self.cut_at(self.roll.row().saturating_sub(gap_dots), kind);
            }
            CutPlace::FedAndPulledBack(steps) => {
                self.feed_paper(steps);
                self.cut_at(self.roll.row(), kind);
            }
            CutPlace::Reserved(steps) => {
                self.job.reserved_cut = Some((self.roll.row() + self.roll.rows_for(steps), kind));
                self.make_reserved_cut();
            }
        }
    }

    /// Brings the last line past the blade.
    pub fn feed_to_blade(&mut self) {
        self.skip_dots(self.gap_dots());
    }

    /// The rows between head and blade, as far as they are modelled.
    fn gap_dots(&self) -> u32 {
        if self.fittings.has_cutter_gap {
            self.profile.cutter_gap_dots
        } else {
            0
        }
    }

    pub(super) fn make_reserved_cut(&mut self) {
        if let Some((row, kind)) = self.job.reserved_cut
            && self.roll.row() >= row + self.gap_dots()
        {
            self.cut_at(row, kind);
        }
    }

    /// With no gap modelled there is no next receipt to wait for.
    pub(super) fn finish_reserved_cut(&mut self) {
        if let Some((row, _)) = self
            .job
            .reserved_cut
            .filter(|_| !self.fittings.has_cutter_gap)
        {
            self.feed_paper(row.saturating_sub(self.roll.row()) * self.profile.steps_per_dot);
            self.make_reserved_cut();
        }
    }

    fn cut_at(&mut self, row: u32, kind: Cut) {
        self.job.reserved_cut = None;
        if row > 0 && self.roll.sheet_count >= self.journal.limits.sheets {
            self.journal.stop(Limit::Sheets);
        }
        if !self.journal.is_stopped() {
            self.journal.spend(if self.journal.is_replaying && row > 0 {
                WORK_A_REPLAYED_SHEET
            } else {
                0
            });
            self.nv.count(Counter::Cuts, 1);
            self.roll.cut(row, Some(kind));
        }
    }

    fn look_for_ink_past_the_blade(&mut self) {
        let (row, gap_dots) = (self.roll.row(), self.profile.cutter_gap_dots);
        if self
            .roll
            .ink
            .has_ink_in_rows(row.saturating_sub(gap_dots), row)
        {
            let shown = if self.fittings.has_cutter_gap {
                ""
            } else {
                " (--cutter-gap shows it)"
            };
            self.journal.report(
                Code::CutThroughInk,
                format_args!("the blade is {gap_dots} dots above the head, so a real printer leaves the last lines on the next receipt{shown}; feed more first, or use a cut that feeds"),
            );
        }
    }
}
