//! Says what became of the blank paper: feeds that came or went, and a new line spacing.
//!
//! Each change is told once, where it happened. The lines below it have only been pushed along.

use super::statements::{Statement, StatementTopic};
use super::stretch::{LineAndGap, Respacing, Stretch, blank_dots, likely_spacings, steps};
use super::word_change::{PicturePair, movement};
use super::words::{WordKind, WordLine, subject};
use crate::message::escape::count;

/// A new spacing is looked for among this many changed gaps, since the first may hold blank lines.
const SEARCHED_GAPS: usize = 4;

/// A line that both receipts have, in the same order among the others.
#[derive(Clone, Copy, Debug)]
pub(super) struct SharedLine {
    /// Indices among the lines.
    pub old: usize,
    pub new: usize,
    /// That of the statements about it.
    pub line_number: usize,
}

/// `is_whole` says that the lines reach to the end of both receipts.
pub(super) fn describe_feeds(
    old: &[WordLine<'_>],
    new: &[WordLine<'_>],
    anchors: &[SharedLine],
    pictures: PicturePair<'_>,
    is_whole: bool,
) -> Vec<Statement> {
    let mut anchors = anchors.to_vec();
    if is_whole {
        anchors.push(SharedLine {
            old: old.len(),
            new: new.len(),
            line_number: usize::MAX,
        });
    }
    let old_steps = steps(old, pictures.old.height());
    let new_steps = steps(new, pictures.new.height());
    let feeds = Feeds {
        spacings: likely_spacings(&old_steps, &new_steps),
        old_steps,
        new_steps,
        anchors,
        new_lines: new,
        old_rows: pictures.old.height().into(),
        new_rows: pictures.new.height().into(),
    };
    feeds.statements()
}

/// Each stretch goes by the index of the anchor that ends it.
struct Feeds<'a> {
    old_steps: Vec<LineAndGap>,
    new_steps: Vec<LineAndGap>,
    /// The last may stand for the end of the paper.
    anchors: Vec<SharedLine>,
    spacings: Vec<i64>,
    new_lines: &'a [WordLine<'a>],
    old_rows: i64,
    new_rows: i64,
}

