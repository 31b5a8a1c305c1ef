//! Lets masked parts change size.
//!
//! A snapshot holds each masked part at the size that it had when it was taken. Before comparing,
//! each of its masked lines is paired with a line of the new receipt. If the new sizes explain all
//! that differs between the two, the snapshot's line is redrawn as it would have been at those
//! sizes, and whatever lies below a part that has grown is moved down. Nothing is copied from the new
//! picture, and the comparison that follows is exact, so a wrong fit cannot hide a changed dot outside a mask.

mod ink;
mod masked_part;
mod padding;
mod redraw;
mod spacing;
mod token;

use super::change::{Change, quoted};
use super::sequence::segments;
use crate::paper::Rect;
use crate::receipt::placement::Justification;
use crate::snapshot::capture::Capture;
use crate::snapshot::layout::Layout;
use padding::Misfit;
use redraw::Redrawer;
use token::{TokenLine, TokenPair};

/// Redraws `expected` with its masked parts at the sizes that they have in `actual`, wherever it
/// can. `rects` are the boxes that are masked in both.
///
/// Returns the changes that the hatching would hide, such as a masked word that is now bold.
pub(super) fn fit(expected: &mut Capture, actual: &Capture, rects: &[Rect]) -> Vec<Change> {
    let Some(new) = actual.layout().filter(|new| !new.masked_lines.is_empty()) else {
        return Vec::new();
    };
    let Some(mut record) = expected.record.take() else {
        return Vec::new();
    };

    let old = &record.layout;
    let patterns = if new.patterns.is_empty() {
        &old.patterns
    } else {
        &new.patterns
    };
    let mut changes = Vec::new();
    let mut redrawer = Redrawer::new(expected, rects);
    for segment in segments(&signatures(old), &signatures(new)) {
        if !segment.is_same {
            continue;
        }
        for (old_index, new_index) in segment.old.zip(segment.new) {
            let old_line = TokenLine::read(old, old_index);
            let new_line = TokenLine::read(new, new_index);
            changes.extend(fit_line(&old_line, &new_line, patterns, &mut redrawer));
        }
    }
    redrawer.finish(&mut record);
    expected.record = Some(record);
    changes
}

fn signatures(layout: &Layout) -> Vec<String> {
    let indices = 0..layout.masked_lines.len();
    indices
        .map(|index| TokenLine::read(layout, index).signature())
        .collect()
}

/// The two lines have the same words. Any change in the style of those is left for the comparison.
/// `patterns` are the masks of this run.
fn fit_line(
    old: &TokenLine<'_>,
    new: &TokenLine<'_>,
    patterns: &[String],
    redrawer: &mut Redrawer<'_>,
) -> Vec<Change> {
    let Some(pairs) = TokenPair::all(old, new) else {
        return Vec::new();
    };
    let changes: Vec<Change> = pairs
        .iter()
        .filter_map(|pair| masked_part::change(pair, new, patterns))
        .collect();
    let Some(resized) = pairs.iter().find(|pair| pair.is_resized_mask()) else {
        return changes;
    };
    if !pairs.iter().all(TokenPair::looks_the_same) {
        return changes;
    }
    let subject = new.subject();
    let sentence = if old.line.justification == new.line.justification {
        let misfit = match padding::check(old, new, &pairs) {
            Ok(()) if redrawer.redraw(old, new, &pairs) => return changes,
            Ok(()) => Misfit::Unexplained,
            Err(misfit) => misfit,
        };
        misfit_sentence(misfit, &subject)
    } else {
        let old_name = justification_name(old.line.justification);
        let new_name = justification_name(new.line.justification);
        format!("{subject} is now {new_name} instead of {old_name}")
    };
    if !changes.is_empty() {
        return changes;
    }
    vec![Change::at(
        resized.new.element.offset(),
        resized.new.bounds,
        sentence,
    )]
}

fn misfit_sentence(misfit: Misfit, subject: &str) -> String {
    match misfit {
        Misfit::LeftTheEdge => format!("{subject} no longer ends at the edge of the paper"),
        Misfit::CrossedWideGap => format!(
            "in {subject}, what follows a wide gap has moved along with the masked text; \
             if the gap is meant to keep its width, mask its spaces too"
        ),
        Misfit::Unexplained => {
            format!("the new size of what is masked does not explain where {subject} lies")
        }
    }
}

fn justification_name(justification: Option<Justification>) -> &'static str {
    match justification {
        Some(Justification::Left) => "aligned left",
        Some(Justification::Centre) => "centred",
        Some(Justification::Right) => "aligned right",
        None => "in page mode",
    }
}

impl TokenLine<'_> {
    /// How a sentence refers to the line.
    fn subject(&self) -> String {
        match &self.tokens[..] {
            [only] if let Some(name) = only.block_name() => name,
            _ => quoted(&self.spelling()),
        }
    }
}
