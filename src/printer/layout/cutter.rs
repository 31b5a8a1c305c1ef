//! Cutting the paper.

use crate::memory::Counter;
use crate::message::advice::{Advice, Topic};
use crate::options::Options;
use crate::options::limits::Limit;
use crate::printer::Printer;
use crate::profile::CutterKind;
use crate::receipt::diagnostic::Code;
use crate::receipt::placement::EmptyCuts;
use crate::receipt::sheet::Cut;

/// A sheet may become a file, and a macro can make sheets without any further input.
const WORK_PER_SHEET_FROM_MACRO: u64 = 100_000;

/// Where a cut falls. Each distance is in paper steps below the last line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CutPlace {
    /// The paper is cut wherever the blade is now.
    AtBlade,
    /// The paper is fed until that place is at the blade.
    Fed(u32),
    /// The paper is fed and cut, and then pulled back so that the next sheet has no top margin.
    FedAndPulledBack(u32),
    /// The cut waits until later printing brings that place to the blade.
    Reserved(u32),
}

#[derive(Clone, Debug)]
pub(in crate::printer) struct Cutter {
    /// Whether the user asked for the distance between the print head and the blade to be shown.
    shows_gap: bool,
    reserved: Option<ReservedCut>,
}

/// A cut that waits for its row to reach the blade.
#[derive(Clone, Copy, Debug)]
struct ReservedCut {
    row: u32,
    kind: Cut,
}

impl Cutter {
    pub fn new(options: &Options) -> Self {
        Self {
            shows_gap: options.cutter_gap == Some(true),
            reserved: None,
        }
    }
}

impl Printer {
    /// `name` is the mnemonic of the command that cuts, for messages.
    pub fn cut(&mut self, name: &str, kind: Cut, place: CutPlace) {
        let is_obeyed = self.require_standard_mode(name)
            && (self.rules.cuts_mid_line || self.require_line_start(name, true));
        if !is_obeyed {
            return;
        }
        let kind = match self.profile.cutter {
            CutterKind::FullAndPartial => kind,
            CutterKind::Partial => Cut::Partial,
            CutterKind::None => {
                if let CutPlace::Fed(steps) | CutPlace::FedAndPulledBack(steps) = place {
                    self.feed_paper(steps);
                }
                return;
            }
        };
        let gap_dots = self.blade_gap_dots();
        match place {
            CutPlace::AtBlade => {
                self.report_ink_below_blade();
                self.cut_at(self.roll.head_row().saturating_sub(gap_dots), kind);
            }
            CutPlace::Fed(steps) => {
                self.feed_paper(steps + gap_dots * self.profile.steps_per_dot);
                self.cut_at(self.roll.head_row().saturating_sub(gap_dots), kind);
            }
            CutPlace::FedAndPulledBack(steps) => {
                self.feed_paper(steps);
                self.cut_at(self.roll.head_row(), kind);
            }
            CutPlace::Reserved(steps) => {
                let row = self.roll.head_row() + self.roll.rows_for(steps);
                self.cutter.reserved = Some(ReservedCut { row, kind });
                self.make_reserved_cut_if_due();
            }
        }
    }

    /// Takes the count of the cuts since the last sheet, which had no paper to cut off.
    pub fn take_empty_cuts(&mut self) -> EmptyCuts {
        self.roll.take_empty_cuts()
    }

    /// Brings the last line past the blade.
    pub fn feed_to_blade(&mut self) {
        self.skip_dots(self.blade_gap_dots());
    }

    /// The rows between the print head and the blade, or 0 if the gap is not shown.
    fn blade_gap_dots(&self) -> u32 {
        if self.cutter.shows_gap {
            self.profile.cutter_gap_dots
        } else {
            0
        }
    }

    /// The highest row of the sheet that a cut may still fall on, or look at.
    #[cfg(feature = "cli")]
    pub(super) fn first_row_within_reach_of_blade(&self) -> u32 {
        let blade_row = self
            .roll
            .head_row()
            .saturating_sub(self.profile.cutter_gap_dots);
        self.cutter
            .reserved
            .map_or(blade_row, |reserved| reserved.row.min(blade_row))
    }

    pub(super) fn make_reserved_cut_if_due(&mut self) {
        if let Some(ReservedCut { row, kind }) = self.cutter.reserved
            && self.roll.head_row() >= row + self.blade_gap_dots()
        {
            self.cut_at(row, kind);
        }
    }

    /// Deals with a reserved cut at the end of a job.
    ///
    /// A real printer makes it while printing the next receipt. If the gap is not shown, nothing
    /// of the next receipt would be on this sheet, so the cut is made now.
    pub(in crate::printer) fn finish_reserved_cut(&mut self) {
        if let Some(ReservedCut { row, .. }) = self.cutter.reserved
            && !self.cutter.shows_gap
        {
            let rows = row.saturating_sub(self.roll.head_row());
            self.feed_paper(rows * self.profile.steps_per_dot);
            self.make_reserved_cut_if_due();
        }
        self.cutter.reserved = None;
    }

    fn cut_at(&mut self, row: u32, kind: Cut) {
        self.cutter.reserved = None;
        let makes_sheet = row > 0;
        if makes_sheet && self.roll.sheet_count() >= self.journal.limits().sheets {
            self.journal.stop(Limit::Sheets);
        }
        if self.journal.is_stopped() {
            return;
        }
        if makes_sheet && self.journal.is_replaying_macro() {
            self.journal.spend(WORK_PER_SHEET_FROM_MACRO);
        }
        self.images.nv_mut().count(Counter::Cuts, 1);
        self.roll.cut(row, Some(kind));
    }

    fn report_ink_below_blade(&mut self) {
        let gap_dots = self.profile.cutter_gap_dots;
        if !self.roll.has_ink_in_last_rows(gap_dots) {
            return;
        }
        let mut advice = Advice::new(format!(
            "the blade is {gap_dots} dots above the head, \
             so a real printer leaves the last lines on the next receipt"
        ));
        if !self.cutter.shows_gap {
            advice = advice.switch_aside("cutter_gap", "shows it");
        }
        let advice = advice
            .fix("feed more first")
            .or("use a cut that feeds")
            .about(Topic::FeedingCut);
        self.journal.report(Code::CutThroughInk, advice);
    }
}
