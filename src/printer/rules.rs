//! Ruled lines and boxes.

use super::line::Block;
use super::state::Printer;
use crate::paper::{Bitmap, Rect};
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::Content;

/// The pen for a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stroke {
    pub thickness_dots: u32,
    /// Two lines, with their own thickness between them.
    pub is_double: bool,
}

impl Stroke {
    fn breadth_dots(self) -> u32 {
        self.thickness_dots * if self.is_double { 3 } else { 1 }
    }

    /// How far in from the outer edge each line lies.
    fn insets(self) -> impl Iterator<Item = u32> {
        [0, 2 * self.thickness_dots]
            .into_iter()
            .take(1 + usize::from(self.is_double))
    }

    /// A level or upright line of this length.
    fn line(self, length_dots: u32, is_upright: bool) -> Bitmap {
        let mut ink = Bitmap::new(length_dots, self.breadth_dots());
        self.insets()
            .for_each(|inset| ink.fill(Rect::new(0, inset, length_dots, self.thickness_dots)));
        if is_upright {
            ink.turned(crate::paper::Turn::Clockwise)
        } else {
            ink
        }
    }

    /// A box whose sides grow inwards.
    fn frame(self, width: u32, height: u32) -> Bitmap {
        let mut ink = Bitmap::new(width, height);
        let inner = |inset: u32| {
            Rect::new(
                inset,
                inset,
                width.saturating_sub(2 * inset),
                height.saturating_sub(2 * inset),
            )
        };
        for inset in self.insets() {
            ink.fill(inner(inset));
            ink.clear(inner(inset + self.thickness_dots));
        }
        ink
    }
}

impl Printer {
    /// Draws a line or a box between two corners of the page area, given along and down its text.
    pub fn draw_page_rule(
        &mut self,
        from: (u32, u32),
        to: (u32, u32),
        is_box: bool,
        stroke: Stroke,
    ) {
        let Some(frame) = self.page.as_ref().map(|page| page.frame()) else {
            return self.journal.report(
                Code::WrongMode,
                "lines and boxes between two points need page mode; send ESC L first",
            );
        };
        let (u, v) = (from.0.min(to.0), from.1.min(to.1));
        // Anything past the area is lost, so a little more than that is enough to draw.
        let width = (from.0.abs_diff(to.0) + 1).min(frame.width + stroke.breadth_dots() + 1);
        let height = (from.1.abs_diff(to.1) + 1).min(frame.height + stroke.breadth_dots() + 1);
        let ink = match (is_box, width, height) {
            (true, ..) => stroke.frame(width, height),
            (false, _, 1) => stroke.line(width, false),
            (false, 1, _) => stroke.line(height, true),
            _ => {
                return self.journal.report(
                    Code::OutOfRange,
                    "a slanting line is not drawn; give both ends the same x or the same y",
                );
            }
        };
        self.settle_page_line();
        self.draw_on_page(
            Block::single(
                ink,
                Content::Image { is_band: false },
                self.journal.source.clone(),
            ),
            u,
            v.into(),
        );
    }

    /// Prints a level rule between two distances from the margin, and feeds at least its thickness.
    pub fn print_rule(&mut self, from_dots: u32, to_dots: u32, feed_steps: u32, stroke: Stroke) {
        if !self.needs_standard_mode("a rule across the paper")
            || !self.is_ready_for_block("a rule")
        {
            return;
        }
        let area = self.area();
        let (left, right) = (
            from_dots.min(to_dots),
            (from_dots.max(to_dots) + 1).min(area.width_dots),
        );
        let ink = stroke.line(right.saturating_sub(left), false);
        let block = Block::single(
            ink,
            Content::Image { is_band: false },
            self.journal.source.clone(),
        );
        self.print_block_at(block, area.margin_dots + left, false);
        self.feed_steps(
            feed_steps.saturating_sub(stroke.breadth_dots() * self.profile.steps_per_dot),
        );
    }

    /// Starts a rule that runs down the paper from here on, or with `None` ends it.
    pub fn set_vertical_rule(&mut self, x_dots: u32, stroke: Option<Stroke>) {
        let x = self.area().margin_dots + x_dots;
        match stroke.filter(|_| x < self.profile.width_dots) {
            Some(stroke) => {
                let lines = stroke
                    .insets()
                    .map(|inset| Rect::new(x + inset, 0, stroke.thickness_dots, 0));
                self.ram.vertical_rules.insert(x, lines.collect())
            }
            None => self.ram.vertical_rules.remove(&x),
        };
    }

    pub(super) fn extend_vertical_rules(&mut self, top: u32, rows: u32) {
        for line in self.ram.vertical_rules.values().flatten() {
            self.journal.spend(10 + u64::from(rows) * 4);
            self.roll.ink.fill(Rect::new(line.x, top, line.width, rows));
        }
    }
}
