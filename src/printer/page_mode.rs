//! The commands of page mode.

use super::action::PageAction;
use super::line::{Block, Line};
use super::page::Page;
use super::settings::Settings;
use super::state::Printer;
use crate::message::escape::{count, quote};
use crate::paper::Rect;
use crate::profile::Language;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Item;

impl Printer {
    pub(super) fn use_page(&mut self, action: PageAction) {
        self.settle_page_line();
        match action {
            PageAction::Enter if self.page.is_none() => {
                if self.takes_line_command("the switch to page mode", true) {
                    let baseline_dots = font_a_ascent_dots(self.language);
                    self.page = Some(Page::new(
                        self.profile.width_dots,
                        self.profile.steps_per_dot,
                        baseline_dots,
                    ));
                    self.begin_area();
                }
            }
            PageAction::Enter => {}
            PageAction::Direction(turn) => {
                self.settings.page_turn = turn;
                self.begin_area();
            }
            PageAction::ClearArea => self
                .journal
                .spend(self.page.as_mut().map_or(0, Page::clear_area)),
            PageAction::Print => self.print_page(),
            PageAction::PrintAndLeave => {
                self.print_page();
                self.leave_page("");
            }
            PageAction::Leave => self.leave_page("the job went back to standard mode"),
        }
    }

    /// Whether a command that page mode ignores can be obeyed. Reports it if not.
    pub fn needs_standard_mode(&mut self, name: &str) -> bool {
        if self.is_in_page_mode() {
            let message = format_args!(
                "{name} is ignored in page mode; print the page and leave that mode first"
            );
            self.journal.report(Code::WrongMode, message);
        }
        !self.is_in_page_mode()
    }

    /// Whether lines run up or down the paper, which swaps the two motion units.
    pub fn is_writing_sideways(&self) -> bool {
        self.page.as_ref().is_some_and(Page::is_sideways)
    }

    pub fn set_page_area(&mut self, area: Rect) {
        let (width, height) = (self.profile.width_dots, self.profile.max_page_height_dots);
        match area.intersection(Rect::new(0, 0, width, height)) {
            Some(area) => {
                self.settle_page_line();
                self.settings.page_area = area;
                self.begin_area();
            }
            None => self.journal.report(
                Code::OutOfRange,
                format_args!("a page area of {}x{} dots at ({}, {}) is ignored; give it a size, and a corner within the {width}x{height} page", area.width, area.height, area.x, area.y),
            ),
        }
    }

    pub fn reset_page_area(&mut self) {
        self.settings.page_area = Settings::default_page_area(&self.profile);
    }

    fn begin_area(&mut self) {
        if let Some(page) = &mut self.page {
            page.begin_area(self.settings.page_area, self.settings.page_turn);
            let width_dots = page.frame().width;
            self.restart_line(width_dots);
        }
    }

    fn restart_line(&mut self, width_dots: u32) {
        self.job.wrap = None;
        self.line.restart();
        if self.line.strip().width() != width_dots {
            self.line = Line::new(width_dots);
            self.journal
                .spend(self.line.strip().as_bytes().len() as u64 / 8);
        }
    }

    /// Sets the baseline, or with `is_relative` moves it. Does nothing in standard mode.
    pub fn move_baseline(&mut self, steps: i64, is_relative: bool) {
        self.settle_page_line();
        let Some(page) = &mut self.page else { return };
        let target = steps
            + if is_relative {
                page.baseline_steps().into()
            } else {
                0
            };
        let (depth_dots, target_dots) = (
            page.frame().height,
            target.div_euclid(self.profile.steps_per_dot.into()),
        );
        match u32::try_from(target) {
            Ok(steps) if target_dots <= depth_dots.into() => page.set_baseline_steps(steps),
            _ => self.journal.report(
                Code::OutsideArea,
                format_args!("a move of the baseline to dot {target_dots} was ignored, as the page area is {depth_dots} dots deep; enlarge the area, or check the motion unit"),
            ),
        }
    }

