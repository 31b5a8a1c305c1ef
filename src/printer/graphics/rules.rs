//! Ruled lines and boxes.

use std::collections::BTreeMap;

use crate::message::advice::{Advice, Fix, Topic};
use crate::paper::{Bitmap, Rect, Turn};
use crate::printer::layout::{Block, Page, Roll};
use crate::printer::{Journal, Printer};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;

const WORK_PER_RULE: u64 = 10;
const WORK_PER_RULE_ROW: u64 = 4;

/// The pen that a rule is drawn with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stroke {
    pub thickness_dots: u32,
    /// A double rule is two lines, with a gap as thick as each of them.
    pub is_double: bool,
}

/// A place in a page area, as its text sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Point {
    /// The distance along the lines.
    pub along: u32,
    /// The distance down from one line to the next.
    pub down: u32,
}

/// A rule across the paper, between two distances from the margin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct HorizontalRule {
    pub from_dots: u32,
    pub to_dots: u32,
    pub stroke: Stroke,
}

impl Stroke {
    /// Styles 1 to 3 are single lines, thin to thick; 4 to 6 are the same doubled.
    pub fn numbered(style: u8) -> Self {
        Self {
            thickness_dots: u32::from(style - 1) % 3 + 1,
            is_double: style > 3,
        }
    }

    fn breadth_dots(self) -> u32 {
        if self.is_double {
            3 * self.thickness_dots
        } else {
            self.thickness_dots
        }
    }

    /// How far each of its lines lies from the outer edge.
    fn insets(self) -> impl Iterator<Item = u32> {
        let line_count = if self.is_double { 2 } else { 1 };
        (0..line_count).map(move |line| line * 2 * self.thickness_dots)
    }

    fn horizontal_line(self, length_dots: u32) -> Bitmap {
        let mut ink = Bitmap::new(length_dots, self.breadth_dots());
        for inset in self.insets() {
            ink.fill(Rect::new(0, inset, length_dots, self.thickness_dots));
        }
        ink
    }

    /// Draws a box whose sides grow inwards.
    fn outline(self, width: u32, height: u32) -> Bitmap {
        let inner = |inset: u32| {
            let inner_width = width.saturating_sub(2 * inset);
            let inner_height = height.saturating_sub(2 * inset);
            Rect::new(inset, inset, inner_width, inner_height)
        };
        let mut ink = Bitmap::new(width, height);
        for inset in self.insets() {
            ink.fill(inner(inset));
            ink.clear(inner(inset + self.thickness_dots));
        }
        ink
    }
}

/// The rules that run down the paper as it is fed, by their distance from its left edge.
#[derive(Clone, Debug, Default)]
pub(in crate::printer) struct VerticalRules(BTreeMap<u32, Stroke>);

impl VerticalRules {
    /// Continues every rule over the `rows` from `top`, which have just been fed.
    pub fn draw(&self, roll: &mut Roll, top: u32, rows: u32, journal: &mut Journal) {
        for (&left, stroke) in &self.0 {
            for inset in stroke.insets() {
                journal.spend(WORK_PER_RULE + u64::from(rows) * WORK_PER_RULE_ROW);
                roll.fill(Rect::new(left + inset, top, stroke.thickness_dots, rows));
            }
        }
    }
}

impl Printer {
    /// Draws a line or a box between two points of the page area, given in dots.
    pub fn draw_page_rule(&mut self, from: Point, to: Point, is_box: bool, stroke: Stroke) {
        let Some(area) = self.page.as_ref().map(Page::text_area) else {
            self.journal.report(
                Code::WrongMode,
                Advice::new("lines and boxes between two points need page mode")
                    .fix("send ESC L first")
                    .means(Fix::send(b"\x1bL")),
            );
            return;
        };
        // Anything past the area is lost, so it is enough to draw a little more than the area.
        let spare_dots = stroke.breadth_dots() + 1;
        let width = (from.along.abs_diff(to.along) + 1).min(area.width + spare_dots);
        let height = (from.down.abs_diff(to.down) + 1).min(area.height + spare_dots);
        let ink = if is_box {
            stroke.outline(width, height)
        } else if height == 1 {
            stroke.horizontal_line(width)
        } else if width == 1 {
            stroke.horizontal_line(height).turned(Turn::Clockwise)
        } else {
            self.journal.report(
                Code::OutOfRange,
                Advice::new("a slanting line is not drawn")
                    .fix("give both ends the same x or the same y")
                    .about(Topic::StraightLine),
            );
            return;
        };
        let block = self.rule_block(ink);
        let top = from.down.min(to.down);
        self.draw_on_page(block, from.along.min(to.along), top.into());
    }

    /// Prints a rule between two distances from the margin, and feeds at least its thickness.
    pub fn print_horizontal_rule(
        &mut self,
        from_dots: u32,
        to_dots: u32,
        feed_steps: u32,
        stroke: Stroke,
    ) {
        if !self.require_standard_mode("a rule across the paper")
            || !self.require_empty_line("a rule")
        {
            return;
        }
        let area = self.print_area();
        let left = from_dots.min(to_dots);
        let right = (from_dots.max(to_dots) + 1).min(area.width_dots);
        let block = self.rule_block(stroke.horizontal_line(right.saturating_sub(left)));
        self.print_block_at(block, area.margin_dots + left);
        let printed_steps = stroke.breadth_dots() * self.profile.steps_per_dot;
        self.feed_steps(feed_steps.saturating_sub(printed_steps));
    }

    /// Prints several rules side by side on one line.
    pub fn print_horizontal_rules(&mut self, rules: &[HorizontalRule]) {
        if !self.require_standard_mode("a rule across the paper")
            || !self.require_empty_line("a rule")
        {
            return;
        }
        let area = self.print_area();
        let start = |rule: &HorizontalRule| rule.from_dots.min(rule.to_dots).min(area.width_dots);
        let end =
            |rule: &HorizontalRule| (rule.from_dots.max(rule.to_dots) + 1).min(area.width_dots);
        let left = rules.iter().map(start).min().unwrap_or(0);
        let right = rules.iter().map(end).max().unwrap_or(0);
        let breadth_dots = rules.iter().map(|rule| rule.stroke.breadth_dots()).max();
        let mut ink = Bitmap::new(right - left, breadth_dots.unwrap_or(0));
        for rule in rules {
            let line = rule.stroke.horizontal_line(end(rule) - start(rule));
            ink.draw(&line, (start(rule) - left) as _, 0);
        }
        let block = self.rule_block(ink);
        self.print_block_at(block, area.margin_dots + left);
    }

    /// Prints a rule that is aligned like an image, and is no wider than the print area.
    pub fn print_separator(&mut self, width_dots: u32, stroke: Stroke) {
        if self.require_empty_line("a rule") {
            let ink = stroke.horizontal_line(width_dots.min(self.room_dots()));
            let block = self.rule_block(ink);
            self.place_block(block, stroke.breadth_dots(), false);
        }
    }

    /// Starts a rule that runs down the paper from here on, or ends it if `stroke` is `None`.
    pub fn set_vertical_rule(&mut self, from_margin_dots: u32, stroke: Option<Stroke>) {
        let left = self.print_area().margin_dots + from_margin_dots;
        let rules = &mut self.vertical_rules.0;
        match stroke {
            Some(stroke) if left < self.profile.width_dots => rules.insert(left, stroke),
            _ => rules.remove(&left),
        };
    }

    fn rule_block(&self, ink: Bitmap) -> Block {
        let content = Content::Image { is_band: false };
        Block::single(ink, content, self.journal.source())
    }
}
