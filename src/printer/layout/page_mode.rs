//! The commands of page mode.

use super::{Block, InkPart, Line, Page};
use crate::message::advice::{Advice, Fix, Topic};
use crate::message::escape::{count, quote};
use crate::paper::{Rect, Turn};
use crate::printer::lint::check_for_overprint;
use crate::printer::{Loss, Printer, Settings};
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::{Content, Item};

/// The work of turning and placing anything on a page, besides that which grows with its size.
const WORK_PER_PLACEMENT: u64 = 500;
const WORK_PER_PRINTED_ITEM: usize = 300;
const WORK_PER_PRINTED_TEXT_BYTE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PageAction {
    Enter,
    Direction(Turn),
    ClearArea,
    Print,
    PrintAndLeave,
    Leave,
}

impl PageAction {
    /// Both languages number the directions anticlockwise, starting from "left to right".
    pub fn direction(number: u8) -> Self {
        PageAction::Direction(match number % 4 {
            0 => Turn::None,
            1 => Turn::Anticlockwise,
            2 => Turn::Half,
            _ => Turn::Clockwise,
        })
    }
}

impl Printer {
    pub(in crate::printer) fn perform_page_action(&mut self, action: PageAction) {
        self.move_line_to_page();
        match action {
            PageAction::Enter => self.enter_page_mode(),
            PageAction::Direction(turn) => {
                self.settings.page_turn = turn;
                self.begin_page_area();
            }
            PageAction::ClearArea => {
                if let Some(page) = &mut self.page {
                    self.journal.spend(page.clear_area());
                }
            }
            PageAction::Print => self.print_page(),
            PageAction::PrintAndLeave => {
                self.print_page();
                self.leave_page(Loss::Other(""));
            }
            PageAction::Leave => self.leave_page(Loss::Other("the job went back to standard mode")),
        }
    }

    fn enter_page_mode(&mut self) {
        if !self.is_in_page_mode() && self.require_line_start("the switch to page mode", true) {
            self.page = Some(Page::new(
                self.profile.width_dots,
                self.profile.steps_per_dot,
                self.rules.first_baseline_dots,
            ));
            self.begin_page_area();
        }
    }

    /// Returns whether the printer is in standard mode. If not, reports that `name` is ignored.
    pub fn require_standard_mode(&mut self, name: &str) -> bool {
        if self.is_in_page_mode() {
            self.journal.report(
                Code::WrongMode,
                Advice::new(format!("{name} is ignored in page mode"))
                    .fix("print the page and leave that mode first"),
            );
        }
        !self.is_in_page_mode()
    }

    /// Whether lines run up or down the paper, which swaps the two motion units.
    pub fn is_writing_sideways(&self) -> bool {
        self.page.as_ref().is_some_and(Page::is_sideways)
    }

    pub fn set_page_area(&mut self, area: Rect) {
        let largest = Rect::new(
            0,
            0,
            self.profile.width_dots,
            self.profile.max_page_height_dots,
        );
        match area.intersection(largest) {
            Some(area) => {
                self.move_line_to_page();
                self.settings.page_area = area;
                self.begin_page_area();
                if self.profile.page_includes_empty_areas
                    && let Some(page) = &mut self.page
                {
                    page.keep_paper_for_area();
                }
            }
            None => self.journal.report(
                Code::OutOfRange,
                Advice::new(format!(
                    "a page area of {}x{} dots at ({}, {}) is ignored",
                    area.width, area.height, area.x, area.y
                ))
                .fix(format!(
                    "give it a size, and a corner within the {}x{} page",
                    largest.width, largest.height
                )),
            ),
        }
    }

    pub fn reset_page_area(&mut self) {
        self.settings.page_area = Settings::default_page_area(&self.profile);
    }

    fn begin_page_area(&mut self) {
        if let Some(page) = &mut self.page {
            page.begin_area(self.settings.page_area, self.settings.page_turn);
            let width_dots = page.text_area().width;
            self.start_line_of_width(width_dots);
        }
    }

    fn start_line_of_width(&mut self, width_dots: u32) {
        self.discard_line();
        if self.line.strip().width() != width_dots {
            self.line = Line::new(width_dots);
            let strip_bytes = self.line.strip().as_bytes().len();
            self.journal.spend(strip_bytes as u64 / 8);
        }
    }

    /// Moves the baseline down the page area, or up it. This does nothing in standard mode.
    pub fn move_baseline_by(&mut self, steps: i64) {
        let current_steps = self.page.as_ref().map_or(0, Page::baseline_steps);
        self.move_baseline_to(i64::from(current_steps) + steps);
    }

    /// Puts the baseline this far down the page area. This does nothing in standard mode.
    pub fn move_baseline_to(&mut self, steps: i64) {
        self.move_line_to_page();
        let Some(page) = &mut self.page else {
            return;
        };
        let depth_dots = page.text_area().height;
        let target_dots = steps.div_euclid(self.profile.steps_per_dot.into());
        match u32::try_from(steps) {
            Ok(steps) if target_dots <= depth_dots.into() => page.set_baseline_steps(steps),
            _ => self.journal.report(
                Code::OutsideArea,
                Advice::new(format!(
                    "a move of the baseline to dot {target_dots} was ignored, \
                     as the page area is {depth_dots} dots deep"
                ))
                .fix("enlarge the area, or check the motion unit")
                .about(Topic::DeeperPage),
            ),
        }
    }

