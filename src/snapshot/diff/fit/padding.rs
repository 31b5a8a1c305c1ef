//! Decides whether the new lengths of a line's masked parts explain where everything on it lies.
//!
//! When a part grows, one of four things happens, depending on the program that wrote the line:
//! what follows moves along, the padding after it gives way, the padding before it does, or each
//! gives half. One receipt cannot show which, so any choice for each part will do, as long as
//! together they account for every gap exactly.
//!
//! Places count from the start of the line, so the printer's own centring needs no allowance.

use std::collections::BTreeSet;

use super::token::{TokenKind, TokenLine, TokenPair};
use crate::receipt::placement::Justification;

/// Past this many ways to share out the growth within one field, further parts only move what
/// follows along. It takes seven parts of changed length between two paddings to get there.
const MOST_CHOICES: usize = 4096;

/// What lies along the line, as far as lengths are concerned.
#[derive(Clone, Copy)]
enum Step {
    /// A masked part, and how many dots longer it has become.
    Growth(i64),
    Padding(Padding),
}

/// A gap between two tokens, or a fill.
#[derive(Clone, Copy)]
struct Padding {
    /// How many dots shorter it has become.
    given_dots: i64,
    /// Whether it is more than one space wide in either line.
    is_wide: bool,
    /// Whether it has no more to give in one of the lines, so that the rest had to move along.
    is_used_up: bool,
    /// Whether it leads up to a column, which nothing before it can push.
    is_column: bool,
}