    pub(super) fn next_page_line(&mut self, steps: u32) {
        self.settle_page_line();
        self.line.restart();
        if let Some(page) = &mut self.page {
            page.set_baseline_steps(page.baseline_steps().saturating_add(steps));
        }
    }

    /// Moves what waits in the line onto the page, before the baseline or the area changes.
    pub(super) fn settle_page_line(&mut self) {
        let (Some(page), Some(first)) = (&mut self.page, self.line.items().first()) else {
            return;
        };
        let (offset, what) = (first.offset, describe(first));
        let top = i64::from(page.baseline_dots()) - i64::from(self.line.ascent());
        let mut is_clipped = false;
        self.line.drain(|strip, used, items| {
            self.journal
                .spend(500 + u64::from(used.width * used.height / 2));
            is_clipped = page.place((strip, used), items, 0, top);
        });
        if is_clipped {
            self.report_clipped(offset, &what, top);
        }
    }

    /// Draws a block with `ascent` rows above the baseline, and moves past it.
    pub(super) fn place_on_page(&mut self, block: Block, ascent: u32) {
        self.settle_page_line();
        let (x, width) = (self.line.x(), block.ink.width());
        if let Some(baseline) = self.page.as_ref().map(Page::baseline_dots) {
            self.draw_on_page(block, x, i64::from(baseline) - i64::from(ascent));
            self.line.move_to(x + width);
        }
    }

    pub(super) fn draw_on_page(&mut self, Block { ink, items }: Block, u: u32, v: i64) {
        let (Some(page), Some(what)) = (&mut self.page, items.first().map(describe)) else {
            return;
        };
        self.journal.spend(500 + ink.as_bytes().len() as u64 * 4);
        if page.place((&ink, ink.bounds()), items.into_iter(), u, v) {
            self.report_clipped(self.journal.source.start, &what, v);
        }
    }

    fn report_clipped(&mut self, offset: u64, what: &str, top: i64) {
        let advice = match top < 0 {
            true => format!(
                "it stands on the baseline, so move that at least {} further down",
                count(top.unsigned_abs(), "dot")
            ),
            false => "enlarge the area, or move it back inside".to_owned(),
        };
        self.journal.report_at(
            Code::OutsideArea,
            offset,
            format_args!("{what} is cut off by the edge of the page area; {advice}"),
        );
    }

    pub(super) fn print_page(&mut self) {
        if let Some(block) = self.page.as_mut().map(Page::printed) {
            let text_bytes: usize = block
                .items
                .iter()
                .filter_map(Item::as_text)
                .map(|run| run.text.len())
                .sum();
            self.journal
                .spend((block.items.len() * 300 + text_bytes * 20) as u64);
            self.print_block_at(block, 0, false);
        }
    }

    /// Returns to standard mode. `cause` says why, should that lose ink that was never printed.
    pub(super) fn leave_page(&mut self, cause: &str) {
        self.settle_page_line();
        let Some(page) = self.page.take() else { return };
        if let Some(offset) = page.unprinted_offset {
            let what = page
                .items()
                .find(|item| item.offset >= offset)
                .map_or("ink".to_owned(), describe);
            let message = format_args!(
                "the page with {what} was never printed: {cause}; print it first, with FF in ESC/POS"
            );
            self.journal.report_at(Code::UnprintedPage, offset, message);
        }
        self.reset_page_area();
        self.restart_line(self.profile.width_dots);
    }
}

/// Star's characters stand on their bottom edge.
fn font_a_ascent_dots(language: Language) -> u32 {
    if language == Language::Star { 24 } else { 21 }
}

fn describe(item: &Item) -> String {
    match &item.content {
        crate::receipt::sheet::Content::Text(run) => quote(&run.text),
        crate::receipt::sheet::Content::Image { .. } => "an image".to_owned(),
        crate::receipt::sheet::Content::Symbol { symbology, .. } => {
            format!("the {} symbol", symbology.title())
        }
    }
}
