//! Measures the blank paper between lines, and tells feeds from line spacing.
//!
//! A receipt does not record its feeds. What it shows is the gap below each line. Part of that is
//! the line's *leading*, which fills it up to the line spacing, and which comes and goes with the
//! line. The rest was fed. The spacing has to be guessed, so it only chooses what to speak of:
//! every figure that a sentence gives is measured on the paper.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use super::words::{WordKind, WordLine, bounds_of, joined};
use crate::snapshot::layout::ElementKind;

/// A picture of this height may be a bit image, which stands on a line as text does.
const BIT_IMAGE_DOTS: i64 = 24;
/// No more line spacings than this are looked for in one receipt.
const MOST_SPACINGS: usize = 8;

/// A line, and the blank paper from there to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct LineAndGap {
    pub top: i64,
    pub height_dots: i64,
    /// It is negative if the next line starts beside this or an earlier one, as it may on a page.
    pub gap_dots: i64,
    leading: Leading,
}

/// How much of the gap below a line belongs to the line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Leading {
    None,
    ToLineSpacing,
    /// All of it, since it parts a barcode from its digits.
    WholeGap,
}

impl LineAndGap {
    /// The distance to the next line, if that may be the line spacing.
    pub fn pitch_dots(&self) -> Option<i64> {
        let is_spaced = self.leading == Leading::ToLineSpacing && self.gap_dots >= 0;
        is_spaced.then_some(self.height_dots + self.gap_dots)
    }

    /// The part of the gap that is no leading. `None` if the gap is too small for this spacing.
    fn fed_dots(&self, spacing_dots: i64) -> Option<i64> {
        let leading_dots = (spacing_dots - self.height_dots).max(0);
        let may_be_bit_image = self.height_dots == BIT_IMAGE_DOTS && self.gap_dots == leading_dots;
        let fed_dots = match self.leading {
            _ if self.gap_dots < 0 || may_be_bit_image => 0,
            Leading::None => self.gap_dots,
            Leading::ToLineSpacing => self.gap_dots - leading_dots,
            Leading::WholeGap => 0,
        };
        (fed_dots >= 0).then_some(fed_dots)
    }
}

/// A step for the top of the paper, which is a line of no height, and then one for each line.
pub(super) fn steps(lines: &[WordLine<'_>], paper_rows: u32) -> Vec<LineAndGap> {
    let top_of = |index: usize| -> i64 {
        let line = lines.get(index);
        line.map_or(paper_rows, |line| bounds_of(line).y).into()
    };
    let mut steps = vec![LineAndGap {
        top: 0,
        height_dots: 0,
        gap_dots: top_of(0),
        leading: Leading::None,
    }];
    let mut lowest_bottom = 0;
    for (index, line) in lines.iter().enumerate() {
        let bounds = bounds_of(line);
        lowest_bottom = lowest_bottom.max(i64::from(bounds.bottom()));
        let has_caption_pair_at = |upper: usize| match lines.get(upper..upper + 2) {
            Some([upper, lower]) => is_barcode_and_caption(upper, lower),
            _ => false,
        };
        let is_last_of_pair = index > 0 && has_caption_pair_at(index - 1);
        let leading = match line[0].kind {
            _ if has_caption_pair_at(index) => Leading::WholeGap,
            WordKind::Text | WordKind::Bar if !is_last_of_pair => Leading::ToLineSpacing,
            _ => Leading::None,
        };
        steps.push(LineAndGap {
            top: bounds.y.into(),
            height_dots: bounds.height.into(),
            gap_dots: top_of(index + 1) - lowest_bottom,
            leading,
        });
    }
    steps
}

/// Whether two lines are a barcode and its printed digits, in either order.
fn is_barcode_and_caption(upper: &WordLine<'_>, lower: &WordLine<'_>) -> bool {
    const CAPTION_GAPS_DOTS: RangeInclusive<u32> = 1..=8;
    let letters = |text: &str| text.replace(|ch: char| !ch.is_alphanumeric(), "");
    let spells = |caption: &WordLine<'_>, bars: &WordLine<'_>| match &bars[0].element.kind {
        ElementKind::Symbol { data, .. } => letters(&joined(caption)) == letters(data),
        _ => false,
    };
    let gap_dots = bounds_of(lower).y.saturating_sub(bounds_of(upper).bottom());
    CAPTION_GAPS_DOTS.contains(&gap_dots) && (spells(upper, lower) || spells(lower, upper))
}

/// The line spacings that two receipts seem to share, from the smallest. They are the least pitch
/// of either, and any that recurs, unless it is a smaller one with blank lines.
pub(super) fn likely_spacings(old: &[LineAndGap], new: &[LineAndGap]) -> Vec<i64> {
    let mut candidates = BTreeSet::new();
    for steps in [old, new] {
        let mut counts: BTreeMap<i64, usize> = BTreeMap::new();
        for pitch_dots in steps.iter().filter_map(LineAndGap::pitch_dots) {
            *counts.entry(pitch_dots).or_default() += 1;
        }
        let least = counts.keys().next().copied();
        counts.retain(|&pitch_dots, count| *count > 1 || Some(pitch_dots) == least);
        candidates.extend(counts.into_keys().take(MOST_SPACINGS));
    }

    let mut spacings: Vec<i64> = Vec::new();
    for pitch_dots in candidates {
        if pitch_dots > 0
            && spacings.iter().all(|spacing| pitch_dots % spacing != 0)
            && may_be_spaced_at(old, pitch_dots)
            && may_be_spaced_at(new, pitch_dots)
        {
            spacings.push(pitch_dots);
        }
    }
    spacings
}

/// Whether some line of a receipt shows this spacing, or else none shows any.
fn may_be_spaced_at(steps: &[LineAndGap], spacing_dots: i64) -> bool {
    let mut pitches = steps.iter().filter_map(LineAndGap::pitch_dots);
    let shows_one = |step: &LineAndGap| step.pitch_dots().is_some() && step.gap_dots > 0;
    pitches.any(|pitch_dots| pitch_dots % spacing_dots == 0) || !steps.iter().any(shows_one)
}

/// A line spacing, and what it has become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Respacing {
    pub old_dots: i64,
    pub new_dots: i64,
}

