//! Finds text that is printed on top of other text, so that neither can be read.
//!
//! Some overprinting is meant: the same text twice for weight, a rule through a price, an accent
//! over a letter. So only a letter or digit on a different letter or digit counts.

use crate::message::advice::Advice;
use crate::message::escape::quote;
use crate::paper::Rect;
use crate::printer::Journal;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::{Item, Text};
use crate::text::is_thai_mark;

/// Each item is compared with this many before it, which keeps the work in step with the job.
const MOST_ITEMS_BACK: usize = 128;
const WORK_PER_ITEM_PAIR: u64 = 3;
const WORK_PER_CHARACTER_PAIR: u64 = 5;

/// A letter or digit, and the place where it is printed.
struct Placed {
    character: char,
    cell: Rect,
}

/// Reports the first text among the `items` of a line or page that lies on earlier text.
pub(in crate::printer) fn check_for_overprint(items: &[Item], journal: &mut Journal) {
    for (index, upper) in items.iter().enumerate() {
        let earlier = &items[index.saturating_sub(MOST_ITEMS_BACK)..index];
        journal.spend(earlier.len() as u64 * WORK_PER_ITEM_PAIR);
        for lower in earlier {
            if upper.bounds.intersection(lower.bounds).is_none() {
                continue;
            }
            let (Some(upper_run), Some(lower_run)) = (upper.as_text(), lower.as_text()) else {
                continue;
            };
            let pairs = (upper_run.text.len() + 1) * (lower_run.text.len() + 1);
            journal.spend(pairs as u64 * WORK_PER_CHARACTER_PAIR);
            if journal.is_past_work_limit() {
                return;
            }
            if is_deliberate(upper_run, lower_run) {
                continue;
            }
            if collide(&letters(upper, upper_run), &letters(lower, lower_run)) {
                journal.report_at(
                    Code::Overprint,
                    upper.offset,
                    Advice::new(format!(
                        "{} is printed on top of {}",
                        quote(upper_run.text.trim()),
                        quote(lower_run.text.trim())
                    ))
                    .fix(
                        "shorten the first text, move the second clear of it, \
                         or send a line feed between them",
                    ),
                );
                return;
            }
        }
    }
}

/// Whether one text is the other again, as in a shadow, or is a row of crosses that strikes it out.
fn is_deliberate(upper: &Text, lower: &Text) -> bool {
    let upper = upper.text.trim();
    let is_crosses = upper.len() > 1 && upper.chars().all(|ch| matches!(ch, 'x' | 'X'));
    is_crosses || upper == lower.text.trim()
}

fn collide(upper: &[Placed], lower: &[Placed]) -> bool {
    let area = |rect: Rect| u64::from(rect.width) * u64::from(rect.height);
    let hides = |one: &Placed, other: &Placed| {
        let shared = one.cell.intersection(other.cell).map_or(0, area);
        one.character != other.character && shared * 2 >= area(one.cell).min(area(other.cell))
    };
    upper
        .iter()
        .any(|one| lower.iter().any(|other| hides(one, other)))
}

fn letters(item: &Item, run: &Text) -> Vec<Placed> {
    let bounds = item.bounds;
    let (length_dots, height_dots) = if item.turn.is_sideways() {
        (bounds.height, bounds.width)
    } else {
        (bounds.width, bounds.height)
    };
    // The spacing to the right of a character has no ink, so other text may stand in it.
    let ink_dots = run.cell_dots * u32::from(run.style.width_factor);
    let cell_dots = ink_dots.min(run.advance_dots);
    let mut placed = Vec::new();
    let mut left = 0;
    for (at, character) in run.text.char_indices() {
        if run.marks.binary_search(&at).is_ok() {
            continue;
        }
        if left + cell_dots > length_dots {
            break;
        }
        if character.is_alphanumeric() && !is_thai_mark(character) {
            let upright = Rect::new(left, 0, cell_dots, height_dots);
            let turned = upright.turned(item.turn, length_dots, height_dots);
            let cell = turned.moved(bounds.x, bounds.y);
            placed.push(Placed { character, cell });
        }
        left += run.advance_dots;
    }
    placed
}
