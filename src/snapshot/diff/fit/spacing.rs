//! Measures the gaps and masked parts of a line, in the snapshot and in the new receipt.

use super::token::{TokenKind, TokenLine, TokenPair};
use crate::receipt::placement::Justification;

/// Programs put two or three spaces into their text, but a gap of this many is padding.
const WIDE_GAP_SPACES: i64 = 4;
/// These also stand for the hidden digits of a card, which move along with the text round them.
const DIGIT_STAND_INS: [&str; 2] = ["*", "#"];

pub(super) struct LineGaps {
    /// In the order of reading.
    pub stretches: Vec<LinePart>,
    pub old: RowOutline,
    pub new: RowOutline,
}

/// What lies along the line, as far as lengths are concerned.
pub(super) enum LinePart {
    /// A character or a block that is not masked.
    Fixed,
    Masked {
        growth_dots: i64,
    },
    Gap(Gap),
}

/// Spaces, a leader, or a move. A gap has some width in at least one of the lines, or is a move.
pub(super) struct Gap {
    pub old_dots: i64,
    pub new_dots: i64,
    /// The width of one of its spaces or leader characters.
    pub space_dots: i64,
    pub is_leader: bool,
    /// Whether it is a tab or an absolute move.
    pub is_move: bool,
    /// Whether it is the indent of the line or of a column, or the spaces at the end of the line.
    pub is_outer: bool,
    /// Whether what follows it stays put, however much grows before it.
    pub stops_growth: bool,
    /// Whether there is no space between it and a masked part.
    pub touches_masked_word: bool,
}

/// One of the two lines as a whole.
#[derive(Clone, Copy)]
pub(super) struct RowOutline {
    /// Where its ink ends, from the start of the line.
    pub end_dots: i64,
    /// Whether the print area has no room for a character after that.
    pub reaches_edge: bool,
    pub has_wide_gap: bool,
}

impl Gap {
    fn new(old_dots: i64, new_dots: i64, space_dots: i64) -> Self {
        let mut gap = Self {
            old_dots,
            new_dots,
            space_dots,
            is_leader: false,
            is_move: false,
            is_outer: false,
            stops_growth: false,
            touches_masked_word: false,
        };
        gap.stops_growth = gap.is_wide(old_dots.min(new_dots));
        gap
    }

    pub fn has_changed(&self) -> bool {
        self.old_dots != self.new_dots
    }

    /// Whether it is down to one space or none in either line, and so has no more to give.
    pub fn is_used_up(&self) -> bool {
        self.old_dots.min(self.new_dots) <= self.space_dots
    }

    pub fn is_wide(&self, dots: i64) -> bool {
        dots >= WIDE_GAP_SPACES * self.space_dots
    }

    /// Whether it parts two words, as a hyphen or a decimal point does not.
    fn parts_words(&self) -> bool {
        !self.is_leader || self.old_dots.max(self.new_dots) > self.space_dots
    }
}