/// The paper from one line that both receipts have down to the next such line.
#[derive(Clone, Copy)]
pub(super) struct Stretch<'a> {
    /// The upper line, and then those that are gone.
    pub old: &'a [LineAndGap],
    /// The upper line, and then those that are new.
    pub new: &'a [LineAndGap],
}

impl Stretch<'_> {
    /// Whether no line has come or gone in it.
    pub fn is_plain(&self) -> bool {
        self.old.len() == 1 && self.new.len() == 1
    }

    /// Whether the lower line starts beside another in either receipt, and so has no gap above it.
    pub fn ends_in_overlap(&self) -> bool {
        last_gap_dots(self.old) < 0 || last_gap_dots(self.new) < 0
    }

    /// How much the gap below the upper line has grown.
    pub fn first_gap_growth_dots(&self) -> i64 {
        self.new[0].gap_dots.max(0) - self.old[0].gap_dots.max(0)
    }

    /// How much the gap above the lower line has grown.
    pub fn last_gap_growth_dots(&self) -> i64 {
        last_gap_dots(self.new) - last_gap_dots(self.old)
    }

    /// How much more paper is fed, if both receipts can have this line spacing.
    pub fn feed_growth_dots(&self, spacing_dots: i64) -> Option<i64> {
        Some(fed_dots(self.new, spacing_dots)? - fed_dots(self.old, spacing_dots)?)
    }

    /// Whether its blank paper differs by more than the leading of lines that came, went or grew.
    pub fn has_changed(&self, spacings: &[i64]) -> bool {
        let keeps_feeds = |&spacing_dots: &i64| self.feed_growth_dots(spacing_dots) == Some(0);
        let has_same_lines = self.is_plain() && self.old[0].height_dots == self.new[0].height_dots;
        blank_dots(self.old) != blank_dots(self.new)
            && (has_same_lines || !spacings.iter().any(keeps_feeds))
    }

    /// The pitches of the upper line, if they differ and may both be line spacings.
    pub fn respacing(&self) -> Option<Respacing> {
        let old_dots = self.old[0].pitch_dots()?;
        let new_dots = self.new[0].pitch_dots()?;
        (old_dots != new_dots && old_dots > 0 && new_dots > 0)
            .then_some(Respacing { old_dots, new_dots })
    }

    /// Whether the new spacing accounts for all of its blank paper. Blank lines grow with it too.
    pub fn is_explained_by(&self, respacing: Respacing) -> bool {
        let old_fed = fed_dots(self.old, respacing.old_dots);
        let new_fed = fed_dots(self.new, respacing.new_dots);
        let Some((old_fed, new_fed)) = old_fed.zip(new_fed) else {
            return false;
        };
        let growth_dots = respacing.new_dots - respacing.old_dots;
        let blank_lines = (new_fed - old_fed) / growth_dots;
        (new_fed - old_fed) % growth_dots == 0
            && (0..=old_fed / respacing.old_dots).contains(&blank_lines)
    }
}

/// All the gaps together.
pub(super) fn blank_dots(steps: &[LineAndGap]) -> i64 {
    steps.iter().map(|step| step.gap_dots.max(0)).sum()
}

fn fed_dots(steps: &[LineAndGap], spacing_dots: i64) -> Option<i64> {
    steps.iter().map(|step| step.fed_dots(spacing_dots)).sum()
}

fn last_gap_dots(steps: &[LineAndGap]) -> i64 {
    steps.last().map_or(0, |step| step.gap_dots)
}
