//! Decides whether the new lengths of a line's masked parts explain where everything on it lies.
//!
//! A program lays a row out in fields, with padding between them. However its data grows, a field
//! stays put at its start, at its end, in its middle or at some place within, and only the padding
//! gives way. So the line is cut into fields wherever there is padding, and each must stay put.
//!
//! Places count from the start of the line, so the printer's own centring needs no allowance.

use super::spacing::{Gap, LineGaps, LinePart};
use super::token::{TokenLine, TokenPair};

/// Past this many places at which a field may be fixed, no more are tried. It takes a row of many
/// masks, which have all run out of padding, to get there.
const MOST_ANCHORS: usize = 64;

/// Why the new lengths do not explain a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Misfit {
    /// The row ended at the edge of the paper, and no longer does.
    LeftTheEdge,
    /// Something moved along with masked text, on the far side of a wide gap.
    CrossedWideGap,
    /// A gap that is no padding has changed, or something has moved by another distance.
    Unexplained,
}

pub(super) fn check(
    old: &TokenLine<'_>,
    new: &TokenLine<'_>,
    pairs: &[TokenPair<'_>],
) -> Result<(), Misfit> {
    if old.line.anchor_dots != new.line.anchor_dots {
        return Err(Misfit::Unexplained);
    }
    let spacing = LineGaps::measure(old, new, pairs).ok_or(Misfit::Unexplained)?;
    if spacing.old.reaches_edge
        && spacing.old.has_wide_gap
        && spacing.old.end_dots != spacing.new.end_dots
    {
        return Err(Misfit::LeftTheEdge);
    }
    if spacing
        .gaps()
        .any(|gap| gap.has_changed() && is_rigid(gap, &spacing))
    {
        return Err(Misfit::Unexplained);
    }
    check_fields(&spacing)
}

/// Whether a gap belongs to the text, like the space between two words or the hyphen in one.
fn is_rigid(gap: &Gap, spacing: &LineGaps) -> bool {
    let is_indent_in_both = gap.is_outer && gap.old_dots.min(gap.new_dots) > 0;
    if gap.is_move || is_indent_in_both || !gap.is_used_up() {
        return false;
    }
    if gap.is_leader && !gap.is_wide(gap.old_dots.max(gap.new_dots)) {
        return true;
    }
    // Padding comes down to this little if masked text fills its field, or the row has no more room.
    let tighter_row = if gap.new_dots < gap.old_dots {
        spacing.new
    } else {
        spacing.old
    };
    let is_row_full = tighter_row.reaches_edge && !tighter_row.has_wide_gap;
    !gap.touches_masked_word && !is_row_full
}

/// What lies between two paddings.
struct RowField<'a> {
    /// `None` at the start of the line.
    padding_before: Option<&'a Gap>,
    /// How far each of its edges has moved, from its start: its own, and those of its masked parts.
    shifts_dots: Vec<i64>,
    /// The indices among those at which a part of it starts that may be centred by itself.
    part_starts: Vec<usize>,
}

/// A place at which a field may be fixed.
#[derive(Clone, Copy, PartialEq, Eq)]
struct FieldAnchor {
    /// How far it has been pushed along by text that ran out of padding.
    push_dots: i64,
    /// A field that keeps its middle has padding on both sides, and so pushes nothing.
    is_middle: bool,
}

fn check_fields(spacing: &LineGaps) -> Result<(), Misfit> {
    // Those of the field before that explain all so far.
    let mut anchors = vec![FieldAnchor {
        push_dots: 0,
        is_middle: false,
    }];
    for field in fields(spacing) {
        let Some(padding) = field.padding_before else {
            // This one stays put at the start of the line.
            continue;
        };
        anchors = field
            .anchors(padding.space_dots)
            .into_iter()
            .filter(|anchor| may_push(padding, &anchors, anchor.push_dots))
            .take(MOST_ANCHORS)
            .collect();
        if anchors.is_empty() {
            let has_moved_along = !padding.has_changed() && !padding.is_move;
            return Err(if has_moved_along {
                Misfit::CrossedWideGap
            } else {
                Misfit::Unexplained
            });
        }
    }
    Ok(())
}

/// Whether the field after `padding` may have been pushed this far.
fn may_push(padding: &Gap, anchors_before: &[FieldAnchor], push_dots: i64) -> bool {
    if push_dots == 0 {
        return true;
    }
    if padding.stops_growth {
        return false;
    }
    anchors_before.iter().any(|before| {
        if before.is_middle || !padding.is_used_up() {
            push_dots == before.push_dots
        } else if padding.new_dots < padding.old_dots {
            push_dots >= before.push_dots
        } else {
            push_dots <= before.push_dots
        }
    })
}

fn fields(spacing: &LineGaps) -> Vec<RowField<'_>> {
    let start = |padding_before, shift_dots| RowField {
        padding_before,
        shifts_dots: vec![shift_dots],
        part_starts: vec![0],
    };
    let mut fields = Vec::new();
    let mut field = start(None, 0);
    let mut shift_dots = 0;
    for stretch in &spacing.stretches {
        match stretch {
            LinePart::Fixed => {}
            LinePart::Masked { growth_dots } => {
                shift_dots += growth_dots;
                field.shifts_dots.push(shift_dots);
            }
            LinePart::Gap(gap) if gap.has_changed() || gap.stops_growth => {
                shift_dots += gap.new_dots - gap.old_dots;
                fields.push(std::mem::replace(&mut field, start(Some(gap), shift_dots)));
            }
            // A short gap that has kept its width is usually just part of the text. But it may
            // also have given to one neighbour as much as it took from the other.
            LinePart::Gap(gap) if !gap.is_used_up() => {
                field.part_starts.push(field.shifts_dots.len() - 1);
            }
            LinePart::Gap(_) => {}
        }
    }
    fields.push(field);
    fields
}

impl RowField<'_> {
    /// Each place at which it could be fixed. Those that have moved least come first.
    fn anchors(&self, space_dots: i64) -> Vec<FieldAnchor> {
        let edges = &self.shifts_dots;
        let last = edges.len() - 1;
        let part_ends = self.part_starts[1..].iter().copied().chain([last]);
        let parts = self.part_starts.iter().copied().zip(part_ends);

        let anchor = |push_dots, is_middle| FieldAnchor {
            push_dots,
            is_middle,
        };
        let mut anchors: Vec<FieldAnchor> = edges.iter().map(|&dots| anchor(dots, false)).collect();
        for (start, end) in parts.chain([(0, last)]) {
            let halves = halves(edges[end] - edges[start], space_dots);
            anchors.extend(halves.map(|half_dots| anchor(edges[start] + half_dots, true)));
        }
        anchors.sort_by_key(|anchor| (anchor.push_dots.abs(), anchor.push_dots));
        anchors.dedup();
        anchors
    }
}

/// Half of `dots`, rounded either way to a dot or to a space.
fn halves(dots: i64, space_dots: i64) -> [i64; 4] {
    let down = |unit: i64| dots.div_euclid(2 * unit) * unit;
    let up = |unit: i64| -(-dots).div_euclid(2 * unit) * unit;
    [down(1), up(1), down(space_dots), up(space_dots)]
}
