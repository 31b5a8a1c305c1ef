//! Choosing code sets for the shortest symbol.

use super::values::{SHIFT, Set};
use crate::symbol::cheapest::cheapest;

#[derive(Clone, Copy)]
pub(super) enum Item {
    Byte(u8),
    /// FNC1 to FNC4.
    Function(u8),
    /// The job asks for this set.
    Select(Set),
}

/// The state before the start has been chosen; the others are the sets.
const UNSTARTED: usize = Set::ALL.len();
/// Dearer than any symbol, so that a set the job asked for is left only when it must be.
const UNASKED_CHANGE_COST: u32 = 10_000;

/// The symbol values, from the start on. `items` is not empty.
pub(super) fn values(items: &[Item], start: Option<Set>) -> Vec<u8> {
    let change_cost = if items.iter().any(|item| matches!(item, Item::Select(_))) {
        UNASKED_CHANGE_COST
    } else {
        0
    };
    let path = cheapest(
        items.len(),
        UNSTARTED + 1,
        start.map_or(UNSTARTED, |set| set as usize),
        |at, state, moves| {
            for set in Set::ALL {
                let Some((used, [fnc4, shift, value])) = in_set(set, &items[at..]) else {
                    continue;
                };
                let change = (state != set as usize).then(|| {
                    if state == UNSTARTED {
                        set.start()
                    } else {
                        set.latch()
                    }
                });
                let step = [change, fnc4, shift, value];
                let is_unasked = change.is_some() && value.is_some();
                let cost =
                    step.iter().flatten().count() as u32 + if is_unasked { change_cost } else { 0 };
                moves.offer(used, set as usize, cost, step);
            }
        },
    );
    let (_, steps) = path.expect("sets A and B between them have everything");
    start
        .map(Set::start)
        .into_iter()
        .chain(steps.into_iter().flatten().flatten())
        .collect()
}

/// How many of `items` the next character of `set` takes, and its FNC4, its shift and its value.
fn in_set(set: Set, items: &[Item]) -> Option<(usize, [Option<u8>; 3])> {
    match (set, items) {
        (_, [Item::Select(wanted), ..]) => (*wanted == set).then_some((1, [None; 3])),
        (_, [Item::Function(number), ..]) => Some((1, [None, None, Some(set.function(*number)?)])),
        (
            Set::C,
            [
                Item::Byte(tens @ b'0'..=b'9'),
                Item::Byte(units @ b'0'..=b'9'),
                ..,
            ],
        ) => Some((2, [None, None, Some(10 * (tens - b'0') + (units - b'0'))])),
        (Set::A | Set::B, [Item::Byte(byte), ..]) => {
            let fnc4 = set.function(4).filter(|_| !byte.is_ascii());
            let own = set.value(byte & 0x7f);
            Some((
                1,
                [
                    fnc4,
                    own.is_none().then_some(SHIFT),
                    own.or(set.shifted().value(byte & 0x7f)),
                ],
            ))
        }
        _ => None,
    }
}