    pub(super) fn next_page_line(&mut self, steps: u32) {
        self.move_line_to_page();
        self.line.restart();
        if let Some(page) = &mut self.page {
            page.set_baseline_steps(page.baseline_steps().saturating_add(steps));
        }
    }

    /// Moves what waits in the line onto the page. Call it before the baseline or area changes.
    pub(in crate::printer) fn move_line_to_page(&mut self) {
        let (Some(page), Some(first)) = (&mut self.page, self.line.items().first()) else {
            return;
        };
        let offset = first.offset;
        let what = describe(first);
        let top = i64::from(page.baseline_dots()) - i64::from(self.line.ascent_dots());
        let mut is_clipped = false;
        self.line.drain(|ink, items| {
            let dots = u64::from(ink.part.width * ink.part.height);
            self.journal.spend(WORK_PER_PLACEMENT + dots / 2);
            is_clipped = page.place(ink, items, 0, top);
        });
        if is_clipped {
            self.report_clipped_by_page(offset, &what, top);
        }
    }

    /// Draws a block with `ascent_dots` of its rows above the baseline, and moves past it.
    pub(super) fn place_on_baseline(&mut self, block: Block, ascent_dots: u32) {
        let Some(baseline_dots) = self.page.as_ref().map(Page::baseline_dots) else {
            return;
        };
        let left = self.line.position_dots();
        let right = left + block.ink.width();
        self.draw_on_page(
            block,
            left,
            i64::from(baseline_dots) - i64::from(ascent_dots),
        );
        self.line.move_to(right);
    }

    /// Draws a block with its top left corner at a place in the page area.
    pub(in crate::printer) fn draw_on_page(
        &mut self,
        block: Block,
        along_dots: u32,
        down_dots: i64,
    ) {
        self.move_line_to_page();
        let (Some(page), Some(what)) = (&mut self.page, block.items.first().map(describe)) else {
            return;
        };
        let ink_bytes = block.ink.as_bytes().len() as u64;
        self.journal.spend(WORK_PER_PLACEMENT + ink_bytes * 4);
        let ink = InkPart::whole(&block.ink, block.red.as_ref());
        if page.place(ink, block.items.into_iter(), along_dots, down_dots) {
            self.report_clipped_by_page(self.journal.source().start, &what, down_dots);
        }
    }

    fn report_clipped_by_page(&mut self, offset: u64, what: &str, top: i64) {
        let cause = Advice::new(format!("{what} is cut off by the edge of the page area"));
        let advice = if top < 0 {
            let dots = top.unsigned_abs();
            let fix = format!("move that at least {} further down", count(dots, "dot"));
            cause
                .fix_after("; it stands on the baseline, so ", fix)
                .about(Topic::LowerBaseline { dots })
        } else {
            cause.fix("enlarge the area, or move it back inside")
        };
        self.journal.report_at(Code::OutsideArea, offset, advice);
    }

    pub(in crate::printer) fn print_page(&mut self) {
        let Some(block) = self.page.as_mut().map(Page::print) else {
            return;
        };
        let runs = block.items.iter().filter_map(Item::as_text);
        let text_bytes: usize = runs.map(|run| run.text.len()).sum();
        let work =
            block.items.len() * WORK_PER_PRINTED_ITEM + text_bytes * WORK_PER_PRINTED_TEXT_BYTE;
        self.journal.spend(work as u64);
        check_for_overprint(&block.items, &mut self.journal);
        self.print_block_at(block, 0);
    }

    /// Returns to standard mode. If that loses ink, `cause` tells the user why.
    pub(in crate::printer) fn leave_page(&mut self, cause: Loss<'_>) {
        self.move_line_to_page();
        let Some(page) = self.page.take() else {
            return;
        };
        if let Some(offset) = page.unprinted_offset() {
            let what = match page.items().find(|item| item.offset >= offset) {
                Some(item) => describe(item),
                None => "ink".to_owned(),
            };
            let is_escpos = self.language() == Language::EscPos;
            let fix = is_escpos.then(|| Fix::insert(b"\x0c", self.journal.source().start));
            self.journal.report_at(
                Code::UnprintedPage,
                offset,
                cause
                    .explain(&format!("the page with {what} was"), "it")
                    .fix("print it first, with FF in ESC/POS")
                    .means(fix)
                    .about(Topic::PrintPage),
            );
        }
        self.reset_page_area();
        self.start_line_of_width(self.profile.width_dots);
    }
}

/// Names an item in a message.
fn describe(item: &Item) -> String {
    match &item.content {
        Content::Text(run) => quote(&run.text),
        Content::Image { .. } => "an image".to_owned(),
        Content::Symbol { symbology, .. } => format!("the {} symbol", symbology.title()),
    }
}
