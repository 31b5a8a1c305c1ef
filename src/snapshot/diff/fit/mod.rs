//! Lets masked parts change size.
//!
//! A snapshot holds each masked part at the size that it had when it was taken. Before comparing,
//! each of its masked lines is paired with a line of the new receipt. If the new sizes explain all
//! that differs between the two, the snapshot's line is redrawn as it would have been at those
//! sizes, and whatever lies below a part that has grown is moved down. The comparison that follows
//! is then exact, so a wrong fit cannot hide a changed dot outside a mask.

mod masked_part;
mod padding;
mod redraw;
mod token;

use super::change::{Change, quoted};
use super::sequence::segments;
use crate::paper::Rect;
use crate::receipt::placement::Justification;
use crate::snapshot::capture::Capture;
use crate::snapshot::layout::Layout;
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
    let mut changes = Vec::new();
    let mut redrawer = Redrawer::new(expected, actual, rects);
    for segment in segments(&signatures(old), &signatures(new)) {
        if !segment.is_same {
            continue;
        }
        for (old_index, new_index) in segment.old.zip(segment.new) {
            let old_line = TokenLine::read(old, old_index);
            let new_line = TokenLine::read(new, new_index);
            changes.extend(fit_line(&old_line, &new_line, &mut redrawer));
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
fn fit_line(old: &TokenLine<'_>, new: &TokenLine<'_>, redrawer: &mut Redrawer<'_>) -> Vec<Change> {
    let Some(pairs) = TokenPair::all(old, new) else {
        return Vec::new();
    };
    let changes: Vec<Change> = pairs
        .iter()
        .filter_map(|pair| masked_part::change(pair, new))
        .collect();
    let Some(resized) = pairs.iter().find(|pair| pair.is_resized_mask()) else {
        return changes;
    };
    if !pairs.iter().all(TokenPair::looks_the_same) {
        return changes;
    }
    let has_same_justification = old.line.justification == new.line.justification;
    let fits = has_same_justification
        && padding::explains(old, new, &pairs)
        && redrawer.redraw(old, new, &pairs);
    if fits || !changes.is_empty() {
        return changes;
    }

    let subject = new.subject();
    let sentence = if has_same_justification {
        format!("the new size of what is masked does not explain where {subject} lies")
    } else {
        let old_name = justification_name(old.line.justification);
        let new_name = justification_name(new.line.justification);
        format!("{subject} is now {new_name} instead of {old_name}")
    };
    vec![Change::at(
        resized.new.element.offset(),
        resized.new.bounds,
        sentence,
    )]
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