pub(super) fn explains(old: &TokenLine<'_>, new: &TokenLine<'_>, pairs: &[TokenPair<'_>]) -> bool {
    if old.line.anchor_dots != new.line.anchor_dots {
        return false;
    }
    let space_dots = old.space_dots().min(new.space_dots());
    let Some(steps) = steps(old, new, pairs, space_dots) else {
        return false;
    };
    // Padding that has kept its width is usually just part of the text. But it may also have given
    // to one neighbour as much as it took from the other.
    let has_changed = |padding: &Padding| padding.given_dots != 0 || padding.is_column;
    let could_have_changed = |padding: &Padding| has_changed(padding) || padding.is_wide;
    balances(&steps, space_dots, has_changed) || balances(&steps, space_dots, could_have_changed)
}

/// `None` if the line has changed in a way that no padding does.
fn steps(
    old: &TokenLine<'_>,
    new: &TokenLine<'_>,
    pairs: &[TokenPair<'_>],
    space_dots: i64,
) -> Option<Vec<Step>> {
    let padding = |old_dots: i64, new_dots: i64| {
        Step::Padding(Padding {
            given_dots: old_dots - new_dots,
            is_wide: old_dots.max(new_dots) > space_dots,
            is_used_up: old_dots.min(new_dots) <= space_dots,
            is_column: false,
        })
    };

    let mut steps = Vec::new();
    let mut previous: Option<&TokenPair<'_>> = None;
    for pair in pairs {
        let old_gap = pair.old.span.start - previous.map_or(0, |previous| previous.old.span.end);
        let new_gap = pair.new.span.start - previous.map_or(0, |previous| previous.new.span.end);
        if old_gap != new_gap && (old_gap.min(new_gap) < 0) {
            return None;
        }
        if let Some(column) = column_padding(pair, previous.is_none()) {
            steps.push(Step::Padding(column));
        } else {
            let is_between_words = pair.new.is_like_a_word()
                && previous.is_some_and(|previous| previous.new.is_like_a_word());
            // A single space between two words is not padding, and must not come or go.
            let widest_gap = old_gap.max(new_gap);
            if is_between_words
                && old_gap.min(new_gap) == 0
                && (1..=space_dots).contains(&widest_gap)
            {
                return None;
            }
            steps.push(padding(old_gap, new_gap));
        }

        let old_dots = pair.old.length();
        let new_dots = pair.new.length();
        match pair.new.kind {
            TokenKind::Masked(_) => steps.push(Step::Growth(new_dots - old_dots)),
            TokenKind::Fill { .. } => steps.push(padding(old_dots, new_dots)),
            _ => {}
        }
        previous = Some(pair);
    }

    // Spaces at the end of a line count where they shift it.
    if let Some(last) = previous
        && matches!(
            new.line.justification,
            Some(Justification::Centre | Justification::Right)
        )
    {
        let old_gap = i64::from(old.line.extent_dots) - last.old.span.end;
        let new_gap = i64::from(new.line.extent_dots) - last.new.span.end;
        steps.push(padding(old_gap, new_gap));
    }
    Some(steps)
}

/// The padding before a token that starts a column in both lines.
fn column_padding(pair: &TokenPair<'_>, is_first: bool) -> Option<Padding> {
    let (old_lead, new_lead) = match (pair.old.column_lead_dots, pair.new.column_lead_dots) {
        (Some(old_lead), Some(new_lead)) => (old_lead, new_lead),
        _ if is_first => (pair.old.span.start, pair.new.span.start),
        _ => return None,
    };
    let given_dots = pair.old.span.start - pair.new.span.start;
    Some(Padding {
        given_dots,
        is_wide: true,
        is_used_up: old_lead.min(new_lead) == 0 && given_dots == old_lead - new_lead,
        is_column: true,
    })
}

/// Whether the growth can be shared out so that each padding for which `counts` holds gives just
/// what it has given. Those paddings divide the line into fields.
fn balances(steps: &[Step], space_dots: i64, counts: impl Fn(&Padding) -> bool) -> bool {
    // The padding before the current field, and each amount that the field before may ask of it.
    let mut before: Option<Padding> = None;
    let mut asked = BTreeSet::from([0]);
    let mut growths = Vec::new();

    for step in steps {
        match *step {
            Step::Growth(0) => {}
            Step::Growth(dots) => growths.push(dots),
            Step::Padding(padding) if counts(&padding) => {
                asked = settle(before, &asked, &growths, space_dots);
                if asked.is_empty() {
                    return false;
                }
                if padding.is_column {
                    asked = BTreeSet::from([0]);
                }
                before = Some(padding);
                growths.clear();
            }
            Step::Padding(_) => {}
        }
    }
    !settle(before, &asked, &growths, space_dots).is_empty()
}

/// Each amount that a field can ask of the padding after it, while the padding `before` it is
/// satisfied. That one is also asked for one of the amounts in `asked`.
fn settle(
    before: Option<Padding>,
    asked: &BTreeSet<i64>,
    growths: &[i64],
    space_dots: i64,
) -> BTreeSet<i64> {
    let is_satisfied = |left_dots: i64| {
        let Some(padding) = before else {
            return true;
        };
        let needed_dots = padding.given_dots - left_dots;
        if !padding.is_used_up || padding.given_dots == 0 {
            asked.contains(&needed_dots)
        } else if padding.given_dots > 0 {
            asked.last().is_some_and(|&most| most >= needed_dots)
        } else {
            asked.first().is_some_and(|&least| least <= needed_dots)
        }
    };

    let mut passed_on = BTreeSet::new();
    for choice in choices(growths) {
        for half in halves(choice.centred_dots, space_dots) {
            if is_satisfied(choice.left_dots + half) {
                passed_on.insert(choice.right_dots + choice.centred_dots - half);
            }
        }
    }
    passed_on
}

/// How much of a field's growth is taken from each side. The rest moves what follows along.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Choice {
    left_dots: i64,
    right_dots: i64,
    /// Half of this is taken from each side.
    centred_dots: i64,
}

fn choices(growths: &[i64]) -> BTreeSet<Choice> {
    let mut choices = BTreeSet::from([Choice::default()]);
    for &dots in growths {
        if choices.len() > MOST_CHOICES {
            break;
        }
        for choice in choices.clone() {
            choices.insert(Choice {
                left_dots: choice.left_dots + dots,
                ..choice
            });
            choices.insert(Choice {
                right_dots: choice.right_dots + dots,
                ..choice
            });
            choices.insert(Choice {
                centred_dots: choice.centred_dots + dots,
                ..choice
            });
        }
    }
    choices
}

/// Half of `dots`, rounded either way to a dot or to a space.
fn halves(dots: i64, space_dots: i64) -> [i64; 4] {
    let down = |unit: i64| dots.div_euclid(2 * unit) * unit;
    let up = |unit: i64| -(-dots).div_euclid(2 * unit) * unit;
    [down(1), up(1), down(space_dots), up(space_dots)]
}
