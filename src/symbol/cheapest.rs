//! The cheapest way through data for an encoder that has modes: one pass, linear in time and memory.

#[derive(Clone, Copy)]
struct Arrival<Step> {
    cost: u32,
    /// The node before this one and the step from it. A start has neither.
    via: Option<(usize, Step)>,
}

/// Takes the moves that are possible from one position in one state.
pub(super) struct Moves<'a, Step> {
    /// A node is a position and a state.
    nodes: &'a mut [Arrival<Step>],
    states: usize,
    position: usize,
    node: usize,
    cost: u32,
}

impl<Step> Moves<'_, Step> {
    /// `step` uses up `items` (at least one, and no more than remain) and leaves the encoder in `state`.
    #[inline]
    pub(super) fn offer(&mut self, items: usize, state: usize, cost: u32, step: Step) {
        let target = &mut self.nodes[(self.position + items) * self.states + state];
        if self.cost + cost < target.cost {
            *target = Arrival {
                cost: self.cost + cost,
                via: Some((self.node, step)),
            };
        }
    }
}

/// The cost and the steps of the cheapest way through `length` items from the state `start`, if there is one.
/// `explore` is given a position and a state, and offers what can be done there.
pub(super) fn cheapest<Step: Copy>(
    length: usize,
    states: usize,
    start: usize,
    mut explore: impl FnMut(usize, usize, &mut Moves<'_, Step>),
) -> Option<(u32, Vec<Step>)> {
    const UNREACHED: u32 = u32::MAX;
    let mut nodes = vec![
        Arrival {
            cost: UNREACHED,
            via: None
        };
        (length + 1) * states
    ];
    nodes[start].cost = 0;
    for position in 0..length {
        for state in 0..states {
            let node = position * states + state;
            let cost = nodes[node].cost;
            if cost != UNREACHED {
                explore(
                    position,
                    state,
                    &mut Moves {
                        nodes: &mut nodes,
                        states,
                        position,
                        node,
                        cost,
                    },
                );
            }
        }
    }
    let end = nodes[length * states..]
        .iter()
        .filter(|end| end.cost != UNREACHED)
        .min_by_key(|end| end.cost)?;
    let backwards = std::iter::successors(end.via, |&(node, _)| nodes[node].via);
    let mut steps: Vec<Step> = backwards.map(|(_, step)| step).collect();
    steps.reverse();
    Some((end.cost, steps))
}
