//! Choosing code sets for the shortest symbol.

use super::values::{SHIFT, Set};
use crate::symbol::cheapest::cheapest;

#[derive(Clone, Copy)]
pub(super) enum DataItem {
    Byte(u8),
    /// FNC1 to FNC4.
    Function(u8),
    /// The job asks for this set.
    Select(Set),
}

/// The search's states are the three code sets, and this one for before the start character.
const UNSTARTED: usize = Set::ALL.len();
/// The cost of leaving a code set that the job asked for. It is more than any whole symbol costs,
/// so that this happens only when the set lacks a character.
const UNASKED_CHANGE_COST: u32 = 10_000;

/// The symbol values that encode one character, or one pair of digits.
#[derive(Clone, Copy, Default)]
struct Code128Step {
    /// A start character or a latch.
    set_change: Option<u8>,
    /// FNC4, which adds 128 to the character.
    fnc4: Option<u8>,
    shift: Option<u8>,
    /// The character itself. A request for a code set has none.
    value: Option<u8>,
}

impl Code128Step {
    fn values(self) -> impl Iterator<Item = u8> {
        [self.set_change, self.fnc4, self.shift, self.value]
            .into_iter()
            .flatten()
    }
}

/// The fewest symbol values that encode `items`, beginning with a start character. `items` must not
/// be empty.
pub(super) fn values(items: &[DataItem], start: Option<Set>) -> Vec<u8> {
    let change_cost = if items.iter().any(|item| matches!(item, DataItem::Select(_))) {
        UNASKED_CHANGE_COST
    } else {
        0
    };
    let start_state = start.map_or(UNSTARTED, |set| set as usize);
    let path = cheapest(
        items.len(),
        UNSTARTED + 1,
        start_state,
        |at, state, moves| {
            for set in Set::ALL {
                let Some((item_count, mut step)) = step_in(set, &items[at..]) else {
                    continue;
                };
                if state == UNSTARTED {
                    step.set_change = Some(set.start());
                } else if state != set as usize {
                    step.set_change = Some(set.latch());
                }
                let mut cost = step.values().count() as u32;
                if step.set_change.is_some() && step.value.is_some() {
                    cost += change_cost;
                }
                moves.offer(item_count, set as usize, cost, step);
            }
        },
    );
    let path = path.expect("sets A and B between them have everything");

    let mut values = Vec::new();
    values.extend(start.map(Set::start));
    for step in path.steps {
        values.extend(step.values());
    }
    values
}

/// How `set` encodes the start of `items`, if it can, and how many items that takes.
fn step_in(set: Set, items: &[DataItem]) -> Option<(usize, Code128Step)> {
    let mut step = Code128Step::default();
    let mut item_count = 1;
    match (set, items[0]) {
        (_, DataItem::Select(wanted)) if wanted == set => {}
        (_, DataItem::Function(number)) => step.value = Some(set.function(number)?),
        (Set::C, DataItem::Byte(tens @ b'0'..=b'9')) => {
            let DataItem::Byte(units @ b'0'..=b'9') = items.get(1)? else {
                return None;
            };
            step.value = Some(10 * (tens - b'0') + (units - b'0'));
            item_count = 2;
        }
        (Set::A | Set::B, DataItem::Byte(byte)) => {
            if !byte.is_ascii() {
                step.fnc4 = set.function(4);
            }
            step.value = set.value(byte & 0x7f);
            if step.value.is_none() {
                step.shift = Some(SHIFT);
                step.value = set.shifted().value(byte & 0x7f);
            }
        }
        _ => return None,
    }
    Some((item_count, step))
}