impl Feeds<'_> {
    fn statements(&self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut index = 0;
        while index < self.anchors.len() {
            if let Some((respacing, last)) = self.respaced_from(index) {
                statements.push(self.respacing_statement(respacing, index, last));
                index = last + 1;
            } else if self.has_moved_alone(index) {
                statements.extend(self.move_statement(index));
                index += 2;
            } else {
                statements.extend(self.stretch_statement(index));
                index += 1;
            }
        }
        statements
    }

    fn stretch(&self, index: usize) -> Stretch<'_> {
        // A line's step has the index after its own.
        let upper = index.checked_sub(1).map(|index| self.anchors[index]);
        let lower = self.anchors[index];
        Stretch {
            old: &self.old_steps[upper.map_or(0, |upper| upper.old + 1)..=lower.old],
            new: &self.new_steps[upper.map_or(0, |upper| upper.new + 1)..=lower.new],
        }
    }

    /// How far down the line that ends a stretch now lies from where it did.
    fn shift_dots(&self, index: usize) -> i64 {
        let anchor = self.anchors[index];
        let old = self.old_steps.get(anchor.old + 1);
        let new = self.new_steps.get(anchor.new + 1);
        new.map_or(self.new_rows, |step| step.top) - old.map_or(self.old_rows, |step| step.top)
    }

    fn has_changed(&self, index: usize) -> bool {
        let stretch = self.stretch(index);
        !stretch.ends_in_overlap() && stretch.has_changed(&self.spacings)
    }

    /// Whether only the gap above a line has moved it. Then the growth of that gap is also the
    /// distance from its old place.
    fn is_moved_by_its_gap(&self, index: usize) -> bool {
        let stretch = self.stretch(index);
        stretch.is_plain() && stretch.last_gap_growth_dots() == self.shift_dots(index)
    }

    /// Whether a line has moved, and has not pushed the next along.
    fn has_moved_alone(&self, index: usize) -> bool {
        index + 1 < self.anchors.len()
            && self.has_changed(index)
            && self.is_moved_by_its_gap(index)
            && self.lower_line(index).is_some()
            && self.stretch(index + 1).is_plain()
            && self.stretch(index + 1).last_gap_growth_dots() == -self.shift_dots(index)
            && self.shift_dots(index + 1) == 0
    }

    /// The new spacing that explains the most gaps from this one on, and the last of those.
    fn respaced_from(&self, first: usize) -> Option<(Respacing, usize)> {
        if !self.has_changed(first) {
            return None;
        }
        let changed = (first..self.anchors.len()).filter(|&index| self.has_changed(index));
        let mut best: Option<(Respacing, usize)> = None;
        for seen_at in changed.take(SEARCHED_GAPS) {
            let Some(respacing) = self.stretch(seen_at).respacing() else {
                continue;
            };
            let explained: Vec<usize> = (first..self.anchors.len())
                .take_while(|&index| self.stretch(index).is_explained_by(respacing))
                .filter(|&index| self.has_changed(index))
                .collect();
            if explained.len() >= least_gaps(respacing)
                && let Some(&last) = explained.last()
                && last >= seen_at
                && best.is_none_or(|(_, best_last)| last > best_last)
            {
                best = Some((respacing, last));
            }
        }
        best
    }

    fn respacing_statement(&self, respacing: Respacing, first: usize, last: usize) -> Statement {
        let Respacing { old_dots, new_dots } = respacing;
        let verb = if new_dots > old_dots {
            "grew"
        } else {
            "shrank"
        };
        let predicate = format!(
            "{verb} by {} ({old_dots} to {new_dots}), from {} to {}",
            count(old_dots.abs_diff(new_dots), "dot"),
            self.upper_name(first),
            self.lower_name(last)
        );
        self.statement(first, "the line spacing".into(), predicate)
    }

    fn stretch_statement(&self, index: usize) -> Option<Statement> {
        let stretch = self.stretch(index);
        if stretch.ends_in_overlap() {
            let pushed_dots = index
                .checked_sub(1)
                .map_or(0, |upper| self.shift_dots(upper));
            let is_pushed = !stretch.is_plain() || self.shift_dots(index) == pushed_dots;
            return self.move_statement(index).filter(|_| !is_pushed);
        }
        if !self.has_changed(index) {
            return None;
        }
        if self.is_moved_by_its_gap(index) && self.lower_line(index).is_some() {
            return self.move_statement(index);
        }

        // Where lines came or went there are several gaps. The one that took the feed is named.
        let is_the_feed = |growth_dots: i64| {
            let mut spacings = self.spacings.iter();
            spacings.any(|&spacing| stretch.feed_growth_dots(spacing) == Some(growth_dots))
        };
        let last_growth_dots = stretch.last_gap_growth_dots();
        let first_growth_dots = stretch.first_gap_growth_dots();
        let (subject, predicate) = if stretch.is_plain() || is_the_feed(last_growth_dots) {
            (self.last_gap_name(index), growth(last_growth_dots))
        } else if is_the_feed(first_growth_dots) {
            (self.first_gap_name(index), growth(first_growth_dots))
        } else {
            let upper = self.upper_name(index);
            let lower = self.lower_name(index);
            let new_dots = count(blank_dots(stretch.new).unsigned_abs(), "dot");
            (
                format!("the blank paper between {upper} and {lower}"),
                format!(
                    "adds up to {new_dots} instead of {}",
                    blank_dots(stretch.old)
                ),
            )
        };
        Some(self.statement(index, subject, predicate))
    }

    fn move_statement(&self, index: usize) -> Option<Statement> {
        let predicate = movement(0, self.shift_dots(index))?;
        Some(self.statement(index, subject(self.lower_line(index)?), predicate))
    }

    fn statement(&self, index: usize, subject: String, predicate: String) -> Statement {
        Statement {
            subject,
            predicate,
            topic: StatementTopic::Other,
            line_number: self.anchors[index].line_number,
            is_whole_line: true,
            offset: self.lower_line(index).and_then(|line| line[0].offset),
        }
    }

    /// `None` if the stretch reaches the end of the paper, with or without a cut.
    fn lower_line(&self, index: usize) -> Option<&WordLine<'_>> {
        let line = self.new_lines.get(self.anchors[index].new)?;
        let is_last_cut = line[0].kind == WordKind::Cut && line[0].bounds.height == 0;
        (!is_last_cut).then_some(line)
    }

    fn lower_name(&self, index: usize) -> String {
        let line = self.lower_line(index);
        line.map_or("the end".into(), |line| subject(line))
    }

    fn upper_name(&self, index: usize) -> String {
        match index.checked_sub(1) {
            Some(upper) => subject(&self.new_lines[self.anchors[upper].new]),
            None => "the top".into(),
        }
    }

    fn first_gap_name(&self, index: usize) -> String {
        if index == 0 {
            "the blank paper at the top".into()
        } else {
            format!("the blank paper below {}", self.upper_name(index))
        }
    }

    fn last_gap_name(&self, index: usize) -> String {
        let growth_dots = self.stretch(index).last_gap_growth_dots();
        match self.lower_line(index) {
            Some(line) => format!("the blank paper above {}", subject(line)),
            None if growth_dots == self.new_rows - self.old_rows => "the paper".into(),
            None => "the blank paper at the end".into(),
        }
    }
}

/// The fewest gaps that show a new spacing. It takes more if blank lines could have done the same.
fn least_gaps(Respacing { old_dots, new_dots }: Respacing) -> usize {
    if old_dots.max(new_dots) % old_dots.min(new_dots) == 0 {
        3
    } else {
        2
    }
}

/// Such as "is 30 dots longer".
pub(super) fn growth(dots: i64) -> String {
    let adjective = if dots > 0 { "longer" } else { "shorter" };
    format!("is {} {adjective}", count(dots.unsigned_abs(), "dot"))
}
