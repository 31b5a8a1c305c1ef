//! Chooses how to encode data in a symbology that has several modes.
//!
//! Changing mode costs bits, so the best mode for one character depends on those that follow. This
//! is a shortest-path search over nodes that are a position in the data and a state of the encoder.
//! Every step moves forward, so one pass is enough, and time and memory are linear in the data.

const UNREACHED: u32 = u32::MAX;

/// The cheapest way to encode all of the data.
pub(super) struct Path<Step> {
    pub(super) cost: u32,
    pub(super) steps: Vec<Step>,
}

/// The cheapest way found so far to reach one position in one state.
#[derive(Clone, Copy)]
struct Node<Step> {
    cost: u32,
    /// The index of the node before this one, and the step from it. The start has none.
    previous: Option<(usize, Step)>,
}

/// Collects the steps that the encoder can take from one position in one state.
pub(super) struct Moves<'a, Step> {
    nodes: &'a mut [Node<Step>],
    state_count: usize,
    position: usize,
    node_index: usize,
    cost_so_far: u32,
}

impl<Step> Moves<'_, Step> {
    /// Offers a `step` that encodes the next `items` for `cost`, and leaves the encoder in `state`.
    /// `items` must be at least 1, and no more than remain.
    #[inline]
    pub(super) fn offer(&mut self, items: usize, state: usize, cost: u32, step: Step) {
        let target = &mut self.nodes[(self.position + items) * self.state_count + state];
        let cost = self.cost_so_far + cost;
        if cost < target.cost {
            target.cost = cost;
            target.previous = Some((self.node_index, step));
        }
    }
}

/// Finds the cheapest steps that encode `length` items, or `None` if they cannot be encoded.
///
/// `explore` is called with each position and state that can be reached, and offers the steps that
/// are possible there.
pub(super) fn cheapest<Step: Copy>(
    length: usize,
    state_count: usize,
    start_state: usize,
    mut explore: impl FnMut(usize, usize, &mut Moves<'_, Step>),
) -> Option<Path<Step>> {
    let unreached = Node {
        cost: UNREACHED,
        previous: None,
    };
    let mut nodes = vec![unreached; (length + 1) * state_count];
    nodes[start_state].cost = 0;
    for position in 0..length {
        for state in 0..state_count {
            let node_index = position * state_count + state;
            let cost_so_far = nodes[node_index].cost;
            if cost_so_far == UNREACHED {
                continue;
            }
            let mut moves = Moves {
                nodes: &mut nodes,
                state_count,
                position,
                node_index,
                cost_so_far,
            };
            explore(position, state, &mut moves);
        }
    }

    let end = nodes[length * state_count..]
        .iter()
        .filter(|end| end.cost != UNREACHED)
        .min_by_key(|end| end.cost)?;
    let mut steps = Vec::with_capacity(length);
    let mut previous = end.previous;
    while let Some((node_index, step)) = previous {
        steps.push(step);
        previous = nodes[node_index].previous;
    }
    steps.reverse();
    Some(Path {
        cost: end.cost,
        steps,
    })
}