impl LineGaps {
    /// `None` if the line has changed in a way that no padding does.
    pub fn measure(
        old: &TokenLine<'_>,
        new: &TokenLine<'_>,
        pairs: &[TokenPair<'_>],
    ) -> Option<Self> {
        let narrowest_dots = old.space_dots().min(new.space_dots());
        let mut stretches = Vec::new();
        let mut previous = None;
        for pair in pairs {
            let gaps = gaps_before(pair, previous, narrowest_dots)?;
            stretches.extend(gaps.into_iter().map(LinePart::Gap));
            stretches.push(stretch_of(pair));
            previous = Some(pair);
        }
        let last = previous?;

        // Spaces at the end of a line count where they shift it.
        if matches!(
            new.line.justification,
            Some(Justification::Centre | Justification::Right)
        ) {
            stretches.push(LinePart::Gap(Gap::new(
                i64::from(old.line.extent_dots) - last.old.span.end,
                i64::from(new.line.extent_dots) - last.new.span.end,
                narrowest_dots,
            )));
        }
        stretches.retain(|stretch| match stretch {
            LinePart::Gap(gap) => gap.is_move || gap.old_dots != 0 || gap.new_dots != 0,
            _ => true,
        });
        for index in [0, stretches.len().checked_sub(1)?] {
            if let LinePart::Gap(gap) = &mut stretches[index] {
                gap.is_outer = !gap.is_leader;
            }
        }
        mark_gaps_after_masked_words(stretches.iter_mut());
        mark_gaps_after_masked_words(stretches.iter_mut().rev());
        // There is nothing on the far side of the last gaps, so `== Order 9 ====` may just grow.
        for stretch in stretches.iter_mut().rev() {
            match stretch {
                LinePart::Gap(gap) if !gap.is_move => gap.stops_growth &= gap.has_changed(),
                _ => break,
            }
        }

        // Format 2 does not record the print area, but a new receipt has it.
        let room_dots = old.line.room_dots.or(new.line.room_dots);
        let row = |end_dots: i64, width_of: fn(&Gap) -> i64| RowOutline {
            end_dots,
            reaches_edge: room_dots.is_some_and(|room| end_dots + narrowest_dots > room.into()),
            has_wide_gap: gaps(&stretches).any(|gap| gap.is_wide(width_of(gap))),
        };
        Some(Self {
            old: row(last.old.span.end, |gap| gap.old_dots),
            new: row(last.new.span.end, |gap| gap.new_dots),
            stretches,
        })
    }

    pub fn gaps(&self) -> impl Iterator<Item = &Gap> {
        gaps(&self.stretches)
    }
}

fn gaps(stretches: &[LinePart]) -> impl Iterator<Item = &Gap> {
    stretches.iter().filter_map(|stretch| match stretch {
        LinePart::Gap(gap) => Some(gap),
        _ => None,
    })
}

/// The spaces between two tokens, and before those any move to a column.
fn gaps_before(
    pair: &TokenPair<'_>,
    previous: Option<&TokenPair<'_>>,
    narrowest_dots: i64,
) -> Option<Vec<Gap>> {
    let old_dots = pair.old.span.start - previous.map_or(0, |previous| previous.old.span.end);
    let new_dots = pair.new.span.start - previous.map_or(0, |previous| previous.new.span.end);
    if old_dots != new_dots && old_dots.min(new_dots) < 0 {
        return None;
    }
    let spaces = [pair.old.space_before_dots, pair.new.space_before_dots];
    let space_dots = spaces.into_iter().flatten().min().unwrap_or(narrowest_dots);

    if let Some((old_lead, new_lead)) = pair.old.column_lead_dots.zip(pair.new.column_lead_dots)
        // A line that starts at the margin has made no move.
        && (previous.is_some() || (old_dots != old_lead && new_dots != new_lead))
    {
        let moved = Gap {
            is_move: true,
            stops_growth: true,
            ..Gap::new(old_dots - old_lead, new_dots - new_lead, space_dots)
        };
        let indent = Gap {
            is_outer: true,
            ..Gap::new(old_lead, new_lead, space_dots)
        };
        return Some(vec![moved, indent]);
    }

    // A single space between two words must not come or go, even beside a mask.
    let is_between_words =
        pair.new.is_like_a_word() && previous.is_some_and(|previous| previous.new.is_like_a_word());
    if is_between_words
        && old_dots.min(new_dots) == 0
        && (1..=space_dots).contains(&old_dots.max(new_dots))
    {
        return None;
    }
    Some(vec![Gap::new(old_dots, new_dots, space_dots)])
}

fn stretch_of(pair: &TokenPair<'_>) -> LinePart {
    let old_dots = pair.old.length();
    let new_dots = pair.new.length();
    match pair.new.kind {
        TokenKind::Masked(_) => LinePart::Masked {
            growth_dots: new_dots - old_dots,
        },
        TokenKind::Fill { cell, .. } if old_dots == new_dots && DIGIT_STAND_INS.contains(&cell) => {
            LinePart::Gap(Gap {
                stops_growth: false,
                ..fill(pair)
            })
        }
        TokenKind::Fill { .. } => LinePart::Gap(fill(pair)),
        TokenKind::Character { .. } | TokenKind::Block => LinePart::Fixed,
    }
}

fn fill(pair: &TokenPair<'_>) -> Gap {
    let advance_dots = pair.new.element.as_text().map_or(1, |run| run.advance_dots);
    let space_dots = advance_dots.max(1).into();
    Gap {
        is_leader: !pair.new.is_blank_fill(),
        ..Gap::new(pair.old.length(), pair.new.length(), space_dots)
    }
}

fn mark_gaps_after_masked_words<'a>(stretches: impl Iterator<Item = &'a mut LinePart>) {
    let mut is_in_masked_word = false;
    for stretch in stretches {
        match stretch {
            LinePart::Fixed => {}
            LinePart::Masked { .. } => is_in_masked_word = true,
            LinePart::Gap(gap) => {
                gap.touches_masked_word |= is_in_masked_word;
                is_in_masked_word &= !gap.parts_words();
            }
        }
    }
}
